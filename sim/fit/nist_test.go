package fit

import (
	"flag"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"

	"standwalk/internal/testenv"
)

var compareSolvers = flag.Bool("solvers", false, "set other solvers on the NIST problems too")

type nistModel func(b, x []float64) float64

// nistModels lists the models of NIST's Statistical Reference Datasets for
// nonlinear regression, by the problems that use them.
func nistModels() map[string]nistModel {
	exp, pow := math.Exp, math.Pow
	wave := func(x, period, c, s float64) float64 {
		sin, cos := math.Sincos(2 * math.Pi * x / period)
		return c*cos + s*sin
	}
	bell := func(x, middle, width float64) float64 { return exp(-(x - middle) * (x - middle) / (width * width)) }
	return map[string]nistModel{
		"Bennett5":          func(b, x []float64) float64 { return b[0] * pow(b[1]+x[0], -1/b[2]) },
		"BoxBOD Misra1a":    func(b, x []float64) float64 { return b[0] * (1 - exp(-b[1]*x[0])) },
		"Chwirut1 Chwirut2": func(b, x []float64) float64 { return exp(-b[0]*x[0]) / (b[1] + b[2]*x[0]) },
		"DanWood":           func(b, x []float64) float64 { return b[0] * pow(x[0], b[1]) },
		"ENSO": func(b, x []float64) float64 {
			return b[0] + wave(x[0], 12, b[1], b[2]) + wave(x[0], b[3], b[4], b[5]) + wave(x[0], b[6], b[7], b[8])
		},
		"Eckerle4": func(b, x []float64) float64 { return b[0] / b[1] * bell(x[0], b[2], b[1]*math.Sqrt2) },
		"Gauss1 Gauss2 Gauss3": func(b, x []float64) float64 {
			return b[0]*exp(-b[1]*x[0]) + b[2]*bell(x[0], b[3], b[4]) + b[5]*bell(x[0], b[6], b[7])
		},
		"Hahn1 Thurber": func(b, v []float64) float64 {
			x := v[0]
			return (b[0] + x*(b[1]+x*(b[2]+x*b[3]))) / (1 + x*(b[4]+x*(b[5]+x*b[6])))
		},
		"Kirby2": func(b, x []float64) float64 { return (b[0] + x[0]*(b[1]+x[0]*b[2])) / (1 + x[0]*(b[3]+x[0]*b[4])) },
		"Lanczos1 Lanczos2 Lanczos3": func(b, x []float64) float64 {
			return b[0]*exp(-b[1]*x[0]) + b[2]*exp(-b[3]*x[0]) + b[4]*exp(-b[5]*x[0])
		},
		"MGH09":    func(b, x []float64) float64 { return b[0] * x[0] * (x[0] + b[1]) / (x[0]*(x[0]+b[2]) + b[3]) },
		"MGH10":    func(b, x []float64) float64 { return b[0] * exp(b[1]/(x[0]+b[2])) },
		"MGH17":    func(b, x []float64) float64 { return b[0] + b[1]*exp(-x[0]*b[3]) + b[2]*exp(-x[0]*b[4]) },
		"Misra1b":  func(b, x []float64) float64 { return b[0] * (1 - pow(1+b[1]*x[0]/2, -2)) },
		"Misra1c":  func(b, x []float64) float64 { return b[0] * (1 - pow(1+2*b[1]*x[0], -0.5)) },
		"Misra1d":  func(b, x []float64) float64 { return b[0] * b[1] * x[0] / (1 + b[1]*x[0]) },
		"Nelson":   func(b, x []float64) float64 { return b[0] - b[1]*x[0]*exp(-b[2]*x[1]) },
		"Rat42":    func(b, x []float64) float64 { return b[0] / (1 + exp(b[1]-b[2]*x[0])) },
		"Rat43":    func(b, x []float64) float64 { return b[0] / pow(1+exp(b[1]-b[2]*x[0]), 1/b[3]) },
		"Roszman1": func(b, x []float64) float64 { return b[0] - b[1]*x[0] - math.Atan(b[2]/(x[0]-b[3]))/math.Pi },
	}
}

// nistCase is one problem from one of its two starts.
type nistCase struct {
	name                        string
	problem                     Problem
	start, certified, stdErrors []float64
}

func nistCases(t *testing.T) (cases []nistCase) {
	t.Helper()
	for names, model := range nistModels() {
		for name := range strings.FieldsSeq(names) {
			columns, rows := readNIST(t, name)
			problem := Problem{Size: len(rows), Residuals: func(dst, b []float64) {
				for i, row := range rows {
					dst[i] = model(b, row[1:]) - row[0]
				}
			}}
			for s := range 2 {
				cases = append(cases, nistCase{name + "/" + strconv.Itoa(s+1), problem, columns[s], columns[2], columns[3]})
			}
		}
	}
	return cases
}

