package kernel

import "golang.org/x/sys/cpu"

func hasAVX2() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT }

//go:noescape
func coverAVX2(t *Tile, triangles, lanes uint64) int

//go:noescape
func coverBoxAVX2(t *Tile, box uint64, depth float32, lanes uint64) int

//go:noescape
func findFurthestAVX2(t *Tile)

// Prefetch starts bringing values into the cache.
func Prefetch(values []float32) { prefetch(&values[0], len(values)) }

//go:noescape
func prefetch(first *float32, n int)

//go:noescape
func showsAVX2(t *Tile, box uint64, depth float32) int
