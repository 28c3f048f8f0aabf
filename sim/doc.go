// Package sim grows a forest tree by tree, a year at a time, and manages it by plans.
//
// [New] makes a [Simulation] from a scenario. A year turns one immutable
// [Snapshot] into the next: every tree grows or dies by its competition in the
// old snapshot, seedlings appear, the plan's steps for the year are done, and
// competition is found anew. [Simulation.Run] goes through the years once; a
// [Timeline] moves back and forth in them from a background goroutine.
//
// Each random draw is a hash of the seed, the tree, the year and the purpose.
// Results therefore do not depend on the number of threads, and two plans
// differ only by their management.
package sim
