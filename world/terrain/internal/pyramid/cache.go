package pyramid

import (
	"sync/atomic"

	"standwalk/internal/noise"
)

// The cache holds 4096 tiles, which is 64 MiB.
const (
	cacheSets = 512
	cacheWays = 8
)

// cache is set-associative, like a processor's: a tile may lie in any way of
// one set, and pushes out the one there that has lain unused longest. A hit
// takes no lock, which matters when every core is asking for heights.
type cache struct {
	sets  [cacheSets][cacheWays]atomic.Pointer[cached]
	clock atomic.Int64 // counts misses
}

type cached struct {
	key
	*tile
	used atomic.Int64
}

func (c *cache) set(k key) *[cacheWays]atomic.Pointer[cached] {
	return &c.sets[noise.Hash(uint64(k.level), uint64(k.i), uint64(k.j))%cacheSets]
}

func (c *cache) get(k key) *tile {
	set := c.set(k)
	for way := range set {
		if e := set[way].Load(); e != nil && e.key == k {
			if now := c.clock.Load(); e.used.Load() != now {
				e.used.Store(now)
			}
			return e.tile
		}
	}
	return nil
}

func (c *cache) put(k key, t *tile) {
	fresh := &cached{key: k, tile: t}
	oldest := c.clock.Add(1)
	fresh.used.Store(oldest)
	set, victim := c.set(k), 0
	for way := range set {
		e := set[way].Load()
		if e == nil || e.key == k {
			victim = way
			break
		}
		if used := e.used.Load(); used < oldest {
			victim, oldest = way, used
		}
	}
	set[victim].Store(fresh)
}
