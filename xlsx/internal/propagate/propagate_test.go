package propagate

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// sheet has x in B1, y in B2, a zero in B3, a table in E1:F3, and the formula in B9.
func sheet(t testing.TB, output string) *formula.Engine {
	return formula.New(testbook.Book(t,
		testbook.Sheet{Name: "Calc", Names: map[string]string{"x_1": "Calc!$B$1", "result": "Calc!$B$9"}, Cells: testbook.Cells{
			"A1": "Mass", "B1": "10", "C1": "g", "A2": "Volume in mL", "B2": "4", "B3": "0", "B4": "word", "B5": "'1,5", "B6": "=B1*2",
			"B7": "=TODAY() => 3", "B8": "=1/B3", "A9": "Result", "B9": output,
			"E1": "0", "F1": "1", "E2": "10.1", "F2": "2", "E3": "20", "F3": "4",
		}},
		testbook.Sheet{Name: "Lab's a=b", Cells: testbook.Cells{"A1": "Factor", "B1": "f", "C1": "3"}},
	))
}

func run(t *testing.T, output string, inputs ...string) Outcome {
	t.Helper()
	outcome, err := Run(t.Context(), sheet(t, output), Request{Output: "B9", Inputs: inputs, Trials: 100_000, Seed: 1})
	if err != nil {
		t.Fatalf("%s: %v", output, err)
	}
	return outcome
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func findings(o Outcome, severity report.Severity) (found string) {
	for _, f := range o.Findings {
		if f.Severity == severity {
			found += f.Rule + "@" + f.Cell + " "
		}
	}
	return strings.TrimSpace(found)
}

func TestBudgetOfAQuotient(t *testing.T) {
	b := run(t, "=B6/2/B2*'Lab''s a=b'!C1", "x_1=normal:0.1", "Calc!$b$2=Rechteck:0,03", "'Lab''s a=b'!C1=triangular:1%").Budget
	want := 7.5 * math.Sqrt(0.01*0.01+0.0075*0.0075/3+0.01*0.01/6)
	near(t, "u", b.Combined, want, 1e-12)
	near(t, "u by Monte Carlo", b.MonteCarlo.Standard, want, 0.01)
	var rows []string
	for _, in := range b.Inputs {
		rows = append(rows, fmt.Sprintf("%s|%s|%s|%s|%g", in.Cell, in.Name, in.Symbol, in.Unit, in.Sensitivity))
	}
	if got := strings.Join(rows, " "); got != "B1|Mass|x_1|g|0.75 B2|Volume||mL|-1.875 'Lab''s a=b'!C1|Factor|f||2.5" {
		t.Error(got)
	}
}

func TestWidths(t *testing.T) {
	for spread, want := range map[string]float64{
		"normal:0.5": 0.5, "Normal:1:k=2": 0.5, "rect:±3": math.Sqrt(3), "Gleichverteilung:30 %": math.Sqrt(3), "Dreieck:6": math.Sqrt(6),
		"u-shaped:2": math.Sqrt2, "U-förmig:2": math.Sqrt2, "arcsine:2": math.Sqrt2, "two-point:2": 2, "normal:100ppm": 1e-3, "normal:1e-3:dof=5": 1e-3,
		"trapezoidal:1:0.5": math.Sqrt(1.25 / 6), "Trapez:1:beta=0,5": math.Sqrt(1.25 / 6), "t:0.5:4": 0.5, "student-t:0.5:dof=4": 0.5,
		"curvilinear:3:0.3": math.Sqrt(3), "constant": 0,
	} {
		near(t, spread, run(t, "=B1", "B1="+spread).Budget.Combined, want, 1e-12)
	}
}

func TestARangeIsAnInputForEachCell(t *testing.T) {
	near(t, "u", run(t, "=AVERAGE(F1:F3)", "F1:F3=normal:0.3").Budget.Combined, 0.3/math.Sqrt(3), 1e-12)
}

func TestCorrelation(t *testing.T) {
	o, err := Run(t.Context(), sheet(t, "=B1-B2"), Request{Output: "result", Inputs: []string{"B1=normal:1", "B2=normal:1"}, Correlations: []string{"B2,x_1=0,5"}})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "u", o.Budget.Combined, 1, 1e-12)
}

