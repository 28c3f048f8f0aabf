// Package assets holds the species and scenarios that are built into the program.
package assets

import "embed"

// Species holds species/NAME.toml for each bundled species.
//
//go:embed species/*.toml
var Species embed.FS

// Scenarios holds scenarios/NAME.toml for each bundled scenario.
//
//go:embed scenarios/*.toml
var Scenarios embed.FS
