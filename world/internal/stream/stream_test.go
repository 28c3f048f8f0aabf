package stream

import (
	"sync"
	"sync/atomic"
	"testing"
)

func TestCacheIsBoundedAndKeepsWhatIsUsed(t *testing.T) {
	c := Cache[int, int]{Limit: 50}
	for i := range 1000 {
		c.Get(i, func() *int { return &i })
		if c.Peek(0) == nil || len(c.entries) > c.Limit {
			t.Fatalf("after %d values the cache holds %d, and the busiest is %v", i, len(c.entries), c.Peek(0))
		}
	}
}

func TestCacheBuildsOnce(t *testing.T) {
	c := Cache[string, int32]{Limit: 2}
	var builds atomic.Int32
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() { c.Get("a", func() *int32 { return new(builds.Add(1)) }) })
	}
	if wg.Wait(); builds.Load() != 1 {
		t.Errorf("built %d times", builds.Load())
	}
}

type report struct {
	priority float32
	done     chan float32
}

func (r report) Do()               { r.done <- r.priority }
func (r report) Priority() float32 { return r.priority }

func TestLoaderDoesTheMostUrgentFirst(t *testing.T) {
	var l Loader[report]
	done := make(chan float32)
	l.Replace([]report{{3, done}, {1, done}, {2, done}})
	if got := [3]float32{<-done, <-done, <-done}; got != [3]float32{1, 2, 3} {
		t.Errorf("the order was %v", got)
	}
}
