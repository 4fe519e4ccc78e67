package budget

import (
	"errors"
	"fmt"
)

// The causes of failure. Those that concern one input come inside an
// InputError, and those that concern one pair inside a CorrelationError.
var (
	ErrNoInputs     = errors.New("the budget has no inputs")
	ErrValue        = errors.New("the value is not a finite number")
	ErrWidth        = errors.New("the uncertainty is negative or not a finite number")
	ErrDistribution = errors.New("the shape is unknown, or β lies outside 0 to 1")
	ErrDOF          = errors.New("the degrees of freedom are not positive")
	ErrSensitivity  = errors.New("the sensitivity coefficient is not a finite number")
	ErrDuplicate    = errors.New("it is given twice")
	ErrUnknown      = errors.New("no input has this symbol")
	ErrFewReadings  = errors.New("there are too few readings")
	ErrUnpaired     = errors.New("the series differ in length")
	ErrUndefined    = errors.New("the result is not a finite number at the inputs' values")
	ErrNesting      = errors.New("a sub-budget holds itself, or they are nested too deeply")
	ErrCoefficient  = errors.New("a correlation coefficient lies between −1 and 1, and is 1 for an input with itself")
	ErrIndefinite   = errors.New("the correlations contradict each other: their matrix is not positive semidefinite")
	ErrCoverage     = errors.New("the coverage rule is unknown, k is not positive, or the probability lies outside 0 to 1")
	ErrNoRectangle  = errors.New("the coverage rule needs rectangular contributions that the budget lacks")
	ErrLimits       = errors.New("there is no limit, or the lower lies above the upper")
	ErrFewLengths   = errors.New("a line needs two different lengths")
)

// InputError says which input is at fault.
type InputError struct {
	Symbol string
	// Index is its place in Budget.Inputs, or −1 for a symbol that only the model has.
	Index int
	Err   error
}

func (e *InputError) Error() string {
	if e.Symbol == "" {
		return fmt.Sprintf("input %d: %v", e.Index+1, e.Err)
	}
	return fmt.Sprintf("input %q: %v", e.Symbol, e.Err)
}

func (e *InputError) Unwrap() error { return e.Err }

// CorrelationError says which correlation is at fault.
type CorrelationError struct {
	Correlation
	// Index is its place in Budget.Correlations.
	Index int
	Err   error
}

func (e *CorrelationError) Error() string {
	return fmt.Sprintf("correlation of %q and %q: %v", e.A, e.B, e.Err)
}

func (e *CorrelationError) Unwrap() error { return e.Err }
