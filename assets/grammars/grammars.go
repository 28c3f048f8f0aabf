// Package grammars holds the bundled L-systems.
package grammars

import "embed"

// Files has NAME.lsys for each grammar that a species calls "builtin:NAME".
//
//go:embed *.lsys
var Files embed.FS
