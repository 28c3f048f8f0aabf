package mesh

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"
)

// Vertex is a point given as an anchor and an offset from it, so that a stem
// can thicken and a leaf card can grow without moving.
type Vertex struct {
	Anchor mgl32.Vec3 // on the axis of a stem or limb, or the centre of a card
	Offset mgl32.Vec3
	Normal mgl32.Vec3 // unit length
	UV     mgl32.Vec2 // (0, 0) is the image's top left; the image repeats
	Sky    float32    // the share of the sky that the point sees, 0 to 1
}

// Position is where the vertex lies in an unwarped mesh.
func (v Vertex) Position() mgl32.Vec3 { return v.Anchor.Add(v.Offset) }

// Mesh is a set of triangles in one material. Faces wind anticlockwise as seen
// from outside.
//
// A mesh of leaves is made of cards: card i has vertices 4i to 4i+3, which
// share an anchor, and faces 2i and 2i+1.
type Mesh struct {
	Vertices []Vertex
	Faces    [][3]uint32
	Material *Material
}

// Surface says how a material takes light.
type Surface uint8

// The surfaces.
const (
	Solid  Surface = iota // opaque and one-sided: bark, stone
	Leaf                  // two-sided, cut out by alpha, translucent
	Ground                // terrain, textured by the draw list's ground layers
	Water                 // reflects the sky and its banks
)

// Material is the look of a mesh.
type Material struct {
	Name    string
	Surface Surface
	Image   *image.NRGBA // sRGB albedo; each side is a power of two
}
