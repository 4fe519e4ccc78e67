package audit

import (
	"math"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// effect is what a mistake does: the sheet's figure over the mended one, less 1.
// Both are NaN where that is not known.
type effect struct {
	combined, expanded float64
	accounts           []*account
}

func unknownEffect(accounts ...*account) effect {
	return effect{combined: math.NaN(), expanded: math.NaN(), accounts: accounts}
}

func (e effect) size() float64 { return max(math.Abs(e.combined), math.Abs(e.expanded)) }

// include keeps the larger effect of two.
func (e *effect) include(other effect) {
	if other.size() > e.size() || math.IsNaN(e.size()) {
		e.combined, e.expanded = other.combined, other.expanded
	}
}

func excess(stated, mended float64) float64 {
	if stated == mended {
		return 0
	}
	return math.Abs(stated/mended) - 1
}

// final reports whether a budget's result leaves the lab, rather than only feeding another.
func (a *account) final() bool { return len(a.takers) == 0 }

// effectBetween compares two readings of the results that rest on a cell.
func (c *checker) effectBetween(cell grid.Ref, stated, mended func(grid.Ref) grid.Value) effect {
	total := unknownEffect(c.trace.resting(cell)...)
	compare := func(cell grid.Ref) float64 {
		if !cell.Valid() {
			return math.NaN()
		}
		s, m := stated(cell), mended(cell)
		if s.Kind != grid.Number || m.Kind != grid.Number {
			return math.NaN()
		}
		return excess(s.Num, m.Num)
	}
	for _, a := range total.accounts {
		u, expanded := compare(a.Combined.Cell), compare(a.Expanded.Cell)
		if math.IsNaN(expanded) {
			expanded = u
		} else if math.IsNaN(u) {
			u = expanded
		}
		if a.final() {
			total.include(effect{combined: u, expanded: expanded})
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
func (c *checker) effectOfValue(cell grid.Ref, right float64) effect {
	key := mendedValue{cell, right}
	e, known := c.effects[key]
	if !known {
		e = c.effectOfEngine(cell, c.e.Suppose(map[grid.Ref]grid.Value{cell: grid.Num(right)}))
		c.effects[key] = e
	}
	return e
}

func (c *checker) effectOfEngine(cell grid.Ref, mended *formula.Engine) effect {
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
func (c *checker) effectOfRow(in *input, cell grid.Ref, right, factor float64) effect {
	return c.effectOfContribution(in, cell, right, in.entered*factor)
}

// effectOfContribution is effectOfRow for a mended contribution given outright.
func (c *checker) effectOfContribution(in *input, cell grid.Ref, right, mended float64) effect {
	if e := c.effectOfValue(cell, right); e.size() > 0 {
		return e
	}
	return in.effect(mended, 0)
}

// effect is what it does to U that the row enters as it does, and not as mended.
func (in *input) effect(mended float64, depth int) effect {
	return in.account.effect(in.combinedWith(mended), depth)
}

// combinedWith is the budget's u with another contribution of this row.
func (in *input) combinedWith(mended float64) float64 {
	u := in.account.sheetCombined()
	if in.Indirect || in.account.Root == nil && in.account.mixesUnits() {
		return u * mended / in.entered
	}
	rest := u * u
	if in.Times > 0 {
		rest -= in.entered * in.entered
	}
	return math.Sqrt(max(rest, 0) + mended*mended)
}

// effect is what it does to U that the budget's u is as stated, and not as mended.
func (a *account) effect(mended float64, depth int) effect {
	total := unknownEffect()
	// Of several ways to one budget, only that with the largest effect need be followed further.
	largest := map[*account]float64{}
	var follow func(a *account, mended float64, depth int)
	follow = func(a *account, mended float64, depth int) {
		ratio := excess(a.sheetCombined(), mended)
		if before, seen := largest[a]; !seen {
			total.accounts = append(total.accounts, a)
		} else if math.Abs(ratio) <= before || math.IsNaN(ratio) {
			return
		}
		largest[a] = math.Abs(ratio)
		if a.final() || depth > maxNesting {
			total.include(effect{combined: ratio, expanded: ratio})
			return
		}
		for _, taker := range a.takers {
			follow(taker.account, taker.combinedWith(taker.entered/(1+ratio)), depth+1)
		}
	}
	follow(a, mended, depth)
	return total
}

// Budgets nested deeper than this refer to each other in a circle.
const maxNesting = 8

// sheetCombined is u as the sheet has it.
func (a *account) sheetCombined() float64 {
	if a.Combined.Known {
		return math.Abs(a.Combined.Value)
	}
	variance := a.extra
	for _, in := range a.inputs {
		variance += float64(in.Times) * in.entered * in.entered
	}
	return math.Sqrt(variance)
}
