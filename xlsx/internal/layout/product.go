package layout

import (
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
)

// multipliesRows reports whether a cell is the u of a table without coefficients, and
// multiplies the uncertainties of two of its lines, as the variance of a product does.
// Such a table is read by its lines, however the formula is written.
func (f *finder) multipliesRows(cell grid.Ref) bool {
	i := slices.IndexFunc(f.tablesOf[cell], func(i int) bool {
		t := &f.tables[i]
		return t.Columns[labels.Sensitivity] == 0 && t.Term() == labels.Standard && t.Columns[labels.Estimate] > 0
	})
	if i < 0 {
		return false
	}
	t := &f.tables[f.tablesOf[cell][i]]
	unitsIn := func(n *formula.Node, at grid.Ref) (units []string) {
		read := f.e.ReadsOf(n, at)
		for _, line := range t.Lines {
			own := t.Cell(labels.Standard, line)
			if slices.ContainsFunc(read, func(r grid.Ref) bool { return r == own || !t.Area.Contains(r) && f.reaches(r, own) }) {
				units = append(units, t.UnitOf(f.book, labels.Standard, line))
			}
		}
		return units
	}
	for at := range f.formulasBehind(cell, t.Area) {
		for n := range algebra.Nodes(f.e.Tree(at)) {
			if !algebra.IsOperator(n, "*") {
				continue
			}
			right := unitsIn(n.Args[1], at)
			for _, unit := range unitsIn(n.Args[0], at) {
				if unit != "" && slices.ContainsFunc(right, func(other string) bool { return other != "" && other != unit }) {
					return true
				}
			}
		}
	}
	return false
}

// formulasBehind returns a cell and the helper cells between it and a table.
func (f *finder) formulasBehind(cell grid.Ref, table grid.Area) map[grid.Ref]bool {
	cells := map[grid.Ref]bool{cell: true}
	for helper := range f.cone(cell, 2) {
		if helper.Sheet == cell.Sheet && !table.Contains(helper) {
			cells[helper] = true
		}
	}
	return cells
}
