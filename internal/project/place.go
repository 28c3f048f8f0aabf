package project

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"standwalk/internal/geo"
	"standwalk/world/terrain"
)

// placer brings plots into the world's metres. While it works, the project has
// a terrain only if it has a DEM.
type placer struct {
	*Project
	frame      geo.Frame
	fromLonLat geo.Conversion // one for all plots, so that neighbours stay neighbours
}

func (s *placer) place(pl *plot) error {
	if pl.Inventory != "" {
		if err := s.placeTrees(pl); err != nil {
			return pl.Source.Errorf("inventory", "%s: %w", pl.Inventory, err)
		}
	}
	if pl.outline == nil {
		pl.outline = pl.rings
	} else if err := s.placeOutline(pl); err != nil {
		return pl.Source.Errorf("", "stand %q: %w", pl.Name, err)
	}
	if s.Terrain == nil {
		return nil
	}
	return s.checkOnDEM(pl)
}

func (s *placer) placeTrees(pl *plot) error {
	extent := extentOf(pl.records, pl.rings)
	switch {
	case pl.lonLat && pl.Origin != nil:
		return errors.New("it is in longitude and latitude, which place it already: leave out the origin")
	case pl.lonLat:
		convert, err := s.degrees(centre(extent))
		if err != nil {
			return err
		}
		pl.move(convert)
	case pl.Origin != nil:
		x0, y0 := s.origin(pl)
		pl.move(func(x, y float64) (float64, float64) { return x0 + x, y0 + y })
	case s.Terrain == nil:
		s.EPSG = cmp.Or(s.EPSG, pl.epsg)
	case pl.epsg != 0 && s.frame.CRS.Name != "":
		convert, err := s.frame.From(geo.Projected(pl.epsg))
		if err != nil {
			return err
		}
		pl.move(convert)
	default:
		pl.move(s.guess(pl.Inventory, extent))
	}
	return nil
}

func (s *placer) placeOutline(pl *plot) error {
	// No stand is under half a metre across, and none is over half a degree.
	const widest = 0.5
	switch r := extentOf(nil, pl.outline); {
	case isLonLat(r.X0, r.Y0) && r.X1-r.X0 < widest && r.Y1-r.Y0 < widest:
		convert, err := s.degrees(centre(r))
		if err != nil {
			return err
		}
		pl.outline = moved(pl.outline, convert)
	case s.Terrain != nil && !s.Terrain.Bounds().Overlaps(r):
		pl.outline = moved(pl.outline, s.guess(fmt.Sprintf("stand %q", pl.Name), r))
	}
	return nil
}

func isLonLat(x, y float64) bool { return math.Abs(x) <= 180 && math.Abs(y) < 90 }

// degrees returns the conversion for longitude and latitude. The first plot to
// ask is the one around which it is exactly true to scale.
func (s *placer) degrees(lon, lat float64) (geo.Conversion, error) {
	if s.fromLonLat != nil {
		return s.fromLonLat, nil
	}
	if s.Terrain == nil {
		s.frame = geo.NewFrame(geo.CRS{Kind: geo.Degrees}, lon, lat)
		s.Files = append(s.Files, File{Role: "coordinates", Understood: []string{
			fmt.Sprintf("metres east and north of longitude %.7f, latitude %.7f", lon, lat),
		}})
	}
	if !s.frame.Located() {
		return nil, fmt.Errorf("it is in longitude and latitude, which cannot be put on %s (%s): reproject the DEM with gdalwarp -t_srs EPSG:%d",
			s.Scenario.Terrain.DEM, cmp.Or(s.frame.CRS.Name, "it names no coordinate system"), utmCode(lon, lat))
	}
	to, back := s.frame.Near(lon, lat)
	if s.fromLonLat = to; s.EPSG == 0 {
		s.LonLat = back
	}
	return to, nil
}

func utmCode(lon, lat float64) int {
	const north, south = 32600, 32700
	if lat < 0 {
		return south + geo.UTMZone(lon)
	}
	return north + geo.UTMZone(lon)
}

// origin reads a plot's origin as longitude and latitude if that is on the DEM,
// and otherwise as any other point.
func (s *placer) origin(pl *plot) (x, y float64) {
	x, y = pl.Origin[0], pl.Origin[1]
	if s.Terrain == nil {
		return x, y
	}
	if s.frame.Located() && isLonLat(x, y) {
		if east, north := s.frame.FromLonLat(x, y); s.Terrain.Bounds().Contains(east, north) {
			return east, north
		}
	}
	if s.Terrain.Bounds().Contains(x, y) {
		return x, y
	}
	return s.guess("the origin of "+pl.Inventory, terrain.Rect{X0: x, Y0: y, X1: x, Y1: y})(x, y)
}

