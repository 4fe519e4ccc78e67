package audit

import (
	"math"
	"slices"
	"testing"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
)

func expectOverLength(t *testing.T, book *grid.Book, lengths, expanded []float64, tolerance float64) {
	t.Helper()
	over := checkBook(t, book).Budgets[0].OverLength
	if over == nil {
		t.Fatal("no U over length")
	}
	agrees := func(got, want float64) bool { return math.Abs(got-want) <= tolerance }
	if !slices.Equal(over.Lengths, lengths) || !slices.EqualFunc(over.Expanded, expanded, agrees) || over.LengthUnit != "mm" || over.Slope <= 0 {
		t.Errorf("got %+v, want %v", over, expanded)
	}
}

func TestOverLength(t *testing.T) {
	// In µm: readings, the block, resolution, and 0.5 K × 11.5e-6/K × L.
	U := func(length, block, resolution float64) float64 {
		thermal := 0.00575 * length
		return 2e-3 * math.Sqrt(0.4*0.4+block*block+resolution*resolution/3+thermal*thermal/3)
	}
	standards := []float64{U(25, 0.075, 0.5), U(50, 0.1, 0.5), U(100, 0.205, 0.5)}
	expectOverLength(t, testbook.Book(t, gaugeSheets()...), []float64{25, 50, 100}, standards, 1e-12)
	expectOverLength(t, pastedAsValues(testbook.Book(t, gaugeSheets()...)), []float64{25, 50, 100}, standards, 1e-12)

	// A limit that a formula derives from the length follows it.
	expectOverLength(t, testbook.Book(t, gaugeSheets("Q!B5", "=0.3+B2/500")...),
		[]float64{25, 50, 100}, []float64{U(25, 0.075, 0.35), U(50, 0.1, 0.4), U(100, 0.205, 0.5)}, 1e-12)

	// The sheet's own table gives the lengths; the nearest block's certificate line covers those between.
	table := testbook.Book(t, gaugeSheets("S!A11", "Länge", "S!B11", "U", "S!A12", "40", "S!B12", "0.00104", "S!A13", "120", "S!B13", "0.0021")...)
	expectOverLength(t, table, []float64{40, 120}, []float64{U(40, 0.09, 0.5), U(120, 0.225, 0.5)}, 1e-12)
	expect(t, checkBook(t, table), "warning over-length S!B13")
}

func TestPrintedCaliperOverLength(t *testing.T) {
	path := testbook.Shared(t, "workbooks/caliper-as-printed.xlsx")
	for _, book := range []*grid.Book{testbook.Open(t, path), pastedAsValues(testbook.Open(t, path))} {
		expectOverLength(t, book, []float64{30, 131, 150}, []float64{0.020530, 0.020576, 0.020590}, 1e-6)
	}
}

func TestSeveralPointsShareOneLine(t *testing.T) {
	sheets := gaugeSheets()
	short := gaugeSheets("S!C2", "25", "S!D2", "0.0002", "S!C3", "=N!B3", "S!D3", "=N!C3/1000", "S!H5", "=25*0.0000115")[0]
	short.Name = "T"
	for _, sheet := range []testbook.Sheet{sheets[0], short} {
		sheet.Cells["B6"], sheet.Cells["C6"] = "f", "=C2-C3"
	}
	budgets := check(t, append(sheets, short)...).Budgets
	over := budgets[0].OverLength
	if over == nil || budgets[1].OverLength != nil || !slices.Equal(over.Lengths, []float64{25, 100}) ||
		!slices.Equal(over.Expanded, []float64{budgets[1].Expanded, budgets[0].Expanded}) {
		t.Errorf("got %+v and %+v", over, budgets[1].OverLength)
	}
}

func TestNoLength(t *testing.T) {
	if over := check(t, edited(mixedUnits)).Budgets[0].OverLength; over != nil {
		t.Errorf("a mass has U over length: %+v", over)
	}
}
