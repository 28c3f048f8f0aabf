package studio

import (
	"cmp"
	"context"
	"image"
	"math"

	"standwalk/config"
	"standwalk/engine/film"
	"standwalk/internal/hud"
)

// hourStep is how finely the sun moves: by a quarter of a degree. Each step costs a new sky.
const hourStep = 1.0 / 60

// shot says what a frame shows.
func (s *Studio) shot(frame int) film.Shot {
	o := &s.options
	seconds := float64(frame) / float64(o.FPS)
	shot := s.track.At(seconds * s.track.Seconds() / o.Seconds)
	switch {
	case s.calendar != nil && frame > 0 && frame == s.Frames()-1:
		shot.Year = float64(o.Years[1]) // however few the frames
	case s.calendar != nil:
		shot.Year = s.calendar.year(seconds)
	case !shot.HasYear:
		shot.Year = float64(o.Year)
	}
	if shot.Hour != 0 {
		shot.Hour = math.Ceil(shot.Hour/hourStep-1e-6) * hourStep
	}
	shot.Hour = cmp.Or(o.Hour, shot.Hour)
	if s.project.Plan.Name != config.NoPlan {
		shot.Plan = ""
	}
	if o.Caption != "" {
		shot.Caption, shot.CaptionOpacity = o.Caption, 1
	}
	return shot
}

// Draw paints one frame.
func (s *Studio) Draw(ctx context.Context, frame int, dst *image.RGBA) error {
	shot := s.shot(frame)
	if err := s.stage(ctx, shot); err != nil {
		return err
	}
	scale, width := hud.ScaleFor(dst.Rect.Size()), dst.Rect.Dx()
	for i, sc := range s.screens {
		part := dst.Rect
		part.Min.X, part.Max.X = width*i/len(s.screens), width*(i+1)/len(s.screens)
		view := dst.SubImage(part).(*image.RGBA)
		f := sc.frame
		f.Camera, f.Hour, f.Blend = shot.Camera, shot.Hour, 1
		if sc.from != sc.to {
			f.Blend = float32(shot.Year - float64(sc.from.Year))
		}
		sc.painter.Still(view, f, s.options.Quality)
		if s.options.Panel {
			s.fonts.On(view, scale).Panel(hud.Margin, hud.Margin, s.panel(sc, f.Blend))
		}
	}
	canvas := s.fonts.On(dst, scale)
	if len(s.screens) > 1 {
		canvas.Divider()
	}
	canvas.Legend(canvas.Bounds().W-hud.Margin, canvas.Bounds().H-hud.Margin, s.legend)
	canvas.Caption(shot.Caption, shot.CaptionOpacity)
	return nil
}

// panel gives the figures of the nearer year: those between were never computed.
func (s *Studio) panel(sc *screen, blend float32) hud.Panel {
	snap := sc.to
	if blend < 0.5 {
		snap = sc.from
	}
	return hud.StandPanel(s.project.Sim, snap, s.options.Stand, sc.timeline.Plan.Name)
}
