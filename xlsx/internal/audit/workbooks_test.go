package audit

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

// workbookCase is what a folder's expected.json says of one file.
type workbookCase struct {
	File, Sheet string
	StatedU     string   `json:"stated_u"`
	Combined    *float64 `json:"u"`
	K           *float64 `json:"k"`
	Expanded    *float64 `json:"U"`
	Tolerance   float64
	Verdict     []report.Verdict
	Findings    []struct {
		Rules, Cells []string
		Severity     []report.Severity
	}
}

func readCases(t *testing.T, folder string) []workbookCase {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []workbookCase
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal("no cases", err)
	}
	return cases
}

func (c workbookCase) judge(t *testing.T, book *grid.Book) *report.Report {
	t.Helper()
	out := checkBook(t, book)
	r := &report.Report{Budgets: out.Budgets, Findings: out.Findings}
	r.Judge()
	if c.Verdict != nil && !slices.Contains(c.Verdict, r.Verdict) {
		t.Errorf("verdict %s, want %s: %v", r.Verdict, c.Verdict, r.Findings)
	}
	i := slices.IndexFunc(r.Budgets, func(b report.Budget) bool { return b.Sheet == c.Sheet && b.Stated.Combined.Cell == c.StatedU })
	if i < 0 {
		t.Fatalf("no budget with its u in %s!%s", c.Sheet, c.StatedU)
	}
	b := r.Budgets[i]
	got := []float64{b.Combined, b.K, b.Expanded}
	for j, want := range []*float64{c.Combined, c.K, c.Expanded} {
		if want != nil && !(math.Abs(got[j] / *want - 1) <= max(c.Tolerance, 0.005)) {
			t.Errorf("%c is %v, want %v", "ukU"[j], got[j], *want)
		}
	}
	return r
}

func checkFolder(t *testing.T, folder string) {
	for _, c := range readCases(t, folder) {
		t.Run(c.File, func(t *testing.T) {
			r := c.judge(t, testbook.Open(t, filepath.Join(folder, c.File)))
			for _, want := range c.Findings {
				if !slices.ContainsFunc(r.Findings, func(f report.Finding) bool {
					return slices.Contains(want.Rules, f.Rule) && slices.Contains(want.Cells, f.Sheet+"!"+f.Cell) && slices.Contains(want.Severity, f.Severity)
				}) {
					t.Errorf("no finding %v", want)
				}
			}
		})
	}
}

func TestModelMadeWorkbooks(t *testing.T) { checkFolder(t, testbook.Shared(t, "workbooks")) }

func TestRealWorkbooks(t *testing.T) { checkFolder(t, testbook.Field(t)) }

// An export keeps the values, often to the digits shown, and must get the same verdict.
func TestWorkbooksFromValuesAlone(t *testing.T) {
	folder := testbook.Shared(t, "workbooks")
	for _, c := range readCases(t, folder) {
		if len(c.Findings) > 0 && slices.Contains([]string{"stale-value", "sensitivity"}, c.Findings[0].Rules[0]) {
			continue // these can rest on a formula
		}
		for _, digits := range []int{17, 3} {
			t.Run(c.File+"/"+strconv.Itoa(digits), func(t *testing.T) {
				book := testbook.Open(t, filepath.Join(folder, c.File))
				for _, sheet := range book.Sheets {
					for i := range sheet.Cells {
						if cell := &sheet.Cells[i]; cell.Formula != nil {
							cell.Formula = nil
							cell.Value.Num, _ = strconv.ParseFloat(strconv.FormatFloat(cell.Value.Num, 'g', digits, 64), 64)
						}
					}
				}
				c.judge(t, book)
			})
		}
	}
}
