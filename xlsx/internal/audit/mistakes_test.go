package audit

import (
	"math"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

// soundTable has the contributions 0.3, 0.4, 0.6/√3, 1.2/√12, 0.5·0.8/√2 and 0.9/√6.
func soundTable() testbook.Cells {
	return lines(
		[]string{"Source of uncertainty", "Value", "Distribution", "Divisor", "Standard uncertainty", "Sensitivity coefficient", "Contribution", "Degrees of freedom"},
		[]string{"Repeatability", "0.6", "Normal", "=SQRT(4)", "=B#/D#", "1", "=E#*F#", "3"},
		[]string{"Certificate", "0.8", "Normal", "2", "=B#/D#", "1", "=E#*F#", "∞"},
		[]string{"Drift", "0.6", "Rectangular", "=SQRT(3)", "=B#/D#", "1", "=E#*F#", "∞"},
		[]string{"Resolution", "1.2", "Rectangular", "=SQRT(12)", "=B#/D#", "-1", "=E#*F#", "∞"},
		[]string{"Temperature", "0.8", "U-shaped", "=SQRT(2)", "=B#/D#", "0.5", "=E#*F#", "∞"},
		[]string{"Leads", "0.9", "Triangular", "=SQRT(6)", "=B#/D#", "1", "=E#*F#", "∞"},
		[]string{"Combined standard uncertainty", "", "", "", "", "", "=SQRT(SUMSQ(G2:G7))"},
		[]string{"Effective degrees of freedom", "", "", "", "", "", "=G8^4/(G2^4/H2)"},
		[]string{"Coverage factor", "", "", "", "", "", "=TINV(0.05,G9)"},
		[]string{"Expanded uncertainty", "", "", "", "", "", "=G10*G8"},
	)
}

var soundU = math.Sqrt(0.09 + 0.16 + 0.12 + 0.12 + 0.08 + 0.135)

// foreign replaces every word by one of a language that the vocabulary lacks.
func foreign(cells testbook.Cells) testbook.Cells {
	words := map[string]string{"Normal": "正規", "Rectangular": "矩形", "U-shaped": "逆正弦", "Triangular": "三角"}
	for address, content := range cells {
		if content[0] >= 'A' && content[0] <= 'Z' {
			if cells[address] = words[content]; cells[address] == "" {
				cells[address] = "項目の名前" + strings.Repeat("あ", len(content)) + address[1:]
			}
		}
	}
	return cells
}

type mistake struct {
	name    string
	changes []string
	want    []string
	// needsWords is set where only the labels can show the mistake.
	needsWords bool
}

func list(items ...string) []string { return items }

var mistakes = []mistake{
	{name: "sound"},
	{name: "rounded divisors", changes: list("D4", "1.73", "D5", "3.46", "D6", "1.41", "D7", "2.45")},
	{name: "squares written out", changes: list("G8", "=(G2^2+G3*G3+POWER(G4,2)+G5^2+G6^2+G7^2)^0.5")},
	{name: "sumproduct", changes: list("G8", "=SQRT(SUMPRODUCT(G2:G7,G2:G7))")},
	{name: "sumproduct of u and c", changes: list("G8", "=SQRT(SUMPRODUCT((E2:E7*F2:F7)^2))")},
	{name: "guarded", changes: list("G8", `=IF(B2="","",ROUND(SQRT(SUMSQ(G2:G7)),4))`, "G4", `=IFERROR(ABS(E4*F4),0)`)},
	{name: "typed and right", changes: list("G4", "0.346")},
	{name: "k is 2", changes: list("G10", "2")},
	{name: "U raised to the CMC", changes: list("G11", "=MAX(G10*G8,2.5)")},
	{name: "U in another unit", changes: list("G11", "=G10*G8*1000")},
	{name: "U rounded up", changes: list("G11", "=ROUNDUP(G10*G8,1)")},
	{name: "dof rounded down", changes: list("G9", "=INT(G8^4/(G2^4/H2))")},

	{name: "root forgotten in the divisor", changes: list("D4", "3"), want: list("error divisor S!D4")},
	{name: "another shape's divisor", changes: list("D7", "=SQRT(3)"), want: list("error divisor S!D7"), needsWords: true},
	{name: "half-width not divided", changes: list("D4", "1"), want: list("error divisor S!D4"), needsWords: true},
	{name: "divided twice", changes: list("B4", "=0.6/SQRT(3)"), want: list("error divisor S!B4"), needsWords: true},
	{name: "times the divisor", changes: list("E4", "=B4*D4"), want: list("error contribution S!E4")},
	{name: "another row's width", changes: list("E4", "=B3/D4"), want: list("error contribution S!E4")},
	{name: "another row's coefficient", changes: list("G6", "=E6*F7"), want: list("error contribution S!G6")},
	{name: "coefficient left out", changes: list("G6", "=E6"), want: list("error contribution S!G6")},
	{name: "a stray factor", changes: list("E4", "=B4/D4/3"), want: list("error contribution S!E4"), needsWords: true},
	{name: "a power of ten in one row, and no units", changes: list("G4", "=E4*F4/1000"), want: list("warning unexplained S!G4")},
	{name: "typed over", changes: list("G4", "0.15"), want: list("error typed-over S!G4")},
	{name: "standard typed over", changes: list("E7", "0.9"), want: list("error typed-over S!E7")},
	{name: "text", changes: list("G4", "'0,346"), want: list("error text-number S!G4")},
	{name: "last row left out", changes: list("G8", "=SQRT(SUMSQ(G2:G6))"), want: list("error omitted-input S!G8")},
	{name: "first row left out", changes: list("G8", "=SQRT(SUMSQ(G3:G7))"), want: list("error omitted-input S!G8")},
	{name: "middle row left out", changes: list("G8", "=SQRT(G2^2+G3^2+G5^2+G6^2+G7^2)"), want: list("error omitted-input S!G8")},
	{name: "row twice", changes: list("G8", "=SQRT(SUMSQ(G2:G7,G3))"), want: list("error double-count S!G8")},
	{name: "linear sum", changes: list("G8", "=SUM(G2:G7)"), want: list("error combination S!G8")},
	{name: "no root", changes: list("G8", "=SUMSQ(G2:G7)"), want: list("error combination S!G8")},
	{name: "no squares", changes: list("G8", "=SQRT(SUM(G2:G7))"), want: list("error combination S!G8")},
	{name: "one square missing", changes: list("G8", "=SQRT(G2^2+G3+G4^2+G5^2+G6^2+G7^2)"), want: list("error combination S!G8")},
	{name: "bracket closed early", changes: list("G8", "=SQRT(SUMSQ(G2:G6))+G7^2"), want: list("error combination S!G8")},
	{name: "u typed", changes: list("G8", "0.51"), want: list("error combination S!G8"), needsWords: true},
	{name: "coefficients not summed", changes: list("G8", "=SQRT(SUMSQ(E2:E7))"), want: list("error contribution S!G8"), needsWords: true},
	{name: "one-sided t", changes: list("G10", "=T.INV(0.95,G9)"), want: list("error coverage-factor S!G10")},
	{name: "k of a rectangle", changes: list("G10", "1.65"), want: list("error coverage-factor S!G10")},
	{name: "U adds k", changes: list("G11", "=G10+G8"), want: list("error expanded S!G11"), needsWords: true},
	{name: "U typed", changes: list("G11", "1.21"), want: list("error expanded S!G11"), needsWords: true},
	{name: "U cut off", changes: list("G12", "=ROUNDDOWN(G11,0)"), want: list("error rounding S!G12")},
	{name: "stale", changes: list("E4", "=B4/D4 => 0.1", "G4", "=E4*F4 => 0.1", "G8", "=SQRT(SUMSQ(G2:G7)) => 0.771"), want: list("error stale-value S!E4")},
	{name: "link to another file", changes: list("B3", "=[1]Data!A1 => 0.8"), want: list("note not-recalculated S!B3")},
	{name: "link to another file for a cell of this one", changes: list("B3", "=[1]S!B3 => 0.8"), want: list("warning not-recalculated S!B3")},
	{name: "unknown distribution", changes: list("C4", "Wobbly"), want: list("warning distribution S!C4"), needsWords: true},
	{name: "divisor deleted", changes: list("D4", ""), want: list("error formula-error S!E4"), needsWords: true},
}

func TestMistakeIsFoundAtItsCellAndNowhereElse(t *testing.T) {
	for _, m := range mistakes {
		for name, cells := range map[string]testbook.Cells{"English": soundTable(), "unknown language": foreign(soundTable())} {
			if m.needsWords && name != "English" {
				continue
			}
			t.Run(m.name+"/"+name, func(t *testing.T) {
				out := check(t, edited(cells, m.changes...))
				expect(t, out, m.want...)
				expectU(t, out, "G8", soundU, 0.002)
			})
		}
	}
}

func TestEachFixMendsItsMistake(t *testing.T) {
	fixes := 0
	for _, m := range mistakes {
		for _, f := range check(t, edited(soundTable(), m.changes...)).Findings {
			if f.Fix != "" {
				fixes++
				t.Run(m.name, func(t *testing.T) {
					expect(t, check(t, edited(edited(soundTable(), m.changes...).Cells, f.Cell, f.Fix)))
				})
			}
		}
	}
	if fixes < 20 {
		t.Errorf("only %d findings have a fix", fixes)
	}
}

func TestEffectIsStatedOverMended(t *testing.T) {
	out := check(t, edited(soundTable(), "G10", "2", "D4", "3"))
	want := math.Sqrt(soundU*soundU-0.12+0.04)/soundU - 1
	if got := out.Findings[0].EffectOnU; math.Abs(got-want) > 1e-12 {
		t.Errorf("effect on U is %v, want %v", got, want)
	}
}

func TestFewDegreesOfFreedom(t *testing.T) {
	few := edited(soundTable(), "B2", "6").Cells // ν_eff = 3.42
	for _, m := range []mistake{
		{name: "t at 95 %"},
		{name: "t from a table", changes: list("G10", "3.18")},
		{name: "k is 2", changes: list("G10", "2"), want: list("error coverage-factor S!G10")},
		{name: "U ignores k", changes: list("G11", "=2*G8"), want: list("error expanded S!G11")},
		{name: "squares for fourth powers", changes: list("G9", "=G8^4/(G2^2/H2)"), want: list("error dof S!G9")},
	} {
		t.Run(m.name, func(t *testing.T) { expect(t, check(t, edited(few, m.changes...)), m.want...) })
	}
}

func TestCircularReferenceIsOneFinding(t *testing.T) {
	out := check(t, edited(soundTable(), "B3", "=G11/2 => 0.8"))
	n := 0
	for _, f := range out.Findings {
		if f.Rule == rule.FormulaError.ID {
			n++
		}
	}
	if n != 1 {
		t.Errorf("%d formula-error findings, want 1: %v", n, out.Findings)
	}
}

func TestBlankTemplateIsBlank(t *testing.T) {
	for name, changes := range map[string][]string{
		"no widths":   {"B2", "", "B3", "", "B4", "", "B5", "", "B6", "", "B7", ""},
		"no readings": {"B2", "=STDEV(K1:K5)"},
	} {
		if out := check(t, edited(soundTable(), changes...)); !out.Blank || len(out.Findings)+len(out.Budgets) > 0 {
			t.Errorf("%s: got %+v", name, out)
		}
	}
}

func TestEveryRuleIsExplainedInBothLanguages(t *testing.T) {
	for _, r := range rule.All() {
		if r.Title.EN == "" || r.Title.DE == "" || len(r.Explanation.EN) < 100 || len(r.Explanation.DE) < 100 {
			t.Errorf("%s lacks a title or an explanation", r.ID)
		}
	}
}

// A figure that merely equals the reciprocal of a divisor has not been divided by it.
func TestMeasuredFigureIsNotTakenForADivisor(t *testing.T) {
	readings := list("K1", "20", "K2", "20", "K3", "21", "K4", "20", "K5", "20", "K6", "20") // s = 1/√6
	for name, changes := range map[string][]string{
		"mean":       list("B2", "=STDEV(K1:K6)", "D2", "=SQRT(6)", "H2", "5"),
		"triangular": list("B7", "=STDEV(K1:K6)"),
	} {
		t.Run(name, func(t *testing.T) { expect(t, check(t, edited(soundTable(), append(changes, readings...)...))) })
	}
}
