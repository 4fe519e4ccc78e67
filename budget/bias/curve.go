package bias

import (
	"math"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
	"gumsheet/budget/series"
)

// Curve is a calibration curve that is used as a straight line, its residuals
// left uncorrected.
type Curve struct {
	X, Y []float64
	// Standard holds the standard uncertainty of each y; it may be nil.
	Standard []float64
}

// CurveResult is one uncertainty for the whole range of a Curve.
type CurveResult struct {
	// Fit holds the residuals b, and their s with n − 2.
	Fit series.Fit
	// Line and Readings are the root mean squares of u(line) and u(y) over the points.
	Line, Readings float64
	// Combined is √(s² + Line² + Readings²), and Expanded twice that.
	Combined, DOF, Expanded float64
	// Shortcut is U′ = max U(line) + max|b|, and Ratio is U′/U.
	Shortcut, Ratio float64
}

// Evaluate needs three points.
func (c Curve) Evaluate() (CurveResult, error) {
	fit, err := series.Line{X: c.X, Y: c.Y}.Fit()
	if err == nil && c.Standard != nil {
		err = sample.Columns(0, c.X, c.Standard)
	}
	if err == nil {
		err = sample.Widths(c.Standard...)
	}
	if err != nil {
		return CurveResult{}, err
	}
	var squares, widest, farthest float64
	for i, x := range c.X {
		u := fit.At(x).Standard
		squares += u * u
		widest, farthest = max(widest, u), max(farthest, math.Abs(fit.Residuals[i]))
	}
	n := float64(len(c.X))
	r := CurveResult{Fit: fit, Line: math.Sqrt(squares / n), Readings: sample.Quadrature(c.Standard...) / math.Sqrt(n)}
	// s and u(line) come from the same residuals, so they share their degrees of freedom.
	fitted := math.Hypot(fit.S, r.Line)
	r.Combined = math.Hypot(fitted, r.Readings)
	r.DOF = sample.DOF(r.Combined, fitted, float64(fit.DOF))
	r.Expanded, r.Shortcut = 2*r.Combined, 2*widest+farthest
	r.Ratio = r.Shortcut / r.Expanded
	return r, nil
}

// Input is a row of an ordinary budget: no correction, with the curve's u.
func (r CurveResult) Input(symbol string) budget.Input {
	return sample.Input(symbol, 0, r.Combined, r.DOF)
}
