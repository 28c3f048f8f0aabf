package world

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/mesh"
)

// Camera is a place and a direction to look in. Its angles are in degrees.
type Camera struct {
	X, Y, Z float64
	Yaw     float64 // 0 looks north and 90 east
	Pitch   float64 // up is positive
	FOV     float64 // from the top of the picture to the bottom; 0 means 55
}

func (c Camera) axes() (right, up, forward mgl64.Vec3) {
	sinYaw, cosYaw := math.Sincos(mgl64.DegToRad(c.Yaw))
	sinPitch, cosPitch := math.Sincos(mgl64.DegToRad(c.Pitch))
	right, forward = mgl64.Vec3{cosYaw, -sinYaw, 0}, mgl64.Vec3{sinYaw * cosPitch, cosYaw * cosPitch, sinPitch}
	return right, right.Cross(forward), forward
}

// span is the height of the picture a metre from the camera.
func (c Camera) span() float64 { return 2 * math.Tan(mgl64.DegToRad(cmp.Or(c.FOV, 55))/2) }

// Ray is the unit direction through a point of a picture whose width is aspect
// times its height. u and v run from 0 to 1, from the top left.
func (c Camera) Ray(u, v, aspect float64) mgl64.Vec3 {
	right, up, forward := c.axes()
	return forward.Add(right.Mul((u - 0.5) * c.span() * aspect)).Add(up.Mul((0.5 - v) * c.span())).Normalize()
}

// Project is the inverse of Ray. It fails for a point that is not in front of the camera.
func (c Camera) Project(x, y, z, aspect float64) (u, v float64, ok bool) {
	right, up, forward := c.axes()
	p := mgl64.Vec3{x - c.X, y - c.Y, z - c.Z}
	span := p.Dot(forward) * c.span()
	if span <= 0 {
		return 0, 0, false
	}
	return 0.5 + p.Dot(right)/(span*aspect), 0.5 - p.Dot(up)/span, true
}

func (c Camera) view(width, height int) mesh.View {
	right, up, forward := c.axes()
	return mesh.View{
		Eye: mgl64.Vec3{c.X, c.Y, c.Z}, Right: narrow(right), Up: narrow(up), Forward: narrow(forward),
		Focal: float32(float64(height) / c.span()), Width: width, Height: height,
	}
}

func narrow(v mgl64.Vec3) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }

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
