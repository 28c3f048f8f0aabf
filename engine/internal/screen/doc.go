// Package screen assembles the one image that the window presents: it chooses
// the resolution at which the forest is drawn, enlarges that to the window, and
// lays the overlay on it.
//
// All of this is done on the CPU because, without a GPU, every further textured
// quad costs software OpenGL more than these loops do.
package screen
