package film

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Camera is a position in metres and a direction in degrees.
type Camera struct{ X, Y, Z, Yaw, Pitch, FOV float64 }

// Stem is a standing tree.
type Stem struct{ X, Y, Radius, Height, CrownBase, CrownRadius float64 }

// Set is the place where a film is shot.
type Set struct {
	// Ground gives the height of the land or the water.
	Ground func(x, y float64) float64
	// Stems visits every tree that stands within radius at some time in the film.
	Stems func(x, y, radius float64, visit func(Stem))
	// Start is a good view from the ground, near which the presets stay.
	Start Camera
	// X, Y and Radius give the circle around what the film is about.
	X, Y, Radius float64
	// Contains tells the subject's ground from what surrounds it. If it is
	// nil, the circle does.
	Contains func(x, y float64) bool
}

func (s Set) contains(x, y float64) bool {
	if s.Contains != nil {
		return s.Contains(x, y)
	}
	return math.Hypot(x-s.X, y-s.Y) < s.Radius
}

const (
	eyeHeight  = 1.7 // m
	defaultFOV = 55  // degrees
)

type vec = mgl64.Vec3

// aim returns the yaw and pitch, in degrees, of the line from eye to target.
func aim(eye, target vec) (yaw, pitch float64) {
	d := target.Sub(eye)
	return mgl64.RadToDeg(math.Atan2(d[0], d[1])), mgl64.RadToDeg(math.Atan2(d[2], math.Hypot(d[0], d[1])))
}

// direction is the unit vector of a yaw and a pitch in degrees.
func direction(yaw, pitch float64) vec {
	sy, cy := math.Sincos(mgl64.DegToRad(yaw))
	sp, cp := math.Sincos(mgl64.DegToRad(pitch))
	return vec{sy * cp, cy * cp, sp}
}

func lerp(a, b, u float64) float64 { return a + (b-a)*u }
