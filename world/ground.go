package world

import (
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"standwalk/internal/noise"
	"standwalk/mesh"
	"standwalk/world/internal/ground"
	"standwalk/world/internal/patch"
)

// groundPatch is a patch of terrain with its textures.
type groundPatch struct {
	*patch.Patch
	ground, water *mesh.Texture
}

func (c *canopy) buildPatch(k key) *groundPatch {
	texels := 32
	if k.level >= blockLevel {
		texels = 64
	}
	x0, y0 := k.corner()
	site, sun := c.site(k.square, 0, nil), c.w.sunlight(k.square, k.hour)
	// Far off, the ground takes on the look of the canopy, and carries it on beyond the last clumps.
	far := ramp(blockLevel-1, landLevel, float32(k.level))
	p := &groundPatch{Patch: patch.New(c.w.terrain, x0, y0, k.size(), texels, func(x, y float64) (float32, float32) {
		return sun.at(x, y), mix(site.overhead(x, y).openness(0), 0.85, far)
	})}

	p.ground = flatTexture(texels)
	if p.Water != nil {
		p.water = flatTexture(texels)
	}
	step := k.size() / float64(texels-1)
	heights := c.w.heights(x0-step, y0-step, step, texels+2)
	for j := range texels {
		for i := range texels {
			x, y := x0+float64(i)*step, y0+float64(j)*step
			o := site.overhead(x, y)
			f := site.floor(x, y, heights.values[(j+1)*heights.n+i+1], heights.slope(i+1, j+1), o)
			p.ground.Texels[j*texels+i] = c.w.groundTexel(x, y, step, f, o, far)
			if p.water != nil {
				p.water.Texels[j*texels+i] = waterTexel(-f.above)
			}
		}
	}
	return p
}

func flatTexture(side int) *mesh.Texture {
	log := bits.Len(uint(side)) - 1
	return &mesh.Texture{LogWidth: log, LogHeight: log, Levels: 1, Texels: make([]uint32, side*side)}
}

// groundTexel gives a tint, and a place on the ramp rock, litter, grass, canopy.
func (w *World) groundTexel(x, y, step float64, f floor, o overhead, far float32) uint32 {
	means := &w.soil().means
	layer := 1 + f.grass - f.rock
	dry, shade := w.dryness(x, y), float32(0.95)
	if step < 12 {
		shade += 0.16 * float32((noise.Value(w.seed+28, x/11, y/11)-0.5)*ramp(12, 4, step))
	}
	tint := mgl32.Vec3{1 + dry*(0.04+0.13*f.grass), 1 + dry*0.06, 1 + dry*0.06}.Mul(shade * mix(0.62, 1, ramp(0, 0.3, f.above)))

	tint = tint.Mul(1 + 0.1*f.grass)              // to match the sunlit blades that stand on it nearer by
	tint[0] *= mix(0.86, 1, max(f.grass, f.rock)) // damp litter is less red than dry

	if crowns := far * ramp(0.25, 0.7, o.cover); crowns > 0 {
		layer = mix(layer, 3, ramp(0, 0.4, crowns))
		colour := w.species[o.species].colour().Mul(1.14 * shade)
		tint = tint.Add(over(colour, means[ground.CanopyLayer]).Sub(tint).Mul(ramp(0, 0.4, crowns)))
	}
	if c, ok := w.terrain.Photo(x, y, step); ok {
		layer = min(layer, 2)
		below := min(int(layer), 1)
		mean := means[below].Add(means[below+1].Sub(means[below]).Mul(layer - float32(below)))
		tint = over(mgl32.Vec3{float32(c.R), float32(c.G), float32(c.B)}.Mul(0.85), mean)
	}
	return packTexel(tint.Mul(128.0/255), layer/3)
}

// dryness runs from -1 where the sward is lush to 1 where it is parched.
func (w *World) dryness(x, y float64) float32 {
	return float32(noise.Fractal(w.seed+27, x/38, y/38, 2)-0.5) * 2
}

func over(a, b mgl32.Vec3) mgl32.Vec3 { return mgl32.Vec3{a[0] / b[0], a[1] / b[1], a[2] / b[2]} }

// waterTexel is the colour of the bed seen through a depth of water.
func waterTexel(depth float32) uint32 {
	shallow, deep := mgl32.Vec3{0.3, 0.28, 0.2}, mgl32.Vec3{0.1, 0.165, 0.15}
	return packTexel(shallow.Add(deep.Sub(shallow).Mul(sqrt(ramp(0, 1.4, depth)))), 1)
}

