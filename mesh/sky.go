package mesh

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// SkyRange is the greatest radiance that a sky texel holds.
const SkyRange = 8

// Sky is the light of a scene and the cube map behind it. Colours are linear
// RGB, in units where a white surface that faces the sun shows SunLight.
type Sky struct {
	Sun      mgl32.Vec3 // unit length, towards the sun, which may be below the horizon
	SunLight mgl32.Vec3
	Zenith   mgl32.Vec3 // the light on an open, level surface from the sky alone
	Horizon  mgl32.Vec3 // the colour of haze away from the sun
	Glow     mgl32.Vec3 // what haze gains towards the sun

	// Texels holds six faces of Size by Size, row by row, in the order +x, -x,
	// +y, -y, +z, -z. Columns and rows run along y and z on the x faces, x and z
	// on the y faces, and x and y on the z faces. A texel is r | g<<10 | b<<20,
	// each channel being 1023·sqrt(radiance/SkyRange).
	Size   int
	Texels []uint32
}

// Haze is the colour that far things fade to in the unit direction d. The cube
// map equals it at and below the horizon.
func (s *Sky) Haze(d mgl32.Vec3) mgl32.Vec3 {
	g := max(d[0]*s.Sun[0]+d[1]*s.Sun[1]+d[2]*s.Sun[2], 0)
	g *= g
	g *= g
	g *= g
	return mgl32.Vec3{s.Horizon[0] + s.Glow[0]*g, s.Horizon[1] + s.Glow[1]*g, s.Horizon[2] + s.Glow[2]*g}
}

// Radiance is the colour of the texel nearest to the direction d, which is not zero.
func (s *Sky) Radiance(d mgl32.Vec3) mgl32.Vec3 {
	axis, a, b := 2, d[0], d[1]
	switch x, y, z := mgl32.Abs(d[0]), mgl32.Abs(d[1]), mgl32.Abs(d[2]); {
	case x >= y && x >= z:
		axis, a, b = 0, d[1], d[2]
	case y >= z:
		axis, b = 1, d[2]
	}
	face := 2 * axis
	if math.Signbit(float64(d[axis])) {
		face++
	}
	cell := func(t float32) int { return min(int(float32(s.Size)/2*(1+t/mgl32.Abs(d[axis]))), s.Size-1) }
	texel := s.Texels[(face*s.Size+cell(b))*s.Size+cell(a)]
	var c mgl32.Vec3
	for i := range c {
		root := float32(texel>>(10*i)&1023) / 1023
		c[i] = root * root * SkyRange
	}
	return c
}
