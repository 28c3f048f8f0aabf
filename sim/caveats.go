package sim

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"standwalk/config"
)

// Illustrative reports whether the growth of some species rests on illustrative
// coefficients, and not only its death, crown or volume.
func (s *Simulation) Illustrative() bool { return slices.ContainsFunc(s.kinds, kind.illustrative) }

// illustrative reports whether a tree's growth rests on illustrative
// coefficients. Measured curves by age hold only near their own density, and
// the response to fertiliser was never measured.
func (snap *Snapshot) illustrative(t *Tree) bool {
	const near = 0.15
	k := &snap.sim.kinds[t.Species]
	elsewhere := math.Abs(snap.Stands[t.Stand].StemsPerHa/k.Competition.ReferencePerHa-1) > near
	return k.illustrative() || snap.fertiliser(t.Stand) > 0 || k.Increment == nil && k.Competition.Origin == config.Illustrative && elsewhere
}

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
	for _, plan := range plans {
		if slices.ContainsFunc(plan.Steps, func(step config.Step) bool { return step.Action == config.Fertilise }) {
			return append(order, "the response to fertiliser is illustrative")
		}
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
