package budget

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Line is an expanded uncertainty that grows with length: Intercept + Slope·L.
type Line struct{ Intercept, Slope float64 }

// At returns U at a length.
func (l Line) At(length float64) float64 { return l.Intercept + l.Slope*length }

// OverLength fits a line by least squares to the U of several lengths.
func OverLength(lengths, expanded []float64) (Line, error) {
	if len(lengths) != len(expanded) {
		return Line{}, ErrUnpaired
	}
	if len(lengths) < 2 || slices.Min(lengths) == slices.Max(lengths) {
		return Line{}, ErrFewLengths
	}
	intercept, slope := stat.LinearRegression(lengths, expanded, nil, false)
	if !finite(intercept) || !finite(slope) {
		return Line{}, ErrValue
	}
	return Line{intercept, slope}, nil
}

// Covering raises the line until it understates none of the points.
func (l Line) Covering(lengths, expanded []float64) Line {
	for i := range min(len(lengths), len(expanded)) {
		l.Intercept += max(0, expanded[i]-l.At(lengths[i]))
	}
	return l
}
