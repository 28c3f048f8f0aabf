package render

import (
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/mesh"
)

// roof is a slab that casts a shadow.
type roof struct {
	mesh.Instance
	at mgl64.Vec3
}

func (r *roof) Cast(list *mesh.DrawList) bool {
	in, offset := r.Instance, r.at.Sub(list.View.Eye)
	in.Origin = mgl32.Vec3{float32(offset[0]), float32(offset[1]), float32(offset[2])}
	list.Instances = append(list.Instances, in)
	return true
}

// yard is a grey floor 2 m below the eye, lit from the east at 45°, under a roof
// 3 m above it whose shadow covers x from -1 to 1 and y from 6 to 9.
func yard(eye mgl64.Vec3) *mesh.DrawList {
	grey := &mesh.Texture{Levels: 1, Texels: []uint32{0xff808080}}
	list := listOf(instance(quad(mgl32.Vec3{-30, -5, -2}, mgl32.Vec3{60, 0, 0}, mgl32.Vec3{0, 60, 0}), grey, mesh.Solid))
	list.View.Eye, list.Anchor, list.Exposure = eye, eye.Add(mgl64.Vec3{300, -200, 20}), 1
	list.Sky = &mesh.Sky{Sun: mgl32.Vec3{1, 0, 1}.Normalize(), SunLight: mgl32.Vec3{2, 2, 2}, Zenith: mgl32.Vec3{0.3, 0.3, 0.3}, Size: 1, Texels: make([]uint32, 6)}
	list.Casters = &roof{instance(quad(mgl32.Vec3{2, 6, 1}, mgl32.Vec3{2, 0, 0}, mgl32.Vec3{0, 3, 0}), grey, mesh.Leaf), eye}
	return list
}

func checkShadow(t *testing.T, picture *image.RGBA) {
	t.Helper()
	for y := testHeight/2 + 10; y < testHeight; y++ {
		for x := range testWidth {
			north := 2 * testFocal / (float64(y) + 0.5 - testHeight/2.0)
			east := (float64(x) + 0.5 - testWidth/2.0) * north / testFocal
			outside := max(math.Abs(east)-1, math.Abs(north-7.5)-1.5)
			if dark := picture.RGBAAt(x, y).G < 150; math.Abs(outside) > 0.25 && dark != (outside < 0) {
				t.Fatalf("the floor at (%.2f, %.2f) has colour %v", east, north, picture.RGBAAt(x, y))
			}
		}
	}
}

func TestShadowFallsWhereTheSunPutsIt(t *testing.T) {
	for _, eye := range []mgl64.Vec3{{}, {581309.37, 5074471.91, 368}} {
		r, picture := New(Options{}), testImage()
		r.Still(picture, yard(eye), 4)
		checkShadow(t, picture)
		r.Close()
	}
}

func TestRestingSettles(t *testing.T) {
	r, picture, list := New(Options{}), testImage(), yard(mgl64.Vec3{})
	defer r.Close()
	r.Moving(picture, list)
	passes := 1
	for !r.Resting(picture, list) {
		if passes++; passes > restSamples {
			t.Fatal("the picture never settles")
		}
	}
	checkShadow(t, picture)
	again := testImage()
	if !r.Resting(again, list) || string(again.Pix) != string(picture.Pix) {
		t.Error("a settled picture changed")
	}
}

func TestAnySizeAndSubImage(t *testing.T) {
	r := New(Options{})
	defer r.Close()
	for _, size := range []image.Point{{1, 1}, {2, 129}, {131, 3}, {128, 128}, {7, 5}} {
		whole := image.NewRGBA(image.Rect(0, 0, 140, 140))
		part := whole.SubImage(image.Rectangle{Max: size}.Add(image.Pt(3, 4))).(*image.RGBA)
		list := yard(mgl64.Vec3{})
		list.View.Width, list.View.Height = size.X, size.Y
		r.Moving(part, list)
		r.Moving(part, list)
		for i := range 140 * 140 {
			at := image.Pt(i%140, i/140)
			if drawn := whole.RGBAAt(at.X, at.Y).A == 255; drawn != at.In(part.Rect) {
				t.Fatalf("size %v: pixel %v drawn is %v", size, at, drawn)
			}
		}
	}
}
