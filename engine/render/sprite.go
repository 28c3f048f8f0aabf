package render

import (
	"math"
	"math/bits"

	"standwalk/engine/render/internal/kernel"
	"standwalk/mesh"
)

const (
	lastView    = len(mesh.Impostor{}.Views) - 1
	spriteDepth = 1.42 // an impostor's half depth, in its own units
)

// placement is a sprite as one tile sees it. Its axes span the impostor's unit
// cylinder as the eye sees it: across, up, and away.
type placement struct {
	x, y, distance float32    // of the centre; x and y in the tile's pixels
	across, up     [3]float32 // the change of x, y and distance along each axis
	away           float32
	tilt           float32 // 0 when seen from the side, to 1 from above
}

func (r *raster) drawGrove(g *mesh.Grove) {
	l, growth := &r.bins.lens, g.Growth
	rows, focal := &l.rows, l.view.Focal
	shiftX, shiftY := r.Lens.Centre[0]-r.Lens.Origin[0], r.Lens.Centre[1]-r.Lens.Origin[1]
	for i := range g.Sprites {
		s := &g.Sprites[i]
		radius := s.Young.Radius + (s.Grown.Radius-s.Young.Radius)*growth
		half := s.Young.HalfHeight + (s.Grown.HalfHeight-s.Young.HalfHeight)*growth
		cx, cy, cz := g.Origin[0]+s.X, g.Origin[1]+s.Y, g.Origin[2]+s.Young.Z+(s.Grown.Z-s.Young.Z)*growth
		distance := rows[2][0]*cx + rows[2][1]*cy + rows[2][2]*cz
		if distance-2*radius < l.Near || radius <= 0 || half <= 0 {
			continue
		}
		scale := 1 / l.w(distance)
		px, py := (rows[0][0]*cx+rows[0][1]*cy+rows[0][2]*cz)*scale, (rows[1][0]*cx+rows[1][1]*cy+rows[1][2]*cz)*scale
		kx, ky := px*l.Perspective, py*l.Perspective
		// The cylinder's own axis, projected, gives a quick box.
		upX, upY := (rows[0][2]-kx*rows[2][2])*scale, (rows[1][2]-ky*rows[2][2])*scale
		p := placement{x: px + shiftX, y: py + shiftY, distance: distance}
		slopeX, slopeY := float32(s.Slope[0])/64, float32(s.Slope[1])/64
		tall := half + (abs(slopeX)+abs(slopeY))*radius
		reachX := abs(upX)*tall + (focal+abs(kx)*0.7)*scale*radius
		reachY := abs(upY)*tall + (focal+abs(ky)*0.7)*scale*radius
		if p.x+reachX < 0 || p.x-reachX >= kernel.Size || p.y+reachY < 0 || p.y-reachY >= kernel.Size {
			continue
		}
		nearest := l.depth(greater(distance-1.5*greater(radius, abs(rows[2][2])*half), l.Near))
		if r.Hidden(max(int(p.x-reachX), 0), min(int(p.x+reachX), kernel.Size-1), max(int(p.y-reachY), 0), min(int(p.y+reachY), kernel.Size-1), nearest) {
			continue
		}

		if l.view.Parallel {
			cx, cy, cz = rows[2][0], rows[2][1], rows[2][2]
		}
		level := sqrt(cx*cx+cy*cy) + 1e-6
		east, north := (cx+1e-6)/level, cy/level
		// The line of sight, in the impostor's own proportions.
		cos, sin := level*half, (cx*slopeX+cy*slopeY-cz)*radius
		unit := 1 / sqrt(cos*cos+sin*sin)
		cos, sin = cos*unit, sin*unit
		p.away = radius * half * unit * (rows[2][0]*cx + rows[2][1]*cy + rows[2][2]*cz)
		p.tilt = greater(sin, 0) / (cos + abs(sin))
		project := func(x, y float32) (dx, dy, dd float32) {
			z := x*slopeX + y*slopeY
			dd = rows[2][0]*x + rows[2][1]*y + rows[2][2]*z
			return (rows[0][0]*x + rows[0][1]*y + rows[0][2]*z - kx*dd) * scale, (rows[1][0]*x + rows[1][1]*y + rows[1][2]*z - ky*dd) * scale, dd
		}
		p.across[0], p.across[1], p.across[2] = project(north*radius, -east*radius)
		dx, dy, dd := project(east*radius*sin, north*radius*sin)
		p.up = [3]float32{dx + upX*half*cos, dy + upY*half*cos, dd + rows[2][2]*half*cos}

		// A large sprite dissolves from one view into the next; a small one just changes.
		at := p.tilt * float32(lastView)
		view := int(at + 0.5)
		if part := at - float32(int(at)); reachX > 12 && part > 0.35 && part < 0.65 {
			higher, lower := g.Fade.Split((part - 0.35) / 0.3)
			r.drawSprite(s, &p, int(at), lower)
			r.drawSprite(s, &p, int(at)+1, higher)
		} else {
			r.drawSprite(s, &p, view, g.Fade)
		}
	}
}

