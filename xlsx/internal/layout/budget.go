// Package layout finds the budgets of a workbook, by the structure of their
// formulas and by their labels, and says which cell each number came from.
package layout

import (
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
)

// Figure is a number of a budget. Cell is the zero Ref where the number stands
// inside a formula; Known is false where the sheet gives no usable number.
type Figure struct {
	Cell  grid.Ref
	Known bool
	// Value is recalculated, not stored. A number typed as text is read as a number.
	Value float64
	// Slack is how far rounding may have moved a typed figure: half its last digit.
	Slack float64
}

// Row is one input of a budget.
type Row struct {
	Name, Symbol, Unit string
	// Distribution is the cell that names it, if any.
	Distribution grid.Ref

	Estimate, Width Figure
	// Divisor and Weight are alternatives; a sheet has at most one of them.
	Divisor, Weight                                Figure
	Standard, Sensitivity, Contribution, DOF, Part Figure

	// Term is the cell by which the row enters the sum, or should.
	Term grid.Ref
	// Sub is the budget whose result this row takes over, if any.
	Sub *Budget
}

// Budget is a combined uncertainty and all that the sheet says about it.
type Budget struct {
	Name, Unit string
	Rows       []Row
	// Table is nil for a calculation that has no headers that we can read.
	Table *labels.Table

	Value, Combined, DOF, K, Expanded, Reported Figure
}
