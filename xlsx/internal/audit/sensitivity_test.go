package audit

import (
	"math"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

var modelHeader = []string{"Quantity", "Estimate", "Unit", "Standard uncertainty", "Distribution", "Sensitivity coefficient", "Uncertainty contribution"}

// cylinder has its model both as an equation and as a formula. Its coefficients are ρ/m, −2ρ/d and −ρ/h.
func cylinder() testbook.Cells {
	return lines(
		[]string{"Model:", "ρ = 4000·m/(π·d²·h)"},
		modelHeader,
		[]string{"m", "98.64", "g", "0.02", "normal", "=B6/B3", "=D#*F#"},
		[]string{"d", "20", "mm", "0.004", "normal", "=-2*B6/B4", "=D#*F#"},
		[]string{"h", "40", "mm", "0.01", "normal", "=-B6/B5", "=D#*F#"},
		[]string{"ρ", "=4000*B3/(PI()*B4^2*B5)", "g/cm³", "", "", "", "=SQRT(SUMSQ(G3:G5))"},
		[]string{"", "", "", "", "", "U (k = 2)", "=2*G6"},
	)
}

const cylinderDensity = 4000 * 98.64 / (math.Pi * 400 * 40)

var cylinderU = cylinderDensity * math.Hypot(math.Hypot(0.02/98.64, 2*0.004/20), 0.01/40)

// typedCylinder has the equation alone, with no formula for the result or the coefficients.
var typedCylinder = []string{"B6", "7.8495", "F3", "0.0796", "F4", "-0.785", "F5", "-0.196"}

func with(changes []string, more ...string) []string {
	return append(changes[:len(changes):len(changes)], more...)
}

func TestDefensibleCoefficients(t *testing.T) {
	for name, changes := range map[string][]string{
		"as derived":                   nil,
		"no equation":                  {"A1", "", "B1", ""},
		"signs left out":               {"F4", "=2*B6/B4", "F5", "=B6/B5"},
		"typed and rounded":            typedCylinder,
		"one digit":                    with(typedCylinder, "F3", "0.08", "F5", "-0.2"),
		"no unit factor in the text":   with(typedCylinder, "B1", "ρ = 4 m/(π d² h)   (1)"),
		"through another equation":     with(typedCylinder, "B1", "ρ = m/V", "D1", "V = π·d²·h/4"),
		"u in another unit":            {"G3", "=D3*F3*1000", "G4", "=D4*F4*1000", "G5", "=D5*F5*1000"},
		"a width in µm":                {"C5", "µm", "D5", "10", "F5", "=-B6/B5/1000"},
		"estimates linked":             {"K1", "20", "B4", "=K1", "B6", "=4000*B3/(PI()*K1^2*B5)"},
		"an equation of other things":  {"B1", "A = d·h"},
		"the law of propagation":       {"B1", "u = √(m² + d² + h²)"},
		"a result that is rounded":     {"B6", "=ROUND(4000*B3/(PI()*B4^2*B5),3)"},
		"relative, in percent":         {"D2", "Relative standard uncertainty", "D3", "0.02", "F3", "1", "F4", "-2", "F5", "-1"},
		"relative by its formula":      {"D3", "=0.02/B3", "D4", "=0.004/B4", "D5", "=0.01/B5", "F3", "1", "F4", "2", "F5", "1"},
		"a result of the form Σ c·x":   {"B1", "", "F3", "0.0796", "F4", "-0.785", "F5", "-0.196", "B6", "=SUMPRODUCT(B3:B5,F3:F5)"},
		"an input that is not in it":   {"B1", "", "B6", "=4000*B3/(PI()*B4^2*40)", "F5", "-0.196"},
		"an equation that is not read": with(typedCylinder, "B1", "ρ = m/∭dV"),
	} {
		t.Run(name, func(t *testing.T) { expect(t, check(t, edited(cylinder(), changes...))) })
	}
}

func TestWrongCoefficients(t *testing.T) {
	for name, c := range map[string]struct {
		changes   []string
		cell, fix string
	}{
		"exponent forgotten":       {[]string{"F4", "=-B6/B4"}, "F4", "=-2*B6/B4"},
		"wrong input":              {[]string{"F5", "=-B6/B4"}, "F5", "=-B6/B5"},
		"left at 1":                {[]string{"F3", "1"}, "F3", "=B6/B3"},
		"left at 0":                {[]string{"F4", "0"}, "F4", "=-2*B6/B4"},
		"a thousand times":         {[]string{"F4", "=-2000*B6/B4"}, "F4", "=-2*B6/B4"},
		"equation alone":           {with(typedCylinder, "F4", "-0.392"), "F4", ""},
		"equation and no result":   {with(typedCylinder, "F4", "-0.392", "B6", ""), "F4", ""},
		"equation without factors": {with(typedCylinder, "F4", "-0.392", "B1", "ρ = 4·m/(π·d²·h)"), "F4", ""},
		"a constant beside it":     {with(typedCylinder, "F4", "-0.392", "B1", "ρ = K·m/(d²·h)", "I1", "K =", "J1", "1273.24"), "F4", ""},
		"symbols inside names":     {with(typedCylinder, "F4", "-0.392", "A3", "Mass m", "A4", "Diameter (d)", "A5", "h (height)"), "F4", ""},
	} {
		t.Run(name, func(t *testing.T) {
			sheet := edited(cylinder(), c.changes...)
			out := check(t, sheet)
			expect(t, out, "error sensitivity S!"+c.cell)
			expectU(t, out, "G6", cylinderU, 1e-3)
			fix := findingOf(t, out, rule.Sensitivity).Fix
			if c.fix != "" && fix != c.fix {
				t.Errorf("the fix is %s, want %s", fix, c.fix)
			}
			mended := check(t, edited(sheet.Cells, c.cell, fix))
			expect(t, mended)
			expectU(t, mended, "G6", cylinderU, 1e-3)
		})
	}
}

func TestAllCoefficientsLeftAtOne(t *testing.T) {
	out := check(t, edited(cylinder(), "F3", "1", "F4", "1", "F5", "1"))
	// Beside the other two, mending F4 alone moves U by less than 1 %.
	expect(t, out, "error sensitivity S!F3", "warning sensitivity S!F4", "error sensitivity S!F5")
	expectU(t, out, "G6", cylinderU, 1e-9)
}

func TestExponentInARelativeBudget(t *testing.T) {
	out := check(t, edited(cylinder(), "D3", "=0.02/B3", "D4", "=0.004/B4", "D5", "=0.01/B5", "F3", "1", "F4", "1", "F5", "1"))
	expect(t, out, "error sensitivity S!F4")
	expectU(t, out, "G6", cylinderU/cylinderDensity, 1e-9)
}

func TestAnEquationThatTheSheetDoesNotFollow(t *testing.T) {
	expect(t, check(t, edited(cylinder(), "B1", "ρ = 4000·m/(π·d·h²)")), "warning sensitivity S!B1")
}

func TestAnEquationThatCannotBeWorkedOutIsNamed(t *testing.T) {
	out := check(t, edited(cylinder(), with(typedCylinder, "B1", "ρ = 4000·m/(π·d²·h + V0)")...))
	expect(t, out)
	if remarks := out.Budgets[0].Remarks; len(remarks) != 1 || !strings.Contains(remarks[0].EN, "V0") {
		t.Errorf("the remarks are %v", remarks)
	}
}

// comparison adds corrections; the last row gives the temperature behind one.
func comparison() testbook.Cells {
	return lines(
		[]string{"Model:", "E = l_X − l_S + δl_M + δl_T", "", "Length", "100", "mm", "", "Expansion", "0.0000115", "1/K"},
		modelHeader,
		[]string{"lX", "100.02", "mm", "0.003", "normal", "1", "=D#*F#"},
		[]string{"lS", "100", "mm", "0.001", "normal", "-1", "=D#*F#"},
		[]string{"δlM", "0", "mm", "0.004", "normal", "1", "=D#*F#"},
		[]string{"δlT", "0", "K", "1", "normal", "=E1*I1", "=D#*F#"},
		[]string{"E", "=B3-B4+B5+B6", "mm", "", "", "", "=SQRT(SUMSQ(G3:G6))"},
	)
}

func TestAdditiveModels(t *testing.T) {
	noModel := []string{"B1", "", "B7", "0.02"}
	for name, c := range map[string]struct {
		changes []string
		want    []string
	}{
		"a coefficient that converts":   {nil, nil},
		"a correction counted twice":    {[]string{"F5", "2"}, []string{"error sensitivity S!F5"}},
		"kelvins as millimetres":        {[]string{"F6", "1"}, []string{"warning sensitivity S!F6"}},
		"the same without a model":      {with(noModel, "F6", "1"), []string{"warning sensitivity S!F6"}},
		"a factor is missing":           {with(noModel, "F6", "=I1"), []string{"warning sensitivity S!F6"}},
		"a typed coefficient":           {with(noModel, "F6", "0.00115"), nil},
		"a width in the result's unit":  {with(noModel, "F6", "1", "D6", "=E1*I1*0.5"), nil},
		"a typed factor in the formula": {with(noModel, "F6", "=E1*0.0000115"), nil},
	} {
		t.Run(name, func(t *testing.T) { expect(t, check(t, edited(comparison(), c.changes...)), c.want...) })
	}
}

// kragten is the cadmium standard of the Eurachem guide, A1, whose u by this method is 0.8633.
func kragten() testbook.Cells {
	return lines(
		[]string{"", "", "m", "P", "V"},
		[]string{"m", "100.28", "=B2+F2", "=B2", "=B2", "0.05"},
		[]string{"P", "0.9999", "=B3", "=B3+F3", "=B3", "0.000058"},
		[]string{"V", "100", "=B4", "=B4", "=B4+F4", "0.07"},
		[]string{"c", "=1000*B2*B3/B4", "=1000*C2*C3/C4", "=1000*D2*D3/D4", "=1000*E2*E3/E4"},
		[]string{"u(y,x)", "", "=C5-B5", "=D5-B5", "=E5-B5"},
		[]string{"squared", "=SUM(C7:E7)", "=C6^2", "=D6^2", "=E6^2"},
		[]string{"Combined standard uncertainty", "=SQRT(B7)"},
	)
}

func TestKragten(t *testing.T) {
	for name, c := range map[string]struct {
		changes []string
		want    []string
	}{
		"sound":               {nil, nil},
		"a step carried over": {[]string{"D2", "=C2"}, []string{"error sensitivity S!D2"}},
		"another input's u":   {[]string{"E4", "=B4+F2"}, []string{"error sensitivity S!E4"}},
		"a step forgotten":    {[]string{"E4", "=B4"}, []string{"error sensitivity S!E4"}},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(kragten(), c.changes...))
			expect(t, out, c.want...)
			if b := expectU(t, out, "B8", 0.8633, 1e-4); c.want == nil && math.Abs(b.SecondOrder/b.Combined-1) > 1e-5 || c.want == nil && math.IsNaN(b.SecondOrder) {
				t.Errorf("the second order is %v", b.SecondOrder)
			}
		})
	}
}

func TestAResultThatIsARootOfSquaresIsNoBudget(t *testing.T) {
	out := check(t, edited(square(), "B2", "30", "B3", "40", "B4", "=SQRT(B2^2+B3^2)", "F2", "=B2/B4", "F3", "=B3/B4"))
	expect(t, out)
	if expectU(t, out, "G4", 1, 1e-9); len(out.Budgets) != 1 {
		t.Errorf("%d budgets were found", len(out.Budgets))
	}
}
