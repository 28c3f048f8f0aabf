package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// archive builds the target, and packs it within one folder named like the archive.
func (t target) archive(version string) (name string, data []byte, err error) {
	root, err := os.MkdirTemp("", "standwalk-release-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(root)
	name = fmt.Sprintf("standwalk-%s-%s-%s", version, strings.Replace(t.os, "darwin", "macos", 1), t.arch)
	if err := t.stage(filepath.Join(root, name), version); err != nil {
		return "", nil, err
	}
	var b bytes.Buffer
	if t.os == "windows" {
		w := zip.NewWriter(&b)
		err = errors.Join(w.AddFS(os.DirFS(root)), w.Close())
		return name + ".zip", b.Bytes(), err
	}
	packed := gzip.NewWriter(&b)
	w := tar.NewWriter(packed)
	err = errors.Join(addTree(w, os.DirFS(root)), w.Close(), packed.Close())
	return name + ".tar.gz", b.Bytes(), err
}

// addTree is tar's AddFS with fixed modes and no owner: a checkout on Windows
// has no executable bit, and the builder's account is no part of a release.
func addTree(w *tar.Writer, files fs.FS) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, infoErr := entry.Info()
		data, readErr := fs.ReadFile(files, name)
		if err := errors.Join(infoErr, readErr); err != nil {
			return err
		}
		header := &tar.Header{Name: name, Size: int64(len(data)), Mode: 0o644, ModTime: info.ModTime()}
		if entry.Name() == "standwalk" {
			header.Mode = 0o755
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		_, err = w.Write(data)
		return err
	})
}
