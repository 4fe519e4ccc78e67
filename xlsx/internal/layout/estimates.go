package layout

import (
	"maps"
	"slices"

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
		for _, user := range Users(f.e, a.cell(line, column)) {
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
