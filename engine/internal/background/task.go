// Package background runs slow work for a frame loop that must never wait.
package background

import (
	"context"
	"sync"
)

// Group owns the goroutines of its tasks.
type Group struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
}

// NewGroup returns a group whose work ends with ctx, or with Close.
func NewGroup(ctx context.Context) *Group {
	ctx, cancel := context.WithCancel(ctx)
	return &Group{ctx: ctx, cancel: cancel}
}

// Close cancels all work and waits for it to end.
func (g *Group) Close() {
	g.cancel()
	g.running.Wait()
}

// Task computes a value from a key, one at a time, and keeps the newest.
// Its methods are for one goroutine.
type Task[K comparable, V any] struct {
	group *Group
	work  func(context.Context, K) V
	done  chan V

	pending K
	cancel  context.CancelFunc // nil while idle
	stale   bool               // the pending work was cancelled

	key   K
	value V
	known bool
}

// NewTask returns an idle task. The context of work ends when its key is no
// longer wanted.
func NewTask[K comparable, V any](g *Group, work func(context.Context, K) V) *Task[K, V] {
	return &Task[K, V]{group: g, work: work, done: make(chan V, 1)}
}

// Get returns the value for key, if it is ready. Otherwise it sees that the
// work starts, and returns false with the last value computed, for any key.
// It does not block, and allocates only when it starts work.
func (t *Task[K, V]) Get(key K) (V, bool) {
	t.collect()
	ready := t.known && t.key == key
	switch {
	case t.cancel != nil && t.pending != key:
		t.cancel()
		t.stale = true
	case t.cancel == nil && !ready:
		t.start(key)
	}
	return t.value, ready
}

// Rest cancels the work in hand, and lets go of the last key and value, which
// may hold much memory.
func (t *Task[K, V]) Rest() {
	t.collect()
	if t.cancel != nil {
		t.cancel()
	}
	*t = Task[K, V]{group: t.group, work: t.work, done: t.done, cancel: t.cancel, stale: true}
}

func (t *Task[K, V]) collect() {
	select {
	case value := <-t.done:
		t.cancel()
		t.cancel = nil
		if !t.stale {
			t.key, t.value, t.known = t.pending, value, true
		}
	default:
	}
}

func (t *Task[K, V]) start(key K) {
	ctx, cancel := context.WithCancel(t.group.ctx)
	t.pending, t.cancel, t.stale = key, cancel, false
	work, done := t.work, t.done
	t.group.running.Go(func() { done <- work(ctx, key) })
}
