// Package report grows a forest under several plans and seeds, and writes the
// outcomes as one HTML page that needs no other file, no network and no script.
package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"standwalk/config"
	"standwalk/sim"
)

// Limits on one report.
const (
	MaxPlans    = 12 // more lines than this cannot be told apart in a chart
	MaxSeeds    = 100
	MaxPictures = 8 // years
)

// Options say what to compare.
type Options struct {
	Title, Description string
	Plans              []string
	Years              int
	Stand              string // empty for all stands together
	Seeds              []int64

	// Simulation sets the forest up for a seed.
	Simulation func(seed int64) (*sim.Simulation, error)
	// Photograph pictures one plan's years, of the first seed. It may be nil.
	Photograph Photographer
	Pictures   int // how many years to picture
	// Grown is called after each plan of each seed. It may be nil.
	Grown func()
}

// Report is the outcome of each plan.
type Report struct {
	Warnings []string // from the simulations, without repeats

	options  Options
	sim      *sim.Simulation // of the first seed
	stand    int             // or -1
	outcomes []outcome

	illustrative bool // some growth in some year rests on such coefficients
}

// outcome is one plan's future.
type outcome struct {
	plan  config.Plan
	runs  [][]figures // by seed, then year
	views []view
}

// Compare grows every plan with every seed.
func Compare(ctx context.Context, o Options) (*Report, error) {
	if len(o.Plans) > MaxPlans {
		return nil, fmt.Errorf("%d plans are over the limit of %d for one page: choose some with --plans", len(o.Plans), MaxPlans)
	}
	r := &Report{options: o, outcomes: make([]outcome, len(o.Plans))}
	for run, seed := range o.Seeds {
		s, err := o.Simulation(seed)
		if err != nil {
			return nil, err
		}
		if run == 0 {
			r.sim = s
			if r.stand, err = FindStand(s, o.Stand); err != nil {
				return nil, err
			}
		}
		// Every name is checked before any plan runs.
		for i, name := range o.Plans {
			if r.outcomes[i].plan, err = s.Plan(name); err != nil {
				return nil, err
			}
		}
		for i := range r.outcomes {
			if err := r.grow(ctx, s, &r.outcomes[i], run == 0 && o.Photograph != nil && o.Pictures > 0); err != nil {
				return nil, err
			}
			if o.Grown != nil {
				o.Grown()
			}
		}
	}
	return r, nil
}

// FindStand returns the index of a stand, or -1 for the empty name.
func FindStand(s *sim.Simulation, name string) (int, error) {
	var names []string
	for i := range s.Stands {
		names = append(names, s.Stands[i].Name)
	}
	switch i := slices.Index(names, name); {
	case len(names) == 0:
		return 0, fmt.Errorf("there is no stand to compare plans on: add one, or give a stem map with --trees")
	case name != "" && i < 0:
		return 0, fmt.Errorf("there is no stand %q: give --stand one of %s", name, strings.Join(names, ", "))
	default:
		return i, nil
	}
}

func (r *Report) grow(ctx context.Context, s *sim.Simulation, out *outcome, photograph bool) error {
	var years []figures
	var pictured []*sim.Snapshot
	var last figures
	err := s.Run(ctx, out.plan, r.options.Years, func(snap *sim.Snapshot) error {
		last = r.measure(snap, last)
		r.illustrative = r.illustrative || r.standFigures(snap).Illustrative
		years = append(years, last)
		if photograph && slices.Contains(r.picturedYears(), snap.Year) {
			pictured = append(pictured, snap)
		}
		for _, w := range snap.Warnings {
			if s == r.sim && !slices.Contains(r.Warnings, w) {
				r.Warnings = append(r.Warnings, w)
			}
		}
		return nil
	})
	if out.runs = append(out.runs, years); err != nil || !photograph {
		return err
	}
	out.views, err = develop(r.options.Photograph, pictured)
	return err
}

// picturedYears are evenly spaced, and end with the last.
func (r *Report) picturedYears() []int {
	n := r.options.Pictures
	years := make([]int, n)
	for i := range years {
		years[i] = r.options.Years - (r.options.Years*(n-1-i)+(n-1)/2)/max(n-1, 1)
	}
	return slices.Compact(years)
}

// Illustrative reports whether any of the growth rests on illustrative coefficients.
func (r *Report) Illustrative() bool { return r.illustrative }

// area is the ground that the figures refer to, in ha.
func (r *Report) area() float64 {
	if r.stand >= 0 {
		return r.sim.Stands[r.stand].Area
	}
	total := 0.0
	for i := range r.sim.Stands {
		total += r.sim.Stands[i].Area
	}
	return total
}
