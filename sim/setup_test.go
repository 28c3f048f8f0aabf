package sim

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"standwalk/config"
)

// scenarioOf loads a bundled scenario, or one given as text.
func scenarioOf(tb testing.TB, text string, args ...any) *config.Scenario {
	tb.Helper()
	text = fmt.Sprintf(text, args...)
	name := text
	if !slices.Contains(config.BundledScenarios(), text) {
		name = filepath.Join(tb.TempDir(), "test.toml")
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	sc, err := config.LoadScenario(name)
	if err != nil {
		tb.Fatal(err)
	}
	return sc
}

// fataler is what testing.T and rapid.T have in common.
type fataler interface {
	Helper()
	Fatal(args ...any)
}

func simulate(t fataler, sc *config.Scenario, surveys ...Survey) *Simulation {
	t.Helper()
	s, err := New(sc, Options{Surveys: surveys})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// yearsOf returns years 0 to last under a plan of some steps.
func yearsOf(t fataler, s *Simulation, last int, steps ...config.Step) []*Snapshot {
	t.Helper()
	var years []*Snapshot
	if err := s.Run(context.Background(), config.Plan{Steps: steps}, last, func(snap *Snapshot) error {
		years = append(years, snap)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return years
}

// square is a scenario of one stand.
func square(side float64, p config.Planting) *config.Scenario {
	sc := config.NewScenario("square")
	sc.Stands = []config.Stand{{Name: "a", Area: config.Area{Rect: &[4]float64{0, 0, side, side}}, Planting: p}}
	return sc
}

func record(x, y, dbh float64) Record { return Record{X: x, Y: y, Measures: Measures{DBH: dbh}} }

func living(snap *Snapshot) []*Tree {
	var trees []*Tree
	for i := range snap.Trees {
		if snap.Trees[i].Status == Alive {
			trees = append(trees, &snap.Trees[i])
		}
	}
	return trees
}

func meanOf(trees []*Tree, measure func(*Tree) float32) float64 {
	sum := 0.0
	for _, t := range trees {
		sum += float64(measure(t))
	}
	return sum / float64(len(trees))
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.5g, want %.5g within %g %%", what, got, want, 100*share)
	}
}

func between(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.5g, want %g to %g", what, got, low, high)
	}
}
