package terrain

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"standwalk/internal/testenv"
)

// writeGrid saves an ESRI ASCII grid of heights at the cells' centres, with its corner at the origin.
func writeGrid(tb testing.TB, columns, rows int, cell float64, height func(x, y float64) float64) string {
	tb.Helper()
	text := fmt.Appendf(nil, "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize %g\n", columns, rows, cell)
	for p := range columns * rows {
		text = fmt.Appendf(text, "%.3f\n", height((float64(p%columns)+0.5)*cell, (float64(rows-p/columns)-0.5)*cell))
	}
	path := filepath.Join(tb.TempDir(), "dem.asc")
	if err := os.WriteFile(path, text, 0o644); err != nil {
		tb.Fatal(err)
	}
	return path
}

func open(tb testing.TB, path string, o Options) *Terrain {
	tb.Helper()
	t, err := Open(tb.Context(), path, o)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := t.Close(); err != nil {
			tb.Error(err)
		}
	})
	return t
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4f, want %.4f", what, got, want)
	}
}

// The figures come from an independent decoder.
func TestPublicDEMs(t *testing.T) {
	for _, c := range []struct {
		file              string
		columns, rows     int
		missing           int64
		lo, hi, mean      float64
		row, column       float64
		height            float64
		west, north, east float64 // in the file's own coordinates
	}{
		{"wind_river_elevation.tif", 451, 351, 0, 353.68, 380.36, 365.3358, 175, 225, 368.20, 581084.6, 5074646.8, 581535.1},
		{"hj_andrews_RS01.tif", 201, 185, 0, 429.85, 581.17, 503.0316, 92, 100, 509.07, 559195.5, 4894709.92, 559396.5},
		{"luxembourg_elev.tif", 95, 90, 3942, 141, 547, 348.3366, 45, 47, 290, 5.741667, 50.191667, 6.533333},
		{"zion_srtm.tif", 465, 457, 0, 1024, 2892, 1842.5480, 228, 232, 1865, -113.239583, 37.512917, -112.852083},
		{"west_bijou_gully.asc", 43, 89, 2739, 1680.779, 1725.433, 0, 0, 0, 0, 559705, 4380487, 559834},
	} {
		t.Run(c.file, func(t *testing.T) {
			dem := open(t, testenv.Data(t, "dem/"+c.file), Options{})
			lo, hi := dem.Range()
			near(t, "the lowest cell", lo, c.lo, 0.006)
			near(t, "the highest cell", hi, c.hi, 0.006)
			near(t, "the number of cells with data", float64(dem.summary.Count+c.missing), float64(c.columns*c.rows), 0)
			west, north := dem.Frame().Metres(c.west, c.north)
			east, _ := dem.Frame().Metres(c.east, c.north)
			b := dem.Bounds()
			near(t, "the error of its corners", math.Abs(b.X0-west)+math.Abs(b.Y1-north)+math.Abs(b.X1-east), 0, 0.2)
			if c.mean != 0 {
				near(t, "the mean", dem.summary.Mean(), c.mean, 0.0001)
				x, y := b.X0+(b.X1-b.X0)*(c.column+0.5)/float64(c.columns), b.Y1-(b.Y1-b.Y0)*(c.row+0.5)/float64(c.rows)
				near(t, "the known cell", dem.Height(x, y), c.height, 0.006)
			}
			if warnings := dem.Source().Warnings; len(warnings) > 0 {
				t.Error(warnings)
			}
		})
	}
}

func TestPublicPNG(t *testing.T) {
	path := testenv.Data(t, "dem/alps-montblanc.png")
	dem := open(t, path, Options{CellSize: 60000.0 / 647, MinElevation: new(454.0), MaxElevation: new(4810.0)})
	lo, hi := dem.Range()
	near(t, "the lowest cell", lo, 454, 0.001)
	near(t, "the highest cell", hi, 4810, 0.001)
	near(t, "the width", dem.Bounds().X1, 60000, 0.001)
	said := strings.Join(open(t, path, Options{}).Source().Warnings, "\n")
	if len(dem.Source().Warnings) > 0 || !strings.Contains(said, "--cell-size") || !strings.Contains(said, "--max-elevation") {
		t.Errorf("warnings %q with its scale given, and %q without", dem.Source().Warnings, said)
	}
}

