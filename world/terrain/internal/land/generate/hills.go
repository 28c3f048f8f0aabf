package main

import (
	"math"

	"standwalk/internal/noise"
)

// hills returns 3.584 km in cells of 8 m, within 16 km at 32 m.
func hills() []*grid {
	rim := func(x, y float64) float64 { return noise.Step(2000, 7000, math.Hypot(x, y)) }
	base := func(y float64) float64 { return 200 + 0.006*y }
	// The main valleys follow the lines where this noise is zero, so they join up.
	upland := func(x, y float64) float64 { return math.Abs(bumps(23, x, y, 1900, 2)) }
	design := func(x, y float64) float64 { return base(y) + 120*upland(x, y) + 12*bumps(24, x, y, 300, 2) }
	e := erosion{
		steepness: func(x, y float64) float64 { return 0.3 + 0.35*rim(x, y) },
		floor:     func(x, y float64) (float64, bool) { return base(y), upland(x, y) < 0.03 },
	}
	first := e.run(newGrid(256, 64, design), stage{rounds: 50, rate: 0.4, creep: 0.04})
	wide := e.run(newGrid(512, 32, first.at), stage{rounds: 16, rate: 0.2, creep: 0.12, keep: 320})
	half := e.run(newGrid(224, 16, wide.at), stage{rounds: 16, rate: 0.15, creep: 0.3, keep: 160})
	fine := e.run(newGrid(448, 8, half.at), stage{rounds: 8, rate: 0.08, creep: 0.4, keep: 64})
	fine.blur(1) // rounds the foot of the slopes
	fine.meet(wide, 200)
	return []*grid{fine, wide}
}
