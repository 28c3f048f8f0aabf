// Package lsystem reads, derives and draws parametric, stochastic L-systems in
// the manner of Prusinkiewicz and Lindenmayer (1990).
package lsystem

import (
	"fmt"
	"strings"
)

// The limits that stop a grammar from taking all time and memory.
const (
	MaxBytes    = 64 << 10 // of a grammar's text
	MaxSteps    = 200      // of derivation
	MaxModules  = 200_000  // in a derived word
	MaxSegments = 20_000   // drawn by the turtle
	maxWork     = 20e6     // about the characters of rules that one derivation may evaluate
	maxNesting  = 64       // in an expression
)

// Grammar is a parsed L-system.
type Grammar struct {
	defines []define // the first is age, which the caller sets
	axiom   []template
	rules   map[signature][]rule
}

type define struct {
	name  string
	value expression
}

// signature is what a module must have to match a rule.
type signature struct {
	symbol rune
	arity  int
}

type rule struct {
	condition expression // nil always holds
	weight    expression // nil for a rule that is not stochastic
	successor []template
	cost      int
}

// template is a module whose parameters are still expressions.
type template struct {
	symbol rune
	params []expression
	at     Position
}

// Module is one letter of a word.
type Module struct {
	Symbol rune
	Params []float64
	seed   uint64
	at     Position
}

// Word is a derived string of modules.
type Word struct {
	Modules []Module
	Delta   float64 // degrees that a turn without a parameter makes
}

// String writes the word as a grammar would.
func (w Word) String() string {
	var b strings.Builder
	for _, m := range w.Modules {
		b.WriteRune(m.Symbol)
		separator := '('
		for _, p := range m.Params {
			fmt.Fprintf(&b, "%c%.6g", separator, p)
			separator = ','
		}
		if len(m.Params) > 0 {
			b.WriteByte(')')
		}
	}
	return b.String()
}

// Position is a place in a grammar's text, counted from 1.
type Position struct{ Line, Column int }

// Error is a fault at a place in a grammar.
type Error struct {
	Position
	Message string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

func (p Position) errorf(format string, args ...any) *Error {
	return &Error{p, fmt.Sprintf(format, args...)}
}
