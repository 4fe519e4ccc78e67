package templates_test

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"html"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var update = flag.Bool("update", false, "write the samples anew")

// rewrite passes each part of a workbook through change.
func rewrite(t *testing.T, content []byte, change func(part string, xml []byte) []byte) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, f := range must(zip.NewReader(bytes.NewReader(content), int64(len(content)))).File {
		header := f.FileHeader
		must(must(w.CreateHeader(&header)).Write(change(f.Name, must(io.ReadAll(must(f.Open()))))))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func formulas(t *testing.T, content []byte) []xlsx.RecalculatedCell {
	t.Helper()
	path := t.TempDir() + "/book.xlsx"
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return must(xlsx.Recalc(t.Context(), path, xlsx.Options{})).Cells
}

// plant puts a formula into a cell, and brings all stored values up to date as Excel would.
func (b *book) plant(sheet, cell, formula string) []byte {
	part := func(sheet string) string {
		return fmt.Sprintf("xl/worksheets/sheet%d.xml", slices.Index(b.GetSheetList(), sheet)+1)
	}
	replace := func(xml []byte, before, text string) []byte {
		return regexp.MustCompile(`(`+before+`)[^<]*`).ReplaceAll(xml, []byte("${1}"+strings.ReplaceAll(html.EscapeString(text), "$", "$$")))
	}
	content := rewrite(b.t, b.content, func(name string, xml []byte) []byte {
		if name != part(sheet) {
			return xml
		}
		return replace(xml, `<c r="`+cell+`"[^>]*><f>`, formula)
	})
	cells := formulas(b.t, content)
	return rewrite(b.t, content, func(name string, xml []byte) []byte {
		for _, c := range cells {
			if c.Status == xlsx.Differs && name == part(c.Sheet) {
				xml = replace(xml, `<c r="`+c.Cell+`"[^>]*><f>[^<]*</f><v>`, c.Value.Text().EN)
			}
		}
		return xml
	})
}

func TestSamplesAreCurrent(t *testing.T) {
	t.Parallel()
	sound := build(t, templates.Request{Template: "caliper", Language: lang.German})
	// The rectangle of the mechanical effects gets the weight of a triangle.
	faulty := sound.plant("Budget_1", "H9", "1/SQRT(6)")
	for name, content := range map[string][]byte{
		"messschieber.xlsx": sound.content, "messschieber-fehler.xlsx": faulty, "density.xlsx": build(t, request("budget", "")).content,
	} {
		path := "../samples/" + name
		if *update {
			if err := os.WriteFile(path, content, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if !sameContent(t, must(os.ReadFile(path)), content) {
			t.Errorf("%s is out of date: run go test ./templates -run Samples -update", name)
		}
	}
	r := xlsx.AuditBytes(t.Context(), "faulty.xlsx", faulty, xlsx.Options{})
	if r.Verdict != report.Fail || len(r.Findings) != 1 || r.Findings[0].Sheet != "Budget_1" || r.Findings[0].Cell != "H9" {
		t.Errorf("the planted mistake gives %s with %+v", r.Verdict, r.Findings)
	}
}

// sameContent compares what cells hold, but not how they look or the last digits, which differ between processors.
func sameContent(t *testing.T, a, b []byte) bool {
	sameCell := func(a, b xlsx.TableCell) bool {
		return a.Row == b.Row && a.Col == b.Col && (a.Text == b.Text || a.IsNumber && math.Abs(a.Number-b.Number) <= 1e-9*math.Abs(a.Number))
	}
	sameTable := func(a, b xlsx.Table) bool {
		return a.Sheet == b.Sheet && slices.EqualFunc(slices.Concat(a.Rows...), slices.Concat(b.Rows...), sameCell)
	}
	return slices.EqualFunc(must(xlsx.ReadTable(t.Context(), "a.xlsx", a)), must(xlsx.ReadTable(t.Context(), "b.xlsx", b)), sameTable) &&
		slices.EqualFunc(formulas(t, a), formulas(t, b), func(a, b xlsx.RecalculatedCell) bool { return a.Formula == b.Formula })
}
