package equation

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
)

// maxUpstream bounds the search behind one result; a model has far fewer cells.
const maxUpstream = 5000

// resultFormula reads the formula of the budget's result as a function of the rows' estimates.
func (f *Finder) resultFormula(b *layout.Budget, rows []Row, result grid.Ref) (candidate, bool) {
	if !result.Valid() || f.e.Tree(result) == nil || f.e.Value(result).Kind != grid.Number {
		return candidate{}, false
	}
	estimates := map[grid.Ref]bool{}
	for _, row := range rows {
		estimates[row.Estimate.Cell] = true
	}
	if estimates[result] {
		return candidate{}, false
	}
	behind := f.upstream(result, estimates)
	c := candidate{cell: result, exactUnits: true}
	for _, row := range rows {
		// A result of the form Σ cᵢxᵢ says nothing about the cᵢ.
		if behind[row.Sensitivity.Cell] && row.Sensitivity.Cell != row.Estimate.Cell && f.inTable(b, row.Sensitivity.Cell) {
			return candidate{}, false
		}
		cell := row.Estimate.Cell
		for range maxLinks {
			if !behind[cell] {
				cell = f.linkOf(cell)
			}
		}
		if !behind[cell] || !row.Estimate.Known {
			cell = grid.Ref{}
		}
		c.addInput(cell, row.Estimate.Value)
	}
	return f.lower(c)
}

// maxUnlabelled is how many formulas are tried as a result that no label names.
const maxUnlabelled = 4

// unlabelledResults returns the formulas outside the rows that are worked out from most of their estimates.
func (f *Finder) unlabelledResults(b *layout.Budget, rows []Row) []candidate {
	if !slices.ContainsFunc(rows, func(r Row) bool { return r.Weighted && math.Abs(r.Sensitivity.Value) != 1 }) {
		return nil // any sum or difference would agree with these
	}
	own, reached := map[grid.Ref]bool{}, map[grid.Ref]int{}
	for _, row := range rows {
		for _, cell := range append(row.Cells(), row.Estimate.Cell) {
			own[cell] = true
		}
	}
	var cells []grid.Ref
	estimates := 0
	for _, row := range rows {
		if !row.Estimate.Known {
			continue
		}
		estimates++
		for _, user := range f.usersOf(row.Estimate.Cell, own) {
			if reached[user]++; reached[user] == 2 {
				cells = append(cells, user)
			}
		}
	}
	slices.SortStableFunc(cells, func(x, y grid.Ref) int { return reached[y] - reached[x] })
	var candidates []candidate
	for _, cell := range cells[:min(len(cells), maxUnlabelled)] {
		if 2*reached[cell] <= estimates {
			break
		}
		if c, ok := f.resultFormula(b, rows, cell); ok {
			c.unlabelled = true
			candidates = append(candidates, c)
		}
	}
	return candidates
}

// usersOf returns the formulas that use an estimate, directly or by way of one interim result.
func (f *Finder) usersOf(estimate grid.Ref, own map[grid.Ref]bool) (users []grid.Ref) {
	const maxUsers = 16
	add := func(cell grid.Ref) {
		for _, user := range algebra.Users(f.e, cell) {
			if !own[user] && len(users) < maxUsers && !slices.Contains(users, user) {
				users = append(users, user)
			}
		}
	}
	add(estimate)
	if source := f.linkOf(estimate); source.Valid() {
		add(source)
	}
	for _, direct := range users {
		add(direct)
	}
	return users
}

func (f *Finder) inTable(b *layout.Budget, cell grid.Ref) bool {
	return b.Table != nil && b.Table.Area.Contains(cell)
}

// addInput binds the next row to a cell; rows of the same cell share an input.
func (c *candidate) addInput(cell grid.Ref, value float64) {
	i := slices.Index(c.cells, cell)
	if i < 0 && cell.Valid() {
		i, c.cells, c.values = len(c.cells), append(c.cells, cell), append(c.values, value)
	}
	c.inputOf = append(c.inputOf, i)
}

func (f *Finder) lower(c candidate) (candidate, bool) {
	if len(c.cells) == 0 {
		return c, false
	}
	var err error
	if c.model, err = f.e.Lower(c.cell, c.cells); err != nil {
		return c, false
	}
	symbols := c.model.Inputs()
	for row, i := range c.inputOf {
		if i >= 0 && !c.model.Uses(symbols[i]) {
			c.inputOf[row] = -1
		}
	}
	return c, true
}

// upstream returns the cells that a cell rests on, and does not look behind those in stop.
func (f *Finder) upstream(from grid.Ref, stop map[grid.Ref]bool) map[grid.Ref]bool {
	seen := map[grid.Ref]bool{}
	for queue := []grid.Ref{from}; len(queue) > 0 && len(seen) < maxUpstream; queue = queue[1:] {
		for _, read := range f.e.Reads(queue[0]) {
			if !seen[read] && !stop[read] {
				queue = append(queue, read)
			}
			seen[read] = true
		}
	}
	return seen
}

// maxLinks ends a chain of cells that only hand a value on, and a circle of them.
const maxLinks = 8

// linkOf returns the cell whose value a cell hands on unchanged, or the zero Ref.
func (f *Finder) linkOf(cell grid.Ref) grid.Ref {
	if !cell.Valid() {
		return grid.Ref{}
	}
	return f.cellOf(f.e.Tree(cell), cell)
}

func (f *Finder) cellOf(n *formula.Node, at grid.Ref) grid.Ref {
	if n != nil {
		if area, ok := f.e.Resolve(n, at); ok && area.Single() {
			return area.First()
		}
	}
	return grid.Ref{}
}

// Source returns the cell at the end of a chain of links. Unit factors on the way do not end it.
func (f *Finder) Source(cell grid.Ref) grid.Ref {
	for range maxLinks {
		next := f.linkOf(cell)
		if !next.Valid() && cell.Valid() {
			factors := slices.DeleteFunc(algebra.ProductIn(f.e, cell).Factors, func(factor algebra.Factor) bool {
				return factor.Literal && convention.PowerOfTen(factor.Value)
			})
			if len(factors) == 1 && factors[0].Power == 1 {
				next = factors[0].Cell
			}
		}
		if !next.Valid() {
			break
		}
		cell = next
	}
	return cell
}
