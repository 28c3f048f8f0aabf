package main

import "standwalk/engine/render/internal/kernel"

func mirror() *program {
	p := newProgram[kernel.Row]("Mirror", "lays the reflection of the picture and the sky over the water in a row.")
	lens := optics{p, ""}
	depth := F{p.load("Depth", byColumn, 0)}
	p.when(depth.below(0), func() {
		x, y := F{p.load("X", byColumn, 0)}, p.f("Y")
		noiseA, noiseB := lens.noise(x, y)
		ray := lens.ray(x, y)
		at, view := ray.scale(p.num(-1).div(depth)), ray.unit()
		slopeX, slopeY := ripples(at[0].add(p.at("Ground", 0)), at[1].add(p.at("Ground", 1)))
		n := V{slopeX, slopeY, p.num(1)}
		cosine := view.dot(n).from(0).clamp(0, 1)
		out := view.add(n.scale(cosine.times(2)))
		out[2] = out[2].max(p.num(0.004))

		p.pause()
		seen := p.vectorVariable(lens.display(lens.sky(out, noiseA, noiseB)))
		pixel, found := march(p, at.turn("Project"), out.turn("Project"), noiseA)
		p.when(found, func() { seen.set(I{p.gather("Picture", pixel)}.rgb()) })

		// Schlick's (1994) term, raised because the blend is not in linear light.
		grazing := cosine.from(1)
		fresnel := grazing.square().square().times(0.68).plus(0.2)
		c := I{p.load("Colour", byColumn, 0)}.rgb().mix(seen.get(), fresnel)
		p.store("Colour", 0, pack(c[0], c[1], c[2], p.num(255)).node)
	})
	return p
}

// ripples is the slope of the water, from crossing waves that bend each other.
// Their wave numbers repeat within kernel.GroundCycle.
func ripples(x, y F) (slopeX, slopeY F) {
	wave := func(kx, ky float32, bend F) F {
		t := x.times(kx).add(y.times(ky)).add(bend).fract().plus(-0.5)
		return t.mul(t.abs().times(-16).plus(8))
	}
	a := wave(0.171875, 0.109375, x.p.num(0))
	b := wave(-0.265625, 0.453125, a.times(0.3))
	c := wave(1.046875, 0.390625, b.times(0.4))
	d := wave(-0.609375, 1.734375, c.times(0.3).add(a.times(0.5)))
	return a.add(c).add(d.times(-0.5)).times(0.0045), b.add(d).add(c.times(0.4)).times(0.0045)
}

// march follows a ray across the picture in growing steps, until it passes
// behind something that lies beyond its start.
func march(p *program, from, along V, noise F) (pixel I, found M) {
	locate := func(t F) (index I, w F) {
		at := from.add(along.scale(t))
		scale := at[2].max(p.num(0.01)).inverse()
		coordinate := func(i int) I { return at[i].mul(scale).positive().min(p.at("Size", i).plus(-1)).trunc() }
		return coordinate(1).mul(p.i("Stride")).add(coordinate(0)), scale
	}
	const steps, growth = 9, 2.1
	start := from[2].inverse()
	t, hit := noise.times(growth-1).plus(1).mul(from[2].times(0.004).plus(0.8)), p.num(0)
	pixel = p.whole(0)
	for range steps {
		index, rayDepth := locate(t)
		there := F{p.gather("PictureDepth", index)}
		first := rayDepth.less(there).and(there.less(start)).and(hit.below(1e-9))
		hit, pixel = first.pick(there, hit), first.choose(index, pixel)
		t = t.times(growth)
	}
	// Step back to where the ray is as deep as what it met.
	exact, _ := locate(hit.max(p.num(1e-6)).inverse().sub(from[2]).div(along[2].max(p.num(0.05))))
	pixel = F{p.gather("PictureDepth", exact)}.above(0).choose(exact, pixel)
	return pixel, hit.above(0)
}
