package screen

import (
	"image"
	"math"
	"time"
)

const (
	// budget is what a moving frame may take. It leaves room, within a
	// thirtieth of a second, for the frame to be handed over.
	budget = 30 * time.Millisecond

	// Below the fewest pixels, blur would cost more than the speed gains.
	fewestPixels = 640 * 360
	mostPixels   = 2560 * 1440

	// Each step has this share of the pixels of the one before.
	stepShare = 0.8
)

// Motion is what matters most in a moving picture.
type Motion uint8

// A balanced picture has as many pixels as the frame rate allows.
const (
	Balanced Motion = iota
	Fastest
	Sharpest
)

// Resolution chooses how many pixels a moving frame gets. The zero value
// starts with all of them.
type Resolution struct {
	Motion Motion

	step   int
	recent [5]time.Duration
	seen   int
}

// AtRest returns the size at which to draw for a window that is still.
func AtRest(window image.Point) image.Point { return sized(window, 0) }

// InMotion returns the size at which to draw for a window that moves.
func (r *Resolution) InMotion(window image.Point) image.Point {
	const lastStep = 100
	return sized(window, [...]int{Balanced: r.step, Fastest: lastStep, Sharpest: 0}[r.Motion])
}

// InGrowth returns the size for trees that grow before a still camera. They
// move so little that twice the pixels are worth more than the frames they cost.
func (r *Resolution) InGrowth(window image.Point) image.Point {
	if r.Motion != Balanced {
		return r.InMotion(window)
	}
	return sized(window, max(r.step-3, 0))
}

func sized(window image.Point, step int) image.Point {
	pixels := float64(window.X * window.Y)
	wanted := max(min(pixels, mostPixels)*math.Pow(stepShare, float64(step)), fewestPixels)
	if wanted >= pixels {
		return window
	}
	scale := math.Sqrt(wanted / pixels)
	return image.Pt(max(2, int(float64(window.X)*scale)), max(1, int(float64(window.Y)*scale)))
}

// Observe takes the time of a moving frame. Single slow frames, as when a new
// year is staged, do not count: a change needs several frames that agree.
func (r *Resolution) Observe(window image.Point, took time.Duration) {
	r.recent[r.seen%len(r.recent)] = took
	r.seen++
	if r.seen < 3 {
		return
	}
	fastest, slowest := took, took
	for _, t := range r.recent[:min(r.seen, len(r.recent))] {
		fastest, slowest = min(fastest, t), max(slowest, t)
	}
	before := r.step
	if fastest > budget {
		for t := float64(fastest); t > float64(budget) && sized(window, r.step+1) != sized(window, r.step); t *= stepShare {
			r.step++
		}
	} else if r.step > 0 && r.seen >= len(r.recent) && float64(slowest) < 0.95*stepShare*float64(budget) {
		r.step--
	}
	if r.step != before {
		r.seen = 0
	}
}
