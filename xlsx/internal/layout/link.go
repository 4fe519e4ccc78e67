package layout

import (
	"slices"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// linkByFormula ties each row to the budget whose result its formulas lead to.
func (f *finder) linkByFormula(budgets []*Budget) {
	results := map[grid.Ref]*Budget{}
	for _, b := range budgets {
		for _, cell := range []grid.Ref{b.Expanded.Cell, b.Combined.Cell} {
			if cell.Valid() {
				results[cell] = b
			}
		}
	}
	for _, b := range budgets {
		for i := range b.Rows {
			row := &b.Rows[i]
			carrier := carrierOf(row)
			p := ProductOf(f.e, reference(carrier), carrier).Expand(f.e, 5, func(c grid.Ref) bool { return results[c] == nil })
			for _, factor := range p.Factors {
				if sub := results[factor.Cell]; sub != nil && sub != b && factor.Power > 0 {
					row.Sub, row.Carrier, row.Source = sub, carrier, factor.Cell
				}
			}
		}
	}
}

// carrierOf returns the first cell of a row that holds an uncertainty.
func carrierOf(r *Row) grid.Ref {
	for _, size := range []Figure{r.Width, r.Standard, r.Contribution} {
		if size.Known {
			return size.Cell
		}
	}
	return r.Term
}

// linkByWords ties a typed row to an otherwise unused budget that it names,
// by that budget's sheet or by the symbol in the caption of its result.
func (f *finder) linkByWords(budgets []*Budget) {
	used := map[*Budget]bool{}
	perSheet := map[int]int{}
	for _, b := range budgets {
		perSheet[b.Sheet]++
		for _, row := range b.Rows {
			used[row.Sub] = true
		}
	}
	for _, sub := range budgets {
		if used[sub] || !sub.Labelled || !sub.Combined.Cell.Valid() || perSheet[sub.Sheet] > 1 {
			continue
		}
		caption, _ := labels.Caption(f.book, sub.Combined.Cell)
		for _, b := range budgets {
			if b.Sheet == sub.Sheet || !b.Labelled {
				continue
			}
			for i := range b.Rows {
				row := &b.Rows[i]
				if row.Sub == nil && row.Line > 0 && f.standsAlone(carrierOf(row), sub.Sheet) && f.names(b, row, sub, caption) {
					row.Sub, row.Carrier = sub, carrierOf(row)
				}
			}
		}
	}
}

// standsAlone reports whether a cell is typed, or only repeats some cell of a sheet.
func (f *finder) standsAlone(cell grid.Ref, sheet int) bool {
	factors := ProductIn(f.e, cell).Factors
	return len(factors) == 0 || len(factors) == 1 && (factors[0].Literal || factors[0].Cell.Valid() && factors[0].Cell.Sheet == sheet)
}

func (f *finder) names(b *Budget, row *Row, sub *Budget, caption string) bool {
	if strings.Contains(row.Symbol, "(") && slices.Contains(strings.Fields(caption), row.Symbol) {
		return true
	}
	area := b.Table.Area
	if b.Table.Transposed {
		area.Left, area.Right = row.Line, row.Line
	} else {
		area.Top, area.Bottom, area.Right = row.Line, row.Line, area.Right+2
	}
	sheet := " " + spaced(f.book.Sheets[sub.Sheet].Name) + " "
	for cell := range f.book.In(area) {
		// A sheet called Calibration is not named by a row called "calibration of the standard".
		byChance := cell == b.Table.Cell(labels.Name, row.Line) && !strings.ContainsAny(sheet, "0123456789")
		if strings.Contains(" "+spaced(f.words(cell))+" ", sheet) && len(sheet) > 4 && !byChance {
			return true
		}
	}
	return false
}

// spaced makes "Budget_2" and "budget 2" the same words.
func spaced(text string) string {
	return strings.Join(strings.FieldsFunc(vocabulary.Fold(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}
