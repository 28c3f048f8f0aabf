package sim

import "math"

// stature sorts trees by DBH and then by height: the bits of both, which order as positive floats do.
type stature uint64

func (snap *Snapshot) measureTopHeights() {
	statures := make([][]stature, len(snap.Stands))
	for i := range statures {
		statures[i] = make([]stature, 0, snap.Stands[i].Stems)
	}
	for i := range snap.Trees {
		if t := &snap.Trees[i]; t.Status == Alive {
			statures[t.Stand] = append(statures[t.Stand], stature(math.Float32bits(t.DBH))<<32|stature(math.Float32bits(t.Height)))
		}
	}
	snap.sim.inParallel(len(statures), func(i int) {
		n := min(max(int(math.Round(100*snap.sim.Stands[i].Area)), 1), len(statures[i]))
		for _, s := range greatest(statures[i], n) {
			snap.Stands[i].TopHeight += float64(math.Float32frombits(uint32(s))) / float64(n)
		}
	})
}

// greatest moves the n greatest values to the front, by Hoare's selection, and returns them.
func greatest(v []stature, n int) []stature {
	for low, high := 0, len(v)-1; low < high && n < len(v); {
		pivot, i, j := v[(low+high)/2], low, high
		for i <= j {
			for v[i] > pivot {
				i++
			}
			for v[j] < pivot {
				j--
			}
			if i <= j {
				v[i], v[j] = v[j], v[i]
				i, j = i+1, j-1
			}
		}
		if n <= j {
			high = j
		} else {
			low = max(i, j+1)
			if n < i {
				break
			}
		}
	}
	return v[:n]
}
