package xlsx_test

import (
	"bytes"
	"maps"
	"regexp"
	"testing"

	"gumsheet/xlsx"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

func TestExtremeFiguresNeitherCrashNorShowAsNaN(t *testing.T) {
	sound := testbook.Cells{
		"A1": "Source", "B1": "Value", "C1": "Distribution", "D1": "Divisor", "E1": "Sensitivity", "F1": "Contribution", "G1": "Degrees of freedom",
		"A2": "Repeatability", "B2": "0.6", "C2": "normal", "D2": "1", "E2": "1", "F2": "=B2/D2*E2", "G2": "9",
		"A3": "Drift", "B3": "0.4", "C3": "rectangular", "D3": "=SQRT(3)", "E3": "1", "F3": "=B3/D3*E3", "G3": "∞",
		"A4": "Combined standard uncertainty", "F4": "=SQRT(SUMSQ(F2:F3))",
		"A5": "Coverage factor", "F5": "2.2", "A6": "Expanded uncertainty", "F6": "=F5*F4",
	}
	unwritable := regexp.MustCompile(`NaN|Inf\b`)
	for _, cell := range []string{"B2", "D3", "E2", "G2", "F4", "F5", "F6"} {
		for _, figure := range []string{"0", "-1", "1e-300", "1e-9", "1e150", "1e308"} {
			cells := maps.Clone(sound)
			cells[cell] = figure
			data := testbook.Bytes(t, testbook.Sheet{Name: "Budget", Cells: cells})
			r, _, err := xlsx.VerifyBytes(t.Context(), "a.xlsx", data, xlsx.Options{Trials: 1000})
			if err != nil || r.Verdict == report.Unreadable {
				t.Errorf("%s = %s: %v %s", cell, figure, err, r.Reason.EN)
				continue
			}
			var out bytes.Buffer
			if err := r.WriteJSON(&out, lang.English); err != nil || unwritable.Match(out.Bytes()) {
				t.Errorf("%s = %s: %v %s", cell, figure, err, out.String())
			}
		}
	}
}
