package report

import "gumsheet/xlsx/lang"

// Severity ranks a finding.
type Severity string

// An error moves u or U by more than 1 % or leaves no result; a warning is a
// smaller or a probable mistake; a note is advice.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Finding is one mistake or piece of advice, at the cell to mend.
type Finding struct {
	Rule     string
	Severity Severity
	Sheet    string
	Cell     string
	// Message says what the cell holds and what it should hold; EffectText adds what that does to U.
	Message lang.Text
	// Fix is the formula or value that mends the cell, in the file's own (English) syntax.
	Fix string
	// Holds is the cell's present formula or value.
	Holds string
	// Expected is the value that the cell should have.
	Expected float64
	// EffectOnU is the stated U over the mended U, less 1.
	EffectOnU float64
	// Budgets indexes the budgets of the report that the finding bears on.
	Budgets []int
	// Group is shared by the findings that are one mistake repeated in sibling budgets.
	Group string
}
