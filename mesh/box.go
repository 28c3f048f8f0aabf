package mesh

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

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
