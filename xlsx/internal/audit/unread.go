package audit

import (
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var isUnread = lang.Text{
	EN: "This cell is labelled as the expanded uncertainty, but gumsheet could not read its formula as a budget. Only side results were checked. A layout file can name its inputs.",
	DE: "Diese Zelle ist als erweiterte Unsicherheit beschriftet, gumsheet konnte ihre Formel aber nicht als Budget lesen. Geprüft wurden nur Nebenergebnisse. Eine Layoutdatei kann die Eingangsgrößen benennen.",
}

// unreadResult returns an entry for the workbook's U where no budget that was found has one, so that side results alone do not pass.
func (c *checker) unreadResult() (report.Budget, bool) {
	if len(c.opts.Others) > 0 || len(c.budgets) == 0 || slices.ContainsFunc(c.budgets, func(a *audited) bool { return a.Expanded.Cell.Valid() }) {
		return report.Budget{}, false
	}
	for _, sheet := range c.book.Sheets {
		for i := range sheet.Cells {
			label := grid.Ref{Sheet: sheet.Index, Row: sheet.Cells[i].Row, Col: sheet.Cells[i].Col}
			if v := sheet.Cells[i].Value; v.Kind != grid.Text || !c.visible(label) || vocabulary.Result(v.Str) != vocabulary.Expanded || !vocabulary.SaysExpanded(v.Str) {
				continue
			}
			for _, cell := range []grid.Ref{label.Offset(0, 1), label.Offset(0, 2), label.Offset(1, 0)} {
				if c.isUnreadResult(cell) {
					out := report.NewBudget()
					out.Name, out.Sheet, out.Verdict, out.Reason = shortened(layout.Text(c.e, label)), sheet.Name, report.Unchecked, isUnread
					out.Stated.Expanded = report.StatedCell{Cell: cell.A1(), Value: c.e.Value(cell).Num}
					return out, true
				}
			}
		}
	}
	return report.Budget{}, false
}

// isUnreadResult reports whether a cell works a figure out from several others, and is neither an input of a budget nor a multiple of its u.
func (c *checker) isUnreadResult(cell grid.Ref) bool {
	if _, traced := c.trace.placeOf(cell); traced || c.e.Value(cell).Num == 0 || c.e.Tree(cell) == nil {
		return false
	}
	isResult := func(read grid.Ref) bool { return len(c.trace.owners[read]) > 0 }
	factors := algebra.ProductIn(c.e, cell).Expand(c.e, 3, func(read grid.Ref) bool { return !isResult(read) }).Factors
	return !slices.ContainsFunc(factors, func(f algebra.Factor) bool { return isResult(f.Cell) }) &&
		slices.ContainsFunc(factors, func(f algebra.Factor) bool { return !f.Literal && algebra.Sums(f.Node) })
}
