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

// dropEmpty closes up the listed blocks that have no pixels, eight at a time.
// Skipping them as they are listed would make each store's address wait for a
// depth test, and the loads behind it with it.
func dropEmpty(tile, count reg.Register) reg.Register {
	from, kept := asm.GP64(), asm.GP64()
	zero, blocks, order := asm.YMM(), asm.YMM(), asm.YMM()
	asm.XORQ(from, from)
	asm.XORQ(kept, kept)
	asm.VPXOR(zero, zero, zero)
	asm.VMOVUPS(zero, tileField(tile, "Blocks", 0, count, 4))
	asm.Label("eight")
	asm.VMOVUPS(tileField(tile, "Blocks", 0, from, 4), blocks)
	asm.VPSRLD(operand.U8(24), blocks, order)
	asm.VPCMPGTD(zero, order, order)
	appendLanes(tile, blocks, order, kept)
	asm.ADDQ(operand.U8(8), from)
	asm.CMPQ(from, count)
	asm.JLT(operand.LabelRef("eight"))
	return kept
}

// emitCover works in two steps. The first has a block in each lane, and lists
// those that the triangle may touch and the horizon does not hide. The second
// finds the pixels of each.
func emitCover(constants *pool) {
	tile := begin("coverAVX2", "func(t *struct{}, triangles, lanes uint64) int")
	count := asm.GP64()
	listCandidates(tile, asm.Load(asm.Param("triangles"), asm.GP64()), count, constants)
	asm.TESTQ(count, count)
	asm.JEQ(operand.LabelRef("none"))
	findPixels(tile, asm.Load(asm.Param("lanes"), asm.GP64()), count)
	asm.Label("none")
	finish(dropEmpty(tile, count))
}

func broadcast(tile reg.Register, array string, field int, id reg.Register) reg.VecVirtual {
	v := asm.YMM()
	asm.VBROADCASTSS(tileField(tile, array, field*kernel.Batch, id, 4), v)
	return v
}

// outsideEdges has the sign bit set where a point is outside any of three edges.
func outsideEdges(xy reg.Register, edge func(e int) (slopes, constant reg.Register)) reg.Register {
	outside := asm.YMM()
	for e := range 3 {
		term := asm.YMM()
		if e == 0 {
			term = outside
		}
		slopes, constant := edge(e)
		asm.VPMADDWD(slopes, xy, term)
		if asm.VPADDD(constant, term, term); e > 0 {
			asm.VPOR(term, outside, outside)
		}
	}
	return outside
}

func listCandidates(tile, triangles reg.Register, count reg.GPVirtual, constants *pool) {
	id, box := asm.GP64(), asm.GP64()
	asm.XORQ(count, count)
	asm.Label("triangle")
	asm.BSFQ(triangles, id)
	asm.JEQ(operand.LabelRef("listed"))
	asm.BTRQ(id, triangles)

	// Each edge moves out to the block's corner that is furthest inside it.
	var slopes, consts [3]reg.VecVirtual
	for e := range 3 {
		slopes[e], consts[e] = broadcast(tile, "Ints", kernel.EdgeSlopes+e, id), broadcast(tile, "Ints", kernel.EdgeConsts+e, id)
		gain := asm.YMM()
		asm.VPMAXSW(constants.splat(0), slopes[e], gain)
		asm.VPMADDWD(constants.splat(kernel.Subpixel<<16|3*kernel.Subpixel), gain, gain)
		asm.VPADDD(gain, consts[e], consts[e])
	}
	nearest := broadcast(tile, "Planes", kernel.NearestDepth, id)

	// A position is column | row<<8 | triangle<<16, as in a Block. The lanes are two columns of four rows.
	asm.MOVL(tileField(tile, "Ints", kernel.Box*kernel.Batch, id, 4), box.As32())
	first, end, at, last := boxByte(box, 0), boxByte(box, 1), boxByte(box, 2), boxByte(box, 3)
	asm.SHLQ(operand.U8(16), id)
	for _, r := range [][2]reg.Register{{at, first}, {last, end}} {
		asm.SHLQ(operand.U8(8), r[0])
		asm.ORQ(r[1], r[0])
		asm.ORQ(id, r[0])
	}
	limit, wrap := asm.YMM(), asm.GP64()
	asm.VMOVD(last.As32(), limit.AsX())
	asm.VPBROADCASTD(limit.AsX(), limit)
	asm.SUBQ(first, end)
	asm.ANDQ(operand.I8(-2), end) // now the last pair of columns, from the first
	asm.MOVQ(operand.U32(4<<8), wrap)
	asm.SUBQ(end, wrap)
	asm.ADDQ(first, end)

	asm.Label("group")
	blocks, xy, kept, furthest := asm.YMM(), asm.YMM(), asm.YMM(), asm.YMM()
	x, y := asm.GP64(), asm.GP64()
	asm.VMOVD(at.As32(), blocks.AsX())
	asm.VPBROADCASTD(blocks.AsX(), blocks)
	asm.VPADDD(constants.vector([8]int32{0, 256, 512, 768, 1, 257, 513, 769}), blocks, blocks)
	var spread [8]int32 // takes bytes 0 and 1 of each word to its halves
	for i := range spread {
		spread[i] = int32(0x80018000 + 0x00040004*uint32(i%4))
	}
	asm.VPSHUFB(constants.vector(spread), blocks, xy)
	asm.VPMULLW(constants.splat(2*kernel.Subpixel<<16|4*kernel.Subpixel), xy, xy)
	asm.VPOR(constants.splat(kernel.Subpixel/2<<16|kernel.Subpixel/2), xy, xy)
	outside := outsideEdges(xy, func(e int) (reg.Register, reg.Register) { return slopes[e], consts[e] })
	asm.VPMAXUB(limit, blocks, kept)
	asm.VPCMPEQD(limit, kept, kept)
	asm.VPANDN(kept, outside, kept)
	asm.MOVBQZX(at.As8(), x)
	asm.MOVWQZX(at.As16(), y)
	asm.SHRQ(operand.U8(8), y)
	asm.IMUL3Q(operand.U32(kernel.FurthestStride), x, x)
	asm.ADDQ(y, x)
	asm.VMOVUPS(tileField(tile, "Furthest", 0, x, 4), furthest.AsX())
	asm.VINSERTF128(operand.U8(1), tileField(tile, "Furthest", kernel.FurthestStride, x, 4), furthest, furthest)
	asm.VCMPPS(greaterThan, furthest, nearest, furthest)
	asm.VPAND(furthest, kept, kept)
	appendLanes(tile, blocks, kept, count)
	asm.MOVL(operand.U32(2), x.As32())
	asm.CMPB(at.As8(), end.As8())
	asm.CMOVQEQ(wrap, x)
	asm.ADDQ(x, at)
	asm.CMPQ(at, last)
	asm.JLE(operand.LabelRef("group"))
	asm.JMP(operand.LabelRef("triangle"))
	asm.Label("listed")
}

