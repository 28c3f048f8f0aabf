package studio

import (
	"context"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"standwalk/config"
	"standwalk/engine/film"
	"standwalk/internal/hud"
	"standwalk/internal/scene"
	"standwalk/sim"
	"standwalk/world"
)

// versusKey files the right-hand plan under a name that no path can use.
const versusKey = "\x00"

// screen is the whole picture, or one half of it.
type screen struct {
	painter  *scene.Painter
	timeline *sim.Timeline
	from, to *sim.Snapshot
	frame    world.Frame // all but the camera, the hour and the blend
}

// openPlans starts a timeline for every plan in the film. Saved plans join the
// scenario first, and the simulation is made again, which checks them and
// loads the species that they plant.
func (s *Studio) openPlans() error {
	type request struct{ key, name, source, dir string }
	o, p := s.options, s.project
	requests := []request{{name: p.Plan.Name}}
	if o.Versus != "" {
		requests = append(requests, request{versusKey, o.Versus, "--versus", ""})
	}
	if o.Path != nil && p.Plan.Name == config.NoPlan {
		for _, name := range o.Path.Plans() {
			requests = append(requests, request{name, name, o.PathFile, filepath.Dir(o.PathFile)})
		}
	}
	plans, known := map[string]config.Plan{}, len(p.Scenario.Plans)
	for _, r := range requests {
		plan, err := p.Sim.Plan(r.name)
		if err != nil && config.IsFile(r.name) {
			if !filepath.IsAbs(r.name) {
				r.name = filepath.Join(r.dir, r.name)
			}
			plan, err = p.Scenario.LoadPlan(r.name)
			p.Scenario.Plans = append(p.Scenario.Plans, plan)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r.source, err)
		}
		plans[r.key] = plan
	}
	if len(p.Scenario.Plans) > known {
		var err error
		if p.Sim, err = p.Reseed(p.Scenario.Seed); err != nil {
			return err
		}
	}
	for key, plan := range plans {
		s.plans[key] = p.Sim.Timeline(plan)
	}
	return nil
}

// timelines lists the film's plans in a fixed order, the project's own last.
func (s *Studio) timelines() []*sim.Timeline {
	var list []*sim.Timeline
	for _, key := range slices.Backward(slices.Sorted(maps.Keys(s.plans))) {
		list = append(list, s.plans[key])
	}
	return list
}

func (s *Studio) planList() []config.Plan {
	var plans []config.Plan
	for _, timeline := range s.timelines() {
		plans = append(plans, timeline.Plan)
	}
	return plans
}

// obstacles returns stages that between them hold each tree of the film at its
// lowest and at its largest: those of the first year, of the last, and of the
// eve of a few fellings.
func (s *Studio) obstacles(ctx context.Context, first, last int) ([]*world.Stage, error) {
	const mostFellings = 4
	var snaps []*sim.Snapshot
	for _, timeline := range s.timelines() {
		years, fellings := []int{first}, fellingYears(first, last, []config.Plan{timeline.Plan})
		for i := 0; i < len(fellings); i += (len(fellings) + mostFellings - 1) / mostFellings {
			years = append(years, fellings[i]-1)
		}
		for _, year := range append(years, last) {
			snap, err := timeline.At(ctx, year)
			if err != nil {
				return nil, err
			}
			// Plans share their snapshots for as long as they agree.
			snaps = append(slices.DeleteFunc(snaps, func(o *sim.Snapshot) bool { return o == snap }), snap)
		}
		for _, warning := range snaps[len(snaps)-1].Warnings {
			s.warn(warning)
		}
	}
	stages := make([]*world.Stage, len(snaps))
	for i, snap := range snaps {
		stages[i] = s.world.Stage(snap, snap)
	}
	return stages, nil
}

// stage brings every screen to a shot's plan and years.
func (s *Studio) stage(ctx context.Context, shot film.Shot) error {
	from, to := int(shot.Year), int(math.Ceil(shot.Year))
	changed := false
	var subjects []hud.Subject
	for i, sc := range s.screens {
		timeline := s.plans[[]string{shot.Plan, versusKey}[i]]
		if sc.timeline != timeline || sc.from.Year != from || sc.to.Year != to {
			if err := sc.load(ctx, s.world, timeline, from, to); err != nil {
				return err
			}
			changed = true
		}
		subjects = append(subjects, hud.Subject{Timeline: timeline, Snapshot: sc.from})
	}
	if !changed {
		return nil
	}
	colouring, err := s.options.Overlay.Colouring(ctx, s.project.Sim, subjects...)
	if err != nil {
		return err
	}
	s.legend = colouring.Legend
	for i, sc := range s.screens {
		sc.frame.ShowLevels = s.options.Overlay == hud.ByLevel
		if colour := colouring.Colours[i]; colour != nil {
			sc.frame.Paint = &world.Paint{Colour: colour}
		}
	}
	return nil
}

func (sc *screen) load(ctx context.Context, w *world.World, timeline *sim.Timeline, from, to int) error {
	early, err := timeline.At(ctx, from)
	if err != nil {
		return err
	}
	late, err := timeline.At(ctx, to)
	if err != nil {
		return err
	}
	sc.timeline, sc.from, sc.to = timeline, early, late
	sc.frame = world.Frame{Stage: w.Stage(early, late)}
	return nil
}
