package formula

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

var (
	cellX      = grid.Ref{Row: 1, Col: 1}
	cellY      = grid.Ref{Row: 2, Col: 1}
	cellOutput = grid.Ref{Row: 1, Col: 26}
)

// calculation has the inputs A1 and A2, a table in D1:G6, and a formula in Z1.
func calculation(t testing.TB, formula string) *Engine {
	cells := testbook.Cells{
		"A1": "2.5", "A2": "1.5", "A3": "=A1*A2", "A4": "note", "A5": "4", "A6": `=IF(A1>2,"b","C")`,
		"A7": `=IF(A2>1,A2*2,"")`, "A8": "=COMPLEX(A1,A2)", "A9": "=MATCH(A1,D2:D6)", "A10": "=VLOOKUP(A1,D2:H6,5)",
		"B1:B2": "{=LINEST(G2:G6,D2:D6)}", "C1:C2": "{=A1:A2*A5}", "D1": "x", "E1": "y", "Z1": formula,
	}
	for i, name := range []string{"a", "b", "c", "d", "e"} {
		row := fmt.Sprint(i + 2)
		maps.Copy(cells, testbook.Cells{"D" + row: fmt.Sprint(i), "E" + row: fmt.Sprint(i*i + 1), "F" + row: name, "G" + row: "=E" + row + "*$A$2"})
	}
	return New(testbook.Book(t, testbook.Sheet{Name: "S", Cells: cells}))
}

