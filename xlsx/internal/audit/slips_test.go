package audit

import (
	"math"
	"testing"

	"gumsheet/xlsx/internal/testbook"
)

// slip is a change to a sound sheet, the findings that it must bring, and no others.
type slip struct {
	name    string
	changes []string
	want    []string
}

// trySlips also wants the sound u recomputed, except after a mere warning.
func trySlips(t *testing.T, cells testbook.Cells, cell string, u float64, slips []slip) {
	t.Helper()
	for _, s := range append(slips, slip{name: "sound"}) {
		t.Run(s.name, func(t *testing.T) {
			out := check(t, edited(cells, s.changes...))
			expect(t, out, s.want...)
			if len(s.want) == 0 || s.want[0][0] == 'e' {
				expectU(t, out, cell, u, 1e-6)
			}
		})
	}
}

func TestMiswrittenSums(t *testing.T) {
	combination := list("error combination S!G8")
	trySlips(t, soundTable(), "G8", soundU, []slip{
		{"doubled for squared", list("G8", "=SQRT(G2^2+G3*2+G4^2+G5^2+G6^2+G7^2)"), combination},
		{"cubed", list("G8", "=SQRT(G2^2+G3^3+G4^2+G5^2+G6^2+G7^2)"), combination},
		{"absolute for squared", list("G8", "=SQRT(G2^2+G3^2+G4^2+ABS(G5)+G6^2+G7^2)"), combination},
		{"root mean square", list("G8", "=SQRT(SUMSQ(G2:G7)/6)", "G9", "", "G10", "2"), combination},
		{"halved", list("G8", "=SQRT(SUMSQ(G2:G7))/2", "G9", "", "G10", "2"), combination},
		{"k applied twice", list("G8", "=2*SQRT(SUMSQ(G2:G7))", "G9", "", "G10", "2"), combination},
		{"range takes in the coefficients", list("G8", "=SQRT(SUMSQ(F2:G7))", "G9", "", "G10", "2"), combination},
		{"coefficient added", list("G6", "=E6+F6"), list("error contribution S!G6")},
		{"stray factor beside a row with no width", list("E4", "=B4/D4/3", "B3", "", "D3", "", "E3", "0.4"), list("error contribution S!E4")},
		{"coefficient missing", list("F6", ""), list("warning contribution S!F6")},
	})
}

func TestNormalRows(t *testing.T) {
	trySlips(t, soundTable(), "G8", soundU, []slip{
		{"k named and used", list("C3", "Normal (k=2)"), nil},
		{"k named and used before", list("C3", "Normal (k=2)", "B3", "=0.8/2", "D3", "1"), nil},
		{"k named and not used", list("C3", "Normal (k=2)", "D3", "1"), list("warning divisor S!D3")},
		{"weight for divisor", list("D3", "0.5"), list("warning divisor S!D3")},
		{"n for its root", list("B2", "0.9", "D2", "9", "H2", "8"), list("error divisor S!D2")},
		{"mean taken twice", list("B2", "=STDEV(K1:K2)/SQRT(5)", "D2", "=SQRT(5)", "K1", "1", "K2", "2"), list("warning divisor S!D2")},
	})
}

func TestLabelledK(t *testing.T) {
	cells := edited(soundTable(), "A9", "", "G9", "", "A10", "", "G10", "", "A11", "Expanded uncertainty (k=2)", "G11", "=2*G8").Cells
	trySlips(t, cells, "G8", soundU, []slip{
		{"not multiplied", list("G11", "=G8"), list("error expanded S!G11")},
		{"squared", list("A11", "Expanded uncertainty", "G11", "=G8^2"), list("error expanded S!G11")},
		{"of the linear sum", list("A11", "Expanded uncertainty", "G11", "=2*SUM(G2:G7)"), list("error expanded S!G11")},
	})
}

func TestUnknownLanguage(t *testing.T) {
	cells := foreign(edited(soundTable(), "C7", "Rectangular", "D7", "=SQRT(3)", "B7", "=0.9/SQRT(2)", "G9", "2", "G10", "=G8*G9", "G11", "").Cells)
	trySlips(t, cells, "G8", soundU, []slip{
		{"another divisor than its like", list("D4", "=SQRT(6)"), list("error divisor S!D4")},
		{"added term by term", list("G8", "=G2+G3+G4+G5+G6+G7"), list("error combination S!G8")},
		{"divided by k", list("G10", "=G8/G9"), list("error expanded S!G10")},
	})
}

