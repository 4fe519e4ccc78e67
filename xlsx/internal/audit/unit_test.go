package audit

import (
	"math"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

func TestUnitsFollowed(t *testing.T) {
	runGaugeCases(t, []gaugeCase{
		{name: "sound", mended: true},
		{name: "no factor", changes: []string{"S!D4", "=Q!B5"}, want: "error unit S!D4", mended: true},
		{name: "no factor, and a symbol of its own", changes: []string{"S!D3", "=Q!B4", "S!B3", "X1"}, want: "error unit S!D3", mended: true},
		{name: "factor inverted", changes: []string{"S!D4", "=Q!B5*1000"}, want: "error unit S!D4", mended: true},
		{name: "a hundred for a thousand", changes: []string{"S!D4", "=Q!B5/100"}, want: "error unit S!D4", mended: true},
		{name: "converted twice", changes: []string{"Q!B5", "0.0005", "Q!C5", "mm"}, want: "error unit S!D4", mended: true},
		{name: "lost one sheet earlier", changes: []string{"Q!C4", "mm", "S!D3", "=Q!B4"}, want: "error unit Q!B4", pasted: "error unit S!D3", mended: true},
		{name: "an estimate", changes: []string{"Q!B3", "100000.4", "Q!C3", "µm"}, want: "warning unit S!C3", pasted: "-"},

		{name: "half of it", changes: []string{"Q!B5", "1", "S!D4", "=Q!B5/2/1000"}, mended: true},
		{name: "factor in a helper cell", changes: []string{"S!L4", "=Q!B5*0.001", "S!D4", "=L4"}, mended: true},
		{name: "factor in the coefficient", changes: []string{"S!D4", "=Q!B5", "S!E4", "µm", "S!H4", "0.001"}, mended: true},
		{name: "factor in the coefficient, label left as it was", changes: []string{"S!D4", "=Q!B5", "S!H4", "0.001"}, mended: true},
		{name: "converted, label left as it was", changes: []string{"S!E4", "µm"}, mended: true},
		{name: "a fraction of the length", changes: []string{"S!D2", "=Q!B2*0.000001"}},
	})
}

var mixedUnits = lines(
	[]string{"Source", "Value", "Unit", "Distribution", "Divisor", "ci", "ui(y)"},
	[]string{"Balance", "0.6", "g", "normal", "2", "1", "=B#/E#*F#"},
	[]string{"Weight", "0.8", "g", "normal", "2", "1", "=B#/E#*F#"},
	[]string{"Dust", "240", "mg", "normal", "2", "0.001", "=B#/E#*F#"},
	[]string{"Combined uncertainty", "", "", "", "", "", "=SQRT(SUMSQ(G2:G4))"},
)

func TestUnitsSummed(t *testing.T) {
	for name, c := range map[string]struct {
		changes, want []string
	}{
		"sound":                 {},
		"factor in the formula": {changes: []string{"F4", "1", "G4", "=B4/E4*F4/1000"}},
		"a lever":               {changes: []string{"F3", "0.1"}},
		"another kind":          {changes: []string{"B4", "0.24", "C4", "K", "F4", "1"}},
		"no factor":             {changes: []string{"F4", "1"}, want: []string{"error unit S!F4"}},
		"factor inverted":       {changes: []string{"F4", "1000"}, want: []string{"error unit S!F4"}},
		"lost among the rest":   {changes: []string{"B4", "0.00024", "C4", "kg", "F4", "1"}, want: []string{"error unit S!F4"}},
		"perhaps only a label":  {changes: []string{"B4", "0.24", "F4", "1"}, want: []string{"warning unit S!F4"}},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(mixedUnits, c.changes...))
			if expect(t, out, c.want...); name != "a lever" {
				expectU(t, out, "G5", math.Sqrt(0.3*0.3+0.4*0.4+0.12*0.12), 1e-9)
			}
		})
	}
}

func TestUnitFinding(t *testing.T) {
	f := findingOf(t, checkBook(t, testbook.Book(t, gaugeSheets("S!D4", "=Q!B5")...)), rule.Unit)
	wrong := math.Sqrt(gaugeU*gaugeU + (0.25-0.25e-6)/3)
	if f.Fix != "=Q!B5/1000" || f.Expected != 0.0005 || math.Abs((1+f.EffectOnU)*gaugeU/wrong-1) > 1e-5 {
		t.Errorf("got %+v", f)
	}
}
