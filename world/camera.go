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
