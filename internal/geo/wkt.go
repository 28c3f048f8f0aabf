package geo

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	wktHead      = regexp.MustCompile(`(PROJCS|PROJCRS|GEOGCS|GEOGCRS)\["([^"]*)"`)
	wktUnit      = regexp.MustCompile(`UNIT\["[^"]*",\s*([0-9.eE+-]+)`)
	wktParameter = regexp.MustCompile(`PARAMETER\["([^"]*)",\s*([0-9.eE+-]+)`)
	wktEllipsoid = regexp.MustCompile(`SPHEROID\["[^"]*",\s*6378137(\.0*)?,`)
)

// ParseWKT reads what it needs of a .prj file. Text that is not well-known
// text gives the zero CRS.
func ParseWKT(text string) CRS {
	head := wktHead.FindStringSubmatch(text)
	if head == nil {
		return CRS{}
	}
	crs := CRS{Name: strings.ReplaceAll(head[2], "_", " ")}
	if strings.HasPrefix(head[1], "GEOG") {
		crs.Kind = Degrees
		return crs
	}
	// The plane's unit follows the angular one, and precedes any vertical system.
	text, _, _ = strings.Cut(text, "VERT")
	if units := wktUnit.FindAllStringSubmatch(text, -1); len(units) > 1 {
		crs.Unit, _ = strconv.ParseFloat(units[len(units)-1][1], 64)
	}
	switch lower := strings.ToLower(text); {
	case strings.Contains(lower, "mercator_auxiliary_sphere"), strings.Contains(lower, "pseudo-mercator"):
		crs.Kind = WebMercator
	case !wktEllipsoid.MatchString(text):
		// An older datum may lie hundreds of metres from WGS 84.
	case strings.Contains(lower, `["transverse_mercator"`), strings.Contains(lower, `["gauss_kruger"`):
		p := map[string]float64{}
		for _, m := range wktParameter.FindAllStringSubmatch(text, -1) {
			p[strings.ToLower(m[1])], _ = strconv.ParseFloat(m[2], 64)
		}
		if p["scale_factor"] > 0 {
			crs.Grid = &TransverseMercator{
				Lon0: p["central_meridian"], Lat0: p["latitude_of_origin"], Scale: p["scale_factor"],
				East: p["false_easting"] * crs.Unit, North: p["false_northing"] * crs.Unit,
			}
		}
	}
	return crs
}
