package film

import (
	"math"
	"math/rand/v2"

	"standwalk/world"
)

// wood is a set for tests: hills, and trees in a square around (ox, oy), which
// is as far from the origin as UTM coordinates are.
type wood struct {
	relief float64
	trees  []world.Stem
}

const ox, oy = 581000.0, 5074000.0

func (w wood) ground(x, y float64) float64 {
	return 350 + w.relief*(math.Sin((x-ox)/23)+math.Cos((y-oy)/17))
}

func (w wood) set() Set {
	return Set{
		Ground: w.ground, X: ox, Y: oy, Radius: 40, Sun: 250, SunElevation: 40, Start: world.Camera{X: ox, Y: oy, Z: w.ground(ox, oy) + eyeHeight},
		Stems: func(x, y, radius float64, visit func(world.Stem)) {
			for _, t := range w.trees {
				if dx, dy := t.X-x, t.Y-y; dx*dx+dy*dy <= radius*radius {
					visit(t)
				}
			}
		},
	}
}

// scatter adds trees like t, from half its size to all of it, at random.
func (w wood) scatter(seed uint64, side, perHa float64, t world.Stem) wood {
	r := rand.New(rand.NewPCG(seed, 0))
	for range int(side * side * perHa / 1e4) {
		k := 0.5 + r.Float64()/2
		w.trees = append(w.trees, world.Stem{
			X: ox + side*(r.Float64()-0.5), Y: oy + side*(r.Float64()-0.5),
			Radius: k * t.Radius, Height: k * t.Height, CrownBase: k * t.CrownBase, CrownRadius: k * t.CrownRadius,
		})
	}
	return w
}

// plant adds trees like t in rows.
func (w wood) plant(side, dx, dy float64, t world.Stem) wood {
	for x := -side / 2; x <= side/2; x += dx {
		for y := -side / 2; y <= side/2; y += dy {
			t.X, t.Y = ox+x, oy+y
			w.trees = append(w.trees, t)
		}
	}
	return w
}

// clearances returns the camera's least distance from the ground, from a stem
// and from a crown, taken as an ellipsoid (negative inside it).
func (w wood) clearances(t *Track) (ground, bark, leaves float64) {
	ground, bark, leaves = math.Inf(1), math.Inf(1), math.Inf(1)
	for s := 0.0; s <= t.Seconds(); s += t.Seconds() / 1500 {
		c := t.At(s).Camera
		ground = min(ground, c.Z-w.ground(c.X, c.Y))
		w.set().Stems(c.X, c.Y, 8, func(tree world.Stem) {
			level, z := math.Hypot(c.X-tree.X, c.Y-tree.Y), c.Z-w.ground(tree.X, tree.Y)
			if z < tree.Height {
				bark = min(bark, level-tree.Radius)
			}
			half := (tree.Height - tree.CrownBase) / 2
			leaves = min(leaves, math.Hypot(level/tree.CrownRadius, (z-tree.CrownBase-half)/half)-1)
		})
	}
	return ground, bark, leaves
}

func position(c world.Camera) vec { return vec{c.X, c.Y, c.Z} }

func turn(a, b world.Camera) float64 {
	return math.Acos(min(direction(a.Yaw, a.Pitch).Dot(direction(b.Yaw, b.Pitch)), 1)) * 180 / math.Pi
}
