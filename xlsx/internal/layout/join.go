package layout

import (
	"cmp"
	"maps"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// tableOf returns the index of the labelled table whose lines a root sums, or -1.
func (f *finder) tableOf(inferred *labels.Table, a axis) int {
	inside := map[int]int{}
	for _, line := range inferred.Lines {
		for _, i := range f.tablesAt[tableLine{a.sheet, line, a.transposed}] {
			inside[i]++
		}
	}
	best, bestScore := -1, 0
	for _, i := range slices.Sorted(maps.Keys(inside)) {
		if 2*inside[i] <= len(inferred.Lines) {
			continue
		}
		t := &f.tables[i]
		score := 0
		if t.Area.Contains(a.cell(t.Lines[0], a.column)) {
			score++
		}
		if t.Columns[labels.Contribution] == a.column || t.Columns[labels.Variance] == a.column {
			score += 2
		}
		if column, ok := inferred.Columns[labels.Divisor]; ok && t.Columns[labels.Divisor] == column {
			score++
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// axisByLabels returns the axis of a root whose summands stand in several columns of the table that it closes.
func (f *finder) axisByLabels(root *Root, otherwise axis) (axis, bool) {
	for i := range f.tables {
		t := &f.tables[i]
		if t.Results.Combined != root.Cell && t.Results.Expanded != root.Cell || len(t.Places) > 0 {
			continue
		}
		a := axis{t.Area.Sheet, t.Transposed, cmp.Or(t.Columns[labels.Variance], t.Columns[labels.Contribution], t.Columns[labels.Standard])}
		outside := func(s Summand) bool { return !t.Area.Contains(s.Cell) }
		if !slices.ContainsFunc(root.Summands, outside) && slices.ContainsFunc(root.Summands, func(s Summand) bool { return a.holds(s.Cell) }) {
			return a, true
		}
	}
	return otherwise, false
}

// join completes a table's headers with what its formulas show.
func join(labelled, inferred *labels.Table, summed int) *labels.Table {
	t := *labelled
	t.Columns = maps.Clone(labelled.Columns)
	t.Lines = slices.Compact(slices.Sorted(slices.Values(slices.Concat(labelled.Lines, inferred.Lines))))
	if labelled.Declared {
		return &t
	}
	roleOf := func(column int) labels.Role {
		for role, at := range t.Columns {
			if at == column {
				return role
			}
		}
		return 0
	}
	if column, ok := inferred.Columns[labels.Variance]; ok {
		delete(t.Columns, roleOf(column))
		t.Columns[labels.Variance] = column
	}
	if column, ok := inferred.Columns[labels.Contribution]; ok && (column == summed || t.Headings[roleOf(column)] < vocabulary.DivisorHeading) {
		c, hasC := t.Columns[labels.Sensitivity]
		usesC := hasC && slices.Contains(slices.Collect(maps.Values(inferred.Columns)), c)
		// A summed column of raw figures keeps its role, so that the steps it skips show.
		if role := roleOf(column); role != labels.Standard && role != labels.Width || usesC {
			delete(t.Columns, role)
			t.Columns[labels.Contribution] = column
		}
	}
	if _, hasTotal := inferred.Columns[labels.Contribution]; !hasTotal && roleOf(summed) == 0 {
		// The headers speak for several calibration points, and these figures are another point's.
		for _, role := range []labels.Role{labels.Width, labels.Standard, labels.Sensitivity, labels.Contribution} {
			delete(t.Columns, role)
		}
	}
	_, divisor := t.Columns[labels.Divisor]
	_, weight := t.Columns[labels.Weight]
	for _, role := range []labels.Role{labels.Divisor, labels.Weight, labels.Standard, labels.Width, labels.Sensitivity, labels.Distribution, labels.Name} {
		column, found := inferred.Columns[role]
		_, have := t.Columns[role]
		if role == labels.Divisor || role == labels.Weight {
			have = divisor || weight
		}
		// A column headed just "Value" holds the widths if the formulas divide it.
		if role == labels.Width && found && !have && roleOf(column) == labels.Estimate && t.Headings[labels.Estimate] == vocabulary.ValueHeading &&
			inferred.Columns[labels.Divisor]+inferred.Columns[labels.Weight]+t.Columns[labels.Distribution] > 0 {
			delete(t.Columns, labels.Estimate)
		}
		if found && !have && roleOf(column) == 0 {
			t.Columns[role] = column
		}
	}
	return &t
}

// statesOwnResult reports whether a table's labelled u is something else than
// the roots that sum its lines, as a linear sum of two subtotals would be.
func (f *finder) statesOwnResult(t *labels.Table, roots []*Root) bool {
	u := t.Results.Combined
	if !u.Valid() {
		return len(roots) == 0
	}
	return !slices.ContainsFunc(roots, func(r *Root) bool {
		return u == r.Cell || u == r.Variance || f.reaches(u, r.Cell) || f.reaches(r.Cell, u) || f.e.Tree(u) == nil
	})
}

// reaches reports whether a cell's formula rests on another cell within a few steps.
func (f *finder) reaches(from, to grid.Ref) bool {
	return f.cone(from, 3)[to]
}

// cone returns the cells that a formula names, directly or within so many steps.
func (f *finder) cone(from grid.Ref, depth int) map[grid.Ref]bool {
	seen := map[grid.Ref]bool{}
	front := []grid.Ref{from}
	for ; depth > 0 && len(seen) < algebra.MaxAddends; depth-- {
		var next []grid.Ref
		for _, cell := range front {
			for _, area := range f.e.Precedents(cell) {
				for ref := range f.book.In(area) {
					if len(seen) < algebra.MaxAddends && !seen[ref] {
						seen[ref], next = true, append(next, ref)
					}
				}
			}
		}
		front = next
	}
	return seen
}
