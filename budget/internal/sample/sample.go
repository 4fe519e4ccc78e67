// Package sample holds the checks and the sums that the methods share.
package sample

import (
	"errors"
	"fmt"
	"math"

	"gumsheet/budget"
)

// The faults that every method's data can have. The methods export them.
var (
	ErrTooFew    = errors.New("too few values")
	ErrLength    = errors.New("columns differ in length")
	ErrNotFinite = errors.New("not a finite number")
	ErrNegative  = errors.New("must not be negative")
	ErrLevel     = errors.New("the level must lie between 0 and 1")
)

// largest keeps sums of fourth powers finite.
const largest = 1e70

// Columns checks that the columns are finite, equally long, and no shorter than need.
func Columns(need int, columns ...[]float64) error {
	for _, column := range columns {
		if len(column) != len(columns[0]) {
			return fmt.Errorf("%w: %d and %d", ErrLength, len(columns[0]), len(column))
		}
		if err := Finite(column...); err != nil {
			return err
		}
	}
	if n := len(columns[0]); n < need {
		return fmt.Errorf("%w: %d, but at least %d are needed", ErrTooFew, n, need)
	}
	return nil
}

// Finite checks that the values can be reckoned with.
func Finite(values ...float64) error {
	for _, v := range values {
		if !(math.Abs(v) < largest) {
			return fmt.Errorf("%v is %w", v, ErrNotFinite)
		}
	}
	return nil
}

// Widths checks uncertainties and limits, which have no sign.
func Widths(values ...float64) error {
	for _, v := range values {
		if v < 0 {
			return fmt.Errorf("an uncertainty or limit of %v: %w", v, ErrNegative)
		}
	}
	return Finite(values...)
}

// Level returns a coverage probability, 0.95 where none is given.
func Level(p float64) (float64, error) {
	switch {
	case p == 0:
		return 0.95, nil
	case p > 0 && p < 1:
		return p, nil
	}
	return 0, fmt.Errorf("%w, not %v", ErrLevel, p)
}

// T is the two-sided factor of Student's t for the coverage probability p.
func T(p float64, dof int) float64 { return budget.TFactor(p, float64(dof)) }

// Mean sums the differences from the first value, so that equal values have
// exactly their own mean and a large offset costs no digits.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v - values[0]
	}
	return values[0] + sum/float64(len(values))
}

// Quadrature is the root of the sum of squares.
func Quadrature(values ...float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v * v
	}
	return math.Sqrt(sum)
}

// DOF is Welch-Satterthwaite for a combined u of which one part has dof
// degrees of freedom and the rest infinitely many.
func DOF(combined, part, dof float64) float64 {
	if part == combined {
		return dof
	}
	return dof * math.Pow(combined/part, 4)
}

// Input makes a method's result a row of an ordinary budget.
func Input(symbol string, value, u, dof float64) budget.Input {
	return budget.Input{Symbol: symbol, Value: value, DOF: dof, Sensitivity: 1, Distribution: budget.Distribution{Shape: budget.Normal, Width: u}}
}
