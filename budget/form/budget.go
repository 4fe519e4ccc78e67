package form

import (
	"fmt"
	"math"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
)

// Budget holds the standard uncertainties of one profile point, in one unit.
type Budget struct {
	// CutOff is λc in points: points/UPR for roundness, λc/Δx for straightness.
	CutOff float64
	// PointScatter is s(P̄). Where only the result's scatter is known, give ResultScatter, s(ȳ), instead.
	PointScatter, ResultScatter float64
	// Repeats is the number of measurements behind the scatter; 0 if it is well known.
	Repeats int
	// The short waves, which the filter damps: the object's form, cleaning, noise and the probe's signal.
	K1, K2, K3, K4 float64
	// The long waves: alignment, the probe's signal and thermal drift.
	L1, L3, L4 float64
	L2         Guide
}

// Contribution is one input's row in the budget of the result.
type Contribution struct {
	// Symbol is s, K1 to K4, or L1 to L4.
	Symbol string
	// Sensitivity is √2 for the two extremes, times f for short waves. It is 0
	// for an influence that moves both extremes alike.
	Standard, Sensitivity float64
}

// Result is the uncertainty of RONt or STRt, about either reference.
type Result struct {
	// F is the filter's NoiseFactor.
	F float64
	// Point is u(P), and R the correlation between the two extremes.
	Point, R float64
	// Combined is u(y), and Expanded twice that.
	Combined, DOF, Expanded float64
	// Bound is u(y) for r = 0.
	Bound         float64
	Contributions []Contribution
}

// Evaluate combines the budget.
func (b Budget) Evaluate() (Result, error) {
	if err := b.check(); err != nil {
		return Result{}, err
	}
	f, scatter, guide := NoiseFactor(b.CutOff), Contribution{"s", b.PointScatter, math.Sqrt2}, 0.0
	if b.ResultScatter > 0 {
		scatter = Contribution{"s", b.ResultScatter, 1}
	}
	correlated := sample.Quadrature(b.L1, b.L3, b.L4)
	if b.L2.Rolling {
		guide = math.Sqrt2
	} else {
		correlated = math.Hypot(correlated, b.L2.uncertainty())
	}
	r := Result{F: f, DOF: math.Inf(1), Contributions: []Contribution{
		scatter,
		{"K1", b.K1, f * math.Sqrt2}, {"K2", b.K2, f * math.Sqrt2}, {"K3", b.K3, f * math.Sqrt2}, {"K4", b.K4, f * math.Sqrt2},
		{"L1", b.L1, 0}, {"L2", b.L2.uncertainty(), guide}, {"L3", b.L3, 0}, {"L4", b.L4, 0},
	}}
	r.Point = sample.Quadrature(b.PointScatter, f*sample.Quadrature(b.K1, b.K2, b.K3, b.K4), b.L1, b.L2.uncertainty(), b.L3, b.L4)
	if r.Point > 0 {
		r.R = correlated * correlated / (r.Point * r.Point)
	}
	// This sum equals 2·u²(P)·(1 − r) + s²(ȳ), without the cancellation near r = 1.
	for _, c := range r.Contributions {
		r.Combined = math.Hypot(r.Combined, c.Standard*c.Sensitivity)
	}
	if b.Repeats > 1 && scatter.Standard > 0 {
		r.DOF = sample.DOF(r.Combined, scatter.Standard*scatter.Sensitivity, float64(b.Repeats-1))
	}
	r.Expanded, r.Bound = 2*r.Combined, math.Hypot(math.Sqrt2*r.Point, b.ResultScatter)
	return r, nil
}

func (b Budget) check() error {
	switch {
	case !(b.CutOff > 0) || math.IsInf(b.CutOff, 0):
		return fmt.Errorf("%w: %v points", ErrCutOff, b.CutOff)
	case b.PointScatter > 0 && b.ResultScatter > 0:
		return ErrScatter
	}
	return sample.Widths(b.PointScatter, b.ResultScatter, float64(b.Repeats),
		b.K1, b.K2, b.K3, b.K4, b.L1, math.Abs(b.L2.Deviation), b.L2.Standard, b.L3, b.L4)
}

// Input is the form deviation y as a row of an ordinary budget.
func (r Result) Input(symbol string, y float64) budget.Input {
	return sample.Input(symbol, y, r.Combined, r.DOF)
}
