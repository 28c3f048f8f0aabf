package mesh

import (
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestBatchHoldsEveryFaceWithinItsBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	point := func() mgl32.Vec3 { return mgl32.Vec3{rng.Float32(), rng.Float32(), 5 * rng.Float32()} }
	var m Mesh
	var target []Vertex
	for i := range uint32(3 * 101) {
		m.Vertices = append(m.Vertices, Vertex{Anchor: point(), Offset: point(), UV: mgl32.Vec2{float32(i)}})
		if target = append(target, Vertex{Anchor: point(), Offset: point()}); i%3 == 0 {
			m.Faces = append(m.Faces, [3]uint32{i, i + 1, i + 2})
		}
	}
	seen := map[int]bool{}
	b := NewBatch(m, target)
	for k := range 3 * b.Faces {
		from, to := b.Corner(k/3, k%3, 0), b.Corner(k/3, k%3, 1)
		i := int(from.UV[0])
		if seen[i] = true; from.Position() != m.Vertices[i].Position() || to.Position().Sub(target[i].Position()).Len() > 1e-5 {
			t.Fatalf("vertex %d came back as %v, morphing to %v", i, from, to)
		}
		bounds := Box{b.Chunks[k/3/chunkSize].Min, b.Chunks[k/3/chunkSize].Max}
		grown := bounds
		grown.Add(from.Position())
		if grown.Add(target[i].Position()); grown != bounds {
			t.Fatalf("vertex %d is outside its chunk's bounds", i)
		}
	}
	if len(seen) != len(m.Vertices) {
		t.Errorf("%d of %d vertices came back", len(seen), len(m.Vertices))
	}
}

func TestFitCarriesEachMeasure(t *testing.T) {
	from := Shape{DBH: 20, Height: 12, CrownBase: 7, CrownWidest: 8, CrownWidth: 3}
	to := Shape{DBH: 31, Height: 17, CrownBase: 6, CrownWidest: 10, CrownWidth: 4.2}
	wood, foliage := Fit(from, to)
	for name, c := range map[string][2]mgl32.Vec3{
		"stem":   {wood.Apply(Vertex{Anchor: mgl32.Vec3{0, 0, 1.3}, Offset: mgl32.Vec3{0.1}}), {0.155, 0, 1.3}},
		"base":   {foliage.Apply(Vertex{Anchor: mgl32.Vec3{0, 0, 7}}), {0, 0, 6}},
		"widest": {foliage.Apply(Vertex{Anchor: mgl32.Vec3{0, 1, 8}, Offset: mgl32.Vec3{0, 0.5}}), {0, 2.1, 10}},
		"top":    {foliage.Apply(Vertex{Anchor: mgl32.Vec3{0, 0, 12}}), {0, 0, 17}},
	} {
		if c[0].Sub(c[1]).Len() > 1e-4 {
			t.Errorf("%s is at %v, want %v", name, c[0], c[1])
		}
	}
}
