package render

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"standwalk/mesh"
)

// kernels gives a raster for each form of the kernels.
func kernels() map[string]*raster {
	return map[string]*raster{"simd": newRaster(true), "portable": newRaster(false)}
}

// sheet is a jumbled grid on a tilted plane that fills the view, and runs far
// past its sides and behind the eye.
func sheet(rng *rand.Rand, snapped bool) (m mesh.Mesh) {
	lines := []float32{-400, -30, -6, -2, -1, -0.5, -0.2, 0, 0.2, 0.5, 1, 2, 6, 30, 400}
	n := uint32(len(lines))
	for _, z := range lines {
		for _, x := range lines {
			p := mgl32.Vec3{x + 0.05*rng.Float32(), 0, z + 0.05*rng.Float32()}
			if p[1] = 2 + 0.5*p[0] + 0.4*p[2]; snapped {
				// Every vertex is on a pixel's centre, so that edges run through many.
				p = mgl32.Vec3{float32(math.Round(float64(x * 75))), testFocal, float32(math.Round(float64(z * 75)))}
			}
			m.Vertices = append(m.Vertices, mesh.Vertex{Anchor: p})
		}
	}
	for k := range (n - 1) * (n - 1) {
		v := k/(n-1)*n + k%(n-1)
		if rng.IntN(2) == 0 {
			m.Faces = append(m.Faces, [3]uint32{v, v + 1, v + n + 1}, [3]uint32{v, v + n + 1, v + n})
		} else {
			m.Faces = append(m.Faces, [3]uint32{v, v + 1, v + n}, [3]uint32{v + n, v + n + 1, v + 1}) // one of them backwards
		}
	}
	return m
}

func TestSharedEdgesHitEachPixelOnce(t *testing.T) {
	for name, r := range kernels() {
		t.Run(name, func(t *testing.T) {
			texture := chart()
			for seed := range uint64(4) {
				m, hits := sheet(rand.New(rand.NewPCG(seed, 1)), seed == 0), make([]int, testWidth*testHeight)
				for face := range slices.Chunk(m.Faces, 1) {
					for i, p := range rasterise(r, listOf(instance(mesh.Mesh{Vertices: m.Vertices, Faces: face}, texture, mesh.Leaf))) {
						if p.depth > 0 {
							hits[i]++
						}
					}
				}
				if i := slices.IndexFunc(hits, func(n int) bool { return n != 1 }); i >= 0 {
					t.Errorf("seed %d: pixel (%d, %d) was hit %d times", seed, i%testWidth, i/testWidth, hits[i])
				}
			}
		})
	}
}

// Vertices snap to a sixteenth of a pixel, so a pixel must agree with the
// reference somewhere that close to its centre.
func agrees(m *mesh.Mesh, x, y int, p pixel, twoSided bool) bool {
	lo, hi := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}, [3]float64{}
	const n = 41 // rays each way, from the centre out, fine enough to find a sliver
	offset := func(i int) float64 { return 0.5 + 0.07*float64((i+n/2)%n-n/2)/(n/2) }
	for k := range n * n {
		h, ok := cast(m, float64(x)+offset(k%n), float64(y)+offset(k/n), twoSided)
		if !ok {
			if p.depth == 0 {
				return true
			}
			continue
		}
		inside := p.depth > 0
		for i, got := range [3]float64{1 / float64(p.depth), float64(p.texel&255) + 0.5, float64(p.texel>>8&255) + 0.5} {
			want, slack := [3]float64{h.distance, 64 * h.u, 64 * h.v}[i], [3]float64{2e-4 * h.distance, 0.55, 0.55}[i]
			lo[i], hi[i] = min(lo[i], want-slack), max(hi[i], want+slack)
			inside = inside && lo[i] <= got && got <= hi[i]
		}
		if inside {
			return true
		}
	}
	return false
}

func TestDepthTextureAndClippingMatchRayCasting(t *testing.T) {
	for name, r := range kernels() {
		t.Run(name, func(t *testing.T) {
			for seed, surface := range []mesh.Surface{mesh.Leaf, mesh.Solid} {
				m := shards(rand.New(rand.NewPCG(uint64(seed), 2)), 400)
				wrong, covered := 0, 0
				for i, p := range rasterise(r, listOf(instance(m, chart(), surface))) {
					if p.depth > 0 {
						covered++
					}
					if i%3 == 0 && !agrees(&m, i%testWidth, i/testWidth, p, surface == mesh.Leaf) {
						wrong++
					}
				}
				if wrong > 0 || covered < testWidth*testHeight/2 {
					t.Errorf("surface %d: %d pixels differ from the reference, and %d are covered", surface, wrong, covered)
				}
			}
		})
	}
}

