package equation

import (
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
)

// Column is one step of Kragten's method: the result worked out again with one
// input raised by its uncertainty.
type Column struct {
	// Result is the plain result and Stepped the column's own.
	Result, Stepped grid.Ref
	// Raised lists the inputs that differ from the plain result's; there should be one.
	Raised, Unchanged []Raise
}

// Raise is an input's cell in the plain calculation and in a column.
type Raise struct {
	Plain, Cell grid.Ref
	// By is the cell of the amount added, if the formula shows one.
	By grid.Ref
}

// Columns returns a column for each row, or nil if the budget is not Kragten's.
func (f *Finder) Columns(rows []Row) []Column {
	var sides [][2]grid.Ref
	uses := map[grid.Ref]int{}
	for _, row := range rows {
		pair, ok := f.difference(row.Summand)
		if !ok {
			return nil
		}
		sides = append(sides, pair)
		uses[f.Source(pair[0])]++
		uses[f.Source(pair[1])]++
	}
	var columns []Column
	for _, pair := range sides {
		c := Column{Result: f.Source(pair[1]), Stepped: f.Source(pair[0])}
		if uses[c.Stepped] > uses[c.Result] {
			c.Result, c.Stepped = c.Stepped, c.Result
		}
		if uses[c.Result] != len(rows) || len(rows) < 2 || f.e.Tree(c.Result) == nil || !f.compare(&c, c.Result, c.Stepped, 0) {
			return nil
		}
		columns = append(columns, c)
	}
	return columns
}

// difference returns a and b of a summand (a − b)².
func (f *Finder) difference(s *layout.Summand) (pair [2]grid.Ref, ok bool) {
	if s == nil {
		return pair, false
	}
	factors := s.Base.Expand(f.e, 2, func(grid.Ref) bool { return true }).Factors
	if len(factors) != 1 || factors[0].Node == nil || factors[0].Node.Kind != formula.Binary || factors[0].Node.Op != "-" {
		return pair, false
	}
	n, at := factors[0].Node, factors[0].At
	pair = [2]grid.Ref{f.cellOf(n.Args[0], at), f.cellOf(n.Args[1], at)}
	return pair, pair[0].Valid() && pair[1].Valid()
}

// maxStages is how many intermediate results a column may work through.
const maxStages = 6

// compare walks two calculations side by side down to their inputs, and reports whether they are alike.
func (f *Finder) compare(c *Column, plain, stepped grid.Ref, depth int) bool {
	if f.e.Value(plain) == f.e.Value(stepped) && depth > 0 {
		c.Unchanged = append(c.Unchanged, Raise{Plain: plain, Cell: stepped})
		return true
	}
	pairs, alike := f.pairCells(f.e.Tree(plain), f.e.Tree(stepped))
	if alike && len(pairs) > 0 && depth < maxStages && !f.linkOf(plain).Valid() {
		return !slices.ContainsFunc(pairs, func(p [2]grid.Ref) bool { return !f.compare(c, p[0], p[1], depth+1) })
	}
	raise := Raise{Plain: plain, Cell: stepped, By: f.added(plain, stepped)}
	if !slices.Contains(c.Raised, raise) {
		c.Raised = append(c.Raised, raise)
	}
	return depth > 0
}

// pairCells pairs the cells of two formulas that differ in nothing else.
func (f *Finder) pairCells(a, b *formula.Node) (pairs [][2]grid.Ref, alike bool) {
	if a == nil || b == nil || a.Kind != b.Kind || a.Op != b.Op || a.Value != b.Value || len(a.Args) != len(b.Args) {
		return nil, false
	}
	if a.Kind == formula.Reference {
		for cell := range f.book.In(a.Area) {
			pairs = append(pairs, [2]grid.Ref{cell, b.Area.First().Offset(cell.Row-a.Area.Top, cell.Col-a.Area.Left)})
		}
	}
	for i := range a.Args {
		inner, alike := f.pairCells(a.Args[i], b.Args[i])
		if !alike {
			return nil, false
		}
		pairs = append(pairs, inner...)
	}
	return pairs, true
}

// added returns u of a stepped input whose formula is x + u.
func (f *Finder) added(plain, stepped grid.Ref) grid.Ref {
	n := f.e.Tree(stepped)
	if n == nil || n.Kind != formula.Binary || n.Op != "+" {
		return grid.Ref{}
	}
	for i, arg := range n.Args {
		if x := f.cellOf(arg, stepped); x.Valid() && f.Source(x) == f.Source(plain) {
			return f.cellOf(n.Args[1-i], stepped)
		}
	}
	return grid.Ref{}
}

func (f *Finder) kragten(rows []Row) (candidate, bool) {
	columns := f.Columns(rows)
	if columns == nil {
		return candidate{}, false
	}
	c := candidate{cell: columns[0].Result, exactUnits: true}
	for _, column := range columns {
		var cell grid.Ref
		if len(column.Raised) == 1 {
			cell = column.Raised[0].Plain
		}
		c.addInput(cell, layout.Read(f.e, cell).Value)
	}
	return f.lower(c)
}
