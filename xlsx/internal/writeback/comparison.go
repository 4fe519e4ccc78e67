package writeback

import (
	"cmp"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// pair is one of a budget's results, as the sheet states it and as we recompute it.
type pair struct {
	label      lang.Text
	unit       string
	stated     report.StatedCell
	recomputed float64
	show       func(float64) compose.Cell
	// relative is set where a difference in per cent means something.
	relative bool
}

// comparison returns y, u, ν, k and U.
func comparison(b *report.Budget) [5]pair {
	uncertainty := func(x float64) compose.Cell { return significant(x, 4) }
	estimate := func(x float64) compose.Cell { return estimateOf(b, x) }
	factor := func(k float64) compose.Cell { return compose.Number(k).Format("0.000") }
	return [5]pair{
		{valueLabel, b.Unit, b.Stated.Value, b.Value, estimate, false},
		{combinedLabel, b.Unit, b.Stated.Combined, b.Combined, uncertainty, true},
		{dofLabel, "", b.Stated.DOF, b.DOF, freedom, false},
		{factorLabel, "", b.Stated.K, b.K, factor, true},
		{expandedLabel, b.Unit, b.Stated.Expanded, b.Expanded, uncertainty, true},
	}
}

// estimateOf shows a value of the measurand to the third digit of its uncertainty.
func estimateOf(b *report.Budget, x float64) compose.Cell {
	if b.Combined > 0 {
		return alike(x, b.Combined, 3)
	}
	return trimmed(x, 8)
}

func (p pair) difference() compose.Cell {
	if !p.relative {
		return compose.Blank()
	}
	return deviation(p.stated.Comparable(), p.recomputed)
}

func (r *results) statedCell(b *report.Budget, s report.StatedCell) compose.Cell {
	if s.Cell == "" {
		return compose.Blank()
	}
	return r.place(s.Cell, cmp.Or(s.Sheet, b.Sheet), s.Cell)
}

// home is where a budget's result stands.
func home(b *report.Budget) (sheet, cell string) {
	at := b.Stated.Combined
	if at.Cell == "" {
		at = b.Stated.Expanded
	}
	return cmp.Or(at.Sheet, b.Sheet), at.Cell
}

func (r *results) budgetPlace(b *report.Budget) compose.Cell {
	sheet, cell := home(b)
	return r.place(lang.Join("!", lang.Plain(sheet), lang.Plain(cell)).EN, sheet, cell)
}

func (r *results) budgetCell(b *report.Budget) compose.Cell {
	sheet, cell := home(b)
	return r.place(cmp.Or(cell, "→"), sheet, cell)
}
