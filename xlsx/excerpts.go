package xlsx

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/report"
)

// The bounds keep a page with the excerpts of the largest workbooks to a few megabytes.
const (
	excerptCells      = 40_000
	excerptSheetCells = 4_000
	excerptRunes      = 400
	// The margins around a cell of interest take in its table's headings and labels.
	marginRows, marginCols = 10, 16
)

// excerpts returns the surroundings of the findings and, as far as there is room, of the budgets.
func excerpts(engine *formula.Engine, r *report.Report) []report.Excerpt {
	book := engine.Book()
	chosen := map[int]map[grid.Ref]bool{}
	total := 0
	choose := func(ref grid.Ref) bool {
		if chosen[ref.Sheet] == nil {
			chosen[ref.Sheet] = map[grid.Ref]bool{}
		}
		room := total < excerptCells && len(chosen[ref.Sheet]) < excerptSheetCells
		if room && !chosen[ref.Sheet][ref] {
			chosen[ref.Sheet][ref] = true
			total++
		}
		return room
	}
	focus := cellsOfInterest(book, r)
	for _, ref := range focus {
		choose(ref)
	}
	for _, ref := range focus {
		for near := range book.In(around(ref)) {
			if !choose(near) {
				break
			}
		}
	}

	var views []report.Excerpt
	for _, sheet := range book.Sheets {
		view := report.Excerpt{Sheet: sheet.Name}
		for _, ref := range slices.SortedFunc(maps.Keys(chosen[sheet.Index]), rowByRow) {
			view.Cells = append(view.Cells, excerptCell(engine, ref))
		}
		if len(view.Cells) > 0 {
			views = append(views, view)
		}
	}
	return views
}

func rowByRow(a, b grid.Ref) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) }

func around(ref grid.Ref) grid.Area {
	return grid.Area{
		Sheet: ref.Sheet,
		Top:   max(ref.Row-marginRows, 1), Bottom: ref.Row + marginRows,
		Left: max(ref.Col-marginCols, 1), Right: ref.Col + marginCols,
	}
}

// cellsOfInterest lists the findings' cells, worst first, and then the budgets'.
func cellsOfInterest(book *grid.Book, r *report.Report) []grid.Ref {
	var refs []grid.Ref
	add := func(sheetName, cell string) {
		// An input may name a cell on another sheet, and a finding a range.
		first, _, _ := strings.Cut(cell, ":")
		if sheet := book.Sheet(sheetName); sheet != nil && first != "" {
			if ref, err := book.Parse(first, sheet.Index); err == nil {
				refs = append(refs, ref)
			}
		}
	}
	for _, f := range r.Findings {
		add(f.Sheet, f.Cell)
	}
	for _, b := range r.Budgets {
		for _, stated := range []report.StatedCell{b.Stated.Combined, b.Stated.Expanded, b.Stated.K, b.Stated.DOF, b.Stated.Value} {
			add(cmp.Or(stated.Sheet, b.Sheet), stated.Cell)
		}
		for _, in := range b.Inputs {
			add(b.Sheet, in.Cell)
		}
	}
	return refs
}

// excerptCell shows the stored value, as Excel does on opening, or ours where the file has none.
func excerptCell(engine *formula.Engine, ref grid.Ref) report.ExcerptCell {
	book := engine.Book()
	view := report.ExcerptCell{Row: ref.Row, Col: ref.Col, Hidden: book.Hidden(ref)}
	cell := book.Cell(ref)
	if cell == nil {
		return view
	}
	value := cell.Value
	if cell.Formula != nil {
		view.Formula = clip(engine.Text(ref))
		if value.Kind == grid.Empty {
			value = engine.Value(ref)
		}
	}
	view.Number = value.Kind == grid.Number
	if cell.Value.Kind == grid.Text {
		view.Text = clip(book.Label(ref))
	} else {
		view.Text = clip(formula.Display(value, book.NumberFormat(ref)))
	}
	return view
}

func clip(s string) string {
	if runes := []rune(s); len(runes) > excerptRunes {
		return string(runes[:excerptRunes]) + "…"
	}
	return s
}
