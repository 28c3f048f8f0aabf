package texture

// green is a leaf colour; youth is 1 at the end of a shoot.
func (s *sprayPainter) green(youth float32) rgb {
	return s.old.mix(s.young, unit(youth*s.between(0.3, 1.1))).scale(s.between(0.78, 1.22))
}

// dressNeedles sets two ranks of needles along a twig, paler on this year's growth.
func (s *sprayPainter) dressNeedles(t *twig) {
	tone, fresh := s.between(0.82, 1.15), s.between(0.4, 1)
	side := float32(1)
	for d := float32(0); d < t.length; d += 0.7 * s.width {
		side = -side
		p, a := t.at(d)
		left := (t.length - d) / s.length
		a += side * s.between(0.75, 1.15) * min(0.1+2.2*left, 1)
		if s.rng.IntN(6) == 0 {
			a -= side * s.between(0.3, 0.7)
		}
		tip := p.step(heading(a), s.length*s.between(0.75, 1.1)*min(0.7+0.2*left, 1))
		if tip.margin() > 0 {
			c := s.green(fresh * ramp(3, 0.6, left)).scale(tone)
			s.line(p, tip, 1.1*s.width, 0.55*s.width, c.scale(0.82), c.scale(1.14))
		}
	}
}

// dressTuft sets a brush of long needles on the end of a twig.
func (s *sprayPainter) dressTuft(t *twig) {
	tone := s.between(0.85, 1.15)
	const needles = 64
	for i := range int(min(needles, 0.7*s.length/texel)) {
		back := s.rng.Float32()
		p, a := t.at(t.length - back*min(t.length, 0.8*s.length))
		a += float32(1-i%2*2) * (0.75*back + s.between(0, 0.5))
		tip := p.step(heading(a), s.length*s.between(0.5, 1.15))
		if tip.margin() > 0 {
			c := s.green(1 - back).scale(tone)
			s.line(p, tip, 1.15*s.width, 0.8*s.width, c.scale(0.78), c.scale(1.18))
		}
	}
}

// addLeaf keeps a leaf if it fits the card.
func (s *sprayPainter) addLeaf(p point, angle, length, width, widest float32, colour rgb) {
	along := heading(angle)
	if p.step(along, length).margin() < 0 || p.step(along, length*widest).margin() < 0.45*width {
		return
	}
	s.blades = append(s.blades, blade{
		base: p, along: along, length: length, width: width, widest: widest, colour: colour, fold: s.between(-0.16, 0.16),
	})
}

// dressAlternate sets stalked leaves on alternate sides, turned every way.
func (s *sprayPainter) dressAlternate(t *twig) {
	widest, stalk := float32(0.4), float32(0.16)
	if s.kind == "triangular" {
		widest, stalk = 0.28, 0.26
	}
	side, spread := float32(1-2*s.rng.IntN(2)), float32(0.1)
	for d := t.length; d > 0.25*s.length; d -= min(s.length, 0.13) * s.between(0.3, 0.62) {
		p, a := t.at(d)
		a += side * spread * s.between(0.6, 1.25)
		side, spread = -side, 1
		size := s.length * s.between(0.7, 1.1)
		base := p.step(heading(a), stalk*size)
		count := len(s.blades)
		s.addLeaf(base, a+s.between(-0.4, 0.4), size, size*s.width/s.length*s.between(0.72, 1.05), widest, s.green(ramp(2.5*s.length, 0, t.length-d)))
		if len(s.blades) > count {
			s.line(p, base, texel, texel, s.young, s.young)
		}
	}
}

// dressPinnate sets compound leaves, each a rachis with pairs of leaflets.
func (s *sprayPainter) dressPinnate(t *twig) {
	side, spread := float32(1), float32(0.1)
	for d := t.length; d > 0.02; d -= s.length * s.between(0.12, 0.26) * spread {
		p, a := t.at(d)
		a += side * spread * s.between(0.6, 1.15)
		side, spread = -side, min(spread+0.45, 1.1)
		size := s.length * s.between(0.8, 1.1)
		for p.step(heading(a), size).margin() < 0.1*size && size > 0.4*s.length {
			size *= 0.9
		}
		colour, curl := s.green(ramp(s.length, 0, t.length-d)), s.between(-0.06, 0.06)
		const pairs = 8
		for i := range pairs {
			next := p.step(heading(a), size/(pairs+1))
			s.line(p, next, 1.2*texel, 1.2*texel, s.young, s.young)
			p, a = next, a+curl
			if i == 0 {
				continue
			}
			leaflet := size * (0.17 + 0.025*float32(min(i, 4)))
			for _, turn := range [2]float32{-1, 1} {
				angle := a + turn*(s.between(1, 1.25)-0.7*ramp(pairs-3, pairs-1, float32(i)))
				s.addLeaf(p, angle, leaflet, s.width*size/s.length, 0.45, colour.scale(s.between(0.95, 1.05)))
			}
		}
	}
}

// dressRosette crowds leaves round the end of a twig.
func (s *sprayPainter) dressRosette(t *twig) {
	p, a := t.at(t.length)
	turn, widest := s.between(0, 6.28), float32(0.62)
	if s.width < 0.45*s.length {
		widest = 0.48 // narrow leaves are pointed
	}
	for i := range 10 {
		size := 1.05 - 0.05*float32(i)
		s.addLeaf(p, a+turn+2.4*float32(i), size*s.length, size*s.width*s.between(0.8, 1.05), widest, s.green(float32(i)/8))
	}
}

// bearFruit hangs fruit on some twigs; a pinnate tree's hangs in strings.
func (s *sprayPainter) bearFruit(colour rgb) {
	size, beads := 0.8*s.length, 1
	switch s.kind {
	case "pinnate":
		size, beads = 0.06*s.length, 16
	case "rosette":
		size, beads = 0.13*s.length, 4
	case "tuft":
		size = 0.35 * s.length
	}
	for range 3 {
		t := &s.twigs[s.rng.IntN(len(s.twigs))]
		p, _ := t.at(t.length * s.between(0.3, 0.8))
		along := heading(s.between(-0.3, 0.3))
		for range beads {
			at := p.step(point{1, 0}, size*s.between(-0.4, 0.4))
			if at.step(along, size/2).margin() > size/2 {
				s.blade(&blade{base: at, along: along, length: size, width: 0.85 * size, widest: 0.56, colour: colour.scale(s.between(0.85, 1.1)), round: true})
			}
			p = p.step(along, 0.85*size)
		}
	}
}
