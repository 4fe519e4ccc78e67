package formula

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func TestStatus(t *testing.T) {
	e := sheetOf(t, testbook.Cells{
		"A1": "1000.0000001", "A2": "1000", "A3": "1000.0000001",
		"B1": "=1/3 => 0.3333333333", "B2": "=(A1-A2)*1E6 => 0.1", "B3": "=SQRT(B2^2*4) => 0.2", "B4": "=STDEV(A1,A3,A1) => 1.4e-13",
		"B5": "=TINV(0.05,10)*2 => 4.456278476", "B6": "=1/0 => #DIV/0!",
		"C1": "=1/3 => 0.333333", "C2": "=(A1-A2)*1E6 => 0.11", "C3": "=A2*1E-18 => 2e-15", "C4": "=1/0 => 5", "C5": `="a" => b`,
		"D1": "=A2",
	})
	expectStatus(t, e, Constant, "A1 Z9")
	expectStatus(t, e, Same, "B1 B2 B3 B4 B5 B6")
	expectStatus(t, e, Differs, "C1 C2 C3 C4 C5")
	expectStatus(t, e, NoStored, "D1")
}

func TestWhatCannotBeCalculatedKeepsItsStoredValue(t *testing.T) {
	for formula, reason := range map[string]string{
		"=kU(2)": "KU is a macro", "=IFERROR(kU(2),0)": "KU is a macro", "=TODAY()": "new value", "=RAND()*0": "new value",
		"=[1]Sheet1!$A$1": "another file", "='[2]My sheet'!A1:B2+1": "another file", "=[1]!Name": "another file",
		"=1+*2": "cannot be read", "=SUM(1": "incomplete", "=SQRT(1,2)": "number of arguments", `=CELL("filename")`: "this use of CELL",
	} {
		e := sheetOf(t, testbook.Cells{"A1": formula + " => 7", "A2": "=A1*2 => 14", "B1": formula, "B2": "=B1*2", "C1": "=IF(A2>0,1,B1) => 1"})
		expectStatus(t, e, NotRecalculated, "A1 B1 B2")
		expectStatus(t, e, Same, "A2 C1")
		if got := e.Reason(at(t, e, "A1")); !strings.Contains(got.EN, reason) || got.DE == got.EN {
			t.Errorf("%s: the reason is %#v, want %q", formula, got, reason)
		}
	}
}

func TestCircularReferences(t *testing.T) {
	cells := testbook.Cells{
		"A1": "=A2+A4 => 5", "A2": "=A3", "A3": "=A1", "A4": "=A2", "B1": "=B1+1", "C1": "=SUM(C:C)",
		"D1": "=A1*2 => 10", "D2": "=IF(TRUE,1,D2) => 1", "D3": "=ROW(D3)+OFFSET(D3,-1,0) => 4", "D4": "=VLOOKUP(1,D2:D4,1,0) => 1",
	}
	for _, first := range []string{"A1", "A3", "A4", "D1"} {
		e := sheetOf(t, cells)
		e.Value(at(t, e, first))
		expectStatus(t, e, Circular, "A1 A2 A3 A4 B1 C1")
		expectStatus(t, e, Same, "D1 D2 D3 D4")
	}
}

