package audit

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

// gaugeSheets is a micrometer's calibration against a 100 mm gauge block: a
// budget S in mm, a list Q of quantities, and a list N of standards. Changes are
// pairs of address and content.
func gaugeSheets(changes ...string) []testbook.Sheet {
	cells := map[string]testbook.Cells{
		"S": lines(
			[]string{"Einflussgröße", "Symbol", "Schätzwert", "Halbweite", "Einheit", "Verteilung", "Teiler", "ci", "Beitrag"},
			[]string{"Ablesung am Endmaß", "lX", "100", "0.0004", "mm", "Normal", "1", "1", "=D#/G#*H#"},
			[]string{"Endmaß", "lN", "=Q!B3", "=Q!B4/1000", "mm", "Normal", "1", "-1", "=D#/G#*H#"},
			[]string{"Auflösung", "δlX", "0", "=Q!B5/1000", "mm", "Rechteck", "=SQRT(3)", "1", "=D#/G#*H#"},
			[]string{"Temperatur", "Δt", "0", "0.5", "K", "Rechteck", "=SQRT(3)", "=Q!B2*0.0000115", "=D#/G#*H#"},
			[]string{"kombinierte Unsicherheit", "", "", "", "", "", "", "", "=SQRT(SUMSQ(I2:I5))", "mm"},
			[]string{"k", "", "", "", "", "", "", "", "2"},
			[]string{"erweiterte Unsicherheit", "", "", "", "", "", "", "", "=I6*I7"},
		),
		"Q": lines(
			[]string{"Symbol", "Wert", "Einheit", "Definition"},
			[]string{"L", "100", "mm", "Nennlänge"},
			[]string{"lN", "=VLOOKUP(B2,N!A3:C5,2,0)", "mm", "Länge des Endmaßes"},
			[]string{"δlN", "=VLOOKUP(B2,N!A3:C5,3,0)", "µm", "Standardunsicherheit des Endmaßes"},
			[]string{"δlX", "0.5", "µm", "Auflösung"},
		),
		"N": lines(
			[]string{"Nennwert", "Kalibrierschein", "Standardunsicherheit u", "U (k = 2), y-Achse", "Anstieg"},
			[]string{"mm", "mm", "µm", "µm", "mm/mm"},
			[]string{"25", "25.0001", "=(D#+E#*A#*1000)/2", "0.1", "0.000002"},
			[]string{"50", "49.9997", "=(D#+E#*A#*1000)/2", "0.1", "0.000002"},
			[]string{"100", "100.0004", "=(D#+E#*A#*1000)/2", "0.21", "0.000002"},
		),
	}
	for change := range slices.Chunk(changes, 2) {
		sheet, cell, _ := strings.Cut(change[0], "!")
		cells[sheet][cell] = change[1]
	}
	return []testbook.Sheet{{Name: "S", Cells: cells["S"]}, {Name: "Q", Cells: cells["Q"]}, {Name: "N", Cells: cells["N"]}}
}

// gaugeU is √(0.4² + 0.205² + 0.5²/3 + 0.575²/3) µm.
const gaugeU = 0.000628940

// pastedAsValues leaves a workbook the values of its formulas, and no formula.
func pastedAsValues(book *grid.Book) *grid.Book {
	e := formula.New(book)
	values := map[*grid.Cell]grid.Value{}
	for _, sheet := range book.Sheets {
		for i, cell := range sheet.Cells {
			values[&sheet.Cells[i]] = e.Value(grid.Ref{Sheet: sheet.Index, Row: cell.Row, Col: cell.Col})
		}
	}
	for cell, value := range values {
		cell.Value, cell.Formula = value, nil
	}
	return book
}

// A gaugeCase is a change to gaugeSheets, and what it should raise with and without formulas.
type gaugeCase struct {
	name    string
	changes []string
	want    string
	// pasted differs from want where it is set; "-" stands for nothing.
	pasted string
	// mended says that the recomputed u is that of the sound workbook.
	mended bool
}

