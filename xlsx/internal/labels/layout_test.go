package labels

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
)

// filledBook has a number in every cell of A1:L30 on two sheets, but for row 8.
func filledBook(t testing.TB) *grid.Book {
	cells := testbook.Cells{}
	for i := range 12 * 30 {
		if r := (grid.Ref{Row: i/12 + 1, Col: i%12 + 1}); r.Row != 8 {
			cells[r.A1()] = "1"
		}
	}
	return testbook.Book(t, testbook.Sheet{Name: "Budget", Cells: cells}, testbook.Sheet{Name: "Größe", Cells: cells})
}

func declared(t *testing.T, file string) ([]Table, error) {
	layout, err := ParseLayout("my.toml", []byte(file))
	if err != nil {
		return nil, err
	}
	return layout.Tables(filledBook(t))
}

const layoutHead = "version = 1\n[[budget]]\nsheet = \"Budget\"\n"

func TestLayouts(t *testing.T) {
	example := "6,7,9,10,11 | name=C symbol=B width=D unit=E distribution=F divisor=G sensitivity=H contribution=I dof=J | u=I12 k=I13 U=I14"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(Example.DE, "\n", "\r\n"))
	for name, c := range map[string]struct{ file, want string }{
		"the example":   {Example.EN, example},
		"in German":     {"\ufeff" + Example.DE, example},
		"saved UTF-16":  {utf16, example},
		"saved as ANSI": {"version = 1\n[[budget]]\nsheet = \"Gr\xf6\xdfe\"\ninputs = 3\ncolumns.standard = \"b\"", "3 | standard=B |"},
		"gaps, typed k": {layoutHead + `inputs = ["2-3", "5; 9"]` + "\ncolumns = {standard = \"B\"}\nresults = {k = 2, expanded = \"b12\"}", "2,3,5,9 | standard=B | k:2 U=B12"},
		"transposed":    {layoutHead + "inputs = \"C:E\"\n[budget.rows]\nname = 1\nvariance = \"4\"\n[budget.results]\ncombined = \"F4\"", "C,D,E | name=1 variance=4 | u=F4"},
		"stacked, as far as the sheet goes": {
			layoutHead + "inputs = \"2:3\"\ncolumns.standard = \"B\"\nresults = {combined = \"B4\", k = \"$A$1\"}\nrepeat = {times = 9, down = 20}",
			"2,3 | standard=B | u=B4 k=A1\n22,23 | standard=B | u=B24 k=A1",
		},
		"a column for each point": {
			layoutHead + "inputs = \"2:3\"\ncolumns = {name = \"$A\", standard = \"B\"}\nresults.combined = \"B4\"\nrepeat = {times = 2, right = 1}",
			"2,3 | name=A standard=B | u=B4\n2,3 | name=A standard=C | u=C4",
		},
		"several sheets and budgets": {
			"version = 1\n[[budget]]\nsheet = [\"budget\", \"Größe\"]\ninputs = 2\ncolumns.width = \"A\"\n[[budget]]\nsheet = \"Budget\"\ninputs = 4\ncolumns.width = \"B\"",
			"2 | width=A |\n2 | width=A |\n4 | width=B |",
		},
	} {
		tables, err := declared(t, c.file)
		if err != nil || !tables[0].Declared {
			t.Errorf("%s: %v", name, err)
			continue
		}
		expect(t, name, summaries(tables), c.want)
	}
}

