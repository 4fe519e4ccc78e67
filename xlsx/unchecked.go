package xlsx

import (
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// whyNoBudget says in its first line what was searched, and in the others for what, and what to do.
func whyNoBudget(book *grid.Book, o Options) lang.Text {
	var sheets, cells, formulas int
	for _, sheet := range book.Sheets {
		sheets += min(len(sheet.Cells), 1)
		cells += len(sheet.Cells)
		for i := range sheet.Cells {
			if sheet.Cells[i].Formula != nil {
				formulas++
			}
		}
	}
	if cells == 0 {
		return msgNoCells
	}
	searched := msgNoBudget.With(lang.Int(sheets), lang.Int(cells), lang.Int(formulas))
	if o.Layout != nil {
		return lang.Join("\n", searched, msgLayoutMissed)
	}
	return lang.Join("\n", searched, msgLookedFor, msgWriteLayout)
}
