package sim

// Status says what stands, or lies, where a tree grew.
type Status uint8

// A tree that dies is a snag and later a log; one that is felled is a stump.
const (
	Alive Status = iota
	Snag
	Log
	Stump
)

// Tree is one tree in one year. A dead or felled tree keeps its last measures.
type Tree struct {
	X, Y        float64 // m east and north
	Z           float32 // m, the ground's height at the stem
	DBH         float32 // cm at 1.3 m; 0 for a tree shorter than that
	Height      float32 // m
	CrownWidth  float32 // m
	CrownBase   float32 // m above the ground
	CrownWidest float32 // m above the ground
	Age         float32 // years
	Competition float32 // Hegyi's index in this year
	Serial      uint32  // the same in every year, and never reused
	Stand       uint16  // index into the simulation's stands
	Species     uint8   // index into the simulation's species
	Status      Status
}
