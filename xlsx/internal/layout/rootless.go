package layout

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/vocabulary"
)

// rootless reads a total that is no root of a sum of squares as a budget's u.
// That takes two of four signs: its parts are divided as distributions are, they
// are the lines of a labelled table, it is captioned as u, it is multiplied by
// a coverage factor. This finds a linear sum or a forgotten root where labels
// are missing or cannot be read.
func (f *finder) rootless(cell grid.Ref, text string) *Budget {
	if !mayTotal(text) || f.taken[cell] {
		return nil
	}
	tree := f.e.Tree(cell)
	if tree != nil && algebra.IsCall(tree, "SQRT") && len(tree.Args) == 1 {
		tree = tree.Args[0]
	}
	if tree == nil || !algebra.IsOperator(tree, "+") && !algebra.IsCall(tree, "SUM", "SUMSQ") {
		return nil
	}
	caption, kind := labels.Caption(f.book, cell)
	captioned := kind == vocabulary.Combined && vocabulary.Uncertainty(caption)
	if !captioned && !f.somePartDivides(tree) {
		return nil
	}
	b := f.totalOf(cell, tree)
	if b == nil {
		return nil
	}
	b.WorstCase = b.WorstCase || vocabulary.WorstCase(caption)
	f.followResults(b)
	signs := 0
	for _, sign := range []bool{f.dividesByRoots(b) || b.Table != nil && b.Table.Columns[labels.Divisor] > 0, b.Labelled, captioned, b.K.Known} {
		if sign {
			signs++
		}
	}
	if signs < 2 {
		return nil
	}
	return b
}

// mayTotal spares the parsing of formulas that do more than add.
func mayTotal(text string) bool {
	return strings.Contains(text, "SUM") || strings.Contains(text, "+") && !strings.ContainsAny(text, "-*/,&")
}

// totalOf gives a total the rows that it adds up, or returns nil if a root sums them too.
func (f *finder) totalOf(cell grid.Ref, tree *formula.Node) *Budget {
	sum := squareSum{e: f.e, steps: new(int)}
	sum.add(tree, cell, 1, 0)
	if *sum.steps > algebra.MaxAddends {
		return nil // only a part of it was read
	}
	sum.nameSummands()
	root := &Root{Cell: cell, Summands: sum.summands, Extras: sum.extras}
	if sum.squares == 0 {
		f.readAsContributions(root)
	} else if len(sum.extras) > 0 {
		return nil
	}
	if len(root.Summands) < 2 || slices.ContainsFunc(root.Summands, func(s Summand) bool { return s.Cell == cell || f.belongsToRoot(s.Cell) }) {
		return nil
	}
	b := &Budget{Sheet: cell.Sheet, Combined: Read(f.e, cell)}
	a, aligned := root.axis()
	if !aligned || slices.ContainsFunc(root.Summands, func(s Summand) bool { return !a.holds(s.Cell) }) {
		for i := range root.Summands {
			row := f.looseRow(&root.Summands[i])
			row.Times = 1
			b.Rows = append(b.Rows, row)
		}
		return b
	}
	b.Table = f.inferTable(root, a)
	if i := f.tableOf(b.Table, a); i >= 0 {
		if t := &f.tables[i]; !t.Results.Combined.Valid() && len(f.rootsOf[i]) == 0 && t.Columns[t.Term()] == a.column {
			b.Table, b.Labelled, b.WorstCase = join(t, b.Table, a.column), true, t.Results.WorstCase
		}
	}
	f.tableRows(b)
	return b
}

// belongsToRoot reports whether a root sums a cell, or what the cell is worked out from, as with a column of shares.
func (f *finder) belongsToRoot(cell grid.Ref) bool {
	return f.summed[cell] || !f.taken[cell] && slices.ContainsFunc(algebra.ProductIn(f.e, cell).Factors, func(x algebra.Factor) bool { return f.summed[x.Cell] })
}

func (f *finder) somePartDivides(tree *formula.Node) bool {
	looked := 0
	for n := range algebra.Nodes(tree) {
		if n.Kind != formula.Reference {
			continue
		}
		if looked++; looked <= 6 && f.firstPartDivides(n.Area) {
			return true
		}
	}
	return false
}

// firstPartDivides is a quick test that spares most sums a closer look.
func (f *finder) firstPartDivides(area grid.Area) bool {
	looked := 0
	for cell := range f.book.In(area) {
		if f.dividesByRoots(&Budget{Rows: []Row{{Term: cell}}}) {
			return true
		}
		if looked++; looked == 6 {
			break
		}
	}
	return false
}

// readAsContributions takes the summed cells for contributions that were never squared.
func (f *finder) readAsContributions(root *Root) {
	for _, negative := range root.Extras {
		if negative.Cell.Valid() {
			root.Summands = append(root.Summands, Summand{Cell: negative.Cell})
		}
	}
	for i := range root.Summands {
		s := &root.Summands[i]
		s.Square, s.Base = grid.Ref{}, algebra.ProductOf(f.e, algebra.Reference(s.Cell), root.Cell)
	}
}

// lacksSquares reports whether a root is taken of a sum of contributions rather than of variances.
func (f *finder) lacksSquares(root *Root, a axis, table int) bool {
	if !root.Given {
		return false
	}
	if table >= 0 {
		columns := f.tables[table].Columns
		return columns[labels.Contribution] == a.column || columns[labels.Standard] == a.column
	}
	first, last := root.Summands[0].Cell, root.Summands[len(root.Summands)-1].Cell
	return f.firstPartDivides(grid.Area{Sheet: first.Sheet, Top: first.Row, Left: first.Col, Bottom: last.Row, Right: last.Col})
}

// squaresVariances reports whether a root squares cells that are squares already.
func (f *finder) squaresVariances(root *Root) bool {
	return !slices.ContainsFunc(root.Summands, func(s Summand) bool {
		own := algebra.ProductIn(f.e, s.Cell).Factors
		return s.Square.Valid() || len(own) == 0 || len(s.Base.Factors) != 1 || slices.ContainsFunc(own, func(x algebra.Factor) bool { return !x.Literal && x.Power != 2 }) || own[0].Literal
	})
}

// readAsVariances takes the squared cells for the variances that they are.
func (f *finder) readAsVariances(root *Root) {
	for i := range root.Summands {
		s := &root.Summands[i]
		s.Square, s.Base = s.Cell, algebra.ProductIn(f.e, s.Cell).Raised(0.5)
	}
}

// squaresFactors reports whether a table's u sums its coefficients, divisors or
// degrees of freedom as if they were contributions, as a range one column too wide does.
func (f *finder) squaresFactors(root *Root) bool {
	return slices.ContainsFunc(root.Summands, func(s Summand) bool {
		if len(s.Base.Factors) != 1 || s.Weight != 1 {
			return false
		}
		return slices.ContainsFunc(f.tablesOf[root.Cell], func(i int) bool {
			t := &f.tables[i]
			line, column := axis{transposed: t.Transposed}.split(s.Cell)
			return s.Cell.Sheet == t.Area.Sheet && slices.Contains(t.Lines, line) && t.Term() > labels.Width &&
				slices.Contains([]int{t.Columns[labels.Sensitivity], t.Columns[labels.Divisor], t.Columns[labels.Weight], t.Columns[labels.DOF]}, column)
		})
	})
}
