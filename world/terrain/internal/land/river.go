package land

import (
	"math"

	"standwalk/internal/noise"
)

// The valley's river flows from north to south, so all of it is a function of y.
const (
	// RiverReach is how far north and south of the origin the river is carved, in m.
	RiverReach = 3150
	// homeReach is the stretch where the bundled stands are laid out against a plain sine.
	homeReach = 400
)

// WaterLevel is the height of the river's surface.
func WaterLevel(y float64) float64 { return 100 + 0.002*y }

// ValleyAxis is the x of the line that the river winds about. Its bends make
// spurs overlap in the view along the valley.
func ValleyAxis(y float64) float64 {
	past := math.Abs(y) - homeReach
	swing := 300*math.Sin(past/480) - 520*math.Sin(past/1500)*noise.Step(600, 2000, past)
	return -math.Copysign(1, y) * noise.Step(0, 650, past) * swing
}

// RiverX is the x of the river's centre.
func RiverX(y float64) float64 {
	free := noise.Step(homeReach, homeReach+400, math.Abs(y))
	amplitude := 70 + free*(12+25*math.Sin(y/370))
	return ValleyAxis(y) + amplitude*math.Sin(y/110+0.7*free*math.Sin(y/290))
}

// Water returns the river's level within about 50 m of its centre.
func Water(x, y float64) (level float64, ok bool) {
	const reach = 52
	if math.Abs(y) > RiverReach || math.Abs(x) > 1000 {
		return 0, false
	}
	centre := RiverX(y)
	if off := math.Abs(x - centre); off > reach && (off > 3*reach || off > reach*math.Hypot(1, RiverX(y+1)-centre)) {
		return 0, false
	}
	return WaterLevel(y), true
}
