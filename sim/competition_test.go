package sim

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"standwalk/config"
)

// bruteForce is the index as docs/models.md states it, with no grid.
func bruteForce(snap *Snapshot, j *Tree) float64 {
	s, st := snap.sim, &snap.sim.Stands[j.Stand]
	apart := func(i *Tree) float64 { return (i.X-j.X)*(i.X-j.X) + (i.Y-j.Y)*(i.Y-j.Y) }
	dbh := func(t *Tree) float32 { return max(t.DBH, 1) }
	others := slices.DeleteFunc(living(snap), func(i *Tree) bool {
		l := math.Sqrt(apart(i))
		return i == j || l > 8 && l >= float64(i.CrownWidth+j.CrownWidth)/2 || dbh(i) < 5 && dbh(i) < dbh(j)/3
	})
	slices.SortStableFunc(others, func(a, b *Tree) int { return cmp.Compare(apart(a), apart(b)) })
	sum, left := 0.0, 8.0
	for _, i := range others {
		l, weight := max(math.Sqrt(apart(i)), 0.3), 1.0
		if !st.open {
			weight = st.edgeWeight(j.X, j.Y, l)
		}
		weight = min(weight, left)
		sum += weight * float64(dbh(i)/dbh(j)) / l * s.Stands[i.Stand].nitrogen / st.nitrogen
		left -= weight
	}
	return sum
}

func TestGridCompetitionEqualsBruteForce(t *testing.T) {
	checkProperty(t, func(t *rapid.T) {
		side := rapid.Float64Range(5, 120).Draw(t, "side")
		sc, surveys := config.NewScenario("random"), make([]Survey, 2)
		for i := range surveys {
			x0 := 581_000 + float64(i)*side
			sc.Stands = append(sc.Stands, config.Stand{
				Name: string(rune('a' + i)), Area: config.Area{Rect: &[4]float64{x0, 5e6, x0 + side, 5e6 + side}}, Planting: config.Planting{Species: "wingnut"},
				SoilNitrogen: rapid.Float64Range(0.5, 2).Draw(t, "nitrogen"), Edge: rapid.SampledFrom([]string{"open", "forest"}).Draw(t, "edge"),
			})
			for range rapid.IntRange(1, 120).Draw(t, "trees") {
				// Coarse places give ties and forks.
				place := rapid.IntRange(1, 39)
				r := record(x0+side*float64(place.Draw(t, "x"))/40, 5e6+side*float64(place.Draw(t, "y"))/40, rapid.Float64Range(0.5, 90).Draw(t, "dbh"))
				r.CrownWidth = rapid.Float64Range(0, 25).Draw(t, "crown")
				surveys[i].Records = append(surveys[i].Records, r)
			}
		}
		snap := simulate(t, sc, surveys...).Start()
		for i := range snap.Trees {
			tree, listed := &snap.Trees[i], 0.0
			for _, c := range snap.Competitors(i) {
				listed += c.Term
			}
			want := bruteForce(snap, tree)
			if got := float64(tree.Competition); !(math.Abs(got-want) <= 1e-5*want && math.Abs(listed-want) <= 1e-5*want) {
				t.Fatalf("tree %d: the index is %g and its competitors add up to %g, want %g", i, got, listed, want)
			}
		}
	})
}

func TestNitrogenWeighsCompetitionAcrossABorder(t *testing.T) {
	sc := scenarioOf(t, `
[[stand]]
species = "wingnut"
inventory = "a.csv"
rect = [0, 0, 36, 45]
soil_nitrogen = 1.0
[[stand]]
species = "wingnut"
inventory = "b.csv"
rect = [36, 0, 72, 45]
soil_nitrogen = 1.5`)
	poor, rich := Survey{Records: []Record{record(34, 20, 20), record(34, 25, 10)}}, Survey{Records: []Record{record(38, 20, 30)}}
	near(t, "the index by stand", float64(simulate(t, sc, poor, rich).Start().Trees[0].Competition), 10.0/20/5+30.0/20/4*1.5, 1e-6)
	rich.Nitrogen = func(x, _ float64) float64 { return x / 19 }
	near(t, "the index by raster", float64(simulate(t, sc, poor, rich).Start().Trees[0].Competition), 10.0/20/5+30.0/20/4*2, 1e-6)
}

func TestEdgeTreesCompeteLikeInnerOnes(t *testing.T) {
	for _, p := range []config.Planting{{Species: "fir", Age: 14, PerHa: 920}, {Species: "poplar", Age: 5, Spacing: &[2]float64{4, 4}}} {
		for edge, want := range map[string][2]float64{"forest": {0.93, 1.07}, "open": {0.6, 0.87}} {
			sc := square(200, p)
			sc.Stands[0].Edge = edge
			var outer, inner []*Tree
			for _, tree := range living(simulate(t, sc).Start()) {
				if min(tree.X, tree.Y, 200-tree.X, 200-tree.Y) < 2.5 {
					outer = append(outer, tree)
				} else {
					inner = append(inner, tree)
				}
			}
			index := func(t *Tree) float32 { return t.Competition }
			between(t, p.Species+": the edge's index over the inside's, with "+edge+" outside", meanOf(outer, index)/meanOf(inner, index), want[0], want[1])
		}
	}
}
