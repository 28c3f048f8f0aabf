package fit

import (
	"fmt"
	"math"

	"standwalk/internal/formula"
)

// Curve is a family of curves y = f(x), with parameters called a, b and c.
type Curve struct {
	Name       string
	Formula    string
	Parameters int // how many

	at     func(p []float64, x float64) float64
	domain domain
	// guesses proposes starting values for x from low to high, with a = 1: every
	// curve that is not linear is proportional to a.
	guesses func(low, high float64) [][]float64
	// terms gives the regressors of a curve that is linear in some form of its
	// parameters, and convert, if not nil, turns their coefficients into those.
	terms   func(x float64) []float64
	convert func(coefficients []float64) []float64
	// levels is true of a curve that must level off.
	levels bool
}

type domain uint8

const (
	anyX domain = iota
	nonNegativeX
	positiveX
)

// At returns the curve's value at x for the parameters p.
func (c Curve) At(p []float64, x float64) float64 { return c.at(p, x) }

// Curves lists the curves that need nothing but x. [Cardioid] is the other one.
func Curves() []Curve {
	curves := map[string]Curve{
		"richards": {domain: nonNegativeX, levels: true, guesses: func(_, high float64) [][]float64 {
			return grid(geometric(0.1/high, 30/high, 12), geometric(0.2, 20, 11))
		}},
		"logistic": {levels: true, guesses: logisticGuesses},
		"mitscherlich": {domain: nonNegativeX, levels: true, guesses: func(_, high float64) [][]float64 {
			return grid(geometric(0.02/high, 50/high, 20))
		}},
		"power": {domain: nonNegativeX, guesses: func(_, _ float64) [][]float64 { return grid(even(-5, 5, 20)) }},
		"exponential": {guesses: func(low, high float64) [][]float64 {
			return grid(even(-10/(high-low), 10/(high-low), 20))
		}},
		"allometric": {domain: nonNegativeX, guesses: func(_, high float64) [][]float64 {
			return grid(even(-3, 6, 12), even(-9/high, 4/high, 12))
		}},
		"logarithmic": {domain: positiveX, terms: func(x float64) []float64 { return []float64{1, math.Log(x)} }},
		"quadratic":   {terms: func(x float64) []float64 { return []float64{1, x, x * x} }},
		"linear":      {terms: func(x float64) []float64 { return []float64{1, x} }},
	}
	var all []Curve
	for _, f := range formula.All() {
		c := curves[f.Name]
		c.Name, c.Formula, c.Parameters, c.at = f.Name, f.Text, f.Parameters, f.At
		all = append(all, c)
	}
	return all
}

// Cardioid is branch length over tree height at whorl x, counted from 1 at the
// top of a tree with the given number of whorls.
func Cardioid(whorls int) Curve {
	rate := math.Pi / float64(2*whorls)
	return Curve{
		Name: "cardioid", Formula: fmt.Sprintf("a (1 - b cos(pi (x + c) / %d))", 2*whorls), Parameters: 3,
		at:    func(p []float64, x float64) float64 { return p[0] * (1 - p[1]*math.Cos(rate*(x+p[2]))) },
		terms: func(x float64) []float64 { return []float64{1, math.Cos(rate * x), math.Sin(rate * x)} },
		convert: func(k []float64) []float64 {
			cos, sin := -k[1]/k[0], k[2]/k[0]
			return []float64{k[0], math.Hypot(cos, sin), math.Atan2(sin, cos) / rate}
		},
	}
}
