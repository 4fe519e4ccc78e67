package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// pattern is what the sibling budgets have in the place of a cell that departs from them.
type pattern struct {
	model grid.Ref
	// agreeing siblings keep to it, of so many in all.
	agreeing, siblings int
}

// findPatterns holds budgets of the same build against each other, cell by cell.
func findPatterns(c *checker) {
	families := map[string][]*account{}
	for _, a := range c.accounts {
		if a.Root != nil {
			build := a.build()
			families[build] = append(families[build], a)
		}
	}
	c.patterns = map[grid.Ref]pattern{}
	for _, family := range families {
		if len(family) <= patternSiblings {
			continue
		}
		cells := make([][]grid.Ref, len(family))
		for i, a := range family {
			cells[i] = a.resultCells()
			for _, in := range a.inputs {
				cells[i] = append(cells[i], in.workedCells()...)
			}
		}
		for place := range cells[0] {
			var same []grid.Ref
			for _, own := range cells {
				same = append(same, own[place])
			}
			c.compareSiblings(same)
		}
	}
}

func (a *account) resultCells() []grid.Ref {
	return []grid.Ref{a.Combined.Cell, a.Root.Variance, a.DOF.Cell, a.K.Cell, a.Expanded.Cell}
}

// workedCells lists the cells that a row works out, as opposed to those it is given.
func (in *input) workedCells() []grid.Ref {
	return []grid.Ref{in.Standard.Cell, in.Contribution.Cell, in.Square.Cell}
}

// build is the same for budgets that were copied from each other.
func (a *account) build() string {
	var build strings.Builder
	fmt.Fprint(&build, a.Sheet)
	for _, in := range a.inputs {
		fmt.Fprint(&build, "|", in.Name, in.Term.Row-a.Root.Cell.Row, in.Term.Col-a.Root.Cell.Col)
	}
	return build.String()
}

func (c *checker) compareSiblings(cells []grid.Ref) {
	votes := map[string]int{}
	var model grid.Ref
	for _, cell := range cells {
		if shape := c.e.Shape(cell); shape != "" && len(c.e.Precedents(cell)) > 0 {
			if votes[shape]++; !model.Valid() || votes[shape] > votes[c.e.Shape(model)] {
				model = cell
			}
		}
	}
	if !model.Valid() {
		return
	}
	shape := c.e.Shape(model)
	if votes[shape] < patternSiblings || 4*votes[shape] < 3*len(cells) {
		return
	}
	for _, cell := range cells {
		if _, known := c.patterns[cell]; cell.Valid() && !known && c.e.Shape(cell) != shape {
			c.patterns[cell] = pattern{model, votes[shape], len(cells)}
		}
	}
}

// checkSiblingRows reports the cells of a budget's rows that depart from its siblings, and mends what is sure.
func checkSiblingRows(c *checker, a *account) {
	for _, in := range a.inputs {
		for _, cell := range in.workedCells() {
			ratio := c.reportSibling(cell)
			if cell == in.Square.Cell {
				ratio = math.Sqrt(ratio)
			}
			in.width *= ratio
		}
	}
}

// checkSiblingResults comes last, since the other rules say better what is wrong with a result.
func checkSiblingResults(c *checker) {
	for _, a := range c.accounts {
		if a.Root != nil && !a.stopped() {
			for _, cell := range a.resultCells() {
				c.reportSibling(cell)
			}
		}
	}
}

// reportSibling returns the factor that mends the cell: 1, unless the mistake is sure.
func (c *checker) reportSibling(cell grid.Ref) float64 {
	p, departs := c.patterns[cell]
	if !departs || len(c.raised[cell]) > 0 || len(c.raised[p.model]) > 0 {
		return 1
	}
	fix := c.e.Moved(p.model, cell)
	mended, err := c.e.SupposeFormula(cell, fix)
	own := layout.Read(c.e, cell)
	if err != nil || !own.Known {
		return 1
	}
	right := mended.Value(cell)
	if right.Kind != grid.Number || math.Abs(own.Value-right.Num) <= own.Slack+0.002*math.Abs(right.Num) {
		return 1
	}
	f := finding{
		rule: &inconsistentFormula, cell: cell, message: unlikeSiblings, fix: fix, expected: right.Num,
		args:   []lang.Text{figure(own.Value), figure(right.Num), lang.Plain(p.model.A1())},
		effect: c.effectOfEngine(cell, mended),
	}
	if own.Typed {
		f.rule, f.message = &typedOver, typedOverSibling
	}
	alone := p.agreeing == p.siblings-1 && (own.Typed || p.agreeing > patternSiblings)
	if own.Value == 0 || right.Num == 0 || !alone && !c.missedByCopy(cell, p.model) {
		f.severity = report.Warning
		c.raise(f)
		return 1
	}
	c.raise(f)
	return math.Abs(right.Num / own.Value)
}

// missedByCopy reports whether a formula is the model's but for reading a figure of another budget.
func (c *checker) missedByCopy(cell, model grid.Ref) bool {
	own, theirs := slices.Collect(layout.Nodes(c.e.Tree(cell))), slices.Collect(layout.Nodes(c.e.Tree(model)))
	if !slices.EqualFunc(own, theirs, func(a, b *formula.Node) bool { return a.Kind == b.Kind && a.Op == b.Op && a.Value == b.Value }) {
		return false
	}
	mine := c.trace.resting(cell)
	return slices.ContainsFunc(c.e.Reads(cell), func(read grid.Ref) bool {
		owners := c.trace.owners[read]
		return len(owners) == 1 && !slices.Contains(mine, owners[0])
	})
}
