package pyramid

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// Field is a height at every point of the plane, safe for concurrent use.
// Points are in cells of level 0, with the first cell's outer corner at (0, 0).
type Field struct {
	store     Store
	shape     Shape
	top       int
	base      float32 // the height far from any data
	roughness float64 // about the typical slope of invented land
	cache     cache
	failure   atomic.Pointer[error]
	scratch   sync.Pool
}

// NewField serves a store that has been built.
func NewField(store Store, shape Shape, base, roughness float64) *Field {
	f := &Field{store: store, shape: shape, top: shape.Top(), base: float32(base), roughness: roughness}
	f.scratch.New = func() any { return new(gridScratch) }
	return f
}

// Err returns the first failure to read a tile. Such a tile was served as a hole.
func (f *Field) Err() error {
	if err := f.failure.Load(); err != nil {
		return *err
	}
	return nil
}

func (f *Field) surveyed(k key) *tile {
	t, err := f.store.load(k)
	if err != nil {
		first := err
		f.failure.CompareAndSwap(nil, &first)
	}
	return t
}

// Surveyed reports whether the source has data for the cell under a point.
func (f *Field) Surveyed(u, v float64) bool {
	i, j := int(math.Floor(u)), int(math.Floor(v))
	t := f.surveyed(key{0, i >> sideBits, j >> sideBits})
	return t != nil && !isHole(t[j&sideMask*side+i&sideMask])
}

// tile returns a tile with its holes filled.
func (f *Field) tile(k key) *tile {
	t := f.cache.get(k)
	if t != nil {
		return t
	}
	if t = f.surveyed(k); t == nil || slices.ContainsFunc(t[:], isHole) {
		t = f.fill(k)
	}
	f.cache.put(k, t)
	return t
}

func (f *Field) read(level int, w window) {
	w.eachTile(level, func(k key) { w.take(k, f.tile(k)) })
}

// tap is the Catmull-Rom spline at one point of an axis: the weights of four
// cells in a row. It passes through each cell's value at the cell's centre.
type tap struct {
	first   int
	weights [4]float64
}

func newTap(u float64) tap {
	cell := math.Floor(u - 0.5)
	t := u - 0.5 - cell
	return tap{int(cell) - 1, [4]float64{
		t * (t*(2-t) - 1) / 2,
		(t*t*(3*t-5) + 2) / 2,
		t * (t*(4-3*t) + 1) / 2,
		t * t * (t - 1) / 2,
	}}
}

// bicubic works in differences from one cell, so that level ground stays exactly level.
func bicubic(cells []float32, stride int, x, y *tap) float64 {
	pivot := float64(cells[stride+1])
	sum := 0.0
	for j, wy := range &y.weights {
		row := cells[j*stride:][:4]
		sum += wy * (x.weights[0]*(float64(row[0])-pivot) + x.weights[1]*(float64(row[1])-pivot) +
			x.weights[2]*(float64(row[2])-pivot) + x.weights[3]*(float64(row[3])-pivot))
	}
	return pivot + sum
}

// At is the height at a point, from level 0.
func (f *Field) At(u, v float64) float64 { return f.at(0, u, v) }

func (f *Field) at(level int, u, v float64) float64 {
	x, y := newTap(u), newTap(v)
	if i, j := x.first&sideMask, y.first&sideMask; i <= side-4 && j <= side-4 {
		t := f.tile(key{level, x.first >> sideBits, y.first >> sideBits})
		return bicubic(t[j*side+i:], side, &x, &y)
	}
	var cells [16]float32
	for n := range cells {
		i, j := x.first+n%4, y.first+n/4
		cells[n] = f.tile(key{level, i >> sideBits, j >> sideBits})[j&sideMask*side+i&sideMask]
	}
	return bicubic(cells[:], 4, &x, &y)
}

type gridScratch struct {
	cells []float32
	taps  []tap
}

// Grid fills dst with the heights at n by n points, from the coarsest level
// whose cells are no larger than step metres. u and v place each column and row.
func (f *Field) Grid(dst []float32, n int, step float64, u, v func(int) float64) {
	level := 0
	for level < f.top && f.shape.cell(level+1) <= step {
		level++
	}
	shrink := math.Ldexp(1, -level)
	if step > 4*f.shape.cell(level) { // the points are too far apart to share cells
		for p := range dst[:n*n] {
			dst[p] = float32(f.at(level, u(p%n)*shrink, v(p/n)*shrink))
		}
		return
	}

	s := f.scratch.Get().(*gridScratch)
	defer f.scratch.Put(s)
	s.taps = slices.Grow(s.taps[:0], 2*n)[:2*n]
	xs, ys := s.taps[:n], s.taps[n:]
	for p := range n {
		xs[p], ys[p] = newTap(u(p)*shrink), newTap(v(p)*shrink)
	}
	var w window
	w.i, w.w = span(xs)
	w.j, w.h = span(ys)
	s.cells = slices.Grow(s.cells[:0], w.w*w.h)[:w.w*w.h]
	w.cells = s.cells
	f.read(level, w)
	for j := range ys {
		row := w.cells[(ys[j].first-w.j)*w.w:]
		for i := range xs {
			dst[j*n+i] = float32(bicubic(row[xs[i].first-w.i:], w.w, &xs[i], &ys[j]))
		}
	}
}

// span returns the cells under a rising or falling row of taps.
func span(taps []tap) (first, count int) {
	a, b := taps[0].first, taps[len(taps)-1].first
	return min(a, b), max(a, b) - min(a, b) + 4
}
