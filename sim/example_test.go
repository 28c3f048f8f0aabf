package sim_test

import (
	"context"
	"fmt"
	"log"

	"standwalk/config"
	"standwalk/sim"
)

func Example() {
	scenario, err := config.LoadScenario("poplar-rows")
	if err != nil {
		log.Fatal(err)
	}
	s, err := sim.New(scenario, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	plan := config.Plan{Steps: []config.Step{{Year: 2, Action: config.Thin, Method: config.FromBelow, LeavePerHa: 400}}}
	snap, err := s.Timeline(plan).At(context.Background(), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Start().Total.Stems, "trees, thinned to", snap.Total.Stems)
	// Output: 625 trees, thinned to 400
}
