package film

import "standwalk/world"

const (
	recorderStep = 0.3 // s between the keys of a recorded walk; the spline smooths a hand's tremor away
	jumpDistance = 25  // m
	jumpSpeed    = 600 // m/s: only a jump to another stand is both so far and so fast
)

// Recorder turns a walk into a path. Its zero value is ready for use.
type Recorder struct {
	path      Path
	start     float64
	last, key moment // the latest moment added, and the latest made a key
}

type moment struct {
	time, year float64
	camera     world.Camera
	plan       string
}

// Add notes what the window shows. Call it every frame, with a time in seconds
// on any clock, and a year that has a fraction while the trees are growing.
func (r *Recorder) Add(seconds float64, cam world.Camera, year float64, plan string) {
	if len(r.path.Keys) == 0 {
		r.start = seconds
		r.last = moment{0, year, cam, plan}
		r.keep(r.last, false)
		return
	}
	now := moment{rounded(seconds - r.start), year, cam, plan}
	if now.time <= r.last.time || now.time > MaxSeconds {
		return
	}
	moved := vec{cam.X - r.last.camera.X, cam.Y - r.last.camera.Y, cam.Z - r.last.camera.Z}.Len()
	switch {
	case moved > jumpDistance && moved > jumpSpeed*min(now.time-r.last.time, 0.1):
		r.flush()
		r.keep(now, true)
	case now.time >= r.key.time+recorderStep:
		r.keep(now, false)
	}
	r.last = now
}

// Path returns the walk so far.
func (r *Recorder) Path() *Path {
	r.flush()
	return &Path{Keys: append([]Key(nil), r.path.Keys...)}
}

func (r *Recorder) flush() {
	if r.last.time > r.key.time {
		r.keep(r.last, false)
	}
}

func (r *Recorder) keep(m moment, cut bool) {
	plan := m.plan
	if len(r.path.Keys) > 0 && plan == r.key.plan {
		plan = ""
	}
	r.path.Add(m.camera, m.year, plan)
	key := &r.path.Keys[len(r.path.Keys)-1]
	key.Time, key.Cut = new(m.time), cut
	r.key = m
}
