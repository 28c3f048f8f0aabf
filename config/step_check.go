package config

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// stepKeys lists the keys that each action and method of thinning reads.
var stepKeys = map[string]string{
	FromBelow:     thinningKeys,
	FromAbove:     thinningKeys,
	ByRows:        thinningKeys + " row_interval azimuth",
	ByCompetition: thinningKeys + " crop_per_ha",
	ByDiameter:    thinningKeys + " target_dbh",
	ByIDs:         "method ids",
	Gap:           choosingKeys + " centre radius count",
	Strip:         choosingKeys + " width interval azimuth",
	ClearFell:     choosingKeys,
	Plant:         "rect polygon species mix age form spacing per_ha azimuth",
	Prune:         choosingKeys + " ids crop_per_ha height form branches",
	Fertilise:     "nitrogen lasts",
}

const (
	choosingKeys = "rect polygon species min_dbh"
	thinningKeys = choosingKeys + " method basal_area_percent stems_percent leave_per_ha"
)

var branchNumber = regexp.MustCompile(`^[1-9]\d{0,2}(\.[1-9]\d{0,2}){0,5}$`)

func (s *Step) check(c *checker) {
	c.require(s.Year != 0 || !c.doc.Lacks(c.key, "year"), "", "year is missing: give the year of the step, where 0 is the scenario's start")
	c.within("year", float64(s.Year), 0, MaxYears)
	c.optional("every", float64(s.Every), 1, MaxYears)
	c.optional("until", float64(s.Until), float64(s.Year), MaxYears)
	c.require(s.Until == 0 || s.Every != 0, "until", "until ends a repeat: add every, the years between repeats")
	c.oneOf("action", s.Action, Thin, Gap, Strip, ClearFell, Plant, Prune, Fertilise)
	kind := s.Action
	if s.Action == Thin {
		c.oneOf("method", s.Method, FromBelow, FromAbove, ByRows, ByCompetition, ByDiameter, ByIDs)
		kind = s.Method
	}
	given, takes := s.given(), strings.Fields(stepKeys[kind])
	for _, key := range slices.Sorted(maps.Keys(given)) {
		c.require(!given[key] || slices.Contains(takes, key), key, "%s does not apply to %q, which takes %s", key, kind, strings.Join(takes, ", "))
	}
	s.checkRanges(c)

	amount := c.atMostOne(map[string]bool{
		"basal_area_percent": given["basal_area_percent"], "stems_percent": given["stems_percent"],
		"leave_per_ha": given["leave_per_ha"], "row_interval": given["row_interval"],
	})
	switch kind {
	case FromBelow, FromAbove, ByCompetition:
		c.require(amount, "", "say how much to thin: give basal_area_percent, stems_percent or leave_per_ha, above 0")
	case ByRows:
		c.require(amount, "", "say how much to thin: give row_interval, basal_area_percent, stems_percent or leave_per_ha, above 0")
	case ByDiameter:
		c.require(s.TargetDBH > 0, "", "target_dbh is missing: give the diameter in cm from which trees are felled")
	case ByIDs:
		c.require(len(s.IDs) > 0, "", "ids is missing: list the trees to fell")
	case Gap:
		c.require(s.Radius > 0, "", "radius is missing: give each gap's radius in m")
		c.atMostOne(map[string]bool{"centre": given["centre"], "count": given["count"]})
	case Strip:
		c.require(s.Width > 0, "", "width is missing: give each strip's width in m")
		c.optional("interval", s.Interval, s.Width, MaxSide)
	case Plant:
		c.require(c.atMostOne(map[string]bool{"spacing": given["spacing"], "per_ha": given["per_ha"]}), "", "say how many to plant: give spacing or per_ha")
	case Prune:
		c.require(given["height"] || given["form"] || given["branches"], "", "say how to prune: give height, form or branches")
		for _, b := range s.Branches {
			c.require(branchNumber.MatchString(string(b)), "branches", `%q is not a branch: write "2" for the second scaffold, "2.1" for its first lateral`, b)
		}
	case Fertilise:
		c.require(s.Nitrogen > 0, "", "nitrogen is missing: give the g/kg that the soil gains")
	}
}

func (s *Step) checkRanges(c *checker) {
	s.Area.check(c)
	s.Planting.check(c)
	c.within("min_dbh", s.MinDBH, 0, 500)
	c.percent("basal_area_percent", s.BasalAreaPercent)
	c.percent("stems_percent", s.StemsPercent)
	c.within("leave_per_ha", s.LeavePerHa, 0, MaxPerHa)
	c.optional("row_interval", float64(s.RowInterval), 2, 100)
	c.optional("crop_per_ha", s.CropPerHa, 1, 5000)
	c.within("target_dbh", s.TargetDBH, 0, 500)
	c.optional("radius", s.Radius, 0.5, 5000)
	c.optional("count", float64(s.Count), 1, 1000)
	c.optional("width", s.Width, 0.5, 5000)
	c.within("height", s.Height, 0, 50)
	c.within("nitrogen", s.Nitrogen, 0, 5)
	c.optional("lasts", float64(s.Lasts), 1, 100)
}

// given tells which of the keys that depend on the action are set.
func (s *Step) given() map[string]bool {
	return map[string]bool{
		"method": s.Method != "", "rect": s.Rect != nil, "polygon": s.Polygon != nil, "species": s.Species != "", "mix": s.Mix != nil,
		"age": s.Age != 0, "form": s.Form != "", "spacing": s.Spacing != nil, "per_ha": s.PerHa != 0, "azimuth": s.Azimuth != 0,
		"min_dbh": s.MinDBH != 0, "ids": s.IDs != nil, "basal_area_percent": s.BasalAreaPercent != 0, "stems_percent": s.StemsPercent != 0,
		"leave_per_ha": s.LeavePerHa != 0, "row_interval": s.RowInterval != 0, "crop_per_ha": s.CropPerHa != 0, "target_dbh": s.TargetDBH != 0,
		"centre": s.Centre != nil, "radius": s.Radius != 0, "count": s.Count != 0, "width": s.Width != 0, "interval": s.Interval != 0,
		"height": s.Height != 0, "branches": len(s.Branches) > 0, "nitrogen": s.Nitrogen != 0, "lasts": s.Lasts != 0,
	}
}
