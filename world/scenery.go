package world

import (
	"math"

	"standwalk/config"
	"standwalk/internal/noise"
	"standwalk/sim"
	"standwalk/world/internal/stream"
	"standwalk/world/terrain"
)

const (
	scenerySpacing = 4.0 // m between the places where a tree may stand
	modelTrees     = 64
)

// scenery is the forest outside the stands. It is a function of position
// alone, so that it needs no memory and has no edge.
type scenery struct {
	w        *World
	models   []model
	boxes    []terrain.Rect // of the stands
	ride     float64        // m of open ground round each stand, which shows where it ends
	treeLine float64
	plain    float64 // flat land below this height is meadow
	cells    stream.Cache[square, []sim.Tree]
}

// model is a sample of one stand, for scenery to imitate.
type model struct {
	trees   []sim.Tree
	x, y, z float64
	chance  float64 // that a place holds a tree
	cover   float32
	height  float32
}

func newScenery(w *World) (*scenery, error) {
	s := &scenery{w: w, treeLine: math.Inf(-1), plain: math.Inf(-1)}
	s.cells.Limit = 1024
	for i := range w.sim.Stands {
		s.boxes = append(s.boxes, w.extent(i))
	}
	if !w.scenario.Scenery.Forest {
		return s, nil
	}
	if s.models = s.sample(w.sim.Start()); len(s.models) == 0 {
		wild, err := s.wildwood()
		if err != nil {
			return nil, err
		}
		s.models = []model{wild}
	}
	for _, m := range s.models {
		s.treeLine = max(s.treeLine, m.z+900)
		s.ride = max(s.ride, clamp(0.5*float64(m.height), 7, 20))
	}
	if lo, hi := w.terrain.Range(); hi-lo > 100 {
		s.plain = lo + 0.2*(hi-lo)
	}
	return s, nil
}

// sample draws trees from the stands that look like forest.
func (s *scenery) sample(start *sim.Snapshot) (models []model) {
	samples := make([]model, len(s.boxes))
	counts := make([]int, len(s.boxes))
	for i := range start.Trees {
		t := &start.Trees[i]
		if t.Status != sim.Alive || float64(t.Height) < max(5, 0.3*start.Stands[t.Stand].TopHeight) || s.w.species[t.Species].kit.Individual() {
			continue
		}
		// A reservoir keeps an even sample in one pass.
		m := &samples[t.Stand]
		if counts[t.Stand]++; len(m.trees) < modelTrees {
			m.trees = append(m.trees, *t)
		} else if k := noise.Hash(s.w.seed, 1, uint64(t.Serial)) % uint64(counts[t.Stand]); k < modelTrees {
			m.trees[k] = *t
		}
	}
	for i, m := range samples {
		if len(m.trees) >= 8 {
			models = append(models, s.stocked(m, float64(counts[i])/s.w.sim.Stands[i].Area))
		}
	}
	return models
}

// wildwood is a grown broadleaf wood, for where all the stands are orchards or
// just planted. It adds its species to the world's.
func (s *scenery) wildwood() (m model, err error) {
	broadleaf, err := config.LoadSpecies("broadleaf")
	if err != nil {
		return m, err
	}
	sp, err := newSpecies(broadleaf)
	if err != nil {
		return m, err
	}
	wild := uint8(len(s.w.species))
	s.w.species = append(s.w.species, sp)
	for i := range modelTrees {
		size := sim.Estimate(broadleaf, "", sim.Measures{Height: 11 + 10*float64(i)/modelTrees})
		m.trees = append(m.trees, sim.Tree{
			X: s.w.anchor[0], Y: s.w.anchor[1], Z: float32(s.w.anchor[2]), Species: wild, Age: float32(size.Age),
			DBH: float32(size.DBH), Height: float32(size.Height), CrownWidth: float32(size.CrownWidth),
			CrownBase: float32(size.CrownBase), CrownWidest: float32(size.CrownWidest),
		})
	}
	return s.stocked(m, 350), nil
}

// stocked finishes a model. Scenery cannot stand as densely as a young
// plantation, and makes up for it with wider crowns.
func (s *scenery) stocked(m model, perHectare float64) model {
	const places = 10000 / (scenerySpacing * scenerySpacing)
	widen := float32(clamp(math.Sqrt(perHectare/places), 1, 1.4))
	var area float32
	share := 1 / float64(len(m.trees))
	for i := range m.trees {
		t := &m.trees[i]
		t.CrownWidth *= widen
		m.x, m.y, m.z = m.x+t.X*share, m.y+t.Y*share, m.z+float64(t.Z)*share
		m.height += t.Height * float32(share)
		area += s.w.species[t.Species].gloom * crownArea(t) * float32(share)
	}
	m.chance = clamp(perHectare/places, 0.1, 1)
	m.cover = coverOf(area * float32(m.chance) / (scenerySpacing * scenerySpacing))
	return m
}

// suits says how well a place suits scenery, from its broad slope and height.
func (s *scenery) suits(x, y, z, slope float64) float32 {
	if len(s.models) == 0 {
		return 0
	}
	meadow := 0.0
	if z < s.plain {
		meadow = noise.Step(0.13, 0.05, slope) * noise.Step(s.plain, s.plain-15, z)
	}
	glade := noise.Step(0.68, 0.8, noise.Fractal(s.w.seed+20, x/330, y/330, 2))
	return float32((1 - 0.72*max(meadow, glade)) * noise.Step(1.25, 0.85, slope) * noise.Step(s.treeLine, s.treeLine-250, z))
}

