package cli

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"standwalk/internal/atomicfile"
	"standwalk/internal/hud"
	"standwalk/internal/scene"
	"standwalk/world"
	"standwalk/world/trees"
)

// draw writes the trees side by side, with their ages and a scale bar.
func (c *treeCmd) draw(name string, specs []trees.Spec, models []*trees.Model) error {
	size := c.Size
	switch {
	case size != Size{}:
	case len(models) > 1 || models[0].State == trees.Log:
		size = Size{1600, 900}
	default:
		size = Size{900, 1100}
	}
	img := image.NewRGBA(image.Rect(0, 0, size.W, size.H))
	lineup := scene.Specimen(img, models, scene.Options{})

	// Labels are laid out on a page 440 points along its shorter side.
	scale := float64(min(size.W, size.H)) / 440
	page := hud.NewFonts().On(img, scale)
	box := page.Bounds()
	white := color.NRGBA{255, 255, 255, 255}
	page.Fill(hud.Box{Y: box.H - 22, W: box.W, H: 22}, 0, color.NRGBA{16, 20, 18, 190})
	label := hud.Style{Size: 10, Colour: white, Align: hud.Centre}
	if len(models) == 1 {
		page.Text(box.W/2, box.H-7.5, c.describe(name, specs[0].Age, models[0].Shape), label)
	} else {
		free := 0.0
		for i, foot := range lineup.Feet {
			text := years(specs[i].Age)
			half := page.Width(text, label)/2 + 3
			x := max(foot[0]/scale, free+half)
			page.Text(x, box.H-7.5, text, label)
			free = x + half
		}
	}
	drawScaleBar(page, lineup, scale)
	return atomicfile.Write(c.Output, func(w io.Writer) error { return png.Encode(w, img) })
}

// drawScaleBar stands a ranging rod of a round length on the trees' ground line.
func drawScaleBar(page hud.Canvas, lineup *world.Lineup, scale float64) {
	const x, stripes = 12, 5
	perMetre, ground := lineup.PixelsPerMetre/scale, lineup.Feet[0][1]/scale
	longest := 0.55 * ground / perMetre
	metres := math.Pow(10, math.Floor(math.Log10(longest)))
	if 5*metres <= longest {
		metres *= 5
	} else if 2*metres <= longest {
		metres *= 2
	}
	stripe := metres * perMetre / stripes
	for i := range stripes {
		ink := [2]color.NRGBA{{200, 52, 40, 255}, {250, 250, 245, 255}}[i%2]
		page.Fill(hud.Box{X: x, Y: ground - float64(i+1)*stripe, W: 3.5, H: stripe}, 0, ink)
	}
	page.Text(x-4, ground-stripes*stripe-5, fmt.Sprintf("%.4g m", metres), hud.Style{Size: 11, Bold: true, Colour: color.NRGBA{24, 28, 32, 255}})
}
