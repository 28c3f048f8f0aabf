// Package atomicfile writes outputs under a temporary name and renames them
// when they are whole, so that a failure never harms an earlier file.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is an output that has not yet taken its name.
type File struct {
	*os.File
	path string
}

// Create starts the output at path. The temporary name keeps path's extension.
func Create(path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: name a file to write", path)
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".standwalk-*"+filepath.Ext(path))
	if err != nil {
		return nil, failure(path, err)
	}
	return &File{File: f, path: path}, nil
}

// Commit closes the file and gives it its name.
func (f *File) Commit() error {
	err := errors.Join(f.Sync(), f.Close())
	if err == nil {
		// Some file systems have no modes; the file is whole all the same.
		_ = os.Chmod(f.Name(), 0o644)
		err = os.Rename(f.Name(), f.path)
	}
	if err != nil {
		f.Discard()
		return failure(f.path, err)
	}
	return nil
}

// Discard removes the temporary file. After Commit it does nothing.
func (f *File) Discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// Write fills the file at path through a buffer.
func Write(path string, fill func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	w := bufio.NewWriterSize(f, 1<<16)
	fillErr := fill(w)
	if err := w.Flush(); err != nil {
		return failure(path, err)
	}
	if fillErr != nil {
		return fillErr
	}
	return f.Commit()
}

// failure words an error without the temporary name, which the user never sees.
func failure(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w; check that its folder exists, is writable and has room", path, err)
}
