package algebra

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// engine has a formula in B1, beside 2, 3, 5 and =A1*A2 in column A.
func engine(t *testing.T, text string) (*formula.Engine, grid.Ref) {
	t.Helper()
	book := testbook.Book(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{"A1": "2", "A2": "3", "A3": "5", "A4": "=A1*A2", "B1": text}})
	return formula.New(book), testbook.Ref(t, book, "B1")
}

func powers(p Product) string {
	var list []string
	for _, f := range p.Factors {
		if f.Cell.Valid() {
			list = append(list, fmt.Sprint(f.Cell.A1(), "^", f.Power))
		}
	}
	return strings.Join(list, " ")
}

func TestAProductKeepsItsFormulasValue(t *testing.T) {
	for text, want := range map[string]string{
		"=A1/SQRT(3)*A2":            "A1^1 A2^1",
		"=-ABS(A1/(A2/A3))":         "A1^1 A2^-1 A3^1",
		"=SQRT(A1*A1/A2)":           "A1^1 A2^-0.5",
		"=POWER(PRODUCT(A1,A2),2)%": "A1^2 A2^2",
		"=IF(A1>0,A2,A3)*2":         "A2^1",
		"=IFERROR(A1/A2,0)":         "A1^1 A2^-1",
		"=(A1+A2)*A3":               "A3^1",
	} {
		e, cell := engine(t, text)
		p := ProductIn(e, cell)
		if powers(p) != want || math.Abs(p.Value()/math.Abs(e.Value(cell).Num)-1) > 1e-12 || p.Rounded || p.Idle {
			t.Errorf("%s is %s = %v, want %s = %v", text, powers(p), p.Value(), want, e.Value(cell).Num)
		}
	}
}

func TestAProductSaysWhatItLookedThrough(t *testing.T) {
	e, cell := engine(t, "=ROUND(A1/A2,1)")
	if p := ProductIn(e, cell); !p.Rounded || powers(p) != "A1^1 A2^-1" {
		t.Errorf("a rounded quotient is %+v", p)
	}
	for _, text := range []string{`=IF(C1="",0,A1*A2)`, `=IF(C1="","",A1*A2)`, "=IF(C1>0,A1*A2)", "=IFERROR(A1*A2/C1,0)"} {
		if e, cell = engine(t, text); !ProductIn(e, cell).Idle {
			t.Errorf("%s is not seen to be switched off", text)
		}
	}
}

func TestExpandOpensOnlyTheCellsAskedFor(t *testing.T) {
	e, cell := engine(t, "=A3/A4^2")
	for open, want := range map[bool]string{true: "A3^1 A1^-2 A2^-2", false: "A3^1 A4^-2"} {
		if got := powers(ProductIn(e, cell).Expand(e, 2, func(grid.Ref) bool { return open })); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAddendsAddUpToTheirFormula(t *testing.T) {
	for text, n := range map[string]int{"=A1+A2-A3": 3, "=A1-(A2-A3)": 3, "=SUM(A1:A3,1)": 4, "=SUMSQ(A1:A2)+A3": 3, "=SUMPRODUCT(A1:A2,A2:A3)": 2, "=A1*A2": 1} {
		e, cell := engine(t, text)
		addends, sum := Addends(e, e.Tree(cell), cell), 0.0
		for _, a := range addends {
			x := Number(e.Eval(a.Node, cell))
			if a.Negative {
				x = -x
			}
			sum += x
		}
		if len(addends) != n || sum != e.Value(cell).Num {
			t.Errorf("%s has %d addends that give %v, want %d and %v", text, len(addends), sum, n, e.Value(cell).Num)
		}
	}
}

func TestAlternativesAreTheArgumentsOfALimit(t *testing.T) {
	for text, n := range map[string]int{"=ROUNDUP(MAX(2*A1,A3),1)": 2, "=MIN(A1,A2,A3)": 3, "=A1+A2": 1} {
		e, cell := engine(t, text)
		if sums, _ := Alternatives(e, cell); len(sums) != n {
			t.Errorf("%s has %d alternatives, want %d", text, len(sums), n)
		}
	}
}
