// Package lod draws a tree with no more detail than the picture can show: wood
// as a progressive mesh, foliage as a pruned sample of its cards, and far trees
// as impostors. Each change of level is spread over a range of distance.
package lod
