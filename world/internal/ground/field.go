package ground

import "standwalk/internal/noise"

const fieldSize = 256

// field is tiling fractal noise of about ±1. Reading it at whole multiples of a
// texel's position gives finer noise that still tiles.
type field [fieldSize * fieldSize]float32

func newField(seed uint64) *field {
	f := new(field)
	weight := float32(0.85)
	for cells := 4; cells <= fieldSize; cells *= 2 {
		lattice := make([]float32, cells*cells)
		for i := range lattice {
			lattice[i] = weight * float32(noise.Unit(noise.Hash(seed, uint64(cells), uint64(i)))-0.5)
		}
		span := fieldSize / cells
		for y := range fieldSize {
			above, below := lattice[y/span*cells:], lattice[(y/span+1)%cells*cells:]
			v := float32(y%span) / float32(span)
			for i := range cells {
				next := (i + 1) & (cells - 1)
				left, right := above[i]+(below[i]-above[i])*v, above[next]+(below[next]-above[next])*v
				slope := (right - left) / float32(span)
				for x := range span {
					f[y*fieldSize+i*span+x] += left + slope*float32(x)
				}
			}
		}
		weight *= 0.85
	}
	return f
}

func (f *field) at(x, y int) float32 { return f[y&(fieldSize-1)*fieldSize+x&(fieldSize-1)] }

// under reads the field along slanted axes, so that it does not repeat with its
// own rows and columns.
func (f *field) under(p point) float32 {
	x, y := floor(p.x), floor(p.y)
	return f.at((2*x+y)>>1, (2*y-x)>>1)
}
