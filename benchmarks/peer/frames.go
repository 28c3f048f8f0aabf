package main

import (
	"context"
	"slices"

	"standwalk/internal/project"
	"standwalk/internal/scene"
	"standwalk/mesh"
	"standwalk/world"
)

// withFrames opens the scenario and calls use with the draw lists along the
// path of `standwalk bench`. They hold no impostors, only triangles.
func (o *options) withFrames(ctx context.Context, use func([]*mesh.DrawList) error) error {
	p, err := project.Open(ctx, project.Options{Scenario: o.Scenario})
	if err != nil {
		return err
	}
	defer func() { _ = p.Close() }()
	w, err := world.New(p.Scenario, p.Terrain, p.Sim)
	if err != nil {
		return err
	}
	stage, selector := w.Stage(p.Sim.Start(), p.Sim.Start()), w.NewSelector()
	camera := scene.BenchCamera(w, stage, o.View, -1, 1)

	frames := make([]*mesh.DrawList, o.Frames)
	for i := range frames {
		list := *selector.Complete(world.Frame{Stage: stage, Camera: camera(i), Detail: world.Meshes, Reach: o.Reach}, o.Width, o.Height, 1)
		// One epoch throughout lets our shadows be kept, as the peers' are.
		list.Instances, list.Groves, list.Sprites, list.Epoch = slices.Clone(list.Instances), nil, nil, 1
		frames[i] = &list
	}
	return use(frames)
}