// readNIST returns the two starts, the certified values and their standard
// errors, and the rows of y and x.
func readNIST(t *testing.T, name string) (columns [4][]float64, rows [][]float64) {
	t.Helper()
	text, err := os.ReadFile(testenv.Data(t, "fit/nist/"+name+".dat"))
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(text), "\n") {
		fields := strings.Fields(line)
		var numbers []float64
		for _, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err == nil {
				numbers = append(numbers, v)
			}
		}
		switch {
		case i >= 60 && len(numbers) > 0:
			if name == "Nelson" {
				numbers[0] = math.Log(numbers[0])
			}
			rows = append(rows, numbers)
		case len(numbers) == 4 && fields[1] == "=":
			for j, v := range numbers {
				columns[j] = append(columns[j], v)
			}
		}
	}
	return columns, rows
}

func agree(got, want []float64, digits float64) bool {
	return len(got) == len(want) && floats.EqualFunc(got, want, func(g, w float64) bool {
		return math.Abs(g-w) <= math.Pow(10, -digits)*math.Abs(w)
	})
}

func TestNIST(t *testing.T) {
	cases, reached := nistCases(t), 0
	for _, c := range cases {
		s, err := Solve(c.problem, c.start, Settings{})
		switch {
		case err != nil:
			t.Logf("%s: %v", c.name, err)
		case !agree(s.Parameters, c.certified, 4):
			t.Errorf("%s: a confident wrong answer: %v, want %v", c.name, s.Parameters, c.certified)
		default:
			reached++
			// The residuals of Lanczos1 are at the limit of float64.
			if !agree(s.StdErrors, c.stdErrors, 3) && !strings.HasPrefix(c.name, "Lanczos1") {
				t.Errorf("%s: standard errors %v, want %v", c.name, s.StdErrors, c.stdErrors)
			}
		}
	}
	t.Logf("%d of %d reach the certified values", reached, len(cases))
	if len(cases) != 54 || reached < 52 {
		t.Error("want at least 52 of 54")
	}
}

// The other solvers are credited with the last point they reach, whether or not
// they report convergence.
func TestNISTBesideOtherSolvers(t *testing.T) {
	if !*compareSolvers {
		t.Skip("slow: run it with -solvers")
	}
	ours := func(method Method) func(nistCase) []float64 {
		return func(c nistCase) []float64 {
			s, _ := Solve(c.problem, c.start, Settings{Method: method})
			return s.Parameters
		}
	}
	best := 0
	for i, solver := range []struct {
		name  string
		solve func(nistCase) []float64
	}{
		{"Levenberg-Marquardt", ours(LevenbergMarquardt)},
		{"Gauss-Newton", ours(GaussNewton)},
		{"steepest descent", ours(SteepestDescent)},
		{"gonum/optimize BFGS", func(c nistCase) []float64 { return minimise(c, &optimize.BFGS{}) }},
		{"gonum/optimize L-BFGS", func(c nistCase) []float64 { return minimise(c, &optimize.LBFGS{}) }},
		{"gonum/optimize Nelder-Mead", func(c nistCase) []float64 { return minimise(c, &optimize.NelderMead{}) }},
	} {
		reached := 0
		for _, c := range nistCases(t) {
			if agree(solver.solve(c), c.certified, 4) {
				reached++
			}
		}
		t.Logf("%-28s %d of 54", solver.name, reached)
		if i == 0 {
			best = reached
		} else if reached > best {
			t.Errorf("%s beats the default solver", solver.name)
		}
	}
}

// minimise gives a general minimiser its best chance: parameters scaled by their
// starting values, central differences and a tight tolerance.
func minimise(c nistCase, method optimize.Method) []float64 {
	residuals, p := make([]float64, c.problem.Size), make([]float64, len(c.start))
	sse := func(scaled []float64) float64 {
		c.problem.Residuals(residuals, floats.MulTo(p, scaled, c.start))
		if sum := floats.Dot(residuals, residuals); finite(sum) {
			return sum
		}
		return math.MaxFloat64
	}
	ones := make([]float64, len(p))
	floats.AddConst(1, ones)
	result, _ := optimize.Minimize(optimize.Problem{
		Func: sse,
		Grad: func(dst, x []float64) { fd.Gradient(dst, sse, x, &fd.Settings{Formula: fd.Central}) },
	}, ones, &optimize.Settings{
		FuncEvaluations: 100_000,
		Converger:       &optimize.FunctionConverge{Relative: 1e-14, Iterations: 300},
	}, method)
	if result == nil {
		return nil
	}
	return floats.MulTo(p, result.X, c.start)
}
