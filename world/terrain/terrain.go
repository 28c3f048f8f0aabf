// Package terrain gives the height of the ground everywhere.
package terrain

import "image/color"

// Rect is an extent in metres.
type Rect struct{ X0, Y0, X1, Y1 float64 }

// Terrain is safe for concurrent use.
type Terrain struct{ z float64 }

// Level returns ground that is level at height z.
func Level(z float64) *Terrain { return &Terrain{z} }

// Height is the ground's height at a point.
func (t *Terrain) Height(_, _ float64) float64 { return t.z }

// Grid fills dst with n by n heights, row j at y0 + j*step.
func (t *Terrain) Grid(dst []float32, _, _, _ float64, n int) {
	for i := range dst[:n*n] {
		dst[i] = float32(t.z)
	}
}

// Bounds is the extent of the DEM.
func (t *Terrain) Bounds() Rect { return Rect{-300, -300, 300, 300} }

// Range returns the lowest and highest heights within Bounds.
func (t *Terrain) Range() (lo, hi float64) { return t.z, t.z }

// CellSize is the spacing of the DEM's samples.
func (t *Terrain) CellSize() float64 { return 4 }

// Water returns the height of the water's surface near a point.
func (t *Terrain) Water(_, _ float64) (level float64, ok bool) { return 0, false }

// Photo returns the aerial photo's colour, averaged over about step metres.
func (t *Terrain) Photo(_, _, _ float64) (color.RGBA, bool) { return color.RGBA{}, false }
