package templates_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// afterEdit audits a copy of the workbook that was edited and saved without stored values.
func (b *book) afterEdit(t *testing.T, edit func(*excelize.File) error) *report.Report {
	t.Helper()
	f := open(t, b.content).File
	if err := edit(f); err != nil {
		t.Fatal(err)
	}
	var saved bytes.Buffer
	if err := f.UpdateLinkedValue(); err != nil {
		t.Fatal(err)
	}
	if err := f.Write(&saved); err != nil {
		t.Fatal(err)
	}
	return xlsx.AuditBytes(t.Context(), "edited.xlsx", saved.Bytes(), xlsx.Options{})
}

// enter types into a cell such as Result!G5. A text that starts with = is a formula.
func enter(address string, value any) func(*excelize.File) error {
	sheet, cell, _ := strings.Cut(address, "!")
	return func(f *excelize.File) error {
		if text, _ := value.(string); strings.HasPrefix(text, "=") {
			return f.SetCellFormula(sheet, cell, text[1:])
		}
		return f.SetCellValue(sheet, cell, value)
	}
}

func mistakes(r *report.Report) (all []string) {
	for _, f := range r.Findings {
		if f.Severity != report.Note {
			all = append(all, string(f.Severity)+" "+f.Rule+" "+f.Sheet+"!"+f.Cell)
		}
	}
	return all
}

func TestWhatIsTypedOverInATemplateIsFound(t *testing.T) {
	caliper, budget := build(t, request("caliper", "", "limit=0.03")), build(t, request("budget", ""))
	for _, c := range []struct {
		book  *book
		cell  string
		value any
		want  string
	}{
		{caliper, "Result!G7", "conforming", "error typed-over"},
		{caliper, "Result!G7", "Undecided", ""},
		{caliper, "Result!G7", `=IF(ABS(B7)<=F7,"conforming","non-conforming")`, "warning inconsistent-formula"},
		{caliper, "Result!D10", "conforming", "error typed-over"},
		{caliper, "Result!D9", 0.008, "error typed-over"},
		{caliper, "Result!D9", 0.018, ""},
		{caliper, "Result!C5", 0.01, "error typed-over"},
		{caliper, "Result!D5", "(0.002 ± 0.012) mm; k = 1.72", "error typed-over"},
		{caliper, "Readings!D17", 131.4, "error typed-over"},
		{caliper, "Readings!B18", 0.03, "error typed-over"},
		{caliper, "Budget_1!F9", 0.01, "error typed-over"},
		{caliper, "Budget_1!F9", nil, "error typed-over"},
		{caliper, "Budget_1!D7", 30.1, "error reference-standard"},
		{caliper, "Budget_1!K18", 2, ""},
		{budget, budget.beside("Budget", "Result"), 7.9, "error typed-over"},
		{budget, "Readings!B7", "=STDEVP(Readings_d)", "error inconsistent-formula"},
	} {
		t.Run(c.cell, func(t *testing.T) {
			t.Parallel()
			if c.want != "" {
				c.want += " " + c.cell
			}
			r := c.book.afterEdit(t, enter(c.cell, c.value))
			if got := strings.Join(mistakes(r), "; "); got != c.want {
				t.Errorf("%v gives %q, want %q: %+v", c.value, got, c.want, r.Findings)
			}
		})
	}
}

func TestATypedWidthIsMendedByTheTemplatesFormula(t *testing.T) {
	b := build(t, request("caliper", ""))
	r := b.afterEdit(t, enter("Budget_1!F9", 0.01))
	b.near("uc_f", r.Budgets[0].Combined, 1e-9)
	if fix := r.Findings[0].Fix; fix != "=mechanics" {
		t.Errorf("the fix is %q", fix)
	}
}

func TestSealsFollowInsertedRows(t *testing.T) {
	b := build(t, request("caliper", "", "limit=0.03"))
	r := b.afterEdit(t, func(f *excelize.File) error {
		for _, sheet := range []string{"Result", "Readings", "Budget_1"} {
			if err := f.InsertRows(sheet, 3, 2); err != nil {
				return err
			}
		}
		return enter("Result!G9", "conforming")(f)
	})
	if got := strings.Join(mistakes(r), "; "); got != "error typed-over Result!G9" {
		t.Errorf("got %q", got)
	}
}

func TestTheReportStatesTheInstrumentsDecision(t *testing.T) {
	// The deviation at 131.4 mm is 0.0178 mm, with U = 0.0208 mm.
	for limit, want := range map[string]string{"0.05": "konform", "0.03": "unentschieden"} {
		order := request("caliper", "", "limit="+limit)
		order.Language = lang.German
		figures := build(t, order).audit(0).Budgets[0].Figures
		if len(figures) != 2 || figures[0].Value < 0.01779 || figures[0].Value > 0.01781 || figures[1].Text.DE != want {
			t.Errorf("limit %s: %+v", limit, figures)
		}
	}
}

func TestATemplateOfANewerFormatIsRefused(t *testing.T) {
	content := rewrite(t, build(t, request("budget", "")).content, func(_ string, xml []byte) []byte {
		before, after, ok := bytes.Cut(xml, []byte(`name="_gumsheet_template"`))
		if !ok {
			return xml
		}
		return []byte(string(before) + `name="_gumsheet_template"` + strings.Replace(string(after), ">1<", ">2<", 1))
	})
	if r := xlsx.AuditBytes(t.Context(), "newer.xlsx", content, xlsx.Options{}); r.Verdict != report.Unreadable {
		t.Errorf("the verdict is %s", r.Verdict)
	}
}
