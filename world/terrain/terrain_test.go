package terrain

import (
	"math"
	"sync"
	"testing"

	"standwalk/world/terrain/internal/land"
)

func hillside(x, y float64) float64 { return 500 + 0.3*x - 0.2*y + 4*math.Sin(x/17)*math.Cos(y/23) }

func TestHeightFollowsTheSurface(t *testing.T) {
	dem := open(t, writeGrid(t, 150, 131, 2, hillside), Options{})
	for n := range 2000 {
		x, y := 4+math.Mod(float64(n)*7.31, 290), 4+math.Mod(float64(n)*3.17, 250)
		near(t, "the height", dem.Height(x, y), hillside(x, y), 0.003)
	}
}

func TestGrid(t *testing.T) {
	const n = 35
	dem := open(t, writeGrid(t, 150, 131, 2, hillside), Options{})
	heights := make([]float32, n*n)
	each := func(x0, y0, step float64, visit func(x, y float64, z float32)) {
		dem.Grid(heights, x0, y0, step, n)
		for p, z := range heights {
			visit(x0+float64(p%n)*step, y0+float64(p/n)*step, z)
		}
	}
	for _, step := range []float64{0.25, 2} {
		each(-5.5, 230, step, func(x, y float64, z float32) {
			if want := float32(dem.Height(x, y)); z != want {
				t.Fatalf("at %v, %v in steps of %v: %v, but Height is %v", x, y, step, z, want)
			}
		})
	}
	// A coarser level is smoother, but not shifted: half a cell of this slope would be 0.6 m.
	each(60, 60, 4, func(x, y float64, z float32) { near(t, "a height of level 1", float64(z), hillside(x, y), 0.05) })
	each(-1e6, -1e6, 60000, func(_, _ float64, z float32) { near(t, "a far height", float64(z), 520, 600) })
}

func TestLandGoesOnAcrossHolesAndEdges(t *testing.T) {
	hole := func(x, y float64) bool { return math.Hypot(x-150, y-130) < 30 }
	dem := open(t, writeGrid(t, 150, 131, 2, func(x, y float64) float64 {
		if hole(x, y) {
			return -9999 // which the header does not declare
		}
		return hillside(x, y)
	}), Options{})
	if dem.Surveyed(150, 130) || dem.Surveyed(-1, 5) || !dem.Surveyed(300, 0) || !dem.Surveyed(100, 130) {
		t.Error("Surveyed does not follow the data")
	}
	near(t, "the middle of the hole", dem.Height(150, 130), hillside(150, 130), 6)
	for ray := range 24 {
		dy, dx := math.Sincos(float64(ray) * math.Pi / 12)
		at := func(d float64) float64 { return dem.Height(150+d*dx, 130+d*dy) }
		// Far off, each point costs a tile of its own, so they thin out.
		for d := 0.0; d < 30000; d += 1 + d/200 + d*d/200_000 {
			if slope, bend := at(d+1)-at(d), at(d+1)-2*at(d)+at(d-1); !(math.Abs(slope) < 1.3 && math.Abs(bend) < 0.35) {
				t.Fatalf("%.0f m along ray %d the slope is %.2f, and changes by %.2f in a metre", d, ray, slope, bend)
			}
		}
	}
}

func TestLevelGroundRollsOnlyFarOff(t *testing.T) {
	plot := Rect{581000, 5074000, 581400, 5074300}
	ground := levelAround(plot, 12.5)
	lo, hi := math.Inf(1), math.Inf(-1)
	for n := range 500 {
		x, y := plot.X0-280+float64(n)*1.9, plot.Y1+280-float64(n)*1.7
		if z := ground.Height(x, y); z != 12.5 {
			t.Fatalf("height %v at %v, %v", z, x, y)
		}
		far := ground.Height(plot.X1+1000+float64(n)*20, plot.Y0)
		lo, hi = min(lo, far), max(hi, far)
	}
	near(t, "the relief within 11 km", hi-lo, 150, 130)
}

// Far more tiles are asked for than the cache holds, in different orders at once.
func TestHeightsSurviveEviction(t *testing.T) {
	const points = 5000
	ground := Level(0)
	var heights [2][points]float64
	var wg sync.WaitGroup
	for worker := range heights {
		wg.Go(func() {
			for n := range points {
				p := n * (1 + 6*worker) % points
				heights[worker][p] = ground.Height(float64(p%71)*320+100, float64(p/71)*320+100)
			}
		})
	}
	if wg.Wait(); heights[0] != heights[1] {
		t.Error("a height depends on the order of asking")
	}
}

func TestValley(t *testing.T) {
	valley := open(t, "builtin:valley", Options{})
	for y := -2900.0; y <= 2900; y += 20 {
		centre, wet := land.RiverX(y), 0
		for x := centre - 170; x < centre+170; x++ {
			level, ok := valley.Water(x, y)
			_, inner := valley.Water(x+math.Copysign(12, x-centre), y)
			if ok && valley.Height(x, y) < level {
				if wet++; !inner {
					t.Fatalf("the water's surface ends in the open at %.0f, %.0f", x, y)
				}
			}
		}
		if width := float64(wet) / math.Hypot(1, land.RiverX(y+1)-centre); width < 15 || width > 36 {
			t.Errorf("the river is %.0f m wide at y = %v", width, y)
		}
	}
	near(t, "the flat", valley.Height(250, 100), 103, 1)
	near(t, "the west ridge", valley.Height(-750, 0), 330, 60)
	if _, ok := open(t, "builtin:hills", Options{}).Water(0, 0); ok {
		t.Error("the hills have water")
	}
}
