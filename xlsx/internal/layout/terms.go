package layout

import (
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// isFurtherTerm reports whether an addend is a cell of covariances or
// second-order terms. Those are worked out from the very contributions that are
// squared beside them, and are no inputs, however much they look like variances.
func (s *squareSum) isFurtherTerm(a algebra.Addend, beside []algebra.Addend, at grid.Ref, depth int) bool {
	if a.Node.Kind != formula.Reference || !a.Node.Area.Single() || s.e.Tree(a.Node.Area.First()) == nil {
		return false
	}
	cell := a.Node.Area.First()
	if a.Listed {
		return s.isCrossTerm(cell)
	}
	var squared []grid.Ref
	for _, other := range beside {
		if p := algebra.ProductOf(s.e, other.Node, at); len(p.Factors) == 1 && p.Factors[0].Power == 2 && p.Factors[0].Cell.Valid() {
			squared = append(squared, p.Factors[0].Cell)
		}
	}
	if len(squared) == 0 || depth >= maxSumDepth || !s.restsOn(cell, squared) {
		return false
	}
	// A subtotal of the same squares is a double count, and must be seen as one.
	inner := squareSum{e: s.e, steps: s.steps}
	inner.add(s.e.Tree(cell), cell, 1, depth+1)
	return len(inner.extras) > 0 || len(inner.summands) == 0 || slices.ContainsFunc(inner.summands, func(part Summand) bool {
		return len(part.Base.Factors) != 1 || part.Base.Factors[0].Power != 1
	})
}

// isCrossTerm knows a product 2·r·a·b by its odd factors from two other lines.
func (s *squareSum) isCrossTerm(cell grid.Ref) bool {
	lines := map[int]bool{}
	odd, doubled := 0, false
	for _, f := range algebra.ProductIn(s.e, cell).Factors {
		doubled = doubled || f.Literal && f.Value == 2 && f.Power == 1
		if f.Cell.Valid() && f.Power == 1 {
			if odd++; f.Cell.Sheet == cell.Sheet && f.Cell.Row != cell.Row && f.Cell.Col != cell.Col {
				lines[f.Cell.Row] = true
			}
		}
	}
	return len(lines) >= 2 && (doubled || odd > 2)
}

// restsOn reports whether a cell reads, within a few steps, one of the
// contributions, or both the coefficient and the uncertainty behind one.
func (s *squareSum) restsOn(cell grid.Ref, contributions []grid.Ref) bool {
	read := map[grid.Ref]bool{}
	next := []grid.Ref{cell}
	for range 3 {
		var found []grid.Ref
		for _, from := range next {
			for _, r := range s.e.Reads(from) {
				if !read[r] && len(read) < algebra.MaxAddends {
					read[r], found = true, append(found, r)
				}
			}
		}
		next = found
	}
	return slices.ContainsFunc(contributions, func(c grid.Ref) bool {
		parts := s.e.Reads(c)
		return read[c] || len(parts) > 1 && !slices.ContainsFunc(parts, func(part grid.Ref) bool { return !read[part] })
	})
}

// isMeasurand reports whether a root is part of a model, such as √(x² + y²) of a table's estimates.
func (f *finder) isMeasurand(root *Root) bool {
	return slices.ContainsFunc(slices.Concat(f.tablesWith[root.Cell], f.tablesWith[root.Summands[0].Cell]), func(i int) bool {
		t := &f.tables[i]
		if t.Area.Sheet != root.Cell.Sheet || !t.Results.Combined.Valid() || t.Results.Combined == root.Cell {
			return false
		}
		return t.Results.Value == root.Cell || !slices.ContainsFunc(root.Summands, func(s Summand) bool {
			return s.Cell == t.Results.Value || !slices.Contains(f.tablesWith[s.Cell], i)
		})
	})
}
