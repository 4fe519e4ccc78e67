package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// Title is what a report calls a budget. The check does not rest on it.
type Title struct {
	// Quantity says what is measured, and Point where, if that tells the budget from others of its name.
	Quantity, Point string
	// Unit is the budget's, or else a likely one.
	Unit string
}

// How far titles and measuring points are looked for, in cells.
const (
	titleReach = 3
	pointReach = 16
)

// pointLength tells the name of a point from a sentence.
const pointLength = 32

// title gives each budget the name that its lab would use.
func (f *finder) title(budgets []*Budget) {
	type column struct {
		sheet, at int
		shape     string
	}
	first := map[column]Title{}
	for _, b := range budgets {
		b.Title = Title{Quantity: f.quantity(b), Unit: cmp.Or(b.Unit, f.likelyUnit(b))}
		// Only the first of a formula's copies may stand under the headings.
		if anchor := b.Anchor(); !b.Labelled && f.e.Shape(anchor) != "" {
			key := column{anchor.Sheet, anchor.Col, f.e.Shape(anchor)}
			before, isCopy := first[key]
			if isCopy && f.isListed(b) {
				b.Title.Quantity = cmp.Or(before.Quantity, b.Title.Quantity)
			}
			if b.Title.Unit = cmp.Or(b.Title.Unit, before.Unit); !isCopy {
				first[key] = b.Title
			}
		}
		b.Title.Quantity = cmp.Or(b.Title.Quantity, f.book.Sheets[b.Sheet].Name)
	}
	f.findPoints(budgets, false)
	f.findPoints(slices.DeleteFunc(slices.Clone(budgets), func(b *Budget) bool { return b.Title.Point != "" }), true)
}

// findPoints tells apart the budgets of one name that stand in one column, or in one row.
func (f *finder) findPoints(budgets []*Budget, inRow bool) {
	type line struct {
		sheet, at int
		name      string
	}
	alike := map[line][]*Budget{}
	for _, b := range budgets {
		key := line{b.Sheet, b.Anchor().Col, b.Title.Quantity}
		if inRow {
			key.at = b.Anchor().Row
		}
		alike[key] = append(alike[key], b)
	}
	for _, run := range alike {
		if len(run) > 1 {
			f.pointsOf(run, inRow)
		}
	}
}

// isListed reports whether a budget is a line of a list, with figures and no label before it.
func (f *finder) isListed(b *Budget) bool {
	return f.e.Value(b.Anchor().Offset(0, -1)).Kind != grid.Text
}

// saysWhat reports whether a label says more than that a figure is an uncertainty.
func saysWhat(label string) bool {
	rest, _ := vocabulary.CutUnit(label)
	return strings.ContainsFunc(rest, unicode.IsLetter) && !vocabulary.IsUnit(rest) && !vocabulary.Generic(rest)
}

func (f *finder) quantity(b *Budget) string {
	anchor := b.Anchor()
	candidates := []string{f.headings.Measured(anchor).Name, b.Name}
	if b.Labelled {
		if symbol := f.measurand(b); symbol != "" {
			return symbol
		}
		if b.Table.Title == "" && candidates[0] != "" && f.headings.Over(anchor).Row < b.Table.Area.Top {
			return candidates[0]
		}
		candidates = []string{b.Table.Title, b.Table.Results.Name, b.Name}
	} else if f.isListed(b) {
		candidates = []string{candidates[0], f.headings.Text(anchor), f.groupHeading(b), b.Name}
	}
	for _, name := range candidates {
		if name != "" && (name == candidates[0] && !b.Labelled || saysWhat(name) || b.Labelled && strings.ContainsFunc(name, unicode.IsDigit) && !vocabulary.Generic(name)) {
			return shortName(name)
		}
	}
	return ""
}

// shortName keeps of a label what stands before its equation, and no more than a line.
func shortName(name string) string {
	if before, after, found := strings.Cut(name, "="); found && saysWhat(before) && strings.ContainsAny(after, "([*·√") {
		name = before
	}
	if runes := []rune(name); len(runes) > 60 {
		name = string(runes[:59]) + "…"
	}
	return strings.TrimRight(name, " =:,")
}

// groupHeading returns the text that stands over the headings of a line's terms and of their root.
func (f *finder) groupHeading(b *Budget) string {
	heading := f.headings.Over(b.Anchor())
	left := heading.Col
	for _, row := range b.Rows {
		if row.Term.Row == b.Anchor().Row {
			left = min(left, row.Term.Col)
		}
	}
	for up := 1; up <= titleReach && heading.Valid(); up++ {
		for col := heading.Col; col >= left; col-- {
			if text := f.words(grid.Ref{Sheet: heading.Sheet, Row: heading.Row - up, Col: col}); saysWhat(text) {
				return text
			}
		}
	}
	return ""
}

