package grid_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func TestValuesEqualThoseOfAnotherReader(t *testing.T) {
	for _, name := range []string{"workbooks/caliper-moved.xlsx", "workbooks/table-de.xlsx", "excel-functions/CONCATENATE.xlsx"} {
		path := testbook.Shared(t, name)
		other, err := excelize.OpenFile(path, excelize.Options{RawCellValue: true})
		if err != nil {
			t.Fatal(err)
		}
		b := testbook.Open(t, path)
		for _, s := range b.Sheets {
			lines, _ := other.GetRows(s.Name)
			for row, line := range lines {
				for col, want := range line {
					r := grid.Ref{Sheet: s.Index, Row: row + 1, Col: col + 1}
					if got := b.Value(r); !matches(got, want) {
						t.Errorf("%s, %s: got %v, want %q", name, b.Address(r), got, want)
					}
				}
			}
		}
		other.Close()
	}
}

func matches(v grid.Value, text string) bool {
	if v.Kind == grid.Number || v.Kind == grid.Bool {
		x, err := strconv.ParseFloat(text, 64)
		return err == nil && x == v.Num
	}
	return v.Str == text
}

// generated is a deflated workbook of numbers and shared formulas, in rows of ten.
func generated(t testing.TB, sheets, rows int) []byte {
	var xml strings.Builder
	for row := 1; row <= rows; row++ {
		fmt.Fprintf(&xml, `<row r="%d" spans="1:10">`, row)
		for col := 'A'; col < 'K'; col++ {
			formula := ""
			if col > 'E' {
				formula = `<f t="shared" si="0"/>`
			}
			fmt.Fprintf(&xml, `<c r="%c%d" s="0">%s<v>%v</v></c>`, col, row, formula, float64(row)/float64(col))
		}
		xml.WriteString(`</row>`)
	}
	sheet := strings.Replace(xml.String(), `si="0"/>`, `si="0" ref="F1">A1*2</f>`, 1)
	changes := archive.Changes{Put: map[string][]byte{}}
	for i := range sheets {
		changes.Put[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = []byte("<worksheet><sheetData>" + sheet + "</sheetData></worksheet>")
	}
	var data bytes.Buffer
	p, err := archive.Open(testbook.Bytes(t, make([]testbook.Sheet, sheets)...), "")
	if err != nil || p.Write(&data, changes) != nil {
		t.Fatal("the workbook cannot be built", err)
	}
	return data.Bytes()
}

func TestSheetsReadInParallel(t *testing.T) {
	b := testbook.Read(t, generated(t, 4, 400))
	for _, s := range b.Sheets {
		c := b.Cell(grid.Ref{Sheet: s.Index, Row: 400, Col: 10})
		if len(s.Cells) != 4000 || c.Value.Num != 400.0/'J' || c.Formula.Text != "A1*2" {
			t.Errorf("%s: %d cells, the last is %+v", s.Name, len(s.Cells), c)
		}
	}
}

func benchmark(b *testing.B, data []byte) {
	b.ReportAllocs()
	for b.Loop() {
		testbook.Read(b, data)
	}
}

func benchmarkFile(b *testing.B, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	benchmark(b, data)
}

func BenchmarkCaliper(b *testing.B) {
	benchmarkFile(b, testbook.Shared(b, "workbooks/caliper-sound.xlsx"))
}

func BenchmarkField(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(testbook.Field(b), "*.xlsx"))
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) { benchmarkFile(b, path) })
	}
}

func BenchmarkCells(b *testing.B) {
	for _, cells := range []int{20_000, 200_000, 2_000_000} {
		b.Run(strconv.Itoa(cells), func(b *testing.B) { benchmark(b, generated(b, 4, cells/40)) })
	}
}
