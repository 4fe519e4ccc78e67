package audit

import (
	"math"
	"slices"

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
	for _, a := range other.accounts {
		if !slices.Contains(e.accounts, a) {
			e.accounts = append(e.accounts, a)
		}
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

// effectOfValue lets the sheet's own formulas work out what a cell's right value changes.
func (c *checker) effectOfValue(cell grid.Ref, right float64) effect {
	return c.effectOfEngine(cell, c.e.Suppose(map[grid.Ref]grid.Value{cell: grid.Num(right)}))
}

func (c *checker) effectOfEngine(cell grid.Ref, mended *formula.Engine) effect {
	return c.effectBetween(cell, c.e.Value, mended.Value)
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
	u := in.account.sheetCombined()
	if in.Indirect {
		return in.account.effect(u*mended/in.entered, depth)
	}
	rest := u * u
	if in.Times > 0 {
		rest -= in.entered * in.entered
	}
	return in.account.effect(math.Sqrt(max(rest, 0)+mended*mended), depth)
}

// effect is what it does to U that the budget's u is as stated, and not as mended.
func (a *account) effect(mended float64, depth int) effect {
	ratio := excess(a.sheetCombined(), mended)
	if a.final() || depth > maxNesting {
		return effect{combined: ratio, expanded: ratio, accounts: []*account{a}}
	}
	total := unknownEffect(a)
	for _, taker := range a.takers {
		total.include(taker.effect(taker.entered/(1+ratio), depth+1))
	}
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
