package world

import (
	"math"
	"runtime"

	"standwalk/sim"
)

const (
	blockCells  = 1 << (blockLevel - cellLevel)
	canopyStep  = 4.0 // m
	canopyCells = 64  // along a block's side
)

// Stage is two snapshots, indexed for drawing and for finding trees. It is
// immutable and safe for concurrent use.
type Stage struct {
	w        *World
	id       uint64
	to       *sim.Snapshot
	early    *sim.Snapshot
	late     *sim.Snapshot
	reversed bool // the change runs from late to early
	blocks   map[square]*block
	tallest  float32
}

// block is the simulated trees of a square of blockLevel.
type block struct {
	starts [blockCells*blockCells + 1]int32 // of each cell's run in pairs
	pairs  []pair
	canopy [canopyCells * canopyCells]canopyCell
}

// pair is one tree's index in each snapshot, or -1 where it has none.
type pair struct{ early, late int32 }

type canopyCell struct {
	crowns  uint16 // crown area over ground area, in thousandths
	top     uint8  // m
	species uint8  // of the tallest
}

// Stage indexes the change from one snapshot to another, which may be the same.
// It takes about as long as growing a year, so a window calls it off its loop.
func (w *World) Stage(from, to *sim.Snapshot) *Stage {
	s := &Stage{w: w, id: w.stages.Add(1), to: to, early: from, late: to, blocks: map[square]*block{}}
	if from.Year > to.Year {
		s.early, s.late, s.reversed = to, from, true
	}
	finder := blockFinder{blocks: s.blocks, create: true}
	s.eachPair(func(_ pair, t *sim.Tree) {
		b, cell := finder.cell(t)
		b.starts[cell]++
		s.tallest = max(s.tallest, t.Height)
	})
	for _, b := range s.blocks {
		for i := 1; i < len(b.starts); i++ {
			b.starts[i] += b.starts[i-1]
		}
		b.pairs = make([]pair, b.starts[len(b.starts)-1])
	}
	s.eachPair(func(p pair, t *sim.Tree) {
		b, cell := finder.cell(t)
		b.starts[cell]--
		b.pairs[b.starts[cell]] = p
	})
	for i := range to.Trees {
		if t := &to.Trees[i]; t.Status == sim.Alive {
			finder.shade(t)
		}
	}
	for _, m := range w.scenery.models {
		for i := range m.trees {
			s.tallest = max(s.tallest, m.trees[i].Height)
		}
	}
	runtime.AddCleanup(s, w.forget, s.id)
	return s
}

// forget frees what was built for a stage that can no longer be shown.
func (w *World) forget(stage uint64) {
	match := func(k key) bool { return k.stage == stage }
	w.patches.Drop(match)
	w.groves.Drop(match)
	w.beds.Drop(match)
}

// eachPair matches the trees of the two snapshots by their serials.
func (s *Stage) eachPair(f func(pair, *sim.Tree)) {
	early, late := s.early.Trees, s.late.Trees
	for i, j := 0, 0; i < len(early) || j < len(late); {
		switch {
		case i == len(early) || j < len(late) && late[j].Serial < early[i].Serial:
			f(pair{-1, int32(j)}, &late[j])
			j++
		// Two plans may give one serial to different seedlings.
		case j == len(late) || early[i].Serial < late[j].Serial || early[i].X != late[j].X:
			f(pair{int32(i), -1}, &early[i])
			i++
		default:
			f(pair{int32(i), int32(j)}, &late[j])
			i, j = i+1, j+1
		}
	}
}

// trees returns a pair's records, either of which may be nil.
func (s *Stage) trees(p pair) (early, late *sim.Tree) {
	if p.early >= 0 {
		early = &s.early.Trees[p.early]
	}
	if p.late >= 0 {
		late = &s.late.Trees[p.late]
	}
	return early, late
}

// cell lists the simulated trees in a square of cellLevel.
func (s *Stage) cell(sq square) []pair {
	b := s.blocks[sq.within(blockLevel)]
	if b == nil {
		return nil
	}
	k := sq.j&(blockCells-1)*blockCells + sq.i&(blockCells-1)
	return b.pairs[b.starts[k]:b.starts[k+1]]
}

// keyFor names a square for this stage only if its stands' trees can change it.
func (s *Stage) keyFor(sq square, hour float64, paint *Paint) key {
	for i := range s.w.scenery.boxes {
		if s.w.scenery.touches(i, sq, 20) {
			return key{sq, hour, s.id, paint}
		}
	}
	return key{square: sq, hour: hour}
}

// blockFinder remembers the last block, since one lookup is nearly always near the last.
type blockFinder struct {
	blocks map[square]*block
	create bool
	known  bool
	at     square
	block  *block
}

func (f *blockFinder) find(sq square) *block {
	if !f.known || sq != f.at {
		f.known, f.at, f.block = true, sq, f.blocks[sq]
		if f.block == nil && f.create {
			f.block = &block{}
			f.blocks[sq] = f.block
		}
	}
	return f.block
}

func (f *blockFinder) cell(t *sim.Tree) (*block, int32) {
	sq := squareAt(cellLevel, t.X, t.Y)
	return f.find(sq.within(blockLevel)), sq.j&(blockCells-1)*blockCells + sq.i&(blockCells-1)
}

// canopy returns the cell at (i, j)·canopyStep, or nil where no tree is near.
func (f *blockFinder) canopy(i, j int32) *canopyCell {
	if b := f.find(square{blockLevel, i >> 6, j >> 6}); b != nil {
		return &b.canopy[j&(canopyCells-1)*canopyCells+i&(canopyCells-1)]
	}
	return nil
}

// shade spreads a crown's area over the ground that it hides from the sky.
func (f *blockFinder) shade(t *sim.Tree) {
	reach := float32(clamp(float64(t.CrownWidth/2+0.08*t.Height+2)/canopyStep, 1, 5))
	u, v := t.X/canopyStep, t.Y/canopyStep
	i0, j0 := int32(math.Ceil(u-float64(reach))), int32(math.Ceil(v-float64(reach)))
	du, dv := float32(float64(i0)-u), float32(float64(j0)-v)
	peak := 1000 * crownArea(t) / (canopyStep * canopyStep * reach * reach * reach * reach)
	top := uint8(clamp(t.Height, 0, 255))
	for j, y := j0, dv; y < reach; j, y = j+1, y+1 {
		row := peak * (reach - max(y, -y))
		for i, x := i0, du; x < reach; i, x = i+1, x+1 {
			c := f.canopy(i, j)
			c.crowns = uint16(min(int32(c.crowns)+int32(row*(reach-max(x, -x))), math.MaxUint16))
			if top > c.top {
				c.top, c.species = top, t.Species
			}
		}
	}
}

func crownArea(t *sim.Tree) float32 { return math.Pi / 4 * t.CrownWidth * t.CrownWidth }

// coverOf is the share of the sky that crowns of a given summed area hide. They
// have depth, so they hide more than their shadows at noon.
func coverOf(area float32) float32 {
	x := 2.2 * area
	return 1 - 1/(1+x+0.7*x*x)
}
