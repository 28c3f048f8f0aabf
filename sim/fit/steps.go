package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	firstAlpha = 1.0
	delta      = 1.0 // the power of |F| in the damping, from 1 to 2
)

// dampedStep is the improved Levenberg-Marquardt step, d = -(J'J + μI)⁻¹J'F with
// μ = α|F|^δ, where α follows the ratio of actual to predicted reduction. |F| is
// taken relative to its first value and J's columns are scaled, so that the
// data's units do not matter.
func (s *search) dampedStep() bool {
	for range 60 {
		before := s.sse
		mu := s.alpha * math.Pow(before/s.firstSSE, delta/2)
		predicted := s.reduction(mu)
		if !s.try(s.step(mu), before-1e-4*predicted) {
			s.alpha *= 4
			continue
		}
		switch ratio := (before - s.sse) / predicted; {
		case ratio < 0.25:
			s.alpha *= 2
		case ratio > 0.75:
			s.alpha = max(s.alpha/3, 1e-24)
		}
		return true
	}
	return false
}

// gaussNewtonStep takes the undamped step, halved until it helps.
func (s *search) gaussNewtonStep() bool {
	step := s.step(0)
	for range 40 {
		if s.try(step, s.sse) {
			return true
		}
		floats.Scale(0.5, step)
	}
	return false
}

// descentStep goes down the gradient in the scaled parameters, as far as
// Armijo's rule allows.
func (s *search) descentStep() bool {
	var gradient mat.VecDense
	gradient.MulVec(s.jacobian.T(), mat.NewVecDense(len(s.f), s.f))
	slope := mat.Dot(&gradient, &gradient)
	step := make([]float64, len(s.p))
	for s.stride *= 2; s.stride > 1e-20; s.stride /= 2 {
		for j := range step {
			step[j] = -s.stride * gradient.AtVec(j) / s.scale[j]
		}
		if s.try(step, s.sse-0.1*s.stride*slope) {
			return true
		}
	}
	return false
}
