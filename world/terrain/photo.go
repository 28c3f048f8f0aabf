package terrain

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"

	"standwalk/internal/geo"
	"standwalk/internal/raster"
)

// photo is an aerial photo on the ground.
type photo struct {
	levels []*image.RGBA // each half the size of the one before
	// A pixel (u, v) lies at origin + u*right + v*down.
	origin, right, down [2]float64
	area                float64 // of a pixel, signed
}

// Photo returns the aerial photo's colour, averaged over about step metres.
func (t *Terrain) Photo(x, y, step float64) (color.RGBA, bool) {
	p := t.photo
	if p == nil {
		return color.RGBA{}, false
	}
	x, y = x-p.origin[0], y-p.origin[1]
	u, v := (x*p.down[1]-y*p.down[0])/p.area, (y*p.right[0]-x*p.right[1])/p.area
	if size := p.levels[0].Rect.Max; !(Rect{0, 0, float64(size.X), float64(size.Y)}).Contains(u, v) {
		return color.RGBA{}, false
	}
	level := min(math.Ilogb(max(step/math.Sqrt(math.Abs(p.area)), 1)), len(p.levels)-1)
	c := bilinear(p.levels[level], math.Ldexp(u, -level), math.Ldexp(v, -level))
	if c[3] < 128 {
		return color.RGBA{}, false
	}
	opaque := func(channel float64) uint8 { return uint8(min(channel*255/c[3]+0.5, 255)) }
	return color.RGBA{opaque(c[0]), opaque(c[1]), opaque(c[2]), 255}, true
}

func bilinear(img *image.RGBA, u, v float64) (rgba [4]float64) {
	i, j := math.Floor(u-0.5), math.Floor(v-0.5)
	fu, fv := u-0.5-i, v-0.5-j
	for corner, weight := range [4]float64{(1 - fu) * (1 - fv), fu * (1 - fv), (1 - fu) * fv, fu * fv} {
		x, y := min(max(int(i)+corner%2, 0), img.Rect.Max.X-1), min(max(int(j)+corner/2, 0), img.Rect.Max.Y-1)
		for channel, value := range img.Pix[img.PixOffset(x, y):][:4] {
			rgba[channel] += weight * float64(value)
		}
	}
	return rgba
}

func halve(img *image.RGBA) *image.RGBA {
	size := img.Rect.Max
	half := image.NewRGBA(image.Rect(0, 0, (size.X+1)/2, (size.Y+1)/2))
	for y := range half.Rect.Max.Y {
		upper, lower := img.Pix[2*y*img.Stride:], img.Pix[min(2*y+1, size.Y-1)*img.Stride:]
		for n := range half.Stride {
			a, b := n/4*8+n%4, min(n/4*2+1, size.X-1)*4+n%4
			half.Pix[y*half.Stride+n] = uint8((int(upper[a]) + int(upper[b]) + int(lower[a]) + int(lower[b]) + 2) / 4)
		}
	}
	return half
}

// drape lays a photo where it says it lies or, if it does not say, over the whole DEM.
func (t *Terrain) drape(path string) error {
	src, err := raster.ReadPhoto(path)
	if err != nil {
		return err
	}
	w, h := float64(src.Image.Rect.Dx()), float64(src.Image.Rect.Dy())
	b := t.bounds
	locate := func(u, v float64) (x, y float64) { return b.X0 + (b.X1-b.X0)*u/w, b.Y1 - (b.Y1-b.Y0)*v/h }
	if src.Placed {
		toWorld, err := t.converter(src.CRS)
		if err != nil {
			return err
		}
		locate = func(u, v float64) (x, y float64) { return toWorld(src.X0+u*src.DX, src.Y0+v*src.DY) }
	} else {
		t.source.warn("%s: it does not say where it lies, so it is stretched over the whole terrain: to place it, add a world file", path)
	}

	// Between two projections the map is very nearly affine; it is fitted at the photo's centre.
	x, y := locate(w/2, h/2)
	xr, yr := locate(w/2+1, h/2)
	xd, yd := locate(w/2, h/2+1)
	p := &photo{levels: []*image.RGBA{src.Image}, right: [2]float64{xr - x, yr - y}, down: [2]float64{xd - x, yd - y}}
	p.origin = [2]float64{x - (w*p.right[0]+h*p.down[0])/2, y - (w*p.right[1]+h*p.down[1])/2}
	p.area = p.right[0]*p.down[1] - p.right[1]*p.down[0]

	halfX, halfY := (w*math.Abs(xr-x)+h*math.Abs(xd-x))/2, (w*math.Abs(yr-y)+h*math.Abs(yd-y))/2
	extent := Rect{x - halfX, y - halfY, x + halfX, y + halfY}
	if overlap := extent.X0 < b.X1 && extent.X1 > b.X0 && extent.Y0 < b.Y1 && extent.Y1 > b.Y0; !overlap {
		return fmt.Errorf("the photo covers %v, but the terrain covers %v: put both in one coordinate system with gdalwarp -t_srs", extent, b)
	}
	for last := src.Image; max(last.Rect.Dx(), last.Rect.Dy()) > 1; p.levels = append(p.levels, last) {
		last = halve(last)
	}
	t.photo = p
	t.source.understood("photo %s: %.0f x %.0f pixels over %v", path, w, h, extent)
	return nil
}

// converter returns the way from another map's coordinates to the world's. A
// map that names no system is taken to share the terrain's.
func (t *Terrain) converter(crs geo.CRS) (func(x, y float64) (float64, float64), error) {
	own, other := t.frame.CRS, geo.NewFrame(crs, 0, 0)
	switch {
	case crs.Name == "" || crs.Name == own.Name:
		return t.frame.Metres, nil
	case other.Located() && t.frame.Located():
		return func(x, y float64) (float64, float64) { return t.frame.FromLonLat(other.LonLat(other.Metres(x, y))) }, nil
	case crs.Kind == geo.Planar && own.Kind == geo.Planar:
		return other.Metres, nil
	}
	return nil, fmt.Errorf("it is in %s and the terrain in %s: put both in one coordinate system with gdalwarp -t_srs",
		crs.Name, cmp.Or(own.Name, "unnamed coordinates"))
}