var badLayouts = map[string]string{
	"":                                                         "line 1: the file must begin with version = 1",
	"# new\nversion = 2":                                       "line 2: it has format version 2",
	"version = 1":                                              "line 1: it names no budget",
	"version = 1\n[budget]\nsheet = 1":                         "line 2: it names no budget",
	"version = 1\nbudgets = 1":                                 `line 2: "budgets" is not known`,
	"version = 1\n[[budget]]\ninputs = 3":                      "line 2: this budget lacks “sheet”",
	layoutHead:                                                 "line 2: this budget lacks “inputs”",
	layoutHead + "inputs = 6:11":                               "line 4: this is not valid TOML",
	layoutHead + `inputs = "11:6"`:                             `line 4: "11:6" does not fit`,
	layoutHead + `inputs = "6:H"`:                              `line 4: "6:H" does not fit`,
	layoutHead + `inputs = "D6:D11"`:                           `line 4: "D6:D11" does not fit`,
	layoutHead + `inputs = "1:1000000"`:                        "line 4: these are more than",
	layoutHead + "inputs = 6":                                  "line 2: [budget.columns] must name",
	layoutHead + "inputs = 6\nworst_case = 1":                  "line 5: “worst_case” is true or false",
	layoutHead + "inputs = 6\ncolumns = 1":                     "line 5: “columns” is a section",
	layoutHead + "inputs = 6\n[budget.rows]\nwidth = 3":        "line 5: [budget.rows] does not fit",
	layoutHead + "inputs = 6\n[budget.columns]\nwidht = \"D\"": `line 6: "widht" is not known`,
	layoutHead + "inputs = 6\nunit = \"K\"\n[budget.columns]\nunit = 4":                                            `line 7: "4" is no place`,
	layoutHead + "inputs = 6\n[budget.columns]\nwidth = \"D\"\nstandard = \"D\"":                                   "line 7: “width” and “standard” are both in D",
	layoutHead + "inputs = 6\ncolumns = {width=\"D\", divisor=\"E\", weight=\"F\"}":                                "line 5: name either",
	layoutHead + "inputs = 6\ncolumns.width = \"D\"\nresults.combined = \"12\"":                                    `line 6: "12" is no place`,
	layoutHead + "inputs = 6\ncolumns.width = \"D\"\nrepeat.times = 3":                                             "line 6: [budget.repeat] needs",
	layoutHead + "inputs = 6\ncolumns.width = \"D\"\nrepeat = {times = 0, down = 1}":                               "line 6: “times” is a whole number from 1",
	layoutHead + "inputs = 60\ncolumns.width = \"D\"":                                                              "line 2: on sheet “Budget”, the cells",
	layoutHead + "inputs = 6\ncolumns.width = \"?\"\n[[budget]]\ncolumns.width = \"D\"":                            `line 5: "?" is no place`,
	layoutHead + "inputs = 6\ncolumns.width = \"D\"\n[[budget]]\nsheet = \"X\"\ninputs = 6\ncolumns.width = \"D\"": "line 6: the workbook has no sheet “X”; it has Budget, Größe",
	strings.Repeat("{", 5000): "line 1: this is far too long",
}

func TestLayoutErrors(t *testing.T) {
	for file, want := range badLayouts {
		_, err := declared(t, file)
		if err == nil || !strings.Contains(err.Error(), "my.toml, "+want) || !strings.HasPrefix(lang.Explain(err).DE, "Layoutdatei my.toml, Zeile ") {
			t.Errorf("%.200q:\n got %v\nwant %s", file, err, want)
		}
	}
}

func TestDocumentedLayoutsParse(t *testing.T) {
	page, err := os.ReadFile("../../../docs/layout-files.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(string(page), "```toml")[1:] {
		file, _, _ := strings.Cut(block, "```")
		if _, err := ParseLayout("layout-files.md", []byte(file)); err != nil {
			t.Error(err)
		}
	}
}

func FuzzLayout(f *testing.F) {
	f.Add([]byte(Example.EN))
	for file := range badLayouts {
		f.Add([]byte(file))
	}
	book := filledBook(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		var tables []Table
		layout, err := ParseLayout("f", data)
		if err == nil {
			tables, err = layout.Tables(book)
		}
		if err != nil && !strings.HasPrefix(err.Error(), "layout file f, line ") || err == nil && len(tables) == 0 {
			t.Fatalf("%d tables, error %v", len(tables), err)
		}
		for _, table := range tables {
			if !table.Area.Contains(table.Cell(table.Term(), table.Lines[0])) {
				t.Fatalf("malformed table %+v", table)
			}
		}
	})
}
