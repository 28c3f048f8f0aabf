package film

import (
	"math"
	"slices"

	"standwalk/world"
)

const (
	walkingPace = 1.6     // m/s
	holdSeconds = 3.0     // spent between two keys at one place
	turningPace = 40      // degrees a second, at most, where the pace is ours to choose
	longestTake = 100_000 // m
	lookAhead   = 6       // m along the rail, for a key without a target
)

// take is a stretch of film without a cut.
type take struct {
	first                     int // the index in the path of keys[0]
	keys                      []mark
	rail                      *rail
	distance, yaw, pitch, fov curve
}

// mark is where the camera looks at a key frame.
type mark struct {
	yaw, pitch, fov float64
	// locked says that the next key has the same target, which the camera
	// keeps in the middle of the picture on the way there.
	locked bool
	target vec
}

func newTake(set Set, p *Path, from, to int) (*take, error) {
	keys := p.Keys
	place := func(p []float64, height float64) vec {
		if len(p) == 3 {
			return vec(p)
		}
		if height == 0 {
			height = eyeHeight
		}
		return vec{p[0], p[1], set.Ground(p[0], p[1]) + height}
	}
	positions, length := make([]vec, to-from), 0.0
	for i, key := range keys[from:to] {
		positions[i] = place(key.Position, key.Height)
		if length += positions[i].Sub(positions[max(i-1, 0)]).Len(); length > longestTake {
			return nil, p.errorf(from+i, "position", "the camera has gone %.0f km without a cut, and the limit is %d: check the position", length/1000, longestTake/1000)
		}
	}
	t := &take{first: from, rail: newRail(set, positions, length)}
	var m mark
	for _, key := range keys[:from] {
		if key.FOV != 0 {
			m.fov = key.FOV
		}
	}
	for i, key := range keys[from:to] {
		yaw, pitch := m.yaw, m.pitch
		along := t.rail.distance(i)
		if key.Target != nil {
			m.target = place(key.Target, 0)
			m.locked = from+i+1 < to && slices.Equal(key.Target, keys[from+i+1].Target)
			eye := positions[i]
			if m.locked || i > 0 && t.keys[i-1].locked {
				eye = t.rail.at(along)
			}
			yaw, pitch = aim(eye, m.target)
		} else if behind, ahead := t.rail.at(along-lookAhead/2), t.rail.at(along+lookAhead); behind != ahead {
			yaw, pitch = aim(behind, ahead)
		}
		m.locked = m.locked && key.Target != nil
		m.yaw, m.pitch = m.yaw+math.Remainder(yaw-m.yaw, 360), pitch
		if key.FOV != 0 {
			m.fov = key.FOV
		} else if m.fov == 0 {
			m.fov = defaultFOV
		}
		t.keys = append(t.keys, m)
	}
	return t, nil
}

// durations returns the seconds in which each key is reached at one even pace:
// a walk on the ground, and faster the higher the take flies.
func (t *take) durations(set Set) []float64 {
	var slowness float64
	for i := range t.keys {
		p := t.rail.at(t.rail.distance(i))
		slowness += 1 / (walkingPace + 0.2*max(p[2]-set.Ground(p[0], p[1])-eyeHeight, 0))
	}
	slowness /= float64(len(t.keys))
	seconds := make([]float64, len(t.keys))
	for i := 1; i < len(t.keys); i++ {
		length := t.rail.distance(i) - t.rail.distance(i-1)
		seconds[i] = length * slowness
		if length < 1 {
			seconds[i] = max(holdSeconds, math.Abs(t.keys[i].yaw-t.keys[i-1].yaw)/turningPace)
		}
	}
	return seconds
}

func (t *take) setTimes(times []float64) {
	for i, m := range t.keys {
		t.distance.add(times[i], t.rail.distance(i))
		t.yaw.add(times[i], m.yaw)
		t.pitch.add(times[i], m.pitch)
		t.fov.add(times[i], m.fov)
	}
}

func (t *take) camera(seconds float64) world.Camera {
	eye := t.rail.at(t.distance.smooth(seconds))
	yaw, pitch := t.yaw.smooth(seconds), t.pitch.smooth(seconds)
	if i, _ := t.distance.span(seconds); t.keys[i].locked {
		yaw, pitch = aim(eye, t.keys[i].target)
	}
	return world.Camera{X: eye[0], Y: eye[1], Z: eye[2], Yaw: math.Mod(math.Mod(yaw, 360)+360, 360), Pitch: pitch, FOV: t.fov.smooth(seconds)}
}
