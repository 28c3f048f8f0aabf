package main

import "standwalk/engine/render/internal/kernel"

func pixelCentre(p *program) (x, y F) {
	return F{p.load("X", byColumn, 0)}, F{p.load("Y", byRow, 0)}
}

func fill(lit bool) *program {
	p := newProgram[kernel.Tile]("Fill", "draws the first n listed blocks of triangles into the G-buffer.")
	if !lit {
		p.name, p.doc = "FillDepth", "is Fill for depth alone."
	}
	p.overBlocks()
	x, y := pixelCentre(p)
	plane := func(field int) F {
		return each(func(i int) F { return F{p.load("Planes", byTriangle, (field+i)*batch)} }).plane(x, y)
	}
	whole := func(field int) I { return I{p.load("Ints", byTriangle, field*batch)} }

	depth := plane(kernel.DepthPlane)
	w := depth.inverse()
	texel := func(field, axis int) I {
		return plane(field).mul(w).add(F{p.load("Dither", byLane, axis*kernel.Lanes)}).trunc()
	}
	u := texel(kernel.UPlane, 0).and(whole(kernel.MipMaskU))
	v := texel(kernel.VPlane, 1).and(whole(kernel.MipMaskV))
	at := v.shlBy(whole(kernel.MipShift)).add(u).add(whole(kernel.MipStart))
	p.pause()
	albedo := I{p.gather("Texels", at)}
	p.pause()
	x, y = pixelCentre(p)
	p.only(albedo.shr(24).more(p.i("Instance.Cutoff")).and(F{p.load("Depth", byPixel, 0)}.less(depth)))
	p.store("Depth", 0, depth.node)
	if lit {
		const n = kernel.NormalPlane
		p.store("Albedo", 0, albedo.node)
		p.store("Normal", 0, pack(plane(n), plane(n+3), plane(n+6), plane(n+9)).node)
		p.store("Style", 0, p.uniform("Instance.Style"))
	}
	return p
}

func fillSprite(lit bool) *program {
	p := newProgram[kernel.Tile]("FillSprite", "draws the first n listed blocks of a sprite into the G-buffer.")
	if !lit {
		p.name, p.doc = "FillSpriteDepth", "is FillSprite for depth alone."
	}
	p.overBlocks()
	x, y := pixelCentre(p)
	u, v := p.vec("Sprite.U", 0).plane(x, y), p.vec("Sprite.V", 0).plane(x, y)
	p.only(u.max(v).less(p.f("Sprite.Side")).butNot(u.min(v).below(0)))
	at := v.trunc().shlBy(p.i("Sprite.Shift")).add(u.trunc()).shl(1)
	p.pause()
	albedo, relief := p.gatherPair("Texels", at)
	x, y = pixelCentre(p)
	// An opaque texel's alpha runs from 128 at the back to 255 at the front.
	alpha := albedo.channel(3)
	d := p.vec("Sprite.Distance", 0).plane(x, y).sub(alpha.mul(p.f("Sprite.Thickness")))
	depth := d.mul(p.f("Lens.Falloff")).from(1).div(d.mul(p.f("Lens.Perspective")).add(p.f("Lens.Parallel")))
	p.only(alpha.above(127).and(F{p.load("Depth", byPixel, 0)}.less(depth)))
	p.store("Depth", 0, depth.node)
	if lit {
		sky := relief.channel(3).mul(p.vec("Sprite.Open", 0).plane(x, y).clamp(0, 1))
		p.store("Albedo", 0, albedo.node)
		p.store("Normal", 0, relief.mask(0xffffff).or(sky.trunc().shl(24)).node)
		p.store("Style", 0, p.uniform("Sprite.Style"))
	}
	return p
}
