package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

// inFormat1 changes into a copy of what the program of commit 1917b4b wrote. Never write these files anew.
func inFormat1(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", os.DirFS(filepath.Join(sourceFolder, "testdata/format1"))); err != nil {
		t.Fatal(err)
	}
}

func TestTemplatesOfFormat1Pass(t *testing.T) {
	inFormat1(t)
	for _, name := range []string{"caliper.xlsx", "series.xlsx"} {
		if r := gumsheet(t, "verify", "--json", name).expect(t, exitOK).reports(t)[0]; r.Verdict != "pass" || len(r.Budgets) == 0 {
			t.Errorf("%s: %s with %d budgets", name, r.Verdict, len(r.Budgets))
		}
	}
}

func TestAVerifiedWorkbookOfFormat1HasItsSheetsReplaced(t *testing.T) {
	inFormat1(t)
	r := gumsheet(t, "verify", "--json", "--lang", "en", "-o", "again.xlsx", "verified.xlsx").expect(t, exitFail).reports(t)[0]
	if before, after := sheetsOf(t, "verified.xlsx"), sheetsOf(t, "again.xlsx"); len(r.Budgets) != 2 || !slices.Equal(before, after) {
		t.Errorf("%d budgets; the sheets %q became %q", len(r.Budgets), before, after)
	}
}

func TestAFolderRunKnowsOurFilesOfFormat1(t *testing.T) {
	inFormat1(t)
	var paths []string
	for _, r := range gumsheet(t, "audit", "--json", ".").expect(t, exitOK).reports(t) {
		paths = append(paths, r.Path)
	}
	if !slices.Equal(paths, []string{"caliper.xlsx", "series.xlsx"}) {
		t.Errorf("audited %q", paths)
	}
	gumsheet(t, "audit", "--ledger", "ledger.xlsx", "caliper.xlsx").expect(t, exitOK)
}

func TestAnInstrumentFileOfFormat1GivesAWorkbookThatPasses(t *testing.T) {
	inFormat1(t)
	gumsheet(t, "new", "micrometer.toml", "-o", "m.xlsx").expect(t, exitOK)
	gumsheet(t, "audit", "m.xlsx").expect(t, exitOK, "PASS")
}

func TestALayoutFileOfFormat1NamesItsBudget(t *testing.T) {
	inFormat1(t)
	book := excelize.NewFile()
	defer book.Close()
	err := book.SetSheetName("Sheet1", "Budget")
	// u = √(0.3² + 0.4²) = 0.5
	for cell, x := range map[string]float64{"D6": 0.6, "G6": 2, "H6": 1, "I6": 0.3, "D7": 0.8, "G7": 2, "H7": 1, "I7": 0.4, "I12": 0.5, "I13": 2, "I14": 1} {
		if err == nil {
			err = book.SetCellFloat("Budget", cell, x, -1, 64)
		}
	}
	if err != nil || book.SaveAs("resistor.xlsx") != nil {
		t.Fatal("the workbook could not be made", err)
	}
	r := gumsheet(t, "audit", "--json", "--layout", "layout.toml", "resistor.xlsx").expect(t, exitOK).reports(t)[0]
	if len(r.Budgets) != 1 || string(r.Budgets[0]["u"]) != "0.5" || string(r.Budgets[0]["name"]) != `"Resistance"` {
		t.Errorf("got %s", r.Budgets)
	}
}
