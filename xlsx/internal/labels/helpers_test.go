package labels

import (
	"fmt"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// drawn makes cells of a picture: a line is a row, bars part the columns, and ↵ is a line break.
func drawn(picture string, place func(row, col int) (int, int)) testbook.Cells {
	cells := testbook.Cells{}
	for i, line := range strings.Split(strings.TrimPrefix(picture, "\n"), "\n") {
		for j, text := range strings.Split(line, "|") {
			if text = strings.TrimSpace(text); text != "" {
				row, col := place(i+1, j+1)
				cells[grid.Ref{Row: row, Col: col}.A1()] = strings.ReplaceAll(text, "↵", "\n")
			}
		}
	}
	return cells
}

func inPlace(row, col int) (int, int) { return row, col }

func sheetOf(picture string, merged ...string) testbook.Sheet {
	return testbook.Sheet{Cells: drawn(picture, inPlace), Merged: merged}
}

func engineOf(t testing.TB, sheets ...testbook.Sheet) *formula.Engine {
	t.Helper()
	return formula.New(testbook.Book(t, sheets...))
}

// withoutFormulas turns a workbook into what "paste values" leaves of it.
func withoutFormulas(book *grid.Book) *formula.Engine {
	for _, sheet := range book.Sheets {
		for i := range sheet.Cells {
			sheet.Cells[i].Formula = nil
		}
	}
	return formula.New(book)
}

// summary writes a table as "lines | role=column… | result=cell…".
func summary(t Table) string {
	line, column := func(n int) string { return fmt.Sprint(n) }, grid.ColumnName
	if t.Transposed {
		line, column = column, line
	}
	var lines, roles, results []string
	for _, n := range t.Lines {
		lines = append(lines, line(n))
	}
	for role, key := range roleKeys {
		if pos, ok := t.Columns[Role(role)]; ok {
			roles = append(roles, key+"="+column(pos))
		}
	}
	r := t.Results
	for i, cell := range []grid.Ref{r.Value, r.Combined, r.DOF, r.K, r.Expanded, r.Reported} {
		name := []string{"y", "u", "ν", "k", "U", "±"}[i]
		if cell.Valid() {
			results = append(results, name+"="+cell.A1())
		}
		for kind, quote := range r.Quoted {
			if int(kind) == i+1 {
				results = append(results, fmt.Sprintf("%s:%g", name, quote.Value))
			}
		}
	}
	return strings.Join(lines, ",") + " | " + strings.Join(roles, " ") + " | " + strings.Join(results, " ")
}

func summaries(tables []Table) string {
	var all []string
	for _, t := range tables {
		all = append(all, strings.TrimSpace(summary(t)))
	}
	return strings.Join(all, "\n")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}
