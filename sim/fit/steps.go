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
		if step := s.step(mu); !s.bend(step, mu) || !s.try(step, before-1e-4*predicted) {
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

// bend adds to a step its second-order correction, which follows a curved valley
// (geodesic acceleration, Transtrum and Sethna 2012). It reports false if the
// correction is large: such a step may lower the sum of squares and yet land on a
// plateau from which there is no way back.
func (s *search) bend(step []float64, mu float64) bool {
	const probe = 0.1 // of the step
	length := s.length(step)
	if length <= 1e-4*s.length(s.p) {
		return true // the correction would be mostly rounding
	}
	s.Residuals(s.trialF, floats.AddScaledTo(s.trialP, s.p, probe, step))
	for i := range s.trialF {
		s.trialF[i] -= s.f[i]
		for j, slope := range s.jacobian.RawRowView(i) {
			s.trialF[i] -= slope * s.scale[j] * probe * step[j]
		}
		s.trialF[i] /= probe * probe
	}
	var along mat.VecDense
	along.MulVec(s.u.T(), mat.NewVecDense(len(s.trialF), s.trialF))
	correction := s.cancel(&along, mu)
	floats.Add(step, correction)
	return s.length(correction) <= 0.75/4*length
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
