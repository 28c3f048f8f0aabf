//go:build !amd64

package kernel

// Prefetch is only a hint, which Go has no portable way to give.
func Prefetch([]float32) {}

// SIMD is never set here; these only let the dispatchers compile.

func hasAVX2() bool { return false }

func coverAVX2(*Tile, uint64, uint64) int { panic("kernel: no AVX2") }

func coverBoxAVX2(*Tile, uint64, float32, uint64) int { panic("kernel: no AVX2") }

func findFurthestAVX2(*Tile) { panic("kernel: no AVX2") }

func showsAVX2(*Tile, uint64, float32) int { panic("kernel: no AVX2") }
