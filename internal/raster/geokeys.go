package raster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"standwalk/internal/geo"
	"standwalk/internal/raster/tiff"
)

// GeoTIFF's tags.
const (
	tagPixelScale = 33550
	tagTiePoints  = 33922
	tagTransform  = 34264
	tagKeys       = 34735
	tagKeyNumbers = 34736
	tagKeyText    = 34737
)

// GeoTIFF's keys.
const (
	keyModel        = 1024
	keyRasterType   = 1025
	keyGeographic   = 2048
	keySemiMajor    = 2057
	keyProjected    = 3072
	keyProjection   = 3074
	keyMethod       = 3075
	keyLinearUnit   = 3076
	keyLinearSize   = 3077
	keyOriginLon    = 3080
	keyOriginLat    = 3081
	keyFalseEast    = 3082
	keyFalseNorth   = 3083
	keyScale        = 3092
	keyVertical     = 4096
	keyVerticalUnit = 4099
)

// Values of those keys.
const (
	modelGeographic    = 2
	pixelIsPoint       = 2
	transverseMercator = 1
	userDefined        = 32767
	firstUTMNorth      = 16001
	firstUTMSouth      = 16101
)

type geoKeys struct {
	values    map[uint64]float64
	citations string // all the keys' text
}

func readGeoKeys(m *tiff.Image) geoKeys {
	k := geoKeys{values: map[uint64]float64{}, citations: m.Text(tagKeyText)}
	table, numbers := m.Uints(tagKeys), m.Floats(tagKeyNumbers)
	// After a header, each entry is: key, the tag that holds its value, count, value or index.
	for i := 4; i+4 <= len(table); i += 4 {
		switch key, where, value := table[i], table[i+1], table[i+3]; {
		case where == 0:
			k.values[key] = float64(value)
		case where == tagKeyNumbers && value < uint64(len(numbers)):
			k.values[key] = numbers[value]
		}
	}
	return k
}

func (k geoKeys) code(key uint64) int { return int(k.values[key]) }

func (k geoKeys) georeference(m *tiff.Image) (Georeference, error) {
	g := Georeference{Placed: true, CRS: k.crs()}
	scale, ties, matrix := m.Floats(tagPixelScale), m.Floats(tagTiePoints), m.Floats(tagTransform)
	switch {
	case len(scale) >= 2 && len(ties) >= 6:
		g.DX, g.DY = scale[0], -scale[1]
		g.X0, g.Y0 = ties[3]-ties[0]*g.DX, ties[4]-ties[1]*g.DY
	case len(matrix) == 16 && (matrix[1] != 0 || matrix[4] != 0):
		return g, errRotated
	case len(matrix) == 16:
		g.DX, g.X0, g.DY, g.Y0 = matrix[0], matrix[3], matrix[5], matrix[7]
	case len(ties) > 6:
		return g, errors.New("it is placed by control points: put it on a grid with gdalwarp in.tif out.tif")
	default:
		g.Placed = false
	}
	if k.code(keyRasterType) == pixelIsPoint {
		g.X0 -= g.DX / 2
		g.Y0 -= g.DY / 2
	}
	return g, nil
}

func (k geoKeys) crs() geo.CRS {
	var crs geo.CRS
	switch code := k.code(keyProjected); {
	case k.code(keyModel) == modelGeographic:
		crs = geo.CRS{Name: "longitude and latitude", Kind: geo.Degrees}
		if datum := k.code(keyGeographic); datum != 0 && datum != userDefined {
			crs.Name = fmt.Sprintf("EPSG:%d (%s)", datum, crs.Name)
		}
		return crs
	case code != 0 && code != userDefined:
		crs = geo.Projected(code)
	case strings.Contains(k.citations, "PROJCS["): // ArcGIS writes well-known text here
		return geo.ParseWKT(k.citations)
	default:
		crs.Name, _, _ = strings.Cut(k.citations, "|")
		crs.Grid = k.customGrid()
	}
	crs.Unit = k.linearUnit()
	return crs
}

// customGrid reads a transverse Mercator grid that has no EPSG code.
func (k geoKeys) customGrid() *geo.TransverseMercator {
	// WGS 84, NAD83, ETRS89 and CGCS2000, or another datum on their ellipsoid.
	if !slices.Contains([]int{4326, 4269, 4258, 4490}, k.code(keyGeographic)) && k.values[keySemiMajor] != 6378137 {
		return nil
	}
	const zones = 60
	switch code, unit := k.code(keyProjection), cmp.Or(k.linearUnit(), 1); {
	case code >= firstUTMNorth && code < firstUTMNorth+zones:
		return geo.UTM(code-firstUTMNorth+1, false)
	case code >= firstUTMSouth && code < firstUTMSouth+zones:
		return geo.UTM(code-firstUTMSouth+1, true)
	case k.code(keyMethod) == transverseMercator && k.values[keyScale] > 0:
		return &geo.TransverseMercator{
			Lon0: k.values[keyOriginLon], Lat0: k.values[keyOriginLat], Scale: k.values[keyScale],
			East: k.values[keyFalseEast] * unit, North: k.values[keyFalseNorth] * unit,
		}
	}
	return nil
}

// linearUnit falls back on the system's name, because GeoTIFF 1.1 leaves out
// a unit that the EPSG code implies.
func (k geoKeys) linearUnit() float64 {
	horizontal, _, _ := strings.Cut(k.citations, " + ")
	horizontal, _, _ = strings.Cut(horizontal, "|")
	return cmp.Or(epsgUnit(k.code(keyLinearUnit)), k.values[keyLinearSize], namedUnit(horizontal))
}

func (k geoKeys) verticalUnit() float64 {
	if unit := epsgUnit(k.code(keyVerticalUnit)); unit != 0 {
		return unit
	}
	switch k.code(keyVertical) {
	case 0, userDefined:
		return 0
	case 5702, 6360: // NGVD29 and NAVD88 heights
		return geo.SurveyFoot
	case 8228:
		return geo.Foot
	}
	_, vertical, _ := strings.Cut(k.citations, " + ")
	return cmp.Or(namedUnit(vertical), 1)
}

func epsgUnit(code int) float64 {
	return map[int]float64{9001: 1, 9002: geo.Foot, 9003: geo.SurveyFoot}[code]
}

func namedUnit(name string) float64 {
	switch {
	case strings.Contains(name, "(ftUS)"):
		return geo.SurveyFoot
	case strings.Contains(name, "(ft)"):
		return geo.Foot
	}
	return 0
}
