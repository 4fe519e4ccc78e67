package rule

import (
	"math"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/report"
)

// Effect is what a mistake does to the results. Combined and Expanded are the
// sheet's u and U over the mended ones, less 1; both are NaN where that is not known.
type Effect struct {
	Combined, Expanded float64
	// Value is the move of a result's value, as a part of its U.
	Value float64
	// Budgets are the indexes of the results that rest on the mistake.
	Budgets []int
}

// Unknown is an effect on some results whose size is not known.
func Unknown(budgets ...int) Effect {
	return Effect{Combined: math.NaN(), Expanded: math.NaN(), Budgets: budgets}
}

// Excess is a stated figure over the mended one, less 1.
func Excess(stated, mended float64) float64 {
	if stated == mended {
		return 0
	}
	return math.Abs(stated/mended) - 1
}

// Size is the largest of the moves, or NaN where none is known.
func (e Effect) Size() float64 {
	if math.IsNaN(e.Expanded) {
		return max(math.Abs(e.Combined), e.Value)
	}
	return max(math.Abs(e.Combined), math.Abs(e.Expanded), e.Value)
}

// Material reports whether the effect is known to be large enough for an error.
func (e Effect) Material() bool { return e.Size() > convention.Material }

// Larger returns the larger of two effects, on the budgets of the first.
func (e Effect) Larger(other Effect) Effect {
	if other.Size() > e.Size() || math.IsNaN(e.Size()) {
		other.Budgets = e.Budgets
		return other
	}
	return e
}

// severity ranks an effect. A doubt stands one step below a sure mistake,
// unless nothing shows that it is small.
func (e Effect) severity(doubtful bool) report.Severity {
	switch {
	case !doubtful && e.Material():
		return report.Error
	case doubtful && e.Size() <= convention.Material:
		return report.Note
	}
	return report.Warning
}
