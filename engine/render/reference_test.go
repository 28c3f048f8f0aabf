package render

import (
	"image"
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/engine/render/internal/kernel"
	"standwalk/mesh"
)

// The test view looks north from the origin. It is not a whole number of tiles or blocks.
const testWidth, testHeight, testFocal = 203, 141, 150

func testView() mesh.View {
	return mesh.View{
		Right: mgl32.Vec3{1, 0, 0}, Up: mgl32.Vec3{0, 0, 1}, Forward: mgl32.Vec3{0, 1, 0},
		Focal: testFocal, Width: testWidth, Height: testHeight,
	}
}

// pixel is what a G-buffer holds. A depth of 0 is empty.
type pixel struct {
	depth float32
	texel uint32
}

// rasterise draws a list without shading or dithering it.
func rasterise(r *raster, list *mesh.DrawList) []pixel {
	var b bins
	b.fill(list, shadowFalloff, 1)
	p := newPattern(0)
	clear(p.dither[:])
	out := make([]pixel, testWidth*testHeight)
	for tile := range b.tiles {
		if len(b.tiles[tile]) == 0 {
			continue
		}
		r.draw(&b, tile, &p, true)
		for y := range int(r.Lens.Last[1]) + 1 {
			for x := range int(r.Lens.Last[0]) + 1 {
				at := kernel.At(x, y)
				out[(y+int(r.Lens.Origin[1]))*testWidth+x+int(r.Lens.Origin[0])] = pixel{r.Depth[at], r.Albedo[at]}
			}
		}
	}
	return out
}

// hit is where a ray meets a face.
type hit struct {
	distance float64 // along the view
	u, v     float64
}

// cast is the reference: it tries a pixel's ray against every face, in float64.
func cast(m *mesh.Mesh, x, y float64, twoSided bool) (nearest hit, ok bool) {
	ray := mgl64.Vec3{(x - testWidth/2.0) / testFocal, 1, (testHeight/2.0 - y) / testFocal}
	for _, f := range m.Faces {
		a, b, c := &m.Vertices[f[0]], &m.Vertices[f[1]], &m.Vertices[f[2]]
		pa, pb, pc := wide(a.Anchor), wide(b.Anchor), wide(c.Anchor)
		wa, wb, wc := pb.Cross(pc).Dot(ray), pc.Cross(pa).Dot(ray), pa.Cross(pb).Dot(ray)
		sum := wa + wb + wc
		wa, wb, wc = wa/sum, wb/sum, wc/sum
		distance := wa*pa[1] + wb*pb[1] + wc*pc[1]
		if !(min(wa, wb, wc) >= 0) || distance < nearPlane || sum > 0 && !twoSided || ok && distance > nearest.distance {
			continue
		}
		uv := func(i int) float64 { return wa*float64(a.UV[i]) + wb*float64(b.UV[i]) + wc*float64(c.UV[i]) }
		nearest, ok = hit{distance, uv(0), uv(1)}, true
	}
	return nearest, ok
}

// chart is a texture of one level whose texels hold their own column and row.
func chart() *mesh.Texture {
	t := &mesh.Texture{LogWidth: 6, LogHeight: 6, Levels: 1, Texels: make([]uint32, 64*64)}
	for i := range t.Texels {
		t.Texels[i] = uint32(i%64 | i/64<<8 | 255<<24)
	}
	return t
}

func instance(m mesh.Mesh, t *mesh.Texture, surface mesh.Surface) mesh.Instance {
	return mesh.Instance{
		Batch: mesh.NewBatch(m, nil), Texture: t, Surface: surface,
		Rotation: mgl32.Ident3(), Warp: mesh.Unwarped(), Fade: mesh.Whole(), Look: mesh.Plain(),
	}
}

func listOf(instances ...mesh.Instance) *mesh.DrawList {
	return &mesh.DrawList{View: testView(), Instances: instances}
}

// shards scatters triangles of all sizes before, beside and through the near plane.
func shards(rng *rand.Rand, n int) (m mesh.Mesh) {
	between := func(lo, hi float32) float32 { return lo + (hi-lo)*rng.Float32() }
	for i := range uint32(n) {
		y := between(0.3, 12)
		centre, size := mgl32.Vec3{between(-0.8, 0.8) * y, y, between(-0.6, 0.6) * y}, y*float32(math.Pow(float64(between(0.15, 0.7)), 2))
		if i%40 == 0 {
			centre[1], size = 0.1, 2
		}
		for range 3 {
			offset := mgl32.Vec3{between(-size, size), between(-size, size), between(-size, size)}
			m.Vertices = append(m.Vertices, mesh.Vertex{Anchor: centre.Add(offset), UV: mgl32.Vec2{between(0.1, 0.9), between(0.1, 0.9)}})
		}
		m.Faces = append(m.Faces, [3]uint32{3 * i, 3*i + 1, 3*i + 2})
	}
	return m
}

// quad is a parallelogram that faces along u × v.
func quad(corner, u, v mgl32.Vec3) (m mesh.Mesh) {
	for _, uv := range [4]mgl32.Vec2{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
		m.Vertices = append(m.Vertices, mesh.Vertex{Anchor: corner.Add(u.Mul(uv[0])).Add(v.Mul(uv[1])), UV: uv, Normal: u.Cross(v).Normalize(), Sky: 1})
	}
	m.Faces = [][3]uint32{{0, 1, 2}, {0, 2, 3}}
	return m
}

func testImage() *image.RGBA { return image.NewRGBA(image.Rect(0, 0, testWidth, testHeight)) }
