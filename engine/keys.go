package engine

import (
	"slices"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"standwalk/engine/internal/rover"
	"standwalk/engine/internal/visit"
)

// readDevices fills the input, and reports whether the user asked to quit.
func (w *window) readDevices() (quit bool) {
	in := &w.input
	in.Commands, in.Move, in.Turn = in.Commands[:0], rover.Wish{}, 0
	in.Shift, in.Unfocused = ebiten.IsKeyPressed(ebiten.KeyShift), !ebiten.IsFocused()
	in.CursorX, in.CursorY = ebiten.CursorPositionF()
	in.Button = ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft)
	_, in.Wheel = ebiten.Wheel()

	switch {
	case ebiten.IsKeyPressed(ebiten.KeyAlt):
		// Alt+Tab and its kin belong to the desktop.
	case ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta):
		w.on(ebiten.KeyS, visit.SavePlan)
		w.on(ebiten.KeyZ, visit.Undo)
		return inpututil.IsKeyJustPressed(ebiten.KeyQ)
	default:
		w.readMovement()
		w.readCommands()
	}
	return false
}

func (w *window) readMovement() {
	down := func(keys ...ebiten.Key) float64 {
		if slices.ContainsFunc(keys, ebiten.IsKeyPressed) {
			return 1
		}
		return 0
	}
	w.input.Move = rover.Wish{
		Forward: down(ebiten.KeyW, ebiten.KeyArrowUp) - down(ebiten.KeyS, ebiten.KeyArrowDown),
		Right:   down(ebiten.KeyD, ebiten.KeyArrowRight) - down(ebiten.KeyA, ebiten.KeyArrowLeft),
		Up:      down(ebiten.KeySpace) - down(ebiten.KeyC),
		Hurry:   w.input.Shift,
	}
	w.input.Turn = down(ebiten.KeyE) - down(ebiten.KeyQ)
}

func (w *window) readCommands() {
	w.typed = ebiten.AppendInputChars(w.typed[:0])
	for _, b := range [...]struct {
		key     ebiten.Key
		command visit.Command
	}{
		{ebiten.KeyF, visit.ToggleFlight}, {ebiten.KeyTab, visit.NextStand}, {ebiten.KeyHome, visit.OpeningView},
		{ebiten.KeyN, visit.NextYear}, {ebiten.KeyB, visit.PreviousYear}, {ebiten.KeyP, visit.Play},
		{ebiten.KeyBracketLeft, visit.Earlier}, {ebiten.KeyBracketRight, visit.Later}, {ebiten.KeyV, visit.Split},
		{ebiten.KeyX, visit.Mark}, {ebiten.KeyEnter, visit.Fell}, {ebiten.KeyNumpadEnter, visit.Fell}, {ebiten.KeyZ, visit.Undo},
		{ebiten.KeyM, visit.ToggleMap}, {ebiten.KeyG, visit.ToggleCharts}, {ebiten.KeyO, visit.NextOverlay},
		{ebiten.KeyI, visit.TogglePanels}, {ebiten.KeyT, visit.Tour}, {ebiten.KeyK, visit.AddKey},
		{ebiten.KeyR, visit.Record}, {ebiten.KeyF12, visit.Screenshot}, {ebiten.KeyF3, visit.ToggleMeter},
		{ebiten.KeyH, visit.Help}, {ebiten.KeyF1, visit.Help}, {ebiten.KeyEscape, visit.Escape},
	} {
		w.on(b.key, b.command)
	}
	for i := range 9 {
		w.on(ebiten.KeyDigit1+ebiten.Key(i), visit.FirstPlan+visit.Command(i))
		w.on(ebiten.KeyNumpad1+ebiten.Key(i), visit.FirstPlan+visit.Command(i))
	}
	if inpututil.IsKeyJustPressed(ebiten.KeyF11) {
		ebiten.SetFullscreen(!ebiten.IsFullscreen())
	}
}

// on issues a command if its key was pressed. Ebitengine reports one press a
// frame, so a year key that was tapped several times during a slow frame is
// counted by the characters that it typed.
func (w *window) on(key ebiten.Key, command visit.Command) {
	if !inpututil.IsKeyJustPressed(key) {
		return
	}
	taps := 0
	for _, r := range w.typed {
		if r = unicode.ToLower(r); key == ebiten.KeyN && r == 'n' || key == ebiten.KeyB && r == 'b' {
			taps++
		}
	}
	for range max(taps, 1) {
		w.input.Commands = append(w.input.Commands, command)
	}
}
