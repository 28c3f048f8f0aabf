package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// starts returns a few starting values, the most promising first. Only b and c
// are searched for: given them, the best a is a ratio of two sums.
func (c Curve) starts(x, y []float64) [][]float64 {
	if c.terms != nil {
		return [][]float64{c.regress(x, y)}
	}
	type guess struct {
		p         []float64
		explained float64
	}
	var ranked []guess
	stride := len(x)/2000 + 1 // a sample ranks the guesses well enough
	for _, p := range c.guesses(floats.Min(x), floats.Max(x)) {
		var fy, ff float64
		for i := 0; i < len(x); i += stride {
			f := c.at(p, x[i])
			fy, ff = fy+f*y[i], ff+f*f
		}
		if p[0] = fy / ff; finite(p[0]) && finite(ff) {
			ranked = append(ranked, guess{p, p[0] * fy})
		}
	}
	slices.SortStableFunc(ranked, func(a, b guess) int { return cmp.Compare(b.explained, a.explained) })
	var starts [][]float64
	for _, g := range ranked[:min(len(ranked), 3)] {
		starts = append(starts, g.p)
	}
	return starts
}

// regress starts a linear curve at its answer.
func (c Curve) regress(x, y []float64) []float64 {
	design := mat.NewDense(len(x), c.Parameters, nil)
	for i, x := range x {
		design.SetRow(i, c.terms(x))
	}
	p := make([]float64, c.Parameters)
	// An ill-conditioned design still gives a start, and Solve judges the result.
	_ = mat.NewVecDense(len(p), p).SolveVec(design, mat.NewVecDense(len(y), y))
	if c.convert != nil {
		return c.convert(p)
	}
	return p
}

// logisticGuesses tries rising and falling curves that turn in or near the data.
func logisticGuesses(low, high float64) (guesses [][]float64) {
	span := high - low
	for _, middle := range even(low-span/2, high+span/2, 11) {
		for _, rate := range geometric(0.5/span, 40/span, 7) {
			guesses = append(guesses, []float64{1, math.Exp(rate * middle), rate}, []float64{1, math.Exp(-rate * middle), -rate})
		}
	}
	return guesses
}

// grid returns every combination of the values, each after a = 1.
func grid(values ...[]float64) [][]float64 {
	combinations := [][]float64{{1}}
	for _, options := range values {
		var longer [][]float64
		for _, p := range combinations {
			for _, v := range options {
				longer = append(longer, append(slices.Clone(p), v))
			}
		}
		combinations = longer
	}
	return combinations
}

func even(from, to float64, n int) []float64 { return floats.Span(make([]float64, n), from, to) }

func geometric(from, to float64, n int) []float64 {
	return floats.LogSpan(make([]float64, n), from, to)
}
