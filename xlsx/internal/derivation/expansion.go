package derivation

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
)

// Expansion leads from u to U.
type Expansion struct {
	// K is the coverage factor that the sheet's U rests on.
	K layout.Figure
	// Implied is set where K is stated nowhere, and is U over u.
	Implied bool
	// Chain holds what lies between k·u and U.
	Chain Chain
}

// Scale turns k·u into the unit of the sheet's U.
func (x Expansion) Scale() float64 { return x.Chain.Product(Unit, Relative) }

func (b draft) followExpansion() {
	x := &b.Expansion
	x.K = b.K
	if b.Restated.Known && b.Combined.Known && b.Restated.Cell != b.Expanded.Cell {
		b.Restatement = b.followResult(b.Restated, layout.Figure{Known: true, Value: 1}, CombinedStage)
	}
	if !b.Expanded.Known || b.Expanded.Cell == b.Combined.Cell || !(b.Stated() > 0) {
		return
	}
	if !x.K.Known {
		x.K = b.unlistedK()
	}
	if !x.K.Known {
		b.implyK()
		return
	}
	// u × 2 beside a computed k stands if it is nearly k, or more than a dominant rectangle needs.
	if p, ok := b.productOfU(b.Expanded.Cell); ok && x.K.Cell.Valid() && p.Power(x.K.Cell) == 0 && x.K.Value <= 2*(1+convention.Material) && x.K.Value > 1.6 {
		if slices.ContainsFunc(p.Factors, func(f algebra.Factor) bool { return f.Literal && f.Size() == 2 }) {
			x.K = layout.Figure{Known: true, Value: 2, Typed: true}
		}
	}
	x.Chain = b.followResult(b.Expanded, x.K, ExpandedStage)
}

// unlistedK finds a k that has no cell: in U's caption, or in its formula.
func (b draft) unlistedK() layout.Figure {
	typed := func(k float64) layout.Figure {
		return layout.Figure{Known: true, Value: k, Typed: true, Slack: min(convention.LastDigit(k)/2, convention.TwoDigits)}
	}
	caption, _ := labels.Caption(b.book, b.Expanded.Cell)
	if k, ok := vocabulary.StatedK(layout.Text(b.e, b.Expanded.Cell) + " " + caption); ok {
		return typed(k)
	}
	if b.Expanded.Typed || !b.Combined.Cell.Valid() {
		return layout.Figure{}
	}
	p := algebra.ProductIn(b.e, b.Expanded.Cell)
	for _, f := range p.Factors {
		if f.Literal && f.Power == 1 && f.Value >= 1.95 && f.Value <= 3 {
			return typed(f.Value)
		}
	}
	if p.Power(b.Combined.Cell) > 1 {
		return typed(2)
	}
	return layout.Figure{}
}

// implyK takes U over u for k. The rule for k then has to explain it.
func (b draft) implyK() {
	x, u, stated := &b.Expansion, b.Stated(), math.Abs(b.Expanded.Value)
	ratio := stated / u
	for _, f := range b.scalesOfU() {
		if k := ratio / f.Value; f.Basis == convention.Units || f.Kind == Unit && k >= 0.7 && k < 14 || convention.Near(k, 2, convention.Rounded) && (ratio < 1.6 || ratio > 3.05) {
			x.Chain, ratio = Chain{f}, k
			break
		}
	}
	x.Implied = true
	x.K = layout.Figure{Known: true, Value: ratio, Slack: ratio * (b.Expanded.Slack/stated + b.Combined.Slack/u + b.Slack())}
}

// scalesOfU lists what may lie between the units of u and U, the likeliest first.
func (b draft) scalesOfU() (scales Chain) {
	cell := b.Expanded.Cell
	if factor := b.units.Factor(b.CombinedUnit, b.ExpandedUnit); factor > 0 && factor != 1 {
		return Chain{{Cell: cell, Value: factor, Kind: Unit, Basis: convention.Units}}
	}
	scales = Chain{{Cell: cell, Value: 1, Kind: Unit}}
	if y := math.Abs(b.Value.Value); b.Value.Known && y != 0 && !(b.units.Factor(b.CombinedUnit, b.ExpandedUnit) > 0) {
		for _, factor := range []float64{y, y / 100, 1 / y, 100 / y, 1e6 / y} {
			scales = append(scales, Factor{Cell: cell, Value: factor, Kind: Relative, Basis: convention.Relative})
		}
	}
	for _, factor := range convention.UnitFactors {
		scales = append(scales, Factor{Cell: cell, Value: factor, Kind: Unit})
	}
	return scales
}

