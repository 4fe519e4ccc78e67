package layout

import (
	"cmp"
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// describe gives a budget its name and unit.
func (f *finder) describe(b *Budget) {
	if b.Table != nil {
		b.Name, b.Unit = cmp.Or(f.measurand(b), b.Table.Title, b.Table.Results.Name), b.Table.Results.Unit
	}
	if b.Name == "" {
		caption, _ := labels.Caption(f.book, b.Anchor())
		b.Name = strings.TrimRight(strings.Join(strings.Fields(caption), " "), " =:")
	}
	b.Unit = cmp.Or(b.Unit, f.unitBeside(b.Combined.Cell), f.unitBeside(b.Expanded.Cell), commonUnit(b))
}

// measurand returns the result's symbol, with its subscript if it has a cell of its own.
func (f *finder) measurand(b *Budget) string {
	symbol := b.Table.Results.Symbol
	if at := cmp.Or(b.Value.Cell, b.Combined.Cell); symbol != "" && at.Valid() {
		for cell := range f.book.In(grid.Area{Sheet: at.Sheet, Top: at.Row, Left: b.Table.Area.Left, Bottom: at.Row, Right: at.Col}) {
			if f.words(cell) == symbol {
				return f.symbol(cell)
			}
		}
	}
	return symbol
}

func (f *finder) unitBeside(cell grid.Ref) string {
	if !cell.Valid() {
		return ""
	}
	text := strings.Trim(f.words(cell.Offset(0, 1)), "[]()")
	if !vocabulary.IsUnit(text) {
		return ""
	}
	return text
}

// commonUnit returns the unit of the inputs that enter unchanged, if they agree on one.
func commonUnit(b *Budget) string {
	common := ""
	for _, row := range b.Rows {
		if c := row.Sensitivity; row.Unit == "" || c.Known && c.Value != 1 && c.Value != -1 {
			continue
		}
		if common != "" && row.Unit != common || b.Root != nil && len(b.Root.Scale.Factors) > 0 {
			return ""
		}
		common = row.Unit
	}
	return common
}
