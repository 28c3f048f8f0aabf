package geo

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"standwalk/internal/testenv"
)

// The first and last code of each series of zones, and every single one.
func TestGridsAgreeWithGDAL(t *testing.T) {
	program := testenv.Program(t, "gdaltransform")
	for code, lat := range map[int]float64{
		32601: 60, 32660: 5, 32701: -20, 32760: -44, 26901: 52, 26923: 60, 6330: 52, 6348: 44, 25828: 64, 25837: 55,
		3067: 65, 3006: 60, 6688: 24, 6692: 44, 31971: 9, 31976: 3, 31977: -4, 31985: -8, 28348: -11, 28358: -29,
		7846: -30, 7859: -29, 4491: 38, 4501: 47, 4502: 38, 4512: 47, 4513: 38, 4533: 48, 4534: 38, 4554: 48, 2193: -41,
	} {
		t.Run(fmt.Sprint(code), func(t *testing.T) {
			t.Parallel()
			grid := Projected(code).Grid
			lon := grid.Lon0 + 2.5
			cmd := exec.CommandContext(t.Context(), program, "-s_srs", "EPSG:4326", "-t_srs", fmt.Sprint("EPSG:", code))
			cmd.Stdin = strings.NewReader(fmt.Sprintln(lon, lat))
			out, err := cmd.Output()
			var wantX, wantY float64
			if _, scanErr := fmt.Sscan(string(out), &wantX, &wantY); err != nil || scanErr != nil {
				t.Fatal(err, scanErr)
			}
			// GDAL may shift between datums that are taken as one here.
			tolerance := 2.5
			if code > 32600 {
				tolerance = 0.001
			}
			if x, y := grid.Forward(lon, lat); math.Hypot(x-wantX, y-wantY) > tolerance {
				t.Errorf("%.4f, %.4f, and GDAL has %.4f, %.4f", x, y, wantX, wantY)
			}
		})
	}
}

func TestFramesGoThereAndBack(t *testing.T) {
	const lon, lat = 179.99, 49.5
	webX, webY := equatorRadius*lon*radian, equatorRadius*math.Asinh(math.Tan(lat*radian))
	for name, f := range map[string]Frame{
		"UTM":          NewFrame(Projected(32660), 0, 0),
		"degrees":      NewFrame(CRS{Kind: Degrees}, lon, lat),
		"Web Mercator": NewFrame(Projected(3857), webX, webY),
	} {
		// The plot is half a degree from the map's centre, where local metres are 1 % out.
		to, back := f.Near(lon, lat+0.5)
		x0, y0 := to(lon, lat+0.5)
		x1, y1 := to(lon+0.02-360, lat+0.51)
		// The same diagonal on a grid that is true to scale at the plot.
		local := TransverseMercator{Lon0: lon, Lat0: lat + 0.5, Scale: 1}
		if got, want := math.Hypot(x1-x0, y1-y0), math.Hypot(local.Forward(lon+0.02, lat+0.51)); math.Abs(got/want-1) > 5e-4 {
			t.Errorf("%s: %.2f m, want %.2f", name, got, want)
		}
		if gotLon, gotLat := back(x1, y1); math.Hypot(gotLon-(lon+0.02-360), gotLat-(lat+0.51)) > 1e-7 {
			t.Errorf("%s: came back to %v, %v", name, gotLon, gotLat)
		}
		if gotLon, gotLat := f.LonLat(f.FromLonLat(179, 49)); math.Hypot(gotLon-179, gotLat-49) > 1e-7 {
			t.Errorf("%s: came back to %v, %v", name, gotLon, gotLat)
		}
	}
}

func FuzzParseWKT(f *testing.F) {
	f.Add(`PROJCS["UTM_10N",GEOGCS["GCS",DATUM["D",SPHEROID["GRS_1980",6378137.0,298.257]],UNIT["Degree",0.017]],` +
		`PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",-123.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]`)
	f.Fuzz(func(t *testing.T, text string) {
		if crs := ParseWKT(text); crs.Grid != nil && (crs.Kind != Planar || crs.Grid.Scale <= 0) {
			t.Errorf("an unusable grid: %+v", crs)
		}
	})
}