// productOfU returns the product in a cell's formula that has u as a factor, opened through the cells between.
func (b draft) productOfU(cell grid.Ref) (algebra.Product, bool) {
	if !b.Combined.Cell.Valid() {
		return algebra.Product{}, false
	}
	leadsToU := func(cell grid.Ref) bool {
		return cell != b.Combined.Cell && cell != b.K.Cell &&
			algebra.ProductIn(b.e, cell).Expand(b.e, 2, func(cell grid.Ref) bool { return cell != b.Combined.Cell }).Power(b.Combined.Cell) != 0
	}
	for _, p := range algebra.Products(b.e, cell) {
		if p = p.Expand(b.e, 3, leadsToU); p.Power(b.Combined.Cell) == 1 {
			return p, true
		}
	}
	return algebra.Product{}, false
}

// followResult accounts for what lies between k·u and a figure that should be it.
func (b draft) followResult(target, k layout.Figure, stage Stage) Chain {
	cell, stated, exact := target.Cell, math.Abs(target.Value), k.Value*b.Stated()
	d := Departure{Stage: stage, Cause: Misses, Holds: stated, Contradicts: true}
	var chain Chain
	if p, ok := b.productOfU(cell); ok {
		var odd []algebra.Factor
		var hasK bool
		chain, odd, hasK = b.explainProduct(p, k, cell)
		exact *= chain.Product(Unit, Relative, Rounding)
		switch {
		case !hasK:
		case len(odd) > 0:
			// A larger U may be meant as a margin; a smaller one cannot be.
			d.Cause, d.Text, d.Contradicts = Extra, b.spell(odd), stated < exact
			if at := odd[0].At; at != cell && len(odd) == 1 {
				holds := b.e.Value(at).Num
				d.Holds, d.Right, d.Other = holds, holds/odd[0].Size(), cell
				return append(chain, unexplained(at, odd[0].Size(), d))
			}
		case convention.Equal(stated, exact):
			return chain
		case p.Rounded && convention.Equal(p.Value(), exact) && !b.bounded(cell, stated, exact):
			return append(chain, Factor{Cell: cell, Value: stated / exact, Kind: Rounding, Basis: convention.Rounding})
		}
	} else if scale, ok := b.scaleByValue(target, k); ok {
		return Chain{scale, {Cell: cell, Value: stated / (exact * scale.Value), Kind: Rounding, Basis: convention.TypedFigure}}
	} else if first := b.scalesOfU()[0]; stage == ExpandedStage {
		chain, exact = Chain{first}, exact*first.Value
	}
	if stage == ExpandedStage && stated > exact && d.Cause != Extra && b.raisesToCMC(cell) {
		return append(chain, Factor{Cell: cell, Value: stated / exact, Kind: Choice, Basis: convention.CMC})
	}
	d.Right = exact
	if b.Combined.Cell.Valid() {
		if d.Formula = b.Combined.Operand(b.book, cell) + Times(chain.Product(Unit)); stage == ExpandedStage {
			d.Formula = k.Operand(b.book, cell) + "*" + d.Formula
		}
	}
	return append(chain, unexplained(cell, stated/exact, d))
}

// bounded reports whether a rounded figure lies so far from the exact one that something else than rounding did it.
func (b draft) bounded(cell grid.Ref, stated, exact float64) bool {
	sums, _ := algebra.Alternatives(b.e, cell)
	return (len(sums) > 1 || len(sums[0]) > 1) && math.Abs(stated-exact) > convention.LastDigit(stated)
}

