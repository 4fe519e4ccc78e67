package audit

import (
	"math"
	"testing"

	"gumsheet/xlsx/internal/testbook"
)

// weighing has the contributions 3, −4 and 2, and a correlation of 0.5 between the first two: u² = 29 − 12.
func weighing() testbook.Cells {
	return lines(
		modelHeader,
		[]string{"a", "50", "mg", "3", "normal", "1", "=D#*F#"},
		[]string{"b", "20", "mg", "4", "normal", "-1", "=D#*F#"},
		[]string{"c", "1", "mg", "2", "normal", "1", "=D#*F#"},
		[]string{"y", "=B2-B3+B4", "mg", "", "", "", "=SQRT(SUMSQ(G2:G4)+2*K9*G2*G3)"},
		nil, nil,
		[]string{"", "", "", "", "", "", "", "", "x1", "x2", "r"},
		[]string{"", "", "", "", "", "", "", "", "a", "b", "0.5"},
	)
}

var (
	noList      = []string{"I8", "", "J8", "", "K8", "", "I9", "", "J9", ""}
	noCrossTerm = []string{"G5", "=SQRT(SUMSQ(G2:G4))"}
	matrix      = with(noList, "J8", "a", "K8", "b", "L8", "c", "I9", "a", "I10", "b", "I11", "c",
		"J9", "1", "K9", "0.5", "L9", "0", "J10", "0.5", "K10", "1", "L10", "0", "J11", "0", "K11", "0", "L11", "1")
	valuesOnly = []string{"G2", "3", "G3", "-4", "G4", "2", "B5", "31"}
)

func TestWaysToCorrelate(t *testing.T) {
	for name, changes := range map[string][]string{
		"a list":                      nil,
		"a bare cell":                 noList,
		"a label":                     with(noList, "J9", "r(a, b) ="),
		"a number in the formula":     with(noList, "K9", "", "G5", "=SQRT(G2^2+G3^2+G4^2+2*0.5*G2*G3)"),
		"kept from going below 0":     {"G5", "=SQRT(MAX(0,SUMSQ(G2:G4)+2*K9*G2*G3))"},
		"from c and u":                {"G5", "=SQRT(SUMSQ(G2:G4)+2*F2*F3*D2*D3*K9)"},
		"a cell of its own":           {"L9", "=2*K9*G2*G3", "G5", "=SQRT(SUMSQ(G2:G4)+L9)"},
		"a sum of such cells":         {"L9", "=2*K9*G2*G3", "L10", "=2*0*G2*G4", "L12", "=SUM(L9:L10)", "G5", "=SQRT(SUMSQ(G2:G4)+L12)"},
		"the sign in the term":        {"F3", "1", "G5", "=SQRT(SUMSQ(G2:G4)-2*K9*G2*G3)"},
		"contributions without signs": {"G3", "=ABS(D3*F3)", "G5", "=SQRT(SUMSQ(G2:G4)+2*K9*F2*F3*D2*D3)"},
		"a matrix":                    matrix,
		"a matrix product":            with(matrix, "G5", "=SQRT(SUMPRODUCT(MMULT(J9:L11,G2:G4),G2:G4))"),
		"values alone":                with(valuesOnly, "G5", "4.123"),
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(weighing(), changes...))
			expect(t, out)
			if b := expectU(t, out, "G5", math.Sqrt(17), 1e-9); len(b.Correlations) != 1 || math.Abs(math.Abs(b.Correlations[0].R)-0.5) > 1e-9 {
				t.Errorf("the correlations are %v", b.Correlations)
			}
		})
	}
}

func TestWrongCrossTerms(t *testing.T) {
	for name, c := range map[string]struct {
		changes []string
		want    string
	}{
		"left out":             {noCrossTerm, "error correlation S!G5"},
		"a matrix left out":    {with(matrix, noCrossTerm...), "error correlation S!G5"},
		"left out of values":   {with(valuesOnly, "G5", "5.385"), "error correlation S!G5"},
		"without the 2":        {[]string{"G5", "=SQRT(SUMSQ(G2:G4)+K9*G2*G3)"}, "error correlation S!G5"},
		"without coefficients": {[]string{"L9", "=2*K9*D2*D3", "G5", "=SQRT(SUMSQ(G2:G4)+L9)"}, "error correlation S!L9"},
		"a coefficient's sign": {[]string{"F3", "1"}, "error sensitivity S!F3"},
		"a label for any pair": {with(noList, "J9", "Correlation coefficient", "G5", "=SQRT(SUMSQ(G2:G4)+K9*G2*G3)"), "error correlation S!G5"},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(weighing(), c.changes...))
			expect(t, out, c.want)
			expectU(t, out, "G5", math.Sqrt(17), 1e-9)
		})
	}
}

func TestImpossibleCorrelations(t *testing.T) {
	three := []string{"K9", "0.9", "I10", "a", "J10", "c", "K10", "0.9", "I11", "b", "J11", "c", "K11", "-0.9",
		"F3", "1", "B5", "=B2+B3+B4", "G5", "=SQRT(SUMSQ(G2:G4)+2*(K9*G2*G3+K10*G2*G4+K11*G3*G4))"}
	for name, c := range map[string]struct {
		changes []string
		cell    string
	}{
		"above 1":         {[]string{"K9", "1.1"}, "K9"},
		"in a bare cell":  {with(noList, "K9", "-1.5"), "K9"},
		"indefinite":      {three, "K9"},
		"a skewed matrix": {with(matrix, "J10", "0.4"), "J10"},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, check(t, edited(weighing(), c.changes...)), "error correlation S!"+c.cell)
		})
	}
}

func TestNumbersThatAreNoCorrelations(t *testing.T) {
	for name, changes := range map[string][]string{
		"another header":   {"K8", "Ratio"},
		"other quantities": {"I9", "p", "J9", "q"},
		"a radius":         with(noList, "J9", "r"),
		"a regression":     with(noList, "J9", "Correlation coefficient"),
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(weighing(), with(noCrossTerm, changes...)...))
			expect(t, out)
			expectU(t, out, "G5", math.Sqrt(29), 1e-9)
		})
	}
}

func TestRowsThatShareACell(t *testing.T) {
	shared := with(noList, "G5", "=SQRT(SUMSQ(G2:G4))", "D2", "=K9", "D3", "=K9")
	expect(t, check(t, edited(weighing(), with(shared, "J9", "Certificate of the balance")...)), "warning correlation S!D3")
	expect(t, check(t, edited(weighing(), with(shared, "J9", "Repeatability")...)))
	expect(t, check(t, edited(weighing(), with(shared, "G5", "=SQRT(SUMSQ(G2:G4)+2*G2*G3)")...)))
}
