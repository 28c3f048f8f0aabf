package engine

import (
	"fmt"
	"os"
	"runtime"
)

// CheckDisplay returns an error that wraps ErrNoWindow where there is plainly
// no display, so that a caller can say so before it loads a forest. A display
// that is named but does not answer is found out by Walk.
func CheckDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" {
		return nil
	}
	if os.Getenv("WAYLAND_DISPLAY") != "" {
		return fmt.Errorf("%w: there is no X display (on Wayland, enable XWayland)", ErrNoWindow)
	}
	return fmt.Errorf("%w: there is no display (DISPLAY is not set)", ErrNoWindow)
}
