package cli

import (
	"image"
	"image/color"
	"math"

	"standwalk/internal/hud"
	"standwalk/internal/project"
	"standwalk/internal/report"
	"standwalk/internal/scene"
	"standwalk/sim"
	"standwalk/world"
)

// photographer pictures every plan from the cameras that it sets up for the first.
type photographer struct {
	*compareCmd
	env      *Env
	world    *world.World
	painter  *scene.Painter
	stand    int
	fonts    *hud.Fonts
	outlines []hud.Outline

	cameras []world.Camera
	start   *sim.Snapshot
	opening []image.Image // of start, which most plans share
}

func (c *compareCmd) newPhotographer(env *Env, p *project.Project, stand int) (*photographer, error) {
	w, err := world.New(p.Scenario, p.Terrain, p.Sim)
	if err != nil {
		return nil, err
	}
	painter := scene.NewPainter(w, scene.Options{Threads: c.Threads, Portable: c.SIMD == "off"})
	return &photographer{compareCmd: c, env: env, world: w, painter: painter, stand: stand,
		fonts: hud.NewFonts(), outlines: hud.Outlines(p.Sim, stand), start: p.Sim.Start()}, nil
}

// aim frames the trees at their tallest, but picks a place to stand among them
// when they are youngest and most numerous.
func (ph *photographer) aim(first, last *sim.Snapshot) {
	for _, view := range ph.View {
		snap := last
		if view == "walk" || first.Total.TopHeight > last.Total.TopHeight {
			snap = first
		}
		ph.cameras = append(ph.cameras, ph.world.Stage(snap, snap).Viewpoint(view, ph.stand))
	}
}

func (ph *photographer) photograph(years []*sim.Snapshot) ([]report.Series, error) {
	if ph.cameras == nil {
		ph.aim(ph.start, years[len(years)-1])
	}
	labels := map[string]string{"walk": "On foot", "aerial": "From the air", "top": "From above", "side": "From the side"}
	series := make([]report.Series, len(ph.View))
	for _, snap := range years {
		pictures := ph.opening
		if snap != ph.start || pictures == nil {
			pictures = ph.shoot(snap)
		}
		if err := ph.env.Ctx.Err(); err != nil {
			return nil, err
		}
		if snap == ph.start {
			ph.opening = pictures
		}
		for i, view := range ph.View {
			series[i] = report.Series{Label: labels[view], Pictures: append(series[i].Pictures, pictures[i])}
		}
	}
	return series, nil
}

func (ph *photographer) shoot(snap *sim.Snapshot) (pictures []image.Image) {
	stage := ph.world.Stage(snap, snap)
	for i, camera := range ph.cameras {
		picture := image.NewRGBA(image.Rect(0, 0, ph.Size.W, ph.Size.H))
		ph.painter.Still(picture, world.Frame{Stage: stage, Blend: 1, Camera: camera}, scene.ParseQuality(ph.Quality, scene.Film))
		if ph.View[i] == "aerial" || ph.View[i] == "top" {
			ph.outline(picture, camera)
		}
		pictures = append(pictures, picture)
	}
	return pictures
}

// outline dashes the stands' boundaries on the ground, since from above a stand
// is hard to tell from the forest around it.
func (ph *photographer) outline(picture *image.RGBA, camera world.Camera) {
	canvas := ph.fonts.On(picture, 1)
	width, height := float64(ph.Size.W), float64(ph.Size.H)
	for _, outline := range ph.outlines {
		for i, a := range outline.Corners {
			b := outline.Corners[(i+1)%len(outline.Corners)]
			at := func(t float64) (u, v float64, ok bool) {
				x, y := a[0]+t*(b[0]-a[0]), a[1]+t*(b[1]-a[1])
				u, v, ok = camera.Project(x, y, ph.world.Ground(x, y), width/height)
				return u * width, v * height, ok && math.Abs(u-0.5) < 1 && math.Abs(v-0.5) < 1
			}
			length := math.Hypot(b[0]-a[0], b[1]-a[1])
			dashes := math.Ceil(length / max((camera.Z-ph.world.Ground(a[0], a[1]))/12, 2))
			for k := 0.0; k < dashes; k++ {
				x0, y0, fromOK := at(k / dashes)
				x1, y1, toOK := at((k + 0.6) / dashes)
				if fromOK && toOK {
					canvas.Line(x0, y0, x1, y1, height/180, color.NRGBA{255, 255, 255, 200})
				}
			}
		}
	}
}
