package formula

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func recalculateAll(e *Engine) {
	for _, r := range formulaCells(e.Book()) {
		e.Status(r)
	}
}

func TestLongChains(t *testing.T) {
	const rows = 200_000
	e := New(filled(rows, "=A{r+1}+1"))
	if got := e.Value(cellX); got != grid.Num(rows) || e.Err() != nil {
		t.Fatalf("got %v, %v", got, e.Err())
	}
	m, err := New(filled(rows/20, "=A{r+1}+1")).Lower(cellX, []grid.Ref{{Row: rows / 20, Col: 1}})
	if err != nil || m.Eval([]float64{0.5}) != rows/20-0.5 {
		t.Errorf("lowered: %v", err)
	}
}

func TestLongCircle(t *testing.T) {
	book := filled(5000, "=A{r+1}+1")
	book.Cell(grid.Ref{Row: 5000, Col: 1}).Formula.Text = "A3"
	e := New(book)
	e.Value(cellX)
	expectStatus(t, e, Circular, "A3 A201 A2500 A5000")
	expectStatus(t, e, NotRecalculated, "A1 A2")
}

func TestChainOfLongSumsKeepsTheStackShallow(t *testing.T) {
	e := New(filled(250, "=A{r+1}"+strings.Repeat("+1", 4000)))
	expectValues(t, e, map[string]string{"A1": "1000000"})
}

// Work is counted, not timed: ten times the rows may cost little more than ten times as much.
func TestWorkOverWholeColumnsIsLinear(t *testing.T) {
	for _, formula := range []string{
		"=A{r}/SUM(A:A)", "=STDEV($A:$A)+COUNTA(A:A)", "=SUM(A$1:A{r})", "=VLOOKUP(A{r},A:A,1,FALSE)", "=MATCH(A{r},A:A)",
		"=RANK(A{r},A:A)", "=MAX(A$1:A{r})-MIN(A$1:A{r})", "=COUNTIF(A:A,A{r})", "=SUMIF(A:A,A{r},A:A)", "=SLOPE(A:A,A:A)*A{r}",
		"=SUMPRODUCT(A:A*A:A)+A{r}",
	} {
		small, large := New(filled(300, "{r}", formula)), New(filled(3000, "{r}", formula))
		recalculateAll(small)
		if recalculateAll(large); large.work > 12*small.work || large.Err() != nil {
			t.Errorf("%s: work grew from %d to %d, %v", formula, small.work, large.work, large.Err())
		}
	}
}

func TestAValueInTheLastCellCostsNothing(t *testing.T) {
	e := sheetOf(t, testbook.Cells{"A1": "2", "XFD1048576": "1", "C1": "=SUMPRODUCT(A:A*A:A)+VLOOKUP(2,A:B,1,0)+SUM(D:XFD)"})
	if expectValues(t, e, map[string]string{"C1": "7"}); e.work > 1000 {
		t.Errorf("work: %d", e.work)
	}
}

func TestRefusals(t *testing.T) {
	doubling := []grid.Name{{Name: "n_0", Sheet: -1, Formula: "1"}}
	for i := range 80 {
		doubling = append(doubling, grid.Name{Name: fmt.Sprint("n_", i+1), Sheet: -1, Formula: fmt.Sprintf("n_%d+n_%[1]d", i)})
	}
	for formula, want := range map[string]string{
		"=1" + strings.Repeat("+1", MaxLength):                                                            "longer than",
		"=" + strings.Repeat("(", 1000) + "1" + strings.Repeat(")", 1000):                                 "nested deeper",
		"=SUM(_xlfn.SEQUENCE(100000,100000))":                                                             "array beyond",
		"=SUMPRODUCT(ROW(B:B)*COLUMN(2:2))":                                                               "array beyond",
		`=SUMPRODUCT(LEN(REPT("x",32000+0*_xlfn.SEQUENCE(100000))))`:                                      "MB of text",
		"=_xlfn.LET(a,1+1,b,a*a*a*a,c,b*b*b*b,d,c*c*c*c,e,d*d*d*d,f,e*e*e*e,g,f*f*f*f,h,g*g*g*g,h*h*h*h)": "parts",
		"=SUMPRODUCT(1" + strings.Repeat(",ROW(B:B)", 20) + ")":                                           "together",
		"=n_80": "parts",
	} {
		book := filled(1, formula)
		book.Names = doubling
		e := New(book)
		if e.Status(cellX) != NotRecalculated || e.Err() == nil || !strings.Contains(e.Err().Error(), want) || !strings.HasPrefix(e.Err().Error(), "S!A1: ") {
			t.Errorf("%.40s is %v: %v, want %q", formula, e.Status(cellX), e.Err(), want)
		}
	}
}

func TestTooMuchWorkIsRefused(t *testing.T) {
	e := New(filled(2000, "{r}", `=COUNTIF(A:A,">"&A{r})`))
	e.work = MaxWork - 100_000
	if recalculateAll(e); e.Err() == nil || !strings.Contains(e.Err().Error(), "million cells") {
		t.Errorf("got %v", e.Err())
	}
	expectStatus(t, e, NotRecalculated, "B2000")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	e := New(filled(10, "=A{r+1}+1"))
	e.SetContext(ctx)
	if expectStatus(t, e, NotRecalculated, "A1"); !errors.Is(e.Err(), context.Canceled) {
		t.Errorf("got %v", e.Err())
	}
}

func BenchmarkRecalculate(b *testing.B) {
	for _, rows := range []int{20_000, 200_000} {
		for name, columns := range map[string][]string{
			"chain":   {"=A{r+1}+1"},
			"columns": {"{r}", "=A{r}/SUM(A:A)+VLOOKUP(A{r},A:A,1,FALSE)"},
		} {
			book := filled(rows, columns...)
			b.Run(fmt.Sprint(name, "/", rows), func(b *testing.B) {
				for b.Loop() {
					recalculateAll(New(book))
				}
			})
		}
	}
}

func BenchmarkRefusal(b *testing.B) {
	book := filled(100_000, "{r}", "=SUMPRODUCT((A:A>A{r})*A:A)")
	for b.Loop() {
		e := New(book)
		if recalculateAll(e); e.Err() == nil {
			b.Fatal("not refused")
		}
	}
}

func BenchmarkSuppose(b *testing.B) {
	e := New(filled(50_000, "{r}", "=A{r}*2", "=SQRT(SUMSQ(A{r}:B{r}))"))
	for b.Loop() {
		e.Suppose(map[grid.Ref]grid.Value{{Row: 7, Col: 1}: grid.Num(1)}).Value(grid.Ref{Row: 7, Col: 3})
	}
}

func BenchmarkDependentIndex(b *testing.B) {
	book := filled(50_000, "{r}", "=A{r}*2", "=SQRT(SUMSQ(A{r}:B{r}))")
	for b.Loop() {
		New(book).Dependents(cellX)
	}
}
