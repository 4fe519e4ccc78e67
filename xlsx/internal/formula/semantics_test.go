package formula

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

type example struct {
	formula, want string
	excelOnly     bool
}

func examples(t testing.TB) (all []example) {
	data, err := os.ReadFile("testdata/formulas.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if formula, want, ok := strings.Cut(strings.TrimSpace(line), " => "); ok {
			formula, excelOnly := strings.CutPrefix(formula, "excel ")
			all = append(all, example{formula, want, excelOnly})
		}
	}
	return all
}

// exampleCell lies below the data, where no range meets it.
func exampleCell(i int) grid.Ref { return grid.Ref{Row: 20 + i, Col: 26} }

func table(examples []example) []testbook.Sheet {
	cells := testbook.Cells{
		"A1": "1", "A2": "2", "A3": "3", "A4": "4", "A5": "5",
		"B1": "2.1", "B2": "3.9", "B3": "6.2", "B4": "8.1", "B5": "9.8",
		"C1": "alpha", "C2": "b", "C3": "c", "C4": "d", "C5": "e",
		"D1": "7", "D2": "'3", "D3": "text", "D4": `=""`, "E1": "=1/0",
		"G1": "x", "H1": "y", "G2": "1", "H2": "10", "G3": "2", "H3": "20", "G4": "3", "H4": "30", "G6": "x", "G7": ">1",
	}
	for i, e := range examples {
		cells[exampleCell(i).A1()] = e.formula
	}
	names := map[string]string{"Rate": "S!$B$1", "Twice": "1+1", "Xs": "S!$A$1:$A$5", "Hypot": "_xlfn.LAMBDA(_xlpm.a,_xlpm.b,SQRT(_xlpm.a^2+_xlpm.b^2))"}
	return []testbook.Sheet{
		{Name: "S", Cells: cells, Names: names},
		{Name: "It's two", Cells: testbook.Cells{"A1": "10"}},
		{Name: "Last", Cells: testbook.Cells{"A1": "100"}},
	}
}

// matches compares a value with its spelling; "error" stands for any error.
func matches(v grid.Value, want string) bool {
	if x, err := strconv.ParseFloat(want, 64); err == nil {
		return v.Kind == grid.Number && math.Abs(v.Num-x) <= 1e-11*math.Abs(x)
	}
	return spellValue(v) == want || want == "error" && v.Kind == grid.Error
}

func TestExamples(t *testing.T) {
	all := examples(t)
	e := New(testbook.Book(t, table(all)...))
	for i, x := range all {
		if r := exampleCell(i); !matches(e.Value(r), x.want) || e.Status(r) != NoStored {
			t.Errorf("%s gives %s, want %s (%v %s)", x.formula, spellValue(e.Value(r)), x.want, e.Status(r), e.Reason(r).EN)
		}
	}
}

func TestLibreOfficeConfirmsTheExamples(t *testing.T) {
	all := examples(t)
	book := testbook.Open(t, testbook.LibreOffice(t, testbook.File(t, table(all)...), "xlsx"))
	for i, x := range all {
		if v := book.Value(exampleCell(i)); !x.excelOnly && !matches(v, x.want) {
			t.Errorf("%s gives %s there, not %s", x.formula, spellValue(v), x.want)
		}
	}
}

func TestFormatKeepsTheMeaning(t *testing.T) {
	all := examples(t)
	e := New(testbook.Book(t, table(all)...))
	for i, x := range all {
		r := exampleCell(i)
		text := e.Format(e.Tree(r), r)
		n, err := e.Parse(text, r)
		if err != nil {
			t.Errorf("%s became %s: %v", x.formula, text, err)
		} else if got, want := e.Eval(n, r), e.Eval(e.Tree(r), r); got != want {
			t.Errorf("%s became %s, which gives %v and not %v", x.formula, text, got, want)
		}
	}
}

func TestDecimalCommaIsInferredFromStoredValues(t *testing.T) {
	e := New(testbook.Book(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{
		"A1": "0.0205", "A2": "'1,5", "A3": "45301",
		"B1": `="U = "&A1 => U = 0,0205`,
		"B2": `=TEXT(A1,"0,000")&" mm" => 0,021 mm`,
		"B3": `=A2*2 => 3`,
		"B4": `=TEXT(A3,"TT.MM.JJJJ") => '10.01.2024`,
		"B5": `=FIXED(A1*1E5,1)&"" => '2.050,0`,
		"B6": `=COUNTIF(A1:A1,"<0,1") => 1`,
		"C1": `="U = "&A1 => U = 0,03`,
		"C2": `=TEXT(A3,"MMMM") => Januar`,
	}}))
	for row := 1; row <= 6; row++ {
		if r := (grid.Ref{Row: row, Col: 2}); e.Status(r) != Same {
			t.Errorf("%s is %v: %v", e.Text(r), e.Status(r), e.Value(r))
		}
	}
	if r := at(t, e, "C1"); e.Status(r) != Differs || e.Value(r).Str != "U = 0,0205" {
		t.Errorf("a stale text is %v: %v", e.Status(r), e.Value(r))
	}
	if r := at(t, e, "C2"); e.Status(r) != NotRecalculated || e.Value(r).Str != "Januar" {
		t.Errorf("a month's name is %v: %v", e.Status(r), e.Value(r))
	}
}

