package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"standwalk/engine/render/internal/kernel"
)

// The kernels here decide how many blocks there are to work on, so they do not
// fit the loop of a program. Their twins are in ../cover.go.

// tileField addresses an element of one of the tile's arrays.
func tileField(tile reg.Register, name string, element int, index reg.Register, scale uint8) operand.Mem {
	offset := newProgram[kernel.Tile]("", "").find(name).offset
	return operand.Mem{Base: tile, Disp: offset + 4*element, Index: index, Scale: scale}
}

func begin(name, signature string) (tile reg.Register) {
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr(signature)
	return asm.Load(asm.Param("t"), asm.GP64())
}

func finish(result reg.Register) {
	asm.Store(result, asm.ReturnIndex(0))
	asm.VZEROUPPER()
	asm.RET()
}

// boxByte extracts one byte of a packed box.
func boxByte(box reg.Register, i int) reg.GPVirtual {
	r := asm.GP64()
	asm.MOVQ(box, r)
	asm.SHRQ(operand.U8(8*i), r)
	asm.MOVBQZX(r.As8(), r)
	return r
}

// listBlocks walks a box in one flat loop, which has one exit to mispredict
// and not one a row. test gives the lanes to keep, from the block's column and
// row times four, and the depths there.
func listBlocks(tile, box, id, lanes, count reg.Register, test func(x, y reg.Register, depth operand.Mem) reg.Register) {
	// A position is column | row<<8 | triangle<<16, as in a Block.
	at, last, wrap := boxByte(box, 2), boxByte(box, 3), boxByte(box, 1)
	end := asm.GP64()
	first := boxByte(box, 0)
	asm.MOVQ(wrap, end)
	asm.SHLQ(operand.U8(8), at)
	asm.SHLQ(operand.U8(8), last)
	asm.ORQ(first, at)
	asm.ORQ(end, last)
	if id != nil {
		asm.SHLQ(operand.U8(16), id)
		asm.ORQ(id, at)
		asm.ORQ(id, last)
	}
	asm.NEGQ(wrap)
	asm.LEAQ(operand.Mem{Base: wrap, Index: first, Scale: 1, Disp: 256}, wrap)

	asm.Label("block")
	x, y, offset := asm.GP64(), asm.GP64(), asm.GP64()
	asm.MOVBQZX(at.As8(), x)
	asm.MOVWQZX(at.As16(), y)
	asm.SHRQ(operand.U8(8), y)
	asm.SHLQ(operand.U8(2), x)
	asm.SHLQ(operand.U8(2), y)
	asm.IMUL3Q(operand.U32(kernel.Stride/kernel.Lanes), y, offset)
	asm.ADDQ(x, offset)
	kept := test(x, y, tileField(tile, "Depth", 0, offset, 8))
	asm.VMOVMSKPS(kept, offset.As32())
	asm.ANDQ(lanes, offset)
	asm.SHLL(operand.U8(24), offset.As32())
	asm.ORL(at.As32(), offset.As32())
	asm.MOVL(offset.As32(), tileField(tile, "Blocks", 0, count, 4))
	asm.INCQ(count)
	asm.MOVL(operand.U32(1), x.As32())
	asm.CMPB(at.As8(), end.As8())
	asm.CMOVQEQ(wrap, x)
	asm.ADDQ(x, at)
	asm.CMPQ(at, last)
	asm.JLE(operand.LabelRef("block"))
}

// dropEmpty closes up the listed blocks that have no pixels, eight at a time.
// Skipping them as they are listed would make each store's address wait for a
// depth test, and the loads behind it with it.
func dropEmpty(tile, count reg.Register) reg.Register {
	from, kept, bits := asm.GP64(), asm.GP64(), asm.GP64()
	zero, blocks, order := asm.YMM(), asm.YMM(), asm.YMM()
	asm.XORQ(from, from)
	asm.XORQ(kept, kept)
	asm.VPXOR(zero, zero, zero)
	asm.VMOVUPS(zero, tileField(tile, "Blocks", 0, count, 4))
	asm.Label("eight")
	asm.VMOVUPS(tileField(tile, "Blocks", 0, from, 4), blocks)
	asm.VPSRLD(operand.U8(24), blocks, order)
	asm.VPCMPGTD(zero, order, order)
	asm.VMOVMSKPS(order, bits.As32())
	asm.VPMOVZXBD(tileField(tile, "setBits", 0, bits, 8), order)
	asm.VPERMD(blocks, order, blocks)
	asm.VMOVUPS(blocks, tileField(tile, "Blocks", 0, kept, 4))
	asm.POPCNTQ(bits, bits)
	asm.ADDQ(bits, kept)
	asm.ADDQ(operand.U8(8), from)
	asm.CMPQ(from, count)
	asm.JLT(operand.LabelRef("eight"))
	return kept
}

func emitCover() {
	tile := begin("coverAVX2", "func(t *struct{}, triangles, lanes uint64) int")
	triangles, lanes := asm.Load(asm.Param("triangles"), asm.GP64()), asm.Load(asm.Param("lanes"), asm.GP64())
	count, id, box := asm.GP64(), asm.GP64(), asm.GP64()
	asm.XORQ(count, count)
	asm.Label("triangle")
	asm.BSFQ(triangles, id)
	asm.JEQ(operand.LabelRef("done"))
	asm.BTRQ(id, triangles)
	broadcast := func(array string, field int) (v [3]reg.Register) {
		for i := range v {
			v[i] = asm.YMM()
			asm.VBROADCASTSS(tileField(tile, array, (field+i)*kernel.Batch, id, 4), v[i])
		}
		return v
	}
	slopes, consts, plane := broadcast("Ints", kernel.EdgeSlopes), broadcast("Ints", kernel.EdgeConsts), broadcast("Planes", kernel.DepthPlane)
	asm.MOVL(tileField(tile, "Ints", kernel.Box*kernel.Batch, id, 4), box.As32())
	listBlocks(tile, box, id, lanes, count, func(x, y reg.Register, old operand.Mem) reg.Register {
		xy, outside, depth, term := asm.YMM(), asm.YMM(), asm.YMM(), asm.YMM()
		asm.VMOVUPS(tileField(tile, "SubX", 0, x, 8), xy)
		asm.VPOR(tileField(tile, "SubY", 0, y, 8), xy, xy)
		asm.VPMADDWD(slopes[0], xy, outside)
		asm.VPADDD(consts[0], outside, outside)
		for e := 1; e < 3; e++ {
			asm.VPMADDWD(slopes[e], xy, term)
			asm.VPADDD(consts[e], term, term)
			asm.VPOR(term, outside, outside)
		}
		asm.VMULPS(tileField(tile, "Y", 0, y, 8), plane[1], term)
		asm.VMULPS(tileField(tile, "X", 0, x, 8), plane[0], depth)
		asm.VADDPS(plane[2], term, term)
		asm.VADDPS(term, depth, depth)
		asm.VCMPPS(greaterThan, old, depth, depth)
		asm.VPANDN(depth, outside, depth)
		return depth
	})
	asm.JMP(operand.LabelRef("triangle"))
	asm.Label("done")
	finish(dropEmpty(tile, count))
}

const greaterThan = operand.U8(0x1e)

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
	listBlocks(tile, box, nil, lanes, count, func(_, _ reg.Register, old operand.Mem) reg.Register {
		nearer := asm.YMM()
		asm.VCMPPS(greaterThan, old, depth, nearer)
		return nearer
	})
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
