package kernel

import "math/bits"

// Cover lists in Blocks the pixels that the chosen triangles cover and that
// nothing hides yet, and returns how many blocks it listed. Only the given
// lanes count. Listing first and filling afterwards keeps both loops free of
// branches that foliage would make unpredictable.
func (t *Tile) Cover(triangles uint32, lanes uint8) int {
	if t.SIMD {
		return coverAVX2(t, uint64(triangles), uint64(lanes))
	}
	return t.cover(triangles, lanes)
}

func (t *Tile) cover(triangles uint32, lanes uint8) int {
	n := 0
	for ; triangles != 0; triangles &= triangles - 1 {
		i := bits.TrailingZeros32(triangles) % Batch
		var a, b, c [3]int32
		for e := range 3 {
			slopes := t.Ints[(EdgeSlopes+e)*Batch+i]
			a[e], b[e], c[e] = int32(int16(slopes)), slopes>>16, t.Ints[(EdgeConsts+e)*Batch+i]
		}
		da, db, dc := t.Planes[DepthPlane*Batch+i], t.Planes[(DepthPlane+1)*Batch+i], t.Planes[(DepthPlane+2)*Batch+i]
		box, nearest := uint32(t.Ints[Box*Batch+i]), t.Planes[NearestDepth*Batch+i]
		for row := int(uint8(box >> 16)); row <= int(box>>24); row++ {
			for column := int(uint8(box)); column <= int(uint8(box>>8)); column++ {
				if nearest <= t.Furthest[column*FurthestStride+row] {
					continue
				}
				var mask uint8
				for half := range 2 {
					at := row*Lanes + half*4
					x, y := t.SubX[column*Lanes], t.SubY[at]>>16
					e0, e1, e2 := a[0]*x+b[0]*y+c[0], a[1]*x+b[1]*y+c[1], a[2]*x+b[2]*y+c[2]
					rise := float32(db*t.Y[at]) + dc
					for lane := half * 4; lane < half*4+4; lane++ {
						if e0|e1|e2 >= 0 && float32(da*t.X[column*Lanes+lane])+rise > t.Depth[row*Stride+column*Lanes+lane] {
							mask |= 1 << lane
						}
						e0, e1, e2 = e0+a[0]*Subpixel, e1+a[1]*Subpixel, e2+a[2]*Subpixel
					}
				}
				if mask &= lanes; mask != 0 {
					t.Blocks[n] = Block{uint8(column), uint8(row), uint8(i), mask}
					n++
				}
			}
		}
	}
	return n
}

// PackBox turns an inclusive range of pixels into a Box of blocks.
func PackBox(x0, x1, y0, y1 int) uint32 { return uint32(x0>>2 | x1>>2<<8 | y0>>1<<16 | y1>>1<<24) }

// CoverBox is Cover for a whole box at one depth.
func (t *Tile) CoverBox(box uint32, depth float32, lanes uint8) int {
	if t.SIMD {
		return coverBoxAVX2(t, uint64(box), depth, uint64(lanes))
	}
	return t.coverBox(box, depth, lanes)
}

func (t *Tile) coverBox(box uint32, depth float32, lanes uint8) int {
	n := 0
	for row := int(uint8(box >> 16)); row <= int(box>>24); row++ {
		for column := int(uint8(box)); column <= int(uint8(box>>8)); column++ {
			var mask uint8
			for lane, d := range t.Depth[row*Stride+column*Lanes:][:Lanes] {
				if depth > d {
					mask |= 1 << lane
				}
			}
			if mask &= lanes; mask != 0 {
				t.Blocks[n] = Block{uint8(column), uint8(row), 0, mask}
				n++
			}
		}
	}
	return n
}

// Shows reports whether something at the given depth would show anywhere in a box.
func (t *Tile) Shows(box uint32, depth float32) bool {
	if t.SIMD {
		return showsAVX2(t, uint64(box), depth) != 0
	}
	return t.shows(box, depth)
}

func (t *Tile) shows(box uint32, depth float32) bool {
	from, to := int(uint8(box))*Lanes, (int(uint8(box>>8))+1)*Lanes
	for row := int(uint8(box >> 16)); row <= int(box>>24); row++ {
		for _, d := range t.Depth[row*Stride+from : row*Stride+to] {
			if depth > d {
				return true
			}
		}
	}
	return false
}
