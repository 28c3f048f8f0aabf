// Package packed holds the forms in which the rasteriser wants meshes and
// images. They follow its kernels, and are no part of the exported interface.
package packed

import (
	"sync"

	"github.com/go-gl/mathgl/mgl32"
)

// ChunkSize is the most faces in a chunk.
const ChunkSize = 32

// Chunk is a few neighbouring faces, which are culled and drawn together. They
// are stored a field at a time: field f of face i is at f*ChunkSize + i.
type Chunk struct {
	Faces    int
	Min, Max mgl32.Vec3 // of the vertices' positions, morphed or not
	Offsets  mgl32.Vec3 // the largest size of an offset along each axis

	Points  []float32 // for each corner: the anchor's x, y and z, then the offset's
	Morphs  []float32 // what a whole morph adds to Points; nil if nothing
	UVs     []float32 // for each corner: u and v
	Normals []uint32  // for each corner, bytes from the lowest: x, y, z and sky
}

// Views is an impostor's pictures, from level to straight down.
type Views [7]View

// View is drawn by the renderer when first needed.
type View struct {
	Once sync.Once
	// Each mip level has two words for each texel. The first is its colour, with
	// an alpha of 0, or from 128 at the back to 255 at the front. The second is
	// its normal and sky, as in a Chunk.
	Levels [][]uint32
	Bounds [4]float32 // of its opaque texels, within -1 to 1: left, right, bottom, top
}
