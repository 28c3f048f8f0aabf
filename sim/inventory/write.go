package inventory

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb/encoding/wkt"

	"standwalk/internal/table"
)

// localCRS tells a GIS that coordinates are metres that lie nowhere in particular.
const localCRS = `LOCAL_CS["Plot",UNIT["metre",1]]`

// measureHeader names what (*Tree).measures returns.
func measureHeader() []string {
	return []string{"dbh_cm", "height_m", "crown_width_m", "crown_base_m", "crown_widest_m", "age"}
}

// measures spells each with the digits of a float32, which a simulation keeps,
// so that a stand reads back exactly.
func (t *Tree) measures() []string {
	var cells []string
	for _, v := range []float64{t.DBH, t.Height, t.CrownWidth, t.CrownBase, t.CrownWidest, t.Age} {
		cells = append(cells, strconv.FormatFloat(v, 'f', -1, 32))
	}
	return cells
}

// coordinate spells a position to about a tenth of a millimetre.
func (m *StemMap) coordinate(v float64) string {
	if m.LonLat {
		return strconv.FormatFloat(v, 'f', 9, 64)
	}
	return strconv.FormatFloat(v, 'f', 4, 64)
}

func (m *StemMap) standName(t *Tree) string {
	if len(m.Stands) == 0 {
		return ""
	}
	return m.Stands[t.Stand].Name
}

// WriteCSV writes one row for each tree. The first row of a stand also holds its
// boundary, so that figures per hectare survive; a stand without trees has a row
// for that alone.
func (m *StemMap) WriteCSV(w io.Writer) error {
	// Without a byte-order mark, Excel reads names in the system's code page.
	foreign := func(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) }
	if slices.ContainsFunc(m.Trees, func(t Tree) bool { return foreign(t.ID) || foreign(t.Species) || foreign(m.standName(&t)) }) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	x, y := "x_m", "y_m"
	if m.LonLat {
		x, y = "longitude", "latitude"
	}
	header := slices.Concat([]string{"id", "stand", "species", x, y, "z_m"}, measureHeader(), []string{"status", "stand_boundary"})
	boundaries := make([]string, max(len(m.Stands), 1))
	for i, s := range m.Stands {
		boundaries[i] = wkt.MarshalString(s.polygons())
	}
	out := csv.NewWriter(w)
	// The writer keeps its first error, for Error to return.
	_ = out.Write(header)
	for i := range m.Trees {
		t := &m.Trees[i]
		_ = out.Write(slices.Concat(
			[]string{table.Escape(t.ID), table.Escape(m.standName(t)), table.Escape(t.Species), m.coordinate(t.X), m.coordinate(t.Y), strconv.FormatFloat(t.Z, 'f', 3, 64)},
			t.measures(), []string{t.Status.String(), boundaries[t.Stand]}))
		boundaries[t.Stand] = ""
	}
	for i, boundary := range boundaries {
		if boundary != "" {
			row := make([]string, len(header))
			row[1], row[len(row)-1] = table.Escape(m.Stands[i].Name), boundary
			_ = out.Write(row)
		}
	}
	out.Flush()
	return out.Error()
}

// WriteGeoJSON writes a polygon for each stand and a point for each tree.
// Coordinates in metres are declared in a "crs" member, which GDAL and QGIS obey.
func (m *StemMap) WriteGeoJSON(w io.Writer) error {
	quote := func(s string) []byte {
		text, _ := json.Marshal(s) // a string always has a JSON form
		return text
	}
	out := bufio.NewWriter(w)
	fmt.Fprint(out, `{"type": "FeatureCollection", `)
	if crs := localCRS; !m.LonLat {
		if m.EPSG != 0 {
			crs = fmt.Sprintf("urn:ogc:def:crs:EPSG::%d", m.EPSG)
		}
		fmt.Fprintf(out, `"crs": {"type": "name", "properties": {"name": %s}}, `, quote(crs))
	}
	fmt.Fprint(out, `"features": [`)
	comma := ""
	begin := func(kind, coordinates, stand string) {
		fmt.Fprintf(out, "%s\n"+`{"type": "Feature", "geometry": {"type": %q, "coordinates": %s}, "properties": {"stand": %s`, comma, kind, coordinates, quote(stand))
		comma = ","
	}
	for _, s := range m.Stands {
		coordinates, err := json.Marshal(s.polygons())
		if err != nil {
			return fmt.Errorf("the boundary of %q: %w", s.Name, err)
		}
		begin("MultiPolygon", string(coordinates), s.Name)
		fmt.Fprint(out, "}}")
	}
	header := measureHeader()
	for i := range m.Trees {
		t := &m.Trees[i]
		begin("Point", "["+m.coordinate(t.X)+", "+m.coordinate(t.Y)+"]", m.standName(t))
		fmt.Fprintf(out, `, "id": %s, "species": %s, "z_m": %.3f`, quote(t.ID), quote(t.Species), t.Z)
		for j, value := range t.measures() {
			fmt.Fprintf(out, ", %q: %s", header[j], value)
		}
		fmt.Fprintf(out, `, "status": %q}}`, t.Status)
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}

// WriteSVS writes a metric tree list for the Stand Visualization System. Its one
// plot is the rectangle around the stands, with the origin at the south-west corner.
func (m *StemMap) WriteSVS(w io.Writer, title string) error {
	if m.LonLat {
		return errors.New("an SVS tree list needs positions in metres, not in degrees")
	}
	e := extentOf(m.Trees)
	for _, s := range m.Stands {
		for _, p := range slices.Concat(s.Boundary...) {
			e.add(p[0], p[1])
		}
	}
	if math.IsInf(e.x0, 0) {
		e = extent{}
	}
	// A field is one word, and must not start a comment or a directive.
	word := func(s string) string {
		return cmp.Or(strings.TrimLeft(strings.Join(strings.Fields(s), "_"), ";#@"), "NA")
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "#TITLE %s\n#FORMAT 2\n#UNITS METRIC\n#PLOTORIGIN 0 0\n#PLOTSIZE %.4f %.4f\n%s %.4f %.4f\n",
		strings.Join(strings.Fields(title), " "), e.x1-e.x0, e.y1-e.y0, svsOffset, e.x0, e.y0)
	fmt.Fprintln(out, "; species id class crown-class status dbh height lean direction small-end 4x(radius ratio) factor mark x y z")
	for i, t := range m.Trees {
		class := [Stump + 1]int{Snag: 94}[t.Status] // FVS's grey snag
		status := [...]int{Alive: 1, Snag: 1, Log: 3, Stump: 2}[t.Status]
		direction := [Stump + 1]int{Log: i * 137 % 360}[t.Status]
		crown := fmt.Sprintf(" %.3f %.4f", t.CrownWidth/2, 1-t.CrownBase/max(t.Height, 0.01))
		fmt.Fprintf(out, "%-15s %6s %2d 0 %d %9.4f %8.4f 0 %3d 0%s 1 0 %9.4f %9.4f 0\n",
			word(t.Species), word(t.ID), class, status, t.DBH, t.Height, direction, strings.Repeat(crown, 4), t.X-e.x0, t.Y-e.y0)
	}
	return out.Flush()
}
