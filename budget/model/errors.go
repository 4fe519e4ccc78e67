package model

import (
	"errors"
	"fmt"

	"gumsheet/budget/unit"
)

// The causes inside a ParseError.
var (
	ErrSyntax          = errors.New("unexpected")
	ErrIncomplete      = errors.New("the equation ends too early")
	ErrUnknownSymbol   = errors.New("unknown symbol")
	ErrUnknownFunction = errors.New("unknown function")
	ErrArguments       = errors.New("wrong number of arguments for")
	ErrAmbiguous       = errors.New("there are two ways to read")
	ErrCircular        = errors.New("circular definition of")
	ErrRedefined       = errors.New("there is already a quantity named")
	ErrTooLarge        = errors.New("the equation is too long or nested too deeply")
)

// ErrTooLong is the error for a formula that is longer than Excel allows.
var ErrTooLong = errors.New("the formula is too long for Excel")

// ParseError says where an equation could not be read.
type ParseError struct {
	// Equation counts from 0, and Column in characters from 1.
	Equation, Column int
	// Text is what stands there.
	Text string
	Err  error
}

func (e *ParseError) Error() string {
	if e.Text == "" {
		return fmt.Sprintf("column %d: %v", e.Column, e.Err)
	}
	return fmt.Sprintf("column %d: %v %q", e.Column, e.Err, e.Text)
}

func (e *ParseError) Unwrap() error { return e.Err }

// DimensionError says which part of a model has a unit that does not fit.
type DimensionError struct {
	Expression string
	Has, Needs unit.Unit
}

func (e *DimensionError) Error() string {
	return fmt.Sprintf("%s has the unit %s, which cannot be converted to %s", e.Expression, e.Has, e.Needs)
}

func (e *DimensionError) Unwrap() error { return unit.ErrDimension }
