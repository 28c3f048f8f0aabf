package fit

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func named(name string) Curve {
	c := curveNamed(name)
	return c
}

func poplar() (age, dbh []float64) {
	return []float64{1, 3, 5, 8, 12, 15}, []float64{2.283, 11.822, 16.867, 18.760, 28.901, 29.967}
}

func ExampleCurve_Fit() {
	age := []float64{1, 3, 5, 8, 12, 15}
	dbh := []float64{2.283, 11.822, 16.867, 18.760, 28.901, 29.967}
	richards := curveNamed("richards")
	f, err := richards.Fit(age, dbh, nil, Settings{})
	fmt.Printf("%.4g, SSE %.3f, error %v\n", f.Parameters, f.SSE, err)
	// Output: [39.25 0.09659 0.9639], SSE 17.292, error <nil>
}

func TestEveryMethodReachesThePoplarOptimum(t *testing.T) {
	age, dbh := poplar()
	var iterations []int
	for _, method := range []Method{LevenbergMarquardt, GaussNewton, SteepestDescent} {
		f, err := named("richards").Fit(age, dbh, []float64{44.7644, 0.0649, 0.8315}, Settings{Method: method})
		if err != nil {
			t.Fatal(method, err)
		}
		near(t, "a", f.Parameters[0], 39.251, 5e-3)
		near(t, "b", f.Parameters[1], 0.09659, 5e-5)
		near(t, "c", f.Parameters[2], 0.9639, 2e-4)
		near(t, "SSE", f.SSE, 17.292, 5e-4)
		iterations = append(iterations, f.Iterations)
	}
	if iterations[2] < 10*iterations[0] {
		t.Errorf("iterations %v: steepest descent should need far more", iterations)
	}
}

func TestPoplarCardioids(t *testing.T) {
	for want, ratios := range map[float64][]float64{
		0.000673: {.2027, .2674, .3288, .2668},
		0.005020: {.1375, .2201, .3096, .3336, .4074, .2753},
	} {
		f, err := Cardioid(len(ratios)).Fit(even(1, float64(len(ratios)), len(ratios)), ratios, nil, Settings{})
		if err != nil {
			t.Fatal(err)
		}
		near(t, "SSE", f.SSE, want, 5e-7)
	}
}

// Units from thousandths to thousands must make no difference.
func TestEveryCurveFindsItsOwnStart(t *testing.T) {
	truths := map[string][]float64{
		"richards": {30, 0.15, 2.2}, "logistic": {25, 30, 0.4}, "logarithmic": {2, 7}, "mitscherlich": {20, 0.1},
		"power": {1.2, 0.78}, "exponential": {4.7, 0.045}, "quadratic": {1, 0.37, -0.003},
		"allometric": {2, 1.4, -0.1}, "linear": {0, 0.24},
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for _, c := range Curves() {
		for trial := range 40 {
			unitX, unitY := math.Pow(10, 6*rng.Float64()-3), math.Pow(10, 6*rng.Float64()-3)
			noise := 0.03 * float64(trial%2)
			x, y := even(1, 25, 30), make([]float64, 30)
			var trueSSE float64
			for i := range x {
				exact := unitY * c.At(truths[c.Name], x[i])
				x[i], y[i] = x[i]*unitX, exact*(1+noise*rng.NormFloat64())
				trueSSE += (y[i]-exact)*(y[i]-exact) + 1e-16*exact*exact
			}
			if f, err := c.Fit(x, y, nil, Settings{}); err != nil || f.SSE > trueSSE || !finite(f.AIC+f.R+f.Paired.P) {
				t.Errorf("%s, trial %d: SSE %g against the truth's %g, AIC %g, error %v", c.Name, trial, f.SSE, trueSSE, f.AIC, err)
			}
		}
	}
}

// The expected values are worked by hand: the line is 0.5 + 0.8 x, with
// residuals -0.3, 0.9, -0.9 and 0.3.
func TestStatisticsOfALine(t *testing.T) {
	x, y := []float64{1, 2, 3, 4}, []float64{1, 3, 2, 4}
	f, err := named("linear").Fit(x, y, nil, Settings{})
	r, errR := Regress(y, Term{"x", x})
	if err != nil || errR != nil {
		t.Fatal(err, errR)
	}
	near(t, "RMSE", f.RMSE, math.Sqrt(0.45), 1e-9)
	near(t, "r", f.R, 0.8, 1e-9)
	near(t, "AIC", f.AIC, 4*(math.Log(2*math.Pi*0.45)+1)+6, 1e-9)
	near(t, "error of the slope", f.StdErrors[1], math.Sqrt(0.18), 1e-8)
	near(t, "R2", r.R2, 0.64, 1e-9)
	near(t, "adjusted R2", r.AdjustedR2, 0.46, 1e-9)
	near(t, "p of the slope", r.Coefficients[1].P, 0.2, 1e-7) // 1 - |r| on two degrees of freedom

	// Differences 1, 2, 3 give t = 2√3, and p = 1 - t/√(2 + t²).
	paired := named("linear").judge(Solution{Parameters: []float64{0, 1}, SSE: 14}, x[:3], []float64{2, 4, 6}).Paired
	near(t, "t", paired.T, math.Sqrt(12), 1e-9)
	near(t, "p", paired.P, 1-math.Sqrt(12.0/14), 1e-9)
}

func TestCurveRefusals(t *testing.T) {
	age, dbh := poplar()
	for name, c := range map[string]struct {
		curve    string
		x, y     []float64
		settings Settings
		want     error
	}{
		"three points":   {"richards", age[:3], dbh[:3], Settings{}, ErrTooFew},
		"two ages":       {"richards", []float64{1, 1, 1, 2, 2, 2}, dbh, Settings{}, ErrTooFew},
		"constant x":     {"power", []float64{2, 2, 2, 2, 2, 2}, dbh, Settings{}, ErrConstant},
		"constant y":     {"power", age, []float64{2, 2, 2, 2, 2, 2}, Settings{}, ErrConstant},
		"log of zero":    {"logarithmic", []float64{0, 1, 2, 3, 4, 5}, dbh, Settings{}, ErrDomain},
		"NaN":            {"linear", age, []float64{1, 2, math.NaN(), 4, 5, 6}, Settings{}, ErrDomain},
		"one iteration":  {"richards", age, dbh, Settings{MaxIterations: 1}, ErrNoConvergence},
		"no asymptote":   {"richards", age, []float64{1, 9, 24, 65, 140, 240}, Settings{}, nil},
		"a line":         {"mitscherlich", age, []float64{2, 6, 10, 16, 24, 30}, Settings{}, nil},
		"falling":        {"mitscherlich", age, []float64{9, 8, 7, 5, 3, 1}, Settings{}, nil},
		"pure explosion": {"logistic", even(1, 6, 6), []float64{2, 4, 8, 16, 32, 64}, Settings{}, nil},
	} {
		f, err := named(c.curve).Fit(c.x, c.y, nil, c.settings)
		if c.want == nil && !errors.Is(err, ErrNoConvergence) && !errors.Is(err, ErrUndetermined) || c.want != nil && !errors.Is(err, c.want) {
			t.Errorf("%s: got %v ± %v, error %v", name, f.Parameters, f.StdErrors, err)
		}
	}
	if _, err := Regress(dbh, Term{"age", age}, Term{"age again", age}); !errors.Is(err, ErrUndetermined) {
		t.Errorf("a repeated term: got %v", err)
	}
}

func curveNamed(name string) Curve {
	curves := Curves()
	return curves[slices.IndexFunc(curves, func(c Curve) bool { return c.Name == name })]
}
