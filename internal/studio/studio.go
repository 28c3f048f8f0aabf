// Package studio makes the frames of a film. It chooses or lays the camera
// path, grows the plans to each frame's year, and draws the picture with its
// panels and caption. A frame depends on its number alone, so any part of a
// film can be drawn by itself.
package studio

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"standwalk/engine/film"
	"standwalk/internal/hud"
	"standwalk/internal/project"
	"standwalk/internal/scene"
	"standwalk/sim"
	"standwalk/world"
)

// Options describe a film. What is given here overrides what its path says.
type Options struct {
	// Path is a user's camera path, read from PathFile. Without one, Preset
	// makes it: "tour", "orbit" or "timelapse".
	Path     *film.Path
	PathFile string
	Preset   string
	View     string                           // a time-lapse's viewpoint,
	Camera   func(*world.World) *world.Camera // unless this gives one
	Stand    int                              // an index, or hud.AllStands

	Seconds float64 // 0 is the path's own length, or DefaultSeconds
	FPS     int

	Year   int     // where neither Years nor the path gives one
	Years  *[2]int // the first and the last
	Hour   float64
	Versus string // a plan to show on the right

	Panel   bool
	Overlay hud.Overlay
	Caption string

	Quality scene.Quality
	Painter scene.Options
	Warn    func(string) // takes each warning of the simulation, once
}

// DefaultSeconds is the length of a preset.
const DefaultSeconds = 20

// Studio draws one film, for one goroutine at a time.
type Studio struct {
	options  Options
	project  *project.Project
	world    *world.World
	plans    map[string]*sim.Timeline // by the name that the path or the options use
	track    *film.Track
	calendar *calendar // if Years is given
	screens  []*screen
	fonts    *hud.Fonts
	legend   hud.Legend
	warned   map[string]bool
}

// New prepares a film of a project, under the project's plan. It adds to the
// project any saved plans that the film names.
func New(ctx context.Context, p *project.Project, o Options) (*Studio, error) {
	s := &Studio{options: o, project: p, plans: map[string]*sim.Timeline{}, fonts: hud.NewFonts(), warned: map[string]bool{}}
	if err := s.prepare(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Studio) prepare(ctx context.Context) error {
	o := &s.options
	if err := cmp.Or(s.openPlans(), s.checkCaptions()); err != nil {
		return err
	}
	var err error
	if s.world, err = world.New(s.project.Scenario, s.project.Terrain, s.project.Sim); err != nil {
		return err
	}
	first, last := s.years()
	stages, err := s.obstacles(ctx, first, last)
	if err != nil {
		return err
	}
	set := film.NewSet(s.world, s.project.Sim, o.Stand, stages...)
	if o.Path == nil {
		o.Seconds = cmp.Or(o.Seconds, DefaultSeconds)
		o.Path = s.preset(set, stages[len(stages)-1])
	} else {
		s.checkPlace()
	}
	if s.track, err = o.Path.Track(set); err != nil {
		return err
	}
	o.Seconds = cmp.Or(o.Seconds, s.track.Seconds())
	if o.Years != nil {
		s.calendar = new(newCalendar(o.Years[0], o.Years[1], o.Seconds, s.planList()))
	}
	s.screens = []*screen{{painter: scene.NewPainter(s.world, o.Painter)}}
	if o.Versus != "" {
		s.screens = append(s.screens, &screen{painter: scene.NewPainter(s.world, o.Painter)})
	}
	return nil
}

func (s *Studio) preset(set film.Set, last *world.Stage) *film.Path {
	switch o := s.options; o.Preset {
	case "orbit":
		return film.Orbit(set, o.Seconds)
	case "timelapse":
		if cam := o.Camera(s.world); cam != nil {
			return film.Timelapse(*cam, o.Seconds)
		}
		if o.View != "" {
			return film.Timelapse(last.Viewpoint(o.View, o.Stand), o.Seconds)
		}
		// The orbit starts nearer than the aerial view, where growth shows better.
		p := film.Orbit(set, o.Seconds)
		p.Keys = []film.Key{p.Keys[0], p.Keys[len(p.Keys)-1]}
		return p
	default:
		return film.Tour(set, o.Seconds)
	}
}

// years returns the range that the film shows.
func (s *Studio) years() (first, last int) {
	o := s.options
	if o.Years != nil {
		return o.Years[0], o.Years[1]
	}
	if o.Path != nil {
		if least, greatest, ok := o.Path.Years(); ok {
			return int(least), int(math.Ceil(greatest))
		}
	}
	return o.Year, o.Year
}

// checkPlace warns of a path that was made for some other scenario.
func (s *Studio) checkPlace() {
	const far = 5000 // m
	start, nearest := s.options.Path.Keys[0].Position, math.Inf(1)
	for i := range s.project.Sim.Stands {
		x0, y0, x1, y1 := s.project.Sim.Stands[i].Bounds()
		nearest = min(nearest, math.Hypot(max(x0-start[0], start[0]-x1, 0), max(y0-start[1], start[1]-y1, 0)))
	}
	if nearest > far && !math.IsInf(nearest, 1) {
		s.warn(fmt.Sprintf("%s starts %.0f km from the nearest stand: was it made for another scenario?", s.options.PathFile, nearest/1000))
	}
}

// checkCaptions finds a missing font now, and not minutes into the film.
func (s *Studio) checkCaptions() error {
	if s.options.Caption != "" || s.options.Path == nil {
		return s.fonts.Check(s.options.Caption)
	}
	for i, key := range s.options.Path.Keys {
		if key.Caption == nil {
			continue
		}
		if err := s.fonts.Check(*key.Caption); err != nil {
			return fmt.Errorf("%s: the caption of key %d: %w", s.options.PathFile, i+1, err)
		}
	}
	return nil
}

func (s *Studio) warn(message string) {
	if !s.warned[message] && s.options.Warn != nil {
		s.warned[message] = true
		s.options.Warn(message)
	}
}

// Path is the film's camera path.
func (s *Studio) Path() *film.Path { return s.options.Path }

// Frames is the length of the whole film.
func (s *Studio) Frames() int {
	return max(int(math.Round(s.options.Seconds*float64(s.options.FPS))), 1)
}

// Close stops the studio's goroutines.
func (s *Studio) Close() {
	for _, sc := range s.screens {
		sc.painter.Close()
	}
	for _, timeline := range s.plans {
		timeline.Close()
	}
}