// likelyUnit looks for a unit in the headings of u, of U, and of the terms that are summed as they are.
func (f *finder) likelyUnit(b *Budget) string {
	if unit := f.unitOver(b.Anchor()); unit != "" || b.Root != nil && len(b.Root.Scale.Factors) > 0 && !b.Value.Known {
		return unit
	}
	if b.Value.Known && b.Root != nil && b.Root.Scale.Power(b.Value.Cell) == 1 {
		return f.unitOver(b.Value.Cell)
	}
	if p := algebra.ProductIn(f.e, b.Expanded.Cell); len(p.Factors) == 2 && p.Power(b.Combined.Cell) == 1 && f.unitOver(b.Expanded.Cell) != "" {
		return f.unitOver(b.Expanded.Cell)
	}
	common := ""
	for _, row := range b.Rows[:min(len(b.Rows), pointReach)] {
		if row.Summand == nil || len(row.Summand.Base.Factors) != 1 || row.Summand.Square.Valid() {
			continue
		}
		if unit := f.unitOver(row.Term); unit != "" && common != "" && unit != common {
			return ""
		} else if unit != "" {
			common = unit
		}
	}
	_, titled := vocabulary.CutUnit(f.groupHeading(b))
	return cmp.Or(common, titled)
}

// unitOver returns the unit in a cell's caption, in its heading, or on the line under that.
func (f *finder) unitOver(cell grid.Ref) string {
	if !cell.Valid() {
		return ""
	}
	caption, _ := labels.Caption(f.book, cell)
	_, own := vocabulary.CutUnit(caption)
	heading := f.headings.Over(cell)
	_, over := vocabulary.CutUnit(f.words(heading))
	units := []string{UnitBeside(f.e, cell), own, f.headings.Measured(cell).Unit, over}
	for down := 0; down <= 1 && heading.Valid(); down++ {
		units = append(units, strings.Trim(f.words(heading.Offset(down, 0)), "()[] "))
	}
	if i := slices.IndexFunc(units, func(unit string) bool { return vocabulary.IsUnit(unit) && (len(unit) > 1 || unit != f.words(heading)) }); i >= 0 {
		return units[i]
	}
	return ""
}

// pointsOf takes what the budgets' lines, or their columns, begin with. A running number says nothing.
func (f *finder) pointsOf(budgets []*Budget, inRow bool) {
	at := func(b *Budget, place int) grid.Ref {
		if inRow {
			return grid.Ref{Sheet: b.Sheet, Row: place, Col: b.Anchor().Col}
		}
		return grid.Ref{Sheet: b.Sheet, Row: b.Anchor().Row, Col: place}
	}
	places := f.pointPlaces(budgets[0], inRow, at)
	most, parts := 1, 0
	for _, place := range places {
		points, seen, steps, long := make([]string, len(budgets)), map[string]bool{}, 0, false
		for i, b := range budgets {
			cell := at(b, place)
			points[i] = strings.Trim(b.Title.Point+", "+f.pointText(cell, inRow), ", ")
			seen[points[i]] = true
			if long = long || len(f.words(cell)) > pointLength; i > 0 && f.e.Value(cell).Num == f.e.Value(at(budgets[i-1], place)).Num+1 {
				steps++
			}
		}
		if len(seen) <= most || long || 2*steps > len(budgets) && !f.isNominal(at(budgets[0], place)) {
			continue
		}
		for i, b := range budgets {
			b.Title.Point = points[i]
		}
		if most, parts = len(seen), parts+1; most == len(budgets) || parts == 2 {
			return
		}
	}
}

// pointPlaces lists the columns before a budget's terms, or the rows above them, nominal values first and then words.
func (f *finder) pointPlaces(b *Budget, inRow bool, at func(*Budget, int) grid.Ref) (places []int) {
	from, end := 1, b.Anchor().Col
	ownTable := b.Table != nil && b.Table.Transposed == inRow && len(b.Table.Lines) > 1
	if inRow && b.Table != nil && b.Table.Headings[labels.Name] != vocabulary.NoHeading && len(b.Table.Headings) > 3 || ownTable && (inRow || end >= b.Table.Area.Left) {
		return nil // each has a table to itself
	}
	if inRow {
		end = b.Anchor().Row
		for _, row := range b.Rows {
			end = min(end, row.Term.Row)
		}
		from = max(1, end-titleReach)
	}
	for place := from; place < end && len(places) < pointReach; place++ {
		if cell := at(b, place); f.book.Cell(cell) != nil && !f.summed[cell] && !f.taken[cell] {
			places = append(places, place)
		}
	}
	slices.SortStableFunc(places, func(x, y int) int {
		return f.pointRank(at(b, x)) - f.pointRank(at(b, y))
	})
	return places
}

func (f *finder) pointRank(cell grid.Ref) int {
	switch text := f.words(cell); {
	case f.isNominal(cell):
		return 0
	case len(text) > 2 && !vocabulary.IsUnit(text):
		return 1
	}
	return 2
}

func (f *finder) isNominal(cell grid.Ref) bool {
	return vocabulary.Mentions(f.headings.Text(cell), vocabulary.Nominal) && f.e.Value(cell).Kind == grid.Number
}

func (f *finder) pointText(cell grid.Ref, inRow bool) string {
	v := f.e.Value(cell)
	if v.Kind != grid.Number {
		return strings.TrimRight(f.words(cell), " =:")
	}
	text := strconv.FormatFloat(v.Num, 'g', 6, 64)
	if inRow {
		return text
	}
	return strings.TrimSpace(text + " " + f.unitOver(cell))
}
