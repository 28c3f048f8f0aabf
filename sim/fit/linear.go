package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// linear is a problem's linear model at one point: the singular value
// decomposition UΣV' of its scaled Jacobian. That gives the step for any damping
// without forming J'J, whose condition is the square of J's.
type linear struct {
	jacobian *mat.Dense
	scale    []float64 // the largest norm that each column has had (Moré 1978)
	held     []bool    // scales that were set beforehand
	svd      mat.SVD
	u, v     mat.Dense
	sigma    []float64
	along    mat.VecDense // U'F
	column   []float64
}

// Singular values below this share of the largest are within the error of the
// differences that made the Jacobian.
const singular = 1e-8

// tiny can still be squared and divided by.
const tiny = 1e-150

func newLinear(residuals, parameters int) linear {
	return linear{
		jacobian: mat.NewDense(residuals, parameters, nil),
		scale:    make([]float64, parameters),
		held:     make([]bool, parameters),
		sigma:    make([]float64, parameters),
		column:   make([]float64, residuals),
	}
}

// linearise renews the linear model, and reports whether it is finite.
func (s *search) linearise() bool {
	for j := range s.p {
		norm := s.differentiate(j)
		if !finite(norm) {
			return false
		}
		if !s.held[j] {
			s.scale[j] = max(s.scale[j], norm, tiny)
		}
		floats.Scale(1/s.scale[j], s.column)
		s.jacobian.SetCol(j, s.column)
	}
	if !s.svd.Factorize(s.jacobian, mat.SVDThin) {
		return false
	}
	s.svd.Values(s.sigma)
	s.svd.UTo(&s.u)
	s.svd.VTo(&s.v)
	s.along.MulVec(s.u.T(), mat.NewVecDense(len(s.f), s.f))
	return true
}

// differentiate fills s.column with the derivatives by the jth parameter, and
// returns their norm.
func (s *search) differentiate(j int) float64 {
	const relative = 6e-6 // the cube root of the machine's precision
	h := relative * math.Abs(s.p[j])
	if s.scale[j] > tiny {
		// A parameter that passes near zero needs a step that the residuals can feel.
		return s.difference(j, max(h, 1e-3*relative*(s.length(s.p)+math.Sqrt(s.sse))/s.scale[j]))
	}
	if norm := s.difference(j, h); norm > 0 {
		return norm
	}
	return s.difference(j, max(h, relative))
}

func (s *search) difference(j int, h float64) float64 {
	copy(s.trialP, s.p)
	s.trialP[j] = s.p[j] + h
	s.Residuals(s.column, s.trialP)
	s.trialP[j] = s.p[j] - h
	s.Residuals(s.trialF, s.trialP)
	floats.Sub(s.column, s.trialF)
	floats.Scale(0.5/h, s.column)
	return floats.Norm(s.column, 2)
}

// length measures parameters, or a step, in the units of the residuals.
func (l *linear) length(p []float64) (length float64) {
	for j, scale := range l.scale {
		length = math.Hypot(length, scale*p[j])
	}
	return length
}

// gain is the filter that damping mu puts on the ith singular direction.
func (l *linear) gain(i int, mu float64) float64 {
	sigma := l.sigma[i]
	if sigma <= 1e-15*l.sigma[0] {
		return 0
	}
	return sigma / (sigma*sigma + mu)
}

// step returns the change of parameters for damping mu.
func (l *linear) step(mu float64) []float64 { return l.cancel(&l.along, mu) }

// cancel returns the damped change of parameters that removes residuals r, given U'r.
func (l *linear) cancel(along *mat.VecDense, mu float64) []float64 {
	step := make([]float64, len(l.scale))
	for i := range l.sigma {
		length := l.gain(i, mu) * along.AtVec(i)
		for j := range step {
			step[j] -= length * l.v.At(j, i) / l.scale[j]
		}
	}
	return step
}

// reduction returns the fall in the sum of squares that step(mu) should bring.
func (l *linear) reduction(mu float64) (sum float64) {
	for i, sigma := range l.sigma {
		share, along := sigma*l.gain(i, mu), l.along.AtVec(i)
		sum += share * (2 - share) * along * along
	}
	return sum
}

// determined reports whether the Jacobian has full rank. Its columns are first
// brought to unit length, since their scales remember where the search has been.
func (l *linear) determined() bool {
	unit := mat.DenseCopyOf(l.jacobian)
	for j := range l.scale {
		norm := floats.Norm(mat.Col(l.column, j, unit), 2)
		if norm < tiny {
			return false
		}
		floats.Scale(1/norm, l.column)
		unit.SetCol(j, l.column)
	}
	return mat.Cond(unit, 2) < 1/singular
}

func (l *linear) stdErrors(variance float64) []float64 {
	errs := make([]float64, len(l.scale))
	for j := range errs {
		for i, sigma := range l.sigma {
			errs[j] = math.Hypot(errs[j], l.v.At(j, i)/sigma)
		}
		errs[j] *= math.Sqrt(variance) / l.scale[j]
	}
	return errs
}
