package cli

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"standwalk/internal/atomicfile"
	"standwalk/internal/hud"
	"standwalk/internal/project"
	"standwalk/internal/scene"
	"standwalk/sim"
	"standwalk/world"
)

type shotCmd struct {
	Output  string  `short:"o" required:"" placeholder:"FILE.png" help:"The picture to write: .png or .jpg."`
	View    string  `placeholder:"NAME" enum:"walk,aerial,top,side,map" default:"walk" help:"walk (the default), aerial, top, side, or map for the crown map."`
	Size    Size    `placeholder:"WxH" default:"1280x720" help:"In pixels (default: 1280x720)."`
	FOV     float64 `placeholder:"DEGREES" name:"fov" help:"The field of view from top to bottom."`
	Panel   bool    `help:"Add the year, the plan and the stand's figures."`
	Caption string  `placeholder:"TEXT" help:"Add a caption."`
	ViewFlags
	ScenarioFlags
}

func (c *shotCmd) Run(env *Env) error {
	if c.FOV != 0 && !(c.FOV >= 1 && c.FOV <= 140) {
		return fmt.Errorf("--fov %g is past the limit: give from 1 to 140 degrees", c.FOV)
	}
	if c.View == "map" && (c.Camera != nil || c.Overlay == "levels") {
		return errors.New("a map has no camera and no levels of detail: leave those flags out, and use --stand to map one stand")
	}
	encode, err := pictureEncoder(c.Output)
	if err != nil {
		return err
	}
	p, err := c.Open(env)
	if err != nil {
		return err
	}
	defer p.Close()
	return c.write(env, p, encode)
}

func pictureEncoder(path string) (func(io.Writer, image.Image) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return png.Encode, nil
	case ".jpg", ".jpeg":
		return func(w io.Writer, img image.Image) error { return jpeg.Encode(w, img, &jpeg.Options{Quality: 92}) }, nil
	}
	return nil, fmt.Errorf("%s: a picture's name ends in .png or .jpg", path)
}

// write draws inside the file's creation, so that a bad path fails before the work.
func (c *shotCmd) write(env *Env, p *project.Project, encode func(io.Writer, image.Image) error) error {
	return atomicfile.Write(c.Output, func(w io.Writer) error {
		picture, err := c.draw(env, p)
		if err = cmp.Or(err, env.Ctx.Err()); err != nil {
			return err
		}
		return encode(w, picture)
	})
}

func (c *shotCmd) draw(env *Env, p *project.Project) (*image.RGBA, error) {
	var overlay hud.Overlay
	fonts := hud.NewFonts()
	hour, hourErr := c.hour()
	stand, standErr := standNamed(p, c.Stand)
	if err := cmp.Or(hourErr, standErr, fonts.Check(c.Caption), overlay.UnmarshalText([]byte(c.Overlay))); err != nil {
		return nil, err
	}
	snap, err := c.Snapshot(env, p)
	if err != nil {
		return nil, err
	}
	timeline := p.Sim.Timeline(p.Plan)
	defer timeline.Close()
	if c.View == "map" && overlay == hud.NoOverlay && mixed(p.Sim, snap) {
		overlay = hud.BySpecies
	}
	colouring, err := overlay.Colouring(env.Ctx, p.Sim, hud.Subject{Timeline: timeline, Snapshot: snap})
	if err != nil {
		return nil, err
	}

	picture := image.NewRGBA(image.Rect(0, 0, c.Size.W, c.Size.H))
	canvas := fonts.On(picture, hud.ScaleFor(picture.Rect.Size()))
	if c.View == "map" {
		outlines := hud.Outlines(p.Sim, stand)
		if b := p.Terrain.Bounds(); len(outlines) == 0 {
			outlines = []hud.Outline{{Corners: [][2]float64{{b.X0, b.Y0}, {b.X1, b.Y1}}}}
		}
		canvas.CrownMap(hud.CrownMap{
			View: hud.ViewOf(outlines, canvas.Bounds()), Trees: snap.Trees,
			Outlines: hud.Outlines(p.Sim, hud.AllStands), Land: p.Terrain, Colour: colouring.Colours[0],
		})
	} else {
		w, err := world.New(p.Scenario, p.Terrain, p.Sim)
		if err != nil {
			return nil, err
		}
		frame := world.Frame{Stage: w.Stage(snap, snap), Blend: 1, Hour: hour, ShowLevels: overlay == hud.ByLevel}
		if colour := colouring.Colours[0]; colour != nil {
			frame.Paint = &world.Paint{Colour: colour}
		}
		c.paint(env, picture, w, frame, stand)
	}
	if c.Panel {
		canvas.Panel(hud.Margin, hud.Margin, hud.StandPanel(p.Sim, snap, stand, p.Plan.Name))
	}
	canvas.Legend(canvas.Bounds().W-hud.Margin, canvas.Bounds().H-hud.Margin, colouring.LegendIn(stand))
	canvas.Caption(c.Caption, 1)
	return picture, nil
}

// mixed reports whether a year has more than one species.
func mixed(s *sim.Simulation, snap *sim.Snapshot) bool {
	for i := range snap.Trees {
		if s.SpeciesName(&snap.Trees[i]) != s.SpeciesName(&snap.Trees[0]) {
			return true
		}
	}
	return false
}

func (c *shotCmd) paint(env *Env, dst *image.RGBA, w *world.World, frame world.Frame, stand int) {
	if given := c.camera(env, w); given != nil {
		frame.Camera = *given
	} else {
		frame.Camera = frame.Stage.Viewpoint(c.View, stand)
	}
	frame.Camera.FOV = cmp.Or(c.FOV, frame.Camera.FOV)
	painter := scene.NewPainter(w, scene.Options{Threads: c.Threads, Portable: c.SIMD == "off"})
	defer painter.Close()
	painter.Still(dst, frame, scene.ParseQuality(c.Quality, scene.Photo))
}
