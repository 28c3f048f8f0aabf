package main

type waiting struct {
	level float64
	cell  int
}

// queue is a binary heap with the lowest level first. container/heap would
// allocate for each of the hundred million cells that pass through it.
type queue []waiting

func (q *queue) push(w waiting) {
	h := append(*q, w)
	for i := len(h) - 1; h[i].level < h[(i-1)/2].level; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() waiting {
	h := *q
	lowest := h[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].level < h[child].level {
			child++
		}
		if h[i].level <= h[child].level {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return lowest
}
