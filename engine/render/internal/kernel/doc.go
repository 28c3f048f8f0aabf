// Package kernel holds the renderer's inner loops, each as AVX2 assembly and as
// a portable twin that gives the same bits.
//
// Most are written once, in gen/, which emits both forms. Both fuse the same
// multiplications and neither estimates a reciprocal, so a picture does not
// depend on the form that drew it. The structs here are the kernels'
// arguments; the generator finds their fields by name.
package kernel

// The tag leaves out what was generated before, which may no longer compile.
//go:generate go run -C gen -tags regenerate .