func TestRelativeRows(t *testing.T) {
	cells := lines(
		[]string{"Description", "Value x", "Standard uncertainty u(x)", "Relative standard uncertainty u(x)/x"},
		[]string{"Repeatability", "2", "0.001", "=C#/B#"},
		[]string{"Mass", "0.4", "0.0001", "=C#/B#"},
		[]string{"Molar mass", "200", "0.02", "=C#/B#"},
		[]string{"Volume", "20", "0.014", "=C#/B#"},
		[]string{"Concentration", "=1000*B3*B2/(B4*B5)", "=B6*D6", "=SQRT(SUMSQ(D2:D5))"},
		[]string{"Expanded uncertainty", "", "=2*C6"},
	)
	wrong := list("error contribution S!D5")
	trySlips(t, cells, "D6", 1e-4*math.Sqrt(25+6.25+1+49), []slip{
		{"another row's estimate", list("D5", "=C5/B4"), wrong},
		{"not divided", list("D5", "=C5"), wrong},
		{"typed over", list("D5", "0.0003"), list("error typed-over S!D5")},
	})
}

func TestFreeFormTotals(t *testing.T) {
	cells := testbook.Cells{
		"A1": "type A", "B1": "0.3", "A3": "reference", "C3": "=0.8/2", "A5": "bath", "D5": "=0.6/SQRT(3)",
		"D7": "combined uncertainty", "E7": "=SQRT(B1^2+C3^2+D5^2)", "D8": "expanded", "E8": "=2*E7",
	}
	wrong := list("error combination S!E7")
	trySlips(t, cells, "E7", math.Sqrt(0.37), []slip{
		{"linear", list("E7", "=B1+C3+D5"), wrong},
		{"no root", list("E7", "=B1^2+C3^2+D5^2"), wrong},
		{"no squares", list("E7", "=SQRT(B1+C3+D5)"), wrong},
		{"one square missing", list("E7", "=SQRT(B1^2+C3^2+D5)"), wrong},
	})
}

func TestPointsInRows(t *testing.T) {
	rows := [][]string{{"Point", "s", "U ref", "u repeatability", "u reference", "u resolution", "uc", "U (k=2)"}}
	for _, reference := range []string{"0.5", "0.6", "0.8", "1", "1.2"} {
		rows = append(rows, []string{"1", "0.6", reference, "=B#/2", "=C#/2", "=0.6/SQRT(3)", "=SQRT(SUMSQ(D#:F#))", "=2*G#"})
	}
	trySlips(t, lines(rows...), "G4", math.Sqrt(0.37), []slip{
		{"typed over", list("E4", "0.1"), list("error typed-over S!E4")},
		{"the point before", list("E4", "=C3/2"), list("error inconsistent-formula S!E4")},
		{"two of five differ", list("E3", "=C3/3", "E5", "=C5/3"), nil},
	})
}

func TestInterimResultOmitsNothing(t *testing.T) {
	out := check(t, edited(lines(
		[]string{"Source of uncertainty", "Value", "Distribution", "Divisor", "Standard uncertainty"},
		[]string{"Calibration", "0.8", "Normal", "2", "=B#/D#"},
		[]string{"Repeatability on the standard", "0.2", "Normal", "1", "=B#/D#"},
		[]string{"Bias", "0.6", "Rectangular", "=SQRT(3)", "=B#/D#"},
		[]string{"Measuring system", "", "", "", "=SQRT(E2^2+E3^2+E4^2)"},
		[]string{"Repeatability on parts", "0.3", "Normal", "1", "=B#/D#"},
		[]string{"Measuring process", "", "", "", "=SQRT(E2^2+MAX(E3,E6)^2+E4^2)"},
		[]string{"Expanded uncertainty", "", "", "", "=2*E7"},
	)))
	expect(t, out)
	expectU(t, out, "E7", math.Sqrt(0.37), 1e-9)
}

