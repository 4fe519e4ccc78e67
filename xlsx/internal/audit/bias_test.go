package audit

import (
	"math"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

// The other rows give u = 1, and b = 3; the exact U is then 4.64485 at 95 %.
var withDeviation = lines(
	[]string{"Source", "Estimate", "Value ±", "Distribution", "Divisor", "ci", "ui(y)"},
	[]string{"Scale", "", "1.2", "normal", "2", "1", "=C#/E#*F#"},
	[]string{"Probe", "", "0.8", "normal", "1", "1", "=C#/E#*F#"},
	[]string{"Uncorrected bias", "", "3", "", "1", "1", "=C#/E#*F#"},
	[]string{"Combined uncertainty", "", "", "", "", "", "=SQRT(SUMSQ(G2:G3))"},
	[]string{"k", "", "", "", "", "", "2"},
	[]string{"Expanded uncertainty", "", "", "", "", "", "=G5*G6"},
)

const exactU = 4.64485

func TestUncorrectedDeviation(t *testing.T) {
	quadrature := "=SQRT(SUMSQ(G2:G4))"
	noRow := []string{"A4", "", "C4", "", "E4", "", "F4", "", "G4", ""}
	for name, c := range map[string]struct {
		changes    []string
		stated     float64
		want, says string
	}{
		"left out":          {nil, 2, "error", "in 15.9 % of cases"},
		"added":             {[]string{"G7", "=G5*G6+ABS(G4)"}, 5, "note", "k·u + |b|, covers"},
		"added, negative":   {[]string{"C4", "-3", "G7", "=G5*G6+ABS(G4)"}, 5, "note", "7.6 % larger"},
		"added with a sign": {[]string{"C4", "-3", "G7", "=G5*G6+G4"}, 1, "error", "does not cover"},
		"in quadrature":     {[]string{"G5", quadrature}, 2 * math.Sqrt(10), "note", "k·√(u² + b²)"},
		"as a rectangle":    {[]string{"G5", quadrature, "D4", "rectangular", "E4", "=SQRT(3)"}, 4, "error", "must be 4.645"},
		"through c":         {[]string{"C4", "1.5", "F4", "2"}, 2, "error", "b = 3 in C4"},
		"by distribution":   {[]string{"A4", "Scale error", "D4", "not corrected"}, 2, "error", "b = 3"},
		"as an estimate":    {[]string{"A3", "Probe offset, uncorrected", "B3", "3", "A4", "", "C4", "", "E4", "", "F4", "", "G4", ""}, 2, "error", "b = 3 in B3"},
		"under the results": {append(noRow, "A8", "Systematische Abweichung, nicht korrigiert", "G8", "3", "G7", "=G5*G6+G8"), 5, "note", "b = 3 in G8"},
		"exactly":           {[]string{"G6", "4.645"}, exactU, "", ""},
		"exactly, as k′·u′": {[]string{"G5", quadrature, "G6", "1.469"}, exactU, "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(withDeviation, c.changes...))
			if b := out.Budgets[0]; math.Abs(b.Expanded-exactU) > 1e-5 || b.Coverage != "exact" {
				t.Errorf("U = %v by %q", b.Expanded, b.Coverage)
			}
			if c.want == "" {
				if len(out.Findings) > 0 {
					t.Errorf("got %v", out.Findings)
				}
				return
			}
			expect(t, out, c.want+" uncorrected-bias S!G7")
			if f := findingOf(t, out, rule.UncorrectedBias); !strings.Contains(f.Message.EN, c.says) || math.Abs(f.EffectOnU-(c.stated/exactU-1)) > 1e-5 {
				t.Errorf("effect %v: %s", f.EffectOnU, f.Message.EN)
			}
		})
	}
}

func TestDeviationWithoutFormulas(t *testing.T) {
	for U, want := range map[string]string{"=G5*G6": "error", "=G5*G6+G4": "note"} {
		out := checkBook(t, pastedAsValues(testbook.Book(t, edited(withDeviation, "G7", U, "C4", "3.01"))))
		expect(t, out, want+" uncorrected-bias S!G7")
	}
}

func TestWhatIsNoDeviation(t *testing.T) {
	summed := []string{"G5", "=SQRT(SUMSQ(G2:G4))", "C4", "0.3", "D4", "rectangular", "E4", "=SQRT(3)"}
	for name, changes := range map[string][]string{
		"limits of an influence": {"A4", "Temperature, not corrected"},
		"a corrected one":        {"A4", "Bias, corrected"},
		"a reading":              {"A4", "Uncorrected reading", "B4", "50"},
		"none today":             {"C4", "0"},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(withDeviation, append(summed, changes...)...))
			if expect(t, out); out.Budgets[0].K != 2 {
				t.Errorf("k = %v", out.Budgets[0].K)
			}
		})
	}
}
