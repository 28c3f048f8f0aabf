// Package noise gives repeatable randomness: hashes of integers, and smooth
// noise built on them.
package noise

import "math"

// Hash mixes a seed and two keys into 64 even bits.
func Hash(seed, a, b uint64) uint64 {
	h := seed*0x9e3779b97f4a7c15 + a*0xd1b54a32d192ed03 + b*0x8cb92ba72f3d8dd7 + 0x632be59bd9b4e019
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// Unit turns a hash into a number in [0, 1).
func Unit(hash uint64) float64 { return float64(int64(hash>>11)) / (1 << 53) }

// Value is smooth noise in [0, 1) with features one unit wide.
func Value(seed uint64, x, y float64) float64 {
	fx, fy := math.Floor(x), math.Floor(y)
	i, j := uint64(int64(fx)), uint64(int64(fy))
	return blend(seed, i, j, i+1, j+1, x-fx, y-fy)
}

// Tiled is Value repeating every nx by ny units.
func Tiled(seed uint64, x, y float64, nx, ny int) float64 {
	fx, fy := math.Floor(x), math.Floor(y)
	i, j := (int(fx)%nx+nx)%nx, (int(fy)%ny+ny)%ny
	return blend(seed, uint64(i), uint64(j), uint64((i+1)%nx), uint64((j+1)%ny), x-fx, y-fy)
}

// Fractal sums octaves of Value, each twice as fine and half as strong, in [0, 1).
func Fractal(seed uint64, x, y float64, octaves int) float64 {
	sum, total, weight := 0.0, 0.0, 1.0
	for o := range octaves {
		sum += weight * Value(seed+uint64(o), x, y)
		total += weight
		weight /= 2
		x, y = 1.6*x-1.2*y, 1.2*x+1.6*y // turning each octave hides the lattice
	}
	return sum / total
}

// Step rises smoothly from 0 at x = from to 1 at x = to.
func Step(from, to, x float64) float64 {
	t := (x - from) / (to - from)
	if t <= 0 {
		return 0
	}
	if t >= 1 {
		return 1
	}
	return t * t * (3 - 2*t)
}

func blend(seed, i0, j0, i1, j1 uint64, u, v float64) float64 {
	u, v = u*u*(3-2*u), v*v*(3-2*v)
	a, b := Unit(Hash(seed, i0, j0)), Unit(Hash(seed, i1, j0))
	c, d := Unit(Hash(seed, i0, j1)), Unit(Hash(seed, i1, j1))
	return a + (b-a)*u + (c-a+(a-b-c+d)*u)*v
}
