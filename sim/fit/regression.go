package fit

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Term is one explanatory variable of a regression.
type Term struct {
	Name   string
	Values []float64
}

// Coefficient is an estimate with the t-test that it is zero.
type Coefficient struct {
	Name               string
	Value, StdError, P float64
}

// Regression is a fitted linear model.
type Regression struct {
	Coefficients        []Coefficient // the intercept, then one for each term
	Points              int
	R2, AdjustedR2, SSE float64
}

// Regress fits y to an intercept and a multiple of each term.
func Regress(y []float64, terms ...Term) (Regression, error) {
	n, k := len(y), len(terms)+1
	if n <= k {
		return Regression{}, fmt.Errorf("%w: %d coefficients need at least %d, and there are %d", ErrTooFew, k, k+1, n)
	}
	for _, term := range append([]Term{{"the response", y}}, terms...) {
		if len(term.Values) != n {
			return Regression{}, fmt.Errorf("%d values of %s for %d points", len(term.Values), term.Name, n)
		}
		if distinct(term.Values, 2) < 2 {
			return Regression{}, fmt.Errorf("%w: %s is %g throughout", ErrConstant, term.Name, term.Values[0])
		}
	}
	problem := Problem{Size: n, Residuals: func(dst, p []float64) {
		for i := range dst {
			dst[i] = p[0] - y[i]
		}
		for j, term := range terms {
			floats.AddScaled(dst, p[j+1], term.Values)
		}
	}}
	solution, err := Solve(problem, make([]float64, k), Settings{})
	if err != nil {
		return Regression{}, err
	}
	r := Regression{Points: n, SSE: solution.SSE, R2: 1 - solution.SSE/(stat.Variance(y, nil)*float64(n-1))}
	r.AdjustedR2 = 1 - (1-r.R2)*float64(n-1)/float64(n-k)
	for j, term := range append([]Term{{Name: "intercept"}}, terms...) {
		value, stdError := solution.Parameters[j], solution.StdErrors[j]
		r.Coefficients = append(r.Coefficients, Coefficient{term.Name, value, stdError, twoSided(value/max(stdError, 1e-100), n-k)})
	}
	return r, nil
}
