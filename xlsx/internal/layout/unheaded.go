package layout

import (
	"maps"
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
)

// assignEstimates finds the estimates of a table without known headers: the
// column whose figures one formula outside the table's lines works a result out of.
func (f *finder) assignEstimates(t *labels.Table, a axis) {
	if t.Columns[labels.Sensitivity] == 0 || len(t.Lines) < 2 {
		return
	}
	assigned := slices.Collect(maps.Values(t.Columns))
	for column := max(1, a.column-wordReach); column < a.column; column++ {
		if !slices.Contains(assigned, column) && len(f.values(t, a, column)) == len(t.Lines) && f.feedsOneResult(t, a, column) {
			t.Columns[labels.Estimate] = column
			t.Area = span(t)
			return
		}
	}
}

func (f *finder) feedsOneResult(t *labels.Table, a axis, column int) bool {
	reached := map[grid.Ref]int{}
	for _, line := range t.Lines {
		for _, user := range algebra.Users(f.e, a.cell(line, column)) {
			if at, _ := a.split(user); user.Sheet != a.sheet || !slices.Contains(t.Lines, at) {
				reached[user]++
			}
		}
	}
	for user, n := range reached {
		// Welch-Satterthwaite reads a column too, but the contributions with it.
		if n > 1 && 2*n > len(t.Lines) && !slices.ContainsFunc(f.e.Reads(user), func(cell grid.Ref) bool { return f.summed[cell] || f.taken[cell] }) {
			return true
		}
	}
	return false
}

// assignDivisorByValues finds a column of divisors or weights whose header we
// do not know: it stands between width and u, and leads from one to the other in every line.
func (f *finder) assignDivisorByValues(t *labels.Table) {
	width, standard := t.Columns[labels.Width], t.Columns[labels.Standard]
	if t.Declared || width == 0 || t.Columns[labels.Divisor]+t.Columns[labels.Weight] > 0 {
		return
	}
	a := axis{sheet: t.Area.Sheet, transposed: t.Transposed}
	leads := func(column int, power float64) bool {
		agreeing := 0
		for _, line := range t.Lines {
			from, by, to := f.e.Value(a.cell(line, width)).Num, f.e.Value(a.cell(line, column)).Num, f.e.Value(a.cell(line, standard)).Num
			if from == 0 || to == 0 {
				continue
			}
			if agreeing++; !convention.Near(from*math.Pow(by, power), to, convention.Rounded) {
				return false
			}
		}
		return agreeing > 1
	}
	assigned := slices.Collect(maps.Values(t.Columns))
	for column := width + 1; column < standard; column++ {
		switch {
		case slices.Contains(assigned, column):
		case leads(column, -1):
			t.Columns[labels.Divisor] = column
			return
		case leads(column, 1):
			t.Columns[labels.Weight] = column
			return
		}
	}
}
