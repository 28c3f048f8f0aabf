package main

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"standwalk/engine/render/internal/kernel"
)

// stripBlocks is how many blocks pass through each of a kernel's loops in turn.
const stripBlocks = 16

func (a *assembler) strips() {
	size := operand.U32(4 * stripBlocks)
	if len(a.lastLoop) == 0 {
		size = 1 << 30 // nothing is kept between loops, so one strip takes all
	}
	asm.Label("strip")
	asm.MOVQ(size, stripEnd)
	asm.CMPQ(left, stripEnd)
	asm.CMOVQLT(left, stripEnd)
	a.openLoop()
	a.body()
	a.closeLoop()
	if asm.ADDQ(stripEnd, stripStart); !a.p.listed {
		asm.ADDQ(stripEnd, stripStart)
	}
	asm.SUBQ(stripEnd, left)
	asm.JGT(operand.LabelRef("strip"))
}

func listedBlock() operand.Mem { return operand.Mem{Base: stripStart, Index: step, Scale: 1} }

func (a *assembler) openLoop() {
	a.loop = fmt.Sprintf("loop%d", a.now)
	asm.XORQ(step, step)
	asm.Label(a.loop)
	if !a.p.listed {
		asm.LEAQ(operand.Mem{Base: stripStart, Index: step, Scale: 2}, column)
		asm.LEAQ(operand.Mem{Base: rowStart, Index: column, Scale: 1}, pixel)
		return
	}
	for i, to := range []reg.GPPhysical{column, rowLanes, triangle} {
		asm.MOVBQZX(listedBlock().Offset(i), to)
	}
	asm.IMUL3Q(operand.U32(kernel.Stride), rowLanes, pixel)
	asm.SHLQ(operand.U8(3), column)
	asm.SHLQ(operand.U8(3), rowLanes)
	asm.ADDQ(column, pixel)
}

func (a *assembler) closeLoop() {
	asm.ADDQ(operand.U8(4), step)
	asm.CMPQ(step, stripEnd)
	asm.JLT(operand.LabelRef(a.loop))
}

// branch is an open when: where it ends, and the registers as it began.
type branch struct {
	label string
	holds [len(vectors)]*node
}

// pause ends the loop and starts another, inside the same whens.
func (a *assembler) pause(n *node) {
	for i := range a.holds {
		a.save(i, a.now-1)
	}
	for _, open := range a.branches {
		asm.Label(open.label)
	}
	a.closeLoop()
	a.openLoop()
	clear(a.holds[:])
	for i, mask := range n.args {
		a.branches[i] = a.branch(mask, fmt.Sprintf("skip%d_%d", a.now, i))
	}
}

func (a *assembler) branch(mask *node, label string) branch {
	r := a.in(mask)
	asm.VTESTPS(r, r)
	asm.JEQ(operand.LabelRef(label))
	return branch{label, a.holds}
}

// scopeEnd is the last position that the present when can jump over in one loop.
func (a *assembler) scopeEnd() int {
	depth := 0
	return a.now - 1 + slices.IndexFunc(a.p.code[a.now:], func(n *node) bool {
		depth += map[string]int{"if": 1, "end": -1}[n.op]
		return depth == 0 || n.op == "pause"
	})
}
