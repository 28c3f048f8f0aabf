package render

import (
	"image"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/engine/render/internal/kernel"
)

const (
	bandRows   = 16
	seedWeight = 4 // samples that the last moving picture is worth
)

// film is the whole picture's buffers. Each has a margin all round, so that
// kernels may run past a row's end and look at a pixel's neighbours.
type film struct {
	dst                   *image.RGBA
	width, height, stride int
	centres               []float32
	colour, out           []uint32
	depth                 []float32
	redBlue, green        []uint32
	samples               int // in those sums

	// The last finished picture, and its view.
	history       []uint32
	hasHistory    bool
	historySize   [2]float32
	historyStride int
	historyEye    mgl64.Vec3
	historyRows   [3]mgl32.Vec3
}

func (f *film) load(dst *image.RGBA) {
	f.dst = dst
	if w, h := dst.Rect.Dx(), dst.Rect.Dy(); w != f.width || h != f.height {
		f.width, f.height, f.stride = w, h, (w+3*kernel.Lanes-1)&^(kernel.Lanes-1)
		f.colour, f.depth, f.centres = resize(f.colour, f.size()), resize(f.depth, f.size()), resize(f.centres, f.stride)
		f.redBlue, f.green = resize(f.redBlue, f.size()), resize(f.green, f.size())
		clear(f.colour)
		clear(f.depth)
		for x := range f.centres {
			f.centres[x] = float32(x) + 0.5
		}
	}
	f.out = resize(f.out, f.size())
}

func (f *film) size() int { return (f.height + 3) * f.stride }

func (f *film) at(x, y int) int { return (y+1)*f.stride + kernel.Lanes + x }

func (f *film) bands() int { return (f.height + bandRows - 1) / bandRows }

func (f *film) band(i int) (from, to int) { return i * bandRows, min((i+1)*bandRows, f.height) }

// present copies rows to the caller's image.
func (f *film) present(pixels []uint32, from, to int) {
	for y := from; y < to; y++ {
		copy(f.dst.Pix[y*f.dst.Stride:], unsafe.Slice((*byte)(unsafe.Pointer(&pixels[f.at(0, y)])), 4*f.width))
	}
}

// remember makes the finished picture the history of the next.
func (f *film) remember(l *lens) {
	f.history, f.out, f.hasHistory = f.out, f.history, true
	f.historySize, f.historyStride = [2]float32{float32(f.width), float32(f.height)}, f.stride
	f.historyEye, f.historyRows = l.view.Eye, l.toPixels()
}

func (r *Renderer) mirrorBand(w *worker, band int) {
	defer w.time(&w.stats.Shading, w.clock())
	f, k := &r.film, &w.row
	k.X, k.Size, k.Stride = f.centres, [2]float32{float32(f.width), float32(f.height)}, int32(f.stride)
	k.Picture, k.PictureDepth = f.colour[f.at(0, 0):], f.depth[f.at(0, 0):]
	for i, row := range r.bins.lens.toPixels() {
		copy(k.Project[3*i:], row[:])
	}
	for y, end := f.band(band); y < end; y++ {
		k.Y, k.Colour, k.Depth = float32(y)+0.5, f.colour[f.at(0, y):], f.depth[f.at(0, y):]
		k.Mirror(f.width)
	}
}

func (r *Renderer) blendBand(w *worker, band int) {
	defer w.time(&w.stats.Resolving, w.clock())
	f, k, l := &r.film, &w.row, &r.bins.lens
	from, to := f.band(band)
	if !f.hasHistory || f.historySize[0] < 2 || f.historySize[1] < 2 {
		copy(f.out[f.at(0, from):f.at(0, to)], f.colour[f.at(0, from):])
		f.present(f.out, from, to)
		return
	}
	l.rays(&k.Optics, l.Centre)
	moved := l.view.Eye.Sub(f.historyEye)
	for i, row := range f.historyRows {
		copy(k.Reproject[4*i:], []float32{row.Dot(k.RayX), row.Dot(k.RayY), float32(wide(row).Dot(moved)), row.Dot(k.Ray)})
	}
	k.X, k.History = f.centres, f.history[f.historyStride+kernel.Lanes:]
	k.HistorySize, k.HistoryStride = f.historySize, int32(f.historyStride)
	for y := from; y < to; y++ {
		k.Above, k.Here, k.Below = f.colour[f.at(-1, y-1):], f.colour[f.at(-1, y):], f.colour[f.at(-1, y+1):]
		k.Y, k.Depth, k.Out = float32(y)+0.5, f.depth[f.at(0, y):], f.out[f.at(0, y):]
		k.Blend(f.width)
		f.present(f.out, y, y+1)
	}
}

// seedBand starts the sums from the last picture, so that coming to rest does
// not bring the noise of a single sample back.
func (r *Renderer) seedBand(w *worker, band int) { r.film.add(w, band, r.film.history, seedWeight) }

func (r *Renderer) accumulateBand(w *worker, band int) { r.film.add(w, band, r.film.colour, 1) }

func (f *film) add(w *worker, band int, pixels []uint32, weight int) {
	defer w.time(&w.stats.Resolving, w.clock())
	k := &w.row
	k.Keep, k.Weight, k.Scale = -int32(min(f.samples, 1)), int32(weight), 1/float32(f.samples+weight)
	for y, end := f.band(band); y < end; y++ {
		at := f.at(0, y)
		k.Colour, k.RedBlue, k.Green, k.Out = pixels[at:], f.redBlue[at:], f.green[at:], f.out[at:]
		k.Accumulate(f.width)
		f.present(f.out, y, y+1)
	}
}
