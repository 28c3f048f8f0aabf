package sim

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"standwalk/config"
)

// nameSpecies loads the species of a stand or a step.
func (b *builder) nameSpecies(p config.Planting, at config.Source, subject string) error {
	key := "species"
	if p.Mix != nil {
		key = "mix"
	}
	names, _ := shares(p)
	for _, name := range names {
		index, err := b.find(name)
		if err != nil {
			return at.Errorf(key, "%s: %w", subject, err)
		}
		b.named[name] = index
	}
	if p.Form == "" || len(names) == 0 {
		return nil
	}
	var species []uint8
	for _, name := range names {
		species = append(species, b.named[name])
	}
	if err := b.checkForm(p.Form, species); err != nil {
		return at.Errorf("form", "%s: %w", subject, err)
	}
	return nil
}

// shares lists a planting's species, and their weights.
func shares(p config.Planting) (names []string, weights []float64) {
	if p.Species != "" {
		return []string{p.Species}, []float64{1}
	}
	names = slices.Sorted(maps.Keys(p.Mix))
	for _, name := range names {
		weights = append(weights, p.Mix[name])
	}
	return names, weights
}

// find returns the index of a species that the scenario names.
func (b *builder) find(nameOrPath string) (uint8, error) {
	sp, match, err := b.catalogue.Find(nameOrPath)
	if err != nil {
		return 0, err
	}
	return b.admit(sp, nameOrPath, match)
}

func (b *builder) admit(sp *config.Species, calledBy string, match config.Match) (uint8, error) {
	if match != config.Exact && !slices.Contains(b.standIns[sp.Name], calledBy) {
		b.standIns[sp.Name] = append(b.standIns[sp.Name], calledBy)
		if match == config.Unrecognised {
			b.unknown = append(b.unknown, calledBy)
		}
	}
	if i := slices.Index(b.Species, sp); i >= 0 {
		return uint8(i), nil
	}
	if len(b.Species) == config.MaxSpecies {
		return 0, fmt.Errorf("a scenario can have %d species, and %q is one more", config.MaxSpecies, sp.Name)
	}
	b.Species, b.kinds = append(b.Species, sp), append(b.kinds, newKind(sp))
	return uint8(len(b.Species) - 1), nil
}

func (b *builder) warnOfStandIns() {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(b.standIns)) {
		parts = append(parts, name+" for "+listed(slices.Sorted(slices.Values(b.standIns[name])), 40))
	}
	if len(b.unknown) > 0 {
		parts = append(parts, "not recognised: "+listed(slices.Sorted(slices.Values(b.unknown)), 40))
	}
	if parts != nil {
		b.warnf("stand-in species: %s; --species-map, or a stand's species_map, chooses others", strings.Join(parts, "; "))
	}
}