func TestSharedFormulaIsParsedOnce(t *testing.T) {
	book := filled(3, "{r}", "=0")
	shared := &grid.Formula{Text: "_xlfn.STDEV.S($A$1:A2, 'S'!A$3)*A2", Row: 2, Col: 2}
	for row := 1; row <= 3; row++ {
		book.Cell(grid.Ref{Row: row, Col: 2}).Formula = shared
	}
	e := New(book)
	b1, b3 := at(t, e, "B1"), at(t, e, "B3")
	expectValues(t, e, map[string]string{"B1": "1.4142135623731", "B2": "2"})
	for got, want := range map[string]string{
		e.Text(b3): "=STDEV.S($A$1:A3, 'S'!A$3)*A3", e.Moved(b1, at(t, e, "D9")): "=STDEV.S($A$1:C9, 'S'!C$3)*C9",
		e.Moved(b1, at(t, e, "A1")): "=STDEV.S(#REF!, 'S'!#REF!)*#REF!", e.Format(e.Tree(b3), b3): "STDEV.S($A$1:A3,A$3)*A3",
		e.Shape(b1): "STDEV.S(R1C1:RC[-1],'S'!R3C[-1])*RC[-1]",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if len(e.source.templates) != 1 {
		t.Errorf("%d templates", len(e.source.templates))
	}
}

func addresses(refs []grid.Ref) string {
	var names []string
	for _, r := range refs {
		names = append(names, r.A1())
	}
	return strings.Join(names, " ")
}

func TestTracing(t *testing.T) {
	for formula, want := range map[string]struct{ resolve, reads, precedents string }{
		"=+A2":                          {"A2", "A2", "A2"},
		"=A2*1":                         {"", "A2", "A2"},
		"=VLOOKUP(C1,A1:B3,2,0)":        {"B2", "C1 B2", "C1 A1:B3"},
		"=INDEX(B1:B3,MATCH(C1,A1:A3))": {"B2", "C1 A2 B2", "B1:B3 C1 A1:A3"},
		"=IF(C1>5,A1,IFERROR(B3,A2))":   {"B3", "C1 B3", "C1 A1 B3 A2"},
		"=SUM(OFFSET(A1,C1,0,1,3))":     {"", "C1 A3 B3", "C1 A3:C3"},
		`=IF(C1,A1,INDIRECT("B"&C1))`:   {"A1", "C1 A1", "C1 A1 B2"},
		`=SUMIF(A1:A3,">2",B1)`:         {"", "B3", "A1:A3 B1 B1:B3"},
		"=kU(A1) => 1":                  {"", "A1", "A1"},
	} {
		e := sheetOf(t, testbook.Cells{"A1": "1", "A2": "2", "A3": "3", "B1": "10", "B2": "20", "B3": "=B2+10", "C1": "2", "Z1": formula})
		resolved := ""
		if a, ok := e.Resolve(e.Tree(cellOutput), cellOutput); ok {
			resolved = spellArea(a, 0, !a.Single())
		}
		var precedents []string
		for _, a := range e.Precedents(cellOutput) {
			precedents = append(precedents, spellArea(a, 0, !a.Single()))
		}
		if got := addresses(e.Reads(cellOutput)); resolved != want.resolve || got != want.reads || strings.Join(precedents, " ") != want.precedents {
			t.Errorf("%s: got %q, %q, %q, want %q", formula, resolved, got, precedents, want)
		}
	}
}

// randomSheet has numbers in column A, and in column B formulas over the rows above.
func randomSheet(random *rand.Rand, rows int) testbook.Cells {
	cells := testbook.Cells{"A1": "1", "B1": "2"}
	for row := 2; row <= rows; row++ {
		above := func() int { return max(1, row-1-random.IntN(1+random.IntN(row))) }
		cells[fmt.Sprint("A", row)] = fmt.Sprint(row)
		cells[fmt.Sprint("B", row)] = []string{
			fmt.Sprintf("=B%d/2+A%d", above(), row), fmt.Sprintf("=AVERAGE(B%d:C%d)", above(), row-1),
			fmt.Sprintf("=VLOOKUP(%d,A1:B%d,2,FALSE)", above(), row-1), fmt.Sprintf("=OFFSET(B1,MOD(INT(A%d),%d),0)", above(), row-1),
			fmt.Sprintf("=IF(B%d>20,A%d,MAX(A:A))", above(), above()),
		}[random.IntN(5)]
	}
	return cells
}

func TestDependentsInvertPrecedents(t *testing.T) {
	e := sheetOf(t, randomSheet(rand.New(rand.NewPCG(1, 1)), 120))
	for r := range e.Book().In(grid.Area{Top: 1, Left: 1, Bottom: 120, Right: 2}) {
		want := slices.DeleteFunc(formulaCells(e.Book()), func(user grid.Ref) bool {
			return !slices.ContainsFunc(e.Precedents(user), func(a grid.Area) bool { return a.Contains(r) })
		})
		if got := e.Dependents(r); !slices.Equal(got, want) {
			t.Errorf("%s: got %s, want %s", r.A1(), addresses(got), addresses(want))
		}
	}
}

func TestSupposeEqualsEditingTheFile(t *testing.T) {
	const rows = 300
	random := rand.New(rand.NewPCG(2, 2))
	for range 8 {
		cells := randomSheet(random, rows)
		base := sheetOf(t, cells)
		last := grid.Ref{Row: rows, Col: 2}
		before, supposed := base.Value(last), base
		for _, column := range []string{"A", "C", "B"} {
			address := fmt.Sprint(column, 2+random.IntN(rows-1))
			var err error
			if cells[address] = "7.5"; column == "B" {
				cells[address] = "=A1*9"
				supposed, err = supposed.SupposeFormula(at(t, base, address), cells[address])
			} else {
				supposed = supposed.Suppose(map[grid.Ref]grid.Value{at(t, base, address): grid.Num(7.5)})
			}
			if err != nil {
				t.Fatal(err)
			}
			edited := sheetOf(t, cells)
			for _, r := range slices.Backward(formulaCells(edited.Book())) {
				if supposed.Value(r) != edited.Value(r) {
					t.Fatalf("after %s, %s is %v, want %v", address, r.A1(), supposed.Value(r), edited.Value(r))
				}
			}
		}
		if base.Value(last) != before {
			t.Error("the parent has changed")
		}
	}
}

func TestGerman(t *testing.T) {
	for english, want := range map[string]string{
		"=1/SQRT(3)": "=1/WURZEL(3)", "0.5": "0,5", "k = 2.0, roughly": "k = 2.0, roughly",
		`=IF(A1>0.5,"a,b.c",_xlfn.T.INV.2T(0.05, 'x,y'!B2))`: `=WENN(A1>0,5;"a,b.c";T.INV.2S(0,05; 'x,y'!B2))`,
		"=VLOOKUP(x.y,{1.5,2;3,4},2,FALSE)+#N/A":             "=SVERWEIS(x.y;{1,5.2;3.4};2;FALSCH)+#NV",
	} {
		if got := German(english); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
