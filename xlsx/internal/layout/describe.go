package layout

import (
	"cmp"
	"strings"

	"gumsheet/xlsx/internal/formula"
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
	var labelled labels.Results
	if b.Table != nil {
		labelled = b.Table.Results
	}
	written := func(figure Figure, cell grid.Ref, unit string) string {
		if figure.Cell != cell && cell.Valid() {
			unit = ""
		}
		return cmp.Or(figure.Unit, unit, UnitBeside(f.e, figure.Cell))
	}
	b.CombinedUnit = written(b.Combined, labelled.Combined, labelled.CombinedUnit)
	b.ExpandedUnit, b.ValueUnit = written(b.Expanded, labelled.Expanded, labelled.ExpandedUnit), written(b.Value, labelled.Value, labelled.ValueUnit)
	if b.Expanded.Cell == b.Combined.Cell {
		b.CombinedUnit = cmp.Or(b.ExpandedUnit, b.CombinedUnit)
	}
	b.Unit = cmp.Or(b.CombinedUnit, b.Unit, b.ExpandedUnit, commonUnit(b))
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

// UnitBeside returns the unit that stands right of a cell, or "".
func UnitBeside(e *formula.Engine, cell grid.Ref) string {
	if text := strings.Trim(Text(e, cell.Offset(0, 1)), "[]()"); cell.Valid() && vocabulary.IsUnit(text) {
		return text
	}
	return ""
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
