package sim

import "math"

// Figures describe the living trees of a stand, seedlings included, and what
// the year did to them.
type Figures struct {
	Stems      int
	StemsPerHa float64
	MeanDBH    float64 // cm
	QMD        float64 // cm, the quadratic mean DBH
	MeanHeight float64 // m
	TopHeight  float64 // m, the mean height of the 100 thickest trees a hectare
	BasalArea  float64 // m²/ha
	Volume     float64 // m³/ha of stems
	Carbon     float64 // t/ha in stems
	Changes

	Illustrative bool // some tree grows by illustrative coefficients
	Extrapolated bool // some tree is outside a fitted range

	density float64 // hundreds of stems a hectare of saplingDBH and over
}

// Changes are what happened in one year. Last year's Volume + Growth + New is
// this year's Volume + Removed + Dead, and stems balance likewise.
type Changes struct {
	NewStems, RemovedStems, DeadStems int
	Growth, New, Removed, Dead        float64 // m³/ha
	RemovedCarbon                     float64 // t/ha
}

// Add sums the changes of years or stands. Those per hectare are multiplied by scale.
func (c *Changes) Add(o *Changes, scale float64) {
	c.NewStems += o.NewStems
	c.RemovedStems += o.RemovedStems
	c.DeadStems += o.DeadStems
	c.Growth += o.Growth * scale
	c.New += o.New * scale
	c.Removed += o.Removed * scale
	c.Dead += o.Dead * scale
	c.RemovedCarbon += o.RemovedCarbon * scale
}

// tally is sums over living trees.
type tally struct {
	stems, grown                           int
	dbh, basalArea, height, volume, carbon float64
}

func (a *tally) add(b *tally) {
	a.stems += b.stems
	a.grown += b.grown
	a.dbh += b.dbh
	a.basalArea += b.basalArea
	a.height += b.height
	a.volume += b.volume
	a.carbon += b.carbon
}

func (f *Figures) set(t *tally, ha float64) {
	if f.Stems = t.stems; t.stems == 0 {
		return
	}
	n := float64(t.stems)
	f.StemsPerHa, f.density = n/ha, float64(t.grown)/ha/100
	f.MeanDBH, f.QMD, f.MeanHeight = t.dbh/n, math.Sqrt(t.basalArea/n*4e4/math.Pi), t.height/n
	f.BasalArea, f.Volume, f.Carbon = t.basalArea/ha, t.volume/ha, t.carbon/ha
}

// area is that of all stands, in ha.
func (s *Simulation) area() float64 {
	total := 0.0
	for i := range s.Stands {
		total += s.Stands[i].Area
	}
	return total
}

// carbonPerM3 is in tonnes.
func (k *kind) carbonPerM3() float64 { return k.Carbon.Density * k.Carbon.Fraction }

// measure sets the figures of the standing trees.
func (snap *Snapshot) measure() {
	s := snap.sim
	chunks := make([][]tally, chunksOf(len(snap.Trees)))
	s.inChunks(len(snap.Trees), func(chunk, from, to int) {
		chunks[chunk] = make([]tally, len(s.Stands))
		for i := from; i < to; i++ {
			if t := &snap.Trees[i]; t.Status == Alive {
				volume := s.Volume(t)
				one := tally{1, 0, float64(t.DBH), t.BasalArea(), float64(t.Height), volume, volume * s.kinds[t.Species].carbonPerM3()}
				if t.DBH >= saplingDBH {
					one.grown = 1
				}
				chunks[chunk][t.Stand].add(&one)
			}
		}
	})
	var all tally
	for i := range s.Stands {
		var sum tally
		for _, byStand := range chunks {
			sum.add(&byStand[i])
		}
		snap.Stands[i].set(&sum, s.Stands[i].Area)
		all.add(&sum)
	}
	snap.measureTopHeights()

	area, stocked := s.area(), 0.0
	snap.Total.set(&all, area)
	for i := range snap.Stands {
		f, ha := &snap.Stands[i], s.Stands[i].Area
		snap.Total.Add(&f.Changes, ha/area)
		if f.Stems > 0 {
			stocked += ha
			snap.Total.TopHeight += (f.TopHeight - snap.Total.TopHeight) * ha / stocked
		}
	}
	snap.judge()
}
