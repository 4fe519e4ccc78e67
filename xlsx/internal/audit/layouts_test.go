package audit

import (
	"math"
	"testing"

	"gumsheet/xlsx/internal/testbook"
)

type row = []string

// The inputs of most layouts here are 0.8/2, 0.6/√3, 0.9/√6 and 0.3.
var fourU = math.Sqrt(0.16 + 0.12 + 0.135 + 0.09)

var layouts = []struct {
	name  string
	cells testbook.Cells
	cell  string
	u     float64
	// mistakes are planted one at a time.
	mistakes []mistake
}{
	{"variance column", lines(
		row{"Source", "Limit", "Distribution", "Variance"},
		row{"Certificate", "0.8", "normal", "=(B#/2)^2"},
		row{"Drift", "0.6", "rectangular", "=B#^2/3"},
		row{"Leads", "0.9", "triangular", "=B#^2/6"},
		row{"Repeatability", "0.3", "normal", "=B#^2"},
		row{"Sum", "", "", "=SUM(D2:D5)"},
		row{"Combined standard uncertainty", "", "", "=SQRT(D6)"},
	), "D7", fourU, []mistake{
		{changes: list("D6", "=SUM(D2:D4)"), want: list("error omitted-input S!D6")},
		{changes: list("D3", "=B3^2/6"), want: list("error divisor S!D3")},
		{changes: list("D5", "=B5"), want: list("error contribution S!D5")},
		{changes: list("D7", "=D6"), want: list("error combination S!D7")},
	}},
	{"divisors inside the formulas", lines(
		row{"Grandeur", "Demi-étendue", "Loi", "Incertitude-type", "Sensibilité", "Contribution"},
		row{"Étalon", "0.8", "normale", "=B#/2", "1", "=D#*E#"},
		row{"Dérive", "0.6", "rectangulaire", "=B#/SQRT(3)", "1", "=D#*E#"},
		row{"Câbles", "0.9", "triangulaire", "=B#/6^0.5", "-1", "=D#*E#"},
		row{"Répétabilité", "0.3", "normale", "=B#", "1", "=D#*E#"},
		row{"Incertitude-type composée", "", "", "", "", "=SQRT(SUMSQ(F2:F5))"},
	), "F6", fourU, []mistake{
		{changes: list("D3", "=B3/3"), want: list("error divisor S!D3")},
		{changes: list("D3", "=B3"), want: list("error divisor S!D3")},
		{changes: list("D3", "=B3*SQRT(3)"), want: list("error divisor S!D3")},
		{changes: list("D4", "=B4/SQRT(3)"), want: list("error divisor S!D4")},
		{changes: list("D3", "=B4/SQRT(3)"), want: list("error contribution S!D3")},
	}},
	{"transposed, in an unknown language", lines(
		row{"要因", "校正", "経年変化", "導線", "繰返し"},
		row{"値", "0.8", "0.6", "0.9", "0.3"},
		row{"除数", "2", "=SQRT(3)", "=SQRT(6)", "1"},
		row{"成分", "=B2/B3", "=C2/C3", "=D2/D3", "=E2/E3", "=SQRT(SUMSQ(B4:E4))", "=2*F4"},
	), "F4", fourU, []mistake{
		{changes: list("F4", "=SQRT(SUMSQ(B4:D4))"), want: list("error omitted-input S!F4")},
		{changes: list("C4", "=C2*C3"), want: list("error contribution S!C4")},
		{changes: list("D4", "0.1"), want: list("error typed-over S!D4")},
	}},
	{"a column for each point", lines(
		row{"Fuente de incertidumbre", "Distribución", "Divisor", "ci", "10 °C", "20 °C"},
		row{"Patrón", "Normal", "2", "1", "=H#*$D#/$C#", "=I#*$D#/$C#", "", "0.4", "0.8"},
		row{"Deriva", "Rectangular", "=SQRT(3)", "1", "=H#*$D#/$C#", "=I#*$D#/$C#", "", "0.5", "0.6"},
		row{"Cables", "Triangular", "=SQRT(6)", "1", "=H#*$D#/$C#", "=I#*$D#/$C#", "", "0.7", "0.9"},
		row{"Repetibilidad", "Normal", "1", "1", "=H#*$D#/$C#", "=I#*$D#/$C#", "", "0.2", "0.3"},
		row{"Incertidumbre combinada", "", "", "", "=SQRT(SUMSQ(E2:E5))", "=SQRT(SUMSQ(F2:F5))"},
	), "F6", fourU, []mistake{
		{changes: list("C3", "3"), want: list("error divisor S!C3")},
		{changes: list("F6", "=SQRT(SUMSQ(F2:F4))"), want: list("error omitted-input S!F6")},
	}},
	{"free form", lines(
		row{"u standard", "=0.8/2"}, row{}, row{"u drift", "=0.6/SQRT(3)", "", "u leads", "=0.9/SQRT(6)"},
		row{"uc", "=SQRT(B1^2+B3^2+E3^2+0.3^2)"},
	), "B4", fourU, nil},
	{"U in one cell", lines(
		row{"Source", "Standard uncertainty"},
		row{"Certificate", "0.4"}, row{"Drift", "=0.6/SQRT(3)"}, row{"Leads", "=0.9/SQRT(6)"}, row{"Repeatability", "0.3"},
		row{"Expanded uncertainty", "=2*SQRT(SUMSQ(B2:B5))"},
	), "B6", fourU, []mistake{
		{changes: list("B6", "=2*SQRT(SUMSQ(B2:B4))"), want: list("error omitted-input S!B6")},
	}},
	{"subtotals", lines(
		row{"Source", "Value", "Distribution", "Divisor", "Contribution"},
		row{"Certificate", "0.8", "normal", "2", "=B#/D#"},
		row{"Drift", "0.6", "rectangular", "=SQRT(3)", "=B#/D#"},
		row{"Standard, subtotal", "", "", "", "=SQRT(SUMSQ(E2:E3))"},
		row{"Leads", "0.9", "triangular", "=SQRT(6)", "=B#/D#"},
		row{"Repeatability", "0.3", "normal", "1", "=B#/D#"},
		row{"Combined standard uncertainty", "", "", "", "=SQRT(SUMSQ(E4:E6))"},
	), "E7", fourU, []mistake{
		{changes: list("D3", "3"), want: list("error divisor S!D3")},
		{changes: list("E7", "=SQRT(SUMSQ(E2:E6))"), want: list("error double-count S!E7")},
	}},
	{"the larger of two", lines(
		row{"Source", "Value", "Distribution", "Divisor", "Contribution"},
		row{"Certificate", "0.8", "normal", "2", "=B#/D#"},
		row{"Drift", "0.6", "rectangular", "=SQRT(3)", "=B#/D#"},
		row{"Leads", "0.9", "triangular", "=SQRT(6)", "=B#/D#"},
		row{"Repeatability", "0.3", "normal", "1", "=B#/D#"},
		row{"Resolution", "0.1", "rectangular", "=SQRT(3)", "=B#/D#"},
		row{"Combined standard uncertainty", "", "", "", "=SQRT(SUMSQ(E2:E4)+MAX(E5:E6)^2)"},
	), "E7", fourU, nil},
	// Eurachem QUAM, example A1.
	{"relative", lines(
		row{"Quantity", "Value", "Standard uncertainty", "Relative standard uncertainty"},
		row{"P", "0.9999", "=0.0001/SQRT(3)", "=C#/B#"}, row{"m", "100.28", "0.05", "=C#/B#"}, row{"V", "100", "0.07", "=C#/B#"},
		row{"c", "=1000*B2*B3/B4", "=B5*SQRT(SUMSQ(D2:D4))"},
	), "C5", 0.86368, []mistake{
		{changes: list("C5", "=B5*SQRT(SUMSQ(D2:D3))"), want: list("error omitted-input S!C5")},
	}},
	{"Kragten", lines(
		row{"", "値", "0.9999", "100.28", "100"},
		row{"", "", "0.000057735", "0.05", "0.07"},
		row{"P", "=C1", "=B3+C2", "=B3", "=B3"}, row{"m", "=D1", "=B4", "=B4+D2", "=B4"}, row{"V", "=E1", "=B5", "=B5", "=B5+E2"},
		row{"c", "=1000*B3*B4/B5", "=1000*C3*C4/C5", "=1000*D3*D4/D5", "=1000*E3*E4/E5"},
		row{"", "", "=C6-$B6", "=D6-$B6", "=E6-$B6"},
		row{"", "=SUM(C8:E8)", "=C7^2", "=D7^2", "=E7^2"},
		row{"", "=SQRT(B8)"},
	), "B9", 0.86329, []mistake{
		{changes: list("B8", "=SUM(C8:D8)"), want: list("error omitted-input S!B8")},
	}},
	{"values only", lines(
		row{"Einflussgröße", "Halbweite", "Verteilung", "Divisor", "Sensitivität", "Beitrag"},
		row{"Normal", "0.8", "Normal", "2", "1", "0.4"},
		row{"Drift", "0.6", "Rechteck", "1.73", "1", "0.346"},
		row{"Leitung", "0.9", "Dreieck", "2.45", "1", "0.367"},
		row{"Wiederholbarkeit", "0.3", "Normal", "1", "1", "0.3"},
		row{"kombinierte Standardunsicherheit", "", "", "", "", "0.711"},
		row{"erweiterte Messunsicherheit (k = 2)", "", "", "", "", "1.42"},
	), "F6", fourU, []mistake{
		{changes: list("F6", "0.644", "F7", "1.29"), want: list("error omitted-input S!F6")},
		{changes: list("F6", "1.413", "F7", "2.83"), want: list("error combination S!F6")},
		{changes: list("F6", "0.816", "F7", "1.63"), want: list("error double-count S!F6")},
		{changes: list("F3", "0.2", "F6", "0.652", "F7", "1.3"), want: list("error contribution S!F3")},
		{changes: list("D3", "3", "F3", "0.2", "F6", "0.652", "F7", "1.3"), want: list("error divisor S!D3")},
		{changes: list("F7", "0.95"), want: list("error expanded S!F7")},
	}},
	{"values only, no divisors", lines(
		row{"Source", "Half-width", "Distribution", "Standard uncertainty"},
		row{"Certificate", "0.8", "normal", "0.4"}, row{"Drift", "0.6", "rectangular", "0.346"},
		row{"Leads", "0.9", "triangular", "0.367"}, row{"Repeatability", "0.3", "normal", "0.3"},
		row{"Combined standard uncertainty", "", "", "0.711"},
	), "D6", fourU, []mistake{
		{changes: list("D3", "0.245", "D6", "0.667"), want: list("error divisor S!D3")},
	}},
}