// viewAngle gives the cosine and sine of the elevation of an impostor's view.
func viewAngle(view int) (cos, sin float32) {
	cos, sin = float32(lastView-view), float32(view)
	unit := 1 / sqrt(cos*cos+sin*sin)
	return cos * unit, sin * unit
}

func (r *raster) drawSprite(s *mesh.Sprite, p *placement, index int, fade mesh.Fade) {
	view := &s.Impostor.Views[index]
	view.Once.Do(func() { r.bake(s.Impostor, index) })
	cos, sin := viewAngle(index)
	tall := cos + sin
	ax, ay, ad := p.across[0], p.across[1], p.across[2]
	ux, uy, ud := p.up[0]*tall, p.up[1]*tall, p.up[2]*tall

	b := &view.Bounds
	midU, midV, halfU, halfV := (b[0]+b[1])/2, (b[2]+b[3])/2, (b[1]-b[0])/2, (b[3]-b[2])/2
	x, reachX := p.x+ax*midU+ux*midV, abs(ax)*halfU+abs(ux)*halfV
	y, reachY := p.y+ay*midU+uy*midV, abs(ay)*halfU+abs(uy)*halfV
	x0, x1 := max(int(x-reachX+0.5), 0), min(int(x+reachX+0.5)-1, int(r.Lens.Last[0]))
	y0, y1 := max(int(y-reachY+0.5), 0), min(int(y+reachY+0.5)-1, int(r.Lens.Last[1]))
	if x0 > x1 || y0 > y1 {
		return
	}
	l := &r.bins.lens
	nearest := greater(p.distance-abs(ad)-abs(ud)-p.away*tall, l.Near)
	blocks := r.CoverBox(kernel.PackBox(x0, x1, y0, y1), l.depth(nearest), r.pattern.lanes(fade))
	r.filled += blocks
	area := ax*uy - ay*ux
	if blocks == 0 || area == 0 {
		return
	}

	// The level with about a texel to a pixel: the picture covers 4·area pixels.
	logSide := bits.Len(uint(s.Impostor.Side)) - 1
	level := min(max(logSide-(int(math.Float32bits(abs(area))>>23)-127+4)>>1, 0), len(view.Levels)-1)
	logSide -= level
	r.Texels, r.Relief = view.Levels[level].Texels, view.Levels[level].Relief

	// u and v run from −1 to 1 across the picture.
	inverse := 1 / area
	ua, ub, va, vb := uy*inverse, -ux*inverse, -ay*inverse, ax*inverse
	uc, vc := -ua*p.x-ub*p.y, -va*p.x-vb*p.y
	half := float32(int(1) << (logSide - 1))
	k := &r.Sprite
	k.Side, k.Shift = 2*half, int32(logSide)
	k.U, k.V = [3]float32{ua * half, ub * half, (uc + 1) * half}, [3]float32{-va * half, -vb * half, (1 - vc) * half}
	k.Thickness = p.away * (spriteDepth / 64)
	k.Distance = [3]float32{ad*ua + ud*va, ad*ub + ud*vb, ad*uc + ud*vc + p.distance + 191.5*k.Thickness}
	if !r.lit {
		if logSide >= 6 {
			k.Distance[2] -= 0.035 * p.away // a page this fine would resolve twigs that the impostor has lost
		}
		r.FillSpriteDepth(blocks)
		return
	}
	// From above, what shows of a crown is its upper part.
	low, rise := float32(s.Look.OpenLow)/255, (float32(s.Look.OpenHigh)-float32(s.Look.OpenLow))/510
	k.Open = [3]float32{va * rise * cos, vb * rise * cos, low + rise*(1+vc*cos+0.6*sin)}
	k.Style = style(&s.Look, s.Impostor.Surface) | kernel.Facing
	r.FillSprite(blocks)
}
