package main

import (
	"log"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

type kind int

const (
	effect kind = iota // no value
	float
	integer
	boolean
)

// node is one operation on all lanes.
type node struct {
	p     *program
	op    string
	kind  kind
	args  []*node
	imm   int32 // a constant's bits, a shift, or an offset in elements
	place place
	index indexing
	cell  *node // the variable that a get or set refers to
}

// indexing says which element of an array a lane reads or writes.
type indexing int

const (
	byPixel    indexing = iota // row·Stride + x + lane
	byColumn                   // x + lane
	byRow                      // row·Lanes + lane
	byLane                     // lane
	byTriangle                 // the block's triangle, the same in all lanes
)

// place is a field of a kernel's arguments.
type place struct {
	path   string
	offset int
	slice  bool
	elem   reflect.Kind
}

// program is a kernel: the body of a loop over blocks of eight lanes.
type program struct {
	name, doc string
	args      reflect.Type
	listed    bool // the loop runs over Tile.Blocks, and not along a row
	code      []*node
	active    *node   // the lanes that count; nil for all
	whens     []*node // the masks of the open whens
}

func newProgram[Args any](name, doc string) *program {
	return &program{name: name, doc: doc, args: reflect.TypeFor[Args]()}
}

// overBlocks makes the kernel run over the listed pixels of Tile.Blocks.
func (p *program) overBlocks() {
	p.listed = true
	p.active = p.add("listed", boolean)
}

func (p *program) private() string { return strings.ToLower(p.name[:1]) + p.name[1:] }

func (p *program) add(op string, k kind, args ...*node) *node {
	n := &node{p: p, op: op, kind: k, args: args}
	p.code = append(p.code, n)
	return n
}

// find resolves a path such as "Lens.Centre[0]".
func (p *program) find(path string) place {
	at, t := place{path: path}, p.args
	for part := range strings.SplitSeq(path, ".") {
		name, index, indexed := strings.Cut(strings.TrimSuffix(part, "]"), "[")
		field, ok := t.FieldByName(name)
		if !ok {
			log.Fatalf("%s has no field %s", t, path)
		}
		for _, i := range field.Index {
			at.offset += int(t.Field(i).Offset)
			t = t.Field(i).Type
		}
		if indexed {
			i, err := strconv.Atoi(index)
			check(err)
			t = t.Elem()
			at.offset += i * int(t.Size())
		}
	}
	at.slice = t.Kind() == reflect.Slice
	if at.slice || t.Kind() == reflect.Array {
		t = t.Elem()
	}
	at.elem = t.Kind()
	return at
}

func (at place) kind() kind {
	if at.elem == reflect.Float32 {
		return float
	}
	return integer
}

// Constants and uniforms are not in the code: they are fetched where needed.

func (p *program) num(v float32) F {
	return F{&node{p: p, op: "const", kind: float, imm: int32(math.Float32bits(v))}}
}
func (p *program) whole(v int) I { return I{&node{p: p, op: "const", kind: integer, imm: int32(v)}} }

func (p *program) uniform(path string) *node {
	at := p.find(path)
	return &node{p: p, op: "uniform", kind: at.kind(), place: at}
}
func (p *program) f(path string) F         { return F{p.uniform(path)} }
func (p *program) i(path string) I         { return I{p.uniform(path)} }
func (p *program) at(path string, i int) F { return p.f(path + "[" + strconv.Itoa(i) + "]") }
func (p *program) vec(path string, from int) V {
	return V{p.at(path, from), p.at(path, from+1), p.at(path, from+2)}
}

func (n *node) fetched() bool { return n.op == "const" || n.op == "uniform" }

func (p *program) load(path string, index indexing, offset int) *node {
	at := p.find(path)
	n := p.add("load", at.kind())
	n.place, n.index, n.imm = at, index, int32(offset)
	return n
}

// store writes the active lanes.
func (p *program) store(path string, offset int, v *node) *node {
	n := p.add("store", effect, p.masked(v)...)
	n.place, n.imm = p.find(path), int32(offset)
	return n
}

// storeRows writes a 4 x 2 block to two rows of a picture.
func (p *program) storeRows(upper, lower string, v *node) {
	p.add("upper", effect, v).place = p.find(upper)
	p.add("lower", effect, v).place = p.find(lower)
}

// storeBits writes a bit for each lane.
func (p *program) storeBits(path string, m M) { p.add("bits", effect, m.node).place = p.find(path) }

// gather reads an element for each active lane.
func (p *program) gather(path string, index I) *node {
	at := p.find(path)
	n := p.add("gather", at.kind(), p.masked(index.node)...)
	n.place = at
	return n
}

// gatherPair reads two neighbouring elements for each active lane, for the price of one.
func (p *program) gatherPair(path string, index I) (first, second I) {
	at, operands := p.find(path), p.masked(index.node)
	var halves [2]*node
	for i := range halves {
		halves[i] = p.add("pairs", integer, operands...)
		halves[i].place, halves[i].imm = at, int32(i)
	}
	pick := func(offset int32) I {
		n := p.add("ofPair", integer, halves[:]...)
		n.place, n.imm = at, offset
		return I{n}
	}
	return pick(0), pick(1)
}

func (p *program) masked(v *node) []*node {
	if p.active == nil {
		return []*node{v}
	}
	return []*node{v, p.active}
}

// only narrows the active lanes for the rest of the kernel, without a branch.
func (p *program) only(m M) {
	p.add("only", effect, m.node)
	p.narrow(m)
}

func (p *program) narrow(m M) {
	if p.active != nil {
		m = m.and(M{p.active})
	}
	p.active = m.node
}

// when runs body on the lanes of m, and jumps over it if there are none.
func (p *program) when(m M, body func()) {
	outer := p.active
	p.narrow(m)
	p.add("if", effect, p.active)
	p.whens = append(p.whens, p.active)
	body()
	p.whens = p.whens[:len(p.whens)-1]
	p.add("end", effect)
	p.active = outer
}

// pause finishes the work so far for a strip of blocks before going on. A long
// kernel is one chain of waits; cut into short loops, its blocks overlap in the
// processor.
func (p *program) pause() { p.add("pause", effect, slices.Clone(p.whens)...) }

// barrier is a pause that the result depends on: what follows reads what other
// lanes stored before it. No value may cross it.
func (p *program) barrier() { p.add("pause", effect).imm = 1 }

// variable carries a value out of the body of a when.
type variable struct{ cell *node }

func (p *program) variable(first F) variable { return variable{p.add("var", effect, first.node)} }

func (v variable) get() F {
	n := v.cell.p.add("get", float)
	n.cell = v.cell
	return F{n}
}

func (v variable) set(to F) { v.cell.p.add("set", effect, v.cell.p.masked(to.node)...).cell = v.cell }
