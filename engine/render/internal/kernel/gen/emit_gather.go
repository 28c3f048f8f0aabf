package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// gather loads each lane by itself. VPGATHERDD takes three times as long on
// processors patched against Downfall, and is no quicker on AMD's.
func (a *assembler) gather(n *node) {
	a.storeIndices(n)
	from, to := array(n.place), a.take(n, true)
	from.Index, from.Scale = spare, 4
	fetch := func(lane int, into reg.VecPhysical) {
		asm.MOVL(laneIndex(lane), spare.As32())
		asm.VPBROADCASTD(from, into)
	}
	for half, sum := range [2]reg.VecPhysical{to, reg.Y14} {
		fetch(4*half, sum)
		for lane := 4*half + 1; lane < 4*half+4; lane++ {
			fetch(lane, reg.Y15)
			asm.VPBLENDD(operand.U8(1<<lane), reg.Y15, sum, sum)
		}
	}
	asm.VPBLENDD(operand.U8(0xf0), reg.Y14, to, to)
}

// gatherPairs loads the pairs of four of the lanes. The first of its two calls stores the indices.
func (a *assembler) gatherPairs(n *node) {
	if n.imm == 0 {
		a.storeIndices(n)
	}
	from, to := array(n.place), a.take(n, true)
	from.Index, from.Scale = spare, 4
	for i, lane := range [4]int{0, 1, 4, 5} {
		asm.MOVL(laneIndex(lane+2*int(n.imm)), spare.As32())
		if i == 0 {
			asm.VPBROADCASTQ(from, to)
			continue
		}
		asm.VPBROADCASTQ(from, reg.Y15)
		asm.VPBLENDD(operand.U8(3<<(2*i)), reg.Y15, to, to)
	}
}

func (a *assembler) storeIndices(n *node) {
	index := a.in(n.args[0])
	if len(n.args) == 2 {
		asm.VPAND(a.anywhere(n.args[1]), index, reg.Y15) // idle lanes read element 0
		index = reg.Y15
	}
	asm.VMOVUPS(index, laneIndex(0))
}

func laneIndex(lane int) operand.Mem { return operand.Mem{Base: spillBase, Disp: 4 * lane} }
