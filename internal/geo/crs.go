// Package geo turns the coordinates of maps into the metres of the world.
//
// It knows longitude and latitude, transverse Mercator grids (UTM,
// Gauss-Krüger) and Web Mercator. Every datum is taken for WGS 84, which is
// good to about 2 m for the modern ones that it recognises.
package geo

import (
	"fmt"
	"strings"
)

// Metres in the two feet that maps use.
const (
	Foot       = 0.3048
	SurveyFoot = 1200.0 / 3937
)

// Kind says what a coordinate system's numbers are.
type Kind uint8

// The zero Kind also serves for a file that names no coordinate system.
const (
	Planar      Kind = iota // lengths on a plane, true to scale
	Degrees                 // longitude and latitude
	WebMercator             // lengths stretched by the secant of the latitude
)

// CRS is a coordinate reference system, as far as Standwalk needs to know it.
type CRS struct {
	Name string // empty if the file names none
	EPSG int    // the code of a projected system, or 0
	Kind Kind
	Unit float64             // metres in one planar unit; 0 means 1
	Grid *TransverseMercator // nil if the projection is another, or unknown
}

// InFeet reports whether planar coordinates are in either foot.
func (c CRS) InFeet() bool { return c.Kind == Planar && c.Unit > 0.3047 && c.Unit < 0.3049 }

// LengthUnit returns the metres in a unit, spelt as users and GDAL spell it.
func LengthUnit(name string) (metres float64, ok bool) {
	switch strings.NewReplacer("_", " ", "-", " ").Replace(strings.ToLower(strings.TrimSpace(name))) {
	case "m", "metre", "meter", "metres", "meters":
		return 1, true
	case "dm":
		return 0.1, true
	case "cm", "centimetre", "centimeter":
		return 0.01, true
	case "mm", "millimetre", "millimeter":
		return 0.001, true
	case "ft", "foot", "feet", "international foot":
		return Foot, true
	case "us ft", "ftus", "foot us", "us survey foot", "us survey feet":
		return SurveyFoot, true
	}
	return 0, false
}

// zoneSeries is a run of EPSG codes for neighbouring transverse Mercator zones.
type zoneSeries struct {
	first, last int // codes
	zone        int // of the first code
	datum       string
	grid        func(zone int) *TransverseMercator
}

// Projected looks up the EPSG code of a projected system. One that it does not
// know is still usable, as a plane that longitude and latitude cannot be put on.
func Projected(code int) CRS {
	crs := CRS{Name: fmt.Sprint("EPSG:", code), EPSG: code}
	north := func(zone int) *TransverseMercator { return UTM(zone, false) }
	south := func(zone int) *TransverseMercator { return UTM(zone, true) }
	for _, s := range []zoneSeries{
		{32601, 32660, 1, "WGS 84 UTM north", north},
		{32701, 32760, 1, "WGS 84 UTM south", south},
		{26901, 26923, 1, "NAD83 UTM", north},
		{6330, 6348, 1, "NAD83(2011) UTM", north},
		{25828, 25837, 28, "ETRS89 UTM", north},
		{3067, 3067, 35, "ETRS89 TM35FIN", north},
		{3006, 3006, 33, "SWEREF99 TM", north},
		{6688, 6692, 51, "JGD2011 UTM", north},
		{31971, 31976, 17, "SIRGAS 2000 UTM north", north},
		{31977, 31985, 17, "SIRGAS 2000 UTM south", south},
		{28348, 28358, 48, "GDA94 MGA", south},
		{7846, 7859, 46, "GDA2020 MGA", south},
		{4491, 4501, 13, "CGCS2000 Gauss-Krüger", gaussKrueger(6, true)},
		{4502, 4512, 13, "CGCS2000 Gauss-Krüger", gaussKrueger(6, false)},
		{4513, 4533, 25, "CGCS2000 3-degree Gauss-Krüger", gaussKrueger(3, true)},
		{4534, 4554, 25, "CGCS2000 3-degree Gauss-Krüger", gaussKrueger(3, false)},
	} {
		if code >= s.first && code <= s.last {
			zone := s.zone + code - s.first
			crs.Name += fmt.Sprintf(" (%s, zone %d)", s.datum, zone)
			crs.Grid = s.grid(zone)
		}
	}
	switch code {
	case 2193:
		crs.Name += " (NZTM 2000)"
		crs.Grid = &TransverseMercator{Lon0: 173, Scale: utmScale, East: 1.6e6, North: 1e7}
	case 3857, 3785:
		crs.Name += " (Web Mercator)"
		crs.Kind = WebMercator
	}
	return crs
}

// gaussKrueger makes zones of a width in degrees. A prefixed easting starts with its zone's number.
func gaussKrueger(width int, prefixed bool) func(zone int) *TransverseMercator {
	return func(zone int) *TransverseMercator {
		g := &TransverseMercator{Lon0: float64(zone * width), Scale: 1, East: 5e5}
		if width == 6 {
			g.Lon0 -= 3
		}
		if prefixed {
			g.East += float64(zone) * 1e6
		}
		return g
	}
}
