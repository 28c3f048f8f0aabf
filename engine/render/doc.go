// Package render turns a draw list into pixels, on the CPU. It knows nothing of
// forests.
//
// A picture is cut into tiles, and each core takes one tile at a time. It draws
// the chunks and sprites that touch the tile from near to far, skipping those
// that the tile's depths already hide, and then shades each pixel once. Shadow
// maps are tiles too, drawn when shading first needs them and then kept.
package render
