package grid

import (
	"slices"
	"strconv"
	"strings"
)

// Edited returns a copy of the workbook in which some cells hold a formula, with
// its "=", or a number. The formulas that rest on them keep their stored values.
// A cell that is empty, or part of an array formula, is left as it is.
func (b *Book) Edited(contents map[Ref]string) *Book {
	edited := *b
	edited.Sheets = slices.Clone(b.Sheets)
	for r, content := range contents {
		i, ok := b.Index(r)
		if !ok {
			continue
		}
		if edited.Sheets[r.Sheet] == b.Sheets[r.Sheet] {
			sheet := *b.Sheets[r.Sheet]
			sheet.Cells, edited.Sheets[r.Sheet] = slices.Clone(sheet.Cells), &sheet
		}
		cell := &edited.Sheets[r.Sheet].Cells[i]
		array := cell.Formula != nil && cell.Formula.Array
		if text, isFormula := strings.CutPrefix(content, "="); array && !cell.Formula.Area.Single() {
			continue
		} else if isFormula {
			f := &Formula{Text: text, Row: r.Row, Col: r.Col}
			if array {
				f.Array, f.Area = true, cell.Formula.Area
			}
			cell.Formula, cell.Value, cell.rich = f, Value{}, 0
		} else if x, err := strconv.ParseFloat(content, 64); err == nil {
			cell.Formula, cell.Value, cell.rich = nil, Num(x), 0
		}
	}
	return &edited
}
