package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.8g, want %.8g ± %g", what, got, want, tolerance)
	}
}

func TestDiametersOfTheWingnutPlots(t *testing.T) {
	classes := []float64{12, 14, 16, 18, 20, 22, 24, 26}
	for _, plot := range []struct {
		counts []float64
		b, c   float64
	}{
		{[]float64{2, 2, 7, 14, 8, 3, 1, 1}, 8.066, 2.6534},
		{[]float64{1, 2, 5, 9, 17, 7, 1, 0}, 8.8794, 3.7525},
	} {
		w, err := Diameters(classes, plot.counts, 11)
		if err != nil {
			t.Fatal(err)
		}
		near(t, "b", w.B, plot.b, 5e-4)
		near(t, "c", w.C, plot.c, 1e-4)
		var sum float64
		for i, x := range classes {
			sum += plot.counts[i] * math.Log(w.Density(x))
		}
		near(t, "log-likelihood", w.LogLikelihood, sum, 1e-9)
		near(t, "CDF of a quantile", w.cdf(w.Quantile(0.3)), 0.3, 1e-12)
	}
}

func TestWeibullStdErrorsMatchTheSpreadOfRepeats(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, truth := range []Weibull{{5, 12, 0.9}, {5, 12, 3.2}} {
		var b, c, errB, errC []float64
		x := make([]float64, 200)
		for range 400 {
			for i := range x {
				x[i] = truth.Quantile(rng.Float64())
			}
			w, err := Diameters(x, nil, truth.A)
			if err != nil {
				t.Fatal(err)
			}
			b, c = append(b, w.B), append(c, w.C)
			errB, errC = append(errB, w.StdErrorB), append(errC, w.StdErrorC)
		}
		near(t, "mean b", stat.Mean(b, nil), truth.B, 0.2)
		near(t, "mean c", stat.Mean(c, nil)/truth.C, 1, 0.02)
		near(t, "error over spread of b", stat.Mean(errB, nil)/stat.StdDev(b, nil), 1, 0.12)
		near(t, "error over spread of c", stat.Mean(errC, nil)/stat.StdDev(c, nil), 1, 0.12)
	}
}

func TestDiametersRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		x, counts []float64
		want      error
	}{
		"two trees":       {[]float64{12, 14}, nil, ErrTooFew},
		"one class":       {[]float64{12, 14}, []float64{9, 0}, ErrConstant},
		"at the location": {[]float64{11, 12, 14}, nil, ErrDomain},
		"negative count":  {[]float64{12, 14}, []float64{9, -1}, ErrDomain},
		"NaN":             {[]float64{12, 13, math.NaN()}, nil, ErrDomain},
	} {
		if _, err := Diameters(c.x, c.counts, 11); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}
