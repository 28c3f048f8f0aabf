package geo

import "math"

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

// Near returns FromLonLat for a plot around (lon0, lat0). Local metres are true
// to scale only at the map's centre, and a plot's areas and distances have to
// be right wherever it lies, so points are set out from the plot's own centre.
func (f Frame) Near(lon0, lat0 float64) func(lon, lat float64) (x, y float64) {
	if f.CRS.Kind == Planar {
		return f.FromLonLat
	}
	x0, y0 := f.FromLonLat(lon0, lat0)
	plot := NewFrame(CRS{Kind: Degrees}, lon0, lat0)
	return func(lon, lat float64) (x, y float64) {
		x, y = plot.Metres(lon, lat)
		return x0 + x, y0 + y
	}
}

func fromWebMercator(x, y float64) (lon, lat float64) {
	return x / equatorRadius / radian, math.Atan(math.Sinh(y/equatorRadius)) / radian
}
