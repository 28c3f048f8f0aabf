package lod

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"standwalk/mesh"
)

// addTube appends a curved, tapering tube with a seam. A tip radius of zero
// closes it in a point.
func addTube(m *mesh.Mesh, foot, reach, bow mgl32.Vec3, r0, r1 float32, sides, segments int) {
	first := uint32(len(m.Vertices))
	for i := range segments + 1 {
		t := float32(i) / float32(segments)
		along := reach.Add(bow.Mul(2 * t)).Normalize()
		u := along.Cross(reach.Cross(mgl32.Vec3{0.3, 0.9, 0.1})).Normalize()
		for j := range sides + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(j) / float64(sides))
			normal := u.Mul(float32(cos)).Add(along.Cross(u).Mul(float32(sin)))
			m.Vertices = append(m.Vertices, mesh.Vertex{
				Anchor: foot.Add(reach.Mul(t)).Add(bow.Mul(t * t)),
				Offset: normal.Mul(r0*(1-t) + r1*t),
				Normal: normal,
				UV:     mgl32.Vec2{float32(j) / float32(sides), t},
				Sky:    t,
			})
			if a := first + uint32(i*(sides+1)+j); i < segments && j < sides {
				b := a + uint32(sides) + 1
				m.Faces = append(m.Faces, [3]uint32{a, a + 1, b + 1}, [3]uint32{a, b + 1, b})
			}
		}
	}
}

func tubeTree(seed uint64, limbs int) mesh.Mesh {
	rng := rand.New(rand.NewPCG(seed, 0))
	m := mesh.Mesh{Material: &mesh.Material{Name: "bark"}}
	addTube(&m, mgl32.Vec3{0, 0, -0.6}, mgl32.Vec3{0, 0, 18.6}, mgl32.Vec3{0.2, 0, 0}, 0.17, 0.01*float32(seed%2), 12, 20)
	for range limbs {
		sin, cos := math.Sincos(rng.Float64() * 2 * math.Pi)
		size := 0.2 + rng.Float32()
		reach := mgl32.Vec3{float32(cos), float32(sin), rng.Float32()}.Mul(2 * size)
		addTube(&m, mgl32.Vec3{0, 0, 5 + 12*rng.Float32()}, reach, mgl32.Vec3{0, 0, -0.4 * size},
			0.03*size, 0.003*float32(rng.IntN(2)), 3+rng.IntN(4), 2+rng.IntN(5))
	}
	return m
}

func faceNormal(a, b, c mesh.Vertex) (mgl32.Vec3, float32) {
	p, q, r := a.Position(), b.Position(), c.Position()
	return triangle(&p, &q, &r)
}

// flipped counts the faces that turn their backs on their vertices' normals.
func flipped(m mesh.Mesh) (n int) {
	for _, f := range m.Faces {
		a, b, c := m.Vertices[f[0]], m.Vertices[f[1]], m.Vertices[f[2]]
		if normal, area := faceNormal(a, b, c); area > 1e-7 && normal.Dot(a.Normal.Add(b.Normal).Add(c.Normal)) <= 0 {
			n++
		}
	}
	return n
}

// The splits are replayed here from the base, with no sight of the original's
// faces except for each new face as it is first added.
func TestEverySplitRestoresTheOriginal(t *testing.T) {
	original := tubeTree(1, 20)
	p := NewProgressive(original)
	at := int32(len(p.levels) - 1)
	faces := map[int][3]uint32{}
	for ; at >= 0; at-- {
		for f, face := range original.Faces {
			now := [3]uint32{p.ancestor(face[0], at), p.ancestor(face[1], at), p.ancestor(face[2], at)}
			before, present := faces[f]
			for k, v := range now {
				if present && v != before[k] && (p.vertexGone[v] != at+1 || p.ancestor(v, at+1) != before[k]) {
					t.Fatalf("level %d: face %d moves to a vertex that was not just split from its own", at, f)
				}
			}
			if present || p.faceGone[f] > at {
				faces[f] = now
			}
		}
		if len(faces) != p.levels[at].faces {
			t.Fatalf("level %d has %d faces, and claims %d", at, len(faces), p.levels[at].faces)
		}
	}
	for f, face := range original.Faces {
		if faces[f] != face {
			t.Fatalf("face %d is %v, want %v", f, faces[f], face)
		}
	}
	if full, err := p.Level(p.Faces()); err != 0 || !reflect.DeepEqual(full, tubeTree(1, 20)) {
		t.Errorf("the finest level (error %g) is not the original", err)
	}
}

func TestNoLevelIsFlippedOrTorn(t *testing.T) {
	for seed := range uint64(4) {
		p := NewProgressive(tubeTree(seed, 15))
		var last float32
		for _, l := range p.levels[1:] {
			m, err := p.Level(l.faces)
			if len(m.Faces) != l.faces || err < last || p.FacesWithin(err) > l.faces {
				t.Fatalf("seed %d: asked for %d faces, got %d with error %g after %g", seed, l.faces, len(m.Faces), err, last)
			}
			last = err
			if n := flipped(m); n > 0 {
				t.Fatalf("seed %d: %d of %d faces are flipped", seed, n, l.faces)
			}
			checkSeams(t, m)
		}
	}
}

