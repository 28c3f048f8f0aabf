package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Problem is a sum of squared residuals to minimise.
type Problem struct {
	// Size is the number of residuals, at least the number of parameters.
	Size int
	// Residuals fills dst for the parameters p. It gives NaN or an infinity
	// where p is outside the model's domain, and the solver steps back.
	Residuals func(dst, p []float64)
}

// Method is a way of stepping towards the minimum.
type Method uint8

// The methods. The last two are there for comparison.
const (
	LevenbergMarquardt Method = iota
	GaussNewton
	SteepestDescent
)

// Settings tunes [Solve]. The zero value is the default.
type Settings struct {
	Method Method
	// MaxIterations limits each of at most two attempts. 0 means 2000, or up to
	// 100,000 for steepest descent on a small problem.
	MaxIterations int
}

// Solution is a minimum of a [Problem].
type Solution struct {
	Parameters []float64
	// StdErrors are the roots of the diagonal of s²(J'J)⁻¹, where s² is SSE over
	// the degrees of freedom. They are nil when there is no degree of freedom.
	StdErrors  []float64
	SSE        float64
	Iterations int
}

// Both tolerances bound the share of the residual vector that a change of
// parameters could still remove (the relative offset of Bates and Watts 1981).
const (
	converged = 1e-8
	// Rounding can stop all progress before that. A point this near the minimum
	// is still a negligible part of a standard error from it.
	nearEnough = 1e-4
)

// Solve minimises a problem from start, which it does not change. With
// [ErrNoConvergence] or [ErrUndetermined] the solution is the last point reached.
func Solve(problem Problem, start []float64, settings Settings) (Solution, error) {
	if len(start) == 0 || problem.Size < len(start) {
		return Solution{}, fmt.Errorf("%w: %d for %d parameters", ErrTooFew, problem.Size, len(start))
	}
	s := newSearch(problem, start)
	if !finite(s.sse) {
		return Solution{}, fmt.Errorf("%w: the model has no finite value at the starting values", ErrDomain)
	}
	solution, err := s.run(settings)
	if err == nil || settings.Method != LevenbergMarquardt {
		return solution, err
	}
	// Scaling by the Jacobian lets a parameter that has little effect at the start
	// run far away. The second attempt scales each by its starting value instead.
	s = newSearch(problem, start)
	for j, p := range start {
		if p != 0 {
			s.scale[j], s.held[j] = max(math.Sqrt(s.sse/(p*p)), tiny), true
		}
	}
	second, secondErr := s.run(settings)
	if secondErr != nil || second.SSE > solution.SSE*(1+1e-9) {
		return solution, err
	}
	second.Iterations += solution.Iterations
	return second, nil
}

func (s *search) run(settings Settings) (Solution, error) {
	step := s.dampedStep
	switch settings.Method {
	case LevenbergMarquardt:
	case GaussNewton:
		step = s.gaussNewtonStep
	case SteepestDescent:
		step = s.descentStep
	}
	limit := settings.MaxIterations
	if limit <= 0 {
		limit = 2000
		if settings.Method == SteepestDescent {
			limit = max(limit, min(100_000, 20_000_000/s.Size))
		}
	}
	for n := 0; ; n++ {
		if !s.linearise() {
			return s.point(n), fmt.Errorf("%w: the search left the model's range after %d iterations", ErrNoConvergence, n)
		}
		if s.within(converged) {
			return s.finish(n)
		}
		if n < limit && step() {
			continue
		}
		if s.within(nearEnough) || n < limit && (s.exact() || !s.determined()) {
			return s.finish(n)
		}
		return s.point(n), fmt.Errorf("%w after %d iterations", ErrNoConvergence, n)
	}
}

// search is the solver's state.
type search struct {
	Problem
	linear
	p, f           []float64 // the current parameters and their residuals
	sse, firstSSE  float64
	trialP, trialF []float64
	alpha          float64 // the damping factor
	stride         float64 // steepest descent's last step length
}

func newSearch(problem Problem, start []float64) *search {
	s := &search{
		Problem: problem,
		linear:  newLinear(problem.Size, len(start)),
		p:       slices.Clone(start),
		f:       make([]float64, problem.Size),
		trialP:  make([]float64, len(start)),
		trialF:  make([]float64, problem.Size),
		alpha:   firstAlpha,
		stride:  1,
	}
	s.Residuals(s.f, s.p)
	s.sse = floats.Dot(s.f, s.f)
	s.firstSSE = s.sse
	return s
}

// try moves by a step if that brings the sum of squares below bound.
func (s *search) try(step []float64, bound float64) bool {
	floats.AddTo(s.trialP, s.p, step)
	s.Residuals(s.trialF, s.trialP)
	sse := floats.Dot(s.trialF, s.trialF)
	if !finite(sse) || sse >= bound {
		return false
	}
	s.p, s.trialP = s.trialP, s.p
	s.f, s.trialF = s.trialF, s.f
	s.sse = sse
	return true
}

func (s *search) within(offset float64) bool {
	return s.reduction(0) <= offset*offset*s.sse
}

// exact reports whether what is left of the residuals is rounding, which has no
// reason to be orthogonal to the model.
func (s *search) exact() bool {
	return s.length(s.step(0)) <= 1e-9*s.length(s.p) || s.sse <= 1e-24*s.firstSSE
}

func (s *search) point(iterations int) Solution {
	return Solution{Parameters: s.p, SSE: s.sse, Iterations: iterations}
}

func (s *search) finish(iterations int) (Solution, error) {
	solution := s.point(iterations)
	if !s.determined() {
		return solution, fmt.Errorf("%w: other values fit just as well", ErrUndetermined)
	}
	if freedom := s.Size - len(s.p); freedom > 0 {
		solution.StdErrors = s.stdErrors(s.sse / float64(freedom))
	}
	return solution, nil
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
