package grid_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
)

const sheetPart = "xl/worksheets/sheet1.xml"

// readParts reads a workbook of one sheet "S", with some parts replaced. Its
// style 1 has the Symbol font.
func readParts(t testing.TB, replaced map[string]string) (*grid.Book, error) {
	t.Helper()
	parts := testbook.Parts(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{"A1": "a"}, Symbol: []string{"A1"}})
	for name, content := range replaced {
		parts[name] = content
	}
	p, err := archive.Open(testbook.Zip(t, parts), "")
	if err != nil {
		return nil, err
	}
	return grid.Read(p, nil)
}

func mustRead(t testing.TB, replaced map[string]string) *grid.Book {
	t.Helper()
	b, err := readParts(t, replaced)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func rows(xml string) map[string]string {
	return map[string]string{sheetPart: "<worksheet><sheetData>" + xml + "</sheetData></worksheet>"}
}

// listing gives each cell as A1=value, with {formula@anchor} if it has one.
func listing(s *grid.Sheet) string {
	var cells []string
	for _, c := range s.Cells {
		value := [...]string{"", fmt.Sprint(c.Value.Num), fmt.Sprintf("%q", c.Value.Str), fmt.Sprint(c.Value.Num == 1), c.Value.Str}[c.Value.Kind]
		if f := c.Formula; f != nil {
			value += "{" + f.Text + "@" + grid.Ref{Row: f.Row, Col: f.Col}.A1() + "}"
		}
		cells = append(cells, grid.Ref{Row: c.Row, Col: c.Col}.A1()+"="+value)
	}
	return strings.Join(cells, " ")
}

var cellCases = []struct{ name, xml, want string }{
	{
		"types",
		`<row><c><v> -1.5E-3 </v></c><c t="b"><v>1</v></c><c t="b"><v>false</v></c><c t="e"><v>#N/A</v></c><c t="str"><v> a </v></c><c><v>NaN</v></c></row>`,
		`A1=-0.0015 B1=true C1=false D1=#N/A E1=" a " F1=#NUM!`,
	},
	{
		"dates",
		`<row><c t="d"><v>2025-05-01T18:00:00.000Z</v></c><c t="d"><v>1900-01-01</v></c><c t="d"><v>1900-03-01</v></c><c t="d"><v>06:00:00</v></c></row>`,
		`A1=45778.75 B1=1 C1=61 D1=0.25`,
	},
	{
		"no addresses",
		`<row r="3"><c s="1"/><c><v>1</v></c><c r="E3"><v>2</v></c><c><v>3</v></c></row><row/><row><c><v>4</v></c></row>`,
		`B3=1 E3=2 F3=3 A5=4`,
	},
	{
		"out of order and twice",
		`<row r="2"><c r="B2"><v>1</v></c><c r="A2"><v>2</v></c></row><row r="1"><c r="A1"><v>3</v></c><c r="A1"><v>4</v></c></row>`,
		`A1=4 A2=2 B2=1`,
	},
	{"prefixes", `<x:row r="2"><x:c xmlns:r="u" r="B2" t="inlineStr"><x:is><x:t>a</x:t></x:is></x:c></x:row>`, `B2="a"`},
	{
		"escapes",
		`<row><c t="inlineStr"><is><t>a_x000D_&#10;_x005F_x0041_ _xD83D__xDE00_ _xZZZZ_ u_x <![CDATA[<&]]>` + "\xff" + `</t></is></c></row>`,
		`A1="a\r\n_x0041_ 😀 _xZZZZ_ u_x <&�"`,
	},
	{
		"phonetic runs",
		`<row><c t="inlineStr"><is><t>a</t><r><t>b</t></r><rPh><t>no</t></rPh><phoneticPr/></is></c></row>`,
		`A1="ab"`,
	},
	{
		"no stored values",
		`<row><c><f>1</f></c><c><f>=2</f><v/></c><c t="str"><f>3</f></c><c t="str"><f>""</f><v/></c><c><f ca="1"/><v>5</v></c><c><v/></c></row>`,
		`A1={1@A1} B1={2@B1} C1={3@C1} D1=""{""@D1} E1=5`,
	},
	{
		"shared formulas",
		`<row><c><f t="shared" si="0"/></c><c><f t="shared" si="0" ref="A1:D1">X1</f></c><c><f t="shared" si="0">own</f></c>` +
			`<c><f t="shared" si="0"/></c><c><f t="shared" si="9"/><v>1</v></c></row>`,
		`A1={X1@B1} B1={X1@B1} C1={own@C1} D1={X1@B1} E1=1{@E1}`,
	},
	{
		"array formula",
		`<row><c><f t="array" ref="A1:B2">X</f><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>`,
		`A1=1{X@A1} B1=2{X@A1} C1=3 A2={X@A1} B2={X@A1}`,
	},
	{
		"data table",
		`<row><c><f t="dataTable" ref="A1:B1" r1="D9"/><v>1</v></c><c><v>2</v></c></row>`,
		`A1=1{TABLE(,D9)@A1} B1=2{TABLE(,D9)@A1}`,
	},
	{"the last cell", `<row r="1048576"><c r="XFC1048576" s="1"/><c r="XFD1048576"><v>1</v></c></row>`, `XFD1048576=1`},
}

func TestCells(t *testing.T) {
	for _, c := range cellCases {
		if got := listing(mustRead(t, rows(c.xml)).Sheets[0]); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestStyledEmptyCellsCostNothing(t *testing.T) {
	var xml strings.Builder
	for row := grid.LastRow - 20_000; row <= grid.LastRow; row++ {
		fmt.Fprintf(&xml, `<row r="%d"><c r="XFD%[1]d" s="1"/></row>`, row)
	}
	s := mustRead(t, rows(`<row><c><v>1</v></c></row>`+xml.String())).Sheets[0]
	if cap(s.Cells) != 1 || s.MaxRow != 1 || s.MaxCol != 1 {
		t.Errorf("%d cells, up to row %d and column %d", cap(s.Cells), s.MaxRow, s.MaxCol)
	}
}

func TestErrorsSayWhere(t *testing.T) {
	workbook := func(xml string) map[string]string { return map[string]string{"xl/workbook.xml": xml} }
	for want, parts := range map[string]map[string]string{
		`sheet "S", cell B2: the file is damaged: the stored value "1,5\x1b"`: rows(`<row r="2"><c r="B2"><v>1,5&#27;</v></c></row>`),
		`sheet "S", cell A1: the file is damaged: the cell's text (number 7)`: rows(`<row><c t="s"><v>7</v></c></row>`),
		`sheet "S", cell A1: the file is damaged: "B1:B2"`:                    rows(`<row><c><f t="array" ref="B1:B2">1</f></c></row>`),
		`sheet "S", cell A1: the workbook has more than the limit`:            rows(`<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>`),
		`sheet "S": the file is damaged: "XFE1"`:                              rows(`<row><c r="XFE1"/></row>`),
		`sheet "S": the file is damaged: "A1048577"`:                          rows(`<row r="1048577"/>`),
		`sheet "S": the file is damaged in part ` + sheetPart:                 rows(`<row><c><v>1</v></row>`),
		`sheet "S": the file is damaged: the sheet's content is missing`:      workbook(`<workbook><sheets><sheet name="S" id="rId7"/></sheets></workbook>`),
		`sheet "T": the file is damaged: another sheet`:                       workbook(`<workbook><sheets><sheet name="S" id="rId1"/><sheet name="T" id="rId1"/></sheets></workbook>`),
		`the file is damaged: it lists no sheet`:                              workbook(`<workbook/>`),
		`not an Excel workbook`:                                               workbook(`<VisioDocument/>`),
		`the workbook has more than the limit of 2000 sheets`:                 workbook(`<workbook><sheets>` + strings.Repeat(`<sheet id="rId1"/>`, grid.MaxSheets+1) + `</sheets></workbook>`),
	} {
		_, err := readParts(t, parts)
		if err == nil || !strings.HasPrefix(err.Error(), want) || lang.Explain(err).DE == err.Error() {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestWorkbookStructure(t *testing.T) {
	link, links := testbook.Link, testbook.Links
	b := mustRead(t, map[string]string{
		"xl/workbook.xml": `<workbook><workbookPr date1904="true"/><sheets><sheet name="Pie" r:id="rId2"/><sheet name="Module" state="veryHidden" r:id=""/>` +
			`<sheet name="A, B_x0027_s" state="hidden" r:id="rId1"/></sheets>` +
			`<definedNames><definedName name="k" localSheetId="2" hidden="1">1&lt;2</definedName><definedName name="u">A1</definedName></definedNames>` +
			`<calcPr calcMode="manual" fullPrecision="0" iterate="1"/></workbook>`,
		"xl/_rels/workbook.xml.rels":          links(link(1, "worksheet", "worksheets/sheet1.xml"), link(2, "chartsheet", "pie.xml")),
		sheetPart:                             `<worksheet><sheetData><row><c t="d"><v>1904-01-02</v></c></row></sheetData><tableParts/></worksheet>`,
		"xl/worksheets/_rels/sheet1.xml.rels": links(link(1, "table", "../table.xml")),
		"xl/table.xml":                        `<table name="old" displayName="T" ref="B2:C9" totalsRowCount="1"><autoFilter><filterColumn><filters/></filterColumn></autoFilter><tableColumns><tableColumn name="a_x000a_b"/><tableColumn name="c"/></tableColumns></table>`,
		"xl/pie.xml":                          `<chartsheet/>`,
		"xl/_rels/pie.xml.rels":               links(link(1, "drawing", "drawing.xml")),
		"xl/drawing.xml":                      `<wsDr/>`,
		"xl/_rels/drawing.xml.rels":           links(link(1, "chart", "chart.xml"), link(2, "chart", "broken.xml")),
		"xl/broken.xml":                       `<chartSpace>`,
		"xl/chart.xml": `<c:chartSpace><c:chart><c:title><a:p><a:t>Sha</a:t><a:t>res</a:t></a:p></c:title><c:plotArea><c:pie3DChart><c:ser><c:cat><c:f>Pie!A1</c:f></c:cat>` +
			`<c:val><c:numRef><c:f>('A, B''s'!$B$2,'A, B''s'!$B$4:$B$6,[1]Other!A1)</c:f></c:numRef></c:val></c:ser></c:pie3DChart></c:plotArea></c:chart></c:chartSpace>`,
	})
	s := b.Sheet("a, b'S")
	if s == nil || s.Index != 2 || !s.Hidden || !s.Filtered || b.Sheets[0].Hidden || listing(s) != "A1=1" || !b.ManualCalc || !b.PrecisionAsShown || !b.Iterative {
		t.Fatalf("got %+v and %+v", b, s)
	}
	equal(t, b.Names, []grid.Name{{Name: "k", Sheet: 2, Formula: "1<2", Hidden: true}, {Name: "u", Sheet: -1, Formula: "A1"}})
	equal(t, b.Tables, []grid.Table{{Name: "T", Area: area("B2:C9", 2), Columns: []string{"a\nb", "c"}, HeaderRows: 1, TotalsRows: 1}})
	equal(t, b.Charts(), []grid.Chart{{Kind: "pie", Title: "Shares", Values: []grid.Area{area("B2", 2), area("B4:B6", 2)}}})
}

func TestASkippedSheetKeepsItsIndex(t *testing.T) {
	cells := testbook.Cells{"A1": "1"}
	p, err := archive.Open(testbook.Bytes(t, testbook.Sheet{Cells: cells, Names: map[string]string{"n": "1"}}, testbook.Sheet{Cells: cells}), "")
	if err != nil {
		t.Fatal(err)
	}
	b, err := grid.Read(p, func(b *grid.Book, s *grid.Sheet) bool { return len(b.Names) == 1 && s.Index == 0 })
	if err != nil || !b.Sheets[0].Skipped || listing(b.Sheets[0]) != "" || listing(b.Sheets[1]) != "A1=1" {
		t.Errorf("got %+v, %v", b, err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func area(cells string, sheet int) grid.Area {
	a, _ := grid.ParseArea(cells, sheet)
	return a
}

// Whatever is read holds together: each cell is in order and can be found.
func FuzzSheet(f *testing.F) {
	for _, c := range cellCases {
		f.Add(rows(c.xml)[sheetPart], `<sst><si><r><rPr><rFont val="Symbol"/></rPr><t>d</t></r></si></sst>`)
	}
	f.Add(`<w><cols><col min="2" max="3" hidden="1"/></cols><sheetData><row ht="0"><c t="s" s="1"><v>0</v></c></row></sheetData><mergeCells><m ref="A1:B2"/></mergeCells></w>`, `<sst><si><t>a</t></si></sst>`)
	f.Fuzz(func(t *testing.T, sheet, texts string) {
		b, err := readParts(t, map[string]string{sheetPart: sheet, "xl/sharedStrings.xml": texts})
		if err != nil {
			return
		}
		for i, c := range b.Sheets[0].Cells {
			r := grid.Ref{Row: c.Row, Col: c.Col}
			if found, ok := b.Index(r); !ok || found != i || !r.Valid() || c.Row > grid.LastRow || c.Col > grid.LastCol {
				t.Fatalf("cell %d at %v is found at %d", i, r, found)
			}
			b.Label(r)
			b.Hidden(r)
			b.MergedArea(r)
		}
	})
}
