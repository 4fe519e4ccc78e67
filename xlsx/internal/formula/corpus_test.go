package formula

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func formulaCells(book *grid.Book) (cells []grid.Ref) {
	for _, sheet := range book.Sheets {
		for _, c := range sheet.Cells {
			if c.Formula != nil {
				cells = append(cells, grid.Ref{Sheet: sheet.Index, Row: c.Row, Col: c.Col})
			}
		}
	}
	return cells
}

func workbooksIn(t *testing.T, folder string) []string {
	paths, err := filepath.Glob(filepath.Join(folder, "*.xls[xm]"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no workbooks in %s: %v", folder, err)
	}
	return paths
}

// score counts formula cells by how they compare with Excel's values.
type score struct{ cells, equal, declined, wrong int }

func (s *score) add(equal, declined bool) {
	switch s.cells++; {
	case equal:
		s.equal++
	case declined:
		s.declined++
	default:
		s.wrong++
	}
}

func TestExcelsOwnAnswersWithStoredValuesRemoved(t *testing.T) {
	var numeric, other score
	for _, path := range workbooksIn(t, testbook.Shared(t, "excel-functions")) {
		book := testbook.Open(t, path)
		cells, stored := formulaCells(book), map[grid.Ref]grid.Value{}
		for _, r := range cells {
			stored[r], book.Cell(r).Value = book.Value(r), grid.Value{}
		}
		e := New(book)
		for _, r := range cells {
			got, want, declined := e.Value(r), stored[r], e.Status(r) == NotRecalculated || e.Status(r) == Circular
			equal := got.Kind == want.Kind && got.Str == want.Str && math.Abs(got.Num-want.Num) <= 1e-9*math.Abs(want.Num)+1e-15
			if want.Kind == grid.Number {
				numeric.add(equal, declined)
			} else {
				other.add(equal, declined)
			}
			if !equal {
				t.Logf("%s %s %s: got %v, want %v %s", filepath.Base(path), book.Address(r), e.Text(r), got, want, e.Reason(r).EN)
			}
		}
	}
	t.Logf("numeric %+v, other %+v", numeric, other)
	for _, s := range []score{numeric, other} {
		if s.equal*100 < s.cells*99 || s.wrong*1000 > s.cells {
			t.Errorf("%+v: want 99 %% equal and at most 0.1 %% wrong", s)
		}
	}
}

func recalculateFolder(t *testing.T, folder string) (s score) {
	for _, path := range workbooksIn(t, folder) {
		e := New(testbook.Open(t, path))
		for _, r := range formulaCells(e.Book()) {
			status := e.Status(r)
			s.add(status == Same, status != Differs)
			if status != Same && os.Getenv("GUMSHEET_LIST") != "" {
				t.Logf("%s %s %v %s: got %v, stored %v %s", filepath.Base(path), e.Book().Address(r), status, e.Text(r), e.Value(r), e.Book().Value(r), e.Reason(r).EN)
			}
		}
		if err := e.Err(); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	t.Logf("%+v", s)
	return s
}

func TestFieldWorkbooksGiveTheirStoredValues(t *testing.T) {
	if s := recalculateFolder(t, testbook.Field(t)); s.wrong*1000 > s.cells || s.equal*100 < s.cells*95 {
		t.Errorf("%+v: want at most 0.1 %% different", s)
	}
}

// typedNumbersBelow returns some of the numbers that a cell rests on.
func typedNumbersBelow(e *Engine, output grid.Ref) (inputs []grid.Ref) {
	const enough = 8
	seen := map[grid.Ref]bool{}
	for queue := []grid.Ref{output}; len(queue) > 0 && len(inputs) < enough; queue = queue[1:] {
		for _, r := range e.Reads(queue[0]) {
			if !seen[r] && e.Status(r) == Constant && e.Value(r).Kind == grid.Number {
				inputs = append(inputs, r)
			}
			if !seen[r] {
				seen[r], queue = true, append(queue, r)
			}
		}
	}
	return inputs
}

func TestFieldWorkbooksLowerToTheirOwnValues(t *testing.T) {
	const sampled = 60
	random, lowered, numerical := rand.New(rand.NewPCG(4, 4)), 0, 0
	for _, path := range workbooksIn(t, testbook.Field(t)) {
		e := New(testbook.Open(t, path))
		cells := slices.DeleteFunc(formulaCells(e.Book()), func(r grid.Ref) bool { return e.Value(r).Kind != grid.Number })
		random.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
		for _, output := range cells[:min(len(cells), sampled)] {
			inputs := typedNumbersBelow(e, output)
			s, err := e.Survey(output, inputs, 0)
			if err != nil {
				continue
			}
			lowered, numerical = lowered+1, numerical+min(len(s.Numerical), 1)
			for range 3 {
				moved, x := map[grid.Ref]grid.Value{}, make([]float64, len(inputs))
				for i, r := range inputs {
					x[i] = e.Value(r).Num + float64(random.IntN(2))*(e.Value(r).Num+0.1)*0.3*random.NormFloat64()
					moved[r] = grid.Num(x[i])
				}
				got, want := number(s.Model.Eval(x)), e.Suppose(moved).Value(output)
				if want.Kind == grid.Number && (got.Kind != grid.Number || math.Abs(got.Num-want.Num) > 1e-8*math.Abs(want.Num)+1e-11) {
					t.Errorf("%s %s %s: got %v, want %v with %v", filepath.Base(path), e.Book().Address(output), e.Text(output), got, want, moved)
				}
			}
		}
	}
	if t.Logf("%d cells lowered, %d with an opaque call", lowered, numerical); lowered == 0 {
		t.Error("nothing was lowered")
	}
}
