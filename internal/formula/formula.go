// Package formula holds the curves that are fitted to measurements and then
// named in species files, so that a fit is grown exactly as it was found.
package formula

import "math"

// Formula is y as a function of x and of parameters called a, b and c.
type Formula struct {
	Name       string
	Text       string
	Parameters int // how many
	// At is NaN for parameters outside the formula's domain.
	At func(p []float64, x float64) float64
}

// All lists the formulas.
func All() []Formula {
	return []Formula{
		{"richards", "a (1 - e^(-b x))^c", 3, func(p []float64, x float64) float64 { return p[0] * math.Pow(saturation(p[1], x), p[2]) }},
		{"logistic", "a / (1 + b e^(-c x))", 3, func(p []float64, x float64) float64 { return p[0] / (1 + p[1]*math.Exp(-p[2]*x)) }},
		{"logarithmic", "a + b ln x", 2, func(p []float64, x float64) float64 { return p[0] + p[1]*math.Log(x) }},
		{"mitscherlich", "a (1 - e^(-b x))", 2, func(p []float64, x float64) float64 { return p[0] * saturation(p[1], x) }},
		{"power", "a x^b", 2, func(p []float64, x float64) float64 { return p[0] * math.Pow(x, p[1]) }},
		{"exponential", "a e^(b x)", 2, func(p []float64, x float64) float64 { return p[0] * math.Exp(p[1]*x) }},
		{"quadratic", "a + b x + c x^2", 3, func(p []float64, x float64) float64 { return p[0] + x*(p[1]+x*p[2]) }},
		{"allometric", "a x^b e^(c x)", 3, func(p []float64, x float64) float64 { return p[0] * math.Pow(x, p[1]) * math.Exp(p[2]*x) }},
		{"linear", "a + b x", 2, func(p []float64, x float64) float64 { return p[0] + p[1]*x }},
	}
}

// Named returns the formula of a name, or else the zero Formula.
func Named(name string) Formula {
	for _, f := range All() {
		if f.Name == name {
			return f
		}
	}
	return Formula{}
}

// saturation is 1 - e^(-rate x). A negative rate would turn a curve that levels
// off into one that explodes, so it is outside the domain.
func saturation(rate, x float64) float64 {
	if rate <= 0 {
		return math.NaN()
	}
	return -math.Expm1(-rate * x)
}
