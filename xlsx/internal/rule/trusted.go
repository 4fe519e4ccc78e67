package rule

import (
	"math"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/report"
)

// Trusted describes a cell that a check has to take as it is.
func Trusted(e *formula.Engine, cell grid.Ref, basis *convention.Convention) report.Trusted {
	t := report.Trusted{Sheet: e.Book().Sheets[cell.Sheet].Name, Cell: cell.A1(), Kind: basis.ID, Label: basis.Trust, Formula: e.Text(cell), Value: math.NaN()}
	if v := e.Value(cell); v.Kind == grid.Number {
		t.Value = v.Num
	}
	return t
}
