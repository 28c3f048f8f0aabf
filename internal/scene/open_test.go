package scene

import (
	"testing"

	"standwalk/internal/project"
	"standwalk/world"
)

// open stages the first year of a bundled scenario.
func open(tb testing.TB, scenario string) (*world.World, *world.Stage) {
	tb.Helper()
	p, w := openProject(tb, project.Options{Scenario: scenario})
	return w, w.Stage(p.Sim.Start(), p.Sim.Start())
}

func openProject(tb testing.TB, o project.Options) (*project.Project, *world.World) {
	tb.Helper()
	p, err := project.Open(tb.Context(), o)
	if err != nil {
		tb.Fatal(err)
	}
	w, err := world.New(p.Scenario, p.Terrain, p.Sim)
	if err != nil {
		tb.Fatal(err)
	}
	return p, w
}
