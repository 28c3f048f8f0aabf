package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// vectors are the registers that hold values; Y14 and Y15 are scratch.
var vectors = [...]reg.VecPhysical{
	reg.Y0, reg.Y1, reg.Y2, reg.Y3, reg.Y4, reg.Y5, reg.Y6, reg.Y7, reg.Y8, reg.Y9, reg.Y10, reg.Y11, reg.Y12, reg.Y13,
}

// registers assigns values to registers, spilling the one whose next use is
// furthest away (Belady 1966). avo's own allocator cannot spill.
type registers struct {
	holds     [len(vectors)]*node
	uses      map[*node][]int
	slots     map[*node]operand.Mem
	loops     []int         // the loop, counted by pauses, of each position
	lastLoop  map[*node]int // of the values that outlive a pause
	wide      []*node       // the last owners of the slots that have room for a whole strip
	frame     int           // bytes of stack in use; the first vector is for gathers
	now       int
	busy      []*node // the operands of the operation being emitted
	constants *pool
}

func newRegisters(p *program, constants *pool) *registers {
	r := &registers{uses: map[*node][]int{}, slots: map[*node]operand.Mem{}, lastLoop: map[*node]int{}, frame: 32, constants: constants}
	loops, loop := map[*node]int{}, 0
	for i, n := range p.code {
		if n.op == "pause" {
			loop++
		}
		loops[n], r.loops = loop, append(r.loops, loop)
		for _, a := range append([]*node{n.cell}, n.args...) {
			if loops[a] != loop {
				r.lastLoop[a] = loop
			}
		}
		for _, a := range n.args {
			r.uses[a] = append(r.uses[a], i)
		}
	}
	return r
}

func (r *registers) nextUse(n *node, after int) int {
	for _, use := range r.uses[n] {
		if use > after {
			return use
		}
	}
	return math.MaxInt
}

func (r *registers) slot(n *node) operand.Mem {
	if slot, ok := r.slots[n]; ok {
		return slot
	}
	slot := operand.Mem{Base: spillBase, Disp: r.frame}
	if r.lastLoop[n] == 0 {
		r.frame += 32
	} else if i := slices.IndexFunc(r.wide, func(owner *node) bool { return r.lastLoop[owner] < r.loops[max(r.now-1, 0)] }); i >= 0 {
		slot, r.wide[i] = r.slots[r.wide[i]], n
	} else {
		slot.Index, slot.Scale = step, 8
		r.frame, r.wide = r.frame+32*stripBlocks, append(r.wide, n)
	}
	r.slots[n] = slot
	return slot
}

// save spills register i if its value is needed after the given position.
func (r *registers) save(i, after int) {
	n := r.holds[i]
	if _, saved := r.slots[n]; n != nil && !saved && !n.fetched() && r.nextUse(n, after) != math.MaxInt {
		asm.VMOVUPS(vectors[i], r.slot(n))
	}
}

// take finds a register for n. A result may reuse that of a spent operand.
func (r *registers) take(n *node, result bool) reg.VecPhysical {
	best, furthest := -1, -1
	for i, held := range r.holds {
		next := r.nextUse(held, r.now)
		if slices.Contains(r.busy, held) && (!result || next != math.MaxInt) {
			continue
		}
		if next > furthest {
			best, furthest = i, next
		}
	}
	r.save(best, r.now)
	r.holds[best] = n
	return vectors[best]
}

// in returns the register that holds n, loading it if need be.
func (r *registers) in(n *node) reg.VecPhysical {
	if i := slices.Index(r.holds[:], n); i >= 0 {
		return vectors[i]
	}
	to := r.take(n, false)
	switch n.op {
	case "uniform":
		asm.VBROADCASTSS(operand.Mem{Base: argsBase, Disp: n.place.offset}, to)
	case "const":
		asm.VMOVUPS(r.constants.splat(n.imm), to)
	default:
		asm.VMOVUPS(r.slot(n), to)
	}
	return to
}

// spent reports whether the present operation is the last to use n.
func (r *registers) spent(n *node) bool { return r.nextUse(n, r.now) == math.MaxInt }

// replace gives n the register of a spent operand.
func (r *registers) replace(spent, n *node) reg.VecPhysical {
	to := r.in(spent)
	r.holds[slices.Index(r.holds[:], spent)] = n
	return to
}

// anywhere returns n as a register or a memory operand.
func (r *registers) anywhere(n *node) operand.Op {
	switch {
	case n.op == "uniform" || slices.Contains(r.holds[:], n):
		return r.in(n)
	case n.op == "const":
		return r.constants.splat(n.imm)
	}
	return r.slot(n)
}

// pool is the table of constant vectors.
type pool struct{ vectors [][8]int32 }

func newPool() *pool { return &pool{} }

func (c *pool) splat(v int32) operand.Mem { return c.vector([8]int32{v, v, v, v, v, v, v, v}) }

func (c *pool) vector(v [8]int32) operand.Mem {
	i := slices.Index(c.vectors, v)
	if i < 0 {
		i, c.vectors = len(c.vectors), append(c.vectors, v)
	}
	return operand.NewDataAddr(operand.NewStaticSymbol("constants"), 32*i)
}
