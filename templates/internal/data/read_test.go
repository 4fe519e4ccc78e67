package data

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"gumsheet/xlsx/lang"
)

var testColumns = []Column{
	{Name: "symbol", Required: true, Text: true}, {Name: "value", Required: true}, {Name: "unit", Text: true},
	{Name: "u"}, {Name: "U"}, {Name: "k"}, {Name: "dof"}, {Name: "readings", List: true},
}

func read(t *testing.T, text string, columns []Column) *Table {
	t.Helper()
	table, err := Read("in.csv", []byte(text), columns)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func workbook(t *testing.T, rows ...[]any) string {
	t.Helper()
	f := excelize.NewFile()
	if _, err := f.NewSheet("Data"); err != nil {
		t.Fatal(err)
	}
	for i, row := range rows {
		cell, _ := excelize.CoordinatesToCellName(2, i+3)
		if err := f.SetSheetRow("Data", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	var b bytes.Buffer
	if err := f.Write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const plain = "symbol,value,unit\na,1.234,µm\nb,-0.5,K\n"
	const german = "Formelzeichen;Schätzwert;Einheit\r\na;1,234;µm\r\nb;-0,5;K\r\n"
	for name, text := range map[string]string{
		"plain":           plain,
		"German":          german,
		"BOM":             "\ufeff" + german,
		"Windows-1252":    encode(t, charmap.Windows1252, german),
		"UTF-16":          encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(german, ";", "\t")),
		"UTF-16 BE, bare": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), plain),
		"old Mac":         strings.ReplaceAll(plain, "\n", "\r"),
		"titles and gaps": "sep=;\nBudget, 3. Mai;;\n;;\n SYMBOL ; WERT ; einheit ;;\n\na; 1,234 ;µm;\n;;\nb;−0,5;K",
		"quoted commas":   "\"symbol\",\"value\",\"unit\"\n\"a\",\"1,234\",\"µm\"\n\"b\",\"-0,5\",\"K\"\n",
		"Swiss":           strings.ReplaceAll(plain, ",", ";"),
		"blanks":          "symbol  value unit\n  a 1.234\tµm\nb   -5E-1 K\n",
		"other order":     "Nr,unit,remark,value,symbol\n1,µm,\"two\nlines\",1.234,a\n2,K,,-.5,b\n",
		"joined files":    "symbol,value,unit\na,1.234,µm\nsymbol,value,unit\nb,-0.5,K\n",
		"workbook":        workbook(t, []any{"Title"}, []any{"Symbol", "Wert", "Einheit"}, []any{"a", 1.234, "µm"}, nil, []any{"b", "-0,5", "K"}),
	} {
		t.Run(name, func(t *testing.T) {
			table := read(t, text, testColumns)
			values, err := table.Numbers("value")
			if err != nil || !slices.Equal(values, []float64{1.234, -0.5}) {
				t.Fatalf("values %v, %v", values, err)
			}
			if symbol, unit := table.Rows[1].Cell("symbol").Text, table.Rows[0].Cell("unit").Text; symbol != "b" || unit != "µm" {
				t.Errorf("symbol %q, unit %q", symbol, unit)
			}
		})
	}
}

