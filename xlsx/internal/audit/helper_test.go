package audit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

// check audits a workbook made of the given sheets.
func check(t *testing.T, sheets ...testbook.Sheet) Outcome {
	t.Helper()
	return checkBook(t, testbook.Book(t, sheets...))
}

func checkBook(t *testing.T, book *grid.Book) Outcome {
	t.Helper()
	out, err := Check(t.Context(), formula.New(book), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// expect wants exactly these errors and warnings, each as "error divisor Sheet!A1",
// and every budget recomputed. Notes count only where one is asked for.
func expect(t *testing.T, out Outcome, want ...string) {
	t.Helper()
	var got []string
	for _, f := range out.Findings {
		line := fmt.Sprintf("%s %s %s!%s", f.Severity, f.Rule, f.Sheet, f.Cell)
		if f.Severity != report.Note || slices.Contains(want, line) {
			got = append(got, line)
		}
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q, want %q", got, want)
		for _, f := range out.Findings {
			t.Log(f.Cell, f.Message.EN)
		}
	}
	if len(out.Budgets) == 0 {
		t.Fatal("no budget was found")
	}
	for _, b := range out.Budgets {
		if b.Verdict == report.Unchecked {
			t.Errorf("%s was not recomputed: %s", b.Stated.Combined.Cell, b.Reason.EN)
		}
	}
}

// expectU wants a budget whose u is stated in a cell and recomputed as u.
func expectU(t *testing.T, out Outcome, cell string, u, tolerance float64) report.Budget {
	t.Helper()
	for _, b := range out.Budgets {
		if b.Stated.Combined.Cell == cell {
			if !(math.Abs(b.Combined/u-1) <= tolerance) {
				t.Errorf("u in %s is recomputed as %v, want %v", cell, b.Combined, u)
			}
			return b
		}
	}
	t.Fatalf("none of %d budgets has its u in %s", len(out.Budgets), cell)
	return report.Budget{}
}

// edited returns a sheet named S with the cells, changed by pairs of address and content.
func edited(cells testbook.Cells, changes ...string) testbook.Sheet {
	return testbook.Sheet{Name: "S", Cells: cells.With(changes...)}
}

// lines lays out rows of cells from A1 on. "#" in a formula stands for its row's number.
func lines(rows ...[]string) testbook.Cells {
	cells := testbook.Cells{}
	for r, row := range rows {
		for c, content := range row {
			if content != "" {
				cells[grid.Ref{Row: r + 1, Col: c + 1}.A1()] = numbered(content, r+1)
			}
		}
	}
	return cells
}

func numbered(content string, row int) string {
	if content[0] != '=' {
		return content
	}
	return strings.ReplaceAll(content, "#", strconv.Itoa(row))
}
