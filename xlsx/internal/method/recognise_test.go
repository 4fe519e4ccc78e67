package method_test

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/xlsx"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/method"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

func expectSame(t *testing.T, got, want method.Outcome) {
	t.Helper()
	if expectSound(t, got); len(got.Budgets) != len(want.Budgets) {
		t.Fatalf("%d results, want %d", len(got.Budgets), len(want.Budgets))
	}
	for i, b := range want.Budgets {
		within(t, b.Name, got.Budgets[i].Expanded, b.Expanded, 1e-9*b.Expanded)
		within(t, "stated "+b.Name, got.Budgets[i].Stated.Expanded.Value, b.Expanded, 1e-9*b.Expanded)
	}
}

func TestValuesAloneInAnyPlace(t *testing.T) {
	for _, words := range examples {
		l := newLab(t, words)
		tables := grid.LastRow
		if len(l.Plan.Tables) > 0 && !l.Plan.Tables[0].Apart {
			tables = l.Cell(l.Plan.Tables[0].Columns[0].Fields[0].Key, 0).Row - 3
		}
		for name, move := range map[string]func(grid.Ref) grid.Ref{
			"in place": stay,
			"shifted":  func(at grid.Ref) grid.Ref { return at.Offset(17, 5) },
			"spread":   func(at grid.Ref) grid.Ref { return at.Offset(at.Row/5, at.Col-1) },
			"without symbols": func(at grid.Ref) grid.Ref {
				if at.Sheet > 0 || at.Col == 1 {
					return at
				} else if at.Col == 2 {
					return grid.Ref{}
				}
				return at.Offset(0, -1)
			},
			"tables beside": func(at grid.Ref) grid.Ref {
				if at.Sheet == 0 && at.Row >= tables {
					return at.Offset(2-tables, 11)
				}
				return at
			},
		} {
			t.Run(words+" "+name, func(t *testing.T) { expectSame(t, check(t, testbook.Book(t, l.values(15, move)...)), l.check()) })
		}
	}
}

func TestValuesRoundedAsShown(t *testing.T) {
	for _, words := range examples {
		l := newLab(t, words)
		sheets := l.values(15, stay)
		for _, c := range l.book.Sheets[0].Cells {
			if at := (grid.Ref{Row: c.Row, Col: c.Col}); c.Formula != nil && c.Value.Kind == grid.Number {
				if decimals, ok := l.book.Decimals(at); ok {
					sheets[0].Cells[at.A1()] = fmt.Sprintf("%.*f", decimals, c.Value.Num)
				}
			}
		}
		t.Run(words, func(t *testing.T) { expectSound(t, check(t, testbook.Book(t, sheets...))) })
	}
}

func TestDataMovedToAnotherSheet(t *testing.T) {
	l := newLab(t, "circle")
	header := l.Cell("x", 0).Row - 2
	expectSame(t, check(t, testbook.Book(t, l.values(15, func(at grid.Ref) grid.Ref {
		if at.Row >= header {
			return grid.Ref{Sheet: 1, Row: at.Row - header + 1, Col: at.Col}
		}
		return at
	})...)), l.check())
}

func TestAMistakeInValuesAloneIsReportedOnce(t *testing.T) {
	l := newLab(t, "curve")
	f := expectOne(t, check(t, testbook.Book(t, l.set("s", "0.3").values(15, stay)...)), l.Cell("s", 0), "typed-over")
	within(t, "effect", f.EffectOnU, 0.3/0.43205-1, 1e-4)
	afterwards := l.values(15, stay)
	afterwards[0].Cells[l.Cell("standard", 0).A1()] = "0.4"
	expectOne(t, check(t, testbook.Book(t, afterwards...)), l.Cell("standard", 0), "typed-over")
}

