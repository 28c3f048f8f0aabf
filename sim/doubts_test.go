package sim

import (
	"strings"
	"testing"

	"standwalk/config"
)

func TestStandsThatAreSeldomMeantAreWarnedOf(t *testing.T) {
	const stand = "[[stand]]\nspecies = 'fir'\n"
	const first = stand + "rect = [0, 0, 40, 40]\n"
	for text, want := range map[string]string{
		first + "per_ha = 1":                   "has no trees",
		first + "per_ha = 900\nmean_dbh = 200": "more than forests hold",
		first + "per_ha = 500\n" + stand + "rect = [20, 20, 60, 60]\nper_ha = 500": `"stand-1" and "stand-2" overlap`,
		first + "per_ha = 500\n" + stand + "rect = [40, 0, 80, 40]\nper_ha = 500":  "",
	} {
		got := strings.Join(simulate(t, scenarioOf(t, "%s", text)).Warnings, "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\nwarns %q, want %q", text, got, want)
		}
	}
}

func TestAStepThatFellsNothingIsWarnedOf(t *testing.T) {
	s := simulate(t, square(40, config.Planting{Species: "fir", Age: 14, PerHa: 900}))
	for _, c := range []struct {
		leave           float64
		every, warnings int
	}{{2000, 0, 1}, {2000, 5, 0}, {500, 0, 0}} {
		step := config.Step{Year: 1, Every: c.every, Action: config.Thin, Method: config.FromBelow, LeavePerHa: c.leave}
		if got := yearsOf(t, s, 1, step)[1].Warnings; len(got) != c.warnings {
			t.Errorf("%s, every %d years: %q", &step, c.every, got)
		}
	}
}
