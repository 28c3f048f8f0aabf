package inventory

import (
	"math"
	"slices"
	"strings"
	"testing"

	"standwalk/internal/testenv"
)

// The expected values were measured from the public files with other programs.
func TestRealFiles(t *testing.T) {
	const ft, in = 0.3048, 2.54
	windRiver := extent{581109.6, 5074321.0, 581510.1, 5074621.8}
	for _, c := range []struct {
		file    string
		options Options
		count   [Stump + 1]int
		species map[string]int
		extent  extent
		maxDBH  float64
		warning string
	}{
		{file: "stands/wind_river_tree_list.csv", count: [4]int{5103}, species: map[string]int{"TSHE": 2840, "ABPR": 7}, extent: windRiver, maxDBH: 187},
		{file: "stands/wind_river_2002_stem_map.xlsx", count: [4]int{5103}, extent: windRiver, maxDBH: 187, warning: "not snags"},
		{file: "stands/wind_river_2002_stem_map.xlsx", options: Options{Sheet: "live_trees+snags"}, count: [4]int{5103, 961}, warning: "as dead"},
		{file: "stands/bechefa_trees.csv", count: [4]int{201}, species: map[string]int{"picea": 97, "fagus": 46}, extent: extent{7, 3, 184, 77}, maxDBH: 126.4},
		{file: "stands/treecompr_smallinv2.csv", count: [4]int{10}, maxDBH: 35.3, warning: "as metres"},
		{file: "stands/china_mixed_case-12.1-train.csv", options: Options{Plot: "YLK-3"}, count: [4]int{151}, warning: "GBK"},
		{file: "stands/china_mixed_case-12.1-train.csv", options: Options{Plot: "all"}, count: [4]int{660}, species: map[string]int{"杨树": 37},
			extent: extent{0.3, 0, 100, 53.3}, maxDBH: 53, warning: `"absx"`},
		{file: "stands/harvard_lyford_hf032-01-tree.csv", options: Options{Columns: pairsOf("dbh=dbh11")}, count: [4]int{2406, 641, 0, 1}, warning: "--units xy=ft"},
		{file: "stands/harvard_lyford_hf032-01-tree.csv", count: [4]int{3696, 217, 95, 408}, warning: "without a DBH",
			options: Options{Columns: pairsOf("dbh=dbh69"), Units: pairsOf("xy=ft"), StatusMap: pairsOf("W=log,WC=log,SN=dead")}},
		{file: "svs/osu526_001.svs", count: [4]int{181}, species: map[string]int{"DF": 174, "RA": 4, "BM": 3},
			extent: extent{0.44 * ft, 0.3 * ft, 48.16 * ft, 69.31 * ft}, maxDBH: 23.6 * in, warning: "only 8 %"},
		{file: "svs/ffe_svs_007.svs", count: [4]int{18, 21, 177 + 111}, maxDBH: 34.6 * in},
	} {
		t.Run(c.file, func(t *testing.T) {
			m, err := Read(testenv.Data(t, c.file), c.options)
			if err != nil {
				t.Fatal(err)
			}
			var count [Stump + 1]int
			species, maxDBH := map[string]int{}, 0.0
			for _, tree := range m.Trees {
				count[tree.Status]++
				species[tree.Species]++
				maxDBH = max(maxDBH, tree.DBH)
			}
			far := func(a, b float64) bool { return math.Abs(a-b) > 0.051 }
			if count != c.count || (c.maxDBH > 0 && far(maxDBH, c.maxDBH)) {
				t.Errorf("counts %v and largest DBH %v, want %v and %v", count, maxDBH, c.count, c.maxDBH)
			}
			for name, want := range c.species {
				if species[name] != want {
					t.Errorf("%d of %s, want %d", species[name], name, want)
				}
			}
			if e, w := extentOf(m.Trees), c.extent; w != (extent{}) && (far(e.x0, w.x0) || far(e.y0, w.y0) || far(e.x1, w.x1) || far(e.y1, w.y1)) {
				t.Errorf("extent %v, want %v", e, w)
			}
			expectWarning(t, m, c.warning)
		})
	}
}

func TestAmbiguousRealFilesNameTheFlag(t *testing.T) {
	for _, c := range []struct {
		file    string
		options Options
		want    string
	}{
		{"stands/china_mixed_case-12.1-train.csv", Options{}, "--plot NAME"},
		{"stands/china_mixed_case-12.1-train.csv", Options{Plot: "YLK-1", Columns: pairsOf("x=coordinate_x")}, "subplots in column"},
		{"stands/harvard_lyford_hf032-01-tree.csv", Options{}, "--columns dbh="},
		{"fit/china_larch_lysdata-appendix.csv", Options{}, `line 340: ".3.540"`},
		{"fit/china_larch_lysdata-appendix.csv", Options{SkipBadRows: true}, "on top of one another"},
	} {
		if _, err := Read(testenv.Data(t, c.file), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.file, err, c.want)
		}
	}
}

func pairsOf(text string) map[string]string {
	pairs := map[string]string{}
	for pair := range strings.SplitSeq(text, ",") {
		key, value, _ := strings.Cut(pair, "=")
		pairs[key] = value
	}
	return pairs
}

// expectWarning wants a warning that holds the text, or none at all.
func expectWarning(t *testing.T, m *StemMap, text string) {
	t.Helper()
	if slices.ContainsFunc(m.Warnings, func(w string) bool { return strings.Contains(w, text) }) != (text != "") {
		t.Errorf("warnings %q, want %q", m.Warnings, text)
	}
}