func TestLayouts(t *testing.T) {
	for _, l := range layouts {
		for _, m := range append(l.mistakes, mistake{}) {
			name := "sound"
			if m.changes != nil {
				name = m.changes[0] + m.changes[1]
			}
			t.Run(l.name+"/"+name, func(t *testing.T) {
				out := check(t, edited(l.cells, m.changes...))
				expect(t, out, m.want...)
				expectU(t, out, l.cell, l.u, 0.002)
			})
		}
	}
}

func TestOtherRootsAreNoBudgets(t *testing.T) {
	for name, cells := range map[string]testbook.Cells{
		"distance":      lines(row{"Point", "x", "y"}, row{"A", "1", "2"}, row{"B", "4", "6"}, row{"Distance", "=SQRT((B3-B2)^2+(C3-C2)^2)"}),
		"true position": lines(row{"dx", "0.03"}, row{"dy", "0.04"}, row{"Position", "=2*SQRT(B1^2+B2^2)"}),
		"impedance":     lines(row{"R", "30"}, row{"X", "40"}, row{"Z", "=SQRT(B1^2+B2^2)"}),
		"standard deviation": lines(
			row{"Uncertainty of the readings"}, row{"1.1", "=(A#-$A$5)^2"}, row{"1.3", "=(A#-$A$5)^2"}, row{"1.2", "=(A#-$A$5)^2"},
			row{"=AVERAGE(A2:A4)", "=SQRT(SUM(B2:B4)/2)"}),
		"prices": lines(row{"Item", "Price"}, row{"a", "3"}, row{"b", "4"}, row{"Total", "=SUM(B2:B3)", "=2*B4"}),
	} {
		if out := check(t, edited(cells)); len(out.Budgets) > 0 || out.Blank {
			t.Errorf("%s is taken for a budget", name)
		}
	}
}

