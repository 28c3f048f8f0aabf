package screen

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"testing"
	"time"

	xdraw "golang.org/x/image/draw"
)

func speckled(w, h int) *image.RGBA {
	random := rand.New(rand.NewPCG(1, 2))
	img := image.NewRGBA(image.Rect(0, 0, w, h))
	for i := range img.Pix {
		img.Pix[i] = uint8(random.IntN(256))
		if i%4 == 3 {
			img.Pix[i] = 255
		}
	}
	return img
}

func worst(a, b *image.RGBA) int {
	most := 0
	for i := range a.Pix {
		d := int(a.Pix[i]) - int(b.Pix[i])
		most = max(most, d, -d)
	}
	return most
}

func TestEnlargeIsBilinear(t *testing.T) {
	var e Enlarger
	for _, c := range [][4]int{{20, 11, 64, 36}, {63, 35, 64, 36}, {1, 1, 9, 5}, {16, 9, 16, 9}} {
		src := speckled(c[0], c[1])
		got, want := speckled(c[2], c[3]), speckled(c[2], c[3])
		e.Enlarge(got, src)
		xdraw.ApproxBiLinear.Scale(want, want.Rect, src, src.Rect, draw.Src, nil)
		if d := worst(got, want); d > 3 {
			t.Errorf("%v: differs from x/image by %d levels", c, d)
		}
	}
}

func TestEnlargeKeepsToASubImage(t *testing.T) {
	dst := image.NewRGBA(image.Rect(0, 0, 8, 4))
	new(Enlarger).Enlarge(dst.SubImage(image.Rect(4, 0, 8, 4)).(*image.RGBA), speckled(2, 2))
	for y := range 4 {
		if dst.RGBAAt(3, y).A != 0 || dst.RGBAAt(4, y).A != 255 {
			t.Fatalf("row %d: %v beside %v", y, dst.RGBAAt(3, y), dst.RGBAAt(4, y))
		}
	}
}

func TestLayerMatchesDrawOver(t *testing.T) {
	ink := func(dst *image.RGBA) {
		draw.Draw(dst, image.Rect(3, 2, 30, 20), image.NewUniform(color.NRGBA{250, 20, 90, 140}), image.Point{}, draw.Over)
	}
	var l Layer
	l.Redraw(image.Pt(30, 20), ink)
	got, want := speckled(30, 20), speckled(30, 20)
	l.Over(got)
	ink(want)
	if d := worst(got, want); d > 1 {
		t.Errorf("differs from image/draw by %d levels", d)
	}

	l.Redraw(image.Pt(30, 20), func(*image.RGBA) {})
	got = speckled(30, 20)
	if l.Over(got); !bytes.Equal(got.Pix, speckled(30, 20).Pix) {
		t.Error("a redrawn layer kept its old ink")
	}
}

func TestResolutionHoldsTheBudget(t *testing.T) {
	window := image.Pt(1920, 1080)
	var r Resolution
	cost := func(perPixel time.Duration) time.Duration {
		size := r.InMotion(window)
		return perPixel * time.Duration(size.X*size.Y)
	}
	run := func(perPixel time.Duration, frames int) {
		for range frames {
			r.Observe(window, cost(perPixel))
		}
	}
	run(40, 5)
	settled := r.InMotion(window)
	if took := cost(40); took > budget || took < budget/2 {
		t.Errorf("a frame takes %v at %v", took, settled)
	}
	for i := range 40 {
		if run(40, 1); i%10 == 0 {
			r.Observe(window, time.Second)
		}
		if r.InMotion(window) != settled {
			t.Fatalf("a steady load with single slow frames moved the size to %v", r.InMotion(window))
		}
	}
	if run(5000, 20); r.InMotion(window) != image.Pt(640, 360) {
		t.Errorf("a hopeless machine draws at %v", r.InMotion(window))
	}
	if run(5, 100); r.InMotion(window) != window {
		t.Errorf("a fast machine draws at %v", r.InMotion(window))
	}
}

func BenchmarkEnlarge(b *testing.B) {
	src, dst := speckled(916, 515), speckled(1280, 720)
	var e Enlarger
	b.ReportAllocs()
	for b.Loop() {
		e.Enlarge(dst, src)
	}
}
