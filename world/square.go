package world

import "math"

// square is a node of the quadtrees: 8 m wide at level 0, and twice that at each level up.
type square struct{ level, i, j int32 }

const (
	cellLevel  = 2 // 32 m: single trees
	blockLevel = 5 // 256 m: the largest clumps
	landLevel  = 7 // 1,024 m
)

func squareAt(level int32, x, y float64) square {
	size := square{level: level}.size()
	return square{level, int32(math.Floor(x / size)), int32(math.Floor(y / size))}
}

func (s square) size() float64 { return float64(int64(8) << s.level) }

func (s square) corner() (x, y float64) { return float64(s.i) * s.size(), float64(s.j) * s.size() }

func (s square) child(k int32) square { return square{s.level - 1, 2*s.i + k&1, 2*s.j + k>>1} }

// within is the square of at least the given level that holds s.
func (s square) within(level int32) square {
	up := max(level-s.level, 0)
	return square{s.level + up, s.i >> up, s.j >> up}
}

// key names a square as built for one hour, version and paint. What does not
// depend on the last two leaves them zero, and so serves every year.
type key struct {
	square
	hour    float64
	version uint64 // of a stage or a canopy
	paint   *Paint
}

// field is values on a square lattice, with straight lines between them.
type field struct {
	x0, y0, step float64
	n            int
	values       []float32
}

func newField(x0, y0, step float64, n int) *field {
	return &field{x0, y0, step, n, make([]float32, n*n)}
}

func (f *field) fill(value func(i, j int, x, y float64) float32) *field {
	for j := range f.n {
		for i := range f.n {
			f.values[j*f.n+i] = value(i, j, f.x0+float64(i)*f.step, f.y0+float64(j)*f.step)
		}
	}
	return f
}

// at holds the edge's values beyond the lattice.
func (f *field) at(x, y float64) float32 {
	last := float64(f.n) - 1.0001
	u, v := clamp((x-f.x0)/f.step, 0, last), clamp((y-f.y0)/f.step, 0, last)
	i, j := int(u), int(v)
	row, s := f.values[j*f.n+i:], float32(u-float64(i))
	return mix(mix(row[0], row[1], s), mix(row[f.n], row[f.n+1], s), float32(v-float64(j)))
}

// slope is the rise over the run at an inner point of the lattice.
func (f *field) slope(i, j int) float64 {
	at := j*f.n + i
	dx, dy := float64(f.values[at+1]-f.values[at-1]), float64(f.values[at+f.n]-f.values[at-f.n])
	return math.Sqrt(dx*dx+dy*dy) / (2 * f.step)
}

func mix[F float32 | float64](a, b, t F) F { return a + (b-a)*t }

func clamp[F float32 | float64](v, lo, hi F) F {
	if v > hi {
		return hi
	}
	if v > lo {
		return v
	}
	return lo
}

// ramp rises in a straight line from 0 at from to 1 at to.
func ramp[F float32 | float64](from, to, v F) F { return clamp((v-from)/(to-from), 0, 1) }

func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

func toByte(share float32) uint8 { return uint8(clamp(share, 0, 1)*255 + 0.5) }
