// Package labels finds a workbook's tables and results by the words beside them.
package labels

import "gumsheet/xlsx/internal/grid"

// Role is what a column of a budget table holds.
type Role uint8

// The roles of a column.
const (
	Name         Role = iota + 1
	Symbol            // the quantity's symbol
	Estimate          // x
	Width             // the raw figure: half-width, certificate U or standard deviation
	Unit              // of estimate and width
	Evaluation        // type A or B
	Distribution      // its name
	Divisor           // width / divisor = u(x)
	Weight            // width · weight = u(x)
	Count             // n of a mean
	Standard          // u(x)
	Sensitivity       // c
	Contribution      // c·u(x)
	Variance          // (c·u(x))²
	DOF               // ν
	Welch             // (c·u(x))⁴/ν
	Share             // a percentage of the total
)

// Table is a budget table found by its headers or named by a layout file.
type Table struct {
	// Area covers the headers and the inputs, not the results.
	Area grid.Area
	// Transposed tables have an input in each column; "column" and "line" then swap.
	Transposed bool
	Columns    map[Role]int
	// Lines are the rows that hold inputs, hidden ones included.
	Lines   []int
	Title   string
	Results Results
	// Declared marks a table that a layout file names.
	Declared bool
}

// Cell returns the cell of a role in a line, or the zero Ref if the table has no such column.
func (t *Table) Cell(role Role, line int) grid.Ref {
	col, ok := t.Columns[role]
	switch {
	case !ok:
		return grid.Ref{}
	case t.Transposed:
		return grid.Ref{Sheet: t.Area.Sheet, Row: col, Col: line}
	}
	return grid.Ref{Sheet: t.Area.Sheet, Row: line, Col: col}
}

// Results are the cells of a table's results. One that was not found is the zero Ref.
type Results struct {
	Value    grid.Ref // y
	Combined grid.Ref // u
	DOF      grid.Ref
	K        grid.Ref
	Expanded grid.Ref // U
	Reported grid.Ref // U as rounded for the certificate; may be text such as "± 0.021"
	Symbol   string   // of the measurand
	Unit     string
	// WorstCase is set where the sheet declares a linear sum.
	WorstCase bool
}
