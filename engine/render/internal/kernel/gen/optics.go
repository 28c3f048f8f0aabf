package main

// optics reads a kernel.Optics at a path.
type optics struct {
	p    *program
	path string
}

func (o optics) ray(x, y F) V {
	return o.p.vec(o.path+"Ray", 0).add(o.p.vec(o.path+"RayX", 0).scale(x)).add(o.p.vec(o.path+"RayY", 0).scale(y))
}

// noise gives two numbers in [0, 1) that spread evenly over neighbouring pixels
// and over successive samples.
func (o optics) noise(x, y F) (a, b F) {
	return x.times(0.7548777).add(y.times(0.5698403)).add(o.p.at(o.path+"Noise", 0)).fract(),
		x.times(0.4142135).add(y.times(0.8191725)).add(o.p.at(o.path+"Noise", 1)).fract()
}

// sky looks a direction up in the cube map.
func (o optics) sky(d V, noiseA, noiseB F) V {
	p := o.p
	size := p.f(o.path + "SkySize")
	ax, ay, az := d[0].abs(), d[1].abs(), d[2].abs()
	onZ, onY := ax.max(ay).less(az), ax.less(ay)
	major := onZ.pick(d[2], onY.pick(d[1], d[0]))
	face := onZ.choose(p.whole(4), onY.choose(p.whole(2), p.whole(0))).add(major.bits().shr(31))
	half := size.times(0.5)
	scale := half.div(major.abs())
	texel := func(v, noise F) I {
		return v.mul(scale).add(half).add(noise.plus(-0.5)).positive().min(size.plus(-1)).trunc()
	}
	column, row := texel(onZ.or(onY).pick(d[0], d[1]), noiseA), texel(onZ.pick(d[1], d[2]), noiseB)
	n := size.trunc()
	word := I{p.gather(o.path+"Sky", face.mul(n).add(row).mul(n).add(column))}
	return each(func(i int) F { return word.shr(10 * i).mask(1023).float().square().times(8.0 / (1023 * 1023)) })
}

// display takes linear light to 0..255 through Narkowicz's (2016) fit of the
// ACES curve and a close fit of the sRGB curve.
func (o optics) display(light V) V {
	return each(func(i int) F {
		x := light[i].mul(o.p.f(o.path + "Exposure"))
		s := x.mul(x.times(2.51).plus(0.03)).div(x.mul(x.times(2.43).plus(0.59)).plus(0.14)).clamp(0, 1).sqrt()
		return s.mul(s.times(-0.135 * 255).plus(1.135 * 255))
	})
}