func TestImplicitIntersectionAndRelativeNames(t *testing.T) {
	book := testbook.Book(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{
		"A1": "1", "A2": "2", "A3": "3", "B2": "=A1:A3*10", "B5": "=A1:A3*10", "C3": "=SUM(A1:A3*2)", "D3": "=LeftOfMe+k",
		"E1:E4": "{=A1:A3*2}", "F1": "=SUM(_xlfn.ANCHORARRAY(G1))", "G1:G2": "{={4;5}}",
	}}, testbook.Sheet{Name: "T", Cells: testbook.Cells{"A1": "=k", "A2": "=S!k"}})
	book.Names = []grid.Name{{Name: "LeftOfMe", Sheet: -1, Formula: "S!XFD1"}, {Name: "k", Sheet: -1, Formula: "2"}, {Name: "K", Sheet: 0, Formula: "3"}}
	expectValues(t, New(book), map[string]string{
		"B2": "20", "B5": "#VALUE!", "C3": "6", "D3": "9", "E1": "2", "E3": "6", "E4": "#N/A", "F1": "9", "T!A1": "2", "T!A2": "3",
	})
}

func TestTableReferences(t *testing.T) {
	book := testbook.Book(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{
		"A1": "c", "B1": "u [mm]", "A2": "2", "B2": "3", "A3": "4", "B3": "1", "B4": "=SUBTOTAL(109,Budget[u '[mm']])",
		"D3": "=Budget[[#This Row],[c]]*Budget[@[u '[mm']]]", "D5": "=Budget[[#This Row],[c]]",
		"E1": "=SUM(Budget)", "E2": "=Budget[[#Totals],[u '[mm']]]", "E3": "=COUNTA(Budget[[#Headers],[#Data],[c]:[u '[mm']]])",
	}})
	book.Tables = []grid.Table{{Name: "Budget", Area: grid.Area{Top: 1, Left: 1, Bottom: 4, Right: 2}, Columns: []string{"c", "u [mm]"}, HeaderRows: 1, TotalsRows: 1}}
	expectValues(t, New(book), map[string]string{"B4": "4", "D3": "4", "D5": "#VALUE!", "E1": "10", "E2": "4", "E3": "6"})
}

func TestPrecisionAsShown(t *testing.T) {
	book := testbook.Book(t, testbook.Sheet{
		Name: "S", Cells: testbook.Cells{"A1": "=1/3", "A2": "=A1*3", "A3": "=1/3000", "A4": "=1/3"},
		Formats: map[string]string{"A1": "0.00", "A3": "0.0E+00", "A4": "0%"},
	})
	book.PrecisionAsShown = true
	expectValues(t, New(book), map[string]string{"A1": "0.33", "A2": "0.99", "A3": "0.00033", "A4": "0.33"})
}

func TestSubtotalTellsFilteredFromHiddenRows(t *testing.T) {
	book := testbook.Book(t, testbook.Sheet{
		Name: "S", HiddenRows: []int{2}, Cells: testbook.Cells{"A1": "1", "A2": "2", "A3": "=SUBTOTAL(9,A1:A2)", "A4": "=SUBTOTAL(109,A1:A3)"},
	})
	expectValues(t, New(book), map[string]string{"A3": "3", "A4": "1"})
	book.Sheets[0].Filtered = true
	expectValues(t, New(book), map[string]string{"A3": "1"})
}

func at(t testing.TB, e *Engine, address string) grid.Ref {
	t.Helper()
	r, err := e.Book().Parse(address, 0)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func expectValues(t *testing.T, e *Engine, want map[string]string) {
	t.Helper()
	for address, value := range want {
		if r := at(t, e, address); !matches(e.Value(r), value) {
			t.Errorf("%s %s gives %s, want %s %s", address, e.Text(r), spellValue(e.Value(r)), value, e.Reason(r).EN)
		}
	}
}

func expectStatus(t *testing.T, e *Engine, want Status, addresses string) {
	t.Helper()
	for address := range strings.FieldsSeq(addresses) {
		if r := at(t, e, address); e.Status(r) != want {
			t.Errorf("%s %s is %v with %v, want %v", address, e.Text(r), e.Status(r), e.Value(r), want)
		}
	}
}

func sheetOf(t testing.TB, cells testbook.Cells) *Engine {
	return New(testbook.Book(t, testbook.Sheet{Name: "S", Cells: cells}))
}

// filled returns a sheet whose columns are filled down; {r} is the row, {r-1} and {r+1} its neighbours.
func filled(rows int, columns ...string) *grid.Book {
	sheet := &grid.Sheet{Name: "S", MaxRow: rows, MaxCol: len(columns)}
	for row := 1; row <= rows; row++ {
		for i, text := range columns {
			for _, step := range []int{-1, 0, 1} {
				text = strings.ReplaceAll(text, strings.Replace(fmt.Sprintf("{r%+d}", step), "+0", "", 1), strconv.Itoa(wrap(row+step, lastRow)))
			}
			c := grid.Cell{Row: row, Col: i + 1}
			if x, err := strconv.ParseFloat(text, 64); err == nil {
				c.Value = grid.Num(x)
			} else {
				c.Formula = &grid.Formula{Text: text[1:], Row: row, Col: i + 1}
			}
			sheet.Cells = append(sheet.Cells, c)
		}
	}
	return &grid.Book{Sheets: []*grid.Sheet{sheet}}
}
