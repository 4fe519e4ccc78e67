// Package bias covers known deviations that are left uncorrected: one
// deviation beside a normal uncertainty, the residuals of a calibration curve
// (JCGM 100 F.2.4.5), and a calibrated workpiece (ISO/TS 15530-3).
package bias

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
	"gumsheet/budget/series"
)

// The faults that data can have. Test for them with errors.Is.
var (
	ErrTooFew        = sample.ErrTooFew
	ErrLength        = sample.ErrLength
	ErrNotFinite     = sample.ErrNotFinite
	ErrNegative      = sample.ErrNegative
	ErrLevel         = sample.ErrLevel
	ErrSameX         = series.ErrSameX
	ErrNoUncertainty = errors.New("the standard uncertainty must be greater than zero")
)

// Deviation is an uncorrected deviation B beside a normal standard uncertainty.
type Deviation struct {
	Standard, B float64
	// Level is the coverage probability; 0 means 0.95.
	Level float64
}

// Result is the exact expanded uncertainty, beside the two shortcuts.
type Result struct {
	Deviation
	// Expanded solves Φ((U − b)/u) − Φ((−U − b)/u) = Level.
	Expanded float64
	// Combined is u′ = √(u² + b²), and K is k′ = Expanded/u′.
	Combined, K float64
	// Linear is the shortcut 2u + |b|, and Quadratic the shortcut 2u′.
	Linear, Quadratic float64
}

// Evaluate needs a standard uncertainty above zero.
func (d Deviation) Evaluate() (Result, error) {
	var err error
	if d.Level, err = sample.Level(d.Level); err != nil {
		return Result{}, err
	}
	if err := errors.Join(sample.Widths(d.Standard), sample.Finite(d.B)); err != nil {
		return Result{}, err
	}
	if d.Standard == 0 {
		return Result{}, ErrNoUncertainty
	}
	r := Result{Deviation: d, Expanded: d.root(), Combined: math.Hypot(d.Standard, d.B)}
	r.K, r.Linear, r.Quadratic = r.Expanded/r.Combined, 2*d.Standard+math.Abs(d.B), 2*r.Combined
	return r, nil
}

// root bisects for (U − |b|)/u, which lies between the one-sided and the
// two-sided normal quantile whatever b is.
func (d Deviation) root() float64 {
	normal, far := distuv.UnitNormal, 2*math.Abs(d.B)/d.Standard
	low, high := normal.Quantile(d.Level), normal.Quantile((1+d.Level)/2)
	for range 64 {
		if z := (low + high) / 2; normal.CDF(-z)+normal.CDF(-z-far) > 1-d.Level {
			low = z
		} else {
			high = z
		}
	}
	return math.Abs(d.B) + high*d.Standard
}

// Coverage is the probability that the interval ±expanded holds the true value.
func (d Deviation) Coverage(expanded float64) float64 {
	normal := distuv.Normal{Mu: d.B, Sigma: d.Standard}
	return normal.CDF(expanded) - normal.CDF(-expanded)
}

// Density is that of a result which does not tell the deviation's sign: two
// normal peaks, at −b and b. Its standard deviation is u′.
func (d Deviation) Density(x float64) float64 {
	normal := distuv.Normal{Mu: d.B, Sigma: d.Standard}
	return (normal.Prob(x) + normal.Prob(-x)) / 2
}

// Input is a row of an ordinary budget: no correction, with u′.
func (r Result) Input(symbol string) budget.Input {
	return sample.Input(symbol, 0, r.Combined, math.Inf(1))
}
