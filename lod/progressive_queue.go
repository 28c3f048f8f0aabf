package lod

// collapse is a queued move of one point, or the removal of its whole tube.
type collapse struct {
	cost  float32 // m²
	point int32
	stamp int32 // the point's stamp when this was queued, or wholeTube
}

const wholeTube = -1

// collapseQueue is a binary heap, cheapest first. container/heap would allocate
// for every entry.
type collapseQueue []collapse

func (q *collapseQueue) push(c collapse) {
	*q = append(*q, c)
	h, i := *q, len(*q)-1
	for ; i > 0 && h[(i-1)/2].cost > c.cost; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = c
}

func (q *collapseQueue) pop() collapse {
	h, n := *q, len(*q)-1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].cost < h[child].cost {
			child++
		}
		if h[child].cost >= last.cost {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top
}