// checkSeams fails if an edge along a tube is open, or a face wraps the wrong way
// round its texture.
func checkSeams(t *testing.T, m mesh.Mesh) {
	t.Helper()
	type place struct {
		anchor mgl32.Vec3
		u      float32
	}
	where := func(i uint32) place {
		v := m.Vertices[i]
		if v.Offset.Len() == 0 || v.UV[0] == 1 {
			return place{v.Anchor, 0}
		}
		return place{v.Anchor, v.UV[0]}
	}
	edges := map[[2]place]bool{}
	for _, f := range m.Faces {
		var u []float32
		for k, v := range f {
			edges[[2]place{where(v), where(f[(k+1)%3])}] = true
			if m.Vertices[v].Offset.Len() > 0 {
				u = append(u, m.Vertices[v].UV[0])
			}
		}
		if span := slices.Max(u) - slices.Min(u); span > 0.75 {
			t.Fatalf("at %d faces, one spans %g of the texture", len(m.Faces), span)
		}
	}
	for e := range edges {
		if e[0].anchor != e[1].anchor && !edges[[2]place{e[1], e[0]}] {
			t.Fatalf("at %d faces, the edge %v is open", len(m.Faces), e)
		}
	}
}

// girth returns the length of the mesh's section at a height.
func girth(m mesh.Mesh, z float32) (sum float32) {
	for _, f := range m.Faces {
		var cuts []mgl32.Vec3
		for k := range f {
			a, b := m.Vertices[f[k]].Position(), m.Vertices[f[(k+1)%3]].Position()
			if a[2] < z != (b[2] < z) {
				cuts = append(cuts, a.Add(b.Sub(a).Mul((z-a[2])/(b[2]-a[2]))))
			}
		}
		if len(cuts) == 2 {
			sum += cuts[0].Sub(cuts[1]).Len()
		}
	}
	return sum
}

func TestTheStemKeepsItsLengthAndGirth(t *testing.T) {
	for seed := range uint64(4) {
		full := tubeTree(seed, 90)
		base, _ := NewProgressive(full).Level(0)
		low, high := float32(99), float32(-99)
		for _, v := range base.Vertices {
			low, high = min(low, v.Anchor[2]), max(high, v.Anchor[2])
		}
		share := girth(base, 1.3) / girth(full, 1.3)
		if len(base.Faces) > 24 || low > -0.599 || high < 17.999 || share < 0.8 || share > 1.1 {
			t.Errorf("seed %d: %d faces from %g to %g m with %.2f of the girth", seed, len(base.Faces), low, high, share)
		}
	}
}

func TestThinTwigsVanishFirst(t *testing.T) {
	var m mesh.Mesh
	radii := []float32{0.01, 0.2, 0.04, 0.002}
	for i, r := range radii {
		addTube(&m, mgl32.Vec3{float32(i), 0, 0}, mgl32.Vec3{0, 0, 3}, mgl32.Vec3{}, r, r, 6, 4)
	}
	p := NewProgressive(m)
	var gone []int
	for _, l := range p.levels {
		level, _ := p.Level(l.faces)
		for i := range radii {
			here := slices.ContainsFunc(level.Vertices, func(v mesh.Vertex) bool { return v.Anchor[0] == float32(i) })
			if !here && !slices.Contains(gone, i) {
				gone = append(gone, i)
			}
		}
	}
	if want := []int{3, 0, 2}; !slices.Equal(gone, want) {
		t.Errorf("tubes vanish in the order %v, want %v", gone, want)
	}
}

func TestAGeomorphEndsAtTheCoarseLevel(t *testing.T) {
	p := NewProgressive(tubeTree(2, 40))
	for _, pair := range [][2]int{{p.Faces(), 700}, {700, 200}, {200, 0}, {300, 300}} {
		fine, target := p.Geomorph(pair[0], pair[1])
		coarse, _ := p.Level(pair[1])
		var got, want [][3]mesh.Vertex
		for _, f := range fine.Faces {
			if _, area := faceNormal(target[f[0]], target[f[1]], target[f[2]]); area > 1e-7 {
				got = append(got, [3]mesh.Vertex{target[f[0]], target[f[1]], target[f[2]]})
			}
		}
		for _, f := range coarse.Faces {
			want = append(want, [3]mesh.Vertex{coarse.Vertices[f[0]], coarse.Vertices[f[1]], coarse.Vertices[f[2]]})
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v: the morph ends in %d faces that are not the coarse level's %d", pair, len(got), len(want))
		}
	}
}

func TestAnyMeshIsSafe(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for size := range 300 {
		m := mesh.Mesh{Vertices: make([]mesh.Vertex, size/8+1)}
		for i := range m.Vertices {
			m.Vertices[i] = mesh.Vertex{Offset: mgl32.Vec3{float32(rng.IntN(4)), float32(rng.IntN(4)), float32(rng.IntN(2))}, Normal: mgl32.Vec3{0, 0, 1}}
		}
		for n := uint32(len(m.Vertices)); len(m.Faces) < size/6; {
			m.Faces = append(m.Faces, [3]uint32{rng.Uint32N(n), rng.Uint32N(n), rng.Uint32N(n)})
		}
		p := NewProgressive(m)
		for _, l := range p.levels {
			if level, target := p.Geomorph(l.faces, 0); len(level.Faces) != l.faces || len(target) != len(level.Vertices) {
				t.Fatalf("soup %d: %d faces in the level of %d", size, len(level.Faces), l.faces)
			}
		}
	}
}

func BenchmarkNewProgressive(b *testing.B) {
	m := tubeTree(1, 125)
	for b.Loop() {
		NewProgressive(m)
	}
	b.ReportMetric(float64(len(m.Faces)), "faces")
}
