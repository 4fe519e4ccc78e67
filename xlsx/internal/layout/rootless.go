package layout

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
)

// rootless reads a total that no root is taken of as a budget's u, where only
// that explains it: its parts are divided as distributions are, and it is
// multiplied by a coverage factor. This finds a linear sum or a forgotten root
// where we cannot read the labels.
func (f *finder) rootless(cell grid.Ref, text string) *Budget {
	if !strings.Contains(text, "SUM") || f.taken[cell] {
		return nil
	}
	sum := squareSum{e: f.e, steps: new(int)}
	tree := f.e.Tree(cell)
	if tree == nil || !isCall(tree, "SUM", "SUMSQ") || !slices.ContainsFunc(tree.Args, isRange) {
		return nil
	}
	b := &Budget{Sheet: cell.Sheet, Combined: Figure{Cell: cell}}
	if !f.firstPartDivides(tree.Args[0].Area) {
		return nil
	}
	sum.add(tree, cell, 1, 0)
	sum.nameSummands()
	root := &Root{Cell: cell, Summands: sum.summands, Extras: sum.extras}
	if sum.squares == 0 {
		f.readAsContributions(root)
	}
	a, aligned := root.axis()
	if !aligned || len(root.Summands) < 2 || f.summed[root.Summands[0].Cell] {
		return nil
	}
	b.Table, b.Combined = f.inferTable(root, a), Read(f.e, cell)
	f.tableRows(b)
	f.followResults(b)
	_, divisors := b.Table.Columns[labels.Divisor]
	if !b.K.Known || !divisors && !f.dividesByRoots(b) {
		return nil
	}
	return b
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
		s.Square, s.Base = grid.Ref{}, ProductOf(f.e, reference(s.Cell), root.Cell)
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