// The evaluator is checked against Excel, and the graph against the evaluator.
func TestLoweredModelsEqualTheSheet(t *testing.T) {
	for formula := range strings.FieldsSeq(`
		=A1 =5 =-A1^2+A2% =A3/SQRT(A1)-EXP(A2) =LOG(A1,A2+1)+LOG(A1)+LN(A2) =(A1-3)^(1/3) =POWER(A1,A2) =ATAN2(A1,A2)*COT(A1)
		=SUM(A1:A5) =SUM(A:A) =AVERAGE(A1:A5,7)+STDEV(A1:A5)+VARP(A1:A3)+DEVSQ(A1:A3) =MAX(A1:A3)-MIN(A1,A2)+COUNT(A1:A5) =SUM(A1,A7)
		=SUMSQ(A1,A2)*PRODUCT(A1:A2) =SUMPRODUCT(A1:A2,D3:D4) =SUMPRODUCT((D2:D6>A1)*E2:E6) =SUM(C1:C2)+B1 {=SUM(IF(D2:D6>A1,G2:G6))}
		{=MMULT(TRANSPOSE(A1:A2),A1:A2)} =SLOPE(G2:G6,D2:D6)+INTERCEPT(G2:G6,D2:D6)+FORECAST(A1,G2:G6,D2:D6) =INDEX(LINEST(G2:G6,D2:D6),2)
		=IF(A1>2,A2,A3) =IF(A1>2,,A3) =IF(A1>2,A3)+0 =IF(AND(A1>1,NOT(A2>2),TRUE),1,A2) =IF(OR(A1<1,A2<1),A1,A2) =IF(A1="","",A1*2)
		=IFS(A1<1,A2,A1<3,A3) =CHOOSE(A1,A2,A3,7) =CHOOSE(2,A2,A3) =SWITCH(A6,"b",A1,A2) =IFERROR(SQRT(A1-2),A2) =IF(ISERROR(LN(A1-2)),0,A1)
		=IF(A7="",0,A7) =IF(ISNUMBER(A7),A7,-1) =A7*2 =IF(A7>3,1,2) =IF(A6="c",A1,A2) =SUM(IF(A1>2,D2:D3,E2:E6)) =IF(A10="",1,2) =IFERROR(A7,3)
		=VLOOKUP(A1,D1:G6,2) =VLOOKUP(A1,D:G,4,TRUE) =VLOOKUP(2,D2:G6,4,FALSE) =VLOOKUP(A6,F2:G6,2,FALSE) =VLOOKUP(INT(A1),D2:G6,4,0)
		=VLOOKUP(A1+A2,G2:G6,1) =HLOOKUP(A1,{0,2,3;5,6,7},2) =LOOKUP(A1,D2:D6,G2:G6) =LOOKUP(A1,{3,1,2,0},{1,2,3,4}) =MATCH(A1,{4,3,1},-1)
		=INDEX(G2:G6,A9) =INDEX(D2:E6,A9,1+(A2>1)) =INDEX(G:G,A9+1) =XLOOKUP(A1,D2:D6,G2:G6,,1) =XLOOKUP(A1-1,D2:D6,G2:G6,,-1) =XLOOKUP(A1-1,D2:D6,G2:G6,7,-1) =IFNA(VLOOKUP(A1-2,D2:E6,2),9)
		=FORECAST(A1,OFFSET(G1,A9,0,2),OFFSET(D1,A9,0,2)) =SUM(G2:INDEX(G2:G6,A9)) =INDIRECT("G"&A9+1) =OFFSET(A1,1,0)*2 =SUM(OFFSET(G2,0,0,A9))
		=ROUND(A1,1)+ROUNDUP(A2,0)+TRUNC(-A3)+MROUND(A1,0.25)+CEILING(A2-2,0.5)+FLOOR(A2-2,0.5) =MOD(A1,A2)+INT(A3)+ABS(A1-2)*SIGN(A2-1)
		=IMABS(IMPRODUCT(A8,A8)) =VALUE(TEXT(A1,"0.0"))+LEN(A6&"x") =NORM.S.DIST(A1-A2,TRUE)*A5 =MEDIAN(A1:A5) =SUMIF(D2:D6,">"&A1,G2:G6)
		=OFFSET(E1,A9,2)*2 =SUM(OFFSET(G1,A9-1,0,3)) =SLOPE(OFFSET(G3,A9,0,2),OFFSET(D3,A9,0,2)) =OFFSET(C3,0,A9)+0 =OFFSET(G1,A9-2,0) =OFFSET(G1,A9,0,2)+1
		=CONVERT(A1,"C","F") =LET(d,A1-A2,d*d) =TREND(G2:G6,D2:D6,A1)*2`) {
		e := calculation(t, formula)
		m, err := e.Lower(cellOutput, []grid.Ref{cellX, cellY})
		if err != nil {
			t.Errorf("%s: %v", formula, err)
			continue
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range 40 {
			x, y := 0.1+3.8*random.Float64(), 0.1+2.8*random.Float64()
			want := e.Suppose(map[grid.Ref]grid.Value{cellX: grid.Num(x), cellY: grid.Num(y)}).Value(cellOutput)
			got := number(m.Eval([]float64{x, y}))
			if (got.Kind == grid.Number) != (want.Kind == grid.Number) || math.Abs(got.Num-want.Num) > 1e-11*(1+math.Abs(want.Num)) {
				t.Errorf("%s at %v, %v: got %v, want %v", formula, x, y, got, want)
				break
			}
		}
	}
}

func TestLoweredDerivatives(t *testing.T) {
	for formula, want := range map[string][2]float64{
		"=A3*A1":                   {2 * 2.5 * 1.5, 2.5 * 2.5},
		"=VLOOKUP(A1,D2:G6,4)":     {0, 5},
		"=IF(A1>2,A2^2,A1)":        {0, 3},
		"=IMABS(A8)":               {2.5 / math.Hypot(2.5, 1.5), 1.5 / math.Hypot(2.5, 1.5)},
		"=ERF(A1-A2)":              {2 / math.SqrtPi / math.E, -2 / math.SqrtPi / math.E},
		"=INDIRECT(\"G\"&A9+1)*A3": {7.5 * 1.5, 2 * 5 * 2.5 * 1.5},
		"=FORECAST(A1,OFFSET(G1,A9,0,2),OFFSET(D1,A9,0,2))": {5 * 1.5, 7.5},
	} {
		m, err := calculation(t, formula).Lower(cellOutput, []grid.Ref{cellX, cellY})
		if err != nil {
			t.Fatal(err)
		}
		for i, got := range m.Gradient([]float64{2.5, 1.5}) {
			if !(math.Abs(got-want[i]) <= 1e-7*math.Abs(want[i])) {
				t.Errorf("%s: derivative %d is %v, want %v", formula, i, got, want[i])
			}
		}
	}
}

func TestLowerRefusesWhatItCannotFollow(t *testing.T) {
	for formula, want := range map[string]string{
		"=MYMACRO(A1) => 3":        "MYMACRO is a macro",
		"=IF(A1>0,A1,MYMACRO(A2))": "MYMACRO is a macro",
		"=A1*[1]Other!A1 => 3":     "link to another file",
		"=A1+Z1":                   "circular",
		`=A1&" mm"`:                "gives text",
	} {
		if _, err := calculation(t, formula).Lower(cellOutput, []grid.Ref{cellX, cellY}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", formula, err, want)
		}
	}
}

func TestLowerCutsAtAnInputWithAFormula(t *testing.T) {
	m, err := calculation(t, "=A3+A1+IF(A5>9,MYMACRO(A1))").Lower(cellOutput, []grid.Ref{cellX, {Row: 3, Col: 1}})
	if err != nil || m.Eval([]float64{1, 10}) != 11 {
		t.Fatalf("got %v, %v", m, err)
	}
}

func TestOpaqueCallsRunInParallel(t *testing.T) {
	m, err := calculation(t, `=INDIRECT("G"&A9+1)`).Lower(cellOutput, []grid.Ref{cellX, cellY})
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for row := range 4 {
		group.Go(func() {
			for y := range 200 {
				if got, want := m.Eval([]float64{float64(row), float64(y)}), float64((row*row+1)*y); got != want {
					t.Errorf("got %v, want %v", got, want)
					return
				}
			}
		})
	}
	group.Wait()
}
