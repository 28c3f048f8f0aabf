package inventory

import (
	"fmt"

	"standwalk/internal/table"
)

// findPosition fills x and y, which come as a pair.
func (r *reader) findPosition() error {
	type candidate struct {
		frame frame
		x, y  int
	}
	x, y := &r.fields[roleX], &r.fields[roleY]
	if r.placed && !x.found && !y.found {
		*x, *y = field{found: true, column: 0}, field{found: true, column: 1}
		return nil
	}
	named := func(f *field, name string) []int {
		if !f.found {
			return r.free(func(c table.Column) bool { return c.Name == name })
		}
		if r.Columns[f.column].Name == name {
			return []int{f.column}
		}
		return nil
	}
	var found []candidate
	pairs(func(f frame, xName, yName string) {
		xs, ys := named(x, xName), named(y, yName)
		for i := 0; i < max(len(xs), len(ys)) && len(xs) > 0 && len(ys) > 0; i++ {
			found = append(found, candidate{f, xs[i%len(xs)], ys[i%len(ys)]})
		}
	})
	flag := func(c candidate) string {
		return fmt.Sprintf("--columns x=%s,y=%s", table.Brief(r.Columns[c.x].Header), table.Brief(r.Columns[c.y].Header))
	}
	switch {
	case len(found) == 0 && x.found && y.found:
		return nil
	case len(found) == 0:
		return r.errorf("no two columns give the trees' positions: name them with --columns x=NAME,y=NAME (the columns are %s)", table.List(r.Headers(), 40))
	case len(found) > 1 && found[0].frame == found[1].frame:
		return r.errorf("two pairs of columns could be the positions: choose with %s or %s (or by number: x=%d,y=%d)",
			flag(found[0]), flag(found[1]), found[1].x+1, found[1].y+1)
	}
	best := found[0]
	*x, *y = field{found: true, column: best.x}, field{found: true, column: best.y}
	r.polar, r.result.LonLat = best.frame == polar, best.frame == geographic
	if len(found) > 1 {
		r.warnf("took the positions from %q and %q; for the other pair, add %s", r.header(roleX), r.header(roleY), flag(found[1]))
	}
	return nil
}
