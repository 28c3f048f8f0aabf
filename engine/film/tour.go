package film

// Tour opens from the air, descends, and passes between the stems.
func Tour(set Set, seconds float64) *Path {
	at := func(time, ahead, height float64) Key {
		p := vec{set.Start.X, set.Start.Y, 0}.Add(direction(set.Start.Yaw, 0).Mul(ahead))
		return Key{Time: new(time * seconds), Position: p[:2], Height: height}
	}
	return &Path{Format: pathFormat, Keys: []Key{at(0, -120, 70), at(0.35, -30, 25), at(0.6, 0, 2), at(1, 16, eyeHeight)}}
}
