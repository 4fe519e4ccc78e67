package stress

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/testbook"
)

// sheet is a sheet's cells while a test fills them in.
type sheet testbook.Cells

func (s sheet) set(column string, row int, format string, args ...any) {
	s[fmt.Sprint(column, row)] = fmt.Sprintf(format, args...)
}

// below is the number of rows that a budget takes beside its inputs.
const below = 7

// addBudget writes a sound budget with its header in row top, and returns the
// row of its u. Input i, in row top+i, is rectangular with the half-width i/1000.
func (s sheet) addBudget(top, inputs int) int {
	for i, header := range []string{"Source of uncertainty", "Half-width", "Distribution", "Divisor", "Sensitivity coefficient", "Contribution"} {
		s.set(string(rune('A'+i)), top, "%s", header)
	}
	for i := 1; i <= inputs; i++ {
		row := top + i
		s.set("A", row, "Influence %d", i)
		s.set("B", row, "%g", float64(i)/1000)
		s.set("C", row, "rectangular")
		s.set("D", row, "=SQRT(3)")
		s.set("E", row, "1")
		s.set("F", row, "=B%d/D%[1]d*E%[1]d", row)
	}
	u := top + inputs + 1
	s.set("A", u, "Combined standard uncertainty")
	s.set("F", u, "=SQRT(SUMSQ(F%d:F%d))", top+1, u-1)
	s.set("A", u+1, "Coverage factor")
	s.set("F", u+1, "2")
	s.set("A", u+2, "Expanded uncertainty")
	s.set("F", u+2, "=F%d*F%d", u, u+1)
	return u
}

// combined is the u of addBudget's budget: Σi² = n(n+1)(2n+1)/6.
func combined(inputs int) float64 {
	n := float64(inputs)
	return math.Sqrt(n*(n+1)*(2*n+1)/6/3) / 1000
}

// oneBudget has its inputs from row 2 on.
func oneBudget(inputs int) sheet {
	s := sheet{}
	s.addBudget(1, inputs)
	return s
}

// stacked has budgets of six inputs one below the other. change may edit each, given its header's row.
func stacked(budgets int, change func(s sheet, top int)) sheet {
	s := sheet{}
	for i := range budgets {
		top := 1 + i*(6+below)
		if s.addBudget(top, 6); change != nil {
			change(s, top)
		}
	}
	return s
}

// nested is stacked with each budget taking over the u of the one above, in as many of its rows as given.
func nested(budgets, rows int) sheet {
	return stacked(budgets, func(s sheet, top int) {
		for row := top + 1; row <= top+rows && top > 1; row++ {
			s.set("B", row, "=F%d", top-below+1)
			s.set("C", row, "normal")
			s.set("D", row, "1")
		}
	})
}

// chain is a budget whose sixth half-width comes through a chain of formulas.
// link is each one's format, given the next row, and end the content of the far end.
func chain(length int, link, end string) []sheet {
	budget, data := oneBudget(6), sheet{}
	budget["B7"] = "=Sheet2!A1"
	for row := 1; row <= length; row++ {
		data.set("A", row, link, row+1)
	}
	data.set("A", length+1, "%s", end)
	return []sheet{budget, data}
}

// readings is a column of numbers whose mean is 0.006.
func readings(rows int) sheet {
	s := sheet{}
	for row := 1; row <= rows; row++ {
		s.set("A", row, "%g", 0.005+0.002*float64(row%2))
	}
	return s
}

// parts names the sheets Sheet1, Sheet2 and so on.
func parts(t testing.TB, sheets ...sheet) map[string]string {
	var list []testbook.Sheet
	for _, s := range sheets {
		list = append(list, testbook.Sheet{Cells: testbook.Cells(s)})
	}
	return testbook.Parts(t, list...)
}

func book(t testing.TB, sheets ...sheet) []byte { return pack(t, parts(t, sheets...)) }

// bookWith is a budget of six inputs with XML added to one part, before the given tag.
func bookWith(t testing.TB, part, before, xml string) []byte {
	all := parts(t, oneBudget(6))
	all[part] = strings.Replace(all[part], before, xml+before, 1)
	return pack(t, all)
}

// bookWithRows is a budget of six inputs with rows of XML below it.
func bookWithRows(t testing.TB, xml string) []byte {
	return bookWith(t, "xl/worksheets/sheet1.xml", "</sheetData>", xml)
}

// pack zips parts, compressed as in a real workbook.
func pack(t testing.TB, parts map[string]string) []byte {
	var data bytes.Buffer
	z := zip.NewWriter(&data)
	compressor, err := flate.NewWriter(nil, flate.BestSpeed)
	must(t, err)
	z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		compressor.Reset(w)
		return compressor, nil
	})
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := z.Create(name)
		must(t, err)
		_, err = io.WriteString(w, parts[name])
		must(t, err)
	}
	must(t, z.Close())
	return data.Bytes()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
