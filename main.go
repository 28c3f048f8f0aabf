// Standwalk grows forest stands on real terrain and lets you walk through them.
package main

import (
	"os"

	"standwalk/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
