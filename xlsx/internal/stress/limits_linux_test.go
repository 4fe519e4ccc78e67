package stress

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/internal/xmlscan"
)

// feeding is a budget with a formula for a half-width, and perhaps more sheets.
func feeding(t testing.TB, text string, more ...sheet) []byte {
	s := oneBudget(6)
	s["B2"] = text
	return book(t, append([]sheet{s}, more...)...)
}

// rowsOf gives so many cells without addresses, a hundred to a row.
func rowsOf(cell string, cells int) string {
	return strings.Repeat("<row>"+strings.Repeat(cell, 100)+"</row>", cells/100+1)
}

func textCell(length int) string {
	return `<c t="inlineStr"><is><t>` + strings.Repeat("x", length) + `</t></is></c>`
}

// declaring is a workbook with a part that says it unpacks to so many bytes.
func declaring(t testing.TB, size uint64) []byte {
	data := book(t, oneBudget(6))
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	for _, f := range r.File {
		if strings.HasSuffix(f.Name, "sheet1.xml") {
			f.UncompressedSize64 = size
		}
		must(t, z.Copy(f))
	}
	must(t, z.Close())
	return out.Bytes()
}

// pastLimits has a workbook for each limit, by the words of its refusal.
var pastLimits = map[string]func(testing.TB) []byte{
	"file unpacks to more": func(t testing.TB) []byte { return declaring(t, archive.MaxUnpacked+1) },
	"parts": func(t testing.TB) []byte {
		all := parts(t, oneBudget(6))
		for i := range archive.MaxParts {
			all[fmt.Sprint("xl/media/", i)] = ""
		}
		return testbook.Zip(t, all)
	},
	"links": func(t testing.TB) []byte {
		return bookWith(t, "xl/_rels/workbook.xml.rels", "</Relationships>", strings.Repeat(testbook.Link(9, "image", "a"), 100_001))
	},
	"sheets":              func(t testing.TB) []byte { return book(t, make([]sheet, grid.MaxSheets+1)...) },
	"filled cells":        func(t testing.TB) []byte { return bookWithRows(t, rowsOf("<c><v>1</v></c>", grid.MaxCells)) },
	"cells with formulas": func(t testing.TB) []byte { return bookWithRows(t, rowsOf("<c><f>1</f></c>", grid.MaxFormulas)) },
	"texts and formulas": func(t testing.TB) []byte {
		return bookWithRows(t, rowsOf(textCell(30_000), grid.MaxText/30_000))
	},
	"single text": func(t testing.TB) []byte { return bookWithRows(t, "<row>"+textCell(2*xmlscan.MaxToken)+"</row>") },
	"names, styles": func(t testing.TB) []byte {
		return bookWith(t, "xl/styles.xml", "</cellXfs>", strings.Repeat("<xf/>", grid.MaxEntries))
	},
	"longer than": func(t testing.TB) []byte { return feeding(t, "=1"+strings.Repeat("+1", formula.MaxLength/2)) },
	"nested deeper": func(t testing.TB) []byte {
		return feeding(t, "="+strings.Repeat("(", formula.MaxNesting+1)+"1"+strings.Repeat(")", formula.MaxNesting+1))
	},
	"names written out": func(t testing.TB) []byte {
		s, names := oneBudget(6), map[string]string{"n_0": "=1"}
		for i := range 80 {
			names[fmt.Sprint("n_", i+1)] = fmt.Sprintf("=n_%d+n_%[1]d", i)
		}
		s["B2"] = "=n_80"
		return testbook.Bytes(t, testbook.Sheet{Cells: testbook.Cells(s), Names: names})
	},
	"an array": func(t testing.TB) []byte { return feeding(t, "=SUMPRODUCT(ROW(H:H)*COLUMN(20:20))") },
	"MB of text": func(t testing.TB) []byte {
		return feeding(t, `=SUMPRODUCT(LEN(REPT("x",32000+0*_xlfn.SEQUENCE(100000))))`)
	},
	"million cells": func(t testing.TB) []byte {
		const rows = 30_000
		data := readings(rows)
		for row := 1; row <= rows; row++ {
			data.set("B", row, "=SUMPRODUCT((A:A>A%d)*A:A)", row)
		}
		return feeding(t, "=SUM(Sheet2!B:B)", data)
	},
}

func expectRefusal(t *testing.T, path, words string) {
	t.Helper()
	r := parseResult(t, capped(t, "verify", path, "--json"))
	if r.Verdict != "unreadable" || !strings.Contains(r.Error, words) || !strings.Contains(r.Error, "limit of") {
		t.Errorf("%s: %q", r.Verdict, r.Error)
	}
}

func TestEachLimitGivesAQuickRefusal(t *testing.T) {
	for words, build := range pastLimits {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			expectRefusal(t, save(t, "a.xlsx", build(t)), words)
		})
	}
	t.Run("file size", func(t *testing.T) {
		path := save(t, "a.xlsx", book(t, oneBudget(6)))
		must(t, os.Truncate(path, archive.MaxFileSize+1))
		expectRefusal(t, path, "file is larger")
	})
}

func TestAPartLargerThanItsHeaderSaysIsDamaged(t *testing.T) {
	r := parseResult(t, capped(t, "audit", save(t, "a.xlsx", declaring(t, 100)), "--json"))
	if r.Verdict != "unreadable" || !strings.Contains(r.Error, "damaged") {
		t.Errorf("%s: %q", r.Verdict, r.Error)
	}
}
