package sim

import (
	"cmp"
	"math"
	"math/rand/v2"

	"standwalk/internal/noise"
	"standwalk/sim/internal/plane"
)

func (op *operation) clearFell() error {
	op.fellWhere(func(*Tree) bool { return true })
	return nil
}

// cutStrips starts from the stand's side. A repeat moves on by one strip's width.
func (op *operation) cutStrips() error {
	frame := op.region.Frame(op.Azimuth)
	interval, shift := cmp.Or(op.Interval, 3*op.Width), 0.0
	if op.Every > 0 {
		shift = math.Mod(op.Width*float64((op.snap.Year-op.Year)/op.Every), interval)
	}
	op.fellWhere(func(t *Tree) bool {
		across, _ := frame.To(t.X, t.Y)
		return math.Mod(across-frame.X0-shift+2*interval, interval) < op.Width
	})
	return nil
}

func (op *operation) cutGaps() error {
	for _, centre := range op.gapCentres() {
		op.fellWhere(func(t *Tree) bool {
			dx, dy := t.X-centre[0], t.Y-centre[1]
			return dx*dx+dy*dy <= op.Radius*op.Radius
		})
	}
	return nil
}

// gapCentres chooses each centre as the best of some standing trees: the one
// whose gap lies inside the stand and clear of the others.
func (op *operation) gapCentres() []plane.Point {
	if op.Centre != nil {
		return []plane.Point{*op.Centre}
	}
	if len(op.trees) == 0 {
		return nil
	}
	s := op.snap.sim
	random := rand.New(rand.NewPCG(noise.Hash(s.seed, uint64(op.stand), uint64(op.occasion)), uint64(forGaps)))
	var centres []plane.Point
	for range max(op.Count, 1) {
		const candidates = 40
		var best plane.Point
		bestScore := -1.0
		for range candidates {
			t := op.trees[random.IntN(len(op.trees))]
			score := 3 * op.Radius
			for _, c := range centres {
				score = min(score, math.Hypot(t.X-c[0], t.Y-c[1]))
			}
			if !op.region.Clear(t.X, t.Y, op.Radius) {
				score *= 0.6
			}
			if score > bestScore {
				best, bestScore = plane.Point{t.X, t.Y}, score
			}
		}
		centres = append(centres, best)
	}
	return centres
}
