package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"standwalk/engine/render/internal/kernel"
)

// The general registers of a kernel. Positions count elements, not bytes.
var (
	argsBase, spillBase, pointer, spare = reg.RDI, reg.RSI, reg.RAX, reg.R11
	pixel, column, rowLanes             = reg.RBX, reg.RCX, reg.RDX
	triangle, rowStart                  = reg.R8, reg.R8 // over listed blocks, and along a row

	// Blocks are worked in strips, and counted in fours.
	stripStart, left, step, stripEnd = reg.R9, reg.R10, reg.R12, reg.R13
)

type (
	op          = operand.Op
	instruction func(second, first, to op)
)

func variadic(f func(...op)) instruction { return func(b, a, to op) { f(b, a, to) } }

var binary = map[string]instruction{
	"fadd": variadic(asm.VADDPS), "fsub": variadic(asm.VSUBPS), "fmul": variadic(asm.VMULPS), "fdiv": variadic(asm.VDIVPS),
	"fmin": variadic(asm.VMINPS), "fmax": variadic(asm.VMAXPS),
	"add": variadic(asm.VPADDD), "sub": variadic(asm.VPSUBD), "mul": variadic(asm.VPMULLD), "mulh": variadic(asm.VPMULLW),
	"min": variadic(asm.VPMINSD), "max": variadic(asm.VPMAXSD), "minb": variadic(asm.VPMINUB), "maxb": variadic(asm.VPMAXUB),
	"shlv": variadic(asm.VPSLLVD), "shrv": variadic(asm.VPSRLVD), "more": variadic(asm.VPCMPGTD), "equal": variadic(asm.VPCMPEQD),
	"and": asm.VPAND, "or": asm.VPOR, "xor": asm.VPXOR, "both": asm.VPAND, "either": asm.VPOR, "unless": asm.VPANDN,
	"fless": func(b, a, to op) { asm.VCMPPS(operand.U8(0x11), b, a, to) },
}

var unary = map[string]func(n *node, from, to op){
	"sqrt":     func(_ *node, a, to op) { asm.VSQRTPS(a, to) },
	"floor":    func(_ *node, a, to op) { asm.VROUNDPS(operand.U8(9), a, to) },
	"trunc":    func(_ *node, a, to op) { asm.VCVTTPS2DQ(a, to) },
	"float":    func(_ *node, a, to op) { asm.VCVTDQ2PS(a, to) },
	"shl":      func(n *node, a, to op) { asm.VPSLLD(operand.U8(n.imm), a, to) },
	"shr":      func(n *node, a, to op) { asm.VPSRLD(operand.U8(n.imm), a, to) },
	"sar":      func(n *node, a, to op) { asm.VPSRAD(operand.U8(n.imm), a, to) },
	"tobits":   move,
	"frombits": move,
}

func move(_ *node, from, to op) {
	if from != to {
		asm.VMOVUPS(from, to)
	}
}

// assembler emits one program.
type assembler struct {
	*registers
	p        *program
	branches []branch
	loop     string
}

func emitAVX2(p *program, constants *pool) {
	a := assembler{registers: newRegisters(p, constants), p: p}
	asm.Function(p.private() + "AVX2")
	asm.SignatureExpr("func(a *struct{}, row, n int)")
	asm.Load(asm.Param("a"), argsBase)
	asm.Load(asm.Param("n"), left)
	asm.LEAQ(operand.NewStackAddr(31), spillBase)
	asm.ANDQ(operand.I8(-32), spillBase)
	if p.listed {
		asm.LEAQ(operand.Mem{Base: argsBase, Disp: p.find("Blocks").offset}, stripStart)
	} else {
		asm.Load(asm.Param("row"), rowLanes)
		asm.IMUL3Q(operand.U32(kernel.Stride), rowLanes, rowStart)
		asm.SHLQ(operand.U8(3), rowLanes)
		asm.XORQ(stripStart, stripStart)
		asm.ADDQ(operand.U8(kernel.Lanes-1), left)
		asm.SHRQ(operand.U8(3), left)
	}
	asm.SHLQ(operand.U8(2), left)
	a.strips()
	asm.AllocLocal(a.frame + 32)
	asm.VZEROUPPER()
	asm.RET()
}

func (a *assembler) body() {
	for i, n := range a.p.code {
		a.now, a.busy = i, n.args
		if f, ok := binary[n.op]; ok {
			first, second := a.in(n.args[0]), a.anywhere(n.args[1])
			f(second, first, a.take(n, true))
		} else if f, ok := unary[n.op]; ok {
			from := a.in(n.args[0])
			f(n, from, a.take(n, true))
		} else if n.kind == effect {
			a.effect(n)
		} else {
			a.value(n)
		}
	}
}