func TestKelvinIsNoCoverageFactor(t *testing.T) {
	out := check(t, edited(lines(
		row{"u(α1)", "=1.5E-6/SQRT(3)"}, row{"u(α2)", "=1.5E-6/SQRT(3)"}, row{"K", "=2.5/SQRT(3)"},
		row{"Uncertainty of the product", "=B3*SQRT(SUMSQ(B1:B2))"},
	)))
	expect(t, out)
	expectU(t, out, "B4", 2.5*1.5e-6*math.Sqrt2/3, 1e-9)
}

func TestCarryOver(t *testing.T) {
	sub := testbook.Sheet{Name: "Budget_2", Cells: soundTable()}
	for _, m := range []mistake{
		{name: "linked", changes: list("B3", "=Budget_2!G8")},
		{name: "U over k", changes: list("B3", "=Budget_2!G11", "D3", "=Budget_2!G10")},
		{name: "typed and right", changes: list("B3", "0.84")},
		{name: "typed and old", changes: list("B3", "0.61"), want: list("error carry-over S!B3")},
		{name: "wrong cell", changes: list("B3", "=Budget_2!G7"), want: list("error carry-over S!B3")},
		{name: "U for u", changes: list("B3", "=Budget_2!G11"), want: list("error carry-over S!B3")},
		{name: "scaled", changes: list("B3", "=Budget_2!G8/3"), want: list("warning carry-over S!B3")},
	} {
		t.Run(m.name, func(t *testing.T) {
			parent := edited(soundTable(), "A3", "Standard, from Budget_2", "D3", "1").Cells
			expect(t, check(t, edited(parent, m.changes...), sub), m.want...)
		})
	}
}

