package lsystem

import (
	"math"
	"slices"
	"strconv"

	"standwalk/internal/noise"
)

// scope is what an expression can see.
type scope struct {
	defines, params []float64
	seed, draws     uint64
}

func (s *scope) random() float64 {
	s.draws++
	return noise.Unit(noise.Hash(s.seed, s.draws, 0))
}

// expression is compiled arithmetic. Truth is 1 and falsehood 0.
type expression func(*scope) float64

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

type operator struct {
	token string
	rank  int // the higher binds tighter
	apply func(a, b float64) float64
}

const powerRank = 6

// operators lists longer tokens before their prefixes.
var operators = [...]operator{
	{"||", 1, func(a, b float64) float64 { return truth(a != 0 || b != 0) }},
	{"&&", 2, func(a, b float64) float64 { return truth(a != 0 && b != 0) }},
	{"<=", 3, func(a, b float64) float64 { return truth(a <= b) }},
	{">=", 3, func(a, b float64) float64 { return truth(a >= b) }},
	{"==", 3, func(a, b float64) float64 { return truth(a == b) }},
	{"!=", 3, func(a, b float64) float64 { return truth(a != b) }},
	{"=", 3, func(a, b float64) float64 { return truth(a == b) }},
	{"<", 3, func(a, b float64) float64 { return truth(a < b) }},
	{">", 3, func(a, b float64) float64 { return truth(a > b) }},
	{"+", 4, func(a, b float64) float64 { return a + b }},
	{"-", 4, func(a, b float64) float64 { return a - b }},
	{"*", 5, func(a, b float64) float64 { return a * b }},
	{"/", 5, func(a, b float64) float64 { return a / b }},
	{"%", 5, math.Mod},
	{"^", powerRank, math.Pow},
}

// The functions of one and of two arguments. Angles are in degrees, like the turtle's.
var (
	unaries = map[string]func(float64) float64{
		"sin": func(a float64) float64 { return math.Sin(a * math.Pi / 180) },
		"cos": func(a float64) float64 { return math.Cos(a * math.Pi / 180) },
		"abs": math.Abs, "sqrt": math.Sqrt, "floor": math.Floor, "exp": math.Exp, "log": math.Log,
	}
	binaries = map[string]func(a, b float64) float64{"min": math.Min, "max": math.Max}
)

// expression reads operands joined by operators of at least the given rank.
func (p *parser) expression(rank int) expression {
	if p.nesting++; p.nesting > maxNesting {
		p.fail(p.position(), "this expression nests more than %d deep: split it with #define", maxNesting)
	}
	defer func() { p.nesting-- }()
	left := p.operand()
	for !p.sees("->") && !p.sees("-->") {
		i := slices.IndexFunc(operators[:], func(o operator) bool { return p.sees(o.token) })
		if i < 0 || operators[i].rank < rank {
			break
		}
		op := operators[i]
		p.take(op.token)
		a, b := left, p.expression(min(op.rank+1, powerRank)) // powers group to the right
		left = func(s *scope) float64 { return op.apply(a(s), b(s)) }
	}
	return left
}

func (p *parser) operand() expression {
	at := p.position()
	switch r := p.peek(); {
	case p.take("("):
		inner := p.expression(0)
		p.expect(")")
		return inner
	case p.take("-"):
		inner := p.expression(powerRank)
		return func(s *scope) float64 { return -inner(s) }
	case p.take("!"):
		inner := p.expression(powerRank)
		return func(s *scope) float64 { return truth(inner(s) == 0) }
	case r == '.' || r >= '0' && r <= '9':
		return p.number(at)
	}
	name := p.name()
	if name == "" {
		p.expected("a number, a name or \"(\"")
		return nil
	}
	if p.take("(") {
		return p.call(at, name, p.arguments())
	}
	if i := slices.Index(p.params, name); i >= 0 {
		return func(s *scope) float64 { return s.params[i] }
	}
	i := p.defined(name)
	if i < 0 {
		p.fail(at, "%q is not a parameter of this rule: name it on the left, or #define it above", name)
	}
	return func(s *scope) float64 { return s.defines[i] }
}

func (p *parser) number(at Position) expression {
	var last rune
	text := p.run(func(r rune) bool {
		ok := r >= '0' && r <= '9' || r == '.' || r == 'e' || last == 'e' && (r == '-' || r == '+')
		last = r
		return ok
	})
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.fail(at, "%q is not a number", text)
	}
	return func(*scope) float64 { return v }
}

// arguments reads what follows an opening parenthesis.
func (p *parser) arguments() []expression {
	args := []expression{p.expression(0)}
	for p.take(",") {
		args = append(args, p.expression(0))
	}
	p.expect(")")
	return args
}

func (p *parser) call(at Position, name string, args []expression) expression {
	if f := unaries[name]; f != nil && len(args) == 1 {
		return func(s *scope) float64 { return f(args[0](s)) }
	}
	if f := binaries[name]; f != nil && len(args) == 2 {
		return func(s *scope) float64 { return f(args[0](s), args[1](s)) }
	}
	if name == "rand" && len(args) == 2 {
		return func(s *scope) float64 {
			low := args[0](s)
			return low + (args[1](s)-low)*s.random()
		}
	}
	p.fail(at, "there is no function %s of %d arguments: use abs, sqrt, floor, exp, log, sin or cos of one, or min, max or rand of two", name, len(args))
	return nil
}
