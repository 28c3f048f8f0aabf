package pyramid

import (
	"context"
	"math"
)

// Shape is the size of level 0.
type Shape struct {
	Width, Height int
	CellX, CellY  float64 // m
}

// Top returns the coarsest level. Its cells dwarf both the data and a hill, so
// that nothing above it needs detail.
func (s Shape) Top() int {
	const hill = 1000 // m
	level := 0
	for max(s.Width, s.Height)>>level > 4 || s.cell(level) < hill {
		level++
	}
	return level
}

func (s Shape) cell(level int) float64 { return math.Ldexp(math.Sqrt(s.CellX*s.CellY), level) }

func (s Shape) tiles(level int) (across, down int) {
	return (s.Width-1)>>(level+sideBits) + 1, (s.Height-1)>>(level+sideBits) + 1
}

// Steps is the length of a build. A step is one row of tiles, and the levels
// are built from the finest up.
func (s Shape) Steps() int {
	steps := 0
	for level := range s.Top() + 1 {
		_, down := s.tiles(level)
		steps += down
	}
	return steps
}

// Summary describes the cells that have data.
type Summary struct {
	Count         int64
	Min, Max, Sum float64
}

// Mean is the mean height.
func (s Summary) Mean() float64 { return s.Sum / float64(s.Count) }

// Add counts more cells.
func (s *Summary) Add(cells []float32) {
	for _, c := range cells {
		if isHole(c) {
			continue
		}
		v := float64(c)
		if s.Count == 0 || v < s.Min {
			s.Min = v
		}
		if s.Count == 0 || v > s.Max {
			s.Max = v
		}
		s.Sum += v
		s.Count++
	}
}

// State is how far a build has come. The zero State starts one.
type State struct {
	Done int64 // steps
	Summary
}

// Rows hands the rows of level 0 to emit, from row first on.
type Rows func(first int, emit func(row []float32) error) error

// Build fills a store, going on from state, and calls stepped after each step.
// It holds one row of tiles at a time. Every step writes the same whenever it
// is run, so one that was cut short can simply be run again.
func Build(ctx context.Context, store Store, shape Shape, rows Rows, state State, stepped func(State) error) (State, error) {
	step := func() error {
		state.Done++
		if err := stepped(state); err != nil {
			return err
		}
		return ctx.Err()
	}
	_, first := shape.tiles(0)
	if int(state.Done) < first {
		err := cutTiles(store, shape, rows, int(state.Done), func(cells []float32) error {
			state.Add(cells)
			return step()
		})
		if err != nil {
			return state, err
		}
	}
	for level := 1; level <= shape.Top(); level++ {
		across, down := shape.tiles(level)
		for j := int(state.Done) - first; j < down; j++ {
			for i := range across {
				if err := reduce(store, key{level, i, j}); err != nil {
					return state, err
				}
			}
			if err := step(); err != nil {
				return state, err
			}
		}
		first += down
	}
	return state, nil
}

// cutTiles saves level 0 from a row of tiles on, and shows each row's cells to saved.
func cutTiles(store Store, shape Shape, rows Rows, tileRow int, saved func(cells []float32) error) error {
	band := window{j: tileRow * side, w: shape.Width, cells: make([]float32, shape.Width*min(side, shape.Height))}
	across, _ := shape.tiles(0)
	return rows(band.j, func(row []float32) error {
		copy(band.cells[band.h*band.w:], row)
		if band.h++; band.h < side && band.j+band.h < shape.Height {
			return nil
		}
		for i := range across {
			k, t := key{0, i, band.j / side}, emptyTile()
			band.give(k, t)
			if !hasData(t[:]) {
				continue
			}
			if err := store.save(k, t); err != nil {
				return err
			}
		}
		cells := band.cells[:band.h*band.w]
		band.j, band.h = band.j+side, 0
		return saved(cells)
	})
}

func hasData(cells []float32) bool {
	for _, v := range cells {
		if !isHole(v) {
			return true
		}
	}
	return false
}
