package hud

import (
	"context"
	"fmt"
	"image/color"
	"slices"

	"standwalk/config"
	"standwalk/sim"
)

// foresee colours the trees that go at the next felling in their own stand.
func (c *Colouring) foresee(ctx context.Context, s *sim.Simulation, subjects []Subject) error {
	for i, subject := range subjects {
		going, years, err := nextToGo(ctx, s, subject)
		if err != nil {
			return err
		}
		c.Colours[i] = func(t *sim.Tree) (color.RGBA, bool) {
			if _, found := slices.BinarySearch(going, t.Serial); found {
				return FellingColour(), t.Status == sim.Alive
			}
			return stayingColour(), t.Status == sim.Alive
		}
		if len(years) == 0 {
			continue
		}
		label := fmt.Sprint("goes in year ", years[0])
		if len(years) > 1 {
			label += fmt.Sprint(" – ", years[len(years)-1])
		}
		if len(subjects) > 1 {
			label += [...]string{" (left)", " (right)"}[i%2]
		}
		c.Legend.Swatches = append(c.Legend.Swatches, Swatch{FellingColour(), label})
	}
	label := "stays"
	if len(c.Legend.Swatches) == 0 {
		label = "stays: none is planned"
	}
	c.Legend.Swatches = append(c.Legend.Swatches, Swatch{stayingColour(), label})
	return nil
}

// nextToGo lists those trees and the years of those fellings, both in order.
func nextToGo(ctx context.Context, s *sim.Simulation, subject Subject) (going []uint32, years []int, err error) {
	snap := subject.Snapshot
	next := make([]int, len(s.Stands))
	for stand := range next {
		next[stand] = nextFelling(subject.Timeline.Plan, s.Stands[stand].Name, snap.Year)
	}
	years = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(next))), func(year int) bool { return year < 0 })
	for _, year := range years {
		_, serials, err := subject.Timeline.NextFelling(ctx, year-1)
		if err != nil {
			return nil, nil, err
		}
		for _, serial := range serials {
			if i, ok := snap.Find(serial); ok && next[snap.Trees[i].Stand] == year {
				going = append(going, serial)
			}
		}
	}
	slices.Sort(going)
	return going, years, nil
}

// nextFelling is the first year after a given one in which a plan fells in a stand, or -1.
func nextFelling(plan config.Plan, stand string, after int) int {
	for year := after + 1; year <= config.MaxYears; year++ {
		for i := range plan.Steps {
			if step := &plan.Steps[i]; step.DueIn(year) && step.Fells() && (step.Stand == "" || step.Stand == stand) {
				return year
			}
		}
	}
	return -1
}
