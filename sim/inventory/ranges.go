package inventory

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Limits on a tree, well above the largest known.
const (
	maxDBH        = 1500 // cm
	maxHeight     = 130  // m
	maxCrownWidth = 100  // m
	maxAge        = 6000
	maxCoordinate = 1e8 // m; a Gauss-Krüger easting with its zone is 4e7
)

// drop rejects the trees for which problem has something to say.
func (r *reader) drop(problem func(*Tree) string) error {
	kept := 0
	for i := range r.result.Trees {
		if text := problem(&r.result.Trees[i]); text != "" {
			if err := r.reject(r.rows[i], fmt.Errorf("%s: %s", r.Place(r.rows[i]), text)); err != nil {
				return err
			}
			continue
		}
		r.result.Trees[kept], r.rows[kept] = r.result.Trees[i], r.rows[i]
		kept++
	}
	r.result.Trees, r.rows = r.result.Trees[:kept], r.rows[:kept]
	slices.Sort(r.bad)
	return r.checkAnyLeft()
}

// checkRanges rejects impossible trees, and forgets crowns that do not fit their tree.
func (r *reader) checkRanges() error {
	var misfits, odd []int
	err := r.drop(func(t *Tree) string {
		const mend = "correct it, state its unit with --units"
		switch {
		case t.DBH > maxDBH:
			return fmt.Sprintf("a DBH of %.6g cm is over the limit of %d: %s", t.DBH, maxDBH, mend)
		case t.Height > maxHeight:
			return fmt.Sprintf("a height of %.6g m is over the limit of %d: %s", t.Height, maxHeight, mend)
		case t.CrownWidth > maxCrownWidth:
			return fmt.Sprintf("a crown %.6g m wide is over the limit of %d: %s", t.CrownWidth, maxCrownWidth, mend)
		case t.Age > maxAge || t.Nitrogen > 1000:
			return "the age or the nitrogen is impossibly high: correct it"
		case !(max(math.Abs(t.X), math.Abs(t.Y)) <= maxCoordinate), r.result.LonLat && (math.Abs(t.X) > 180 || math.Abs(t.Y) > 90):
			return fmt.Sprintf("the position %.10g, %.10g (%s) is not on Earth: %s", t.X, t.Y, r.fields[roleY].unit, mend)
		}
		top := cmp.Or(t.Height, maxHeight)
		if t.CrownBase > top || t.CrownWidest > top {
			t.CrownBase, t.CrownWidest = 0, 0
			misfits = append(misfits, t.Line)
		}
		if t.Status == Alive && t.Height > 0 && (t.DBH > 100 && t.DBH > 25*t.Height || t.DBH > 0 && t.Height > 10+8*t.DBH) {
			odd = append(odd, t.Line)
		}
		return ""
	})
	r.warnOf(misfits, "the crown starts above the tree's top in %s, so it is estimated there; for another unit, add --units crown=UNIT")
	r.warnOf(odd, "the DBH and the height hardly fit one tree in %s; they were kept as they are")
	return err
}
