// Package model turns a species' coefficients into the growth and the risk of
// one tree. It knows nothing of where trees stand.
package model

import (
	"math"

	"standwalk/config"
)

const (
	// BreastHeight is where DBH is measured, in m.
	BreastHeight = 1.3
	// Reineke is the slope of the self-thinning line (Reineke 1933).
	Reineke = 1.605
	// Reach is how far competitors are sought whatever their crowns, in m.
	Reach = 8.0
	// Rivals is the number of nearest competitors that count.
	Rivals = 8

	seedlingHeight = 0.25
	oldest         = 1500 // years that the tables cover
)

// Model is a species made ready to grow. It is safe for concurrent use.
type Model struct {
	*config.Growth
	dbhAge, heightAge, referenceLoad table // by age
	heightDBH, crownDBH, increment   table // by DBH
	volumeDBH, stocking              table
	volumeHeight                     table
}

// Size is the measures that growth changes directly.
type Size struct{ DBH, Height, CrownWidth float64 }

// New tabulates a species' equations.
func New(g *config.Growth) *Model {
	m := &Model{Growth: g}
	byAge := func(f func(float64) float64) table { return tabulate(0.5, oldest, f) }
	byDBH := func(f func(float64) float64) table { return tabulate(0.1, max(g.Limits.DBH, 200), f) }
	m.dbhAge = keepGrowing(byAge(continued(g.DBHAge, 0, g.Limits.DBH)).rising(), g.Limits.LeastIncrement)
	if g.HeightAge != nil {
		m.heightAge = byAge(continued(g.HeightAge, 0, g.Limits.Height)).rising()
	}
	if g.HeightDBH != nil {
		m.heightDBH = byDBH(continued(g.HeightDBH, BreastHeight, g.Limits.Height)).rising()
	} else {
		m.heightDBH = byDBH(func(d float64) float64 {
			return max(m.heightAge.at(m.dbhAge.inverse(d)), BreastHeight+0.1*min(d, 2))
		})
	}
	m.crownDBH = byDBH(continued(g.CrownDBH, 0.2, g.Limits.CrownWidth)).rising()
	m.stocking = byDBH(func(d float64) float64 { return math.Pow(d/25, Reineke) })
	m.volumeDBH = tabulate(0.1, 600, func(d float64) float64 { return g.Volume.A * math.Pow(d, g.Volume.B) })
	m.volumeHeight = tabulate(0.1, 130, func(h float64) float64 { return math.Pow(h, g.Volume.C) })
	if g.Increment != nil {
		m.increment = byDBH(func(d float64) float64 { return g.Increment.Intercept + g.Increment.LogDBH*math.Log10(max(d, 1)) })
	}
	m.referenceLoad = tabulate(1, oldest, func(age float64) float64 {
		return m.evenLoad(g.Competition.ReferencePerHa, m.dbhAge.at(age))
	})
	return m
}

// StemVolume is in m³.
func (m *Model) StemVolume(dbh, height float64) float64 {
	return m.volumeDBH.at(dbh) * m.volumeHeight.at(height)
}

// Stocking is what one stem adds to Reineke's stand density index.
func (m *Model) Stocking(dbh float64) float64 { return m.stocking.at(dbh) }

// HeightOf estimates a missing height.
func (m *Model) HeightOf(dbh float64) float64 { return m.heightDBH.at(dbh) }

// DBHOf estimates a missing DBH.
func (m *Model) DBHOf(height float64) float64 {
	if height < BreastHeight {
		return 0
	}
	// Where the curve has levelled off, height says nothing more of DBH.
	return max(m.heightDBH.inverse(min(height, 0.95*m.heightDBH.at(m.Limits.DBH))), 0.2)
}

// CrownWidthOf estimates a missing crown width.
func (m *Model) CrownWidthOf(dbh, height float64) float64 {
	return max(m.crownDBH.at(dbh), 0.6*min(height, 1.5))
}

// AgeOf estimates a missing age.
func (m *Model) AgeOf(dbh, height float64) float64 {
	if dbh == 0 && m.HeightAge != nil {
		return max(m.heightAge.inverse(height), 1)
	}
	return max(m.dbhAge.inverse(dbh), 1)
}

// CrownRatio is the share of its height that a crown keeps under a load.
func (m *Model) CrownRatio(load float64) float64 {
	c := &m.Crown
	x := load / c.Halfway
	return c.CrowdedRatio + (c.OpenRatio-c.CrowdedRatio)/(1+x*x)
}

// Load is the competition that slows a tree and lifts its crown. Hegyi's index
// is the same among saplings as among giants at one spacing, so it is scaled by
// how full the stand is around the tree.
func Load(competition, crowding float64) float64 { return competition * math.Sqrt(crowding) }

// ReferenceLoad is the load on a tree of an age in the reference stand.
func (m *Model) ReferenceLoad(age float64) float64 { return m.referenceLoad.at(min(age, oldest)) }

// evenLoad is the load in an even stand of equal trees, which has thinned
// itself if it had to.
func (m *Model) evenLoad(perHa, dbh float64) float64 {
	const selfThinned = 0.85
	dbh = max(dbh, 1)
	perHa = min(perHa, selfThinned*m.Competition.MaxSDI/m.Stocking(dbh))
	density := perHa / 1e4
	// Neighbours are spread over a ring, from the tree's own share of the ground outwards.
	inner := math.Sqrt(1 / (math.Pi * density))
	outer := min(inner*math.Sqrt(Rivals+1), max(Reach, m.crownDBH.at(dbh)))
	return Load(2*math.Pi*density*max(outer-inner, 0), perHa*m.Stocking(dbh)/m.Competition.MaxSDI)
}

// Typical is the mean size at an age in an even stand of perHa stems.
func (m *Model) Typical(age, perHa, site float64) Size {
	var s Size
	for a := 0.0; a < age; a++ {
		next, pace := min(a+1, age), 1.0
		if perHa != m.Competition.ReferencePerHa || site != 1 {
			pace = m.pace(a, m.evenLoad(perHa, s.DBH))
		}
		s.DBH += (m.dbhAge.at(next) - m.dbhAge.at(a)) * pace * site * headroom(s.DBH, m.Limits.DBH)
		if m.HeightAge != nil {
			s.Height += (m.heightAge.at(next) - m.heightAge.at(a)) * heightPace(pace) * site * headroom(s.Height, m.Limits.Height)
		}
	}
	if m.HeightAge == nil {
		s.Height = min(m.HeightOf(s.DBH), sproutRate*2*age)
	}
	return m.Sized(s.DBH, s.Height)
}

// Sized completes a size, and keeps a tree below breast height from having a DBH.
func (m *Model) Sized(dbh, height float64) Size {
	if height < BreastHeight {
		dbh, height = 0, max(height, seedlingHeight)
	}
	return Size{dbh, height, m.CrownWidthOf(dbh, height)}
}

// Seedling is the size of a tree that has just sown itself.
func (m *Model) Seedling() Size { return m.Sized(0, seedlingHeight) }