// guess picks, for numbers that name no coordinate system, the one reading that
// puts them on the DEM, and says so. If there is none it leaves them alone.
func (s *placer) guess(subject string, extent terrain.Rect) geo.Conversion {
	same := func(x, y float64) (float64, float64) { return x, y }
	lands := func(convert geo.Conversion) bool { return s.Terrain.Bounds().Contains(convert(centre(extent))) }
	crs := s.frame.CRS
	switch {
	case lands(same) && crs.Kind != geo.Planar:
		s.warnf("%s: its coordinates are taken as metres from the DEM's centre: to put it elsewhere, give --origin LON,LAT", subject)
	case lands(same):
	case crs.Kind != geo.Degrees && lands(s.frame.Metres):
		s.warnf("%s: its coordinates are taken to be the DEM's own (%s), and are converted to metres", subject, crs.Name)
		return s.frame.Metres
	case crs.Kind != geo.Planar:
		utm := geo.Projected(utmCode(s.frame.LonLat(0, 0)))
		if convert, err := s.frame.From(utm); err == nil && lands(convert) {
			s.warnf("%s: its coordinates are taken to be %s, which puts it on the DEM", subject, utm.Name)
			return convert
		}
	}
	return same
}

// checkOnDEM refuses trees, or land to be planted, past the DEM's edge, where the ground is invented.
func (s *placer) checkOnDEM(pl *plot) error {
	const slack = 0.5 // m: a plot is often cut from its DEM with no margin
	b, dem := s.Terrain.Bounds(), s.Scenario.Terrain.DEM
	loose := terrain.Rect{X0: b.X0 - slack, Y0: b.Y0 - slack, X1: b.X1 + slack, Y1: b.Y1 + slack}
	if pl.Inventory == "" {
		if r := extentOf(nil, pl.outline); !loose.Contains(r.X0, r.Y0) || !loose.Contains(r.X1, r.Y1) {
			return pl.Source.Errorf("", "stand %q lies outside the DEM: it spans %v, and %s covers %s; move the stand, or use a DEM that covers it",
				pl.Name, r, dem, s.describe(b))
		}
		return nil
	}
	outside, unsurveyed := 0, 0
	for i := range pl.records {
		if r := &pl.records[i]; !loose.Contains(r.X, r.Y) {
			outside++
		} else if b.Contains(r.X, r.Y) && !s.Terrain.Surveyed(r.X, r.Y) {
			unsurveyed++
		}
	}
	if outside > 0 {
		r := extentOf(pl.records, nil)
		span := r.String()
		if pl.lonLat {
			span = s.describe(r)
		}
		return pl.Source.Errorf("inventory", "%s: %d of its %d trees lie outside the DEM: they span %s, and %s covers %s; %s",
			pl.Inventory, outside, len(pl.records), span, dem, s.describe(b), pl.mend(r, b))
	}
	if unsurveyed > 0 {
		s.warnf("%s: %d trees stand where %s has no data, on ground filled in from its surroundings", pl.Inventory, unsurveyed, dem)
	}
	return nil
}

// describe gives an extent also in degrees, if that is how the user knows the DEM.
func (s *placer) describe(r terrain.Rect) string {
	if s.frame.CRS.Kind == geo.Planar {
		return r.String()
	}
	west, south := s.frame.LonLat(r.X0, r.Y0)
	east, north := s.frame.LonLat(r.X1, r.Y1)
	return fmt.Sprintf("%v (longitude %.5f to %.5f, latitude %.5f to %.5f)", r, west, east, south, north)
}

// mend says how trees that are off the DEM might be brought onto it.
func (pl *plot) mend(trees, dem terrain.Rect) string {
	const local = 100_000 // m: larger coordinates belong to some map
	x, y := centre(trees)
	demX, demY := centre(dem)
	switch {
	case trees.Overlaps(dem):
		return "use a DEM that covers them all, or check their units and origin"
	case dem.Contains(y, x):
		return "x and y look swapped: name their columns with --columns"
	case pl.Origin != nil:
		return "correct the origin, which is added to the stem map's coordinates"
	case pl.lonLat || math.Hypot(x, y) > local:
		return "use a DEM of the same place, in the same coordinate system"
	}
	return fmt.Sprintf("say where the plot's 0, 0 lies (--origin %.0f,%.0f would centre it on the DEM)", demX-x, demY-y)
}
