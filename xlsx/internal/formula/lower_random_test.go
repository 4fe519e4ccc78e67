package formula

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
)

func randomExpression(random *rand.Rand, depth int) string {
	pick := func(list string) string { items := strings.Fields(list); return items[random.IntN(len(items))] }
	if depth == 0 || random.IntN(6) == 0 {
		return pick(`A1 A2 A1 A2 A3 A5 A7 A9 A10 A6 0.5 2 3 G3 Y9 TRUE`)
	}
	pattern := pick(`(x+x) (x-x) (x*x) (x/x) -x SQRT(x) ABS(x) IF(x>x,x,x) IF(x,x,x) IF(x="",x,x) IF(x<x,x,"") IFERROR(x,x) SUM(x,r) AVERAGE(r,x) MAX(x,x,r)
		VLOOKUP(x,D2:G6,4) INDEX(G2:G6,1+ABS(x)) MATCH(x,D2:D6) CHOOSE(x,x,x) AND(x,x>1) OR(x<1,x) NOT(x) ISNUMBER(x) ISERROR(x) SUMPRODUCT(r*x)
		ROUND(x,1) MEDIAN(x,r) N(x) OFFSET(G1,MATCH(x,D2:D6),0) LEN(x&"")`)
	var b strings.Builder
	for _, c := range pattern {
		switch c {
		case 'x':
			b.WriteString(randomExpression(random, depth-1))
		case 'r':
			b.WriteString(pick("A1:A3 A1:A7 G2:G6 D1:D6 C1:C2"))
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

func TestRandomFormulasLowerToTheirOwnValues(t *testing.T) {
	random, base := rand.New(rand.NewPCG(5, 5)), calculation(t, "=1")
	for range 1500 {
		formula := randomExpression(random, 1+random.IntN(3))
		e, err := base.SupposeFormula(cellOutput, formula)
		if err != nil {
			t.Fatal(formula, err)
		}
		m, err := e.Lower(cellOutput, []grid.Ref{cellX, cellY})
		for i := 0; i < 6 && err == nil; i++ {
			x, y := 0.1+3.8*random.Float64(), 0.1+2.8*random.Float64()
			want := e.Suppose(map[grid.Ref]grid.Value{cellX: grid.Num(x), cellY: grid.Num(y)}).Value(cellOutput)
			if got := m.Eval([]float64{x, y}); want.Kind == grid.Number && !(math.Abs(got-want.Num) <= 1e-9*(1+math.Abs(want.Num))) {
				t.Errorf("%s at %.3f, %.3f: got %v, want %v", formula, x, y, got, want)
				break
			}
		}
	}
}
