package config

import (
	"maps"
	"math"
	"slices"
)

// Curve gives one measure of a tree from another, by one of these models:
//
//	richards      A (1 - e^(-B x))^C
//	logistic      A / (1 + B e^(-C x))
//	logarithmic   A + B ln x
//	mitscherlich  A (1 - e^(-B x))
//	power         A x^B
//	exponential   A e^(B x)
//	linear        A + B x
//	quadratic     A + B x + C x²
//	allometric    A x^B e^(C x)
type Curve struct {
	Model string  `toml:"model"`
	A     float64 `toml:"a"`
	B     float64 `toml:"b"`
	C     float64 `toml:"c,omitzero"`
	Range *Range  `toml:"range,omitempty"` // of x
	Provenance
}

var curveModels = map[string]func(a, b, c, x float64) float64{
	"richards":     func(a, b, c, x float64) float64 { return a * math.Pow(1-math.Exp(-b*x), c) },
	"logistic":     func(a, b, c, x float64) float64 { return a / (1 + b*math.Exp(-c*x)) },
	"logarithmic":  func(a, b, _, x float64) float64 { return a + b*math.Log(x) },
	"mitscherlich": func(a, b, _, x float64) float64 { return a * (1 - math.Exp(-b*x)) },
	"power":        func(a, b, _, x float64) float64 { return a * math.Pow(x, b) },
	"exponential":  func(a, b, _, x float64) float64 { return a * math.Exp(b*x) },
	"linear":       func(a, b, _, x float64) float64 { return a + b*x },
	"quadratic":    func(a, b, c, x float64) float64 { return a + b*x + c*x*x },
	"allometric":   func(a, b, c, x float64) float64 { return a * math.Pow(x, b) * math.Exp(c*x) },
}

// At evaluates the curve as it is written, whatever its range.
func (k *Curve) At(x float64) float64 { return curveModels[k.Model](k.A, k.B, k.C, x) }

// Sigmoid reports whether the model starts at 0 and levels off by itself, so
// that it needs no continuation outside its range.
func (k *Curve) Sigmoid() bool { return k.Model == "richards" || k.Model == "mitscherlich" }

func (k *Curve) check(c *checker) {
	c.oneOf("model", k.Model, slices.Sorted(maps.Keys(curveModels))...)
	c.require(k.Range != nil || k.Sigmoid(), "", "a %s curve needs range = [lowest, highest]: the values of x that it holds for", k.Model)
	c.span("range", k.Range)
	if c.err != nil {
		return
	}
	span := Range{1, 100}
	if k.Range != nil {
		span = *k.Range
	}
	middle, top := k.At((span[0]+span[1])/2), k.At(span[1])
	c.require(middle > 0 && top > k.At(max(span[0], 0.01)) && top < 10_000, "",
		"the curve must be positive and rise over its range, but it ends at %.4g: check a, b and c", top)
	c.require(!k.Sigmoid() || k.At(0) == 0, "", "the curve must start at 0: check a, b and c")
}

func (c *checker) span(key string, r *Range) {
	c.require(r == nil || r[0] >= 0 && r[0] <= r[1] && r[1] > 0, key, "%s must be [lowest, highest], and not negative", key)
}
