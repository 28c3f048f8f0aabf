package terrain

import (
	"errors"
	"math"

	assets "standwalk/assets/terrain"
	"standwalk/world/terrain/internal/land"
	"standwalk/world/terrain/internal/pyramid"
)

// openBuiltin nests a built-in terrain's layers in one pyramid. The finest is
// its DEM; the wider ones are the mountains on its horizon.
func openBuiltin(name string) (*Terrain, error) {
	packed, err := assets.Files.ReadFile(name + ".land")
	if err != nil {
		return nil, errors.New("there is no such built-in terrain: use builtin:valley or builtin:hills")
	}
	layers, err := land.Decode(packed)
	if err != nil {
		return nil, err
	}
	half := func(l land.Layer) float64 { return float64(l.N) * l.Cell / 2 }
	finest, widest := layers[0], layers[len(layers)-1]
	levelOf := func(l land.Layer) int { return math.Ilogb(l.Cell / finest.Cell) }
	n := widest.N << levelOf(widest)
	shape := pyramid.Shape{Width: n, Height: n, CellX: finest.Cell, CellY: finest.Cell}
	store := pyramid.Memory{}
	for i, l := range layers {
		top := shape.Top()
		if i+1 < len(layers) {
			top = levelOf(layers[i+1]) - 1
		}
		margin := int((half(widest) - half(l)) / l.Cell)
		store.Inlay(levelOf(l), top, margin, margin, l.N, l.Heights)
	}

	t := &Terrain{frame: planarFrame()}
	centre := half(finest) // the hills have their corner at the origin
	if name == "valley" {
		centre, t.water = 0, land.Water
	}
	t.lattice = lattice{centre - half(widest), centre - half(widest), finest.Cell, finest.Cell}
	t.bounds = Rect{centre - half(finest), centre - half(finest), centre + half(finest), centre + half(finest)}
	t.summary.Add(finest.Heights)
	var horizon pyramid.Summary
	horizon.Add(widest.Heights)
	const roughness = 0.16
	t.field = pyramid.NewField(store, shape, horizon.Mean(), roughness)
	t.source.understood("%v, in cells of %g m; heights %.0f to %.0f m", t.bounds, finest.Cell, t.summary.Min, t.summary.Max)
	return t, nil
}
