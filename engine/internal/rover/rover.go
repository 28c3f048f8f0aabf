// Package rover moves the eye through the forest, on foot or in flight.
package rover

import (
	"math"

	"standwalk/world"
)

const (
	walkSpeed = 2.6 // m/s: brisk, since a screen makes true walking pace feel slow
	flySpeed  = 7   // m/s beside the ground; it grows with height
	hurry     = 3.5
	girth     = 0.35 // m that the eye keeps from bark
	lowest    = 0.5  // m above the ground, in flight
	ceiling   = 6000 // m above the ground
	steepest  = 89   // degrees of pitch

	// Nothing thinner than this stops a walker, who would push it aside.
	saplingRadius = 0.015
	widestStem    = 3 // m of radius
	longestStride = girth / 2
	response      = 0.09 // s for speed to come within 1/e of what is asked
	landing       = 0.3  // s, likewise, for a flyer to come down to eye height
)

// Land is what the rover moves on and around.
type Land interface {
	Ground(x, y float64) float64
	Stems(x, y, radius float64, visit func(world.Stem))
}

// Wish is what the user asks of one step. Forward, Right and Up run from -1 to 1.
type Wish struct {
	Forward, Right, Up float64
	Hurry              bool
}

// Rover is an eye with momentum.
type Rover struct {
	Camera world.Camera
	Flying bool

	land       Land
	vx, vy, vz float64
	above      float64 // a walker's height over the ground, which settles at eye height
	near       []world.Stem
	collect    func(world.Stem) // made once, so that a step allocates nothing
}

// New returns a rover at a camera.
func New(land Land, cam world.Camera) *Rover {
	r := &Rover{land: land}
	r.collect = func(s world.Stem) { r.near = append(r.near, s) }
	r.Jump(cam)
	return r
}

// Jump puts the rover at a camera: on foot if that is near eye height.
func (r *Rover) Jump(cam world.Camera) {
	r.Camera, r.vx, r.vy, r.vz = cam, 0, 0, 0
	r.above = cam.Z - r.land.Ground(cam.X, cam.Y)
	r.Flying = r.above > world.EyeHeight+1
}

// Turn looks right and up by angles in degrees.
func (r *Rover) Turn(right, up float64) {
	if right != 0 || up != 0 {
		r.Camera.Yaw = math.Mod(math.Mod(r.Camera.Yaw+right, 360)+360, 360)
		r.Camera.Pitch = min(max(r.Camera.Pitch+up, -steepest), steepest)
	}
}

// Step moves on by some seconds. A rover that is asked nothing comes to a
// complete stop, so that the picture can refine.
func (r *Rover) Step(w Wish, seconds float64) {
	r.accelerate(w, seconds)
	c := &r.Camera
	// Short strides cannot tunnel through a stem. Above the trees one is enough.
	strides := 1.0
	if r.above < 120 {
		strides = max(1, math.Ceil(math.Hypot(r.vx, r.vy)*seconds/longestStride))
	}
	r.near = r.near[:0]
	if r.above < 120 {
		r.land.Stems(c.X, c.Y, strides*longestStride+girth+widestStem, r.collect)
	}
	for range int(strides) {
		c.X += r.vx * seconds / strides
		c.Y += r.vy * seconds / strides
		r.keepClear()
	}

	ground := r.land.Ground(c.X, c.Y)
	if r.Flying {
		c.Z = min(max(c.Z+r.vz*seconds, ground+lowest), ground+ceiling)
		r.above = c.Z - ground
		return
	}
	r.above = approach(r.above, world.EyeHeight, seconds/landing, 0.005)
	c.Z = ground + r.above
}

func (r *Rover) accelerate(w Wish, seconds float64) {
	speed, climb, level := walkSpeed, 0.0, 1.0
	if r.Flying {
		speed = flySpeed + 0.6*r.above
		climb, level = math.Sincos(r.Camera.Pitch * math.Pi / 180)
	} else {
		w.Up = 0
	}
	if w.Hurry {
		speed *= hurry
	}
	speed /= max(1, math.Hypot(w.Forward, w.Right))
	east, north := math.Sincos(r.Camera.Yaw * math.Pi / 180)
	ahead := w.Forward * level
	r.vx = approach(r.vx, speed*(ahead*east+w.Right*north), seconds/response, 0.03)
	r.vy = approach(r.vy, speed*(ahead*north-w.Right*east), seconds/response, 0.03)
	r.vz = approach(r.vz, speed*(w.Forward*climb+w.Up), seconds/response, 0.03)
}

// approach moves a value exponentially toward a goal, and onto it when close.
func approach(value, goal, rate, snap float64) float64 {
	if math.Abs(value-goal) < snap {
		return goal
	}
	return goal + (value-goal)*math.Exp(-rate)
}

// keepClear pushes the eye out of the stems, which makes it slide round them.
// A push from one stem can lead into the next, so it looks a few times.
func (r *Rover) keepClear() {
	c := &r.Camera
	for range 4 {
		pushed := false
		for _, s := range r.near {
			if s.Radius < saplingRadius || r.Flying && r.above > float64(s.Height) {
				continue
			}
			dx, dy, reach := c.X-s.X, c.Y-s.Y, float64(s.Radius)+girth
			distance := math.Hypot(dx, dy)
			if distance > reach-1e-4 {
				continue
			}
			if distance < 1e-6 {
				dx, dy, distance = 1, 0, 1
			}
			c.X, c.Y, pushed = s.X+dx*reach/distance, s.Y+dy*reach/distance, true
		}
		if !pushed {
			return
		}
	}
}