func TestSquareAboutZeroNeedsTheSecondOrder(t *testing.T) {
	o := run(t, "=B3^2", "B3=normal:10")
	if near(t, "u", o.Budget.Combined, 100*math.Sqrt2, 1e-9); o.Budget.FirstOrder != 0 || !strings.Contains(findings(o, report.Note), "second-order") {
		t.Errorf("first order %v, notes %s", o.Budget.FirstOrder, findings(o, report.Note))
	}
}

func TestWarnings(t *testing.T) {
	for output, want := range map[string]string{
		// Steps out of reach, and steps too fine to matter, are no cause for alarm.
		"=IF(B1>20,0,B1)": "", "=VLOOKUP(B1+5,E1:F3,2)*B1": "", "=ROUND(B1,2)": "", "=MAX(B1,B2)": "", "=IF(B1>10,B1*1.001-0.01,B1)": "",
		"=FORECAST(B1+5,OFFSET(F1,MATCH(B1+5,E1:E3)-1,0,2),OFFSET(E1,MATCH(B1+5,E1:E3)-1,0,2))": "",

		"=VLOOKUP(B1,E1:F3,2)": "sensitivity@B9", "=IF(B1>10.2,B1+5,B1)": "sensitivity@B9", "=ROUND(B1,0)": "sensitivity@B9",
		"=INT(B1*100)": "sensitivity@B9", "=ABS(B1-10)": "sensitivity@B9", "=_xlfn.XLOOKUP(B1,E1:E3,F1:F3,,-1)": "sensitivity@B9",
		"=_xlfn.XLOOKUP(B1,E1:E3,F1:F3,0,-1)": "sensitivity@B9", "=SQRT((B1-10)^2)": "sensitivity@B9", "=IF(B1<10.3,B1,NA())": "monte-carlo@B9",
		"=B1*B7": "not-recalculated@B7", "=B1*2 => 21": "stale-value@B9",
	} {
		if o := run(t, output, "B1=normal:0.1"); findings(o, report.Warning) != want {
			t.Errorf("%s: got %v, want %q", output, o.Findings, want)
		}
	}
}

func TestMonteCarloCrossesALookupsStep(t *testing.T) {
	b := run(t, "=VLOOKUP(B1,E1:F3,2)", "B1=rectangular:0.2").Budget
	near(t, "the mean", b.MonteCarlo.Mean, 1.25, 0.005)
	near(t, "u", b.MonteCarlo.Standard, math.Sqrt(0.25*0.75), 0.01)
	if b.Combined != 0 || b.Certificate != (report.Certificate{}) {
		t.Errorf("u = %v, certificate %v", b.Combined, b.Certificate)
	}
}

func TestAnInputWithoutEffectIsNoError(t *testing.T) {
	if o := run(t, "=B1*B3+B2", "B1=normal:1", "B2=normal:2"); o.Budget.Combined != 2 || !strings.Contains(findings(o, report.Note), "sensitivity@B1") {
		t.Errorf("u = %v, notes %s", o.Budget.Combined, findings(o, report.Note))
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ formula, output, inputs, want string }{
		{"=B1", "B9", "B2=normal:1", "Calc!B9 does not depend on Calc!B2"},
		{"=B6", "B9", "B1=normal:1 B6=normal:1", "only through another input"},
		{"=B1", "B9", "B4=normal:1", "Calc!B4 holds the text “word”"},
		{"=SUM(B1,B5)", "B9", "B5=normal:1", "“1,5” as text"},
		{"=B1", "B9", "Z1=normal:1", "Calc!Z1 is empty"},
		{"=B1", "B9", "B9=normal:1", "the output itself"},
		{"=B1", "B9", "B1=normal:1 x_1=normal:2", "given twice"},
		{"=B1", "B9", "nothing=normal:1", "“nothing” is neither"},
		{"=B1", "B9", "Other!B1=normal:1", "Other"},
		{"=B1", "B9", "B1=poisson:1", "no known distribution"},
		{"=B1", "B9", "B1=0.5", "CELL=DISTRIBUTION:WIDTH"},
		{"=B1", "B9", "B1=normal(k=2):1", "CELL=DISTRIBUTION:WIDTH"},
		{"=B1", "B9", "B1=normal:-1", "no width"},
		{"=B1", "B9", "B1=normal:1mm", "no width"},
		{"=B1", "B9", "B1=normal:1:2", "does not fit"},
		{"=B1", "B9", "B1=rectangular:1:k=2", "does not fit"},
		{"=B1", "B9", "B1=t:1", "degrees of freedom"},
		{"=B3", "B9", "B3=normal:1%", "is 0"},
		{"=B1", "Calc!B2", "B1=normal:1", "no formula"},
		{"=B1", "Calc!B1:B2", "B1=normal:1", "not a range"},
		{"=B8+B1", "B9", "B1=normal:1", "#DIV/0!, which arises in Calc!B8"},
		{"=kU(B1) => 2", "B9", "B1=normal:1", "KU is a macro"},
		{"=IF(B1>0,B1,kU(B1))", "B9", "B1=normal:1", "Calc!B9 lies between"},
		{"=B9+B1", "B9", "B1=normal:1", "circular"},
		{"=VLOOKUP(B3,E1:F3,2,FALSE)", "B9", "B3=normal:1", "exact lookup"},
	} {
		_, err := Run(t.Context(), sheet(t, c.formula), Request{Output: c.output, Inputs: strings.Fields(c.inputs), Trials: 1000})
		if err == nil || !strings.Contains(err.Error(), c.want) || lang.Explain(err).DE == err.Error() {
			t.Errorf("%s with %s: got %v, want %q in both languages", c.formula, c.inputs, err, c.want)
		}
	}
}