func (a *assembler) value(n *node) {
	switch n.op {
	case "load":
		if to := a.take(n, true); n.index == byTriangle {
			asm.VBROADCASTSS(element32(n), to)
		} else {
			asm.VMOVUPS(element32(n), to)
		}
	case "fma", "fms", "fnma":
		a.fused(n)
	case "get":
		asm.VMOVUPS(a.slot(n.cell), a.take(n, true))
	case "listed":
		to := a.take(n, true)
		asm.VPBROADCASTD(listedBlock(), to)
		asm.VPSLLVD(a.constants.vector([8]int32{7, 6, 5, 4, 3, 2, 1, 0}), to, to)
		asm.VPSRAD(operand.U8(31), to, to)
	case "pick":
		mask, yes, no := a.in(n.args[0]), a.anywhere(n.args[1]), a.in(n.args[2])
		asm.VBLENDVPS(mask, yes, no, a.take(n, true))
	case "pack":
		asm.VPACKSSDW(a.in(n.args[1]), a.in(n.args[0]), reg.Y14)
		asm.VPACKSSDW(a.in(n.args[3]), a.in(n.args[2]), reg.Y15)
		asm.VPACKUSWB(reg.Y15, reg.Y14, reg.Y14)
		const b0, b1, b2, b3 = 0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703
		asm.VPSHUFB(a.constants.vector([8]int32{b0, b1, b2, b3, b0, b1, b2, b3}), reg.Y14, a.take(n, true))
	case "gather":
		a.gather(n)
	case "pairs":
		a.gatherPairs(n)
	case "ofPair":
		low, high := a.in(n.args[0]), a.anywhere(n.args[1])
		asm.VSHUFPS(operand.U8(0x88+0x55*n.imm), high, low, a.take(n, true))
	}
}

// fused overwrites whichever operand is spent, and copies one only if none is.
func (a *assembler) fused(n *node) {
	forms := map[string][3]func(...op){
		"fma":  {asm.VFMADD231PS, asm.VFMADD213PS, asm.VFMADD132PS},
		"fms":  {asm.VFMSUB231PS, asm.VFMSUB213PS, asm.VFMSUB132PS},
		"fnma": {asm.VFNMADD231PS, asm.VFNMADD213PS, asm.VFNMADD132PS},
	}[n.op]
	x, y, addend := n.args[0], n.args[1], n.args[2]
	if a.spent(y) && (!a.spent(x) || x.op == "const") {
		x, y = y, x
	}
	switch {
	case a.spent(x) && x.op != "const" && y.op == "const":
		factor, other := a.anywhere(y), a.in(addend)
		forms[2](factor, other, a.replace(x, n))
	case a.spent(x) && x.op != "const":
		other, factor := a.anywhere(addend), a.in(y)
		forms[1](other, factor, a.replace(x, n))
	default:
		second, first := a.anywhere(y), a.in(x)
		if a.spent(addend) {
			forms[0](second, first, a.replace(addend, n))
			return
		}
		from, to := a.anywhere(addend), a.take(n, false)
		asm.VMOVUPS(from, to)
		forms[0](second, first, to)
	}
}

func (a *assembler) effect(n *node) {
	switch n.op {
	case "store":
		a.write(n, element32(n))
	case "var":
		a.write(n, a.slot(n))
	case "set":
		a.write(n, a.slot(n.cell))
	case "upper", "lower":
		to := array(n.place)
		to.Index, to.Scale = column, 2
		if v := a.in(n.args[0]); n.op == "upper" {
			asm.VMOVUPS(v.AsX(), to)
		} else {
			asm.VEXTRACTF128(operand.U8(1), v, to)
		}
	case "bits":
		asm.VMOVMSKPS(a.in(n.args[0]), pointer.As32())
		asm.MOVQ(column, spare)
		asm.SHRQ(operand.U8(3), spare)
		asm.MOVB(pointer.As8L(), operand.Mem{Base: argsBase, Disp: n.place.offset, Index: spare, Scale: 1})
	case "pause":
		a.pause(n)
	case "if":
		for i, end := 0, a.scopeEnd(); i < len(a.holds); i++ {
			a.save(i, end)
		}
		a.branches = append(a.branches, a.branch(n.args[0], fmt.Sprintf("skip%d", a.now)))
	case "end":
		open := a.branches[len(a.branches)-1]
		a.branches = a.branches[:len(a.branches)-1]
		asm.Label(open.label)
		for i, held := range open.holds {
			if a.holds[i] != held {
				a.holds[i] = nil
			}
		}
	}
}

// write stores a value, blending it with what is there if it has a mask.
func (a *assembler) write(n *node, to operand.Mem) {
	v := a.in(n.args[0])
	if len(n.args) == 2 {
		asm.VMOVUPS(to, reg.Y15)
		asm.VBLENDVPS(a.in(n.args[1]), v, reg.Y15, reg.Y15)
		v = reg.Y15
	}
	asm.VMOVUPS(v, to)
}

// array addresses the first element of an array or a slice.
func array(at place) operand.Mem {
	field := operand.Mem{Base: argsBase, Disp: at.offset}
	if !at.slice {
		return field
	}
	asm.MOVQ(field, pointer)
	return operand.Mem{Base: pointer}
}

func element32(n *node) operand.Mem {
	m := array(n.place).Offset(4 * int(n.imm))
	if n.index != byLane {
		m.Index = [...]reg.Register{byPixel: pixel, byColumn: column, byRow: rowLanes, byTriangle: triangle}[n.index]
		m.Scale = 4
	}
	return m
}

func (c *pool) emit() {
	asm.StaticGlobal("constants")
	asm.DataAttributes(attr.RODATA | attr.NOPTR)
	for _, v := range c.vectors {
		for i := 0; i < len(v); i += 2 {
			asm.AppendDatum(operand.U64(uint64(uint32(v[i])) | uint64(uint32(v[i+1]))<<32))
		}
	}
}
