package render

import (
	"math"

	"standwalk/engine/render/internal/kernel"
	"standwalk/mesh"
)

// pattern is all that differs between one sample of a picture and the next.
type pattern struct {
	jitter, noise [2]float32
	dither        [2][2 * kernel.Lanes]float32 // for solids, and half as much for leaves, whose edges should stay crisp
	below         [fadeSteps + 1]uint8         // the lanes that a fade from 0 draws
}

const fadeSteps = 32

// newPattern gives the nth of a sequence whose every run is evenly spread.
// Sample 0 is not jittered.
func newPattern(n int) (p pattern) {
	spread := func(start, step float64) float32 {
		_, f := math.Modf(start + step*float64(n))
		return float32(f)
	}
	p.jitter = [2]float32{spread(0.5, 0.7548776662) - 0.5, spread(0.5, 0.5698402910) - 0.5}
	p.noise = [2]float32{spread(0, 0.6180339887), spread(0, 0.4142135624)}
	for lane, rank := range [kernel.Lanes]float64{0, 4, 1, 5, 6, 2, 7, 3} {
		for axis, shift := range [2]float32{spread(rank/8, 0.3819660113) - 0.5, spread(rank*3/8, 0.2928932188) - 0.5} {
			p.dither[0][axis*kernel.Lanes+lane], p.dither[1][axis*kernel.Lanes+lane] = shift, shift/2
		}
		for step := int(spread(rank/8, 0.6180339887)*fadeSteps) % fadeSteps; step < fadeSteps; step++ {
			p.below[step+1] |= 1 << lane
		}
	}
	return p
}

func (p *pattern) lanes(f mesh.Fade) uint8 {
	return p.below[int(f.To*fadeSteps+0.5)] &^ p.below[int(f.From*fadeSteps+0.5)]
}

func (p *pattern) centre(l *lens) [2]float32 {
	return [2]float32{l.Centre[0] + p.jitter[0], l.Centre[1] + p.jitter[1]}
}
