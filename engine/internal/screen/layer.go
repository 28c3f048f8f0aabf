package screen

import (
	"encoding/binary"
	"image"
)

// Layer is a transparent image that changes seldom and is laid over every
// frame. It remembers where it has ink, so that its empty parts cost nothing.
type Layer struct {
	image *image.RGBA
	runs  [][2]int // the byte ranges that have ink
}

// Redraw empties the layer, gives it a size, and lets draw paint it.
func (l *Layer) Redraw(size image.Point, draw func(*image.RGBA)) {
	l.image = Reshape(l.image, size)
	pix := l.image.Pix
	clear(pix)
	draw(l.image)
	l.runs = l.runs[:0]
	for i := 0; i < len(pix); i += 4 {
		start := i
		for i < len(pix) && pix[i+3] != 0 {
			i += 4
		}
		if i > start {
			l.runs = append(l.runs, [2]int{start, i})
		}
	}
}

// Over lays the layer on a whole image of its own size.
func (l *Layer) Over(dst *image.RGBA) {
	for _, run := range l.runs {
		src, out := l.image.Pix[run[0]:run[1]], dst.Pix[run[0]:run[1]]
		for i := 0; i < len(src); i += 4 {
			under := spread(out[i:])*uint64(255-src[i+3]) + 0x0080008000800080
			under = (under + under>>8&lanes) >> 8 & lanes // an exact division by 255
			binary.LittleEndian.PutUint32(out[i:], binary.LittleEndian.Uint32(src[i:])+gather(under))
		}
	}
}
