// Package pyramid keeps a height field as tiles at every power of two, in
// memory or on disk, and serves it without holes and without an edge.
//
// Cells are areas: cell (i, j) of level L covers cells 2i, 2i+1 by 2j, 2j+1 of
// level L-1. Rows run as they do in the source file.
package pyramid

import "math"

const (
	sideBits = 6
	side     = 1 << sideBits // cells along a tile
	sideMask = side - 1
)

// tile holds heights row by row, with NaN where there are no data. It does not
// change once a Field has seen it.
type tile [side * side]float32

// key names a tile.
type key struct{ level, i, j int }

// Store holds the surveyed tiles.
type Store interface {
	// load returns nil for a tile with no data.
	load(k key) (*tile, error)
	// save may keep t.
	save(k key, t *tile) error
}

func isHole(v float32) bool { return math.IsNaN(float64(v)) }

func holes(cells []float32) {
	nan := float32(math.NaN())
	for i := range cells {
		cells[i] = nan
	}
}

func emptyTile() *tile {
	t := new(tile)
	holes(t[:])
	return t
}

// window is a rectangle of one level's cells.
type window struct {
	i, j, w, h int
	cells      []float32
}

// eachTile visits the tiles under a window.
func (w window) eachTile(level int, visit func(key)) {
	for j := w.j >> sideBits; j <= (w.j+w.h-1)>>sideBits; j++ {
		for i := w.i >> sideBits; i <= (w.i+w.w-1)>>sideBits; i++ {
			visit(key{level, i, j})
		}
	}
}

// overlap visits each row that a window and a tile share, in both.
func (w window) overlap(k key, t *tile, visit func(inWindow, inTile []float32)) {
	i0, i1 := max(w.i, k.i*side), min(w.i+w.w, (k.i+1)*side)
	for j := max(w.j, k.j*side); j < min(w.j+w.h, (k.j+1)*side); j++ {
		visit(w.cells[(j-w.j)*w.w+i0-w.i:][:i1-i0], t[j&sideMask*side+i0&sideMask:][:i1-i0])
	}
}

func (w window) take(k key, t *tile) {
	w.overlap(k, t, func(inWindow, inTile []float32) { copy(inWindow, inTile) })
}

func (w window) give(k key, t *tile) {
	w.overlap(k, t, func(inWindow, inTile []float32) { copy(inTile, inWindow) })
}

// reduce makes and saves the tile k from the four beneath it.
func reduce(s Store, k key) error {
	var parent *tile
	for q := range 4 {
		child, err := s.load(key{k.level - 1, 2*k.i + q%2, 2*k.j + q/2})
		if err != nil {
			return err
		}
		if child == nil {
			continue
		}
		if parent == nil {
			parent = emptyTile()
		}
		const half = side / 2
		for y := range half {
			dst := parent[(q/2*half+y)*side+q%2*half:][:half]
			upper, lower := child[2*y*side:][:side], child[(2*y+1)*side:][:side]
			for x := range dst {
				dst[x] = mean(upper[2*x], upper[2*x+1], lower[2*x], lower[2*x+1])
			}
		}
	}
	if parent == nil {
		return nil
	}
	return s.save(k, parent)
}

// mean averages the square a b / c d. Where some are holes it prefers a
// diagonal, whose mean still belongs to the square's centre on a slope.
func mean(a, b, c, d float32) float32 {
	switch one, other := (a+d)/2, (b+c)/2; {
	case !isHole(one + other):
		return (one + other) / 2
	case !isHole(one):
		return one
	case !isHole(other):
		return other
	}
	var sum, n float32
	for _, v := range [...]float32{a, b, c, d} {
		if !isHole(v) {
			sum, n = sum+v, n+1
		}
	}
	return sum / n // 0/0 is a hole
}
