// Package mesh holds meshes, materials and textures, and the draw list of one
// frame. Lengths are in metres, with x east, y north and z up.
package mesh
