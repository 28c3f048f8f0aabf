package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"standwalk/engine/render/internal/kernel"
)

func depthArgument() reg.Register {
	depth := asm.YMM()
	argument, err := asm.Param("depth").Resolve()
	check(err)
	asm.VBROADCASTSS(argument.Addr, depth)
	return depth
}

func emitCoverBox() {
	tile := begin("coverBoxAVX2", "func(t *struct{}, box uint64, depth float32, lanes uint64) int")
	box, lanes := asm.Load(asm.Param("box"), asm.GP64()), asm.Load(asm.Param("lanes"), asm.GP64())
	depth, count := depthArgument(), asm.GP64()
	asm.XORQ(count, count)
	first, last, row, lastRow := boxByte(box, 0), boxByte(box, 1), boxByte(box, 2), boxByte(box, 3)
	asm.SHLQ(operand.U8(24), lanes)
	block, depths, bits, nearer := asm.GP64(), asm.GP64(), asm.GP64(), asm.YMM()
	asm.SUBQ(first, last)
	asm.Label("row")
	asm.IMUL3Q(operand.U32(kernel.Stride/kernel.Lanes), row, depths)
	asm.ADDQ(first, depths)
	asm.SHLQ(operand.U8(5), depths)
	asm.ADDQ(tile, depths)
	asm.MOVQ(row, block)
	asm.SHLQ(operand.U8(8), block)
	asm.ORQ(first, block)
	end := asm.GP64()
	asm.LEAQ(operand.Mem{Base: count, Index: last, Scale: 1}, end)
	asm.Label("block")
	asm.VCMPPS(greaterThan, tileField(depths, "Depth", 0, nil, 0), depth, nearer)
	asm.VMOVMSKPS(nearer, bits.As32())
	asm.SHLL(operand.U8(24), bits.As32())
	asm.ANDQ(lanes, bits)
	asm.ORQ(block, bits)
	asm.MOVL(bits.As32(), tileField(tile, "Blocks", 0, count, 4))
	asm.INCQ(block)
	asm.ADDQ(operand.U8(32), depths)
	asm.INCQ(count)
	asm.CMPQ(count, end)
	asm.JLE(operand.LabelRef("block"))
	asm.INCQ(row)
	asm.CMPQ(row, lastRow)
	asm.JLE(operand.LabelRef("row"))
	finish(dropEmpty(tile, count))
}

func emitShows() {
	tile := begin("showsAVX2", "func(t *struct{}, box uint64, depth float32) int")
	box, depth := asm.Load(asm.Param("box"), asm.GP64()), depthArgument()
	first, last, row, lastRow := boxByte(box, 0), boxByte(box, 1), boxByte(box, 2), boxByte(box, 3)
	const rowBytes = operand.U32(4 * kernel.Stride)
	asm.SHLQ(operand.U8(5), first)
	asm.SHLQ(operand.U8(5), last)
	asm.IMUL3Q(rowBytes, row, row)
	asm.IMUL3Q(rowBytes, lastRow, lastRow)
	asm.ADDQ(tile, row)
	asm.ADDQ(tile, lastRow)
	x, result, furthest := asm.GP64(), asm.GP64(), asm.YMM()
	asm.Label("row")
	asm.MOVQ(first, x)
	asm.VMOVUPS(depth, furthest)
	asm.Label("block")
	// Depths are never negative, so they order as integers, which is quicker.
	asm.VPMINSD(tileField(row, "Depth", 0, x, 1), furthest, furthest)
	asm.ADDQ(operand.U8(32), x)
	asm.CMPQ(x, last)
	asm.JLE(operand.LabelRef("block"))
	asm.VCMPPS(greaterThan, furthest, depth, furthest)
	asm.VMOVMSKPS(furthest, result.As32())
	asm.TESTQ(result, result)
	asm.JNE(operand.LabelRef("done"))
	asm.ADDQ(rowBytes, row)
	asm.CMPQ(row, lastRow)
	asm.JLS(operand.LabelRef("row"))
	asm.Label("done")
	finish(result)
}
