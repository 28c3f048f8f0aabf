package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// browser runs three.js in Chromium on one of ANGLE's back ends.
type browser struct {
	folder  string // holds page/ and package.json
	program string
	angle   string
	xvfb    bool
}

// pageResult is what page/peer.js posts.
type pageResult struct {
	Driver, Error string
	Millis        []float64
	PNG           []byte
}

func (b browser) play(ctx context.Context, s *script) (outcome, error) {
	three, err := installThree(ctx, b.folder)
	if err != nil {
		return outcome{}, err
	}
	results := make(chan pageResult, 1)
	server := httptest.NewServer(b.handler(s, three, results)) // listens on loopback only
	defer server.Close()
	profile, err := os.MkdirTemp("", "standwalk-peer-")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(profile) }()

	chromium := exec.CommandContext(ctx, b.program, b.flags(profile, server.URL)...)
	chromium.Env = os.Environ()
	if b.xvfb {
		display, stop, err := startXvfb(ctx)
		if err != nil {
			return outcome{}, err
		}
		defer stop()
		chromium.Env = append(chromium.Env, "DISPLAY="+display)
	}
	exited, stop, err := start(chromium)
	if err != nil {
		return outcome{}, fmt.Errorf("%w; install Chromium, or name it with --chromium", err)
	}
	defer stop()

	select {
	case <-exited:
		return outcome{}, errors.Join(fmt.Errorf("%s ended before the page did", b.program), ctx.Err())
	case r := <-results:
		if r.Error != "" {
			return outcome{}, errors.New(r.Error)
		}
		picture, err := png.Decode(bytes.NewReader(r.PNG))
		return outcome{driver: r.Driver, millis: r.Millis, picture: picture}, err
	}
}

func (b browser) flags(profile, url string) []string {
	flags := []string{
		"--headless", "--enable-gpu", "--use-angle=" + b.angle, "--enable-unsafe-swiftshader", "--ignore-gpu-blocklist",
		"--disable-gpu-watchdog", "--disable-renderer-backgrounding", "--user-data-dir=" + profile, "--no-first-run",
		// Nothing but the page may use the network or the cores.
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--disable-extensions",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium does not start as root without it
	}
	return append(flags, url)
}

func (b browser) handler(s *script, three string, results chan<- pageResult) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServer(http.Dir(filepath.Join(b.folder, "page"))))
	mux.Handle("GET /three/", http.StripPrefix("/three/", http.FileServer(http.Dir(three))))
	// If a write fails, so does the page's fetch, and the page reports that.
	mux.HandleFunc("GET /script", func(w http.ResponseWriter, _ *http.Request) { _ = json.NewEncoder(w).Encode(s) })
	mux.HandleFunc("GET /data", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(s.data) })
	mux.HandleFunc("POST /result", func(_ http.ResponseWriter, request *http.Request) {
		var r pageResult
		if err := json.NewDecoder(request.Body).Decode(&r); err != nil {
			r.Error = err.Error()
		}
		select {
		case results <- r:
		default:
		}
	})
	return mux
}

// installThree returns the folder of three.js's modules, fetching them if need be.
func installThree(ctx context.Context, folder string) (string, error) {
	build := filepath.Join(folder, "node_modules", "three", "build")
	if _, err := os.Stat(build); err == nil {
		return build, nil
	}
	npm := exec.CommandContext(ctx, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
	npm.Dir = folder
	if out, err := npm.CombinedOutput(); err != nil {
		return "", fmt.Errorf("npm ci in %s: %w\n%s", folder, err, out)
	}
	return build, nil
}

// start runs a program until it exits or stop is called. It is asked to end
// before it is killed, so that it takes its own children with it.
func start(cmd *exec.Cmd) (exited <-chan struct{}, stop func(), err error) {
	const grace = 10 * time.Second
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, grace
	if err := cmd.Start(); err != nil {
		return nil, nil, err
	}
	done := make(chan struct{})
	go func() { _ = cmd.Wait(); close(done) }()
	return done, func() {
		_ = cmd.Cancel()
		select {
		case <-done:
		case <-time.After(grace):
			_ = cmd.Process.Kill()
		}
	}, nil
}

func startXvfb(ctx context.Context) (display string, stop func(), err error) {
	xvfb := exec.CommandContext(ctx, "Xvfb", "-displayfd", "1", "-nolisten", "tcp")
	out, err := xvfb.StdoutPipe()
	if err != nil {
		return "", nil, err
	}
	if _, stop, err = start(xvfb); err != nil {
		return "", nil, err
	}
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		stop()
		return "", nil, fmt.Errorf("no display from Xvfb: %w", err)
	}
	return ":" + strings.TrimSpace(number), stop, nil
}
