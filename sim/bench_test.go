package sim

import (
	"math"
	"runtime"
	"testing"
	"time"

	"standwalk/config"
)

// BenchmarkYear grows stands of 100,000 and 1,000,000 trees in turn, and
// reports the ratio of their times, which should be at most 12.
func BenchmarkYear(b *testing.B) {
	var sims [2]*Simulation
	for i, trees := range []float64{1e5, 1e6} {
		sims[i] = simulate(b, square(100*math.Sqrt(trees/1000), config.Planting{Species: "fir", Age: 14, PerHa: 1000}))
	}
	var spent [2]time.Duration
	for b.Loop() {
		for i, s := range sims {
			start := time.Now()
			yearsOf(b, s, 1)
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(spent[1].Seconds()/float64(b.N), "s/million-trees")
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-for-10x-trees")
}

func BenchmarkMillionStart(b *testing.B) {
	sc := scenarioOf(b, "million")
	for b.Loop() {
		b.ReportMetric(float64(simulate(b, sc).Start().Total.Stems), "trees")
	}
}

// BenchmarkMillionFiftyYears reports the memory that stays in use.
func BenchmarkMillionFiftyYears(b *testing.B) {
	for b.Loop() {
		s := simulate(b, scenarioOf(b, "million"))
		if _, err := s.Timeline(s.Plans[0]).At(b.Context(), 50); err != nil {
			b.Fatal(err)
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-kept")
		runtime.KeepAlive(s)
	}
}
