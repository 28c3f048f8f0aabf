package main

// F, I and M are a float32, an int32 and a truth value in each lane.
type (
	F struct{ *node }
	I struct{ *node }
	M struct{ *node }
)

func (n *node) apply(op string, k kind, others ...*node) *node {
	return n.p.add(op, k, append([]*node{n}, others...)...)
}

func (a F) add(b F) F         { return F{a.apply("fadd", float, b.node)} }
func (a F) sub(b F) F         { return F{a.apply("fsub", float, b.node)} }
func (a F) mul(b F) F         { return F{a.apply("fmul", float, b.node)} }
func (a F) div(b F) F         { return F{a.apply("fdiv", float, b.node)} }
func (a F) min(b F) F         { return F{a.apply("fmin", float, b.node)} }
func (a F) max(b F) F         { return F{a.apply("fmax", float, b.node)} }
func (a F) less(b F) M        { return M{a.apply("fless", boolean, b.node)} }
func (a F) sqrt() F           { return F{a.apply("sqrt", float)} }
func (a F) floor() F          { return F{a.apply("floor", float)} }
func (a F) trunc() I          { return I{a.apply("trunc", integer)} }
func (a F) bits() I           { return I{a.apply("tobits", integer)} }
func (a F) plus(c float32) F  { return a.add(a.p.num(c)) }
func (a F) times(c float32) F { return a.mul(a.p.num(c)) }
func (a F) from(c float32) F  { return a.p.num(c).sub(a) }
func (a F) below(c float32) M { return a.less(a.p.num(c)) }
func (a F) above(c float32) M { return a.p.num(c).less(a) }
func (a F) inverse() F        { return a.p.num(1).div(a) }
func (a F) square() F         { return a.mul(a) }
func (a F) abs() F            { return a.bits().mask(0x7fffffff).asFloat() }
func (a F) positive() F       { return a.max(a.p.num(0)) }
func (a F) fract() F          { return a.sub(a.floor()) }
func (a F) mix(b, t F) F      { return a.add(b.sub(a).mul(t)) }

// clamp also turns NaN into lo.
func (a F) clamp(lo, hi float32) F { return a.max(a.p.num(lo)).min(a.p.num(hi)) }

// log2 is the floor of the logarithm of a positive number.
func (a F) log2() I { return a.bits().shr(23).plus(-127) }

func (a I) add(b I) I    { return I{a.apply("add", integer, b.node)} }
func (a I) sub(b I) I    { return I{a.apply("sub", integer, b.node)} }
func (a I) mul(b I) I    { return I{a.apply("mul", integer, b.node)} }
func (a I) and(b I) I    { return I{a.apply("and", integer, b.node)} }
func (a I) or(b I) I     { return I{a.apply("or", integer, b.node)} }
func (a I) xor(b I) I    { return I{a.apply("xor", integer, b.node)} }
func (a I) min(b I) I    { return I{a.apply("min", integer, b.node)} }
func (a I) max(b I) I    { return I{a.apply("max", integer, b.node)} }
func (a I) shlBy(b I) I  { return I{a.apply("shlv", integer, b.node)} }
func (a I) shrBy(b I) I  { return I{a.apply("shrv", integer, b.node)} }
func (a I) more(b I) M   { return M{a.apply("more", boolean, b.node)} }
func (a I) is(c int) M   { return M{a.apply("equal", boolean, a.p.whole(c).node)} }
func (a I) float() F     { return F{a.apply("float", float)} }
func (a I) asFloat() F   { return F{a.apply("frombits", float)} }
func (a I) plus(c int) I { return a.add(a.p.whole(c)) }
func (a I) mask(c int) I { return a.and(a.p.whole(c)) }
func (a I) has(c int) M  { return a.mask(c).is(c) }
func (a I) shl(c int) I  { return a.shift("shl", c) }
func (a I) shr(c int) I  { return a.shift("shr", c) }
func (a I) sar(c int) I  { return a.shift("sar", c) }

// minBytes and maxBytes work on each of a word's four bytes.
func (a I) minBytes(b I) I { return I{a.apply("minb", integer, b.node)} }
func (a I) maxBytes(b I) I { return I{a.apply("maxb", integer, b.node)} }

// mulHalves multiplies both halves of a by a factor that stands in both halves
// of b. Neither product may overflow.
func (a I) mulHalves(b I) I { return I{a.apply("mulh", integer, b.node)} }

// exp2 is two to the power a.
func (a I) exp2() F { return a.plus(127).shl(23).asFloat() }

func (a I) shift(op string, c int) I {
	if c == 0 {
		return a
	}
	n := a.apply(op, integer)
	n.imm = int32(c)
	return I{n}
}

// channel is one byte of a word.
func (a I) channel(i int) F {
	if i == 3 {
		return a.shr(24).float()
	}
	return a.shr(8 * i).mask(255).float()
}

func (a I) rgb() V { return V{a.channel(0), a.channel(1), a.channel(2)} }

// pack makes a word of four numbers, each clamped to a byte.
func pack(a, b, c, d F) I {
	return I{a.trunc().apply("pack", integer, b.trunc().node, c.trunc().node, d.trunc().node)}
}

func (m M) and(o M) M       { return M{m.apply("both", boolean, o.node)} }
func (m M) or(o M) M        { return M{m.apply("either", boolean, o.node)} }
func (m M) butNot(o M) M    { return M{o.apply("unless", boolean, m.node)} }
func (m M) pick(a, b F) F   { return F{m.apply("pick", float, a.node, b.node)} }
func (m M) choose(a, b I) I { return I{m.apply("pick", integer, a.node, b.node)} }
