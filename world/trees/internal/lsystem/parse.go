package lsystem

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// format is the newest version of the grammar file that Parse reads.
const format = 1

type parser struct {
	*scanner
	*Grammar
	params  []string // of the rule being read
	nesting int
}

// Parse reads a grammar:
//
//	#define r 0.7
//	@A(1)
//	A(l) : l > 0.1 -> F(l)[+(30)A(l*r)]A(l*r) : 0.8
//
// A fault in the text is an *Error.
func Parse(text string) (*Grammar, error) {
	if len(text) > MaxBytes {
		return nil, fmt.Errorf("the grammar is longer than the limit of %d bytes", MaxBytes)
	}
	all, err := statements(text)
	if err != nil {
		return nil, err
	}
	p := &parser{Grammar: &Grammar{defines: []define{{name: "age"}}, rules: map[signature][]rule{}}}
	for _, p.scanner = range all {
		p.params = nil
		p.statement()
		if p.peek() >= 0 {
			p.expected("the end of the line")
		}
		if p.err != nil {
			return nil, p.err
		}
	}
	if p.axiom == nil {
		return nil, Position{1, 1}.errorf("the grammar has no axiom: add a line such as @A(1)")
	}
	return p.Grammar, nil
}

func (p *parser) statement() {
	at := p.position()
	switch {
	case p.take("#"):
		p.directive(at)
	case p.take("@"):
		if p.axiom != nil {
			p.fail(at, "this is a second axiom: keep one")
		}
		if p.axiom = p.word(); p.axiom == nil {
			p.expected("a module")
		}
	default:
		p.rule()
	}
}

func (p *parser) directive(at Position) {
	switch directive := p.name(); directive {
	case "format":
		if version := p.run(func(r rune) bool { return unicode.IsSpace(r) || unicode.IsDigit(r) }); strings.TrimSpace(version) != fmt.Sprint(format) {
			p.fail(at, "this Standwalk reads grammars of #format %d only: use a newer one for a later format", format)
		}
	case "define":
		at := p.position()
		name := p.name()
		if name == "" {
			p.expected("a name")
		} else if p.defined(name) >= 0 {
			p.fail(at, "%q is already defined: choose another name", name)
		}
		p.defines = append(p.defines, define{name, p.expression(0)})
	default:
		p.fail(at, "#%s is neither #define nor #format: for a comment, put a space after the #", directive)
	}
}

func (g *Grammar) defined(name string) int {
	return slices.IndexFunc(g.defines, func(d define) bool { return d.name == name })
}

func (p *parser) rule() {
	symbol := p.symbol()
	for more := p.take("("); more; {
		at := p.position()
		name := p.name()
		if name == "" {
			p.expected("a parameter's name")
		} else if slices.Contains(p.params, name) {
			p.fail(at, "the rule names %q twice", name)
		}
		p.params = append(p.params, name)
		if more = p.take(","); !more {
			p.expect(")")
		}
	}
	r := rule{cost: len(p.text)}
	if p.take(":") && !p.take("*") {
		r.condition = p.expression(0)
	}
	if !p.take("-->", "->", "→") {
		p.expected(`"->" (or "@" before an axiom)`)
	}
	r.successor = p.word()
	if p.take(":") {
		r.weight = p.expression(0)
	}
	key := signature{symbol, len(p.params)}
	p.rules[key] = append(p.rules[key], r)
}

func (p *parser) symbol() rune {
	r := p.peek()
	if !unicode.IsLetter(r) && !strings.ContainsRune(`+-&^/\|[]!$`, r) {
		p.expected("a letter or a turtle symbol")
		return r
	}
	p.next++
	return r
}

// word reads modules up to a colon or the end, with their brackets balanced.
func (p *parser) word() []template {
	var word []template
	var open []Position
	for p.peek() >= 0 && p.peek() != ':' {
		t := template{at: p.position()}
		switch t.symbol = p.symbol(); {
		case t.symbol == '[':
			open = append(open, t.at)
		case t.symbol == ']' && len(open) == 0:
			p.fail(t.at, `this "]" closes no branch`)
		case t.symbol == ']':
			open = open[:len(open)-1]
		case p.take("("):
			t.params = p.arguments()
		}
		word = append(word, t)
	}
	if len(open) > 0 {
		p.fail(open[len(open)-1], `this "[" is never closed`)
	}
	return word
}
