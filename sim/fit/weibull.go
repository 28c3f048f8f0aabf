package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Weibull is a diameter distribution with location A, scale B and shape C.
type Weibull struct{ A, B, C float64 }

// Density returns the probability density at x.
func (w Weibull) Density(x float64) float64 {
	if x <= w.A {
		return 0
	}
	z := (x - w.A) / w.B
	return w.C / w.B * math.Exp((w.C-1)*math.Log(z)-math.Pow(z, w.C))
}

// cdf returns the share of trees at or below x.
func (w Weibull) cdf(x float64) float64 {
	return -math.Expm1(-math.Pow(max(x-w.A, 0)/w.B, w.C))
}

// Quantile is the inverse of cdf, for p in [0, 1).
func (w Weibull) Quantile(p float64) float64 {
	return w.A + w.B*math.Pow(-math.Log1p(-p), 1/w.C)
}

// WeibullFit is a distribution fitted by maximum likelihood.
type WeibullFit struct {
	Weibull
	StdErrorB, StdErrorC float64 // from the observed information
	LogLikelihood        float64
	Trees                float64
	Iterations           int
}

// Diameters fits a Weibull distribution to counts[i] trees of diameter x[i]; nil
// counts mean one tree each. The location is given, and must lie below every
// tree: for classes, x is their middles and the location is the lower bound of
// the smallest.
func Diameters(x, counts []float64, location float64) (WeibullFit, error) {
	logs, weights, err := logExcess(x, counts, location)
	if err != nil {
		return WeibullFit{}, err
	}
	// With the scale profiled out, the likelihood peaks at the one root of the
	// shape's score. Logarithms are centred so that the powers stay finite.
	centre := stat.Mean(logs, weights)
	for i := range logs {
		logs[i] -= centre
	}
	score := Problem{Size: 1, Residuals: func(dst, p []float64) {
		c := math.Exp(p[0])
		m := tilted(logs, weights, c)
		dst[0] = math.Log(c * m[1] / m[0])
	}}
	start := math.Pi / math.Sqrt(6) / stat.PopStdDev(logs, weights) // by the moments of log x
	solution, err := Solve(score, []float64{math.Log(start)}, Settings{})
	if err != nil {
		return WeibullFit{}, err
	}

	c, n := math.Exp(solution.Parameters[0]), tilted(logs, weights, 0)[0]
	m := tilted(logs, weights, c)
	shift := math.Log(m[0]/n) / c
	b := math.Exp(centre + shift)
	mean := m[1]/m[0] - shift
	varianceC := 1 / (n * (1/(c*c) + m[2]/m[0] - m[1]*m[1]/(m[0]*m[0])))
	return WeibullFit{
		Weibull:       Weibull{A: location, B: b, C: c},
		StdErrorB:     b / c * math.Sqrt(1/n+mean*mean*varianceC),
		StdErrorC:     math.Sqrt(varianceC),
		LogLikelihood: n * (math.Log(c/b) - (c-1)*shift - 1),
		Trees:         n,
		Iterations:    solution.Iterations,
	}, nil
}

// Class is a class of diameters, with the trees that were counted in it and the
// trees that a distribution gives it.
type Class struct{ Low, High, Counted, Fitted float64 }

// Classes sorts the trees that were fitted into classes of a width above 0, or
// of a multiple of it if that would make more than 200.
func (w WeibullFit) Classes(x, counts []float64, width float64) (classes []Class) {
	first := w.A
	if counts != nil {
		first = slices.Min(x) - width/2 // around the given middles, wherever the location is
	}
	width *= math.Ceil((slices.Max(x) - first) / width / 200)
	for i, d := range x {
		class := int((d - first) / width)
		for len(classes) <= class {
			low := first + float64(len(classes))*width
			classes = append(classes, Class{Low: low, High: low + width, Fitted: w.Trees * (w.cdf(low+width) - w.cdf(low))})
		}
		if counts == nil {
			classes[class].Counted++
		} else {
			classes[class].Counted += counts[i]
		}
	}
	return classes
}

// tilted returns the sums of w e^(cx) times 1, x and x².
func tilted(x, weights []float64, c float64) (sums [3]float64) {
	for i, x := range x {
		w := weights[i] * math.Exp(c*x)
		sums[0] += w
		sums[1] += w * x
		sums[2] += w * x * x
	}
	return sums
}

// logExcess returns log(x - location) and the count of each class that has trees.
func logExcess(x, counts []float64, location float64) (logs, weights []float64, err error) {
	if counts != nil && len(counts) != len(x) {
		return nil, nil, fmt.Errorf("%d counts for %d classes", len(counts), len(x))
	}
	var total float64
	for i, d := range x {
		count := 1.0
		if counts != nil {
			count = counts[i]
		}
		switch {
		case count == 0:
			continue
		case count < 0 || !finite(count):
			return nil, nil, fmt.Errorf("%w: the class at %g has a count of %g", ErrDomain, d, count)
		case d <= location || !finite(d-location):
			return nil, nil, fmt.Errorf("%w: the diameter %g is not above the location, %g", ErrDomain, d, location)
		}
		logs, weights = append(logs, math.Log(d-location)), append(weights, count)
		total += count
	}
	if total < 3 {
		return nil, nil, fmt.Errorf("%w: a Weibull distribution needs at least 3 trees, and there are %g", ErrTooFew, total)
	}
	if distinct(logs, 2) < 2 {
		return nil, nil, fmt.Errorf("%w: all the trees have one diameter", ErrConstant)
	}
	return logs, weights, nil
}

// distinct counts the different values in x, up to limit.
func distinct(x []float64, limit int) int {
	seen := make(map[float64]bool, limit)
	for _, v := range x {
		if seen[v] = true; len(seen) == limit {
			break
		}
	}
	return len(seen)
}
