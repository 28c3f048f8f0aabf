package kernel

import "math"

// The horizon is a stack of coarse depth maps of the tile. At each cell of
// 8 x 8 pixels, map k holds the furthest depth in the k by k cells from there.
// Map 0 hides nothing. Unlike a pyramid's, the windows overlap, so that one
// look-up always covers a triangle with little to spare. That matters in
// foliage, where a single hole in the window lets everything through.
const (
	HorizonCell   = 8
	HorizonMaps   = 8
	HorizonStride = 24
	HorizonSize   = 512

	HorizonEntries = horizonCells * HorizonStride // in use, in each map

	// Tile.Furthest has the furthest depth in each block, column by column.
	FurthestStride = Rows + 4

	horizonCells = Size / HorizonCell
)

// ClearHorizon makes the horizon hide nothing.
func (t *Tile) ClearHorizon() {
	clear(t.Furthest[:])
	for k := 1; k < HorizonMaps; k++ {
		clear(t.Horizon[k*HorizonSize:][:HorizonEntries])
	}
}

// FindFurthest brings Furthest and map 1 up to date with the depths. Widen does the rest.
func (t *Tile) FindFurthest() {
	const nearest = math.MaxFloat32
	for y := range horizonCells {
		*(*[8]float32)(t.Horizon[HorizonSize+y*HorizonStride+horizonCells:]) = [8]float32{nearest, nearest, nearest, nearest, nearest, nearest, nearest, nearest}
	}
	if t.SIMD {
		findFurthestAVX2(t)
	} else {
		t.findFurthest()
	}
}

func (t *Tile) findFurthest() {
	for cell := range horizonCells * horizonCells {
		x, y := cell%horizonCells, cell/horizonCells
		furthest := uint32(math.MaxUint32)
		for k := range HorizonCell {
			column, row, least := 2*x+k/4, 4*y+k%4, uint32(math.MaxUint32)
			for _, d := range (*[Lanes]float32)(t.Depth[row*Stride+column*Lanes:]) {
				least = min(least, math.Float32bits(d))
			}
			t.Furthest[column*FurthestStride+row], furthest = math.Float32frombits(least), min(furthest, least)
		}
		t.Horizon[HorizonSize+y*HorizonStride+x] = math.Float32frombits(furthest)
	}
}

// Hidden reports whether the horizon hides an inclusive range of pixels at a depth.
func (t *Tile) Hidden(x0, x1, y0, y1 int, depth float32) bool {
	x0, y0 = x0>>3, y0>>3
	k := max(x1>>3-x0, y1>>3-y0) + 1
	return k < HorizonMaps && depth <= t.Horizon[k*HorizonSize+y0*HorizonStride+x0]
}