func TestKragtenWithUncertaintiesAcross(t *testing.T) {
	cells := lines(
		[]string{"Value", "", "4", "5", "10"},
		[]string{"Uncertainty", "", "0.02", "0.05", "0.1"},
		[]string{"m", "=C1", "=B3+C2", "=B3", "=B3"},
		[]string{"P", "=D1", "=B4", "=B4+D2", "=B4"},
		[]string{"V", "=E1", "=B5", "=B5", "=B5+E2"},
		[]string{"c", "=B3*B4/B5", "=C3*C4/C5", "=D3*D4/D5", "=E3*E4/E5"},
		[]string{"u(y,xi)", "", "=C6-B6", "=D6-B6", "=E6-B6"},
		[]string{"u(c)", "=SQRT(SUMSQ(C7:E7))"},
	)
	trySlips(t, cells, "B8", math.Hypot(math.Hypot(0.01, 0.02), 2-20/10.1), []slip{
		{"another's uncertainty", list("E5", "=B5+C2"), list("error sensitivity S!E5")},
		{"not raised", list("E5", "=B5"), list("error sensitivity S!E5")},
		{"raised and not used", list("E6", "=E3*E4/B5"), list("error sensitivity S!E6")},
	})
}

func TestResultThatNoLabelNames(t *testing.T) {
	cells := lines(
		[]string{"R =", "=B4/B5"},
		nil,
		[]string{"Quantity", "Estimate", "Standard uncertainty", "Sensitivity coefficient", "Contribution"},
		[]string{"V", "12", "0.06", "0.5", "=C#*D#"},
		[]string{"I", "2", "=0.04/3", "-3", "=C#*D#"},
		[]string{"Combined standard uncertainty", "", "", "", "=SQRT(SUMSQ(E4:E5))"},
		[]string{"Expanded uncertainty", "", "", "", "=2*E6"},
	)
	wrong := []slip{{"coefficient", list("D5", "-4.5"), list("error sensitivity S!D5")}}
	trySlips(t, cells, "E6", 0.05, wrong)
	t.Run("unknown language", func(t *testing.T) { trySlips(t, foreign(edited(cells).Cells), "E6", 0.05, wrong) })
	t.Run("equation right above the header", func(t *testing.T) {
		trySlips(t, edited(cells, "A1", "", "B1", "", "B2", "R = V*I^-1", "B3", "Value").Cells, "E6", 0.05, wrong)
	})
}

func TestVariancesBeforeCoefficients(t *testing.T) {
	cells := lines(
		[]string{"Source", "a", "Distribution", "u²", "c", "c²·u²"},
		[]string{"Reference", "0.8", "normal", "=(B#/2)^2", "1", "=D#*E#^2"},
		[]string{"Drift", "0.6", "rectangular", "=B#^2/3", "1", "=D#*E#^2"},
		[]string{"Temperature", "1.2", "triangular", "=B#^2/6", "0.5", "=D#*E#^2"},
		[]string{"Combined standard uncertainty", "", "", "", "", "=SQRT(SUM(F2:F4))"},
	)
	trySlips(t, cells, "F5", math.Sqrt(0.34), []slip{{"divisor", list("D3", "=B3^2/6"), list("error divisor S!D3")}})
}

func TestWeightRoundedInFormula(t *testing.T) {
	cells := lines(
		[]string{"Source", "Half-width", "Distribution", "Standard uncertainty"},
		[]string{"Reference", "0.8", "normal", "=B#/2"},
		[]string{"Drift", "0.6", "rectangular", "=B#*0.6"},
		[]string{"Combined standard uncertainty", "", "", "=SQRT(SUMSQ(D2:D3))"},
	)
	trySlips(t, cells, "D4", math.Sqrt(0.28), []slip{{"cut, not rounded", list("D3", "=B3*0.5"), list("error divisor S!D3")}})
}

func TestTypedBudgetWithSecondLinesAndUnits(t *testing.T) {
	out := check(t, edited(lines(
		[]string{"Source", "Standard uncertainty", "Distribution", "Sensitivity coefficient", "Contribution"},
		[]string{"Reference", "30 nm", "normal", "1", "30 nm"},
		[]string{"certificate 12", "", "k = 2"},
		[]string{"Drift", "40 nm", "rectangular", "1", "40 nm"},
		[]string{"Temperature", "0.2 °C", "rectangular", "-600 nm/°C", "-120 nm"},
		[]string{"Combined standard uncertainty", "", "", "", "130 nm"},
	)))
	expect(t, out)
	expectU(t, out, "E6", 130, 1e-9)
}