func TestRowsAndColumnsInsertedAndTheSheetRenamed(t *testing.T) {
	for _, words := range examples {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			content := build(t, request(words, lang.German))
			edited := inExcel(t, content, func(f *excelize.File, sheet string) error {
				renamed := "Auftrag 7"
				if f.SheetCount > 2 { // excelize would not follow a new name in the profile's formulas
					renamed = sheet
				}
				return errors.Join(f.DeleteSheet("Diagrammdaten"), f.InsertRows(sheet, 16, 2), f.InsertRows(sheet, 1, 3), f.InsertCols(sheet, "C", 1), f.InsertCols(sheet, "A", 2),
					f.SetCellStr(sheet, "A1", "Prüflabor"), f.SetSheetName(sheet, renamed))
			})
			expectSame(t, check(t, testbook.Read(t, edited)), check(t, testbook.Read(t, content)))
		})
	}
}

func TestARowInsertedWithoutItsFormulas(t *testing.T) {
	insert := func(words, key string, values ...any) (method.Outcome, grid.Ref) {
		content := build(t, request(words, lang.English))
		at := open(t, content).Cell(key, 2)
		return check(t, testbook.Read(t, inExcel(t, content, func(f *excelize.File, sheet string) error {
			return errors.Join(f.InsertRows(sheet, at.Row, 1), f.SetSheetRow(sheet, at.A1(), &values))
		}))), at
	}
	// No result of a series rests on the row's formulas.
	out, _ := insert("series", "value", 8.016)
	expectSound(t, out)
	within(t, "mean", out.Budgets[0].Value, 8.004, 1e-12)

	out, at := insert("curve", "x", 2.5, 3.4)
	groups := report.Groups(mistakes(out))
	if len(groups) != 1 || groups[0][0].Rule != "omitted-input" || groups[0][0].Cell != at.Offset(0, 3).A1() || groups[0][0].EffectOnU > -0.1 {
		t.Errorf("%+v", groups)
	}
}

func TestRewordedLabelsAndTheLabsOwnCells(t *testing.T) {
	l := newLab(t, "series")
	label := func(key string) grid.Ref { return l.Cell(key, 0).Offset(0, -2) }
	below := l.Cell("value", 41)
	edited := l.with(label("limit"), "Error limit of the micrometer").with(label("mean"), " MEAN OF THE\nREADINGS: ").with(label("maximum"), "Our U").
		with(l.Cell("value", -2), "Pin diameter").
		with(below, "=MAX("+l.Cell("value", 0).A1()+":"+l.Cell("value", 39).A1()+")").with(below.Offset(0, -1), "largest").with(below.Offset(2, 0), "checked")
	expectSame(t, edited.check(), l.check())
	expectSame(t, check(t, testbook.Book(t, edited.values(15, stay)...)), l.check())
}

func TestALostLabelNeverPasses(t *testing.T) {
	l := newLab(t, "series")
	for _, key := range []string{"limit", "maximum"} {
		out := l.with(l.Cell(key, 0).Offset(0, -2), "").with(l.Cell(key, 0).Offset(0, -1), "").check()
		if b := out.Budgets[0]; b.Verdict != report.Unchecked || !strings.Contains(b.Reason.EN, l.Plan.Entry(key).Name().EN) || len(out.Findings) > 0 {
			t.Errorf("without %s: %v %v", key, b.Reason, out.Findings)
		}
	}
}

func TestTwoEvaluationsOnOneSheet(t *testing.T) {
	first, second := newLab(t, "series"), newLab(t, "series").set("value", "8.009")
	for _, offset := range [][2]int{{100, 0}, {0, 9}} {
		sheet := first.values(15, stay)[0]
		maps.Copy(sheet.Cells, second.values(15, func(at grid.Ref) grid.Ref { return at.Offset(offset[0], offset[1]) })[0].Cells)
		want := first.check()
		want.Budgets = append(want.Budgets, second.check().Budgets...)
		expectSame(t, check(t, testbook.Book(t, sheet)), want)
	}
}

