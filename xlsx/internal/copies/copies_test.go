package copies

import (
	"fmt"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// filled has =A·B/2 in every so-manieth row of column C, seven times.
func filled(step int) (cells testbook.Cells, column []grid.Ref) {
	cells = testbook.Cells{}
	for row := 1; len(column) < 7; row += step {
		cells[fmt.Sprint("A", row)], cells[fmt.Sprint("B", row)], cells[fmt.Sprint("C", row)] = fmt.Sprint(row), "3", fmt.Sprintf("=A%d*B%[1]d/2", row)
		column = append(column, grid.Ref{Row: row, Col: 3})
	}
	return cells, column
}

func engine(t *testing.T, cells testbook.Cells) *formula.Engine {
	t.Helper()
	return formula.New(testbook.Book(t, testbook.Sheet{Name: "S", Cells: cells}))
}

func TestOneSlipInARunIsFound(t *testing.T) {
	cells, column := filled(1)
	for content, departs := range map[string]bool{
		"=A3*B4/2": true, "=A4*B4/3": true, "=A4*B4": true, "=A4/B4/2": true, "6": true,
		"=A4*B4/2": false, "=SUM(A1:A3)": false,
	} {
		e := engine(t, cells.With("C4", content))
		p, found := Neighbours(e, column[3], Directions[0])
		if found != departs || found && p.Formula != "=A4*B4/2" {
			t.Errorf("%s: found %v, with %q", content, found, p.Formula)
		}
		if _, found := Neighbours(e, column[2], Directions[0]); found || !Filled(e, column[2]) {
			t.Errorf("%s casts doubt on the cell above it", content)
		}
	}
}

func TestWhatMustDifferIsNoSlip(t *testing.T) {
	cells, column := filled(1)
	series := cells.With("C1", "=A1*2", "C2", "=C1*2", "C3", "=C2*2", "C4", "=C3*2")
	for name, c := range map[string]struct {
		cells testbook.Cells
		at    int
	}{
		"the start of a series": {series, 0}, "a number under a run": {cells.With("C7", "5"), 6}, "a total": {cells.With("C7", "=SUM(C1:C6)"), 6},
	} {
		if p, found := Neighbours(engine(t, c.cells), column[c.at], Directions[0]); found {
			t.Errorf("%s is held against %s", name, p.Formula)
		}
	}
}

func TestSiblingsNeedNotTouch(t *testing.T) {
	cells, column := filled(10)
	for content, departs := range map[string]bool{"=A21*B31/2": true, "=A31*B31": true, "7": true, "=A31*B31/2": false} {
		siblings := NewSiblings(engine(t, cells.With("C31", content)), column)
		for _, cell := range column {
			p, found := siblings.Pattern(cell)
			if found != (departs && cell.Row == 31) || found && (p.Formula != "=A31*B31/2" || !p.Alone) {
				t.Errorf("%s in C31: %s found %v, with %+v", content, cell.A1(), found, p)
			}
		}
	}
}

func TestAChainOfLinksMayChangeItsStep(t *testing.T) {
	cells := testbook.Cells{"A1": "=B1", "B1": "2", "A11": "=A1", "A21": "=A11", "A32": "=A21", "A42": "=A32", "A52": "=A42", "A62": "=A52", "A72": "=A62", "A82": "=A72", "A22": "7", "A51": "7"}
	var column []grid.Ref
	for _, row := range []int{1, 11, 21, 32, 42, 52, 62, 72, 82, 92, 102, 112} {
		column = append(column, grid.Ref{Row: row, Col: 1})
	}
	for content, departing := range map[string]int{"=A52": 0, "=A51": 62} {
		siblings := NewSiblings(engine(t, cells.With("A62", content, "A92", "=A82", "A102", "=A92", "A112", "=A102")), column)
		for _, cell := range column {
			if _, found := siblings.Pattern(cell); found != (cell.Row == departing) {
				t.Errorf("%s in A62: %s found %v", content, cell.A1(), found)
			}
		}
	}
}
