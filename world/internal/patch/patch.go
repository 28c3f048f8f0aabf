// Package patch builds the meshes of square patches of terrain.
//
// A patch can morph into its part of the patch twice its size, so refining is
// never seen. Neighbours of different sizes do not meet exactly; a skirt hangs
// from each edge and closes the gap (Ulrich 2002).
package patch

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"standwalk/mesh"
)

// Quads is the number of cells along a patch's side.
const Quads = 16

const side = Quads + 1

// Source is the land that patches are cut from.
type Source interface {
	Grid(dst []float32, x0, y0, step float64, n int)
	Water(x, y float64) (level float64, ok bool)
}

// Patch is the geometry of one square. Its x and y are relative to its
// south-west corner, and its z to Base.
type Patch struct {
	Ground *mesh.Batch
	Water  *mesh.Batch // nil if it is dry
	Base   float64
	Bounds mesh.Box
	Error  float32 // m, how far it may be from the patches half its size
}

// New builds the patch with a corner at (x0, y0). Its texture has the given
// number of texels along a side, the outermost centred on its edges. light
// gives the share of sun and of sky at a point.
func New(land Source, x0, y0, size float64, texels int, light func(x, y float64) (sun, sky float32)) *Patch {
	step := size / Quads
	var fine [(side + 2) * (side + 2)]float32
	var coarse [(Quads/2 + 1) * (Quads/2 + 1)]float32
	land.Grid(fine[:], x0-step, y0-step, step, side+2)
	land.Grid(coarse[:], x0, y0, 2*step, Quads/2+1)
	height := func(i, j int) float32 { return fine[(j+1)*(side+2)+i+1] }
	base := height(Quads/2, Quads/2)
	p := &Patch{Base: float64(base), Bounds: mesh.EmptyBox()}

	ground := mesh.Mesh{Vertices: make([]mesh.Vertex, 0, side*side+4*side)}
	target := make([]mesh.Vertex, 0, cap(ground.Vertices))
	uv := func(i int) float32 { return (0.6 + float32(i)/Quads*(float32(texels)-1.2)) / float32(texels) }
	for j := range side {
		for i := range side {
			normal := mgl32.Vec3{height(i-1, j) - height(i+1, j), height(i, j-1) - height(i, j+1), float32(2 * step)}.Normalize()
			sun, sky := light(x0+float64(i)*step, y0+float64(j)*step)
			v := mesh.Vertex{
				Anchor: mgl32.Vec3{float32(float64(i) * step), float32(float64(j) * step), height(i, j) - base},
				Normal: mgl32.Vec3{normal[0], normal[1], 2*sun - 1}, UV: mgl32.Vec2{uv(i), uv(j)}, Sky: sky,
			}
			coarser := v
			coarser.Anchor[2] = (coarse[j/2*(Quads/2+1)+i/2]+coarse[(j+1)/2*(Quads/2+1)+(i+1)/2])/2 - base
			p.Error = max(p.Error, mgl32.Abs(coarser.Anchor[2]-v.Anchor[2])/3)
			p.Bounds.Add(v.Anchor)
			p.Bounds.Add(coarser.Anchor)
			ground.Vertices, target = append(ground.Vertices, v), append(target, coarser)
		}
	}
	ground.Faces = cells(func(int) bool { return true })
	p.addWater(land, x0, y0, step, ground.Vertices)

	drop := float32(step) + 12*p.Error
	for _, edge := range [4][2]int{{0, 1}, {Quads, side}, {side*side - 1, -1}, {Quads * side, -side}} {
		for k := range side {
			top := edge[0] + k*edge[1]
			hem, coarser := ground.Vertices[top], target[top]
			hem.Anchor[2], coarser.Anchor[2] = hem.Anchor[2]-drop, coarser.Anchor[2]-drop
			ground.Vertices, target = append(ground.Vertices, hem), append(target, coarser)
			if at, before := uint32(len(target)-1), uint32(top-edge[1]); k > 0 {
				ground.Faces = append(ground.Faces, [3]uint32{before, at - 1, at}, [3]uint32{before, at, uint32(top)})
			}
		}
	}
	p.Bounds.Min[2] -= drop
	p.Ground = mesh.NewBatch(ground, target)
	return p
}

// cells gives two faces for each wanted cell, named by its south-west vertex.
func cells(wanted func(corner int) bool) (faces [][3]uint32) {
	for j := range Quads {
		for i := range Quads {
			if v := uint32(j*side + i); wanted(int(v)) {
				faces = append(faces, [3]uint32{v, v + 1, v + side + 1}, [3]uint32{v, v + side + 1, v + side})
			}
		}
	}
	return faces
}

// addWater covers the cells that are partly under water. The shore is where
// the depth buffer finds the ground to cut that surface.
func (p *Patch) addWater(land Source, x0, y0, step float64, ground []mesh.Vertex) {
	var depth [side * side]float32
	var known [side * side]bool
	wet := false
	for i, v := range ground {
		level, ok := land.Water(x0+float64(v.Anchor[0]), y0+float64(v.Anchor[1]))
		depth[i], known[i] = float32(level-p.Base)-v.Anchor[2], ok
		wet = wet || ok && depth[i] > -0.2
	}
	if !wet {
		return
	}
	water := mesh.Mesh{Vertices: make([]mesh.Vertex, len(ground))}
	for i, v := range ground {
		// A coarse patch cannot follow the bed, so its water rides a little higher.
		v.Anchor[2] += depth[i] + float32(math.Max(step-4, 0))*0.04
		v.Normal[0], v.Normal[1] = 0, 0
		if water.Vertices[i] = v; known[i] {
			p.Bounds.Add(v.Anchor)
		}
	}
	water.Faces = cells(func(v int) bool {
		return known[v] && known[v+1] && known[v+side] && known[v+side+1] &&
			max(depth[v], depth[v+1], depth[v+side], depth[v+side+1]) > -0.2
	})
	if len(water.Faces) > 0 {
		p.Water = mesh.NewBatch(water, nil)
	}
}
