package main

import (
	"bytes"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"standwalk/internal/testenv"
	"standwalk/mesh"
)

// TestPeersDrawOurPicture fails when the renderer's lighting or the draw list
// has moved on and the peers' shaders have not.
func TestPeersDrawOurPicture(t *testing.T) {
	testenv.Program(t, "npm")
	o := options{
		Scenario: "li-river", View: "walk", Frames: 1, Width: 192, Height: 128, Reach: 20,
		Peers: []string{"three-swiftshader"}, Chromium: testenv.Program(t, "chromium"), Folder: ".", Output: t.TempDir(),
	}
	if _, err := os.Stat("node_modules"); err != nil && os.Getenv("CI") == "" {
		t.Skip("three.js is not installed; run npm ci in benchmarks/peer")
	}
	if found, _ := filepath.Glob("/usr/lib/*/libEGL_mesa.so.0"); found != nil {
		o.Peers = append(o.Peers, "opengl-llvmpipe")
	}
	err := o.withFrames(t.Context(), func(frames []*mesh.DrawList) error {
		var table bytes.Buffer
		if err := o.race(t.Context(), frames, &table, io.Discard); err != nil {
			return err
		}
		for _, name := range append(o.Peers, "standwalk") {
			if _, err := os.Stat(filepath.Join(o.Output, name+".png")); err != nil || !strings.Contains(table.String(), "\n"+name) {
				t.Errorf("%s lacks a picture (%v) or a row:\n%s", name, err, &table)
			}
		}

		o.Peers, o.Chromium = o.Peers[:1], filepath.Join(o.Output, "no-browser")
		table.Reset()
		if err := o.race(t.Context(), frames, &table, io.Discard); err == nil || strings.Contains(table.String(), "fastest") {
			t.Errorf("with a peer missing, the error is %v and the table:\n%s", err, &table)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestDifferenceForgivesOnlyDither(t *testing.T) {
	picture := func(shade func(i int) uint8) image.Image {
		img := image.NewGray(image.Rect(0, 0, 16, 16))
		for i := range img.Pix {
			img.Pix[i] = shade(i)
		}
		return img
	}
	grey := picture(func(int) uint8 { return 51 })
	if d, err := difference(grey, picture(func(i int) uint8 { return uint8(i%2) * 102 })); d != 0 || err != nil {
		t.Errorf("dithered grey differs from grey by %v (%v)", d, err)
	}
	if d, err := difference(grey, picture(func(int) uint8 { return 0 })); d != 0.2 || err != nil {
		t.Errorf("black differs from a grey of 0.2 by %v (%v)", d, err)
	}
	if _, err := difference(grey, image.NewGray(image.Rect(0, 0, 8, 8))); err == nil {
		t.Error("pictures of different sizes were compared")
	}
}
