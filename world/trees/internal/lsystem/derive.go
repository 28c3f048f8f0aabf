package lsystem

import (
	"fmt"
	"math"

	"standwalk/internal/noise"
)

// derivation rewrites one word into the next.
type derivation struct {
	*Grammar
	scope
	numbers []float64 // room for parameters, taken in blocks
	work    int
}

// Derive rewrites the axiom of a plant of the given age: as many times as the
// grammar's #define steps says, or else until no rule applies.
//
// A module's random draws depend only on the seed and on its line of descent,
// so a branch keeps its look from one age to the next.
func (g *Grammar) Derive(age float64, seed uint64) (Word, error) {
	d := &derivation{Grammar: g, scope: scope{seed: seed, defines: []float64{age}}}
	for _, def := range g.defines[1:] {
		d.scope.defines = append(d.scope.defines, def.value(&d.scope))
	}
	steps := d.setting("steps", math.Inf(1))
	if g.defined("steps") >= 0 && !(steps >= 0 && steps <= MaxSteps) {
		return Word{}, fmt.Errorf("steps is %g: the limits are 0 and %d", steps, MaxSteps)
	}
	word, err := d.expand(nil, g.axiom)
	var spare []Module
	for step, changed := 1, true; changed && float64(step) <= steps && err == nil; step++ {
		before := word
		word, changed, err = d.rewrite(spare[:0], before, step)
		spare = before
	}
	return Word{word, d.setting("delta", 25)}, err
}

func (d *derivation) setting(name string, otherwise float64) float64 {
	if i := d.defined(name); i >= 0 {
		return d.scope.defines[i]
	}
	return otherwise
}

func (d *derivation) rewrite(next, word []Module, step int) (_ []Module, changed bool, err error) {
	const mend = "give its rules a condition that ends them, or #define steps"
	for _, m := range word {
		d.params, d.seed, d.draws = m.Params, m.seed, 0
		if r := d.choose(d.rules[signature{m.Symbol, len(m.Params)}]); r == nil {
			next = append(next, m)
		} else if next, err = d.expand(next, r.successor); err != nil {
			return nil, false, err
		} else {
			changed = true
		}
		switch {
		case len(next) > MaxModules:
			return nil, false, fmt.Errorf("the grammar passes the limit of %d modules at step %d: %s", MaxModules, step, mend)
		case d.work > maxWork:
			return nil, false, fmt.Errorf("the grammar passes the limit of %d characters of rules tried at step %d: %s", int(maxWork), step, mend)
		case changed && step > MaxSteps:
			return nil, false, fmt.Errorf("the grammar is still growing after the limit of %d steps: %s", MaxSteps, mend)
		}
	}
	d.work += len(word)
	return next, changed, nil
}

// choose returns the first rule that holds. If that has a weight, it draws
// among all the weighted rules that hold.
func (d *derivation) choose(rules []rule) *rule {
	var chosen *rule
	total := 0.0
	for i := range rules {
		r := &rules[i]
		d.work += r.cost
		if chosen != nil && r.weight == nil || r.condition != nil && r.condition(&d.scope) == 0 {
			continue
		}
		if r.weight == nil {
			return r
		}
		if w := r.weight(&d.scope); w > 0 {
			if total += w; d.random()*total < w {
				chosen = r
			}
		}
	}
	return chosen
}

func (d *derivation) expand(word []Module, successor []template) ([]Module, error) {
	for i, t := range successor {
		if len(d.numbers) < len(t.params) {
			d.numbers = make([]float64, 1024+len(t.params))
		}
		params := d.numbers[:len(t.params):len(t.params)]
		d.numbers = d.numbers[len(params):]
		for j, e := range t.params {
			if params[j] = e(&d.scope); math.IsNaN(params[j]) || math.IsInf(params[j], 0) {
				return nil, t.at.errorf("parameter %d of %c comes to %g: look for a division by zero or a root of a negative number", j+1, t.symbol, params[j])
			}
		}
		word = append(word, Module{t.symbol, params, noise.Hash(d.seed, uint64(i), 1), t.at})
	}
	return word, nil
}
