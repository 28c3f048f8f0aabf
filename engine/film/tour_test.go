package film

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"standwalk/world"
)

func TestTourDescendsClearOfEverything(t *testing.T) {
	giant, sapling := world.Stem{Radius: 0.8, Height: 55, CrownBase: 25, CrownRadius: 6}, world.Stem{Radius: 0.08, Height: 9, CrownBase: 2.5, CrownRadius: 2}
	for _, c := range []struct {
		name    string
		wood    wood
		seconds float64
		cut     bool
		highest float64 // m above the ground at the end
	}{
		{"plantation", wood{relief: 1}.plant(60, 4, 4, world.Stem{Radius: 0.12, Height: 18, CrownBase: 6, CrownRadius: 2.4}), 20, false, 2.6},
		{"old growth on hills", wood{relief: 5}.scatter(1, 200, 90, giant).scatter(2, 200, 250, sapling), 20, false, 2.6},
		{"long tour of an orchard", wood{}.plant(80, 6, 4, world.Stem{Radius: 0.08, Height: 4, CrownBase: 0.7, CrownRadius: 1.7}), 45, false, 3.5},
		{"closed canopy", wood{}.plant(260, 5, 5, world.Stem{Radius: 0.2, Height: 25, CrownBase: 12, CrownRadius: 4}), 20, true, 2.6},
		{"thicket", wood{}.plant(150, 2.5, 2.5, world.Stem{Radius: 0.03, Height: 3.5, CrownBase: 0.2, CrownRadius: 1.4}), 20, false, 7},
		{"bare hills", wood{relief: 9}, 20, false, 2.6},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p := Tour(c.wood.set(), c.seconds)
			track := lay(t, c.wood.set(), p.Keys...)
			if cut := slices.ContainsFunc(p.Keys, func(k Key) bool { return k.Cut }); cut != c.cut || track.Seconds() != c.seconds {
				t.Errorf("cut: %v, %g s", cut, track.Seconds())
			}
			first, last := track.At(0).Camera, track.At(c.seconds).Camera
			if from, to := first.Z-c.wood.ground(first.X, first.Y), last.Z-c.wood.ground(last.X, last.Y); from < 25 || to > c.highest {
				t.Errorf("goes from %.1f to %.1f m above the ground", from, to)
			}
			if d := math.Hypot(last.X-ox, last.Y-oy); d > 45 {
				t.Errorf("ends %.0f m from the middle of the stand", d)
			}
			if ground, bark, leaves := c.wood.clearances(track); ground < 1 || bark < 0.6 || leaves < 0 {
				t.Errorf("clears the ground by %.2f m, stems by %.2f m and crowns by %.2f radii", ground, bark, leaves)
			}
			for s := 0.0; s < c.seconds && !c.cut; s += 0.1 {
				if rate := 10 * turn(track.At(s).Camera, track.At(s+0.1).Camera); rate > 25 {
					t.Fatalf("turns %.0f degrees a second at %.1f s", rate, s)
				}
			}
		})
	}
}

func TestTourRepeatsAndFitsAnyLength(t *testing.T) {
	set := wood{relief: 2}.scatter(3, 80, 400, world.Stem{Radius: 0.2, Height: 20, CrownBase: 10, CrownRadius: 2.5}).set()
	if !reflect.DeepEqual(Tour(set, 20), Tour(set, 20)) {
		t.Error("two tours of one set differ")
	}
	for _, seconds := range []float64{0.1, 90} {
		if got := lay(t, set, Tour(set, seconds).Keys...).Seconds(); got != seconds {
			t.Errorf("a tour of %g s lasts %g", seconds, got)
		}
	}
}

func TestOrbitLoopsAboveTheTrees(t *testing.T) {
	w := wood{relief: 20}.scatter(4, 300, 60, world.Stem{Radius: 0.5, Height: 50, CrownBase: 20, CrownRadius: 5})
	track := lay(t, w.set(), Orbit(w.set(), 12).Keys...)
	first, half, last := track.At(0).Camera, track.At(6).Camera, track.At(12).Camera
	if position(first).Sub(position(last)).Len() > 0.01 || math.Abs(math.Abs(first.Yaw-half.Yaw)-180) > 0.1 {
		t.Errorf("from %+v by %+v to %+v", first, half, last)
	}
	if _, bark, leaves := w.clearances(track); !math.IsInf(bark, 1) || leaves < 0 {
		t.Errorf("comes within %.1f m of a stem", bark)
	}
}