// density is the share of its full stocking that scenery has at a point,
// leaving aside the stands and the water.
func (s *scenery) density(l *land, x, y float64) float64 {
	suits := float64(l.woods.at(x, y))
	if suits > 0.95 || suits < 0.05 {
		return math.Round(suits)
	}
	return noise.Step(-0.05, 0.05, suits-0.1-0.8*noise.Fractal(s.w.seed+21, x/45, y/45, 2))
}

// model picks, for ragged patches about a hectare large, a stand that is near
// and at a like height.
func (s *scenery) model(l *land, x, y float64) *model {
	if len(s.models) == 1 {
		return &s.models[0]
	}
	const size = 130
	wobble := noise.Value(s.w.seed+22, x/60, y/60)
	patch := noise.Hash(s.w.seed+23, uint64(int64(math.Floor((0.8*x+0.6*y)/size+wobble))), uint64(int64(math.Floor((0.8*y-0.6*x)/size-wobble))))
	z := float64(l.heights.at(x, y))
	best, least := 0, math.Inf(1)
	for i := range s.models {
		m := &s.models[i]
		away := min(math.Abs(x-m.x)+math.Abs(y-m.y), 1200)
		if score := math.Sqrt(math.Abs(z-m.z))/12 + away/1500 + noise.Unit(noise.Hash(patch, 0, uint64(i))); score < least {
			best, least = i, score
		}
	}
	return &s.models[best]
}

func (s *scenery) boxDistance(x, y float64) float64 {
	least := math.Inf(1)
	for _, b := range s.boxes {
		dx, dy := max(b.X0-x, x-b.X1, 0), max(b.Y0-y, y-b.Y1, 0)
		least = min(least, dx*dx+dy*dy)
	}
	return math.Sqrt(least)
}

// near appends the stands that come within a margin of a square.
func (s *scenery) near(stands []int, sq square, margin float64) []int {
	for i := range s.boxes {
		if s.touches(i, sq, margin) {
			stands = append(stands, i)
		}
	}
	return stands
}

func (s *scenery) touches(stand int, sq square, margin float64) bool {
	x, y := sq.corner()
	b := &s.boxes[stand]
	return b.X0 < x+sq.size()+margin && b.X1 > x-margin && b.Y0 < y+sq.size()+margin && b.Y1 > y-margin
}

// clearance is the distance to the nearest of some stands: 0 inside one.
func (s *scenery) clearance(stands []int, x, y float64) float64 {
	least := math.Inf(1)
	for _, i := range stands {
		stand := &s.w.sim.Stands[i]
		if stand.Contains(x, y) {
			return 0
		}
		for _, ring := range stand.Boundary {
			for k, a := range ring {
				b := ring[(k+1)%len(ring)]
				ex, ey, px, py := b[0]-a[0], b[1]-a[1], x-a[0], y-a[1]
				t := clamp((px*ex+py*ey)/(ex*ex+ey*ey), 0, 1)
				least = min(least, (px-t*ex)*(px-t*ex)+(py-t*ey)*(py-t*ey))
			}
		}
	}
	return math.Sqrt(least)
}

// visit calls f for each tree of the scenery in a square, with one reused record.
func (s *scenery) visit(sq square, f func(*sim.Tree)) {
	if len(s.models) == 0 {
		return
	}
	l, stands := s.w.land(sq), s.near(nil, sq, s.ride)
	x0, y0 := sq.corner()
	cells := min(int(sq.size()/2), 32)
	ground := s.w.heights(x0, y0, sq.size()/float64(cells), cells+1)
	n := int64(sq.size() / scenerySpacing)
	var t sim.Tree
	var m *model
	for k := range n * n {
		// Places come in fours, which share a model.
		i, j := k/4%(n/2)*2+k&1, k/4/(n/2)*2+k>>1&1
		x, y := x0+float64(i)*scenerySpacing, y0+float64(j)*scenerySpacing
		if k%4 == 0 {
			m = s.model(l, x, y)
		}
		hash := noise.Hash(s.w.seed+24, uint64(int64(sq.i)*n+i), uint64(int64(sq.j)*n+j))
		draw := func(byteIndex int) float64 { return float64(hash>>(8*byteIndex)&255) / 256 }
		x, y = x+(0.1+0.8*draw(0))*scenerySpacing, y+(0.1+0.8*draw(1))*scenerySpacing
		if draw(2) >= m.chance || draw(2) >= m.chance*s.density(l, x, y) || s.clearance(stands, x, y) < s.ride {
			continue
		}
		z := ground.at(x, y)
		if level, ok := s.w.terrain.Water(x, y); ok && float64(z) < level+1 {
			continue
		}
		t = m.trees[int(draw(3)*float64(len(m.trees)))]
		t.X, t.Y, t.Z, t.Serial = x, y, z, uint32(hash>>32)
		f(&t)
	}
}

// cell lists the scenery of a square of cellLevel.
func (s *scenery) cell(sq square) []sim.Tree {
	return *s.cells.Get(sq, func() *[]sim.Tree {
		var list []sim.Tree
		s.visit(sq, func(t *sim.Tree) { list = append(list, *t) })
		return &list
	})
}
