package visit

import (
	"image"
	"time"

	"standwalk/engine/internal/screen"
	"standwalk/internal/scene"
	"standwalk/world"
)

const (
	// restAfter is the stillness, in seconds, after which full resolution is
	// worth its time. It outlasts the pauses in a hand's movement.
	restAfter = 0.15

	// Ebitengine presents several more times after each change, which costs
	// software OpenGL as much as drawing does. Waiting a little for the frame
	// in hand makes most of those presentations carry a new picture.
	patienceInMotion = 10 * time.Millisecond
	patienceAtRest   = 50 * time.Millisecond
)

// view is all that decides the forest's picture.
type view struct {
	frames [2]world.Frame
	sides  int
	window image.Point
}

// pass is one drawing of a view.
type pass struct {
	view
	size    image.Point // at which it is drawn, before it is enlarged to the window
	moving  bool
	picture *image.RGBA
	took    time.Duration
	settled bool
}

// easel has the forest drawn on its own goroutine, one pass at a time.
type easel struct {
	orders, passes chan pass
	timer          *time.Timer
	resolution     screen.Resolution

	busy   bool
	shown  pass        // the newest finished one; it has no picture at first
	spare  *image.RGBA // the picture before that, to draw into next
	wanted view

	movedAt, grewAt float64 // when the camera, and the trees, last changed
}

func newEasel(w *world.World, o scene.Options, motion screen.Motion) *easel {
	e := &easel{
		orders: make(chan pass), passes: make(chan pass, 1),
		timer: time.NewTimer(0), resolution: screen.Resolution{Motion: motion},
	}
	go paint(w, o, e.orders, e.passes)
	return e
}

// turn collects the pass in hand if it is done, and then orders the next, which
// is drawn while this one is presented. It reports whether there is a new picture.
func (e *easel) turn(wanted view, now float64) (fresh bool) {
	if wanted.frames[0].Camera != e.wanted.frames[0].Camera || wanted.window != e.wanted.window {
		e.movedAt = now
	}
	if wanted.frames[0].Blend != e.wanted.frames[0].Blend {
		e.grewAt = now
	}
	e.wanted = wanted
	moving, growing := now-e.movedAt < restAfter, now-e.grewAt < restAfter
	if fresh = e.busy && e.collect(moving); e.busy || e.settled() {
		return fresh
	}

	next := pass{view: wanted, size: screen.AtRest(wanted.window), moving: moving, picture: e.spare}
	switch {
	case (moving || growing) && wanted == e.shown.view:
		return fresh // it may be only a pause
	case moving:
		next.size = e.resolution.InMotion(wanted.window)
	case growing:
		next.size = e.resolution.InGrowth(wanted.window)
	}
	e.busy = true
	e.orders <- next
	return fresh
}

func (e *easel) collect(moving bool) bool {
	if moving {
		e.timer.Reset(patienceInMotion)
	} else {
		e.timer.Reset(patienceAtRest)
	}
	select {
	case done := <-e.passes:
		if done.moving {
			e.resolution.Observe(done.window, done.took)
		}
		e.spare, e.shown, e.busy = e.shown.picture, done, false
		return true
	case <-e.timer.C:
		return false
	}
}

// settled reports whether the wanted view is on show and can get no better.
func (e *easel) settled() bool {
	return !e.busy && e.shown.settled && e.shown.view == e.wanted && e.shown.size == screen.AtRest(e.wanted.window)
}

func (e *easel) close() {
	close(e.orders)
	for range e.passes {
		// The channel closes when the painters have.
	}
}

// paint is the drawing goroutine.
func paint(w *world.World, o scene.Options, orders <-chan pass, passes chan<- pass) {
	defer close(passes)
	var (
		painters [2]*scene.Painter
		small    *image.RGBA
		enlarger screen.Enlarger
		from, to image.RGBA
	)
	defer func() {
		for _, p := range painters {
			if p != nil {
				p.Close()
			}
		}
	}()
	for p := range orders {
		start := time.Now()
		p.picture, p.settled = screen.Reshape(p.picture, p.window), true
		target := p.picture
		if p.size != p.window {
			small = screen.Reshape(small, p.size)
			target = small
		}
		for i := range p.sides {
			if painters[i] == nil {
				painters[i] = scene.NewPainter(w, o)
			}
			from, to = part(target, i, p.sides), part(p.picture, i, p.sides)
			p.settled = painters[i].Live(&from, p.frames[i]) && p.settled
			if target != p.picture {
				enlarger.Enlarge(&to, &from)
			}
		}
		p.took = time.Since(start)
		passes <- p
	}
}

// strip is the i-th of n equal columns of a picture.
func strip(size image.Point, i, n int) image.Rectangle {
	return image.Rect(size.X*i/n, 0, size.X*(i+1)/n, size.Y)
}

// part is SubImage of a strip, without the allocation.
func part(picture *image.RGBA, i, n int) image.RGBA {
	r := strip(picture.Rect.Size(), i, n)
	return image.RGBA{Pix: picture.Pix[4*r.Min.X:], Stride: picture.Stride, Rect: r}
}