func TestNearPlaneCutsAFloor(t *testing.T) {
	for name, r := range kernels() {
		t.Run(name, func(t *testing.T) {
			const drop = 0.01
			floor := quad(mgl32.Vec3{-50, -50, -drop}, mgl32.Vec3{100, 0, 0}, mgl32.Vec3{0, 100, 0})
			picture := rasterise(r, listOf(instance(floor, chart(), mesh.Solid)))
			for y := testHeight/2 + 1; y < testHeight; y++ {
				distance := drop * testFocal / (float64(y) + 0.5 - testHeight/2.0)
				if drawn := picture[y*testWidth+17].depth > 0; drawn != (distance > nearPlane) && math.Abs(distance-nearPlane) > 1e-4 {
					t.Errorf("row %d sees the floor %.4f m away: drawn is %v", y, distance, drawn)
				}
			}
		})
	}
}

func TestClearTexelsShowWhatIsBehind(t *testing.T) {
	for name, r := range kernels() {
		t.Run(name, func(t *testing.T) {
			comb := chart()
			for i := range comb.Texels {
				if i%64 >= 32 {
					comb.Texels[i] &= 0x7fffffff
				}
			}
			wall := func(y float32) mesh.Mesh {
				return quad(mgl32.Vec3{-y, y, -y}, mgl32.Vec3{2 * y, 0, 0}, mgl32.Vec3{0, 0, 2 * y})
			}
			picture := rasterise(r, listOf(instance(wall(2), comb, mesh.Leaf), instance(wall(4), chart(), mesh.Solid)))
			if left, right := picture[70*testWidth+90].depth, picture[70*testWidth+110].depth; left != 0.5 || right != 0.25 {
				t.Errorf("depths are %v through an opaque texel and %v through a clear one; want 0.5 and 0.25", left, right)
			}
		})
	}
}

// Drawn together, most of these are culled; drawn alone, none is.
func TestCullingChangesNothing(t *testing.T) {
	r, rng := newRaster(true), rand.New(rand.NewPCG(3, 3))
	all, want := listOf(), make([]float32, testWidth*testHeight)
	for range 60 {
		m := shards(rng, 33)
		m.Faces = m.Faces[1:]
		in := instance(m, chart(), mesh.Leaf)
		in.Origin, in.Warp.Spread = mgl32.Vec3{0, 6 * rng.Float32(), 0}, 0.7+rng.Float32()
		all.Instances = append(all.Instances, in)
		for i, p := range rasterise(r, listOf(in)) {
			want[i] = max(want[i], p.depth)
		}
	}
	for i, p := range rasterise(r, all) {
		if p.depth != want[i] {
			t.Fatalf("pixel (%d, %d) has depth %v, but the nearest surface has %v", i%testWidth, i/testWidth, p.depth, want[i])
		}
	}
}

func TestWarpedVerticesLandWhereTheWarpSays(t *testing.T) {
	r, m := newRaster(true), shards(rand.New(rand.NewPCG(4, 4)), 39)
	m.Faces = m.Faces[1:]
	for i := range m.Vertices {
		m.Vertices[i].Offset = mgl32.Vec3{0.1, 0, 0.2}
	}
	warped := instance(m, chart(), mesh.Leaf)
	warped.Warp, _ = mesh.Fit(mesh.Shape{DBH: 10, Height: 5, CrownBase: 2, CrownWidest: 3, CrownWidth: 2}, mesh.Shape{DBH: 18, Height: 6, CrownBase: 3.5, CrownWidest: 4, CrownWidth: 2.4})
	for i, v := range m.Vertices {
		m.Vertices[i] = mesh.Vertex{Anchor: warped.Warp.Apply(v), UV: v.UV}
	}
	wrong := 0
	for i, p := range rasterise(r, listOf(warped)) {
		if !agrees(&m, i%testWidth, i/testWidth, p, true) {
			wrong++
		}
	}
	if wrong > 0 {
		t.Errorf("%d pixels differ from the warped mesh", wrong)
	}
}

func TestFadesShareOutThePixels(t *testing.T) {
	for n := range 50 {
		p := newPattern(n)
		first, rest := mesh.Whole().Split(float32(n) / 49)
		if a, b := p.lanes(first), p.lanes(rest); a&b != 0 || a|b != 255 {
			t.Errorf("sample %d: the halves of a fade draw lanes %08b and %08b", n, a, b)
		}
	}
}
