package raster

import (
	"math"

	"standwalk/internal/geo"
)

// Footprint is where a photo or a map of soil lies in the world, whose frame is the DEM's.
type Footprint struct {
	width, height float64
	x, y          float64    // of the centre
	right, down   [2]float64 // from one cell to the next
}

// Onto places a raster of a size in a frame. From one projection to another a
// small area maps very nearly affinely, so the map is fitted at its centre.
func (g *Georeference) Onto(frame geo.Frame, width, height int) (Footprint, error) {
	toWorld, err := frame.From(g.CRS)
	if err != nil {
		return Footprint{}, err
	}
	f := Footprint{width: float64(width), height: float64(height)}
	cx, cy := g.X0+g.DX*f.width/2, g.Y0+g.DY*f.height/2
	f.x, f.y = toWorld(cx, cy)
	xr, yr := toWorld(cx+g.DX, cy)
	xd, yd := toWorld(cx, cy+g.DY)
	f.right, f.down = [2]float64{xr - f.x, yr - f.y}, [2]float64{xd - f.x, yd - f.y}
	return f, nil
}

// Stretched places a raster of a size over a rectangle of the world, north up.
func Stretched(width, height int, x0, y0, x1, y1 float64) Footprint {
	w, h := float64(width), float64(height)
	return Footprint{w, h, (x0 + x1) / 2, (y0 + y1) / 2, [2]float64{(x1 - x0) / w, 0}, [2]float64{0, (y0 - y1) / h}}
}

func (f *Footprint) cellArea() float64 { return f.right[0]*f.down[1] - f.right[1]*f.down[0] }

// CellSize is the side, in m, of a square as large as one cell.
func (f *Footprint) CellSize() float64 { return math.Sqrt(math.Abs(f.cellArea())) }

// Cell returns the column and row of a point, with their fractions.
func (f *Footprint) Cell(x, y float64) (u, v float64, inside bool) {
	x, y = (x-f.x)/f.cellArea(), (y-f.y)/f.cellArea()
	u, v = f.width/2+x*f.down[1]-y*f.down[0], f.height/2+y*f.right[0]-x*f.right[1]
	return u, v, u >= 0 && v >= 0 && u < f.width && v < f.height
}

// Extent is the rectangle around the raster.
func (f *Footprint) Extent() (x0, y0, x1, y1 float64) {
	half := func(axis int) float64 { return (f.width*math.Abs(f.right[axis]) + f.height*math.Abs(f.down[axis])) / 2 }
	return f.x - half(0), f.y - half(1), f.x + half(0), f.y + half(1)
}
