// Package film moves a camera through a forest.
//
// A [Path] is a list of key frames, read from TOML, made by [Tour], [Orbit] or
// [Timelapse], or taken from a walk by a [Recorder]. [Path.Track] lays it on a
// [Set]: the resulting [Track] is a smooth spline, travelled at an even pace,
// that clears the ground and every stem, and says what to show at each moment.
package film
