package audit

import (
	"strings"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

func TestStandardAgainstCertificate(t *testing.T) {
	runGaugeCases(t, []gaugeCase{
		{name: "slope lost", changes: []string{"N!C5", "=(D5+E5*A5)/2"}, want: "error reference-standard N!C5", mended: true},
		{name: "slope lost, headed loosely", changes: []string{"N!C5", "=(D5+E5*A5)/2", "N!E2", "1/mm"}, want: "error reference-standard N!C5", mended: true},
		{name: "not divided by k", changes: []string{"N!C5", "=D5+E5*A5*1000"}, want: "error reference-standard N!C5", mended: true},
		{name: "another k", changes: []string{"N!D1", "U (k = 1,5), y-Achse"}, want: "error reference-standard N!C5"},
		{name: "typed and out of date", changes: []string{"N!C5", "0.15"}, want: "error reference-standard N!C5", mended: true},
		{name: "generous", changes: []string{"N!C5", "0.25"}, want: "note reference-standard N!C5"},

		{name: "rounded", changes: []string{"N!C5", "0.21"}},
		{name: "slope in µm/m", changes: []string{"N!E2", "µm/m", "N!E5", "2", "N!C5", "=(D5+E5*A5/1000)/2"}, mended: true},
		{name: "terms in quadrature", changes: []string{"N!C5", "=SQRT(D5^2+(E5*A5*1000)^2)/2"}},
		{name: "drift added", changes: []string{"N!G5", "0.07", "N!C5", "=(D5+E5*A5*1000)/2+G5"}},
		{name: "a block that is not used", changes: []string{"N!C3", "=D3/2"}, mended: true},
	})
}

func TestBudgetAgainstStandard(t *testing.T) {
	runGaugeCases(t, []gaugeCase{
		{name: "u of another block", changes: []string{"Q!B4", "=N!C4"}, want: "error reference-standard Q!B4", pasted: "error reference-standard S!D3", mended: true},
		{name: "u typed too small", changes: []string{"S!D3", "0.00013"}, want: "error reference-standard S!D3", mended: true},
		{name: "U taken for u", changes: []string{"S!D3", "0.00041"}, want: "error reference-standard S!D3", mended: true},
		{name: "value mistyped", changes: []string{"Q!B3", "100.004"}, want: "warning reference-standard Q!B3", pasted: "warning reference-standard S!C3"},
		{name: "nominal value", changes: []string{"S!C3", "100"}, want: "warning reference-standard S!C3"},
		{name: "nominal value, close enough", changes: []string{"S!C3", "100", "N!B5", "100.00005"}, want: "note reference-standard S!C3"},

		{name: "U with its divisor", changes: []string{"S!D3", "0.00041", "S!G3", "2"}, mended: true},
		{name: "the grade's tolerance", changes: []string{"S!C3", "100", "S!D3", "0.0006", "S!F3", "Rechteck", "S!G3", "=SQRT(3)"}},
		{name: "deviation in a row of its own", changes: []string{"S!C3", "100", "S!C4", "0.0004"}},
		{name: "a stack of two", changes: []string{"S!C3", "=N!B3+N!B4", "S!D3", "=(N!C3+N!C4)/1000"}},
	})
}

func TestCertificateFinding(t *testing.T) {
	sheets := gaugeSheets("N!C5", "=(D5+E5*A5)/2", "N!C3", "=(D3+E3*A3)/2")
	f := findingOf(t, checkBook(t, testbook.Book(t, sheets...)), rule.ReferenceStandard)
	if f.Fix != "=(D5+E5*A5*1000)/2" || !strings.Contains(f.Message.EN, "0.2 µm, is lost") || !strings.Contains(f.Message.DE, "gilt für C3.") {
		t.Errorf("got %+v", f)
	}
}
