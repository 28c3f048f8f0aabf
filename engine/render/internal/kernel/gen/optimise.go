package main

import (
	"slices"
)

// prune drops the operations whose values nothing uses.
func (p *program) prune() {
	used := map[*node]bool{}
	for _, n := range slices.Backward(p.code) {
		if n.kind == effect || used[n] {
			used[n] = true
			for _, a := range n.args {
				used[a] = true
			}
		}
	}
	p.code = slices.DeleteFunc(p.code, func(n *node) bool { return !used[n] })
}

// fuse joins each product that only one sum uses to that sum.
func (p *program) fuse() {
	uses, loops, loop := map[*node]int{}, map[*node]int{}, 0
	for _, n := range p.code {
		if n.op == "pause" {
			loop++
		}
		loops[n] = loop
		for _, a := range n.args {
			uses[a]++
		}
	}
	forms := map[string][2]string{"fadd": {"fma", "fma"}, "fsub": {"fms", "fnma"}}
	for _, n := range p.code {
		form, ok := forms[n.op]
		for i := 1; ok && i >= 0; i-- {
			if product := n.args[i]; product.op == "fmul" && uses[product] == 1 && loops[product] == loops[n] {
				n.op, n.args, ok = form[i], []*node{product.args[0], product.args[1], n.args[1-i]}, false
			}
		}
	}
}
