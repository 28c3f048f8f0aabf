package lod

import (
	"reflect"
	"testing"

	"standwalk/world/trees"
)

func TestTheWoodOfEverySpecies(t *testing.T) {
	eachSpecies(t, func(name string, tree *trees.Model) {
		p := NewProgressive(tree.Wood)
		if full, _ := p.Level(p.Faces()); !reflect.DeepEqual(full, tree.Wood) {
			t.Errorf("%s: the finest level is not the original", name)
		}
		low := min(1.3, 0.8*tree.Shape.CrownBase)
		for faces := p.Faces(); faces > 12; faces = faces * 15 / 16 {
			if m, _ := p.Level(faces); flipped(m) > 0 {
				t.Errorf("%s: %d of %d faces are flipped", name, flipped(m), len(m.Faces))
			}
		}
		base, _ := p.Level(0)
		share := girth(base, low) / girth(tree.Wood, low)
		t.Logf("%-12s %4d faces down to %d, with %.2f of the girth", name, p.Faces(), len(base.Faces), share)
		// Three sides have at most 0.83 of a circle's girth. A shrub keeps one stem of many.
		if name != "aucuba" && (len(base.Faces) > 24 || share < 0.75 || share > 1.1) {
			t.Errorf("%s: the base has %d faces and %.2f of the girth", name, len(base.Faces), share)
		}
	})
}

func BenchmarkSpecies(b *testing.B) {
	eachSpecies(b, func(name string, tree *trees.Model) {
		b.Run(name+"/wood", func(b *testing.B) {
			for b.Loop() {
				NewProgressive(tree.Wood)
			}
		})
		b.Run(name+"/foliage", func(b *testing.B) {
			for b.Loop() {
				ordered := OrderCards(tree.Foliage)
				for keep := float32(0.5); keep > 0.01; keep /= 2 {
					Prune(ordered, keep)
				}
			}
		})
	})
}
