package derivation

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
)

// Kind is what a factor stands for.
type Kind uint8

// The kinds of factor.
const (
	Unexplained Kind = iota
	Width            // the raw figure
	Divisor          // as a factor: 1/√3
	Sensitivity      // from the row's own cell
	Coefficient      // a sensitivity inside a formula
	Unit
	Relative // the estimate, or 1 over it
	Count    // 1/√n of a mean, √n of an influence that acts n times, 1/k of expanded terms
	Choice   // the larger of two figures, a switch, a CMC
	Rounding
)

// Factor is one link of the chain from a raw figure to U.
type Factor struct {
	// Cell holds the factor, or the formula that it stands in.
	Cell  grid.Ref
	Value float64
	Kind  Kind
	// Basis is why the factor is accepted; nil for an unexplained one.
	Basis *convention.Convention
	// Departure is set for an unexplained factor.
	Departure *Departure
}

// Chain is a row of factors.
type Chain []Factor

// Product multiplies the factors of the given kinds.
func (c Chain) Product(kinds ...Kind) float64 {
	product := 1.0
	for _, f := range c {
		if slices.Contains(kinds, f.Kind) {
			product *= f.Value
		}
	}
	return product
}

// Has reports whether the chain has a factor of a kind.
func (c Chain) Has(kind Kind) bool {
	return slices.ContainsFunc(c, func(f Factor) bool { return f.Kind == kind })
}

// Scale multiplies the explained factors that have no column of their own.
func (c Chain) Scale() float64 { return c.Product(Coefficient, Unit, Relative, Count, Choice) }

// Slack is how far, relatively, rounding has moved the chain's result.
func (c Chain) Slack() (slack float64) {
	for _, f := range c {
		if f.Kind == Rounding {
			slack += math.Abs(f.Value - 1)
		}
	}
	return slack
}

// Stage is a figure that follows from those before it.
type Stage uint8

// The stages, in the order of the chain.
const (
	StandardStage     Stage = iota // width / divisor
	ContributionStage              // … × sensitivity
	EntryStage                     // what the sum squares
	CombinedStage                  // u
	ExpandedStage                  // U
)

// Cause is the way in which a cell departs from the figures that should give it.
type Cause uint8

// The causes.
const (
	Misses      Cause = iota // it leaves out a figure, or does not use it as a factor
	Typed                    // a constant where nothing shows a formula
	TypedOver                // a constant where the other rows have a formula
	Stranger                 // it reads Other, of another row
	Inverted                 // it has Other the wrong way up
	OwnWay                   // its formula reads none of them
	Extra                    // it has a further factor
	Capped                   // MIN or MAX limits it
	Added                    // it has a further term
	SwitchedOff              // a condition makes it 0
	EmptyFactor              // it multiplies by the empty cell Other
	WrongUnit                // it has a power of ten that the units do not call for
	LostRoot                 // it does not take the root of its sum of squares
)

// Departure describes an unexplained factor.
type Departure struct {
	Stage Stage
	Cause Cause
	// Holds is the figure as the sheet has it, and Right the figure without the factor.
	Holds, Right float64
	Other        grid.Ref
	// Text is the part of the formula that brings the factor, if one does.
	Text string
	// From and To are the written units on either side of a WrongUnit.
	From, To string
	// Formula gives Right. It has no "=", and for a variance is not yet squared.
	Formula string
	// Contradicts is set where the sheet's own headers, units or pattern rule the factor out.
	Contradicts bool
}

func unexplained(cell grid.Ref, value float64, d Departure) Factor {
	return Factor{Cell: cell, Value: value, Departure: &d}
}
