// Package form evaluates roundness and straightness standards after DKD-R 4-4:
// the form deviation of a filtered profile, and its uncertainty.
package form

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"gumsheet/budget/internal/sample"
)

// The faults that data can have. Test for them with errors.Is.
var (
	ErrTooFew    = sample.ErrTooFew
	ErrNotFinite = sample.ErrNotFinite
	ErrNegative  = sample.ErrNegative
	ErrCutOff    = errors.New("the filter's cut-off must be greater than zero and no longer than the profile")
	ErrScatter   = errors.New("the scatter must be given for a point or for the result, not for both")
	ErrGeometry  = errors.New("the alignment does not fit the size of the standard")
)

// Kind is the form that is measured.
type Kind int

// The forms of the guideline.
const (
	Roundness Kind = iota
	Straightness
)

// Profile holds evenly spaced deviations: radial ones over one full turn, the
// first point not repeated, or heights along a line.
type Profile struct {
	Kind   Kind
	Values []float64
	// CutOff is λc in points: points/UPR for roundness, λc/Δx for straightness.
	// Zero leaves the profile unfiltered.
	CutOff float64
}

// Zone is a filtered profile about a reference circle or line.
type Zone struct {
	Deviations []float64
	// Total is RONt or STRt: the deviation at Peak less that at Valley.
	Total        float64
	Peak, Valley int
}

// Zones holds a profile about both references.
type Zones struct {
	LeastSquares, MinimumZone Zone
	// Apart reports that the least-squares extremes lie at least 2λc apart, as
	// the uncertainty presumes. Nearer ones share noise, so it is then too large.
	Apart bool
}

// Evaluate filters the profile and finds its form deviation. It needs four
// points for roundness and three for straightness.
func (p Profile) Evaluate() (Zones, error) {
	need, n := 3, len(p.Values)
	if p.Kind == Roundness {
		need = 4
	}
	if err := sample.Columns(need, p.Values); err != nil {
		return Zones{}, err
	}
	if !(p.CutOff >= 0 && p.CutOff <= float64(n)) {
		return Zones{}, fmt.Errorf("%w: %v of %d points", ErrCutOff, p.CutOff, n)
	}
	figure := newReference(p.Kind, n)
	// Levelling comes first, or a tilt would bend the filtered ends of a line.
	deviations := figure.leastSquares(p.Values)
	if p.CutOff > 0 {
		deviations = figure.leastSquares(smooth(deviations, p.CutOff, p.Kind == Roundness))
	}
	z := Zones{LeastSquares: newZone(deviations), MinimumZone: newZone(figure.minimumZone(deviations))}
	z.MinimumZone.Total = min(z.MinimumZone.Total, z.LeastSquares.Total) // equal zones may differ in the last bit
	distance := max(z.LeastSquares.Peak, z.LeastSquares.Valley) - min(z.LeastSquares.Peak, z.LeastSquares.Valley)
	if p.Kind == Roundness {
		distance = min(distance, n-distance)
	}
	z.Apart = float64(distance) >= 2*p.CutOff
	return z, nil
}

func newZone(deviations []float64) Zone {
	return Zone{Deviations: deviations, Total: span(deviations), Peak: floats.MaxIdx(deviations), Valley: floats.MinIdx(deviations)}
}
