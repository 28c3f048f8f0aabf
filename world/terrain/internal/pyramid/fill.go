package pyramid

import (
	"math"

	"standwalk/internal/noise"
)

// Holes in the data and the land past its edge are one problem. Each level
// guesses a missing cell from the filled level above, plus noise at its own
// scale, and then bends the guess to meet the data nearby. A hill of some size
// therefore appears only about that far from the data.
const (
	relaxations = 8
	apron       = relaxations + 2 // cells around a tile that can sway it; even, to align with the level above
	// slopeCarried is how much of the data's last slope goes on into a hole.
	slopeCarried = 0.85
)

// fill depends only on the store, so neighbouring tiles agree whichever is made first.
func (f *Field) fill(k key) *tile {
	const n = side + 2*apron
	w := window{k.i*side - apron, k.j*side - apron, n, n, nil}
	w.eachTile(k.level, func(near key) {
		if t := f.surveyed(near); t != nil {
			if w.cells == nil {
				w.cells = make([]float32, n*n)
				holes(w.cells)
			}
			w.take(near, t)
		}
	})
	t := new(tile)
	if !hasData(w.cells) {
		f.guess(k.level, window{k.i * side, k.j * side, side, side, t[:]})
		return t
	}
	guess := window{w.i, w.j, n, n, make([]float32, n*n)}
	f.guess(k.level, guess)
	known := carrySlopes(w.cells, n)
	for p, miss := range spreadMisses(known, guess.cells, n) {
		if isHole(known[p]) {
			known[p] = guess.cells[p] + miss
		}
	}
	w.cells = known
	w.give(k, t)
	return t
}

// guess fills a window, whose corner and size are even, from the level above.
func (f *Field) guess(level int, w window) {
	above := window{w.i/2 - 1, w.j/2 - 1, w.w/2 + 2, w.h/2 + 2, nil}
	above.cells = make([]float32, above.w*above.h)
	if level < f.top {
		f.read(level+1, above)
	} else {
		for p := range above.cells {
			above.cells[p] = f.base
		}
	}
	detail := f.octave(level)
	for j := range w.h {
		near, far := above.cells[(j/2+1)*above.w:], above.cells[(j/2+j%2*2)*above.w:]
		for i := range w.w {
			// Chaikin's weights: level after level they converge on a smooth surface.
			a, b := i/2+1, i/2+i%2*2
			smooth := (9*near[a] + 3*(near[b]+far[a]) + far[b]) / 16
			w.cells[j*w.w+i] = smooth + detail.at(w.i+i, w.j+j)
		}
	}
}

// octave is the noise that one level adds.
type octave struct {
	seed           uint64
	height         float64 // m, from trough to crest
	xi, xj, yi, yj float64 // from cells to the noise's own plane
}

func (f *Field) octave(level int) octave {
	const (
		cellsPerBump = 2.5
		hillSpacing  = 500.0  // m: finer bumps are gentler, as on soil-covered land
		rangeSpacing = 1200.0 // m: wider ones grow no higher
		widest       = 8000.0 // m
	)
	spacing := cellsPerBump * f.shape.cell(level)
	if spacing > widest {
		return octave{}
	}
	sin, cos := math.Sincos(0.5 + 2.4*float64(level)) // turned, to hide the lattice
	sx, sy := math.Ldexp(f.shape.CellX, level)/spacing, math.Ldexp(f.shape.CellY, level)/spacing
	return octave{
		seed:   uint64(level),
		height: 1.6 * f.roughness * min(spacing, rangeSpacing) * math.Pow(min(spacing/hillSpacing, 1), 0.6),
		xi:     cos * sx, xj: -sin * sy, yi: sin * sx, yj: cos * sy,
	}
}

func (o octave) at(i, j int) float32 {
	x, y := float64(i), float64(j)
	return float32(o.height * (noise.Value(o.seed, o.xi*x+o.xj*y, o.yi*x+o.yj*y) - 0.5))
}

// carrySlopes returns an n by n window with the ring of holes next to its data
// extrapolated, so that a hillside does not end in a crease.
func carrySlopes(cells []float32, n int) []float32 {
	out := append([]float32(nil), cells...)
	for j := 2; j < n-2; j++ {
		for p := j*n + 2; p < (j+1)*n-2; p++ {
			if !isHole(cells[p]) {
				continue
			}
			var sum, count float32
			for _, d := range [...]int{-1, 1, -n, n} {
				if v := cells[p+d] + slopeCarried*(cells[p+d]-cells[p+2*d]); !isHole(v) {
					sum, count = sum+v, count+1
				}
			}
			out[p] = sum / count // 0/0 leaves the hole
		}
	}
	return out
}

// spreadMisses finds how far the guess misses each known cell, and spreads that into the holes.
func spreadMisses(known, guess []float32, n int) []float32 {
	miss, nearness := make([]float32, n*n), make([]float32, n*n)
	for p, v := range known {
		if !isHole(v) {
			miss[p], nearness[p] = v-guess[p], 1
		}
	}
	miss = diffuse(miss, known, n)
	for p, w := range diffuse(nearness, known, n) {
		// Diffusion fades as w, steeply from the edge, which would show as a
		// bank. This makes it fade as 1 - (1-w)^3, which starts level.
		miss[p] *= 3 - 3*w + w*w
	}
	return miss
}

// diffuse lets the values at known cells seep into the holes.
func diffuse(v, known []float32, n int) []float32 {
	next := append([]float32(nil), v...)
	for range relaxations {
		for j := 1; j < n-1; j++ {
			for p := j*n + 1; p < (j+1)*n-1; p++ {
				if isHole(known[p]) {
					sides := v[p-1] + v[p+1] + v[p-n] + v[p+n]
					corners := v[p-n-1] + v[p-n+1] + v[p+n-1] + v[p+n+1]
					next[p] = (2*sides + corners) / 12
				}
			}
		}
		v, next = next, v
	}
	return v
}