func TestShortListOfUncertainties(t *testing.T) {
	cells := lines([]string{"u1", "3"}, []string{"u2", "4"}, []string{"u3", "12"}, []string{"uc", "=SQRT(B1^2+B2^2+B3^2)"})
	trySlips(t, cells, "B4", 13, []slip{{"last left out", list("B4", "=SQRT(B1^2+B2^2)"), list("error omitted-input S!B4")}})
}

func TestTypedBudget(t *testing.T) {
	cells := lines(
		[]string{"Quantity", "Estimate", "Half-width", "Distribution", "Xyz", "Standard uncertainty", "Sensitivity coefficient", "Contribution"},
		[]string{"Reference", "10", "0.8", "normal", "0.5", "0.4", "1", "0.4"},
		[]string{"Drift", "0", "0.6", "rectangular", "0.57735", "0.34641", "1", "0.34641"},
		[]string{"Leads", "0", "0.6", "triangular", "0.40825", "0.24495", "1", "0.24495"},
		[]string{"Length", "10", "1.2", "", "", "", "Combined standard uncertainty", "0.5831"},
		[]string{"", "", "", "", "", "", "Expanded uncertainty", "1.1662"},
	)
	trySlips(t, cells, "H5", math.Sqrt(0.34), []slip{
		{"weight under an unknown header", list("E3", "0.40825", "F3", "0.24495", "H3", "0.24495", "H5", "0.52915", "H6", "1.0583"), list("error divisor S!E3")},
		{"rounded down beside the result", list("C5", "1"), list("error rounding S!C5")},
		{"width in words", list("C3", "ca. 0.6"), list("warning contribution S!C3")},
	})
}

func TestTypedUWithSecondOrderTerms(t *testing.T) {
	out := check(t, edited(lines(
		[]string{"Model:", "y = a*b"},
		nil,
		[]string{"Symbol", "Estimate", "Standard uncertainty", "Distribution", "Sensitivity coefficient", "Contribution"},
		[]string{"a", "1", "0.5", "normal", "1", "0.5"},
		[]string{"b", "1", "0.5", "normal", "1", "0.5"},
		[]string{"y", "1", "", "", "Combined standard uncertainty", "0.75"},
	)))
	expect(t, out)
	expectU(t, out, "F6", 0.75, 1e-9)
}

func TestWelchTerms(t *testing.T) {
	cells := edited(soundTable(), "I2", "=G2^4/H2", "I8", "=SUM(I2:I7)", "G9", "=G8^4/I8").Cells
	trySlips(t, cells, "G8", soundU, []slip{
		{"squared only", list("I2", "=G2^2/H2"), list("error dof S!I2")},
		{"sum typed over", list("I8", "0.03"), list("error dof S!I8")},
	})
}

func TestWidthsFromAList(t *testing.T) {
	quantities := testbook.Sheet{Name: "Q", Cells: lines(
		[]string{"Symbol", "Value", "Unit", "Definition"},
		[]string{"δa", "300", "µm", "resolution"},
		[]string{"δb", "600", "µm", "mechanical effects"},
		[]string{"δc", "600", "µm", "temperature"},
	)}
	cells := lines(
		[]string{"Symbol", "Estimate", "Half-width", "Unit", "Distribution", "Divisor", "Standard uncertainty"},
		[]string{"δa", "0", "=Q!B#/1000", "mm", "rectangular", "=SQRT(3)", "=C#/F#"},
		[]string{"δb", "0", "=Q!B#/1000", "mm", "rectangular", "=SQRT(3)", "=C#/F#"},
		[]string{"δc", "0", "=Q!B#/1000", "mm", "rectangular", "=SQRT(3)", "=C#/F#"},
		[]string{"Combined standard uncertainty", "", "", "", "", "", "=SQRT(SUMSQ(G2:G4))"},
	)
	for content, want := range map[string][]string{"0.6": nil, "0.45": list("error typed-over S!C3"), "=Q!B2/1000": list("error contribution S!C3")} {
		out := check(t, edited(cells, "C3", content), quantities)
		expect(t, out, want...)
		expectU(t, out, "G5", math.Sqrt(0.27), 1e-9)
	}
}
