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
	tickets atomic.Uint64 // the number of jobs in the high half, and of those taken in the low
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
				}
			}()
		}
	}
}

// run waits for the jobs and not for the workers, one of which may be kept off
// its core by other work.
func (c *crew) run(r *Renderer, jobs int, job func(*Renderer, *worker, int)) {
	c.job = job
	c.done.Add(jobs)
	c.tickets.Store(uint64(jobs) << 32)
	for _, w := range c.workers[1:] {
		select {
		case w.wake <- struct{}{}:
		default:
		}
	}
	c.work(r, c.workers[0])
	c.done.Wait()
}

func (c *crew) work(r *Renderer, w *worker) {
	for ticket := c.tickets.Add(1); uint32(ticket) <= uint32(ticket>>32); ticket = c.tickets.Add(1) {
		c.job(r, w, int(uint32(ticket)-1))
		c.done.Done()
	}
}

func (c *crew) stop() {
	for _, w := range c.workers[1:] {
		close(w.wake)
	}
	c.workers = c.workers[:1]
}
