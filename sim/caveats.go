package sim

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"standwalk/config"
)

// Illustrative reports whether the growth of some species rests on illustrative
// coefficients, and not only its death, crown or volume.
func (s *Simulation) Illustrative() bool { return slices.ContainsFunc(s.kinds, kind.illustrative) }

func (k kind) illustrative() bool {
	dbh := k.DBHAge.Provenance
	if k.Increment != nil {
		dbh = k.Increment.Provenance
	}
	return dbh.Origin == config.Illustrative || cmp.Or(k.HeightAge, k.HeightDBH).Origin == config.Illustrative
}

// Caveats says which coefficients of the species are illustrative or
// second-hand, in one sentence for all the species that share the same.
// Given some plans, it leaves out the species that only other plans plant.
func (s *Simulation) Caveats(plans ...config.Plan) []string {
	var order []string
	sharing := map[string][]string{}
	for _, sp := range s.grownUnder(plans) {
		byOrigin, tables := map[string][]string{}, sp.Growth.Tables()
		for _, table := range tables {
			byOrigin[table.Origin] = append(byOrigin[table.Origin], table.Key)
		}
		text := "illustrative coefficients for " + strings.Join(byOrigin[config.Illustrative], ", ")
		switch quoted := byOrigin[config.SecondHand]; {
		case len(byOrigin[config.Illustrative]) == len(tables):
			text = "illustrative coefficients throughout"
		case len(byOrigin[config.Illustrative])+len(quoted) == len(tables):
			text = "illustrative coefficients, and second-hand ones for " + strings.Join(quoted, ", ")
		case byOrigin[config.Illustrative] == nil && quoted == nil:
			continue
		case byOrigin[config.Illustrative] == nil:
			text = "second-hand coefficients for " + strings.Join(quoted, ", ")
		case quoted != nil:
			text += ", and second-hand ones for " + strings.Join(quoted, ", ")
		}
		if sharing[text] == nil {
			order = append(order, text)
		}
		sharing[text] = append(sharing[text], sp.Name)
	}
	for i, text := range order {
		order[i] = strings.Join(sharing[text], ", ") + ": " + text
	}
	return order
}

func (s *Simulation) grownUnder(plans []config.Plan) []*config.Species {
	if len(plans) == 0 {
		return s.Species
	}
	grown := slices.Clone(s.Species[:s.standSpecies])
	for _, plan := range plans {
		for i := range plan.Steps {
			names, _ := shares(plan.Steps[i].Planting)
			for _, name := range names {
				if index, ok := s.named[name]; ok && !slices.Contains(grown, s.Species[index]) {
					grown = append(grown, s.Species[index])
				}
			}
		}
	}
	return grown
}

// fittedRange is one variable's range in one of a species' equations.
type fittedRange struct {
	config.Range
	variable
	tables []string
}

// variable is something that an equation takes.
type variable uint8

const (
	byAge variable = iota
	byDBH
	byNitrogen
	byDensity
)

var variableNames = [...]string{"an age of %g to %g years", "a DBH of %g to %g cm", "soil nitrogen of %g to %g g/kg", "%g to %g stems/ha"}

// fittedRanges lists the ranges of the equations that grow a species. That of
// an illustrative curve only says where it starts to level off.
func fittedRanges(g *config.Growth) []fittedRange {
	var ranges []fittedRange
	add := func(table string, p config.Provenance, v variable, r *config.Range) {
		if r == nil || p.Origin == config.Illustrative {
			return
		}
		i := slices.IndexFunc(ranges, func(f fittedRange) bool { return f.variable == v && f.Range == *r })
		if i < 0 {
			i, ranges = len(ranges), append(ranges, fittedRange{Range: *r, variable: v})
		}
		ranges[i].tables = append(ranges[i].tables, table)
	}
	if k := g.Increment; k != nil {
		add("increment", k.Provenance, byDBH, k.DBHRange)
		add("increment", k.Provenance, byNitrogen, k.NitrogenRange)
		add("increment", k.Provenance, byDensity, k.PerHaRange)
	} else {
		add("dbh_age", g.DBHAge.Provenance, byAge, g.DBHAge.Range)
	}
	if g.HeightAge != nil {
		add("height_age", g.HeightAge.Provenance, byAge, g.HeightAge.Range)
	} else {
		add("height_dbh", g.HeightDBH.Provenance, byDBH, g.HeightDBH.Range)
	}
	add("crown_dbh", g.CrownDBH.Provenance, byDBH, g.CrownDBH.Range)
	return ranges
}

// judge marks the stands whose figures are illustrative or extrapolated, and
// warns of each fitted range that a living tree is outside. The words are the
// same in every year, so that repeats can be dropped.
func (snap *Snapshot) judge() {
	s := snap.sim
	illustrative, left := make([]bool, len(s.kinds)), make([]uint8, len(s.kinds))
	for i := range s.kinds {
		illustrative[i] = s.kinds[i].illustrative()
	}
	for i := range snap.Trees {
		t := &snap.Trees[i]
		if t.Status != Alive {
			continue
		}
		f := &snap.Stands[t.Stand]
		if illustrative[t.Species] {
			f.Illustrative, snap.Total.Illustrative = true, true
		}
		for j := range s.kinds[t.Species].ranges {
			if snap.outside(t, &s.kinds[t.Species].ranges[j]) {
				left[t.Species] |= 1 << j
				f.Extrapolated, snap.Total.Extrapolated = true, true
			}
		}
	}
	for i := range s.kinds {
		for j, r := range s.kinds[i].ranges {
			if left[i]&(1<<j) != 0 {
				snap.Warnings = append(snap.Warnings, fmt.Sprintf("%s is outside the fitted range of its %s: "+variableNames[r.variable],
					s.Species[i].Name, strings.Join(r.tables, ", "), r.Range[0], r.Range[1]))
			}
		}
	}
}

func (snap *Snapshot) outside(t *Tree, r *fittedRange) bool {
	const rounding = 1e-5
	v := float64(t.Age)
	switch r.variable {
	case byDBH:
		v = float64(t.DBH)
	case byNitrogen:
		v = snap.sim.soilNitrogen(t) + snap.fertiliser(t.Stand)
	case byDensity:
		v = 100 * snap.Stands[t.Stand].density
	}
	return v < r.Range[0]-rounding || v > r.Range[1]+rounding
}
