package xlsx

import (
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/testbook"
)

func TestReadTable(t *testing.T) {
	data := testbook.Bytes(t,
		testbook.Sheet{Name: "Empty"},
		testbook.Sheet{Name: "Secret", Hidden: true, Cells: testbook.Cells{"A1": "=1+1"}},
		testbook.Sheet{
			Name: "Data",
			Cells: testbook.Cells{
				"B2": "dl", "D2": "'1.5",
				"A5": "=1/5 => 0.25", "B5": "=Secret!A1/1000", "C5": "45778", "D5": "#N/A", "E5": "TRUE", "F5": "45778.75",
				"A6": `="" => '`,
			},
			Formats: map[string]string{"B5": "0.0%", "C5": "dd.mmm", "F5": "dd.mm.yy hh:mm"},
			Symbol:  []string{"B2"},
		})
	got, err := ReadTable(t.Context(), "data.xlsx", data)
	want := []Table{{"Data", [][]TableCell{
		{{Row: 2, Col: 2, Text: "δλ"}, {Row: 2, Col: 4, Text: "1.5"}},
		{
			{Row: 5, Col: 1, Text: "0.25", Number: 0.25, IsNumber: true},
			{Row: 5, Col: 2, Text: "0.2%", Number: 0.002, IsNumber: true, Percent: true},
			{Row: 5, Col: 3, Text: "2025-05-01"}, {Row: 5, Col: 4, Text: "#N/A"}, {Row: 5, Col: 5, Text: "TRUE"},
			{Row: 5, Col: 6, Text: "2025-05-01 18:00:00"},
		},
	}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v\nwant %v", got, err, want)
	}
}

func TestReadTableRefusesAFormulaWithoutAValue(t *testing.T) {
	data := testbook.Bytes(t, testbook.Sheet{Name: "Data", Cells: testbook.Cells{"A1": "value", "A2": "=A3*2", "A3": "=MyMacro(1)"}})
	if _, err := ReadTable(t.Context(), "data.xlsx", data); err == nil || !strings.Contains(err.Error(), `sheet "Data", cell A`) {
		t.Errorf("got %v", err)
	}
}

func TestSaveWritesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.xlsx")
	err := Save(path, func(w io.Writer) error {
		_, err := io.WriteString(w, "content")
		return err
	})
	if got, _ := os.ReadFile(path); err != nil || string(got) != "content" {
		t.Errorf("got %q, %v", got, err)
	}
}
