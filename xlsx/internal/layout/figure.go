package layout

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// Figure is a number of a budget. Cell is the zero Ref where the number stands
// inside a formula; Known is false where the sheet gives no usable number.
type Figure struct {
	Cell  grid.Ref
	Known bool
	// Value is recalculated, not stored. A number typed as text is read as a number.
	Value float64
	// Slack is how far rounding may have moved a typed figure: half its last digit.
	Slack float64
	// Typed is set where the cell holds a constant.
	Typed bool
}

// Read returns the figure in a cell.
func Read(e *formula.Engine, cell grid.Ref) Figure {
	if !cell.Valid() {
		return Figure{}
	}
	book := e.Book()
	if book.Cell(cell) == nil {
		if merged, ok := book.MergedArea(cell); ok {
			cell = merged.First()
		}
	}
	f := Figure{Cell: cell}
	stored := book.Cell(cell)
	if stored == nil {
		return f
	}
	f.Typed = stored.Formula == nil
	switch v := e.Value(cell); v.Kind {
	case grid.Number:
		f.Value, f.Known = v.Num, true
	case grid.Text:
		f.Value, f.Known = readText(v.Str, book.Label(cell))
	}
	if f.Known && f.Typed && !math.IsInf(f.Value, 0) {
		f.Slack = LastDigit(f.Value) / 2
		// 0.50 is more exact than 0.5, and only the cell's format tells them apart.
		if shown, ok := book.Decimals(cell); ok && 20*f.Slack > math.Abs(f.Value) && math.Pow10(-shown) < f.Slack {
			f.Slack /= 10
		}
	}
	if tree := e.Tree(cell); f.Known && tree != nil && constant(tree) {
		// A formula of figures alone is typed too, and its figures were rounded.
		f.Typed, f.Slack = true, 0.005*math.Abs(f.Value)
	}
	return f
}

// readText reads what people type for a number: "0,5", "√3" or "∞".
func readText(text, label string) (float64, bool) {
	if vocabulary.Infinite(text) || vocabulary.Infinite(label) {
		return math.Inf(1), true
	}
	return labels.Number(cmp.Or(label, text))
}

// LastDigit returns the place value of the last digit of x as it would be
// typed. Trailing zeros of a whole number count only as far as its second digit.
func LastDigit(x float64) float64 {
	if x == 0 {
		return 0
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	lead, _ := strconv.Atoi(exponent)
	last := lead - max(len(mantissa)-2, 0)
	if last > 0 {
		last = min(last, lead-1)
	}
	return math.Pow10(last)
}

// PowerOfTen reports whether x is 1, 1000, 0.01 or the like, as a unit factor is.
func PowerOfTen(x float64) bool {
	exponent := math.Log10(math.Abs(x))
	return math.Abs(exponent-math.Round(exponent)) < 1e-9
}

// Near reports whether a lies within a relative tolerance of b.
func Near(a, b, tolerance float64) bool {
	return a == b || math.Abs(a-b) <= tolerance*math.Abs(b) && !math.IsInf(b, 0)
}

// RootDivisor reports whether x is a divisor that only a distribution brings,
// typed to three digits or better.
func RootDivisor(x float64) bool {
	for _, square := range []float64{2, 3, 6, 8, 12, 24} {
		if Near(x, math.Sqrt(square), 0.004) {
			return true
		}
	}
	return false
}
