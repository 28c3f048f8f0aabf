package scene

import (
	"image"
	"testing"

	"standwalk/world"
)

// BenchmarkFrame draws a stretch of the benchmark's path that is already built,
// so it shows what a steady frame costs and that it allocates nothing.
func BenchmarkFrame(b *testing.B) {
	for _, c := range []struct {
		name, scenario, view string
		options              Options
	}{
		{"valley", "valley", "walk", Options{}},
		{"valley-one-thread", "valley", "walk", Options{Threads: 1}},
		{"valley-portable", "valley", "walk", Options{Portable: true}},
		{"valley-aerial", "valley", "aerial", Options{}},
		{"million", "million", "walk", Options{}},
		{"million-aerial", "million", "aerial", Options{}},
	} {
		b.Run(c.name, func(b *testing.B) {
			w, stage := open(b, c.scenario)
			painter := NewPainter(w, c.options)
			defer painter.Close()
			const frames = 60
			camera, picture := BenchCamera(w, stage, c.view, -1, 1), image.NewRGBA(image.Rect(0, 0, 1280, 720))
			frame := func(i int) world.Frame {
				return world.Frame{Stage: stage, Camera: camera(frames - abs(i%(2*frames)-frames))}
			}
			for i := range frames + 1 {
				painter.List(frame(i), picture.Rect.Size(), Live)
			}
			for i := range frames + 1 {
				for painter.Live(picture, frame(frames-i)); !painter.Steady(); {
					painter.Live(picture, frame(frames-i))
				}
			}
			b.ReportAllocs()
			for i := 1; b.Loop(); i++ {
				painter.Live(picture, frame(i))
			}
		})
	}
}

func abs(n int) int { return max(n, -n) }