func runGaugeCases(t *testing.T, cases []gaugeCase) {
	for _, c := range cases {
		run := func(book *grid.Book, want string) func(*testing.T) {
			return func(t *testing.T) {
				out := checkBook(t, book)
				expect(t, out, strings.FieldsFunc(strings.TrimPrefix(want, "-"), func(r rune) bool { return r == ';' })...)
				if c.mended {
					expectU(t, out, "I6", gaugeU, 1e-5)
				}
			}
		}
		if c.pasted == "" {
			c.pasted = c.want
		}
		t.Run(c.name, run(testbook.Book(t, gaugeSheets(c.changes...)...), c.want))
		t.Run(c.name+", values only", run(pastedAsValues(testbook.Book(t, gaugeSheets(c.changes...)...)), c.pasted))
	}
}

// findingOf returns the one finding of a rule.
func findingOf(t *testing.T, out Outcome, r *rule.Rule) report.Finding {
	t.Helper()
	found := slices.DeleteFunc(slices.Clone(out.Findings), func(f report.Finding) bool { return f.Rule != r.ID })
	if len(found) != 1 {
		t.Fatalf("%d findings of %s, want 1: %v", len(found), r.ID, out.Findings)
	}
	return found[0]
}

func TestCaliperWorkbooksAsValues(t *testing.T) {
	for file, want := range map[string][]string{
		"caliper-sound":         {"note shares Budget_1!M7"},
		"caliper-moved":         nil,
		"caliper-few-readings":  nil,
		"caliper-unit":          {"error unit Budget_1!F7"},
		"caliper-certificate-k": {"warning reference-standard Normale!E8"},
		"caliper-as-printed":    {"warning reference-standard Normale!E8", "warning double-count Budget_2!J9", "note shares Budget_1!M7"},
	} {
		t.Run(file, func(t *testing.T) {
			out := checkBook(t, pastedAsValues(testbook.Open(t, testbook.Shared(t, "workbooks/"+file+".xlsx"))))
			expect(t, out, want...)
			if out.Budgets[0].OverLength == nil {
				t.Error("no U over length")
			}
		})
	}
}

// rearranged renames the sheets, moves their cells, and puts a spacer between all columns and an empty row under the eighth.
func rearranged(t *testing.T, book *grid.Book) *grid.Book {
	var sheets []testbook.Sheet
	for i, sheet := range book.Sheets {
		cells := testbook.Cells{}
		for _, cell := range sheet.Cells {
			to := grid.Ref{Row: cell.Row + 10 + min(cell.Row/9, 1), Col: 2*cell.Col + 1}.A1()
			if cell.Value.Kind == grid.Number {
				cells[to] = strconv.FormatFloat(cell.Value.Num, 'g', -1, 64)
			} else if text := book.Label(grid.Ref{Sheet: i, Row: cell.Row, Col: cell.Col}); text != "" {
				cells[to] = "'" + text
			}
		}
		sheets = append(sheets, testbook.Sheet{Name: "Blatt" + strconv.Itoa(i+1), Cells: cells})
	}
	return testbook.Book(t, sheets...)
}

func TestCaliperWorkbooksRearranged(t *testing.T) {
	for file, want := range map[string][]string{
		"caliper-sound":         nil,
		"caliper-unit":          {"error unit Blatt4!M17"},
		"caliper-certificate-k": {"warning reference-standard Blatt3!K18"},
		"caliper-as-printed":    {"warning reference-standard Blatt3!K18", "warning double-count Blatt5!U20"},
	} {
		t.Run(file, func(t *testing.T) {
			out := checkBook(t, rearranged(t, testbook.Open(t, testbook.Shared(t, "workbooks/"+file+".xlsx"))))
			expect(t, out, want...)
			if b := out.Budgets[0]; b.Stated.Combined.Cell != "AA24" || b.Stated.K.Cell != "AA26" || b.Stated.DOF.Cell != "AC25" || b.OverLength == nil {
				t.Errorf("stated %+v, over length %v", b.Stated, b.OverLength)
			}
		})
	}
}
