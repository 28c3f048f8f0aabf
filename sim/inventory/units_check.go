package inventory

import (
	"slices"
	"strings"
)

// quantile returns a quantile of the positive values that measure gives, or 0.
func quantile(trees []Tree, q float64, measure func(*Tree) float64) float64 {
	var values []float64
	for i := 0; i < len(trees); i += 1 + len(trees)/20_000 { // a sample keeps large files linear
		if v := measure(&trees[i]); v > 0 {
			values = append(values, v)
		}
	}
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[int(q*float64(len(values)-1)+0.5)]
}

// checkUnits holds the units that nobody stated against the sizes of real trees.
func (r *reader) checkUnits() error {
	trees := r.result.Trees
	size := roleDBH
	if r.has(roleGirth) {
		size = roleGirth
	}
	dbh, height := &r.fields[size], r.fields[roleHeight]
	diameter := func(t *Tree) float64 { return t.DBH }
	usualDBH, usualHeight := quantile(trees, 0.5, diameter), quantile(trees, 0.5, func(t *Tree) float64 { return t.Height })
	if !dbh.certain && usualDBH > 0 {
		large := quantile(trees, 0.95, diameter)
		if usualDBH < 1 && large < 2.5 && (usualHeight == 0 || usualHeight > 4) {
			r.warnf("took %q as metres, since its median is only %.2g; if these are saplings in centimetres, add --units dbh=cm", r.header(size), usualDBH)
			dbh.unit = strings.Replace(dbh.unit, "cm", "m", 1)
			for i := range trees {
				trees[i].DBH *= 100
			}
		} else if usualDBH > 150 || (large > 300 && len(trees) >= 20) {
			return r.errorf("%q reaches %.0f, which looks like millimetres or girth: add --units dbh=mm, dbh=girth or, if it is right, dbh=cm", r.header(size), large)
		}
	}
	if !height.certain && usualHeight > 70 {
		return r.errorf("%q has a median of %.0f, too tall for metres: add --units height=ft (with dbh=in, if need be), height=dm or height=cm", r.header(roleHeight), usualHeight)
	}
	// Metres of height for each centimetre of DBH: 0.5 to 1.3 in most forests.
	slenderness := quantile(trees, 0.5, func(t *Tree) float64 {
		if t.DBH < 3 || t.Status != Alive {
			return 0
		}
		return t.Height / t.DBH
	})
	if slenderness == 0 || (dbh.certain && height.certain) || (slenderness > 0.3 && slenderness < 1.6) {
		return nil
	}
	guess := "dbh=mm or dbh=girth"
	if slenderness > 1 {
		guess = "dbh=in,height=ft"
	}
	problem := "a tree 20 cm thick would be %.1f m tall: state the units, as in --units %s or, if they are right, dbh=cm,height=m"
	if slenderness < 0.14 || slenderness > 2.2 {
		return r.errorf(problem, 20*slenderness, guess)
	}
	r.warnf(problem, 20*slenderness, guess)
	return nil
}
