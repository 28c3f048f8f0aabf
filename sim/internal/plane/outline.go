package plane

import (
	"cmp"
	"math"
	"slices"

	"standwalk/config"
)

// Outline estimates the plot in which points were surveyed. It is their convex
// hull, enlarged because the hull always lies inside the plot (after Ripley and
// Rasson 1977). If the points are too few or in one line, it is a box around
// them and sure is false.
func Outline(points []Point) (ring config.Ring, sure bool) {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(a, b Point) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	sorted = slices.Compact(sorted)
	corners := hull(sorted, 1e-6)
	const fewest = 10
	if len(sorted) < fewest || ringArea(corners) < 1 {
		const margin = 2.5
		b := NoBox()
		for _, p := range points {
			b.Extend(p[0], p[1])
		}
		return config.Area{Rect: &[4]float64{b.X0 - margin, b.Y0 - margin, b.X1 + margin, b.Y1 + margin}}.Rings()[0], false
	}
	// A point along a side counts half, which gives planting rows a margin of half their spacing.
	onHull := float64(len(corners)+len(hull(sorted, -1e-6))) / 2
	scale := 1 / math.Sqrt(max(1-onHull/float64(len(sorted)), 0.4))
	var centre Point
	area := 0.0
	for i := 2; i < len(corners); i++ {
		a, b, c := corners[0], corners[i-1], corners[i]
		weight := turn(a, b, c)
		centre[0] += weight * (a[0] + b[0] + c[0]) / 3
		centre[1] += weight * (a[1] + b[1] + c[1]) / 3
		area += weight
	}
	for i := range corners {
		for axis := range 2 {
			middle := centre[axis] / area
			corners[i][axis] = middle + (corners[i][axis]-middle)*scale
		}
	}
	return corners, true
}

// hull is Andrew's monotone chain. It keeps the points at which the outline turns by more than least.
func hull(sorted []Point, least float64) config.Ring {
	var ring config.Ring
	chain := func(points func(func(int, Point) bool)) {
		start := len(ring)
		for _, p := range points {
			for len(ring) >= start+2 && turn(ring[len(ring)-2], ring[len(ring)-1], p) <= least {
				ring = ring[:len(ring)-1]
			}
			ring = append(ring, p)
		}
		ring = ring[:max(len(ring)-1, 0)]
	}
	chain(slices.All(sorted))
	chain(slices.Backward(sorted))
	return ring
}
