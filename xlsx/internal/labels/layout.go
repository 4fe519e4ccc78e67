package labels

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
)

// Layout says where budgets stand that neither reader finds. It comes from a layout file.
type Layout struct {
	file  string
	plans []plan
}

// A plan is one [[budget]] of a layout file.
type plan struct {
	// line is where it begins in the file.
	line       int
	sheets     []string
	name, unit string
	worstCase  bool
	transposed bool
	inputs     []coordinate
	roles      map[Role]coordinate
	results    map[vocabulary.ResultKind]address
	// k is a coverage factor that the sheet does not show.
	k                  float64
	times, down, right int
}

// A coordinate is a row or a column. A pinned one stays put when its block is repeated.
type coordinate struct {
	n      int
	pinned bool
}

func (c coordinate) moved(by int) int {
	if c.pinned {
		return c.n
	}
	return c.n + by
}

type address struct{ row, col coordinate }

// Tables returns the budgets that the layout names in a workbook. Repeats that
// lie in empty cells are left out, so one file serves sheets of different lengths.
func (l *Layout) Tables(book *grid.Book) ([]Table, error) {
	var tables []Table
	for _, p := range l.plans {
		for _, name := range p.sheets {
			sheet := book.Sheet(name)
			if sheet == nil {
				return nil, inLayout.With(lang.Plain(l.file), lang.Int(p.line), noSuchSheet.With(lang.Plain(name), sheetNames(book)))
			}
			before := len(tables)
			for i := range p.times {
				if t, ok := p.table(book, sheet.Index, i); ok {
					tables = append(tables, t)
				}
			}
			if len(tables) == before {
				return nil, inLayout.With(lang.Plain(l.file), lang.Int(p.line), nothingThere.With(lang.Plain(name)))
			}
		}
	}
	return tables, nil
}

func sheetNames(book *grid.Book) lang.Text {
	var names []string
	for _, sheet := range book.Sheets[:min(len(book.Sheets), 40)] {
		names = append(names, sheet.Name)
	}
	return lang.Plain(strings.Join(names, ", "))
}

// table places the plan's i-th repeat on a sheet. It is not ok if no input is filled in.
func (p *plan) table(book *grid.Book, sheet, i int) (t Table, ok bool) {
	lines, across := i*p.down, i*p.right
	if p.transposed {
		lines, across = across, lines
	}
	t = Table{Area: grid.Area{Sheet: sheet}, Transposed: p.transposed, Declared: true, Title: p.name, Columns: map[Role]int{}}
	var positions []int
	for role, c := range p.roles {
		t.Columns[role] = c.moved(across)
		positions = append(positions, t.Columns[role])
	}
	for _, input := range p.inputs {
		if line := input.moved(lines); t.filled(book, line) {
			t.Lines = append(t.Lines, line)
		}
	}
	if len(t.Lines) == 0 {
		return t, false
	}
	slices.Sort(t.Lines)
	t.Lines = slices.Compact(t.Lines)
	first, last := t.at(t.Lines[0], slices.Min(positions)), t.at(t.Lines[len(t.Lines)-1], slices.Max(positions))
	t.Area = grid.Area{Sheet: sheet, Top: first.Row, Left: first.Col, Bottom: last.Row, Right: last.Col}
	t.Results = p.resultsOf(sheet, i)
	if p.times > 1 && p.name != "" {
		t.Title += " " + formatNumber(float64(i+1))
	}
	return t, true
}

// filled reports whether a line has a figure or a formula for the size of its uncertainty.
func (t *Table) filled(book *grid.Book, line int) bool {
	return slices.ContainsFunc([]Role{Width, Standard, Contribution, Variance}, func(role Role) bool {
		r := t.Cell(role, line)
		return r.Valid() && book.Cell(r) != nil
	})
}

func (p *plan) resultsOf(sheet, i int) Results {
	cell := func(kind vocabulary.ResultKind) grid.Ref {
		a, ok := p.results[kind]
		if !ok {
			return grid.Ref{}
		}
		return grid.Ref{Sheet: sheet, Row: a.row.moved(i * p.down), Col: a.col.moved(i * p.right)}
	}
	r := Results{
		Value: cell(vocabulary.Value), Combined: cell(vocabulary.Combined), DOF: cell(vocabulary.DOF), K: cell(vocabulary.K),
		Expanded: cell(vocabulary.Expanded), Reported: cell(vocabulary.Reported), Unit: p.unit, WorstCase: p.worstCase,
	}
	if p.k != 0 {
		put(&r.Quoted, vocabulary.K, Quote{Cell: r.Expanded, Value: p.k})
	}
	return r
}
