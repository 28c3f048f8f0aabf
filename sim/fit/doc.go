// Package fit estimates the coefficients of forest models from measurements:
// growth and size curves, Weibull diameter distributions and the diameter
// increment equation. All of them rest on one least-squares solver, [Solve].
//
// A fit that cannot be trusted is an error, never a result: see [ErrTooFew],
// [ErrConstant], [ErrNoConvergence] and [ErrUndetermined].
package fit

import "errors"

// The reasons for which a fit is refused. Errors wrap them with the details.
var (
	ErrTooFew        = errors.New("too few points")
	ErrConstant      = errors.New("constant column")
	ErrDomain        = errors.New("values out of range")
	ErrNoConvergence = errors.New("no convergence")
	ErrUndetermined  = errors.New("the data do not determine the parameters")
)
