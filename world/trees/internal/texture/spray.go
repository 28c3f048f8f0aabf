package texture

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"standwalk/config"
)

// sprayPainter grows a flat shoot inside a card and dresses it with leaves.
// Its lengths are in spray lengths.
type sprayPainter struct {
	canvas
	rng           *rand.Rand
	kind          string
	length, width float32 // of a leaf
	mainGap       float32 // the least room between the main side twigs
	sideReach     float32 // the longest that a twig on a side twig may be
	old, young    rgb
	twigs         []twig
	blades        []blade
}

// twig is a gently curved polyline of equal steps.
type twig struct {
	points [twigSteps + 1]point
	angles [twigSteps + 1]float32
	length float32
	depth  int
}

const twigSteps = 6

func (t *twig) at(distance float32) (point, float32) {
	i := min(int(distance/t.length*twigSteps), twigSteps-1)
	return t.points[i].step(heading(t.angles[i]), distance-float32(i)*t.length/twigSteps), t.angles[i]
}

func newSprayPainter(c canvas, leaf config.Leaf, metres float32, seed uint64) *sprayPainter {
	longest := float32(0.36) // a longer leaf would leave the card nearly empty
	if leaf.Kind == "ovate" || leaf.Kind == "triangular" {
		longest = 0.24
	}
	length := min(float32(leaf.Length)/metres, longest)
	return &sprayPainter{
		canvas: c, rng: rand.New(rand.NewPCG(seed, 77)), kind: leaf.Kind,
		length: max(length, 5*texel), width: max(length*float32(leaf.Width/leaf.Length), 1.15*texel),
		old: fromConfig(leaf.Colour), young: fromConfig(leaf.YoungColour),
	}
}

func (s *sprayPainter) between(low, high float32) float32 { return low + (high-low)*s.rng.Float32() }

func (s *sprayPainter) paint() {
	// spacing is the room between side twigs, and reach how far leaves stand
	// out from a twig, both in leaf lengths.
	spacing, reach, dress := float32(0.55), float32(0.62), s.dressAlternate
	s.mainGap, s.sideReach = 0.115, 0.015+0.7*s.length
	switch s.kind {
	case "needle":
		spacing, reach, dress = 1.2, 0.45, s.dressNeedles
		s.mainGap, s.sideReach = 0.092, 0.11-0.85*s.length
	case "tuft":
		spacing, reach, dress = 0.55, 0.62, s.dressTuft
		s.mainGap, s.sideReach = 0.092, 0.22-0.6*s.length
	case "pinnate":
		spacing, reach, dress = 0.55, 0.7, s.dressPinnate
		s.sideReach = 0
	case "rosette":
		spacing, reach, dress = 0.5, 0.68, s.dressRosette
		s.sideReach = 0
	}
	s.grow(point{0, 0.01}, s.between(-0.06, 0.06), 1-1.8*reach*s.length, 0, spacing*s.length, reach*s.length)
	wood := rgb{84, 66, 46}
	for _, t := range s.twigs {
		for i := range twigSteps {
			width := func(i int) float32 { return texel * (1 + 3.4*t.length*(1-float32(i)/twigSteps)) }
			s.line(t.points[i], t.points[i+1], width(i), width(i+1), wood, wood)
		}
	}
	for i := range slices.Backward(s.twigs) {
		dress(&s.twigs[i])
	}
	// The darker leaves go behind, which reads as depth.
	slices.SortStableFunc(s.blades, func(a, b blade) int { return cmp.Compare(a.colour.g, b.colour.g) })
	for i := range s.blades {
		s.blade(&s.blades[i])
	}
}

// grow adds a twig and its side twigs, which stop short of the card's edge.
func (s *sprayPainter) grow(from point, angle, length float32, depth int, spacing, reach float32) {
	t := twig{length: length, depth: depth}
	t.points[0], t.angles[0] = from, angle
	curl := -0.05*angle + s.between(-0.03, 0.03)*float32(min(depth, 1))
	for i := range twigSteps {
		t.points[i+1] = t.points[i].step(heading(t.angles[i]), length/twigSteps)
		t.angles[i+1] = t.angles[i] + curl + s.between(-0.04, 0.04)
	}
	s.twigs = append(s.twigs, t)
	if depth == 2 {
		return
	}
	// The main side twigs keep apart and end unevenly. The gaps between them
	// are what hides the card's outline.
	gap, side, count := spacing, float32(1-2*s.rng.IntN(2)), s.rng.IntN(3)
	if depth == 0 {
		gap = max(spacing, s.mainGap)
	}
	for d := gap * s.between(0.7, 1.1); d < length-0.4*gap; d += gap * s.between(0.7, 1.15) {
		side = -side
		p, a := t.at(d)
		a += side * s.between(0.72, 0.95)
		want := min(0.5*(length-d)+0.4*gap, s.sideReach) * s.between(0.55, 1.15)
		if depth == 0 {
			want = (0.85*(length-d) + 0.6*gap) * s.between(0.55, 1.05)
		}
		for want > 0.4*gap && p.step(heading(a*0.88), want).margin() < reach {
			want *= 0.88
		}
		if count++; depth == 0 && s.kind != "needle" && s.length < 0.2 && count%3 == 0 {
			want *= 0.4 // small leaves would otherwise fill the card to its straight edges
		}
		if want > 0.5*gap {
			s.grow(p, a, want, depth+1, spacing, reach)
		}
	}
}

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