func TestUnits(t *testing.T) {
	path := writeGrid(t, 10, 10, 10, func(x, _ float64) float64 { return 1000 + x })
	dem := open(t, path, Options{XYUnit: "ft"})
	near(t, "the width", dem.Bounds().X1, 30.48, 1e-9)
	near(t, "a height in feet", dem.Height(15.24, 15), 1050*0.3048, 1e-4)
	if said := dem.Source().Warnings; len(said) != 1 || !strings.Contains(said[0], "--z-unit m") {
		t.Errorf("warnings %q", said)
	}
	near(t, "a height in metres", open(t, path, Options{XYUnit: "ft", ZUnit: "m"}).Height(15.24, 15), 1050, 1e-4)

	// On the equator, a thousandth of a degree of longitude is 111.32 m.
	dem = open(t, writeGrid(t, 10, 10, 0.001, func(_, _ float64) float64 { return 5 }), Options{})
	near(t, "the width of a grid in degrees", dem.Bounds().X1-dem.Bounds().X0, 1113.2, 0.1)
	if said := dem.Source().Warnings; len(said) != 1 || !strings.Contains(said[0], "look like degrees") {
		t.Errorf("warnings %q", said)
	}
}

func TestRefusals(t *testing.T) {
	path := writeGrid(t, 4, 4, 100, func(_, _ float64) float64 { return 5 })
	for _, c := range []struct {
		path    string
		options Options
		want    string
	}{
		{"nowhere.tif", Options{}, "no such file"},
		{t.TempDir(), Options{}, "folder"},
		{"builtin:moon", Options{}, "builtin:valley"},
		{path, Options{CellSize: 2}, "its own cell size"},
		{path, Options{MaxElevation: new(9.0)}, "for a PNG"},
		{path, Options{XYUnit: "degrees"}, "latitude 200"},
		{path, Options{ZUnit: "yd"}, "not a unit"},
		{writeGrid(t, 4, 4, 1, func(_, _ float64) float64 { return -9999 }), Options{}, "no cell holds a height"},
	} {
		if _, err := Open(t.Context(), c.path, c.options); err == nil || !strings.Contains(err.Error(), c.want) || !strings.HasPrefix(err.Error(), c.path) {
			t.Errorf("%s with %+v: error %v, want %q", c.path, c.options, err, c.want)
		}
	}
}

func TestPhoto(t *testing.T) {
	dem := writeGrid(t, 10, 10, 10, func(_, _ float64) float64 { return 5 })
	red, blue := color.RGBA{R: 200, A: 255}, color.RGBA{B: 200, A: 255}
	img := image.NewRGBA(image.Rect(0, 0, 8, 8))
	for p := range 64 {
		img.SetRGBA(p%8, p/8, []color.RGBA{red, blue}[p/32])
	}
	var encoded strings.Builder
	if err := png.Encode(&encoded, img); err != nil {
		t.Fatal(err)
	}
	save := func(name, data string) string {
		path := filepath.Join(filepath.Dir(dem), name)
		if err := os.WriteFile(path, []byte(data), 0o644); err != nil {
			t.Fatal(err)
		}
		return path
	}
	o := Options{Photo: save("photo.png", encoded.String())}
	expect := func(ground *Terrain, x, y, step float64, want color.RGBA) {
		t.Helper()
		if got, ok := ground.Photo(x, y, step); got != want || ok != (want.A != 0) {
			t.Errorf("at %v, %v over %v m: %v, want %v", x, y, step, got, want)
		}
	}
	stretched := open(t, dem, o)
	expect(stretched, 50, 90, 0, red)
	expect(stretched, 50, 10, 0, blue)
	expect(stretched, 50, 90, 500, color.RGBA{R: 100, B: 100, A: 255})
	expect(stretched, 101, 50, 0, color.RGBA{})

	save("photo.pgw", "2 0 0 -2 21 35") // x 20 to 36, y 20 to 36
	placed := open(t, dem, o)
	expect(placed, 21, 35, 0, red)
	expect(placed, 35, 21, 0, blue)
	expect(placed, 19, 30, 0, color.RGBA{})

	save("photo.pgw", "2 0 0 -2 1021 35")
	if _, err := Open(t.Context(), dem, o); err == nil || !strings.Contains(err.Error(), "x 1020.0 to 1036.0") || !strings.Contains(err.Error(), "x 0.0 to 100.0") {
		t.Errorf("a photo of somewhere else: %v", err)
	}
}
