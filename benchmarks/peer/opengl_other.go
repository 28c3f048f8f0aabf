//go:build !linux

package main

import (
	"context"
	"errors"
)

func playOpenGL(context.Context, *script) (outcome, error) {
	return outcome{}, errors.New("plain OpenGL on llvmpipe is measured only on Linux")
}
