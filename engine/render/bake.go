package render

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"standwalk/engine/render/internal/kernel"
	"standwalk/internal/packed"
	"standwalk/mesh"
)

// baker draws the views of impostors. It has a tile of its own, since it is
// called in the middle of drawing another.
type baker struct {
	raster *raster
	bins   bins
	list   mesh.DrawList
}

// bake draws one view, looking north and down, as a whole tile, and keeps it
// from the impostor's own size down.
func (r *raster) bake(impostor *mesh.Impostor, index int) {
	if r.baker == nil {
		r.baker = &baker{raster: newRaster(r.SIMD)}
	}
	const side, falloff = kernel.Size, 1.0 / 1024
	b := r.baker
	cos, sin := viewAngle(index)
	b.list.Instances = impostor.Parts
	b.list.View = mesh.View{
		Right: mgl32.Vec3{1, 0, 0}, Up: mgl32.Vec3{0, sin, cos}.Mul(1 / (cos + sin)), Forward: mgl32.Vec3{0, cos, -sin},
		Focal: side / 2, Parallel: true, Width: side, Height: side,
	}
	b.bins.fill(&b.list, falloff, 1)
	p := newPattern(0)
	b.raster.draw(&b.bins, 0, &p, true)

	level := bakedLevel{colour: make([]uint32, side*side), relief: make([]uint32, side*side), front: make([]uint8, side*side)}
	box := [4]int{side, 0, side, 0}
	for y := range side {
		for x := range side {
			if at := kernel.At(x, y); b.raster.Depth[at] > 0 {
				i, nearness := y*side+x, (b.raster.Depth[at]-1)/falloff
				level.colour[i], level.relief[i] = b.raster.Albedo[at]|255<<24, b.raster.Normal[at]
				level.front[i] = uint8(mgl32.Clamp(192+nearness*64/spriteDepth, 128, 255))
				box = [4]int{min(box[0], x), max(box[1], x+1), min(box[2], y), max(box[3], y+1)}
			}
		}
	}
	view := &impostor.Views[index]
	unit := func(pixel int) float32 { return float32(pixel)/(side/2) - 1 }
	view.Bounds = [4]float32{unit(box[0]), unit(box[1]), -unit(box[3]), -unit(box[2])}
	coverage := packed.Coverage(level.colour)
	for width := side; width >= 4; width /= 2 {
		if width <= impostor.Side {
			view.Levels = append(view.Levels, level.finish(coverage))
		}
		level = level.halve(width)
	}
}

// bakedLevel is a mip level whose alpha is still its true coverage.
type bakedLevel struct {
	colour, relief []uint32
	front          []uint8
}

func (l bakedLevel) finish(coverage float32) []uint32 {
	cut, words := slices.Clone(l.colour), make([]uint32, 2*len(l.colour))
	packed.Cut(cut, coverage)
	for i, texel := range cut {
		words[2*i], words[2*i+1] = texel&(uint32(l.front[i])<<24|0xffffff), l.relief[i]
	}
	return words
}

// halve averages colour, but takes each normal and depth from one texel of the
// four. An average would lie inside the crown, and so in its shadow, and would
// face the viewer, and so take more light.
func (l bakedLevel) halve(width int) bakedLevel {
	n, half := len(l.colour)/4, width/2
	next := bakedLevel{colour: make([]uint32, n), relief: make([]uint32, n), front: make([]uint8, n)}
	packed.Halve(next.colour, l.colour, width, true)
	for i := range n {
		corner, best := 2*(i/half*width+i%half), -1
		for k := range 4 {
			k = (k + i + i/half*2) & 3
			if at := corner + k&1 + k>>1*width; best < 0 || l.colour[at]>>24 > l.colour[best]>>24+64 || l.colour[best]>>24 == 0 {
				best = at
			}
		}
		next.relief[i], next.front[i] = l.relief[best], l.front[best]
	}
	return next
}
