package lod

import "github.com/go-gl/mathgl/mgl32"

// quadric sums the weighted squared distances to a set of planes (Garland and
// Heckbert 1997). It needs float64: a twig's millimetres lie tens of metres from
// the origin.
type quadric struct {
	xx, xy, xz, yy, yz, zz, x, y, z, c float64
	weight                             float64
}

// planeQuadric measures from the plane through a point with a unit normal.
func planeQuadric(through, normal mgl32.Vec3, weight float32) quadric {
	a, b, c, w := float64(normal[0]), float64(normal[1]), float64(normal[2]), float64(weight)
	d := -(a*float64(through[0]) + b*float64(through[1]) + c*float64(through[2]))
	return quadric{w * a * a, w * a * b, w * a * c, w * b * b, w * b * c, w * c * c, w * a * d, w * b * d, w * c * d, w * d * d, w}
}

func (q *quadric) add(r *quadric) {
	q.xx += r.xx
	q.xy += r.xy
	q.xz += r.xz
	q.yy += r.yy
	q.yz += r.yz
	q.zz += r.zz
	q.x += r.x
	q.y += r.y
	q.z += r.z
	q.c += r.c
	q.weight += r.weight
}

// meanSquare returns the mean squared distance from p to the planes.
func (q *quadric) meanSquare(p *mgl32.Vec3) float32 {
	x, y, z := float64(p[0]), float64(p[1]), float64(p[2])
	sum := x*(q.xx*x+2*(q.xy*y+q.xz*z+q.x)) + y*(q.yy*y+2*(q.yz*z+q.y)) + z*(q.zz*z+2*q.z) + q.c
	if sum <= 0 {
		return 0
	}
	return float32(sum / q.weight)
}