func TestAResultAsARowOfAnOrdinaryBudget(t *testing.T) {
	l := open(t, build(t, withData("series", "value\n9\n10\n11\n10\n10\n")))
	link := func(key string) string { return "=Series!" + l.Cell(key, 0).A1() }
	budget := testbook.Sheet{Name: "Budget", Cells: testbook.Cells{
		"A1": "Quantity", "B1": "Estimate", "C1": "Distribution", "D1": "Standard uncertainty", "E1": "Sensitivity coefficient", "F1": "Contribution", "G1": "Degrees of freedom",
		"A2": "Readings", "B2": link("mean"), "C2": "normal", "D2": link("standard"), "E2": "1", "F2": "=D2*E2", "G2": link("dof"),
		"A3": "Resolution", "B3": "0", "C3": "rectangular", "D3": "=1/SQRT(3)", "E3": "1", "F3": "=D3*E3", "G3": "∞",
		"A5": "Combined standard uncertainty", "F5": "=SQRT(SUMSQ(F2:F3))", "A6": "Coverage factor k", "F6": "2", "A7": "Expanded uncertainty", "F7": "=F6*F5",
	}}
	r := xlsx.AuditBytes(t.Context(), "both.xlsx", testbook.Bytes(t, l.sheets[0], budget), xlsx.Options{})
	if len(r.Budgets) != 2 || r.Verdict != report.Pass {
		t.Fatalf("%s with %d budgets: %v %v", r.Verdict, len(r.Budgets), r.Reason, r.Findings)
	}
	within(t, "u", r.Budgets[1].Combined, 0.658, 5e-4)
	within(t, "dof", r.Budgets[1].DOF, 75.11, 0.01)
}

func TestOrdinarySheetsAreLeftAlone(t *testing.T) {
	own := testbook.Book(t, testbook.Sheet{Name: "Series", Cells: testbook.Cells{
		"A1": "Quantity measured", "A2": "Level of confidence", "A3": "Number of readings", "A4": "Mean of the readings", "A5": "Standard deviation of one reading",
		"A6": "Standard deviation of the mean", "A7": "Student's factor", "A8": "Random part of the uncertainty", "A9": "Systematic part of the uncertainty",
		"A10": "Full-scale value", "A11": "Unit of the values", "A12": "Maximum uncertainty", "A13": "Quadratic uncertainty", "D1": "No.", "E1": "Reading", "E2": "1", "E3": "2",
	}})
	if out := check(t, own); len(out.Budgets)+len(out.Claimed) > 0 || out.Blank {
		t.Errorf("%+v", out)
	}
	for name, folder := range map[string]func(testing.TB) string{"shared": func(t testing.TB) string { return testbook.Shared(t, "workbooks") }, "field": testbook.Field} {
		t.Run(name, func(t *testing.T) {
			paths, _ := filepath.Glob(filepath.Join(folder(t), "*.xls?"))
			for _, path := range paths {
				if out := check(t, testbook.Open(t, path)); len(out.Budgets)+len(out.Claimed) > 0 {
					t.Errorf("%s was taken for a method", path)
				}
			}
		})
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	sheet := newLab(t, "bias").sheets[0]
	sheet.Names = map[string]string{"_gumsheet_template": "2"}
	if r := xlsx.AuditBytes(t.Context(), "new.xlsx", testbook.Bytes(t, sheet), xlsx.Options{}); r.Verdict != report.Unreadable || !strings.Contains(r.Reason.EN, "newer") {
		t.Errorf("%s: %s", r.Verdict, r.Reason.EN)
	}
}

func BenchmarkAWorkbookWithoutMethods(b *testing.B) {
	cells := testbook.Cells{}
	for row := 1; row <= 5000; row++ {
		cells[fmt.Sprint("A", row)], cells[fmt.Sprint("B", row)] = fmt.Sprint("Standard uncertainty of gauge ", row), fmt.Sprint(row)
	}
	book := testbook.Book(b, testbook.Sheet{Name: "Budget", Cells: cells})
	b.ReportAllocs()
	for b.Loop() {
		check(b, book)
	}
}

func BenchmarkAProfile(b *testing.B) {
	book := testbook.Read(b, build(b, request("form points=36000", lang.English)))
	b.ReportAllocs()
	for b.Loop() {
		check(b, book)
	}
}
