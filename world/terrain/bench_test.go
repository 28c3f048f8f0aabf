package terrain

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"standwalk/internal/testenv"
)

// BenchmarkOpen opens 1 and 10 million cells. Time and bytes a cell should not grow.
func BenchmarkOpen(b *testing.B) {
	for _, side := range []int{1000, 3162} {
		ascii := writeGrid(b, side, side, 1, hillside)
		tiff := filepath.Join(b.TempDir(), "dem.tif")
		convert := exec.CommandContext(b.Context(), testenv.Program(b, "gdal_translate"),
			"-co", "TILED=YES", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=3", ascii, tiff)
		if out, err := convert.CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, out)
		}
		for _, path := range []string{tiff, ascii} {
			b.Run(fmt.Sprintf("%s/%d", filepath.Ext(path)[1:], side), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Open(b.Context(), path, Options{}); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*side*side), "ns/cell")
			})
		}
	}
}

func BenchmarkOpenValley(b *testing.B) {
	for b.Loop() {
		if _, err := Open(b.Context(), "builtin:valley", Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkHeight(b *testing.B) {
	valley := open(b, "builtin:valley", Options{})
	for n := 0; b.Loop(); n++ {
		valley.Height(float64(n%997), float64(n%991))
	}
}

func BenchmarkGrid(b *testing.B) {
	valley, heights := open(b, "builtin:valley", Options{}), make([]float32, 35*35)
	b.ReportAllocs()
	for n := 0; b.Loop(); n++ {
		valley.Grid(heights, float64(n%8)*128, 0, 4, 35)
	}
}
