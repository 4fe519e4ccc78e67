package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var wrongTrapezoid = lang.Text{
	EN: "This cell is {0} and should be {1}. With it the sheet's trapezoid has β = {2}; the two largest rectangular contributions give β = |a₁ − a₂|/(a₁ + a₂) = {3}, and k = {4}.",
	DE: "Diese Zelle ist {0} statt {1}. Damit hat das Trapez des Blatts β = {2}; aus den beiden größten Rechteckbeiträgen folgt β = |a₁ − a₂|/(a₁ + a₂) = {3} und k = {4}.",
}

// maxHelpers bounds the cells between a budget's rows and its k.
const maxHelpers = 24

// checkTrapezoid looks behind a k that no rule gives for a trapezoid with the wrong β,
// and names the cell that makes it wrong. It reports whether it found one.
func (c *checker) checkTrapezoid(a *audited, k layout.Figure, s spread, p, tolerance float64) bool {
	if !k.Cell.Valid() || k.Typed || !s.applies(budget.ByTrapezoid, 1) {
		return false
	}
	helpers := c.upstream(k.Cell, func(cell grid.Ref) bool { return len(c.trace.owners[cell]) == 0 && cell.Sheet == k.Cell.Sheet })[1:]
	i := slices.IndexFunc(helpers, func(cell grid.Ref) bool { return c.actsAsBeta(cell, k.Cell, p) })
	if i < 0 || len(helpers) > maxHelpers {
		return false
	}
	beta, right := helpers[i], budget.TrapezoidBeta(s.rectangles[0], s.rectangles[1])
	if math.Abs(math.Abs(c.e.Value(beta).Num)-right) < tolerance {
		return false // it is k's own formula
	}
	cause, value := c.betaCause(beta, right, s.rectangles[1]/s.rectangles[0])
	c.raise(rule.Finding{
		Rule: rule.CoverageFactor, Cell: cause, Message: wrongTrapezoid, Expected: value, Effect: a.effectOnK(k.Value, budget.TrapezoidFactor(p, right)),
		Args: apart(c.e.Value(cause).Num, value, figure(c.e.Value(beta).Num), figure(right), lang.Number(budget.TrapezoidFactor(p, right), 3)),
	})
	return true
}

// actsAsBeta reports whether k follows a cell as the coverage factor of a trapezoid follows β.
func (c *checker) actsAsBeta(cell, k grid.Ref, p float64) bool {
	for _, beta := range []float64{0.3, 0.8} {
		if !convention.Near(c.e.Suppose(map[grid.Ref]grid.Value{cell: grid.Num(beta)}).Value(k).Num, budget.TrapezoidFactor(p, beta), convention.TwoDigits) {
			return false
		}
	}
	return true
}

// betaCause returns the cell, from a₁ and a₂ down to β, whose right value makes β right.
// ratio is the smaller half-width over the larger.
func (c *checker) betaCause(beta grid.Ref, right, ratio float64) (cause grid.Ref, value float64) {
	helpers := c.upstream(beta, func(cell grid.Ref) bool { return len(c.trace.owners[cell]) == 0 && cell.Sheet == beta.Sheet })
	widths := slices.DeleteFunc(slices.Clone(helpers[1:]), func(cell grid.Ref) bool {
		return slices.ContainsFunc(c.e.Reads(cell), func(read grid.Ref) bool { return slices.Contains(helpers, read) })
	})
	if len(widths) != 2 {
		return beta, right
	}
	x, y := math.Abs(c.e.Value(widths[0]).Num), math.Abs(c.e.Value(widths[1]).Num)
	mends := func(cell grid.Ref, value float64) bool {
		return convention.Near(math.Abs(c.e.Suppose(map[grid.Ref]grid.Value{cell: grid.Num(value)}).Value(beta).Num), right, convention.Material)
	}
	if convention.Near(min(x, y)/max(x, y), ratio, convention.Material) {
		for _, cell := range helpers[1:] {
			for _, value := range []float64{x + y, math.Abs(x - y)} {
				if !slices.Contains(widths, cell) && mends(cell, value) && len(c.e.Reads(beta)) == 2 && !slices.Contains(c.e.Reads(beta), widths[0]) && !slices.Contains(c.e.Reads(beta), widths[1]) {
					return cell, value
				}
			}
		}
		return beta, right
	}
	// Of the two half-widths, the one that does not come from a dominant rectangle, or has a factor of its own, is wrong.
	if c.soundness(widths[0]) > c.soundness(widths[1]) {
		widths[0], y = widths[1], x
	}
	own := math.Abs(c.e.Value(widths[0]).Num)
	if value = y * ratio; c.isLargerWidth(widths[0], own, y) {
		value = y / ratio
	}
	if mends(widths[0], value) {
		return widths[0], value
	}
	return beta, right
}

// sourceRow returns the rectangular row that a half-width of the trapezoid reads, and the factor on the way.
func (c *checker) sourceRow(width grid.Ref) (*input, float64) {
	for _, read := range c.e.Reads(width) {
		for _, a := range c.trace.owners[read] {
			for _, in := range a.inputs {
				if in.Shape == budget.Rectangular && slices.Contains(in.Cells(), read) {
					return in, math.Abs(c.e.Value(width).Num / c.e.Value(read).Num)
				}
			}
		}
	}
	return nil, 0
}

// rank counts the rectangular rows that are larger than one.
func (in *input) rank() (larger int) {
	for _, other := range in.owner.counted() {
		if other.Shape == budget.Rectangular && other.Entered > in.Entered {
			larger++
		}
	}
	return larger
}

func (c *checker) soundness(width grid.Ref) int {
	in, factor := c.sourceRow(width)
	switch {
	case in == nil || in.rank() > 1:
		return 0
	case slices.ContainsFunc([]float64{1, 0.5, math.Sqrt(3)}, func(x float64) bool { return convention.Near(factor, x, convention.ThreeDigits) }):
		return 2
	}
	return 1
}

func (c *checker) isLargerWidth(width grid.Ref, own, other float64) bool {
	if in, _ := c.sourceRow(width); in != nil && in.rank() <= 1 {
		return in.rank() == 0
	}
	return own > other
}
