package model

import "math"

// sproutRate is the yearly height growth of a seedling whose species has no curve for it, in m.
const sproutRate = 0.5

// Setting is all that decides a tree's year, apart from its size.
type Setting struct {
	Age         float64
	Competition float64 // Hegyi's index
	Crowding    float64 // the stand density index around the tree, over the species' limit
	Overtopping float64 // its competitors' mean DBH over its own
	Density     float64 // its stand's hundreds of stems a hectare of 5 cm and over
	Site        float64 // site quality and fertiliser; 1 is ordinary
	Vigour      float64 // the tree's own; 1 is ordinary
	Ceiling     float64 // the height that it can reach
}

// Grow returns a tree's size a year later. It adds to what was measured, so a
// tree keeps its distance from the curves and never jumps onto them.
func (m *Model) Grow(s Size, in *Setting) Size {
	pace := m.pace(in.Age, Load(in.Competition, in.Crowding))
	next := s
	switch {
	case s.DBH == 0: // a seedling only grows taller
	case m.Increment != nil:
		next.DBH += m.regression(s.DBH, in) * in.Site
	default:
		potential := m.dbhAge.at(in.Age+1) - m.dbhAge.at(in.Age)
		next.DBH += potential * pace * in.Site * in.Vigour * headroom(s.DBH, m.Limits.DBH)
	}

	switch {
	case m.HeightAge != nil:
		next.Height += m.rise(s, next.DBH, pace, in) * headroom(s.Height, in.Ceiling)
	case s.DBH == 0:
		next.Height += sproutRate * heightPace(pace) * in.Site
	default:
		next.Height += m.HeightOf(next.DBH) - m.HeightOf(s.DBH)
	}
	next.Height = min(next.Height, max(in.Ceiling, s.Height))

	if s.DBH == 0 && next.Height >= BreastHeight {
		next.DBH = m.DBHOf(next.Height)
	}
	next.CrownWidth += m.CrownWidthOf(next.DBH, next.Height) - m.CrownWidthOf(s.DBH, s.Height)
	next.CrownWidth = min(next.CrownWidth, max(m.Limits.CrownWidth, s.CrownWidth))
	return next
}

// rise is a year's height growth along the curve by age.
func (m *Model) rise(s Size, nextDBH, pace float64, in *Setting) float64 {
	onCurve := m.heightAge.at(in.Age)
	rise := (m.heightAge.at(in.Age+1) - onCurve) * heightPace(pace) * in.Site * HeightVigour(in.Vigour)
	if s.DBH == 0 || s.Height > 0.8*onCurve*in.Site {
		return rise
	}
	// A tree that spent its youth in the shade still grows taller as it grows
	// thicker, but one that is short for its girth stays so: a yew among firs.
	usual := m.HeightOf(s.DBH)
	return max(rise, m.HeightOf(nextDBH)-usual) * min(s.Height/(0.7*usual*in.Site), 1)
}

// regression is the increment equation, as it is written inside its range of DBH.
func (m *Model) regression(dbh float64, in *Setting) float64 {
	k, competition, fade := m.Increment, in.Competition, headroom(dbh, m.Limits.DBH)
	if r := k.DBHRange; r != nil && dbh < r[0] {
		// The index grows without bound as a tree gets thinner, so it is taken as for the thinnest tree fitted.
		competition *= max(dbh, 1) / max(r[0], 1)
	} else if r != nil {
		beyond := min(max(dbh-r[1], 0)/max(m.Limits.DBH-r[1], 1), 1)
		fade = (1 - beyond) * (1 - beyond) * (1 + 2*beyond) / (1 + 4*beyond*beyond)
	}
	density := in.Density
	if r := k.PerHaRange; r != nil && density > r[1]/50 {
		// A straight line would stop all growth in a thicket, so past twice the densest stand fitted the term levels off.
		joint := r[1] / 50
		density = joint * (2 - joint/density)
	}
	return max(m.increment.at(dbh)+k.Competition*competition+k.Density*density, 0) * fade
}

// pace is growth under a load, relative to that in the reference stand.
func (m *Model) pace(age, load float64) float64 {
	k := m.Competition.Sensitivity
	reference := m.ReferenceLoad(age)
	return (1 + k*reference*math.Sqrt(reference)) / (1 + k*load*math.Sqrt(load))
}

// heightPace spares height growth until competition has cut that of DBH to 40 %.
func heightPace(pace float64) float64 { return min(pace/0.4, 1) }

// HeightVigour is the effect of vigour on height, which varies less than DBH.
func HeightVigour(vigour float64) float64 { return 1 + 0.45*(vigour-1) }

// headroom fades growth over the last tenth of the way to a limit.
func headroom(size, limit float64) float64 { return min(max((limit-size)/(0.1*limit), 0), 1) }

// Risk is the probability that a tree dies in a year in which its DBH would grow by increment.
func (m *Model) Risk(dbh, increment float64, in *Setting) float64 {
	d := &m.Death
	risk := d.Rate
	if in.Age >= d.OldAge {
		risk += d.OldRate
	}
	if in.Competition > d.Competition {
		// Without an increment equation the index alone would kill seedlings planted close, long before they touch.
		if m.Increment != nil || in.Crowding > 0.1 {
			risk += d.CompetitionRate
		}
	}
	const onset = 0.6
	if spared := dbh <= d.SparedDBH && 100*in.Density < d.SparedPerHa; in.Crowding > onset && !spared {
		// At a crowding of 1, stems are lost as fast as keeps the stand on Reineke's line, the overtopped first.
		excess := min((in.Crowding-onset)/(1-onset), 2)
		overtopping := min(in.Overtopping, 1.4)
		risk += excess * excess * overtopping * overtopping * overtopping * (Reineke*increment/max(dbh, 8) + 0.002)
	}
	return min(risk, max(d.Rate+d.OldRate+d.CompetitionRate, 0.5))
}
