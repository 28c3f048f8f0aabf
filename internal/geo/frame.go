package geo

import (
	"cmp"
	"fmt"
	"math"
)

// Conversion takes a point of some map to the world's metres.
type Conversion func(x, y float64) (east, north float64)

// Frame ties a map's coordinates to the world's metres. A planar map keeps its
// own origin. One in degrees or Web Mercator gets local metres, east and north
// of its centre, so that its cells stay a regular grid.
type Frame struct {
	CRS    CRS
	x0, y0 float64 // the map's coordinates at the world's origin
	sx, sy float64 // metres in one unit of the map
}

// NewFrame makes the frame of a map whose centre is (x, y) in its own coordinates.
func NewFrame(crs CRS, x, y float64) Frame {
	f := Frame{CRS: crs, sx: 1, sy: 1}
	switch {
	case crs.Kind == Degrees:
		f.x0, f.y0 = x, y
		f.sx, f.sy = degreeLengths(y)
	case crs.Kind == WebMercator:
		f.x0, f.y0 = x, y
		_, lat := fromWebMercator(x, y)
		east, north := degreeLengths(lat)
		f.sx, f.sy = east/(equatorRadius*radian), north*math.Cos(lat*radian)/(equatorRadius*radian)
	case crs.Unit != 0:
		f.sx, f.sy = crs.Unit, crs.Unit
	}
	return f
}

// Metres converts the map's own coordinates.
func (f Frame) Metres(x, y float64) (east, north float64) {
	dx := x - f.x0
	if f.CRS.Kind == Degrees {
		dx = wrap(dx)
	}
	return dx * f.sx, (y - f.y0) * f.sy
}

// Scale returns the metres in one unit of the map, along each axis.
func (f Frame) Scale() (east, north float64) { return f.sx, f.sy }

// Located reports whether the frame's place on the Earth is known. FromLonLat,
// LonLat and Near need it.
func (f Frame) Located() bool { return f.CRS.Kind != Planar || f.CRS.Grid != nil }

// FromLonLat converts degrees to the world's metres.
func (f Frame) FromLonLat(lon, lat float64) (x, y float64) {
	switch f.CRS.Kind {
	case Degrees:
		return f.Metres(lon, lat)
	case WebMercator:
		return f.Metres(equatorRadius*lon*radian, equatorRadius*math.Asinh(math.Tan(lat*radian)))
	default:
		return f.CRS.Grid.Forward(lon, lat)
	}
}

// LonLat undoes FromLonLat.
func (f Frame) LonLat(x, y float64) (lon, lat float64) {
	switch f.CRS.Kind {
	case Degrees:
		return wrap(f.x0 + x/f.sx), f.y0 + y/f.sy
	case WebMercator:
		return fromWebMercator(f.x0+x/f.sx, f.y0+y/f.sy)
	default:
		return f.CRS.Grid.Inverse(x, y)
	}
}

// Near returns FromLonLat and LonLat for a plot around (lon0, lat0). Local metres
// are true to scale only at the map's centre, and a plot's areas and distances
// have to be right wherever it lies, so points are set out from its own centre.
func (f Frame) Near(lon0, lat0 float64) (to Conversion, back func(x, y float64) (lon, lat float64)) {
	if f.CRS.Kind == Planar {
		return f.FromLonLat, f.LonLat
	}
	x0, y0 := f.FromLonLat(lon0, lat0)
	plot := NewFrame(CRS{Kind: Degrees}, lon0, lat0)
	to = func(lon, lat float64) (x, y float64) {
		x, y = plot.Metres(lon, lat)
		return x0 + x, y0 + y
	}
	return to, func(x, y float64) (lon, lat float64) { return plot.LonLat(x-x0, y-y0) }
}

// From returns the way from another map to the world. A map that names no
// system is taken to share the frame's, as are two planes that cannot be told apart.
func (f Frame) From(crs CRS) (Conversion, error) {
	other := NewFrame(crs, 0, 0)
	switch {
	case crs.Name == "" || crs.Name == f.CRS.Name:
		return f.Metres, nil
	case other.Located() && f.Located():
		return func(x, y float64) (east, north float64) { return f.FromLonLat(other.LonLat(other.Metres(x, y))) }, nil
	case crs.Kind == Planar && f.CRS.Kind == Planar:
		return other.Metres, nil
	}
	return nil, fmt.Errorf("it is in %s and the terrain in %s: put both in one coordinate system with gdalwarp -t_srs",
		crs.Name, cmp.Or(f.CRS.Name, "unnamed coordinates"))
}

func fromWebMercator(x, y float64) (lon, lat float64) {
	return x / equatorRadius / radian, math.Atan(math.Sinh(y/equatorRadius)) / radian
}
