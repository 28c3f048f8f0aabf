package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The actions of a step.
const (
	Thin      = "thin"
	Gap       = "gap"
	Strip     = "strip"
	ClearFell = "clear-fell"
	Plant     = "plant"
	Prune     = "prune"
	Fertilise = "fertilise"
)

// The methods of thinning.
const (
	FromBelow     = "below"
	FromAbove     = "above"
	ByRows        = "rows"
	ByCompetition = "competition"
	ByDiameter    = "diameter"
	ByIDs         = "ids"
)

// Step is one operation, done after its year's growth.
type Step struct {
	Year   int    `toml:"year"`
	Every  int    `toml:"every,omitzero"`  // years between repeats
	Until  int    `toml:"until,omitzero"`  // the last year of a repeat; 0 sets no end
	Stand  string `toml:"stand,omitempty"` // empty means every stand
	Action string `toml:"action"`
	Method string `toml:"method,omitempty"`

	Area             // confines the step to a part of the stand
	Planting         // what to plant; in other steps Species picks the trees, and Form trains them
	MinDBH   float64 `toml:"min_dbh,omitzero"` // thinner trees are left alone
	IDs      []Text  `toml:"ids,omitempty"`

	BasalAreaPercent float64 `toml:"basal_area_percent,omitzero"`
	StemsPercent     float64 `toml:"stems_percent,omitzero"`
	LeavePerHa       float64 `toml:"leave_per_ha,omitzero"`
	RowInterval      int     `toml:"row_interval,omitzero"` // 3 takes every third row
	CropPerHa        float64 `toml:"crop_per_ha,omitzero"`  // the best trees, to free or to prune
	TargetDBH        float64 `toml:"target_dbh,omitzero"`

	Centre   *[2]float64 `toml:"centre,omitempty"` // of a single gap
	Radius   float64     `toml:"radius,omitzero"`
	Count    int         `toml:"count,omitzero"`    // of gaps in each stand
	Width    float64     `toml:"width,omitzero"`    // of a strip
	Interval float64     `toml:"interval,omitzero"` // from one strip's start to the next one's

	Height   float64 `toml:"height,omitzero"`    // to lift the crown to
	Branches []Text  `toml:"branches,omitempty"` // to cut: "2" is the second scaffold, "2.1" its first lateral

	Nitrogen float64 `toml:"nitrogen,omitzero"` // g/kg added to the soil
	Lasts    int     `toml:"lasts,omitzero"`    // years until it is gone; 0 means 6

	Source Source `toml:"-"`
}

// DueIn reports whether the step is done in a year.
func (s *Step) DueIn(year int) bool {
	if s.Every == 0 || year <= s.Year {
		return year == s.Year
	}
	return (year-s.Year)%s.Every == 0 && (s.Until == 0 || year <= s.Until)
}

// Fells reports whether the step removes trees.
func (s *Step) Fells() bool {
	return slices.Contains([]string{Thin, Gap, Strip, ClearFell}, s.Action)
}

// String says in a few words what the step does, but not when or where.
func (s *Step) String() string {
	switch s.Action {
	case Thin:
		return s.thinning()
	case Gap:
		if s.Count > 1 {
			return fmt.Sprintf("cut %d gaps %g m across", s.Count, 2*s.Radius)
		}
		return fmt.Sprintf("cut a gap %g m across", 2*s.Radius)
	case Strip:
		return fmt.Sprintf("cut strips %g m wide", s.Width)
	case Plant:
		names := slices.Sorted(maps.Keys(s.Mix))
		if s.Species != "" {
			names = []string{s.Species}
		}
		for i := range names {
			names[i] = baseName(names[i])
		}
		return strings.TrimSpace("plant " + strings.Join(names, " and "))
	case Prune:
		if s.Form != "" {
			return "train as " + s.Form
		}
		if s.Height > 0 {
			return fmt.Sprintf("prune to %g m", s.Height)
		}
		return "prune branches"
	}
	return s.Action
}

func (s *Step) thinning() string {
	if s.Method == ByIDs {
		if len(s.IDs) == 1 {
			return "fell 1 marked tree"
		}
		return fmt.Sprintf("fell %d marked trees", len(s.IDs))
	}
	text := map[string]string{
		FromBelow: "thin from below", FromAbove: "thin from above", ByRows: "thin by rows",
		ByCompetition: "free the crop trees", ByDiameter: fmt.Sprintf("fell trees of %g cm and over", s.TargetDBH),
	}[s.Method]
	switch {
	case s.BasalAreaPercent > 0:
		return fmt.Sprintf("%s, %g %% of basal area", text, s.BasalAreaPercent)
	case s.StemsPercent > 0:
		return fmt.Sprintf("%s, %g %% of stems", text, s.StemsPercent)
	case s.LeavePerHa > 0:
		return fmt.Sprintf("%s, to %g a hectare", text, s.LeavePerHa)
	case s.RowInterval > 0:
		return fmt.Sprintf("%s, one in %d", text, s.RowInterval)
	}
	return text
}

// respell accepts the other usual spellings of actions and methods.
func (s *Step) respell() {
	usual := map[string]string{
		"clearfell": ClearFell, "clearcut": ClearFell, "clear-cut": ClearFell, "fertilize": Fertilise, "gaps": Gap, "strips": Strip,
		"from-below": FromBelow, "from-above": FromAbove, "row": ByRows, "target-diameter": ByDiameter,
	}
	for _, word := range []*string{&s.Action, &s.Method} {
		*word = strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(*word))
		if spelling, ok := usual[*word]; ok {
			*word = spelling
		}
	}
}
