package trees

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"standwalk/assets/grammars"
	"standwalk/world/trees/internal/lsystem"
)

// grownAge is the age of an L-system or Honda tree that is given none.
const grownAge = 12

// readGrammars parses each form's grammar and tries it young and old, so that
// a faulty one is refused before any tree is drawn.
func (k *Kit) readGrammars() error {
	forms := k.look.Architecture.LSystem.Forms
	k.grammars = map[string]*lsystem.Grammar{}
	for _, form := range slices.Sorted(maps.Keys(forms)) {
		text, err := readGrammar(forms[form])
		if err != nil {
			return fmt.Errorf("architecture.l_system.forms.%s: %w", form, err)
		}
		if k.grammars[form], err = lsystem.Parse(text); err != nil {
			return fmt.Errorf("%s: %w", forms[form], err)
		}
		for _, age := range [...]float32{1, grownAge} {
			if _, err := k.derive(Spec{Form: form, Age: age}); err != nil {
				return err
			}
		}
	}
	return nil
}

func readGrammar(name string) (string, error) {
	var f fs.File
	var err error
	if bundled, ok := strings.CutPrefix(name, "builtin:"); ok {
		if f, err = grammars.Files.Open(bundled + ".lsys"); err != nil {
			return "", fmt.Errorf("there is no grammar %q: name a file, or builtin:central-leader, small-crown, open-centre or printed", name)
		}
	} else if f, err = os.Open(name); err != nil {
		return "", fmt.Errorf("%w; a grammar is named relative to its species file", err)
	}
	defer func() { _ = f.Close() }()
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(f, unicode.BOMOverride(transform.Nop)), lsystem.MaxBytes+1))
	return string(text), err
}

// derive draws the axes of an L-system tree.
func (k *Kit) derive(spec Spec) ([]lsystem.Axis, error) {
	system := &k.look.Architecture.LSystem
	form := cmp.Or(spec.Form, system.Form)
	grammar := k.grammars[form]
	if grammar == nil {
		return nil, fmt.Errorf("%s has no form %q: choose one of %s", k.name, form, strings.Join(slices.Sorted(maps.Keys(k.grammars)), ", "))
	}
	age := cmp.Or(spec.Age, grownAge)
	word, err := grammar.Derive(float64(age), spec.Variant)
	var axes []lsystem.Axis
	if err == nil {
		axes, err = word.Draw()
	}
	if err != nil {
		return nil, fmt.Errorf("%s, at age %g: %w", system.Forms[form], age, err)
	}
	return axes, nil
}

// growAxes makes a skeleton of what the turtle drew.
func (s *skeleton) growAxes(axes []lsystem.Axis) {
	for _, a := range axes {
		l := limb{parent: a.Parent, knots: make([]knot, len(a.Points))}
		if a.Parent >= 0 {
			l.joint = float32(a.Joint / axes[a.Parent].Length)
		}
		for i, p := range a.Points {
			l.knots[i] = knot{vec{float32(p[0]), float32(p[1]), float32(p[2])}, float32(a.Radii[i])}
		}
		s.limbs = append(s.limbs, l)
	}
	if s.spec.Shape.Height <= 0 {
		top := s.woodExtent().top
		s.shape.Height = max(top+s.leafRoom(top), minHeight)
	}
	s.resize()
	// A trunk that ends below breast height is measured under its scaffolds.
	girth := float32(breastHeight)
	if top := s.stem().tip()[2]; top < breastHeight {
		girth = 0.7 * top
	}
	s.girdle(girth)
	s.dress(0.9)
}
