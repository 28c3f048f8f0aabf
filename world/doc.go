// Package world turns snapshots of a forest, its terrain and a camera into a
// draw list.
//
// The ground is a quadtree of patches. Trees are a quadtree too: a square of
// 32 m holds single trees, drawn as meshes or impostors, and each larger square
// holds the same number of clumps, so that a frame's cost follows its pixels and
// not the number of trees. Squares are built when first seen, in the background
// for a window, and kept in bounded caches.
//
// Outside the stands grows scenery: trees like the stands' own, which are drawn
// but never simulated or counted.
package world
