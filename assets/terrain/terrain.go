// Package terrain embeds the built-in terrains, which go generate redraws.
package terrain

import "embed"

//go:generate go run standwalk/world/terrain/internal/land/generate .

// Files holds NAME.land for each built-in terrain.
//
//go:embed *.land
var Files embed.FS
