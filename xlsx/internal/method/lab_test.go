package method_test

import (
	"bytes"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/templates"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/method"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// examples are a template's name and its settings. Few points keep the tests quick.
var examples = []string{
	"series", "line", "curve", "bias", "bias kind=workpiece", "circle",
	"form points=360 flick=yes", "form kind=straightness length=10",
}

func request(words string, l lang.Language) templates.Request {
	fields := strings.Fields(words)
	r := templates.Request{Template: fields[0], Language: l}
	for _, field := range fields[1:] {
		key, value, _ := strings.Cut(field, "=")
		r.Settings = append(r.Settings, templates.Setting{Key: key, Value: value})
	}
	return r
}

func build(t testing.TB, r templates.Request) []byte {
	t.Helper()
	w, err := templates.Build(r)
	if err != nil {
		t.Fatal(err)
	}
	return w.Content
}

// lab is a workbook in a lab's hands. Its formulas have no stored values, as after a recalculation.
type lab struct {
	method.Inspected
	t      *testing.T
	book   *grid.Book
	sheets []testbook.Sheet
}

func newLab(t *testing.T, words string) *lab { return open(t, build(t, request(words, lang.English))) }

func open(t *testing.T, content []byte) *lab {
	book := testbook.Read(t, content)
	l := &lab{Inspected: method.Inspect(book), t: t, book: book}
	e := formula.New(book)
	for _, s := range book.Sheets {
		sheet := testbook.Sheet{Name: s.Name, Cells: testbook.Cells{}}
		for _, c := range s.Cells {
			if at := (grid.Ref{Sheet: s.Index, Row: c.Row, Col: c.Col}); s.Hidden {
				break
			} else if c.Formula != nil {
				sheet.Cells[at.A1()] = e.Text(at)
			} else {
				sheet.Cells[at.A1()] = constant(c.Value, 17)
			}
		}
		l.sheets = append(l.sheets, sheet)
	}
	return l
}

func constant(v grid.Value, digits int) string {
	if v.Kind == grid.Number {
		return strconv.FormatFloat(v.Num, 'g', digits, 64)
	}
	return "'" + v.Str
}

// with returns a copy in which a cell holds something else; "" empties it.
func (l *lab) with(at grid.Ref, content string) *lab {
	changed := *l
	changed.sheets = append([]testbook.Sheet(nil), l.sheets...)
	cells := maps.Clone(l.sheets[at.Sheet].Cells)
	if cells[at.A1()] = content; content == "" {
		delete(cells, at.A1())
	}
	changed.sheets[at.Sheet].Cells = cells
	return &changed
}

func (l *lab) set(key, content string) *lab { return l.with(l.Cell(key, 0), content) }

func (l *lab) holds(key string) string {
	at := l.Cell(key, 0)
	return l.sheets[at.Sheet].Cells[at.A1()]
}

// values returns the workbook as values alone, each cell where move puts it.
func (l *lab) values(digits int, move func(grid.Ref) grid.Ref) []testbook.Sheet {
	book := testbook.Book(l.t, l.sheets...)
	e := formula.New(book)
	sheets := make([]testbook.Sheet, len(book.Sheets))
	for i := range sheets {
		sheets[i] = testbook.Sheet{Name: "Tabelle " + strconv.Itoa(i+1), Cells: testbook.Cells{}}
	}
	for _, s := range book.Sheets {
		for _, c := range s.Cells {
			at := grid.Ref{Sheet: s.Index, Row: c.Row, Col: c.Col}
			if value, to := e.Value(at), move(at); value != grid.Str("") && to.Valid() {
				sheets[to.Sheet].Cells[to.A1()] = constant(value, digits)
			}
		}
	}
	return sheets
}

func stay(at grid.Ref) grid.Ref { return at }

func (l *lab) check() method.Outcome { return check(l.t, testbook.Book(l.t, l.sheets...)) }

func check(t testing.TB, book *grid.Book) method.Outcome {
	t.Helper()
	out, err := method.Check(t.Context(), formula.New(book))
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// mistakes are the findings other than advice about the data.
func mistakes(out method.Outcome) (found []report.Finding) {
	for _, f := range out.Findings {
		if f.Severity != report.Note && f.Rule != "reference-standard" {
			found = append(found, f)
		}
	}
	return found
}

func expectSound(t *testing.T, out method.Outcome) {
	t.Helper()
	for _, f := range mistakes(out) {
		t.Errorf("%s at %s: %s", f.Rule, f.Address(), f.Message.EN)
	}
	if len(out.Budgets) == 0 {
		t.Fatal("no method was found")
	}
	for _, b := range out.Budgets {
		if b.Verdict == report.Unchecked {
			t.Fatal(b.Reason.EN)
		}
	}
}

// expectOne checks that there is one mistake, and returns it.
func expectOne(t *testing.T, out method.Outcome, at grid.Ref, rule string) report.Finding {
	t.Helper()
	found := mistakes(out)
	if len(found) != 1 || found[0].Cell != at.A1() || found[0].Rule != rule {
		t.Errorf("want %s at %s alone, got %d findings", rule, at.A1(), len(found))
		for _, f := range found {
			t.Logf("%s at %s: %s", f.Rule, f.Address(), f.Message.EN)
		}
		return report.NewFinding()
	}
	return found[0]
}

// inExcel edits a workbook as Excel would, with formulas following what moves.
func inExcel(t *testing.T, content []byte, edit func(f *excelize.File, sheet string) error) []byte {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(content))
	if err == nil {
		err = edit(f, f.GetSheetName(0))
	}
	var saved bytes.Buffer
	if err == nil {
		err = f.Write(&saved)
	}
	if err != nil {
		t.Fatal(err)
	}
	return saved.Bytes()
}
