package sim

import (
	"math"
	"slices"

	"standwalk/config"
	"standwalk/sim/internal/model"
)

// after returns the year that follows old under a plan, or year 0 if old is nil.
func (s *Simulation) after(old *Snapshot, plan config.Plan) (*Snapshot, error) {
	var snap *Snapshot
	switch {
	case old != nil:
		snap = s.grow(old)
	case slices.ContainsFunc(plan.Steps, func(step config.Step) bool { return step.Year == 0 }):
		snap = s.start.successor(0, slices.Clone(s.start.Trees))
	default:
		return s.start, nil
	}
	if err := snap.manage(plan); err != nil {
		return nil, err
	}
	snap.finish()
	return snap, nil
}

// successor starts a snapshot that inherits this one's history.
func (snap *Snapshot) successor(year int, trees []Tree) *Snapshot {
	return &Snapshot{
		Year: year, Trees: trees, Stands: make([]Figures, len(snap.Stands)), sim: snap.sim, serials: snap.serials,
		prunings:  slices.Clip(snap.prunings),
		dressings: slices.DeleteFunc(slices.Clone(snap.dressings), func(d dressing) bool { return d.left(year) == 0 }),
	}
}

// grow takes every tree through a year, and adds the seedlings.
func (s *Simulation) grow(old *Snapshot) *Snapshot {
	starts := make([]int, chunksOf(len(old.Trees))+1)
	s.inChunks(len(old.Trees), func(chunk, from, to int) {
		kept := 0
		for i := from; i < to; i++ {
			if !s.rots(&old.Trees[i]) {
				kept++
			}
		}
		starts[chunk+1] = kept
	})
	for c := 1; c < len(starts); c++ {
		starts[c] += starts[c-1]
	}
	kept := starts[len(starts)-1]
	snap := old.successor(old.Year+1, make([]Tree, kept, kept+len(old.seedlings)))

	changes := make([][]Changes, len(starts)-1)
	s.inChunks(len(old.Trees), func(chunk, from, to int) {
		changes[chunk] = make([]Changes, len(s.Stands))
		next := snap.Trees[starts[chunk]:]
		for i := from; i < to; i++ {
			if s.rots(&old.Trees[i]) {
				continue
			}
			t := &next[0]
			if *t, next = old.Trees[i], next[1:]; t.Status == Alive {
				s.live(t, old, &changes[chunk][t.Stand])
			} else {
				s.decay(t)
			}
		}
	})
	for _, byStand := range changes {
		for i := range byStand {
			snap.Stands[i].Add(&byStand[i], 1/s.Stands[i].Area)
		}
	}
	if kept+len(old.seedlings) <= config.MaxTrees {
		for _, t := range old.seedlings {
			t.Serial = snap.serials
			snap.Trees = append(snap.Trees, t)
			snap.welcome(&t)
		}
	}
	return snap
}

// welcome counts a new tree.
func (snap *Snapshot) welcome(t *Tree) {
	snap.serials++
	snap.Stands[t.Stand].Add(&Changes{NewStems: 1, New: snap.sim.Volume(t)}, 1/snap.sim.Stands[t.Stand].Area)
}

// live grows or kills a tree of the old snapshot, and counts the change in m³.
func (s *Simulation) live(t *Tree, old *Snapshot, c *Changes) {
	k := &s.kinds[t.Species]
	in := model.Setting{
		Age: float64(t.Age), Competition: float64(t.Competition), Crowding: float64(t.Crowding), Overtopping: float64(t.overtopping) / 100,
		Density: old.Stands[t.Stand].density, Site: s.Stands[t.Stand].site * old.fertility(t), Vigour: s.vigour(t), Ceiling: k.ceilings[t.training.form()],
	}
	size, volume := t.size(), s.Volume(t)
	next := k.Grow(size, &in)
	if s.draw(t, old.Year, forDeath) < k.Risk(size.DBH, next.DBH-size.DBH, &in) {
		t.end(Snag)
		c.DeadStems++
		c.Dead += volume
		return
	}
	// Dead branches do not come back, and they die no faster than a little more than the top rises.
	base, share := float64(t.CrownBase), t.widestShare()
	lift := next.Height*(1-k.CrownRatio(t.load())) - base
	t.resize(next)
	t.setCrown(float32(base+min(max(lift, 0), 1.5*(next.Height-size.Height)+0.03)), share)
	t.Age++
	c.Growth += s.Volume(t) - volume
}

// standsFor is how many years a dead tree is a snag. Thick stems last longer.
func (s *Simulation) standsFor(t *Tree) float64 {
	return min(2+float64(t.DBH)/6, 25) * (0.5 + s.draw(t, 0, forDecay))
}

func (s *Simulation) decay(t *Tree) {
	if t.Since++; t.Status == Snag && float64(t.Since) > s.standsFor(t) {
		t.Status = Log
	}
}

// rots reports whether nothing is left of a tree next year.
func (s *Simulation) rots(t *Tree) bool {
	if t.Status == Alive {
		return false
	}
	const twig = 3 // cm
	lasts := min(4+float64(t.DBH)/3, 60)
	if t.Status != Stump {
		lasts += s.standsFor(t)
	}
	return t.DBH < twig || float64(t.Since) >= lasts
}

// sow lets a mature tree of low competition start a seedling near it, where there is room and light.
func (snap *Snapshot) sow(parent *Tree, g *grid, above *canopy) (Tree, bool) {
	const room = 2 // m from the nearest stem
	s := snap.sim
	k, st := &s.kinds[parent.Species], &s.Stands[parent.Stand]
	r := &k.Regeneration
	if parent.Status != Alive || !st.sows || float64(parent.Age) < r.Age || float64(parent.Competition) > r.Competition ||
		s.draw(parent, snap.Year, forSowing) >= r.Rate {
		return Tree{}, false
	}
	distance := room + (r.Distance-room)*math.Sqrt(s.draw(parent, snap.Year, forDistance))
	dy, dx := math.Sincos(2 * math.Pi * s.draw(parent, snap.Year, forBearing))
	t := Tree{
		X: parent.X + dx*distance, Y: parent.Y + dy*distance, Age: 1, CrownBase: unknownBase,
		Serial: math.MaxUint32, Stand: parent.Stand, Species: parent.Species,
	}
	if !st.Contains(t.X, t.Y) || g.taken(t.X, t.Y, room, -g.widest) || s.options.Wet != nil && s.options.Wet(t.X, t.Y) {
		return Tree{}, false
	}
	t.resize(k.Seedling())
	spot := snap.stemOf(&t, -1)
	if above.crowding(s.compete(g, &spot, &rivals{}).crowding, t.X, t.Y, k.Competition.MaxSDI) > r.Shade {
		return Tree{}, false
	}
	t.Z = float32(s.options.Ground(t.X, t.Y))
	k.guessCrown(&t, 0)
	return t, true
}
