package inventory

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"standwalk/internal/table"
)

func isGeoJSON(name, text string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(text), "{")
	return (ok && strings.HasPrefix(strings.TrimSpace(rest), `"`)) || strings.HasSuffix(strings.ToLower(name), "json")
}

// collection is a GeoJSON file. Its features stay raw until their turn, since
// their decoded form is many times larger.
type collection struct {
	Type     string
	Features []json.RawMessage
	CRS      struct{ Properties struct{ Name string } }
}

type feature struct {
	Properties map[string]json.RawMessage
	Geometry   struct {
		Type        string
		Coordinates json.RawMessage
	}
}

// pointTable gathers point features as rows, with x and y in the first two columns.
type pointTable struct {
	header  []string
	columns map[string]int
	rows    []table.Row
	cells   int
	extent  extent
}

// parseGeoJSON reads points as trees, and polygons as their stands.
func parseGeoJSON(name string, text table.Text) (source, error) {
	var c collection
	if err := json.Unmarshal([]byte(text.Content), &c); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line := 1 + strings.Count(text.Content[:min(int(syntax.Offset), len(text.Content))], "\n")
			return source{}, fmt.Errorf("%s, line %d is not valid JSON (%w): export the file again", name, line, err)
		}
		c.Type = ""
	}
	if c.Type != "FeatureCollection" {
		return source{}, fmt.Errorf("%s is not a GeoJSON FeatureCollection: export the trees as a layer of points", name)
	}
	var src source
	points := pointTable{header: []string{"x", "y"}, columns: map[string]int{}, extent: noExtent()}
	var others []int
	for i, raw := range c.Features {
		var f feature
		err := json.Unmarshal(raw, &f)
		switch kind := f.Geometry.Type; {
		case err != nil:
		case kind == "Point" || kind == "MultiPoint" || kind == "":
			err = points.add(i+1, f)
		case kind == "Polygon" || kind == "MultiPolygon":
			var stand Stand
			stand, err = f.stand()
			src.stands = append(src.stands, stand)
		default:
			others = append(others, i+1)
		}
		if err != nil {
			return source{}, fmt.Errorf("%s, feature %d cannot be used (%w): correct it, or export the file again", name, i+1, err)
		}
	}
	if len(points.rows) == 0 {
		return source{}, fmt.Errorf("%s has no points: export the trees as a layer of points", name)
	}
	unit, epsg, warning := coordinateSystem(c.CRS.Properties.Name, points.extent)
	points.header[0], points.header[1] = "x"+unit, "y"+unit
	src.Table = table.New(name, "GeoJSON points", points.header, points.rows)
	src.Counted, src.Warnings, src.epsg, src.placed = "feature", text.Warnings, epsg, true
	if warning != "" {
		src.Warn(warning)
	}
	if len(others) > 0 {
		src.Warn("left out " + src.Lines(others) + " with a shape other than a point or a polygon")
	}
	return src, nil
}

func (f feature) stand() (Stand, error) {
	coordinates := []byte(f.Geometry.Coordinates)
	if f.Geometry.Type == "Polygon" {
		coordinates = slices.Concat([]byte("["), coordinates, []byte("]"))
	}
	var shape orb.MultiPolygon
	if json.Unmarshal(coordinates, &shape) != nil {
		return Stand{}, errors.New("its coordinates are not rings of points")
	}
	return Stand{Name: cmp.Or(plainText(f.Properties["stand"]), plainText(f.Properties["name"])), Boundary: rings(shape)}, nil
}

func (p *pointTable) add(number int, f feature) error {
	var x, y string
	if f.Geometry.Type != "" {
		// QGIS writes single trees as multi-points when its layer is of that type.
		numbers := strings.Split(strings.Trim(string(f.Geometry.Coordinates), "[] \t\n"), ",")
		if len(numbers) < 2 || len(numbers) > 4 || strings.Contains(numbers[1], "]") {
			return errors.New("it is not a single point")
		}
		x, y = strings.TrimSpace(numbers[0]), strings.TrimSpace(numbers[1])
		east, errX := strconv.ParseFloat(x, 64)
		north, errY := strconv.ParseFloat(y, 64)
		if errX != nil || errY != nil {
			return errors.New("its coordinates are not numbers")
		}
		p.extent.add(east, north)
	}
	for _, key := range slices.Sorted(maps.Keys(f.Properties)) {
		if p.columns[key] == 0 {
			p.columns[key], p.header = len(p.header), append(p.header, key)
		}
	}
	if p.cells += len(p.header); len(p.header) > table.MaxColumns || p.cells > table.MaxCells || len(p.rows) >= table.MaxRows {
		return errors.New("the file is over the limits on rows and columns")
	}
	cells := make([]string, len(p.header))
	cells[0], cells[1] = x, y
	for key, value := range f.Properties {
		cells[p.columns[key]] = plainText(value)
	}
	p.rows = append(p.rows, table.Row{Line: number, Cells: cells})
	return nil
}

// plainText spells a JSON value as a table's cell.
func plainText(value json.RawMessage) string {
	var text string
	if len(value) == 0 || value[0] == 'n' || (value[0] == '"' && json.Unmarshal(value, &text) == nil) {
		return strings.TrimSpace(text)
	}
	return string(value)
}

// coordinateSystem returns the unit of the points, as the end of a header. The
// standard allows only longitude and latitude, but GIS programs still write the
// older "crs" member, and plot coordinates are common.
func coordinateSystem(crs string, e extent) (unit string, epsg int, warning string) {
	if code := regexp.MustCompile(`EPSG:+(?:[\d.]+:)?(\d+)$`).FindStringSubmatch(crs); code != nil {
		epsg, _ = strconv.Atoi(code[1])
	}
	fitsDegrees := max(-e.x0, e.x1) <= 180 && max(-e.y0, e.y1) <= 90
	switch {
	case crs == localCRS:
		return " (m)", 0, ""
	case epsg == 3857:
		return "", epsg, "Web Mercator (EPSG:3857) stretches distances and areas: export the points in UTM or in longitude and latitude"
	case epsg != 0 && (epsg/1000 != 4 || !fitsDegrees):
		return "", epsg, ""
	case fitsDegrees && max(e.x1-e.x0, e.y1-e.y0) < 2:
		return " (deg)", 0, ""
	}
	return "", 0, "took the coordinates as metres, since as degrees they would not fit one forest; if they are degrees, add --units xy=deg"
}
