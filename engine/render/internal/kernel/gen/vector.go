package main

// V is a vector or a colour in each lane.
type V [3]F

func each(f func(i int) F) V { return V{f(0), f(1), f(2)} }

func (p *program) triple(x, y, z float32) V { return V{p.num(x), p.num(y), p.num(z)} }

func (a V) add(b V) V         { return each(func(i int) F { return a[i].add(b[i]) }) }
func (a V) mul(b V) V         { return each(func(i int) F { return a[i].mul(b[i]) }) }
func (a V) scale(s F) V       { return each(func(i int) F { return a[i].mul(s) }) }
func (a V) times(c float32) V { return a.scale(a[0].p.num(c)) }
func (a V) plus(c float32) V  { return each(func(i int) F { return a[i].plus(c) }) }
func (a V) mix(b V, t F) V    { return each(func(i int) F { return a[i].mix(b[i], t) }) }
func (a V) dot(b V) F         { return a[0].mul(b[0]).add(a[1].mul(b[1])).add(a[2].mul(b[2])) }
func (a V) unit() V           { return a.scale(a.dot(a).plus(1e-12).sqrt().inverse()) }

// plane evaluates a[0]·x + (a[1]·y + a[2]).
func (a V) plane(x, y F) F { return a[0].mul(x).add(a[1].mul(y).add(a[2])) }

// affine applies the row of a 3 x 4 matrix that starts at from.
func (a V) affine(path string, from int) F {
	p := a[0].p
	return a.dot(p.vec(path, from)).add(p.at(path, from+3))
}

// turn applies a 3 x 3 matrix stored by rows.
func (a V) turn(path string) V {
	return each(func(i int) F { return a.dot(a[0].p.vec(path, 3*i)) })
}

type vectorVariable [3]variable

func (p *program) vectorVariable(first V) vectorVariable {
	return vectorVariable{p.variable(first[0]), p.variable(first[1]), p.variable(first[2])}
}

func (v vectorVariable) get() V { return each(func(i int) F { return v[i].get() }) }

func (v vectorVariable) set(to V) {
	for i := range v {
		v[i].set(to[i])
	}
}