// appendLanes adds to Blocks the lanes whose sign bit is set in kept.
func appendLanes(tile, blocks, kept, count reg.Register) {
	bits, order := asm.GP64(), asm.YMM()
	asm.VMOVMSKPS(kept, bits.As32())
	asm.VPMOVZXBD(tileField(tile, "setBits", 0, bits, 8), order)
	asm.VPERMD(blocks, order, order)
	asm.VMOVUPS(order, tileField(tile, "Blocks", 0, count, 4))
	asm.POPCNTQ(bits, bits)
	asm.ADDQ(bits, count)
}

func findPixels(tile, lanes, count reg.Register) {
	i, x, y, id, offset := asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64()
	asm.XORQ(i, i)
	asm.Label("block")
	for k, to := range []reg.Register{x, y, id} {
		asm.MOVBQZX(tileField(tile, "Blocks", 0, i, 4).Offset(k), to)
	}
	asm.SHLQ(operand.U8(2), x)
	asm.SHLQ(operand.U8(2), y)
	asm.IMUL3Q(operand.U32(kernel.Stride/kernel.Lanes), y, offset)
	asm.ADDQ(x, offset)
	xy := asm.YMM()
	asm.VMOVUPS(tileField(tile, "SubX", 0, x, 8), xy)
	asm.VPOR(tileField(tile, "SubY", 0, y, 8), xy, xy)
	outside := outsideEdges(xy, func(e int) (reg.Register, reg.Register) {
		return broadcast(tile, "Ints", kernel.EdgeSlopes+e, id), broadcast(tile, "Ints", kernel.EdgeConsts+e, id)
	})
	depth, rise := broadcast(tile, "Planes", kernel.DepthPlane, id), broadcast(tile, "Planes", kernel.DepthPlane+1, id)
	asm.VMULPS(tileField(tile, "X", 0, x, 8), depth, depth)
	asm.VMULPS(tileField(tile, "Y", 0, y, 8), rise, rise)
	asm.VADDPS(broadcast(tile, "Planes", kernel.DepthPlane+2, id), rise, rise)
	asm.VADDPS(rise, depth, depth)
	asm.VCMPPS(greaterThan, tileField(tile, "Depth", 0, offset, 8), depth, depth)
	asm.VPANDN(depth, outside, depth)
	asm.VMOVMSKPS(depth, offset.As32())
	asm.ANDQ(lanes, offset)
	asm.MOVB(offset.As8(), tileField(tile, "Blocks", 0, i, 4).Offset(3))
	asm.INCQ(i)
	asm.CMPQ(i, count)
	asm.JLT(operand.LabelRef("block"))
}

const greaterThan = operand.U8(0x1e)
