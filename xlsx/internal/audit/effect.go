package audit

import (
	"math"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
)

func unknownEffect(budgets ...*audited) rule.Effect {
	e := rule.Unknown()
	for _, a := range budgets {
		e.Budgets = append(e.Budgets, a.index)
	}
	return e
}

// effectBetween compares two readings of the results that rest on a cell.
func (c *checker) effectBetween(cell grid.Ref, stated, mended func(grid.Ref) grid.Value) rule.Effect {
	total := unknownEffect(c.trace.resting(cell)...)
	compare := func(cell grid.Ref) float64 {
		if !cell.Valid() {
			return math.NaN()
		}
		s, m := stated(cell), mended(cell)
		if s.Kind != grid.Number || m.Kind != grid.Number {
			return math.NaN()
		}
		return rule.Excess(s.Num, m.Num)
	}
	for _, a := range c.trace.resting(cell) {
		u, expanded := compare(a.Combined.Cell), compare(a.Expanded.Cell)
		if math.IsNaN(expanded) {
			expanded = u
		} else if math.IsNaN(u) {
			u = expanded
		}
		if a.final() {
			total = total.Larger(rule.Effect{Combined: u, Expanded: expanded})
		}
	}
	return total
}

// mendedValue is a cell with its right value.
type mendedValue struct {
	cell  grid.Ref
	right float64
}

// effectOfValue lets the sheet's own formulas work out what a cell's right value changes.
func (c *checker) effectOfValue(cell grid.Ref, right float64) rule.Effect {
	key := mendedValue{cell, right}
	e, known := c.effects[key]
	if !known {
		e = c.effectOfEngine(cell, c.e.Suppose(map[grid.Ref]grid.Value{cell: grid.Num(right)}))
		c.effects[key] = e
	}
	return e
}

func (c *checker) effectOfEngine(cell grid.Ref, mended *formula.Engine) rule.Effect {
	if !c.affords(cell) {
		return unknownEffect(c.trace.resting(cell)...)
	}
	return c.effectBetween(cell, c.e.Value, mended.Value)
}

// Each mistake's effect takes a recalculation of all that rests on it. The work is counted in cells read.
const (
	formulaWork = 16
	// lightWork is always afforded; heavier recalculations share heavyWork, which is about a second.
	lightWork = 2_000
	heavyWork = 16_000_000
)

// affords reports whether to recalculate what rests on a cell. Only thousands of
// mistakes under thousands of formulas use the allowance up; they are then reported without that figure.
func (c *checker) affords(cell grid.Ref) bool {
	t, work := c.trace, 0
	for place := range t.downstream(cell) {
		work += formulaWork + len(t.reads.of(place))
		for _, a := range t.ranges[place] {
			work += min(a.Bottom, c.book.Sheets[a.Sheet].MaxRow) - a.Top
		}
		if work > lightWork && c.supposed > heavyWork {
			return false
		}
	}
	if work > lightWork {
		c.supposed += work
	}
	return true
}

// effectOfRow is the effect of a cell whose right value multiplies a row's
// contribution by a factor. Where no formula carries it to U, arithmetic does.
func (c *checker) effectOfRow(in *input, cell grid.Ref, right, factor float64) rule.Effect {
	return c.effectOfContribution(in, cell, right, in.Entered*factor)
}

// effectOfContribution is effectOfRow for a mended contribution given outright.
func (c *checker) effectOfContribution(in *input, cell grid.Ref, right, mended float64) rule.Effect {
	if e := c.effectOfValue(cell, right); e.Size() > 0 {
		return e
	}
	return in.effect(mended)
}

// effect is what it does to U that the row enters as it does, and not as mended.
func (in *input) effect(mended float64) rule.Effect {
	return in.owner.effect(in.combinedWith(mended))
}

// combinedWith is the budget's u with another contribution of this row.
func (in *input) combinedWith(mended float64) float64 {
	u := in.owner.Stated()
	if in.Indirect || in.owner.Root == nil && in.owner.MixesUnits() {
		return u * mended / in.Entered
	}
	rest := u * u
	if in.Times > 0 {
		rest -= in.Entered * in.Entered
	}
	return math.Sqrt(max(rest, 0) + mended*mended)
}

// effect is what it does to U that the budget's u is as stated, and not as mended.
func (a *audited) effect(mended float64) rule.Effect {
	total := unknownEffect()
	// Of several ways to one budget, only that with the largest effect need be followed further.
	largest := map[*audited]float64{}
	var follow func(a *audited, mended float64, depth int)
	follow = func(a *audited, mended float64, depth int) {
		ratio := rule.Excess(a.Stated(), mended)
		if before, seen := largest[a]; !seen {
			total.Budgets = append(total.Budgets, a.index)
		} else if math.Abs(ratio) <= before || math.IsNaN(ratio) {
			return
		}
		largest[a] = math.Abs(ratio)
		if a.final() || depth > maxNesting {
			total = total.Larger(rule.Effect{Combined: ratio, Expanded: ratio})
			return
		}
		for _, taker := range a.takers {
			follow(taker.owner, taker.combinedWith(taker.Entered/(1+ratio)), depth+1)
		}
	}
	follow(a, mended, 0)
	return total
}

// Budgets nested deeper than this refer to each other in a circle.
const maxNesting = 8

// effectOnK is the effect of a figure that U is a multiple of.
func (a *audited) effectOnK(stated, right float64) rule.Effect {
	return rule.Effect{Expanded: rule.Excess(stated, right), Budgets: []int{a.index}}
}
