package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"standwalk/config"
)

// thinnings holds each method of thinning. A method returns the trees that it
// is willing to take, in the order in which it takes them.
var thinnings = map[string]func(*operation) []*Tree{
	config.FromBelow:     (*operation).thinnestFirst,
	config.FromAbove:     (*operation).thickestFirst,
	config.ByRows:        (*operation).rowByRow,
	config.ByCompetition: (*operation).rivalsFirst,
	config.ByDiameter:    (*operation).overTarget,
	config.ByIDs:         func(op *operation) []*Tree { return op.trees },
}

// thin fells in the method's order, and stops at the tree that comes nearest
// the amount asked for.
func (op *operation) thin() error {
	method, ok := thinnings[op.Method]
	if !ok {
		return fmt.Errorf("unknown method %q", op.Method)
	}
	if len(op.trees) == 0 {
		return nil
	}
	left, cost := op.amount()
	for _, t := range method(op) {
		if left <= 0 || left < cost(t)/2 {
			break
		}
		left -= cost(t)
		op.fell(t)
	}
	return nil
}

// amount is how much the step takes, and what each tree counts for.
func (op *operation) amount() (float64, func(*Tree) float64) {
	one, stems := func(*Tree) float64 { return 1 }, float64(len(op.trees))
	switch {
	case op.BasalAreaPercent > 0 && op.BasalAreaPercent < 100:
		total := 0.0
		for _, t := range op.trees {
			total += t.BasalArea()
		}
		return total * op.BasalAreaPercent / 100, (*Tree).BasalArea
	case op.StemsPercent > 0:
		return stems * op.StemsPercent / 100, one
	case op.LeavePerHa > 0:
		return stems - math.Round(op.LeavePerHa*op.ha), one
	}
	return stems, one
}

func bySize(a, b *Tree) int {
	if a.DBH != b.DBH {
		return cmp.Compare(a.DBH, b.DBH)
	}
	return cmp.Or(cmp.Compare(a.Height, b.Height), cmp.Compare(a.Serial, b.Serial))
}

func (op *operation) thinnestFirst() []*Tree {
	order := slices.Clone(op.trees)
	slices.SortFunc(order, bySize)
	return order
}

func (op *operation) thickestFirst() []*Tree {
	order := op.thinnestFirst()
	slices.Reverse(order)
	return order
}

func (op *operation) overTarget() []*Tree {
	return slices.DeleteFunc(op.thickestFirst(), func(t *Tree) bool { return float64(t.DBH) < op.TargetDBH })
}
