package config

import "standwalk/internal/formula"

// Curve gives one measure of a tree from another, by any model of package fit
// but the cardioid. A, B and C are that model's parameters.
type Curve struct {
	Model string  `toml:"model"`
	A     float64 `toml:"a"`
	B     float64 `toml:"b"`
	C     float64 `toml:"c,omitzero"`
	Range *Range  `toml:"range,omitempty"` // of x
	Provenance
}

// Func returns the curve as it is written, whatever its range.
func (k *Curve) Func() func(x float64) float64 {
	at, p := formula.Named(k.Model).At, []float64{k.A, k.B, k.C}
	return func(x float64) float64 { return at(p, x) }
}

// Sigmoid reports whether the model starts at 0 and levels off by itself, so
// that it needs no continuation outside its range.
func (k *Curve) Sigmoid() bool { return k.Model == "richards" || k.Model == "mitscherlich" }

func (k *Curve) check(c *checker) {
	var models []string
	for _, f := range formula.All() {
		models = append(models, f.Name)
	}
	c.oneOf("model", k.Model, models...)
	c.require(k.Range != nil || k.Sigmoid(), "", "a %s curve needs range = [lowest, highest]: the values of x that it holds for", k.Model)
	c.span("range", k.Range)
	if c.err != nil {
		return
	}
	span := Range{1, 100}
	if k.Range != nil {
		span = *k.Range
	}
	at := k.Func()
	middle, top := at((span[0]+span[1])/2), at(span[1])
	c.require(middle > 0 && top > at(max(span[0], 0.01)) && top < 10_000, "",
		"the curve must be positive and rise over its range, but it ends at %.4g: check a, b and c", top)
	c.require(!k.Sigmoid() || at(0) == 0, "", "the curve must start at 0: check a, b and c")
}

func (c *checker) span(key string, r *Range) {
	c.require(r == nil || r[0] >= 0 && r[0] <= r[1] && r[1] > 0, key, "%s must be [lowest, highest], and not negative", key)
}
