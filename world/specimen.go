package world

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"standwalk/mesh"
	"standwalk/world/internal/sky"
	"standwalk/world/trees"
)

// Lineup is trees set side by side on a lawn, to one scale.
type Lineup struct {
	List           mesh.DrawList
	PixelsPerMetre float64      // in the plane of the stems
	Feet           [][2]float64 // each tree's foot, in pixels
}

// NewLineup frames models in a picture of the given size, at full detail.
func NewLineup(models []*trees.Model, width, height int) *Lineup {
	var row standingRow
	var textures species
	var feet []float32
	var span, tallest float32
	for _, m := range models {
		box := mesh.EmptyBox()
		for _, part := range []mesh.Mesh{m.Wood, m.Foliage} {
			for _, v := range part.Vertices {
				box.Add(v.Position())
			}
		}
		margin := 0.1*(box.Max[0]-box.Min[0]) + 0.04*box.Max[2]
		feet = append(feet, span+margin-box.Min[0])
		span, tallest = span+box.Max[0]-box.Min[0]+2*margin, max(tallest, box.Max[2])
		for _, part := range []mesh.Mesh{m.Wood, m.Foliage} {
			if len(part.Faces) > 0 {
				row = append(row, mesh.Instance{
					Batch: mesh.NewBatch(part, nil), Texture: textures.texture(part.Material), Surface: part.Material.Surface,
					Origin: mgl32.Vec3{feet[len(feet)-1], 0, 0}, Rotation: mgl32.Ident3(), Warp: mesh.Unwarped(), Fade: mesh.Whole(), Look: mesh.Plain(),
				})
			}
		}
	}

	// The camera is level, so that heights in the picture are true to the scale.
	seen := float64(max(1.24*tallest, 1.04*span*float32(height)/float32(width)))
	c := Camera{X: float64(span) / 2, Z: 0.38 * seen, FOV: 28}
	c.Y = -seen / c.span()
	l := &Lineup{PixelsPerMetre: float64(height) / seen}
	for _, x := range feet {
		u, v, _ := c.Project(float64(x), 0, 0, float64(width)/float64(height))
		l.Feet = append(l.Feet, [2]float64{u * float64(width), v * float64(height)})
	}
	heavens := sky.New(mgl32.Vec3{-0.62, -0.48, 0.62}.Normalize(), 0.2, 1)
	l.List = mesh.DrawList{
		View: c.view(width, height), Sky: heavens, Layers: newSoil().layers, Casters: row,
		Haze: float32(0.0025 / seen), Exposure: exposure(heavens, 0.15),
	}
	row.Cast(&l.List)
	l.List.Instances = append(l.List.Instances, lawn(l.List.View.Eye, float32(seen)))
	return l
}

// standingRow is instances placed in the world's own coordinates.
type standingRow []mesh.Instance

// Cast implements mesh.Caster.
func (r standingRow) Cast(list *mesh.DrawList) bool {
	for _, in := range r {
		in.Origin = in.Origin.Sub(narrow(list.View.Eye))
		list.Instances = append(list.Instances, in)
	}
	return true
}

func lawn(eye mgl64.Vec3, scale float32) mesh.Instance {
	m := mesh.Mesh{Faces: [][3]uint32{{0, 1, 2}, {0, 2, 3}}}
	for _, corner := range [4]mgl32.Vec3{{-1, 0, 0}, {1, 0, 0}, {1, 1, 0}, {-1, 1, 0}} {
		m.Vertices = append(m.Vertices, mesh.Vertex{Anchor: corner.Mul(400 * scale), Normal: mgl32.Vec3{0, 0, 1}, Sky: 1})
	}
	grass := flatTexture(1)
	grass.Texels[0] = packTexel(mgl32.Vec3{0.56, 0.54, 0.56}, 2.0/3)
	return mesh.Instance{
		Batch: mesh.NewBatch(m, nil), Texture: grass, Surface: mesh.Ground, Origin: mgl32.Vec3{0, 0, float32(-eye[2])},
		Rotation: mgl32.Ident3(), Warp: mesh.Unwarped(), Fade: mesh.Whole(), Look: mesh.Plain(),
	}
}
