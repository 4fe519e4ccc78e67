package templates_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

func TestSettingsAndHeadersAsPeopleTypeThem(t *testing.T) {
	// For 9, 10, 11, 10, 10, t·s/√n is 0.877989; for b = 3u, the exact U is 4.644854 u.
	const readings = "9\n10\n11\n10\n10\n"
	const points = "1,1.4\n2,1.8\n3,2.6\n4,3.8\n5,5.4\n"
	for _, c := range []struct {
		request    templates.Request
		expanded   float64
		unit, note string
	}{
		{request("bias", "", "u=1µm", "b=0.003 mm"), 4.644854, "µm", ""},
		{request("bias", "", "u=1µm", "b=3µm", "unit=mm"), 0.004644854, "mm", ""},
		{request("series", "value [mm]\n"+readings, "limit=500µm"), 1.377989, "mm", ""},
		{request("series", "", "readings=9 10 11", "value=10;10"), 0.877989, "", ""},
		{request("series", "Prüfprotokoll\n\nLänge in mm\n"+readings), 0.877989, "mm", `the column "Länge in mm" is taken as value`},
		{request("curve", "Weg (mm),Spannung (V)\n"+points), 1.022415, "V", `the column "Spannung (V)" is taken as y`},
		{request("form", "", "s=1.5", "S1=8", "S2=14", "K2=3", "K3=0.04µm", "L1=2", "L2=15", "u_L2=5", "L4=4"), 2 * 3.690301, "nm", ""},
		{request("form", "symbol,value\ns,1.5\nS1,8\nS2,14\nK2,3\nK3,40\nL1,2\nL2,15\nu_L2,5\nL4,4\n"), 2 * 3.690301, "nm", ""},
		{request("series", "name,value\nP1,9\nP2,10\nP3,11\nP4,10\nP5,10\n"), 0.877989, "", `"name" is not used`},
		{request("form", "", "guide=ball"), 2 * 22.663149, "nm", "the worked example's"},
	} {
		b := build(t, c.request)
		got := b.audit(0).Budgets[0]
		if math.Abs(got.Expanded/c.expanded-1) > 1e-6 || got.Unit != c.unit || !strings.Contains(b.notes, c.note) {
			t.Errorf("%+v: U = %v %s, notes %q", c.request, got.Expanded, got.Unit, b.notes)
		}
	}
	expectError(t, request("series", "value\n"+readings, "limit=2µm"), "the data name none")
	expectError(t, request("bias", "", "u=1µm", "b=2g"), "cannot be converted")
	expectError(t, request("series", "value\n"+readings, "value=3"), "in one place")
	expectError(t, request("series", "9.1O\n"+readings), "found no header row")
	expectError(t, request("form", "", "s1=8"), `did you mean "s_on"`)
}

func TestInstrumentsTakeNameAndValueAsColumns(t *testing.T) {
	books, err := templates.BuildEach(request("caliper", "name,nominal,value 1,value 2\nA,30,30.01,30.03\nB,30,30,30.01\n"))
	if err != nil || len(books) != 2 || books[0].Name != "A.xlsx" {
		t.Fatalf("%d workbooks, %v", len(books), err)
	}
	open(t, books[0].Content).near("f", 0.02, 1e-9)
}

func TestCaliperKeepsItsGermanTabsUnlessEnglishIsAskedFor(t *testing.T) {
	for language, want := range map[lang.Language][]string{
		"":           {"Messproblem", "Modellgleichung", "Normale", "Readings"},
		lang.English: {"Task", "Model", "Standards", "Readings"},
	} {
		b := build(t, templates.Request{Template: "caliper", Language: language})
		r := b.audit(0)
		if got := b.GetSheetList()[:4]; !slices.Equal(got, want) || r.Language != lang.English {
			t.Errorf("language %q gives %v, and a report in %s", language, got, r.Language)
		}
		b.passes(r)
	}
}

func TestAPerfectLineIsDoubted(t *testing.T) {
	for _, template := range []string{"line", "curve"} {
		if r := build(t, request(template, "x,y\n1,0.1\n2,0.2\n3,0.3\n4,0.4\n")).audit(0); len(r.Findings) != 1 || r.Findings[0].Severity != report.Note {
			t.Errorf("%s: the findings are %+v", template, r.Findings)
		}
	}
}

func TestALongProfileIsNotPrintedInFull(t *testing.T) {
	for _, name := range build(t, request("form", "")).GetDefinedName() {
		if name.Name == "_xlnm.Print_Area" && name.Scope == "Profile" {
			return
		}
	}
	t.Error("the profile has no print area")
}

func TestManyOutliersGiveFewNotes(t *testing.T) {
	notes := build(t, request("series", "value\n"+strings.Repeat("10\n", 200)+strings.Repeat("11\n", 8))).notes
	if strings.Count(notes, "\n") != 5 || !strings.Contains(notes, "in all, 8 readings") {
		t.Error(notes)
	}
}
