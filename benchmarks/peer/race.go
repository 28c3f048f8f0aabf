package main

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"time"

	"standwalk/engine/render"
	"standwalk/mesh"
)

// outcome is how one renderer drew the frames.
type outcome struct {
	driver  string
	millis  []float64   // for each frame
	picture image.Image // the last frame
}

func (o outcome) median() float64 {
	sorted := slices.Sorted(slices.Values(o.millis))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// timeFrames draws every frame once to fill the caches, and again on the clock.
func timeFrames(ctx context.Context, frames int, draw func(i int)) ([]float64, error) {
	millis := make([]float64, frames)
	for i := range 2 * frames {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		start := time.Now()
		draw(i % frames)
		millis[i%frames] = time.Since(start).Seconds() * 1000
	}
	return millis, nil
}

// playStandwalk draws the frames as the window does while the camera moves.
func playStandwalk(ctx context.Context, frames []*mesh.DrawList) (outcome, error) {
	r := render.New(render.Options{})
	defer r.Close()
	picture := image.NewRGBA(image.Rect(0, 0, frames[0].View.Width, frames[0].View.Height))
	for _, list := range frames {
		r.Still(picture, list, 1) // draws every page of shadow that the frame needs
	}
	millis, err := timeFrames(ctx, len(frames), func(i int) { r.Moving(picture, frames[i]) })
	driver := "portable kernels"
	if r.SIMD() {
		driver = "AVX2 kernels"
	}
	return outcome{driver, millis, picture}, err
}

// mostDifference is how far a peer's picture may be from ours and still count
// as the same scene.
const mostDifference = 0.06

// difference compares two pictures by the means of blocks of pixels, which
// forgives jitter and dither. It is 0 for equals and 1 for black and white.
func difference(a, b image.Image) (float64, error) {
	const block = 8
	if a.Bounds() != b.Bounds() {
		return 0, fmt.Errorf("drew %v, not %v", b.Bounds().Size(), a.Bounds().Size())
	}
	columns, rows, total := a.Bounds().Dx()/block, a.Bounds().Dy()/block, 0.0
	for i := range columns * rows {
		var red, green, blue float64
		for j := range block * block {
			x, y := i%columns*block+j%block, i/columns*block+j/block
			ar, ag, ab, _ := a.At(x, y).RGBA()
			br, bg, bb, _ := b.At(x, y).RGBA()
			red, green, blue = red+float64(ar)-float64(br), green+float64(ag)-float64(bg), blue+float64(ab)-float64(bb)
		}
		total += math.Abs(red) + math.Abs(green) + math.Abs(blue)
	}
	return total / float64(3*0xffff*block*block*columns*rows), nil
}
