package method

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/lang"
)

// located is a blueprint with the cells that its fields have in a lab's file.
type located struct {
	plan     *blueprint.Sheet
	language lang.Language
	sheet    int
	cells    map[string]grid.Ref
	// columns gives the table of each column that was found.
	columns map[string]*table
	tables  []*table
	claimed []grid.Area
}

func (l *located) has(key string) bool { return l.cells[key].Valid() || l.columns[key] != nil }

// reach is how many columns right of its label a value is looked for.
const reach = 10

func locate(e *formula.Engine, plan *blueprint.Sheet, language lang.Language, sheet int, x index) *located {
	l := &located{plan: plan, language: language, sheet: sheet, cells: map[string]grid.Ref{}, columns: map[string]*table{}}
	book := e.Book()
	labels := make([][]grid.Ref, len(plan.Sections))
	for i, section := range plan.Sections {
		labels[i] = findLabels(book, section, x)
	}
	offsets := valueOffsets(book, plan, labels)
	for i, section := range plan.Sections {
		l.place(section, labels[i], offsets, x)
	}
	for i := range plan.Tables {
		if t := l.findTable(e, &plan.Tables[i], x); t != nil {
			l.tables = append(l.tables, t)
			for key := range t.cols {
				l.columns[key] = t
			}
		}
	}
	return l
}

// findLabels returns the label's cell for each line of a section; it is not valid where there is none.
func findLabels(book *grid.Book, section blueprint.Section, x index) []grid.Ref {
	candidates := make([][]grid.Ref, len(section.Lines))
	var anchor grid.Ref
	for i, line := range section.Lines {
		if candidates[i] = x.find(line.Label); len(candidates[i]) == 1 && (!anchor.Valid() || line.Telling) {
			anchor = candidates[i][0]
		}
	}
	labels := make([]grid.Ref, len(section.Lines))
	for i := range labels {
		labels[i] = nearest(candidates[i], anchor)
	}
	for i, line := range section.Lines {
		if !labels[i].Valid() {
			labels[i] = reworded(book, line, labels, i)
		}
	}
	return labels
}

// nearest prefers a cell in the anchor's own column.
func nearest(cells []grid.Ref, anchor grid.Ref) grid.Ref {
	if len(cells) == 0 {
		return grid.Ref{}
	}
	distance := func(r grid.Ref) int {
		return max(r.Row-anchor.Row, anchor.Row-r.Row) + 20*max(r.Col-anchor.Col, anchor.Col-r.Col)
	}
	return slices.MinFunc(cells, func(a, b grid.Ref) int { return distance(a) - distance(b) })
}

// reworded finds a line whose label the lab has changed: beside its neighbours,
// by its symbol; or, if it has none, as the one row between them.
func reworded(book *grid.Book, line blueprint.Line, labels []grid.Ref, i int) grid.Ref {
	var above, below grid.Ref
	if i > 0 {
		above = labels[i-1]
	}
	if j := slices.IndexFunc(labels[i+1:], grid.Ref.Valid); j >= 0 {
		below = labels[i+1+j]
	}
	if line.Symbol == "" {
		if above.Valid() && i+1 < len(labels) && labels[i+1] == above.Offset(2, 0) && book.Value(above.Offset(1, 0)).Kind == grid.Text {
			return above.Offset(1, 0)
		}
		return grid.Ref{}
	}
	const rows = 4
	for step := 1; step <= rows; step++ {
		for _, at := range []grid.Ref{above.Offset(step, 0), below.Offset(-step, 0)} {
			if !at.Valid() || slices.Contains(labels, at) {
				continue
			}
			for _, cell := range book.In(rightOf(at, 3)) {
				if strings.TrimSpace(cell.Value.Str) == line.Symbol {
					return at
				}
			}
		}
	}
	return grid.Ref{}
}

func rightOf(at grid.Ref, columns int) grid.Area {
	return grid.Area{Sheet: at.Sheet, Top: at.Row, Left: at.Col + 1, Bottom: at.Row, Right: min(at.Col+columns, grid.LastCol)}
}

// valueOffsets finds, for each column that holds labels, how far right the values stand:
// where most lines have their first number or formula. An empty input then has its place too.
func valueOffsets(book *grid.Book, plan *blueprint.Sheet, labels [][]grid.Ref) map[int]int {
	votes := map[int]*[reach + 1]int{}
	for i, section := range plan.Sections {
		for j, label := range labels[i] {
			if !label.Valid() {
				continue
			}
			if votes[label.Col] == nil {
				votes[label.Col] = &[reach + 1]int{}
			}
			afterSymbol := 0
			for at, cell := range book.In(rightOf(label, reach)) {
				// A unit may be a formula too, but then it gives text.
				if cell.Value.Kind == grid.Number || cell.Formula != nil && !section.Lines[j].Fields[0].Typed() {
					votes[label.Col][at.Col-label.Col] += 4
					break
				}
				if cell.Value.Str == section.Lines[j].Symbol && afterSymbol == 0 && at.Col-label.Col < reach {
					afterSymbol = at.Col - label.Col + 1
					votes[label.Col][afterSymbol]++
				}
			}
		}
	}
	offsets := map[int]int{}
	for col, count := range votes {
		offsets[col] = max(1, slices.Index(count[:], slices.Max(count[:])))
	}
	return offsets
}

// place gives a section's fields their cells, and claims the block.
func (l *located) place(section blueprint.Section, labels []grid.Ref, offsets map[int]int, x index) {
	for i, line := range section.Lines {
		label := labels[i]
		if !label.Valid() {
			continue
		}
		claim := grid.Area{Sheet: label.Sheet, Top: label.Row, Left: label.Col, Bottom: label.Row, Right: label.Col + offsets[label.Col] + 1}
		for j, field := range line.Fields {
			at := label.Offset(0, offsets[label.Col])
			if section.Headers != nil {
				header := headerAbove(x.find(section.Headers[j]), label, len(section.Lines))
				if !header.Valid() {
					// A reworded header leaves its column where the template has it.
					header = at.Offset(-1, j)
				}
				at.Col, claim.Top, claim.Right = header.Col, min(claim.Top, header.Row), max(claim.Right, header.Col)
			}
			if field.Key != "" && at.Col <= grid.LastCol {
				l.cells[field.Key] = at
			}
		}
		l.claim(claim)
	}
}

func headerAbove(cells []grid.Ref, label grid.Ref, lines int) (header grid.Ref) {
	const inserted = 12
	for _, at := range cells {
		if at.Row < label.Row && at.Row >= label.Row-lines-inserted && at.Col > label.Col && at.Col <= label.Col+2*reach && at.Row > header.Row {
			header = at
		}
	}
	return header
}

// claim adds an area, joined to the last one if it continues that.
func (l *located) claim(a grid.Area) {
	a.Top = max(a.Top, 1)
	if n := len(l.claimed); n > 0 {
		if last := &l.claimed[n-1]; last.Sheet == a.Sheet && last.Left == a.Left && a.Top >= last.Top && a.Top <= last.Bottom+1 {
			last.Bottom, last.Right = max(last.Bottom, a.Bottom), max(last.Right, a.Right)
			return
		}
	}
	l.claimed = append(l.claimed, a)
}
