package render

import (
	"sync"
	"sync/atomic"
	"time"

	"standwalk/engine/render/internal/kernel"
)

// worker is one core's scratch space.
type worker struct {
	raster *raster
	caster caster
	row    kernel.Row
	stats  Stats
	wake   chan struct{}
	born   time.Time
}

func (w *worker) clock() time.Duration { return time.Since(w.born) }

func (w *worker) time(total *time.Duration, since time.Duration) { *total += w.clock() - since }

// crew runs numbered jobs on all cores, without allocating. The caller's own
// goroutine is the first worker.
type crew struct {
	workers []*worker
	job     func(r *Renderer, w *worker, i int)
	jobs    int32
	next    atomic.Int32
	done    sync.WaitGroup
}

func (c *crew) start(r *Renderer, threads int, simd bool) {
	for i := range threads {
		w := &worker{raster: newRaster(simd), caster: caster{raster: newRaster(simd)}, born: time.Now()}
		w.row.SIMD = w.raster.SIMD
		c.workers = append(c.workers, w)
		if i > 0 {
			w.wake = make(chan struct{}, 1)
			go func() {
				for range w.wake {
					c.work(r, w)
					c.done.Done()
				}
			}()
		}
	}
}

func (c *crew) run(r *Renderer, jobs int, job func(*Renderer, *worker, int)) {
	c.job, c.jobs = job, int32(jobs)
	c.next.Store(0)
	c.done.Add(len(c.workers) - 1)
	for _, w := range c.workers[1:] {
		w.wake <- struct{}{}
	}
	c.work(r, c.workers[0])
	c.done.Wait()
}

func (c *crew) work(r *Renderer, w *worker) {
	for i := c.next.Add(1); i <= c.jobs; i = c.next.Add(1) {
		c.job(r, w, int(i-1))
	}
}

func (c *crew) stop() {
	for _, w := range c.workers[1:] {
		close(w.wake)
	}
	c.workers = c.workers[:1]
}
