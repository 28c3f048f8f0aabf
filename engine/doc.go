// Package engine opens the window in which a person walks through a forest.
//
// It is the only importer of Ebitengine, and holds only what needs it: the
// window, the keys and the presenting of one image a frame. Everything else is
// in internal/visit, which runs without a display.
package engine
