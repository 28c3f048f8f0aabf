package pyramid

// Memory is a Store for a field that fits in memory.
type Memory map[key]*tile

func (m Memory) load(k key) (*tile, error) { return m[k], nil }

func (m Memory) save(k key, t *tile) error {
	m[k] = t
	return nil
}

// Inlay puts a square of n by n cells at (i, j) of a level, and its reductions
// on the levels above, up to and including top. Inlays nest: a fine one can lie
// within a coarser one that starts on the level above its top.
func (m Memory) Inlay(level, top, i, j, n int, cells []float32) {
	w := window{i, j, n, n, cells}
	w.eachTile(level, func(k key) {
		m[k] = emptyTile()
		w.give(k, m[k])
	})
	for above := level + 1; above <= top; above++ {
		shift := above - level
		w = window{i: i >> shift, j: j >> shift, w: n>>shift + 2, h: n>>shift + 2}
		w.eachTile(above, func(k key) {
			_ = reduce(m, k) // memory cannot fail
		})
	}
}