// explainProduct judges the factors beside u in a result's formula.
func (b draft) explainProduct(p algebra.Product, k layout.Figure, cell grid.Ref) (chain Chain, odd []algebra.Factor, hasK bool) {
	hasK = p.Power(k.Cell) == 1 || k.Value == 1
	ten := 1.0
	for _, f := range p.Factors {
		switch size := f.Size(); {
		case f.Cell == b.Combined.Cell, f.Cell.Valid() && f.Cell == k.Cell && p.Power(k.Cell) == 1:
		case !hasK && f.Power == 1 && (convention.Equal(size, k.Value) || !k.Cell.Valid() && convention.Near(size, k.Value, convention.Rounded)):
			// A label may say k = 2 for the 1.96 or 2.01 that the formula uses.
			if hasK = true; size != k.Value {
				chain = append(chain, Factor{Cell: cell, Value: size / k.Value, Kind: Rounding, Basis: convention.Coverage})
			}
		case !f.Literal && math.Abs(f.Power) == 1 && b.relates(f):
			chain = append(chain, Factor{Cell: cell, Value: size, Kind: Relative, Basis: convention.Relative})
		case convention.PowerOfTen(size):
			ten *= size
		default:
			odd = append(odd, f)
		}
	}
	size := algebra.Product{Factors: odd}.Value()
	switch {
	case len(odd) > 0 && convention.Near(size*ten, b.units.Factor(b.CombinedUnit, b.ExpandedUnit), convention.ThreeDigits):
		return append(chain, Factor{Cell: cell, Value: size * ten, Kind: Unit, Basis: convention.Units}), nil, hasK
	case !convention.Equal(ten, 1):
		chain = append(chain, Factor{Cell: cell, Value: ten, Kind: Unit})
	}
	return chain, odd, hasK
}

// relates reports whether a quantity makes U relative, or turns a relative u into U.
func (b draft) relates(f algebra.Factor) bool {
	if b.owns(f.Cell) || !(f.Size() > 0) || b.units.Factor(b.CombinedUnit, b.ExpandedUnit) > 0 {
		return false
	}
	isValue := b.Value.Known && (f.Cell == b.Value.Cell || f.Value == b.Value.Value)
	return isValue || b.units.Known(b.CombinedUnit) && b.units.Known(b.ExpandedUnit) ||
		f.Power < 0 && b.units.relative(b.ExpandedUnit) || f.Power > 0 && (b.units.relative(b.CombinedUnit) || b.takesCommonCoefficient())
}

// scaleByValue finds the unit in which a figure is k·u, as far as rounded figures can tell.
func (b draft) scaleByValue(target, k layout.Figure) (Factor, bool) {
	stated, slack := math.Abs(target.Value), convention.ThreeDigits/2+b.Combined.Slack/b.Stated()
	if !b.Calculates() {
		slack += b.Slack()
	}
	if !whole(k.Value) {
		slack += k.Slack / k.Value
	}
	for _, scale := range b.scalesOfU() {
		// A whole last digit, since U is rounded up; how far down is the rounding rule's matter.
		if exact := k.Value * b.Stated() * scale.Value; math.Abs(stated-exact) <= 2*target.Slack+slack*exact && stated < 2*exact && 2*stated > exact {
			scale.Cell = target.Cell
			return scale, true
		}
	}
	return Factor{}, false
}

// raisesToCMC reports whether U is the larger of two, or equals a figure captioned as the CMC.
func (b draft) raisesToCMC(cell grid.Ref) bool {
	for n := range algebra.Nodes(b.e.Tree(cell)) {
		compares := n.Kind == formula.Binary && slices.Contains([]string{"<", "<=", ">", ">="}, n.Op)
		if algebra.IsCall(n, "MAX") || compares {
			if slices.ContainsFunc(n.Args, func(arg *formula.Node) bool { return b.isFloor(arg, cell) }) {
				return true
			}
		}
	}
	around := grid.Area{Sheet: cell.Sheet, Top: max(cell.Row-4, 1), Left: max(cell.Col-4, 1), Bottom: cell.Row + 4, Right: cell.Col + 4}
	for other := range b.book.In(around) {
		if b.e.Value(other) == b.e.Value(cell) {
			if _, kind := labels.Caption(b.book, other); kind == vocabulary.CMC {
				return true
			}
		}
	}
	return false
}

// isFloor reports whether an operand is what the cell comes to, but for rounding.
func (b draft) isFloor(n *formula.Node, cell grid.Ref) bool {
	holds := b.e.Value(cell).Num
	return algebra.IsRange(n) || math.Abs(b.e.Eval(n, cell).Num-holds) <= convention.LastDigit(holds)+convention.Noise*holds
}
