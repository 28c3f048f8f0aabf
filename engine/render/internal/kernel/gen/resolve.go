package main

import "standwalk/engine/render/internal/kernel"

const (
	evenBytes = 0x00ff00ff
	opaque    = -1 << 24
)

// halves is a pixel as red and blue in one word, and green in another.
type halves struct{ redBlue, green I }

func split(pixel I) halves { return halves{pixel.mask(evenBytes), pixel.shr(8).mask(255)} }

func (h halves) join() I { return h.redBlue.or(h.green.shl(8)).or(h.green.p.whole(opaque)) }

func (h halves) mix(other halves, t F) halves {
	w := t.times(256).trunc()
	w = w.or(w.shl(16))
	rest := w.p.whole(256<<16 | 256).sub(w)
	blend := func(a, b I) I { return a.mulHalves(rest).add(b.mulHalves(w)).plus(0x00800080).shr(8).mask(evenBytes) }
	return halves{blend(h.redBlue, other.redBlue), blend(h.green, other.green)}
}

// reproject is temporal anti-aliasing after Karis (2014).
func reproject() *program {
	p := newProgram[kernel.Row]("Blend", "mixes a row with the last picture, moved to the new view and held to the colours now about each pixel.")
	x, y := F{p.load("X", byColumn, 0)}, p.f("Y")
	here := V{x, y, F{p.load("Depth", byColumn, 0)}.abs()}
	w := here.affine("Reproject", 8)
	scale := w.max(p.num(1e-6)).inverse()
	known := w.above(0)
	var whole [2]I
	var part [2]F
	for i := range 2 {
		at := here.affine("Reproject", 4*i).mul(scale).plus(-0.5)
		held := at.positive().min(p.at("HistorySize", i).plus(-1.001))
		known = known.and(at.sub(held).abs().below(0.6))
		whole[i] = held.trunc()
		// Leaning towards the nearer texel loses less detail from frame to frame.
		part[i] = held.fract().plus(-0.5).times(1.25).plus(0.5).clamp(0, 1)
	}
	stride := p.i("HistoryStride")
	at, share := whole[1].mul(stride).add(whole[0]), known.pick(p.num(0.7), p.num(0))
	p.pause()
	pair := func(at I) halves {
		left, right := p.gatherPair("History", at)
		return split(left).mix(split(right), part[0])
	}
	old := pair(at).mix(pair(at.add(stride)), part[1]).join()
	p.pause()

	now := I{p.load("Here", byColumn, 1)}
	lo, hi := now, now
	for _, row := range []string{"Above", "Here", "Below"} {
		for dx := range 3 {
			near := I{p.load(row, byColumn, dx)}
			lo, hi = lo.minBytes(near), hi.maxBytes(near)
		}
	}
	p.store("Out", 0, split(now).mix(split(old.maxBytes(lo).minBytes(hi)), share).join().node)
	return p
}

func accumulate() *program {
	p := newProgram[kernel.Row]("Accumulate", "adds a row to the sums of samples and writes their mean.")
	sample := split(I{p.load("Colour", byColumn, 0)})
	sum := func(path string, v I) I {
		total := I{p.load(path, byColumn, 0)}.and(p.i("Keep")).add(v.mul(p.i("Weight")))
		p.store(path, 0, total.node)
		return total
	}
	redBlue, green := sum("RedBlue", sample.redBlue), sum("Green", sample.green)
	c := V{redBlue.mask(0xffff).float(), green.float(), redBlue.shr(16).float()}.scale(p.f("Scale")).plus(0.5)
	p.store("Out", 0, pack(c[0], c[1], c[2], p.num(255)).node)
	return p
}
