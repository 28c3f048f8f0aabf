package inventory

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"standwalk/internal/table"
)

// metresIn returns the length of a unit, or 0.
func metresIn(unit string) float64 {
	return map[string]float64{"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1, "km": 1000, "in": 0.0254, "ft": 0.3048, "us-ft": 1200.0 / 3937, "yd": 0.9144}[unit]
}

// statedUnit is one entry of --units.
type statedUnit struct {
	unit  string // empty for a bare "girth"
	girth bool
}

func (r *reader) statedUnits() (map[string]statedUnit, error) {
	stated := map[string]statedUnit{}
	for _, key := range slices.Sorted(maps.Keys(r.options.Units)) {
		value := strings.ToLower(strings.TrimSpace(r.options.Units[key]))
		name := strings.ToLower(key)
		if role, ok := findRole(key); ok && roles[role].group != "" {
			name = roles[role].name
		} else if name != "xy" && name != "crown" {
			return nil, r.errorf("--units has no measure %q: use xy, dbh, height or crown, as in --units dbh=in,height=ft", key)
		}
		word, girth := strings.CutPrefix(value, "girth")
		word = strings.TrimLeft(word, "-_ ")
		u := statedUnit{cmp.Or(table.Unit(word), word), girth}
		angle := (u.unit == "deg" && roleIsPosition(name)) || (u.unit == "gon" && name == "x")
		if (metresIn(u.unit) == 0 && !angle && value != "girth") || (girth && name != "dbh") {
			return nil, r.errorf("--units %s=%s: use mm, cm, dm, m, in, ft or us-ft; xy also takes deg, and dbh takes girth, girth-mm or girth-in", key, value)
		}
		stated[name] = u
	}
	return stated, nil
}

func roleIsPosition(name string) bool { return name == "xy" || name == "x" || name == "y" }

// findUnits gives each length its unit: the user's, else the header's, else the usual one.
func (r *reader) findUnits() error {
	stated, err := r.statedUnits()
	if err != nil {
		return err
	}
	for role, v := range roles {
		f := &r.fields[role]
		if f.scale = 1; !f.found || v.group == "" {
			continue
		}
		c := r.Columns[f.column]
		u := cmp.Or(stated[v.name], stated[v.group])
		own := cmp.Or(c.Unit, joinedUnit(v.clear, c.Name))
		if r.polar && role == int(roleX) {
			f.unit = cmp.Or(stated["x"].unit, own, "deg")
			if f.certain, f.scale = own != "", math.Pi/180; f.unit == "gon" {
				f.scale = math.Pi / 200
			}
			continue
		}
		if u.unit != "" && own != "" && u.unit != own {
			r.warnf("took %q as %s, as asked, although the file says %s", c.Header, u.unit, own)
		}
		f.unit = cmp.Or(u.unit, own)
		if f.certain = f.unit != ""; !f.certain {
			f.unit = r.usualUnit(v.group)
			if c.Remark != "" && strings.Trim(c.Remark, "0123456789 ") != "" {
				r.warnf("took %q as %s, since %q is no unit known here; if that is wrong, add --units %s=UNIT", c.Header, f.unit, table.Brief(c.Remark), v.group)
			}
		}
		if f.unit == "deg" && v.group == "xy" && !r.polar {
			continue
		}
		if f.scale = metresIn(f.unit); f.scale == 0 {
			return r.errorf("%q is not a length: choose the %s with --columns %[2]s=NAME, or state its unit with --units %s=UNIT", c.Header, v.name, v.group)
		}
		if v.group == "dbh" {
			f.scale /= metresIn("cm")
			if u.girth || role == int(roleGirth) || listed("girth circumference", c.Remark) || listed(roles[roleGirth].clear, c.Name) {
				f.scale, f.unit = f.scale/math.Pi, "girth in "+f.unit
			}
		}
	}
	r.checkUnitHints()
	return r.checkPositionUnits()
}

// checkUnitHints warns when a title or a column of units speaks of a unit that
// no measure has been given.
func (r *reader) checkUnitHints() {
	hints := slices.Clone(r.Preamble)
	for _, column := range r.free(func(c table.Column) bool { return strings.HasSuffix(strings.TrimSuffix(c.Name, "s"), "unit") }) {
		hints = append(hints, r.Columns[column].Header+" = "+r.Text(r.Rows[0], column)+".")
	}
	if !slices.ContainsFunc(r.fields[:], func(f field) bool { return f.unit != "" && !f.certain }) {
		return
	}
	spoken := regexp.MustCompile(`(?i)\b(inch|inches|feet|ft|mm|millimet(re|er)s)\b|[(=] ?in[).]|英寸|英尺|毫米`)
	for _, hint := range hints {
		word := spoken.FindString(hint)
		unit := table.Unit(strings.Trim(word, "= "))
		if word != "" && !slices.ContainsFunc(r.fields[:], func(f field) bool { return f.unit == unit }) {
			r.warnf("took the measures as cm and m, although the file says %q; state any other unit with --units", table.Brief(hint))
			return
		}
	}
}

func (r *reader) usualUnit(group string) string {
	switch {
	case group == "dbh":
		return "cm"
	case group == "xy" && r.result.LonLat:
		return "deg"
	case group == "crown" && r.fields[roleHeight].unit == "ft":
		return "ft"
	}
	return "m"
}

func (r *reader) checkPositionUnits() error {
	x, y := r.fields[roleX], r.fields[roleY]
	if !r.polar && x.unit != y.unit {
		return r.errorf("%q is in %s but %q in %s: state both with --units xy=UNIT", r.header(roleX), x.unit, r.header(roleY), y.unit)
	}
	r.result.LonLat = y.unit == "deg"
	if !y.certain && y.unit == "m" && (r.fields[roleHeight].unit == "ft" || r.fields[roleDBH].unit == "in") {
		r.warnf("took the positions as metres, although the trees are measured in inches or feet; add --units xy=ft or --units xy=m")
	}
	return nil
}
