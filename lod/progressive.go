package lod

import (
	"sort"

	"standwalk/mesh"
)

// Progressive is a progressive mesh (Hoppe 1996): a coarse base and the vertex
// splits that refine it back into the original. Each split undoes a half-edge
// collapse, so every vertex of every level is one of the original's, with all its
// attributes. It is immutable and safe for concurrent use.
type Progressive struct {
	full mesh.Mesh
	// Levels are numbered from the original, 0, to the base. A vertex or face is
	// present in the levels below its entry in vertexGone or faceGone.
	levels     []level
	vertexGone []int32
	faceGone   []int32
	parent     []uint32 // the vertex from which each is split
}

type level struct {
	faces int
	err   float32
}

// NewProgressive simplifies a tree's wood: separate tubes, open or closed, with
// duplicate vertices along their texture seams. Tubes keep their ends and their
// seams, and vanish whole, the thinnest first. The stoutest, the stem, stays.
// The result shares m, which must not change afterwards.
func NewProgressive(m mesh.Mesh) *Progressive {
	p := &Progressive{
		full:       m,
		levels:     append(make([]level, 0, len(m.Vertices)+1), level{faces: len(m.Faces)}),
		vertexGone: filled(len(m.Vertices), never),
		faceGone:   filled(len(m.Faces), never),
		parent:     make([]uint32, len(m.Vertices)),
	}
	for v := range p.parent {
		p.parent[v] = uint32(v)
	}
	newSimplifier(p).run()
	return p
}

// Faces returns the number of faces at full detail.
func (p *Progressive) Faces() int { return len(p.full.Faces) }

// Level returns the finest level that has at most the given number of faces, or
// else the base, which has about 16. err estimates in metres how far the
// level strays from the original; a tube that has vanished counts as a few times
// its width. It never falls as faces does.
func (p *Progressive) Level(faces int) (m mesh.Mesh, err float32) {
	at := p.find(faces)
	m, _ = p.extract(at)
	return m, p.levels[at].err
}

// FacesWithin returns the fewest faces whose level has an error of at most err.
func (p *Progressive) FacesWithin(err float32) int {
	beyond := sort.Search(len(p.levels), func(i int) bool { return p.levels[i].err > err })
	return p.levels[max(beyond-1, 0)].faces
}

// Geomorph returns the level with fine faces and, for each of its vertices,
// where that vertex lies in the level with coarse faces. Moving every vertex to
// its target gives the coarse level, with the other faces shrunk to nothing.
func (p *Progressive) Geomorph(fine, coarse int) (m mesh.Mesh, target []mesh.Vertex) {
	m, sources := p.extract(p.find(fine))
	at := p.find(coarse)
	target = make([]mesh.Vertex, len(sources))
	for i, v := range sources {
		target[i] = p.full.Vertices[p.ancestor(v, at)]
	}
	return m, target
}

func (p *Progressive) find(faces int) int32 {
	return int32(sort.Search(len(p.levels)-1, func(i int) bool { return p.levels[i].faces <= faces }))
}

// ancestor returns the vertex that stands for v in a level.
func (p *Progressive) ancestor(v uint32, at int32) uint32 {
	for p.vertexGone[v] <= at {
		v = p.parent[v]
	}
	return v
}

// extract builds a level, and lists the original index of each of its vertices.
// Vertices and faces keep their original order.
func (p *Progressive) extract(at int32) (m mesh.Mesh, sources []uint32) {
	m = mesh.Mesh{Material: p.full.Material, Faces: make([][3]uint32, 0, p.levels[at].faces)}
	used := make([]bool, len(p.parent))
	for f, face := range p.full.Faces {
		if p.faceGone[f] > at {
			for k, v := range face {
				face[k] = p.ancestor(v, at)
				used[face[k]] = true
			}
			m.Faces = append(m.Faces, face)
		}
	}
	index := make([]uint32, len(used))
	for v := range used {
		if used[v] || at == 0 {
			index[v] = uint32(len(sources))
			sources = append(sources, uint32(v))
		}
	}
	m.Vertices = make([]mesh.Vertex, len(sources))
	for i, v := range sources {
		m.Vertices[i] = p.full.Vertices[v]
	}
	for f, face := range m.Faces {
		m.Faces[f] = [3]uint32{index[face[0]], index[face[1]], index[face[2]]}
	}
	return m, sources
}

const never = int32(1<<31 - 1)

func filled(n int, value int32) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = value
	}
	return s
}
