package config

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// CheckAppearance names the first key whose value cannot be drawn.
func (a *Appearance) CheckAppearance() error {
	var c lookCheck
	arch, bark, leaf := &a.Architecture, &a.Bark, &a.Leaf
	c.oneOf("architecture.model", arch.Model, "crown-curve", "whorls", "l-system", "honda", "spreading")
	c.oneOf("architecture.origin", arch.Origin, "published", "fitted", "illustrative")
	c.within("architecture.taper", arch.Taper, 0.3, 2)
	c.within("architecture.flare", arch.Flare, 0, 3)
	c.within("architecture.sweep", arch.Sweep, 0, 0.1)
	c.model(arch)
	c.oneOf("bark.pattern", bark.Pattern, "fibrous", "furrowed", "plated", "smooth")
	c.within("bark.lichen", bark.Lichen, 0, 1)
	c.within("bark.moss", bark.Moss, 0, 1)
	c.within("bark.width_m", bark.Width, 0.05, 5)
	c.oneOf("leaf.kind", leaf.Kind, "needle", "tuft", "ovate", "triangular", "pinnate", "rosette")
	c.within("leaf.spray_length_m", leaf.SprayLength, 0.1, 4)
	c.within("leaf.length_m", leaf.Length, leaf.SprayLength/100, leaf.SprayLength*0.6)
	c.within("leaf.width_m", leaf.Width, 0.0005, leaf.Length*1.5)
	c.within("leaf.density", leaf.Density, 0.1, 3)
	c.within("leaf.droop", leaf.Droop, -1, 1)
	c.within("leaf.withered", leaf.Withered, 0, 1)
	c.within("leaf.fruit", leaf.Fruit, 0, 1)
	return c.err
}

// lookCheck keeps the first fault that it is shown.
type lookCheck struct{ err error }

func (c *lookCheck) require(ok bool, message string) {
	if !ok && c.err == nil {
		c.err = errors.New(message)
	}
}

func (c *lookCheck) within(key string, v, low, high float64) {
	c.require(v >= low && v <= high, fmt.Sprintf("%s is %g: give a value from %.4g to %.4g", key, v, low, high))
}

func (c *lookCheck) oneOf(key, v string, choices ...string) {
	c.require(slices.Contains(choices, v), fmt.Sprintf("%s is %q: choose one of %s", key, v, strings.Join(choices, ", ")))
}

func (c *lookCheck) model(a *Architecture) {
	switch a.Model {
	case "crown-curve":
		c.within("architecture.crown_curve.b1", a.CrownCurve.B1, 0.5, 6)
		c.within("architecture.crown_curve.b2", a.CrownCurve.B2, 0.5, 6)
		c.within("architecture.crown_curve.raggedness", a.CrownCurve.Raggedness, 0, 0.7)
		c.within("architecture.crown_curve.top_angle", a.CrownCurve.TopAngle, 20, 130)
		c.within("architecture.crown_curve.base_angle", a.CrownCurve.BaseAngle, 20, 130)
		c.within("architecture.crown_curve.upturn", a.CrownCurve.Upturn, -0.3, 0.3)
	case "whorls":
		c.within("architecture.whorls.top_angle", a.Whorls.TopAngle, 5, 110)
		c.within("architecture.whorls.base_angle", a.Whorls.BaseAngle, 5, 110)
		c.within("architecture.whorls.narrowing", a.Whorls.Narrowing, 0, 0.8)
		c.require(len(a.Whorls.Cardioids) > 0, "the whorls model has no branch lengths: add an [[architecture.whorls.cardioid]] table")
		age := 0.0
		for _, k := range a.Whorls.Cardioids {
			c.within("architecture.whorls.cardioid.age", k.Age, age+1, 1000)
			c.within("architecture.whorls.cardioid.whorls", float64(k.Whorls), 1, 30)
			for l := 1; l <= k.Whorls && c.err == nil; l++ {
				c.within(fmt.Sprintf("the branch length that architecture.whorls.cardioid gives whorl %d at age %g", l, k.Age), k.Ratio(float64(l)), 0.01, 1)
			}
			age = k.Age
		}
	case "l-system":
		c.require(len(a.LSystem.Forms) > 0, "the l-system model has no grammar: name one under [architecture.l_system.forms]")
		c.oneOf("architecture.l_system.form", a.LSystem.Form, slices.Sorted(maps.Keys(a.LSystem.Forms))...)
	case "honda":
		c.within("architecture.honda.r1", a.Honda.R1, 0.1, 1.5)
		c.within("architecture.honda.r2", a.Honda.R2, 0.1, 1.5)
		c.within("architecture.honda.h1", a.Honda.H1, -90, 90)
		c.within("architecture.honda.h2", a.Honda.H2, -90, 90)
		c.within("architecture.honda.divergence", a.Honda.Divergence, -360, 360)
		c.within("architecture.honda.levels", float64(a.Honda.Levels), 1, 10)
		c.within("architecture.honda.stems", float64(a.Honda.Stems), 1, 12)
		c.within("architecture.honda.tiers", float64(a.Honda.Tiers), 0, 12)
		c.require(a.Honda.Tiers == 0 || a.Honda.Levels <= 5, "architecture.honda.levels is too high for a tree with tiers: give 5 or fewer")
	case "spreading":
		c.within("architecture.spreading.leader", a.Spreading.Leader, 0.1, 1)
		c.within("architecture.spreading.branch_angle", a.Spreading.BranchAngle, 15, 90)
		c.within("architecture.spreading.clump_depth", a.Spreading.ClumpDepth, 0.1, 2)
	}
}
