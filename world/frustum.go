package world

import (
	"github.com/go-gl/mathgl/mgl32"

	"standwalk/mesh"
)

// frustum is the sides of a view, facing inwards, relative to its eye.
type frustum [4]mgl32.Vec4

func newFrustum(v *mesh.View) (f frustum) {
	for i, side := range [4]mgl32.Vec3{v.Right, v.Right.Mul(-1), v.Up, v.Up.Mul(-1)} {
		half := (float32([2]int{v.Width, v.Height}[i/2])/2 + 1) / v.Focal
		if v.Parallel {
			f[i] = side.Vec4(half)
		} else {
			f[i] = side.Add(v.Forward.Mul(half)).Vec4(0)
		}
	}
	return f
}

// touches reports whether a box, moved to origin, may be in view.
func (f *frustum) touches(b *mesh.Box, origin mgl32.Vec3) bool {
	for i := range f {
		plane := &f[i]
		reach := plane[3]
		for axis := range 3 {
			if plane[axis] > 0 {
				reach += plane[axis] * (b.Max[axis] + origin[axis])
			} else {
				reach += plane[axis] * (b.Min[axis] + origin[axis])
			}
		}
		if reach < 0 {
			return false
		}
	}
	return true
}

// gap is the distance from the eye to a box that is moved to origin.
func gap(b *mesh.Box, origin mgl32.Vec3) float32 {
	var d mgl32.Vec3
	for axis := range d {
		d[axis] = max(b.Min[axis]+origin[axis], -b.Max[axis]-origin[axis], 0)
	}
	return d.Len()
}
