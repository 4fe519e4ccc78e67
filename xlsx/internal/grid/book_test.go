package grid_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func TestInAndCellEqualASearchOfAllCells(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(r *rapid.T) {
		// A cell far down leaves the sheet without its row index.
		row, col := rapid.SampledFrom([]int{1, 2, 3, 4, 5, 6, 7, 900_000}), rapid.IntRange(1, 7)
		cells := testbook.Cells{}
		for range rapid.IntRange(0, 20).Draw(r, "cells") {
			cells[grid.Ref{Row: row.Draw(r, "row"), Col: col.Draw(r, "col")}.A1()] = "1"
		}
		b := testbook.Book(t, testbook.Sheet{Cells: cells})
		a := grid.Area{Top: row.Draw(r, "top") - 2, Left: col.Draw(r, "left") - 2, Bottom: row.Draw(r, "bottom"), Right: col.Draw(r, "right")}
		var got, want []grid.Ref
		for ref := range b.In(a) {
			got = append(got, ref)
		}
		for _, c := range b.Sheets[0].Cells {
			if ref := (grid.Ref{Row: c.Row, Col: c.Col}); a.Contains(ref) {
				want = append(want, ref)
			}
		}
		if !slices.Equal(got, want) || (b.Cell(a.First()) != nil) != (cells[a.First().A1()] != "") {
			r.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestHiddenAndMerged(t *testing.T) {
	b := mustRead(t, map[string]string{sheetPart: `<worksheet><cols><col min="2" max="3" hidden="1"/><col min="4" max="4" width="0.5"/><col min="5" max="5" width="0"/></cols>` +
		`<sheetData><row r="7" hidden="true"/><row r="2" ht="0.00"/><row r="3" hidden="false" ht="0.5"/></sheetData>` +
		`<mergeCells><mergeCell ref="B3:C3"/><mergeCell ref="A1:A9"/></mergeCells></worksheet>`})
	for address, want := range map[string]bool{"A1": false, "B1": true, "C1": true, "D1": false, "E1": true, "F1": false, "A2": true, "A3": false, "A7": true} {
		if b.Hidden(testbook.Ref(t, b, address)) != want {
			t.Errorf("%s: want hidden %t", address, want)
		}
	}
	for address, want := range map[string]string{"A8": "A1:A9", "C3": "B3:C3", "B4": "", "A10": ""} {
		if got, ok := b.MergedArea(testbook.Ref(t, b, address)); got != area(want, 0) || ok != (want != "") {
			t.Errorf("%s: got %v, want %s", address, got, want)
		}
	}
}

func TestFiltered(t *testing.T) {
	for xml, want := range map[string]bool{
		`<sheetPr filterMode="1"/><autoFilter/>`:                                                         true,
		`<autoFilter><filterColumn/><filterColumn><top10/></filterColumn></autoFilter>`:                  true,
		`<autoFilter><filterColumn hiddenButton="1"/></autoFilter><mergeCells><mergeCell/></mergeCells>`: false,
	} {
		if mustRead(t, map[string]string{sheetPart: "<worksheet>" + xml + "</worksheet>"}).Sheets[0].Filtered != want {
			t.Errorf("%s: want %t", xml, want)
		}
	}
}

func TestAddresses(t *testing.T) {
	for name, want := range map[string]string{
		"Budget_1": "Budget_1", "Größe": "Größe", "Rechteck": "Rechteck", "My sheet": "'My sheet'", "It's!": "'It''s!'",
		"2024": "'2024'", "A1": "'A1'", "R2C3": "'R2C3'", "c": "'c'", "true": "'true'",
	} {
		b := testbook.Book(t, testbook.Sheet{}, testbook.Sheet{Name: name})
		r := grid.Ref{Sheet: 1, Row: 13, Col: 28}
		equal(t, b.Address(r), want+"!AB13")
		equal(t, testbook.Ref(t, b, b.Address(r)), r)
		equal(t, testbook.Ref(t, b, name+"!$ab$13"), r)
	}
	b := testbook.Book(t, testbook.Sheet{Name: "S"})
	for address, want := range map[string]string{
		"T!A1": "the sheets are S", "A1": "needs its sheet", "S!A0": "not a cell", "S!XFE1": "not a cell", "S!A1:B2": "not a cell", "": "not a cell",
	} {
		if _, err := b.Parse(address, -1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", address, err)
		}
	}
}

func TestSymbolKeepsSubscripts(t *testing.T) {
	lowered := `<r><rPr><vertAlign val="subscript"/></rPr><t>`
	b := mustRead(t, rows(`<row><c t="inlineStr"><is><r><t>l</t></r>`+lowered+`i</t></r>`+lowered+`X</t></r></is></c></row>`))
	equal(t, b.Label(grid.Ref{Row: 1, Col: 1}), "liX")
	equal(t, b.Symbol(grid.Ref{Row: 1, Col: 1}), "l_iX")
}

func TestLabel(t *testing.T) {
	run := func(properties, text string) string { return "<r><rPr>" + properties + "</rPr><t>" + text + "</t></r>" }
	const symbol, arial, raised = `<rFont val="Symbol"/>`, `<rFont val="Arial"/>`, `<vertAlign val="superscript"/>`
	for _, c := range []struct{ style, text, want string }{
		{"0", "<t>dDanm</t>", "dDanm"},
		{"1", "<t>dDanm ¥ Ö3 s±×´å ü</t>", "δΔανµ ∞ √3 σ±·×∑ ü"},
		{"0", run(symbol, "d") + run(arial, "l"), "δl"},
		{"1", "<r><t>D</t></r>" + run(arial, "t"), "Δt"},
		{"0", "<t>\uf064l</t>", "δl"},
		{"0", run("", "K") + run(raised, "-1") + run(raised, "2)"), "K⁻¹2)"},
	} {
		parts := rows(`<row><c t="s" s="` + c.style + `"><v>0</v></c><c t="inlineStr" s="` + c.style + `"><is>` + c.text + `</is></c></row>`)
		parts["xl/sharedStrings.xml"] = "<sst><si>" + c.text + "</si></sst>"
		b := mustRead(t, parts)
		equal(t, b.Label(grid.Ref{Row: 1, Col: 1}), c.want)
		equal(t, b.Label(grid.Ref{Row: 1, Col: 2}), c.want)
	}
}
