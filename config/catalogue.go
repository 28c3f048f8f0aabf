package config

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"standwalk/internal/tomlfile"
)

// Catalogue finds species by the names that people and stem maps give them.
// It is not safe for concurrent use.
type Catalogue struct {
	species []*Species // the user's first, so that they win
	files   map[string]*Species
}

// Match says how well a species answers to a name.
type Match int

// The kinds of match, from the best.
const (
	Exact        Match = iota // the name is this species'
	StandIn                   // the name is known, and this species is the nearest to it
	Unrecognised              // the name is not known, and the generic broadleaf stands in
)

// NewCatalogue holds the species of some files, and the bundled ones.
func NewCatalogue(files ...string) (*Catalogue, error) {
	c := &Catalogue{files: map[string]*Species{}}
	for _, name := range slices.Concat(files, BundledSpecies()) {
		sp, err := LoadSpecies(name)
		if err != nil {
			return nil, err
		}
		c.species = append(c.species, sp)
		if IsFile(name) {
			c.files[name] = sp
		}
	}
	return c, nil
}

// Find returns the species of a file, or the one that answers to a name. An
// unrecognised name is an error.
func (c *Catalogue) Find(nameOrPath string) (*Species, Match, error) {
	if !IsFile(nameOrPath) {
		sp, match := c.Match(nameOrPath)
		if match != Unrecognised {
			return sp, match, nil
		}
		var names []string
		for _, sp := range c.species {
			names = append(names, sp.Name)
		}
		return nil, match, fmt.Errorf("unknown species %q (a species file's name ends in .toml): %s", nameOrPath, tomlfile.Suggest(nameOrPath, names))
	}
	sp, ok := c.files[nameOrPath]
	if !ok {
		var err error
		if sp, err = LoadSpecies(nameOrPath); err != nil {
			return nil, Unrecognised, err
		}
		c.files[nameOrPath] = sp
		c.species = slices.Insert(c.species, len(c.files)-1, sp)
	}
	return sp, Exact, nil
}

// Match returns the species for a common or scientific name, in English or
// Chinese, or for an inventory code. It never opens a file.
func (c *Catalogue) Match(name string) (*Species, Match) {
	name = normalName(name)
	words := strings.Fields(name)
	binomial := strings.Join(words[:min(len(words), 2)], " ")
	for _, sp := range c.species {
		if normalName(sp.Name) == name || slices.ContainsFunc(sp.Aliases, func(alias string) bool {
			alias = normalName(alias)
			return alias == name || len(words) > 2 && alias == binomial // an author's name may follow
		}) {
			return sp, Exact
		}
	}
	// The whole name decides first, then a common name's last word ("pine oak" is an oak), then a genus.
	tries := []string{name, strings.TrimRightFunc(name, unicode.IsDigit)}
	for _, word := range slices.Backward(words) {
		tries = append(tries, word, strings.TrimSuffix(word, "s"))
	}
	for _, try := range tries {
		if sp := c.standIn(func(entry string) bool { return entry == try }); sp != nil {
			return sp, StandIn
		}
	}
	for _, try := range tries {
		if sp := c.standIn(func(entry string) bool { ok, _ := path.Match(entry, try); return ok }); sp != nil {
			return sp, StandIn
		}
	}
	return c.species[slices.IndexFunc(c.species, func(sp *Species) bool { return sp.Name == "broadleaf" })], Unrecognised
}

func (c *Catalogue) standIn(matches func(entry string) bool) *Species {
	for _, sp := range c.species {
		if slices.ContainsFunc(sp.StandsInFor, func(entry string) bool { return matches(strings.ToLower(entry)) }) {
			return sp
		}
	}
	return nil
}

func normalName(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(width.Fold.String(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), " ")
}
