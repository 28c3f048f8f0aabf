// Package land holds what the generator of the built-in terrains shares with
// their loader: the format of a .land file, and the course of the valley's river.
package land

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/klauspost/compress/zstd"
)

// Layer is a square of heights, row by row from the south. A terrain is a nest
// of layers about one centre, from the finest to the widest.
type Layer struct {
	N       int     // cells on a side
	Cell    float64 // m
	Heights []float32
}

// stepsPerCell sets the precision of heights. Tying it to the cell's size
// gives every layer the same error in slope, which is what shading shows.
const stepsPerCell = 160

// Encode packs layers. A height is stored as its difference from the plane
// through three earlier neighbours, which on smooth land is a few bits.
func Encode(layers []Layer) ([]byte, error) {
	var data []byte
	for _, l := range layers {
		data = binary.AppendVarint(data, int64(l.N))
		data = binary.AppendVarint(data, int64(l.Cell*1000))
		above := make([]int64, l.N)
		for j := range l.N {
			var rise int64
			for i, z := range l.Heights[j*l.N:][:l.N] {
				steps := int64(math.Round(float64(z) * stepsPerCell / l.Cell))
				data = binary.AppendVarint(data, steps-above[i]-rise)
				rise, above[i] = steps-above[i], steps
			}
		}
	}
	packer, err := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedBestCompression))
	if err != nil {
		return nil, err
	}
	return packer.EncodeAll(data, nil), packer.Close()
}

// Decode undoes Encode. It trusts its input, which is compiled into the program.
func Decode(packed []byte) ([]Layer, error) {
	unpacker, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	defer unpacker.Close()
	data, err := unpacker.DecodeAll(packed, nil)
	if err != nil || len(data) == 0 {
		return nil, errors.Join(errors.New("the built-in terrain is damaged: run go generate ./assets/terrain"), err)
	}
	next := func() int64 {
		v, n := binary.Varint(data)
		data = data[n:]
		return v
	}
	var layers []Layer
	for len(data) > 0 {
		l := Layer{N: int(next()), Cell: float64(next()) / 1000}
		l.Heights = make([]float32, 0, l.N*l.N)
		above, step := make([]int64, l.N), l.Cell/stepsPerCell
		for range l.N {
			var rise int64
			for i := range above {
				rise += next()
				above[i] += rise
				l.Heights = append(l.Heights, float32(float64(above[i])*step))
			}
		}
		layers = append(layers, l)
	}
	return layers, nil
}
