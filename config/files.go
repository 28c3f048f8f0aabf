package config

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"standwalk/internal/tomlfile"
)

func bundledNames(files fs.FS, dir string) []string {
	paths, _ := fs.Glob(files, dir+"/*.toml") // fails only for a malformed pattern
	var names []string
	for _, p := range paths {
		names = append(names, strings.TrimSuffix(path.Base(p), ".toml"))
	}
	return names
}

// openDoc parses the bundled file of a name, or else the file at a path.
func openDoc(files fs.FS, dir, kind, nameOrPath string) (doc *tomlfile.Doc, bundled bool, err error) {
	names := bundledNames(files, dir)
	if name := strings.ToLower(nameOrPath); slices.Contains(names, name) {
		data, err := fs.ReadFile(files, dir+"/"+name+".toml")
		if err != nil {
			return nil, true, err
		}
		doc, err = tomlfile.Parse(name, data)
		return doc, true, err
	}
	info, err := os.Stat(nameOrPath)
	switch {
	case err != nil && !strings.ContainsAny(nameOrPath, `./\`):
		return nil, false, fmt.Errorf("%q is neither a file nor a bundled %s: %s", nameOrPath, kind, tomlfile.Suggest(nameOrPath, names))
	case err == nil && info.IsDir():
		return nil, false, fmt.Errorf("%s is a folder: name the %s's .toml file", nameOrPath, kind)
	}
	doc, err = tomlfile.Read(nameOrPath)
	return doc, false, err
}

// resolve makes the name of a file relative to the folder of the file that names it.
func resolve(dir, name string) string {
	if name == "" || filepath.IsAbs(name) || strings.HasPrefix(name, "builtin:") {
		return name
	}
	return filepath.Join(dir, filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
}

// IsFile tells the name of a species or plan file from a plain name.
func IsFile(nameOrPath string) bool { return strings.EqualFold(filepath.Ext(nameOrPath), ".toml") }

func resolveSpecies(dir, nameOrPath string) string {
	if IsFile(nameOrPath) {
		return resolve(dir, nameOrPath)
	}
	return nameOrPath
}

func resolveMix(dir string, mix map[string]float64) map[string]float64 {
	if mix == nil {
		return nil
	}
	resolved := make(map[string]float64, len(mix))
	for name, share := range mix {
		resolved[resolveSpecies(dir, name)] = share
	}
	return resolved
}
