package film

import (
	"flag"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"

	"standwalk/world"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "40")
	os.Exit(m.Run())
}

func lay(t rapid.TB, set Set, keys ...Key) *Track {
	t.Helper()
	track, err := (&Path{Keys: keys}).Track(set)
	if err != nil {
		t.Fatal(err)
	}
	return track
}

func at(x, y float64, z ...float64) []float64 { return append([]float64{ox + x, oy + y}, z...) }

func TestUnevenKeysArePassedSmoothlyAtAnEvenPace(t *testing.T) {
	keys := []Key{{Position: at(0, 0, 400)}, {Position: at(8, 1, 400)}, {Position: at(90, 40, 420)}, {Position: at(100, 60, 415)}, {Position: at(20, 150, 390), Time: new(20.0)}}
	track := lay(t, wood{}.set(), keys...)
	const dt = 1.0 / 60
	slowest, fastest, sharpest := math.Inf(1), 0.0, 0.0
	missed := []float64{1, 1, 1, 1, 1}
	for s := dt; s < 20-dt; s += dt {
		a, b, c := position(track.At(s-dt).Camera), position(track.At(s).Camera), position(track.At(s+dt).Camera)
		before, after := b.Sub(a), c.Sub(b)
		slowest, fastest = min(slowest, after.Len()), max(fastest, after.Len())
		sharpest = max(sharpest, after.Normalize().Sub(before.Normalize()).Len())
		for i, k := range keys {
			missed[i] = min(missed[i], b.Sub(vec(k.Position)).Len())
		}
	}
	if fastest > 1.01*slowest || sharpest > 0.03 {
		t.Errorf("steps of %.3f to %.3f m, and a corner of %.3f radians", slowest, fastest, sharpest)
	}
	for i, d := range missed {
		if d > 0.5 {
			t.Errorf("key %d is missed by %.2f m", i+1, d)
		}
	}
}

func TestNoPathEntersGroundOrStems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := wood{relief: rapid.Float64Range(0, 8).Draw(t, "relief")}.scatter(rapid.Uint64().Draw(t, "seed"), 50,
			rapid.Float64Range(200, 2000).Draw(t, "density"), world.Stem{Radius: rapid.Float64Range(0.05, 0.5).Draw(t, "radius"), Height: 25})
		var keys []Key
		for range rapid.IntRange(1, 4).Draw(t, "keys") {
			// From the middle of one stem to the middle of another, above or below the ground.
			stem := rapid.SampledFrom(w.trees).Draw(t, "stem")
			keys = append(keys, Key{Position: []float64{stem.X, stem.Y, w.ground(stem.X, stem.Y) + rapid.Float64Range(-3, 12).Draw(t, "height")}})
		}
		if ground, bark, _ := w.clearances(lay(t, w.set(), keys...)); ground < 0.45 || bark < 0.25 {
			t.Errorf("came within %.2f m of the ground and %.2f m of a stem", ground, bark)
		}
	})
}

func TestASwerveIsGentle(t *testing.T) {
	w := wood{trees: []world.Stem{{X: ox, Y: oy, Radius: 0.4, Height: 30}}}
	track := lay(t, w.set(), Key{Position: at(0, -15)}, Key{Position: at(0, 15)})
	const dt = 0.2
	for s := dt; s < track.Seconds()-dt; s += dt / 4 {
		a, b, c := position(track.At(s-dt).Camera), position(track.At(s).Camera), position(track.At(s+dt).Camera)
		if push := a.Add(c).Sub(b.Mul(2)).Len() / (dt * dt); push > 2 {
			t.Fatalf("%.1f m/s2 at %.1f s", push, s)
		}
	}
	if _, bark, _ := w.clearances(track); bark < 0.6 {
		t.Errorf("passed %.2f m from a lone stem", bark)
	}
}

func TestAWalkFollowsTheGround(t *testing.T) {
	w := wood{relief: 6}
	track := lay(t, w.set(), Key{Position: at(-60, -40)}, Key{Position: at(60, 50)})
	for s := 0.0; s < track.Seconds(); s++ {
		if c := track.At(s).Camera; math.Abs(c.Z-w.ground(c.X, c.Y)-eyeHeight) > 0.05 {
			t.Fatalf("%.2f m above the ground at %g s", c.Z-w.ground(c.X, c.Y), s)
		}
	}
}

func TestCameraTurnsTheShortWayAndKeepsASharedTarget(t *testing.T) {
	pan := lay(t, wood{}.set(), Key{Position: at(0, 0), Target: at(-1, 10)}, Key{Position: at(0, 0), Target: at(1, 10)})
	if c := pan.At(pan.Seconds() / 2).Camera; turn(c, world.Camera{}) > 0.01 || pan.Seconds() != holdSeconds {
		t.Errorf("halfway through a pan across north of %g s: %+v", pan.Seconds(), c)
	}
	target := at(10, 10, 360)
	pass := lay(t, wood{}.set(), Key{Position: at(-50, 0, 380), Target: target}, Key{Position: at(90, 0, 380), Target: target})
	c := pass.At(pass.Seconds() / 3).Camera
	if yaw, pitch := aim(position(c), vec(target)); turn(c, world.Camera{Yaw: yaw, Pitch: pitch}) > 0.01 {
		t.Errorf("looks at %.1f, %.1f; the target is at %.1f, %.1f", c.Yaw, c.Pitch, yaw, pitch)
	}
}

func TestRecordedWalkPlaysBack(t *testing.T) {
	w := wood{relief: 2}
	walked := func(s float64) world.Camera {
		// A curve, a rest from 4 to 6 s, and a jump to another stand at 8 s.
		along := 1.5 * (min(s, 4) + max(s-6, 0))
		c := world.Camera{X: ox + 10*math.Sin(along/10), Y: oy + 10*math.Cos(along/10), Yaw: 300 + 20*s, Pitch: -5}
		if s >= 8 {
			c.X += 300
		}
		c.Z = w.ground(c.X, c.Y) + eyeHeight
		return c
	}
	var r Recorder
	for frame := range 321 {
		s := float64(frame) / 32
		r.Add(1000+s, walked(s), s/2, map[bool]string{false: "none", true: "thin"}[s > 5])
	}
	name := t.TempDir() + "/walk.toml"
	if err := r.Path().Save(name); err != nil {
		t.Fatal(err)
	}
	p, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	track := lay(t, w.set(), p.Keys...)
	for s := 0.05; s < 10; s += 0.1 {
		shot := track.At(s)
		if off := position(shot.Camera).Sub(position(walked(s))).Len(); off > 0.15 || turn(shot.Camera, walked(s)) > 0.5 || math.Abs(shot.Year-s/2) > 0.01 {
			t.Fatalf("at %.2f s: %.2f m off, %+v", s, off, shot)
		}
	}
	if track.Seconds() != 10 || track.At(4).Plan != "none" || track.At(6).Plan != "thin" {
		t.Errorf("%g s, plans %q and %q", track.Seconds(), track.At(4).Plan, track.At(6).Plan)
	}
}