func packTexel(c mgl32.Vec3, alpha float32) uint32 {
	return uint32(toByte(c[0])) | uint32(toByte(c[1]))<<8 | uint32(toByte(c[2]))<<16 | uint32(toByte(alpha))<<24
}

const (
	rootLevel   = 11    // 16 km
	horizon     = 28000 // m
	anyHeight   = 1e6   // m, for a square whose heights are not known yet
	groundError = 1.5   // pixels
	patchPixels = 420   // the widest that a patch may look, for its texture's sake
)

func (p *pass) addGround() {
	root := squareAt(rootLevel, p.eye[0], p.eye[1])
	for k := range int32(25) {
		sq := square{rootLevel, root.i + k%5 - 2, root.j + k/5 - 2}
		box := mesh.Box{Min: mgl32.Vec3{0, 0, -anyHeight}, Max: mgl32.Vec3{float32(sq.size()), float32(sq.size()), anyHeight}}
		if origin := p.origin(sq, 0); gap(&box, origin) < horizon && p.frustum.touches(&box, origin) {
			if g := p.patch(sq, 0); g != nil {
				p.addPatch(sq, g, 0)
			}
		}
	}
}

// addPatch draws a patch, or its quarters if it is too coarse and they are at hand.
func (p *pass) addPatch(sq square, g *groundPatch, morph float32) {
	origin, size := p.origin(sq, g.Base), float32(sq.size())
	if !p.nearView(g.Bounds, origin) {
		return
	}
	distance := gap(&g.Bounds, origin)
	split := size * clamp(g.Error/size*p.focal/groundError, clamp(p.focal/patchPixels, 1.2, 2.5)*0.75, clamp(p.focal/300, 1.2, 4))
	// A window asks for the quarters before it needs them.
	if sq.level > 0 && (distance < split || p.mode == streaming && distance < 1.1*split) {
		var quarters [4]*groundPatch
		ready := distance < split
		for k := range int32(4) {
			box := g.Bounds
			box.Min[0], box.Min[1] = float32(k&1)*size/2, float32(k>>1)*size/2
			box.Max[0], box.Max[1] = box.Min[0]+size/2, box.Min[1]+size/2
			if needed := p.nearView(box, origin); needed || p.mode == streaming {
				quarters[k] = p.patch(sq.child(k), distance)
				ready = ready && (quarters[k] != nil || !needed)
			}
		}
		if ready {
			for k, quarter := range quarters {
				if quarter != nil {
					p.addPatch(sq.child(int32(k)), quarter, ramp(0.7*split, split, distance))
				}
			}
			return
		}
	}
	before, old, young := former(p, &p.w.patches, patchJob, sq, g)
	p.drawPatch(sq, before, origin, morph, old)
	p.drawPatch(sq, g, origin, morph, young)
}

// nearView allows for finer patches that stand out of a coarse one's bounds. A
// window also refines what is about to come into view.
func (p *pass) nearView(box mesh.Box, origin mgl32.Vec3) bool {
	size := box.Max[0] - box.Min[0]
	margin := mgl32.Vec3{0, 0, size / 8}
	if p.mode == streaming {
		margin[0], margin[1] = size/4, size/4
	}
	return p.frustum.touches(&mesh.Box{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}, origin)
}

func (p *pass) drawPatch(sq square, g *groundPatch, origin mgl32.Vec3, morph float32, fade mesh.Fade) {
	if fade.Empty() {
		return
	}
	in := mesh.Instance{
		Batch: g.Ground, Texture: g.ground, Surface: mesh.Ground, Origin: origin, Rotation: mgl32.Ident3(),
		Warp: mesh.Unwarped(), Morph: morph, Fade: fade, Look: mesh.Plain(),
	}
	if p.frame.ShowLevels {
		shade := uint8(110 + 50*(sq.level&1))
		in.Look.Tint, in.Look.Painted = [3]uint8{shade, shade, shade}, true
	}
	p.list.Instances = append(p.list.Instances, in)
	if g.Water != nil {
		in.Batch, in.Texture, in.Surface = g.Water, g.water, mesh.Water
		p.list.Instances = append(p.list.Instances, in)
	}
}
