package mesh

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// ChunkSize is the most faces in a chunk.
const ChunkSize = 32

// Batch is a mesh cut into compact chunks, which are culled and drawn whole.
type Batch struct {
	Chunks []Chunk
	Faces  int
}

// Box is an axis-aligned box.
type Box struct{ Min, Max mgl32.Vec3 }

// EmptyBox holds nothing, and becomes whatever is added to it.
func EmptyBox() Box {
	const far = math.MaxFloat32
	return Box{Min: mgl32.Vec3{far, far, far}, Max: mgl32.Vec3{-far, -far, -far}}
}

// Add grows the box to hold a point.
func (b *Box) Add(p mgl32.Vec3) {
	b.Min = mgl32.Vec3{min(b.Min[0], p[0]), min(b.Min[1], p[1]), min(b.Min[2], p[2])}
	b.Max = mgl32.Vec3{max(b.Max[0], p[0]), max(b.Max[1], p[1]), max(b.Max[2], p[2])}
}

// Chunk is a few neighbouring faces, stored a field at a time: field f of
// face i is at f*ChunkSize + i.
type Chunk struct {
	Faces   int
	Bounds  Box        // of the vertices' positions, morphed or not
	Offsets mgl32.Vec3 // the largest size of an offset along each axis

	Points  []float32 // for each corner: the anchor's x, y and z, then the offset's
	Morphs  []float32 // what a whole morph adds to Points; nil if nothing
	UVs     []float32 // for each corner: u and v
	Normals []uint32  // for each corner, bytes from the lowest: x, y, z and sky
}

// NewBatch packs a mesh. If target is not nil, it holds where each vertex goes
// as the mesh morphs.
func NewBatch(m Mesh, target []Vertex) *Batch {
	order := make([]placedFace, len(m.Faces))
	for i, f := range m.Faces {
		order[i] = placedFace{f, m.Vertices[f[0]].Anchor.Add(m.Vertices[f[1]].Anchor).Add(m.Vertices[f[2]].Anchor)}
	}
	cluster(order)
	b := &Batch{Faces: len(order), Chunks: make([]Chunk, 0, (len(order)+ChunkSize-1)/ChunkSize)}
	floats := 24 * ChunkSize
	if target != nil {
		floats += 18 * ChunkSize
	}
	store, normals := make([]float32, cap(b.Chunks)*floats), make([]uint32, cap(b.Chunks)*3*ChunkSize)
	for faces := range slices.Chunk(order, ChunkSize) {
		c := Chunk{Faces: len(faces), Bounds: EmptyBox(), Points: store[:18*ChunkSize], UVs: store[18*ChunkSize : 24*ChunkSize], Normals: normals[:3*ChunkSize]}
		if target != nil {
			c.Morphs = store[24*ChunkSize : floats]
		}
		for i, f := range faces {
			for corner, v := range f.face {
				c.put(i, corner, &m.Vertices[v])
				if target != nil {
					c.putMorph(i, corner, &m.Vertices[v], &target[v])
				}
			}
		}
		b.Chunks, store, normals = append(b.Chunks, c), store[floats:], normals[3*ChunkSize:]
	}
	return b
}

type placedFace struct {
	face   [3]uint32
	centre mgl32.Vec3
}

// cluster orders faces so that each run of ChunkSize lies close together, by
// splitting them again and again across their longest side.
func cluster(faces []placedFace) {
	unit := ChunkSize
	if len(faces) <= ChunkSize {
		unit /= 4 // runs of eight are culled together too
	}
	if len(faces) <= unit {
		return
	}
	box := EmptyBox()
	for _, f := range faces {
		box.Add(f.centre)
	}
	size := box.Max.Sub(box.Min)
	axis := slices.Index(size[:], slices.Max(size[:]))
	middle := (len(faces)/unit + 1) / 2 * unit
	partition(faces, middle, axis)
	cluster(faces[:middle])
	cluster(faces[middle:])
}

// partition moves the k faces that lie lowest along an axis to the front (Hoare 1961).
func partition(faces []placedFace, k, axis int) {
	for lo, hi := 0, len(faces)-1; lo < hi; {
		pivot, i, j := faces[k].centre[axis], lo, hi
		for i <= j {
			for faces[i].centre[axis] < pivot {
				i++
			}
			for faces[j].centre[axis] > pivot {
				j--
			}
			if i <= j {
				faces[i], faces[j] = faces[j], faces[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

func (c *Chunk) put(face, corner int, v *Vertex) {
	c.hold(v)
	word := uint32(255*mgl32.Clamp(v.Sky, 0, 1)) << 24
	for i := range 3 {
		c.Points[(corner*6+i)*ChunkSize+face] = v.Anchor[i]
		c.Points[(corner*6+3+i)*ChunkSize+face] = v.Offset[i]
		word |= uint32(127.5*mgl32.Clamp(v.Normal[i], -1, 1)+128) << (8 * i)
	}
	c.UVs[2*corner*ChunkSize+face], c.UVs[(2*corner+1)*ChunkSize+face] = v.UV[0], v.UV[1]
	c.Normals[corner*ChunkSize+face] = word
}

func (c *Chunk) putMorph(face, corner int, from, to *Vertex) {
	c.hold(to)
	for i := range 3 {
		c.Morphs[(corner*6+i)*ChunkSize+face] = to.Anchor[i] - from.Anchor[i]
		c.Morphs[(corner*6+3+i)*ChunkSize+face] = to.Offset[i] - from.Offset[i]
	}
}

func (c *Chunk) hold(v *Vertex) {
	c.Bounds.Add(v.Position())
	for i := range 3 {
		c.Offsets[i] = max(c.Offsets[i], v.Offset[i], -v.Offset[i])
	}
}

// Vertex unpacks one corner of a face, morphed by the given share.
func (c *Chunk) Vertex(face, corner int, morph float32) Vertex {
	word := c.Normals[corner*ChunkSize+face]
	v := Vertex{UV: mgl32.Vec2{c.UVs[2*corner*ChunkSize+face], c.UVs[(2*corner+1)*ChunkSize+face]}, Sky: float32(word>>24) / 255}
	for i := range 3 {
		a, o := (corner*6+i)*ChunkSize+face, (corner*6+3+i)*ChunkSize+face
		v.Anchor[i], v.Offset[i], v.Normal[i] = c.Points[a], c.Points[o], float32(word>>(8*i)&255)/127.5-1
		if c.Morphs != nil {
			v.Anchor[i] += morph * c.Morphs[a]
			v.Offset[i] += morph * c.Morphs[o]
		}
	}
	return v
}