func TestErrorsNameLineAndColumn(t *testing.T) {
	for text, want := range map[string]string{
		"symbol;value\na;0,5\n\nb;1.234\n":        `in.csv, line 4, column 2 (value): "1.234" is ambiguous`,
		"symbol;value\nb;1.234\n":                 "line 2, column 2",
		"symbol,value\nb,\"1,234\"\n":             "is ambiguous: write 1234",
		"symbol,value\na,1,5\n":                   `line 2, column 3: "5" stands under no header`,
		"symbol,value\na,1.5 x\n":                 `"1.5 x" is not a number`,
		"symbol,value\na,NaN\n":                   "is not a number",
		"symbol,value\na,1e999\n":                 "is not a number",
		"symbol,value\na,03.05.2024\n":            "is not a number",
		"symbol,value,u\na,,1\n":                  "line 2, column 2 (value): a number is missing",
		"symbol,value,dfo\na,1,4\n":               `line 1, column 3: unknown column "dfo"; did you mean "dof"?`,
		"symbol,value,Wert\na,1,2\n":              "means the same as column 2",
		"symbol,unit\na,mm\n":                     `the column "value" is missing`,
		"symbol,value\n":                          "no data under the header",
		"symbol,value\n\"a,1\nb,2\n":              "line 2, column 1: a quotation mark is never closed",
		"one,two\n1,2\n":                          "found no header row",
		"":                                        "the file is empty",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01": "neither a CSV file",
	} {
		table, err := Read("in.csv", []byte(text), testColumns)
		if err == nil {
			_, err = table.Numbers("value")
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestOneColumn(t *testing.T) {
	columns := []Column{{Name: "value", Required: true}}
	for _, text := range []string{"Messwert [mm]\n10,001\n10,002\n", "value\n10.001\n10.002", "10,001\n10,002\n", "value,\n10.001,\n10.002,\n"} {
		if got, err := read(t, text, columns).Numbers("value"); err != nil || !slices.Equal(got, []float64{10.001, 10.002}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if _, err := read(t, "value\n\"10,001\"\n", columns).Numbers("value"); err == nil {
		t.Error("a quoted 10,001 may be ten thousand and one")
	}
	if unit := read(t, "Wert in µm\n1\n", columns).Unit("value"); unit != "µm" {
		t.Errorf("unit %q", unit)
	}
}

func TestStandardAndExpandedUncertainty(t *testing.T) {
	for text, want := range map[string][2]string{
		"SYMBOL,VALUE,U\na,0,1":         {"1", ""},
		"symbol,value,U\na,0,1":         {"", "1"},
		"symbol,value,U,k\na,0,1,2":     {"", "1"},
		"symbol,value,U,u,k\na,0,1,3,2": {"3", "1"},
		"SYMBOL,VALUE,U,U,K\na,0,1,3,2": {"1", "3"},
		"symbol,value,u,k,u\na,0,1,2,3": {"3", "1"},
	} {
		row := read(t, text, testColumns).Rows[0]
		if got := [2]string{row.Cell("u").Text, row.Cell("U").Text}; got != want {
			t.Errorf("%q: u and U are %q, want %q", text, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"1,5": 1.5, "1.234,5": 1234.5, "1,234.5": 1234.5, "1 234,5": 1234.5, "1'234.5": 1234.5, "50.000.623": 50000623,
		"0,123": 0.123, "1,15E-05": 1.15e-5, "± 0.02": 0.02, "−3": -3, "0.000 012": 12e-6, "1234,567": 1234.567, "5.": 5,
	} {
		if got, err := Setting("x", text, lang.English).Number(); err != nil || got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"1,234", "1.2.3", "1 2", "0x10", "1_000", "inf", ".", "1e", "12,34.5"} {
		if got, err := Setting("x", text, lang.English).Number(); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestListsAndUnits(t *testing.T) {
	for _, text := range []string{"1.5 2.5 -3", "1,5; 2,5; -3", "1.5,2.5,-3", "[1.5, 2.5, -3]", "1,5|2,5|-3", "1,5 2,5 -3"} {
		if got, err := Setting("x", text, lang.English).Numbers(); err != nil || !slices.Equal(got, []float64{1.5, 2.5, -3}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	got, err := read(t, "symbol;value;Ablesung 1;Ablesung 2;Ablesung 3\na;0;1,5;;2\n", testColumns).Rows[0].Numbers("readings")
	if err != nil || !slices.Equal(got, []float64{1.5, 2}) {
		t.Errorf("numbered columns: %v, %v", got, err)
	}
	for text, unit := range map[string]string{"0,5 µm": "µm", "5e-1mm": "mm", "0.5%": "%", "0.5 1/K": "1/K", "0.5/K": "/K", "0.5 °C": "°C", "0.5": ""} {
		if x, got, err := Setting("x", text, lang.English).Quantity(); err != nil || x != 0.5 || got != unit {
			t.Errorf("%q: got %v %q, %v", text, x, got, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("symbol,value,readings\na,1.5,\"1 2\"\n"))
	f.Add([]byte("Titel\nSymbol;Wert [mm];U;U;K\n[1];[mm]\na;1.234,5;1 %;;2\n"))
	f.Add([]byte("\xff\xfes\x00y\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		table, err := Read("in.csv", content, testColumns)
		if err != nil {
			return
		}
		for _, row := range table.Rows {
			x, _, _ := row.Cell("value").Quantity()
			list, _ := row.Numbers("readings")
			if slices.ContainsFunc(append(list, x), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
				t.Errorf("line %d gave %v and %v", row.Line, x, list)
			}
			if strings.ContainsAny(row.Cell("symbol").Text, "\x1b\n\x00") {
				t.Errorf("line %d kept a control character", row.Line)
			}
		}
	})
}
