package geo

import (
	"math"
	"math/cmplx"
)

// The WGS 84 ellipsoid.
const (
	equatorRadius = 6378137.0
	flattening    = 1 / 298.257223563
	eccentricity2 = flattening * (2 - flattening)
	third         = flattening / (2 - flattening) // the third flattening, n

	// rectifyingRadius is that of a circle as long as a meridian.
	rectifyingRadius = equatorRadius / (1 + third) * (1 + third*third/4)
)

const (
	radian   = math.Pi / 180
	utmScale = 0.9996
)

// TransverseMercator is a grid such as a UTM zone. It uses Krüger's series
// (1912) to third order, which is good to a millimetre across a zone.
type TransverseMercator struct {
	Lon0, Lat0  float64 // the origin, in degrees
	Scale       float64 // on the central meridian
	East, North float64 // the origin's coordinates, in m
}

// UTM returns the grid of a zone from 1 to 60.
func UTM(zone int, south bool) *TransverseMercator {
	g := &TransverseMercator{Lon0: float64(6*zone - 183), Scale: utmScale, East: 5e5}
	if south {
		g.North = 1e7
	}
	return g
}

// UTMZone returns the zone that holds a longitude.
func UTMZone(lon float64) int { return int((wrap(lon)+180)/6)%60 + 1 }

// Forward projects degrees to metres.
func (g *TransverseMercator) Forward(lon, lat float64) (x, y float64) {
	z := project(wrap(lon-g.Lon0)*radian, lat*radian) - project(0, g.Lat0*radian)
	k := g.Scale * rectifyingRadius
	return g.East + k*imag(z), g.North + k*real(z)
}

// Inverse undoes Forward.
func (g *TransverseMercator) Inverse(x, y float64) (lon, lat float64) {
	const n = third
	k := g.Scale * rectifyingRadius
	z := complex((y-g.North)/k, (x-g.East)/k) + project(0, g.Lat0*radian)
	z -= sines(z, n/2-2*n*n/3+37*n*n*n/96, n*n/48+n*n*n/15, 17*n*n*n/480)
	conformal := complex(math.Asin(math.Sin(real(z))/math.Cosh(imag(z))), 0)
	phi := conformal + sines(conformal, 2*n-2*n*n/3-2*n*n*n, 7*n*n/3-8*n*n*n/5, 56*n*n*n/15)
	return wrap(g.Lon0 + math.Atan2(math.Sinh(imag(z)), math.Cos(real(z)))/radian), real(phi) / radian
}

// project returns northing + i easting, in rectifying radii.
func project(lambda, phi float64) complex128 {
	const n = third
	e := math.Sqrt(eccentricity2)
	t := math.Sinh(math.Atanh(math.Sin(phi)) - e*math.Atanh(e*math.Sin(phi)))
	z := complex(math.Atan2(t, math.Cos(lambda)), math.Atanh(math.Sin(lambda)/math.Hypot(1, t)))
	return z + sines(z, n/2-2*n*n/3+5*n*n*n/16, 13*n*n/48-3*n*n*n/5, 61*n*n*n/240)
}

func sines(z complex128, a, b, c float64) complex128 {
	return complex(a, 0)*cmplx.Sin(2*z) + complex(b, 0)*cmplx.Sin(4*z) + complex(c, 0)*cmplx.Sin(6*z)
}

// wrap brings a longitude, or a difference of two, into [-180, 180].
func wrap(lon float64) float64 { return math.Remainder(lon, 360) }

// degreeLengths returns the metres in a degree of longitude and of latitude.
func degreeLengths(lat float64) (east, north float64) {
	sin, cos := math.Sincos(lat * radian)
	w := math.Sqrt(1 - eccentricity2*sin*sin)
	return equatorRadius * radian * cos / w, equatorRadius * radian * (1 - eccentricity2) / (w * w * w)
}