func TestCandidates(t *testing.T) {
	engine := sheet(t, "=IF(B1>0,VLOOKUP(B6,E1:F3,2)*B1,B2)")
	output, inputs, err := Inputs(engine, "result")
	var got []string
	for _, c := range inputs {
		got = append(got, fmt.Sprint(c.Ref.A1(), "=", c.Sensitivity))
	}
	if err != nil || output.Name != "Result" || strings.Join(got, " ") != "B1=4 B2=0 F3=10" {
		t.Errorf("got %v, %v, %v", output, got, err)
	}
	if outputs, err := Outputs(engine); err != nil || len(outputs) != 1 || outputs[0].Ref.A1() != "B9" {
		t.Errorf("got %v, %v", outputs, err)
	}
}

func FuzzInput(f *testing.F) {
	for _, seed := range []string{"B1=normal:0,1%:k=2", "'Lab''s a=b'!C1=t:1:dof=3", "F1:F3=Trapez:1:0.5"} {
		f.Add(seed)
	}
	book := sheet(f, "=B1*SUM(F1:F3)").Book()
	f.Fuzz(func(t *testing.T, input string) {
		if o, err := Run(t.Context(), formula.New(book), Request{Output: "B9", Inputs: []string{input}}); err == nil && !(o.Budget.Combined >= 0) {
			t.Errorf("u = %v", o.Budget.Combined)
		}
	})
}

// hundredFormulas is a chain from five inputs, of sums, products, quotients and roots, with some cells replaced.
func hundredFormulas(replaced testbook.Cells) testbook.Cells {
	cells := testbook.Cells{"B1": "=A1*A2", "D1": "0", "E1": "1", "D2": "5", "E2": "1.001", "D3": "500", "E3": "1.002"}
	for row := 1; row <= 5; row++ {
		cells[fmt.Sprint("A", row)] = fmt.Sprint(row + 1)
	}
	for row := 2; row <= 100; row++ {
		pattern := []string{"=B%d*0.98+A%d", "=B%d/(1+A%d/100)", "=SQRT(B%d^2+A%d^2)", "=B%d-A%d*0.1"}[row%4]
		cells[fmt.Sprint("B", row)] = fmt.Sprintf(pattern, row-1, row%5+1)
	}
	maps.Copy(cells, replaced)
	return cells
}

func BenchmarkMillionTrials(b *testing.B) {
	for name, replaced := range map[string]testbook.Cells{
		"arithmetic": nil,
		"lookups":    {"B20": "=B19*VLOOKUP(B19,D1:E3,2)", "B40": "=IF(B39>10,B39,10)", "B60": "=B59*EXP(-A1/100)", "B80": "=AVERAGE(B77:B79)"},
		"opaque":     {"B50": "=B49*NORMSDIST(A1)"},
		"offset":     {"B50": "=B49*FORECAST(B49,OFFSET(E1,MATCH(B49,D1:D3)-1,0,2),OFFSET(D1,MATCH(B49,D1:D3)-1,0,2))"},
	} {
		book := testbook.Book(b, testbook.Sheet{Name: "S", Cells: hundredFormulas(replaced)})
		request := Request{Output: "B100", Inputs: []string{"A1:A3=normal:0.01", "A4:A5=rectangular:0.02"}, Trials: 1_000_000, Seed: 1}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Run(b.Context(), formula.New(book), request); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
