package world

import "math"

func mix[F float32 | float64](a, b, t F) F { return a + (b-a)*t }

func clamp[F float32 | float64](v, lo, hi F) F {
	if v > hi {
		return hi
	}
	if v > lo {
		return v
	}
	return lo
}

// ramp rises in a straight line from 0 at from to 1 at to.
func ramp[F float32 | float64](from, to, v F) F { return clamp((v-from)/(to-from), 0, 1) }

func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

func toByte(share float32) uint8 { return uint8(clamp(share, 0, 1)*255 + 0.5) }
