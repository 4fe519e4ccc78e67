package series

import (
	"math"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
)

// Line is the model y = intercept + slope·(x − Reference), with exact x and
// equally uncertain y.
type Line struct {
	X, Y []float64
	// Reference is the x at which the intercept is stated.
	Reference float64
	// ThroughOrigin holds the intercept at zero.
	ThroughOrigin bool
	// Level is the coverage probability; 0 means 0.95.
	Level float64
}

// Estimate is a fitted value with its standard and expanded uncertainty.
type Estimate struct{ Value, Standard, DOF, Expanded float64 }

// Fit is a fitted Line.
type Fit struct {
	Slope, Intercept Estimate
	// Correlation is that of slope and intercept; 0 through the origin.
	Correlation float64
	// R is the correlation coefficient of the points, NaN where all x or all y are equal.
	R float64
	// S is the standard deviation about the line.
	S float64
	// DOF is n − 2, or n − 1 through the origin.
	DOF       int
	Level, T  float64
	Residuals []float64

	// The line turns about a pivot, where its height and slope are uncorrelated.
	pivotX, pivotY, pivotStandard float64
}

// Fit needs three points, or two through the origin.
func (l Line) Fit() (Fit, error) {
	level, err := sample.Level(l.Level)
	if err != nil {
		return Fit{}, err
	}
	unknowns := 2
	if l.ThroughOrigin {
		unknowns = 1
	}
	if err := sample.Columns(unknowns+1, l.X, l.Y); err != nil {
		return Fit{}, err
	}
	if err := sample.Finite(l.Reference); err != nil {
		return Fit{}, err
	}
	f := Fit{DOF: len(l.X) - unknowns, Level: level, pivotX: sample.Mean(l.X), pivotY: sample.Mean(l.Y)}
	xx, xy, yy := l.moments(f.pivotX, f.pivotY)
	f.R = xy / math.Sqrt(xx*yy)
	leverage := 1 / float64(len(l.X))
	if l.ThroughOrigin {
		f.pivotX, f.pivotY, leverage = l.Reference, 0, 0
		xx, xy, _ = l.moments(f.pivotX, 0)
	}
	if xx == 0 {
		return Fit{}, ErrSameX
	}
	slope := xy / xx
	f.Residuals = make([]float64, len(l.X))
	for i, x := range l.X {
		f.Residuals[i] = l.Y[i] - f.pivotY - slope*(x-f.pivotX)
	}
	f.S = sample.Quadrature(f.Residuals...) / math.Sqrt(float64(f.DOF))
	f.T, f.pivotStandard = sample.T(level, f.DOF), f.S*math.Sqrt(leverage)
	f.Slope = f.estimate(slope, f.S/math.Sqrt(xx))
	f.Intercept = f.At(l.Reference)
	if arm := l.Reference - f.pivotX; arm != 0 {
		f.Correlation = arm / math.Sqrt(xx*leverage+arm*arm)
	}
	return f, nil
}

func (l Line) moments(x0, y0 float64) (xx, xy, yy float64) {
	for i := range l.X {
		dx, dy := l.X[i]-x0, l.Y[i]-y0
		xx, xy, yy = xx+dx*dx, xy+dx*dy, yy+dy*dy
	}
	return xx, xy, yy
}

func (f Fit) estimate(value, u float64) Estimate {
	return Estimate{Value: value, Standard: u, DOF: float64(f.DOF), Expanded: f.T * u}
}

// At predicts the line's height at x. A single new reading scatters by S on top.
func (f Fit) At(x float64) Estimate {
	arm := x - f.pivotX
	return f.estimate(f.pivotY+f.Slope.Value*arm, math.Hypot(f.pivotStandard, arm*f.Slope.Standard))
}

// Input is the estimate as a row of an ordinary budget. Where slope and
// intercept both enter one, give it their Correlation too.
func (e Estimate) Input(symbol string) budget.Input {
	return sample.Input(symbol, e.Value, e.Standard, e.DOF)
}
