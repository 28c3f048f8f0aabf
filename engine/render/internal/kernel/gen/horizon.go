package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"standwalk/engine/render/internal/kernel"
)

func widen() *program {
	p := newProgram[kernel.Tile]("Widen", "makes the first n entries of each of the horizon's maps from the map before.")
	for k := 2; k < kernel.HorizonMaps; k++ {
		from := func(offset int) I { return F{p.load("Horizon", byColumn, (k-1)*kernel.HorizonSize+offset)}.bits() }
		furthest := from(0).min(from(1)).min(from(kernel.HorizonStride).min(from(kernel.HorizonStride + 1)))
		if p.store("Horizon", k*kernel.HorizonSize, furthest.asFloat().node); k+1 < kernel.HorizonMaps {
			p.barrier()
		}
	}
	return p
}

// beyondHorizon tests a range of pixels as Tile.Hidden does.
func beyondHorizon(p *program, x0, x1, y0, y1 I, depth F) M {
	x0, y0 = x0.shr(3), y0.shr(3)
	k := x1.shr(3).sub(x0).max(y1.shr(3).sub(y0)).plus(1)
	index := k.shl(9).add(y0.shl(4)).add(y0.shl(3)).add(x0)
	// An empty range gives any index, and a large one has no map.
	index = index.mask(kernel.HorizonMaps*kernel.HorizonSize - 1)
	return depth.less(F{p.gather("Horizon", p.whole(kernel.HorizonMaps).more(k).choose(index, p.whole(0)))})
}

func emitFindFurthest() {
	asm.Function("findFurthestAVX2")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(t *struct{})")
	from := asm.Load(asm.Param("t"), asm.GP64())
	to, top, x, rows := asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64()
	asm.MOVQ(from, top)
	asm.MOVQ(from, to)
	asm.MOVQ(operand.U32(kernel.Size/kernel.HorizonCell), rows)
	asm.Label("row")
	asm.XORQ(x, x)
	asm.Label("cell")
	// Interleaving and comparing, three times over, leaves one block's least in each lane.
	fold := func(a, b op, low, high instruction) reg.VecVirtual {
		lo, hi := asm.YMM(), asm.YMM()
		low(b, a, lo)
		high(b, a, hi)
		asm.VPMINSD(hi, lo, lo)
		return lo
	}
	two := func(column, row int) reg.VecVirtual {
		upper := asm.YMM()
		asm.VMOVUPS(tileField(from, "Depth", row*kernel.Stride+column*kernel.Lanes, x, 8), upper)
		return fold(upper, tileField(from, "Depth", (row+1)*kernel.Stride+column*kernel.Lanes, x, 8), variadic(asm.VPUNPCKLDQ), variadic(asm.VPUNPCKHDQ))
	}
	four := func(column int) reg.VecVirtual {
		return fold(two(column, 0), two(column, 2), variadic(asm.VPUNPCKLQDQ), variadic(asm.VPUNPCKHQDQ))
	}
	halves := func(which operand.U8) instruction { return func(b, a, to op) { asm.VPERM2I128(which, b, a, to) } }
	sum, other, blocks := fold(four(0), four(1), halves(0x20), halves(0x31)), asm.YMM(), asm.GP64()
	asm.IMUL3Q(operand.U32(kernel.FurthestStride), x, blocks)
	asm.VMOVUPS(sum.AsX(), tileField(top, "Furthest", 0, blocks, 1))
	asm.VEXTRACTI128(operand.U8(1), sum, tileField(top, "Furthest", kernel.FurthestStride, blocks, 1))
	asm.VEXTRACTI128(operand.U8(1), sum, other.AsX())
	asm.VPMINSD(other.AsX(), sum.AsX(), sum.AsX())
	for _, order := range []operand.U8{0x4e, 0xb1} {
		asm.VPSHUFD(order, sum.AsX(), other.AsX())
		asm.VPMINSD(other.AsX(), sum.AsX(), sum.AsX())
	}
	asm.VMOVD(sum.AsX(), tileField(to, "Horizon", kernel.HorizonSize, nil, 0))
	asm.ADDQ(operand.U8(4), to)
	asm.ADDQ(operand.U8(8), x)
	asm.CMPQ(x, operand.U32(kernel.Size))
	asm.JLT(operand.LabelRef("cell"))
	asm.ADDQ(operand.U8(4*(kernel.HorizonStride-kernel.Size/kernel.HorizonCell)), to)
	asm.ADDQ(operand.U32(4*kernel.HorizonCell/2*kernel.Stride), from)
	asm.ADDQ(operand.U8(4*kernel.HorizonCell/2), top)
	asm.DECQ(rows)
	asm.JNE(operand.LabelRef("row"))
	asm.VZEROUPPER()
	asm.RET()
}

func emitPrefetch() {
	asm.Function("prefetch")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(first *float32, n int)")
	at, n := asm.Load(asm.Param("first"), asm.GP64()), asm.Load(asm.Param("n"), asm.GP64())
	asm.Label("line")
	asm.PREFETCHT1(operand.Mem{Base: at})
	asm.PREFETCHT1(operand.Mem{Base: at, Disp: 64})
	asm.ADDQ(operand.U32(128), at)
	asm.SUBQ(operand.U8(32), n)
	asm.JGT(operand.LabelRef("line"))
	asm.RET()
}
