package trees_test

import (
	"math"
	"testing"

	"standwalk/config"
	"standwalk/mesh"
	"standwalk/world/trees"
)

// mossy is the share of a row of a bark picture that is green.
func mossy(material *mesh.Material, v float32) float32 {
	size, count := material.Image.Rect.Size(), 0
	y := int((v - float32(math.Floor(float64(v)))) * float32(size.Y))
	for x := range size.X {
		if c := material.Image.NRGBAAt(x, y); c.G > c.R && float32(c.G) > 1.4*float32(c.B) {
			count++
		}
	}
	return float32(count) / float32(size.X)
}

func TestMossKeepsToTheFoot(t *testing.T) {
	for _, s := range []mesh.Shape{shape(8, 9, 3, 4, 3), shape(150, 60, 22, 28, 12)} {
		wood := loadKit(t, "conifer").Build(trees.Spec{Shape: s}).Wood
		for _, v := range wood.Vertices {
			switch z, share := v.Anchor.Z(), mossy(wood.Material, v.UV[1]); {
			case v.UV[1] < 0 || v.UV[1] > 1:
				t.Fatalf("%v: at %.1f m the bark has come round again", s, z)
			case z == 0 && share < 0.3, z > 4 && share > 0:
				t.Fatalf("%v: %.0f %% moss at %.1f m", s, 100*share, z)
			}
		}
	}
}

// Layers of cards are a frame's largest cost.
func TestCrownsAreFewCardsDeep(t *testing.T) {
	for _, species := range config.BundledSpecies() {
		s := shape(25, 14, 5, 8, 7)
		if species == "aucuba" {
			s = shape(4, 2.5, 0.6, 1.4, 2.6)
		}
		m, area := loadKit(t, species).Build(trees.Spec{Shape: s}).Foliage, float32(0)
		for _, f := range m.Faces {
			a := m.Vertices[f[0]].Offset
			area += m.Vertices[f[1]].Offset.Sub(a).Cross(m.Vertices[f[2]].Offset.Sub(a)).Len() / 2
		}
		// Cards at random show half their area.
		outline := math.Pi / 4 * s.CrownWidth * (s.Height - s.CrownBase)
		inRange(t, species+" cards on a line of sight", area/2/outline, 0.5, 6.5)
	}
}
