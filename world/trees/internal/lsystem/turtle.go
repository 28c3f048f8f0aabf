package lsystem

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Axis is one unbranched run of segments. The first axis is the stem, and
// every other comes after its parent.
type Axis struct {
	Points []mgl64.Vec3
	Radii  []float64
	Parent int     // -1 for the stem
	Joint  float64 // the distance along the parent at which it starts
	Length float64
}

type turtle struct {
	at, heading, left, up mgl64.Vec3
	radius                float64
	axis                  int  // the axis that it last drew
	drawing               bool // whether the next F continues that axis
}

// maxReach, in metres, catches a grammar that runs away in size and not in length.
const maxReach = 1e6

// Draw walks a turtle through the word, from the origin and heading up (+z).
//
//	F f   forward, drawing or not     !     set the radius
//	+ -   turn left, right            |     turn round
//	& ^   pitch down, up              $     roll until left is level
//	\ /   roll left, right            [ ]   start and end a branch
func (w Word) Draw() ([]Axis, error) {
	t := turtle{heading: mgl64.Vec3{0, 0, 1}, left: mgl64.Vec3{0, 1, 0}, up: mgl64.Vec3{-1, 0, 0}, radius: 0.02, axis: -1}
	var axes []Axis
	var stack []turtle
	segments := 0
	for _, m := range w.Modules {
		switch m.Symbol {
		case 'F', 'f':
			length := m.first(1)
			if math.Abs(length) > maxReach {
				return nil, m.at.errorf("a step of %g m is past the limit of %g", length, maxReach)
			}
			if m.Symbol == 'f' {
				t.at, t.drawing = t.at.Add(t.heading.Mul(length)), false
			} else if math.Abs(length) > 1e-5 {
				axes = t.forward(axes, length)
				segments++
			}
			if segments > MaxSegments {
				return nil, fmt.Errorf("the grammar draws more than the limit of %d segments: let it stop sooner", MaxSegments)
			}
		case '!':
			t.radius = min(max(m.first(0.7*t.radius), 1e-4), maxReach)
		case '[':
			stack = append(stack, t)
			t.drawing = false
		case ']':
			if len(stack) == 0 {
				return nil, m.at.errorf(`a rule has rewritten the "[" that this "]" closes`)
			}
			t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		default:
			t.turn(m.Symbol, m.first(w.Delta))
		}
	}
	if len(axes) == 0 {
		return nil, errors.New("the grammar draws nothing: its derived word needs an F")
	}
	return axes, nil
}

func (m Module) first(otherwise float64) float64 {
	if len(m.Params) > 0 {
		return m.Params[0]
	}
	return otherwise
}

func (t *turtle) forward(axes []Axis, length float64) []Axis {
	if !t.drawing {
		a := Axis{Points: []mgl64.Vec3{t.at}, Radii: []float64{0}, Parent: max(t.axis, min(len(axes)-1, 0))}
		if t.axis >= 0 {
			a.Joint = axes[t.axis].Length
		}
		t.axis, t.drawing, axes = len(axes), true, append(axes, a)
	}
	t.at = t.at.Add(t.heading.Mul(length))
	a := &axes[t.axis]
	// A segment tapers to the radius of the next, and the last to half its own.
	a.Radii[len(a.Radii)-1] = t.radius
	a.Points, a.Radii, a.Length = append(a.Points, t.at), append(a.Radii, t.radius/2), a.Length+math.Abs(length)
	return axes
}

func (t *turtle) turn(symbol rune, degrees float64) {
	switch symbol {
	case '+':
		swing(&t.heading, &t.left, degrees)
	case '-':
		swing(&t.heading, &t.left, -degrees)
	case '^':
		swing(&t.heading, &t.up, degrees)
	case '&':
		swing(&t.heading, &t.up, -degrees)
	case '/':
		swing(&t.left, &t.up, degrees)
	case '\\':
		swing(&t.left, &t.up, -degrees)
	case '|':
		swing(&t.heading, &t.left, 180)
	case '$':
		if left := (mgl64.Vec3{0, 0, 1}).Cross(t.heading); left.Len() > 1e-9 {
			t.left = left.Normalize()
			t.up = t.heading.Cross(t.left)
		}
	}
}

// swing turns a toward b in their own plane.
func swing(a, b *mgl64.Vec3, degrees float64) {
	if sin, cos := math.Sincos(mgl64.DegToRad(degrees)); !math.IsNaN(sin) {
		*a, *b = a.Mul(cos).Add(b.Mul(sin)), b.Mul(cos).Sub(a.Mul(sin))
	}
}
