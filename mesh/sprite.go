package mesh

import (
	"github.com/go-gl/mathgl/mgl32"

	"standwalk/internal/packed"
)

// Impostor stands for its parts when they are small in the picture. They fill
// the upright cylinder of radius 1 from z = −1 to 1.
type Impostor struct {
	Parts   []Instance
	Surface Surface
	Side    int          // texels along a side: a power of two from 4 to 128
	Views   packed.Views // the renderer's own
}

// Cylinder is the place and size of a sprite.
type Cylinder struct{ Z, Radius, HalfHeight float32 }

// Sprite is an impostor stretched to a cylinder.
type Sprite struct {
	Impostor     *Impostor
	X, Y         float32 // relative to the grove, as is Z
	Young, Grown Cylinder
	Slope        [2]int8 // in 64ths: shears it to lie along a hillside
	Look         Look
}

// Grove is sprites that are culled together.
type Grove struct {
	Sprites []Sprite
	Origin  mgl32.Vec3
	Bounds  Box     // relative to Origin
	Growth  float32 // from 0 for Young to 1 for Grown
	Fade    Fade
}
