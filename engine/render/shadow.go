package render

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/engine/render/internal/kernel"
	"standwalk/mesh"
)

const (
	window    = kernel.ShadowWindow
	pageTexel = kernel.Size * kernel.Size

	unlimited = math.MaxInt32
	// While the casters keep changing, a page serves this many frames, which
	// spreads the redrawing evenly.
	pageLife = 12
)

// shadows is a stack of shadow maps, each twice as coarse as the last and
// wrapping round the eye. Their pages are fixed in the world, so that moving
// costs only the pages that come into use, and shadows never crawl.
type shadows struct {
	pages  [kernel.ShadowSlots]page
	texels []float32

	list         *mesh.DrawList
	sun, u, v    mgl32.Vec3
	anchor       mgl64.Vec3
	eyeU, eyeV   float64 // in texels of level 0
	epoch, frame uint64
	changing     bool
	table        [len(kernel.Tile{}.ShadowTable)]int32

	budget atomic.Int32 // pages that may still be drawn in this frame
	behind atomic.Bool  // a page was wanted and not drawn
}

type page struct {
	sync.Mutex
	at                 [2]int
	drawn              bool
	epoch, frame, used uint64
}

// begin aims the maps for a frame, and lists the pages that are ready.
func (s *shadows) begin(list *mesh.DrawList, budget int32) {
	if s.texels == nil {
		s.texels = make([]float32, kernel.ShadowSlots*pageTexel)
	}
	if sun := list.Sky.Sun; sun != s.sun || list.Anchor != s.anchor {
		s.sun, s.anchor, s.u = sun, list.Anchor, mgl32.Vec3{-sun[1], sun[0] + 1e-6, 0}.Normalize()
		s.v = s.u.Cross(sun) // downwards, as a page's rows run
		for i := range s.pages {
			s.pages[i].drawn = false
		}
	}
	s.list, s.changing, s.epoch = list, list.Epoch != s.epoch, list.Epoch
	s.frame++
	s.budget.Store(budget)
	s.behind.Store(false)
	eye := list.View.Eye.Sub(s.anchor)
	s.eyeU, s.eyeV = eye.Dot(wide(s.u))/kernel.ShadowTexel, eye.Dot(wide(s.v))/kernel.ShadowTexel
	for slot := range s.table {
		switch {
		case slot >= len(s.pages) || list.Casters == nil:
			s.table[slot] = kernel.NoPage
		case s.holds(slot) && s.pages[slot].epoch == s.epoch:
			s.table[slot] = int32(slotLevel(slot))
		default:
			s.table[slot] = kernel.UnknownPage
		}
	}
}

func (s *shadows) bind(k *kernel.Shading) {
	u, v := s.u.Mul(1/kernel.ShadowTexel), s.v.Mul(1/kernel.ShadowTexel)
	k.ShadowU, k.ShadowV = u.Vec4(float32(s.eyeU)), v.Vec4(float32(s.eyeV))
	k.ShadowHeight, k.ShadowPages = float32(s.list.View.Eye.Sub(s.anchor).Dot(wide(s.sun))), s.texels
}

func slotLevel(slot int) int { return slot / (window * window) }

// wanted is the page that a slot stands for: of all that wrap onto it, the
// nearest to the eye.
func (s *shadows) wanted(slot int) [2]int {
	nearest := func(eye float64, wrapped int) int {
		first := int(math.Floor(eye/float64(int(kernel.Size)<<slotLevel(slot))+0.5)) - window/2
		return first + (wrapped-first)&(window-1)
	}
	return [2]int{nearest(s.eyeU, slot%window), nearest(s.eyeV, slot/window%window)}
}

func (s *shadows) holds(slot int) bool {
	return s.pages[slot].drawn && s.pages[slot].at == s.wanted(slot)
}

// resolve returns the level to read for a slot, drawing its page if the budget
// allows. If not, it makes do with an old page or a coarser one.
func (s *shadows) resolve(slot int, w *worker) int32 {
	for up := 0; ; up++ {
		// A coarser page serves many, and the shadows would be plainly missing without it.
		if s.ready(slot, w, up == 0, up == 3) {
			return int32(slotLevel(slot))
		}
		level, at := slotLevel(slot)+1, s.wanted(slot)
		if level == kernel.ShadowLevels {
			return kernel.NoPage
		}
		slot = (level*window+at[1]>>1&(window-1))*window + at[0]>>1&(window-1)
	}
}

func (s *shadows) ready(slot int, w *worker, may, must bool) bool {
	if s.table[slot] != kernel.UnknownPage {
		return true
	}
	p := &s.pages[slot]
	p.Lock()
	defer p.Unlock()
	holds := s.holds(slot)
	if holds && (p.epoch == s.epoch || p.used == s.frame) {
		return true
	}
	due := !holds || !s.changing || s.frame-p.frame >= pageLife || s.budget.Load() > unlimited/2
	if may && due && s.budget.Load() > 0 || must && !holds {
		// An old page is better than one with trees missing.
		if complete := s.cast(slot, w); complete || !holds {
			s.budget.Add(-1)
			s.draw(slot, w)
			p.at, p.drawn, p.epoch, p.frame, holds = s.wanted(slot), true, s.epoch, s.frame, true
			if complete {
				return true
			}
			p.epoch--
		}
	}
	s.behind.Store(true)
	p.used = s.frame // another worker may be reading it from now on
	return holds
}

// caster is what a worker needs to draw pages.
type caster struct {
	raster *raster
	bins   bins
	list   mesh.DrawList
}

// cast fills the worker's list with what shades a slot's page.
func (s *shadows) cast(slot int, w *worker) (complete bool) {
	defer w.time(&w.stats.Shadows, w.clock())
	c, at := &w.caster, s.wanted(slot)
	texel := kernel.ShadowTexel * float64(int(1)<<slotLevel(slot))
	middle := func(axis mgl32.Vec3, page int) mgl64.Vec3 {
		return wide(axis).Mul((float64(page) + 0.5) * kernel.Size * texel)
	}
	c.list.Reset(mesh.View{
		Eye:   s.anchor.Add(middle(s.u, at[0])).Add(middle(s.v, at[1])),
		Right: s.u, Up: s.v.Mul(-1), Forward: s.sun.Mul(-1),
		Focal: float32(1 / texel), Parallel: true, Width: kernel.Size, Height: kernel.Size,
	})
	return s.list.Casters.Cast(&c.list)
}

func (s *shadows) draw(slot int, w *worker) {
	defer w.time(&w.stats.Shadows, w.clock())
	c := &w.caster
	c.bins.fill(&c.list, shadowFalloff, 1)
	p := newPattern(0)
	c.raster.draw(&c.bins, 0, &p, false)
	texels := s.texels[slot*pageTexel:][:pageTexel]
	for y := range kernel.Size {
		for x := 0; x < kernel.Size; x += 4 {
			from, to := (*[4]float32)(c.raster.Depth[kernel.At(x, y):]), (*[4]float32)(texels[y*kernel.Size+x:])
			to[0], to[1], to[2], to[3] = (from[0]-1)/shadowFalloff, (from[1]-1)/shadowFalloff, (from[2]-1)/shadowFalloff, (from[3]-1)/shadowFalloff
		}
	}
	w.stats.Pages++
}

func wide(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }
