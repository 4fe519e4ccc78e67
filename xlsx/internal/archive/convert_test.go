package archive_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

// ods builds a spreadsheet with one row of cells.
func ods(t *testing.T, cells, manifest string) []byte {
	const space, mime = "urn:oasis:names:tc:opendocument:xmlns:", "application/vnd.oasis.opendocument.spreadsheet"
	return testbook.Zip(t, map[string]string{
		"mimetype": mime,
		"META-INF/manifest.xml": `<manifest:manifest xmlns:manifest="` + space + `manifest:1.0" manifest:version="1.2">` +
			`<manifest:file-entry manifest:full-path="/" manifest:media-type="` + mime + `"/>` +
			`<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml">` + manifest + `</manifest:file-entry></manifest:manifest>`,
		"content.xml": `<office:document-content xmlns:office="` + space + `office:1.0" xmlns:table="` + space + `table:1.0" xmlns:text="` + space + `text:1.0" xmlns:of="` + space + `of:1.2" office:version="1.2">` +
			`<office:body><office:spreadsheet><table:table table:name="S"><table:table-row>` + cells +
			`</table:table-row></table:table></office:spreadsheet></office:body></office:document-content>`,
	})
}

func odsCell(formula, stored string) string {
	if formula != "" {
		formula = `table:formula="of:=` + formula + `"`
	}
	return `<table:table-cell ` + formula + ` table:style-name="Default" office:value-type="float" office:value="` + stored + `"><text:p>` + stored + `</text:p></table:table-cell>`
}

func converted(t *testing.T, data []byte) *grid.Book {
	if _, ok := archive.FindOffice(); !ok {
		t.Skip("LibreOffice is not installed")
	}
	if !archive.NeedsConversion(data) {
		t.Fatal("not recognised")
	}
	return testbook.Read(t, must(archive.Convert(t.Context(), "any name", data)))
}

func TestAnODSKeepsStaleValuesAndFollowsNoLink(t *testing.T) {
	t.Parallel()
	other := testbook.File(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{"A1": "777"}})
	link := "['file:///" + strings.TrimPrefix(filepath.ToSlash(other), "/") + "'#$S.A1]"
	b := converted(t, ods(t, odsCell("", "2")+odsCell("[.A1]*3", "5")+odsCell(link, "1"), ""))
	if c := b.Cell(testbook.Ref(t, b, "B1")); c == nil || c.Value != grid.Num(5) || c.Formula.Text != "A1*3" {
		t.Errorf("the stale cell is %+v", c)
	}
	if got := b.Value(testbook.Ref(t, b, "C1")); got != grid.Num(1) {
		t.Errorf("the linked cell is %v", got)
	}
}

func TestAnXLSKeepsStaleValues(t *testing.T) {
	t.Parallel()
	// testdata/stale.xls is LibreOffice's export, with recalculation off, of a
	// sheet with A1 = 2 and these stored values, of which B1 and B4 are stale.
	b := converted(t, must(os.ReadFile("testdata/stale.xls")))
	for address, want := range map[string]grid.Value{
		"B1": grid.Num(5), "B2": grid.Str("größer <µ>Ω"), "B3": {Kind: grid.Bool, Num: 1}, "B4": grid.Num(0.1), "B6": {Kind: grid.Error, Str: "#DIV/0!"},
	} {
		if c := b.Cell(testbook.Ref(t, b, "Größe Δ!"+address)); c == nil || c.Value != want || c.Formula == nil {
			t.Errorf("%s is %+v, want %v", address, c, want)
		}
	}
}

func TestWhatCannotBeConverted(t *testing.T) {
	xls := must(os.ReadFile("testdata/stale.xls"))
	_, err := archive.Open(xls, "")
	wantError(t, err, "Save As")
	_, err = archive.Open(xls[:len(xls)/2], "")
	wantError(t, err, "truncated")
	_, err = archive.Convert(t.Context(), "", ods(t, "", "<manifest:encryption-data/>"))
	wantError(t, err, "encrypted")
	_, err = archive.Convert(t.Context(), "", ods(t, "<open>", ""))
	wantError(t, err, "damaged")
	if archive.NeedsConversion(testbook.Bytes(t, sample)) {
		t.Error("an xlsx needs no conversion")
	}
}

func TestWithoutLibreOfficeTheErrorSaysHowToResave(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, ok := archive.FindOffice(); ok {
		t.Skip("LibreOffice is installed outside the PATH")
	}
	_, err := archive.Convert(t.Context(), "", ods(t, "", ""))
	wantError(t, err, "Save As")
}

func TestAHangingLibreOfficeIsEndedWithItsChildren(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	programs, scratch := t.TempDir(), t.TempDir()
	script := "#!/bin/sh\nPATH=/usr/bin:/bin\n(sleep 0.5; touch '" + scratch + "/survivor') &\ntouch '" + programs + "/started'\nwait\n"
	must(0, os.WriteFile(programs+"/soffice", []byte(script), 0o700))
	t.Setenv("PATH", programs+":"+os.Getenv("PATH"))
	t.Setenv("TMPDIR", scratch)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for _, err := os.Stat(programs + "/started"); err != nil && ctx.Err() == nil; _, err = os.Stat(programs + "/started") {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	if _, err := archive.Convert(ctx, "", ods(t, "", "")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	time.Sleep(600 * time.Millisecond)
	wantFolder(t, scratch, nil)
}
