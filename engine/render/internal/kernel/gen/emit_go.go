package main

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The explicit float32 around a product forbids fusing it into an addition.
// Minimum and maximum follow x86 in giving the second operand when unordered.
var goForms = map[string]string{
	"fadd": "$0 + $1", "fsub": "$0 - $1", "fmul": "float32($0 * $1)", "fdiv": "float32($0 / $1)",
	"fma": "fused($0, $1, $2)", "fms": "fused($0, $1, -$2)", "fnma": "fused(-$0, $1, $2)",
	"fmin": "lesser($0, $1)", "fmax": "greater($0, $1)", "fless": "$0 < $1",
	"sqrt": "float32(math.Sqrt(float64($0)))", "floor": "float32(math.Floor(float64($0)))",
	"trunc": "int32($0)", "float": "float32($0)",
	"tobits": "int32(math.Float32bits($0))", "frombits": "math.Float32frombits(uint32($0))",
	"add": "$0 + $1", "sub": "$0 - $1", "mul": "$0 * $1", "and": "$0 & $1", "or": "$0 | $1", "xor": "$0 ^ $1",
	"min": "min($0, $1)", "max": "max($0, $1)", "more": "$0 > $1", "equal": "$0 == $1",
	"shlv": "$0 << uint32($1)", "shrv": "int32(uint32($0) >> uint32($1))",
	"shl": "$0 << #", "shr": "int32(uint32($0) >> #)", "sar": "$0 >> #",
	"minb": "minBytes($0, $1)", "maxb": "maxBytes($0, $1)", "mulh": "$0 * ($1 & 0xffff)",
	"pack": "toByte($0) | toByte($1)<<8 | toByte($2)<<16 | toByte($3)<<24",
	"both": "$0 && $1", "either": "$0 || $1", "unless": "!$0 && $1", "pick": "pick($0, $1, $2)",
	"listed": "true",
}

const laneLoop = "for x := range (n + Lanes - 1) &^ (Lanes - 1) {\n"

// twin writes a program as a Go loop over single lanes.
type twin struct {
	*bytes.Buffer
	names map[*node]string
	masks map[*node]bool // values that only the assembly's masked operations may use
}

func emitGo(out *bytes.Buffer, p *program) {
	t := twin{Buffer: out, names: map[*node]string{}, masks: map[*node]bool{}}
	for _, n := range p.code {
		if len(n.args) == 2 && (n.op == "store" || n.op == "set" || n.op == "gather" || n.op == "pairs") {
			t.masks[n.args[1]] = true
		}
	}
	parameters, row := "n int", "0"
	if p.usesRow() {
		parameters, row = "row, n int", "row"
	}
	fmt.Fprintf(t, "\n// %s %s\nfunc (a *%s) %[1]s(%[4]s) {\n", p.name, p.doc, p.args.Name(), parameters)
	fmt.Fprintf(t, "if n == 0 {\nreturn\n}\nif a.SIMD {\n%[1]sAVX2(a, %[2]s, n)\n} else {\n%[1]sGo(a, %[2]s, n)\n}\n}\n\n", p.private(), row)
	fmt.Fprintf(t, "func %sGo(a *%s, row, n int) {\n", p.private(), p.args.Name())
	if p.listed {
		t.WriteString("for _, b := range a.Blocks[:n] {\nrow = int(b.Row)\nfor m := b.Mask; m != 0; m &= m - 1 {\n" +
			"x := int(b.Column)*Lanes + bits.TrailingZeros8(m)\n")
	} else {
		t.WriteString(laneLoop)
	}
	for i, n := range p.code {
		t.names[n] = "v" + strconv.Itoa(i)
		t.statement(n)
	}
	if p.listed {
		t.WriteString("}\n")
	}
	t.WriteString("}\n}\n")
}

// usesRow reports whether the caller must say which row of a tile to run along.
func (p *program) usesRow() bool {
	for _, n := range p.code {
		if n.op == "load" && n.index == byRow {
			return !p.listed
		}
	}
	return false
}

func (t twin) statement(n *node) {
	name, field := t.names[n], "a."+n.place.path
	switch n.op {
	case "load":
		fmt.Fprintf(t, "%s := %s(%s[%s])\n", name, goType(n.kind), field, element(n))
	case "gather":
		fmt.Fprintf(t, "%s := %s(%s[%s])\n", name, goType(n.kind), field, t.value(n.args[0]))
	case "pairs":
		t.names[n] = t.value(n.args[0])
	case "ofPair":
		fmt.Fprintf(t, "%s := int32(%s[%s+%d])\n", name, field, t.value(n.args[0]), n.imm)
	case "store":
		fmt.Fprintf(t, "%s[%s] = %s(%s)\n", field, element(n), n.place.elem, t.value(n.args[0]))
	case "upper", "lower":
		half := map[string]int{"upper": 0, "lower": 4}[n.op]
		fmt.Fprintf(t, "if x&4 == %d {\n%s[x>>3<<2|x&3] = %s(%s)\n}\n", half, field, n.place.elem, t.value(n.args[0]))
	case "bits":
		fmt.Fprintf(t, "%[1]s[x>>3] &^= 1 << (x & 7)\nif %s {\n%[1]s[x>>3] |= 1 << (x & 7)\n}\n", field, t.value(n.args[0]))
	case "only":
		fmt.Fprintf(t, "if !%s {\ncontinue\n}\n", t.value(n.args[0]))
	case "if":
		fmt.Fprintf(t, "if %s {\n", t.value(n.args[0]))
	case "pause":
		if n.imm != 0 {
			t.WriteString("}\n" + laneLoop)
		}
	case "end":
		t.WriteString("}\n")
	case "var":
		fmt.Fprintf(t, "%s := %s\n", name, t.value(n.args[0]))
	case "set":
		fmt.Fprintf(t, "%s = %s\n", t.names[n.cell], t.value(n.args[0]))
	case "get":
		fmt.Fprintf(t, "%s := %s\n", name, t.names[n.cell])
	default:
		form := strings.ReplaceAll(goForms[n.op], "#", strconv.Itoa(int(n.imm)))
		for i, a := range n.args {
			form = strings.ReplaceAll(form, "$"+strconv.Itoa(i), t.value(a))
		}
		fmt.Fprintf(t, "%s := %s\n", name, form)
		if t.masks[n] {
			fmt.Fprintf(t, "_ = %s\n", name)
		}
	}
}

func (t twin) value(n *node) string {
	switch {
	case n.op == "uniform":
		return "a." + n.place.path
	case n.op == "const" && n.kind == float:
		return "float32(" + strconv.FormatFloat(float64(math.Float32frombits(uint32(n.imm))), 'g', -1, 32) + ")"
	case n.op == "const":
		return fmt.Sprintf("int32(%d)", n.imm)
	}
	return t.names[n]
}

func element(n *node) string {
	index := [...]string{
		byPixel: "row*Stride+x", byColumn: "x", byRow: "row*Lanes+x&7", byLane: "x&7", byTriangle: "int(b.Triangle%Batch)",
	}[n.index]
	if n.imm != 0 {
		index += "+" + strconv.Itoa(int(n.imm))
	}
	return index
}

func goType(k kind) string {
	if k == float {
		return "float32"
	}
	return "int32"
}
