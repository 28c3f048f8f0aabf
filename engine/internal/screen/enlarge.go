package screen

import (
	"encoding/binary"
	"image"
	"slices"
)

// Reshape returns an image of a size that reuses the memory of old, which may
// be nil. Its pixels are arbitrary.
func Reshape(old *image.RGBA, size image.Point) *image.RGBA {
	if old == nil {
		old = new(image.RGBA)
	}
	n := 4 * size.X * size.Y
	*old = image.RGBA{Pix: slices.Grow(old.Pix[:0], n)[:n], Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
	return old
}

// Enlarger scales images bilinearly. It holds a pixel's four channels in the
// 16-bit lanes of one integer, so that one multiplication weights them all.
type Enlarger struct {
	columns []tap
	rows    [2][]uint64 // two source rows, already widened
}

// tap is a source pixel, and the next one's weight out of 256.
type tap struct{ first, second, weight uint32 }

const lanes = 0x00ff00ff00ff00ff

func tapAt(i, from, to int) tap {
	at := max(0, (2*i+1)*from*128/to-128)
	return tap{uint32(at >> 8), uint32(min(at>>8+1, from-1)), uint32(at & 255)}
}

func mix(a, b, weight uint64) uint64 {
	return (a*(256-weight) + b*weight + 0x0080008000800080) >> 8 & lanes
}

func spread(pixel []byte) uint64 {
	p := uint64(binary.LittleEndian.Uint32(pixel))
	return (p | p<<24) & lanes
}

func gather(p uint64) uint32 { return uint32(p | p>>24) }

// Enlarge fills dst with src. Either may be a sub-image.
func (e *Enlarger) Enlarge(dst, src *image.RGBA) {
	from, to := src.Rect.Size(), dst.Rect.Size()
	e.columns = e.columns[:0]
	for x := range to.X {
		e.columns = append(e.columns, tapAt(x, from.X, to.X))
	}
	upper := slices.Grow(e.rows[0][:0], to.X)[:to.X]
	lower := slices.Grow(e.rows[1][:0], to.X)[:to.X]
	var held tap
	for y := range to.Y {
		t := tapAt(y, from.Y, to.Y)
		if y == 0 || t.first != held.first {
			if y > 0 && t.first == held.second {
				upper, lower = lower, upper
			} else {
				e.widen(upper, src.Pix[int(t.first)*src.Stride:])
			}
			e.widen(lower, src.Pix[int(t.second)*src.Stride:])
			held = t
		}
		out, below := dst.Pix[y*dst.Stride:], lower[:len(upper)]
		for x, above := range upper {
			binary.LittleEndian.PutUint32(out[4*x:4*x+4], gather(mix(above, below[x], uint64(t.weight))))
		}
	}
	e.rows = [2][]uint64{upper, lower}
}

func (e *Enlarger) widen(dst []uint64, row []byte) {
	for x, t := range e.columns {
		dst[x] = mix(spread(row[4*t.first:]), spread(row[4*t.second:]), uint64(t.weight))
	}
}