func TestUnitFactorNeedsAnotherUnit(t *testing.T) {
	table := edited(soundTable(), "I1", "Unit", "I2", "mm", "I3", "mm", "I4", "mm", "I5", "mm", "I6", "K", "I7", "mm", "G10", "2").Cells
	expect(t, check(t, edited(table, "B4", "600", "I4", "µm", "G4", "=E4*F4/1000")))
	expect(t, check(t, edited(table, "G4", "=E4*F4/1000")), "error unit S!G4")
}

func TestTypedResultThatCoefficientsRestOn(t *testing.T) {
	table := lines(
		row{"Model:", "Pel = V^2/R"},
		row{"Quantity", "Estimate", "Standard uncertainty", "Sensitivity coefficient", "Uncertainty contribution"},
		row{"V", "12", "0.01", "=2*B5/B3", "=C#*D#"},
		row{"R", "47", "0.05", "=-B5/B4", "=C#*D#"},
		row{"Pel", "=B3^2/B4", "", "", "=SQRT(SUMSQ(E3:E4))"},
	)
	expect(t, check(t, edited(table)))
	expect(t, check(t, edited(table, "B5", "3.064")))
	out := check(t, edited(table, "B5", "2.751"))
	expect(t, out, "error typed-over S!B5")
	expectU(t, out, "E5", 144.0/47*math.Hypot(2*0.01/12, 0.05/47), 1e-9)
}
