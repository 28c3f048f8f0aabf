package inventory

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
)

// readStands keeps the boundaries that the file gives, if they account for every row.
func (r *reader) readStands() error {
	stands := slices.Clone(r.stands)
	for _, row := range r.Rows {
		text := r.text(row, roleBoundary)
		if text == "" {
			continue
		}
		polygon, err := wkt.UnmarshalPolygon(text)
		if err != nil || len(polygon) != 1 {
			return fmt.Errorf("%s: the boundary is not one ring in the form POLYGON((x y, x y, ...)): correct it, or ignore it with --columns boundary=none", r.Place(row))
		}
		stands = append(stands, Stand{Name: strings.Clone(r.text(row, roleStand)), Boundary: corners(polygon[0])})
	}
	outlined := map[string]bool{}
	for _, s := range stands {
		if outlined[s.Name] || (r.options.Plot != "" && r.options.Plot != "all" && r.has(roleStand) && !r.has(rolePlot) && !strings.EqualFold(s.Name, r.options.Plot)) {
			continue
		}
		usable := len(s.Boundary) >= 3
		for i, p := range s.Boundary {
			s.Boundary[i] = [2]float64{p[0] * r.fields[roleY].scale, p[1] * r.fields[roleY].scale}
			usable = usable && math.Abs(s.Boundary[i][0]) <= maxCoordinate && math.Abs(s.Boundary[i][1]) <= maxCoordinate
		}
		if !usable {
			return r.errorf("the boundary of %q needs three corners or more, all on Earth: correct it", s.Name)
		}
		outlined[s.Name], r.result.Stands = true, append(r.result.Stands, s)
	}
	if len(outlined) == 0 || (len(outlined) == 1 && !r.has(roleStand)) {
		return nil
	}
	for _, row := range r.Rows {
		if !outlined[r.text(row, roleStand)] {
			r.warnf("ignored the boundaries, since the stand of %s has none", r.Lines([]int{row.Line}))
			r.result.Stands = nil
			break
		}
	}
	return nil
}

// corners opens a closed ring.
func corners(ring orb.Ring) [][2]float64 {
	if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
		ring = ring[:len(ring)-1]
	}
	points := make([][2]float64, len(ring))
	for i, p := range ring {
		points[i] = p
	}
	return points
}

// ring closes a stand's boundary, anticlockwise as GeoJSON asks.
func (s Stand) ring() orb.Ring {
	var ring orb.Ring
	for _, p := range s.Boundary {
		ring = append(ring, p)
	}
	if ring = append(ring, ring[0]); ring.Orientation() == orb.CW {
		ring.Reverse()
	}
	return ring
}
