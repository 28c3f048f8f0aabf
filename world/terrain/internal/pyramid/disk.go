package pyramid

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"os"
	"sync"
)

// The file is a header, then every tile in a fixed place: level by level, row
// by row. Two processes that build it at once write the same bytes to the same
// places, so it needs no lock.
const (
	headerBytes = 4096
	tileBytes   = 4 * side * side
	// holeBits is XORed into each cell, so that what was never written reads as
	// a hole, and empty tiles take no room on most file systems.
	holeBits = 0x7fc00000
)

// Disk is a Store in one file.
type Disk struct {
	file    *os.File
	shape   Shape
	starts  []int64 // of each level, and the end of the last
	buffers sync.Pool
}

// Bytes is the size of the file of a Disk.
func (s Shape) Bytes() int64 { return s.starts()[s.Top()+1] }

func (s Shape) starts() []int64 {
	starts := []int64{headerBytes}
	for level := range s.Top() + 1 {
		across, down := s.tiles(level)
		starts = append(starts, starts[level]+int64(across*down)*tileBytes)
	}
	return starts
}

// OpenDisk opens or creates the file at path, and returns its last checkpoint.
// A file of the wrong size or with a damaged header starts again.
func OpenDisk(path string, shape Shape) (*Disk, State, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o644)
	if err != nil {
		return nil, State{}, err
	}
	d := &Disk{file: file, shape: shape, starts: shape.starts()}
	d.buffers.New = func() any { return new([tileBytes]byte) }
	if info, err := file.Stat(); err == nil && info.Size() == shape.Bytes() {
		return d, d.readState(), nil
	}
	if err := errors.Join(d.Checkpoint(State{}), file.Truncate(shape.Bytes())); err != nil {
		return nil, State{}, errors.Join(err, file.Close())
	}
	return d, State{}, nil
}

// Checkpoint records a build's progress, once the tiles it covers are safely on disk.
func (d *Disk) Checkpoint(state State) error {
	header, err := encodeState(state)
	if err := errors.Join(err, d.file.Sync()); err != nil {
		return err
	}
	_, err = d.file.WriteAt(header, 0)
	return err
}

func encodeState(state State) ([]byte, error) {
	b, err := binary.Append(nil, binary.LittleEndian, state)
	return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b)), err
}

func (d *Disk) readState() State {
	var state State
	header := make([]byte, headerBytes)
	_, readErr := d.file.ReadAt(header, 0)
	_, decodeErr := binary.Decode(header, binary.LittleEndian, &state)
	sound, encodeErr := encodeState(state)
	if errors.Join(readErr, decodeErr, encodeErr) != nil || !bytes.HasPrefix(header, sound) {
		return State{}
	}
	return state
}

// Close releases the file.
func (d *Disk) Close() error { return d.file.Close() }

func (d *Disk) offset(k key) (_ int64, inside bool) {
	across, down := d.shape.tiles(k.level)
	if k.i < 0 || k.j < 0 || k.i >= across || k.j >= down {
		return 0, false
	}
	return d.starts[k.level] + int64(k.j*across+k.i)*tileBytes, true
}

func (d *Disk) load(k key) (*tile, error) {
	offset, inside := d.offset(k)
	if !inside {
		return nil, nil
	}
	b := d.buffers.Get().(*[tileBytes]byte)
	defer d.buffers.Put(b)
	if _, err := d.file.ReadAt(b[:], offset); err != nil {
		return nil, err
	}
	t := new(tile)
	for i := range t {
		t[i] = math.Float32frombits(binary.LittleEndian.Uint32(b[4*i:]) ^ holeBits)
	}
	if !hasData(t[:]) {
		return nil, nil
	}
	return t, nil
}

func (d *Disk) save(k key, t *tile) error {
	b := d.buffers.Get().(*[tileBytes]byte)
	defer d.buffers.Put(b)
	for i, v := range t {
		binary.LittleEndian.PutUint32(b[4*i:], math.Float32bits(v)^holeBits)
	}
	offset, _ := d.offset(k)
	_, err := d.file.WriteAt(b[:], offset)
	return err
}
