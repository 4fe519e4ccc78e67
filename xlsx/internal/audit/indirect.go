package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var (
	addedFirst = lang.Text{
		EN: "{2} are added before they are squared. That is right only if they are fully correlated; otherwise u is {1}, not {0}.",
		DE: "{2} werden vor dem Quadrieren addiert. Das stimmt nur bei voller Korrelation; sonst ist u {1}, nicht {0}.",
	}
	entersOddly = lang.Text{
		EN: "The sum takes {2} neither as squares of their own nor as the larger of them. u is {0}; with their squares it is {1}.",
		DE: "Die Summe nimmt {2} weder als eigene Quadrate noch als größten der Werte. u ist {0}; mit ihren Quadraten ergibt sich {1}.",
	}
)

// checkIndirect looks at the rows that reach the sum by way of another term. That
// term must be the largest of them, or the root of the sum of their squares.
func checkIndirect(c *checker, a *audited) {
	if !a.Labelled || !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Indirect && in.Entered > 0 }) {
		return
	}
	for _, carrier := range a.counted() {
		parts := c.partsOf(carrier)
		largest, linear, root := 0.0, 0.0, 0.0
		var names []lang.Text
		var mends []mend
		for _, in := range parts {
			size := in.Entered * a.Sum.Scale()
			largest, linear, root = max(largest, size), linear+size, math.Hypot(root, size)
			names, mends = append(names, in.label()), append(mends, in.joining())
		}
		is := func(x float64) bool { return convention.Near(carrier.Entered, x, convention.Material+carrier.slack()) }
		if largest == 0 || is(largest) || is(root) || carrier.sub != nil {
			continue
		}
		f := rule.Finding{Rule: rule.Unexplained, Cell: carrier.Raw.Cell, Message: entersOddly, Doubtful: true, Effect: carrier.effect(root)}
		if f.Args = apart(a.Stated(), carrier.combinedWith(root), lang.Join(", ", names...)); is(linear) {
			f.Message = addedFirst
		}
		c.raise(f, append(mends, carrier.leaving())...)
	}
}

// partsOf returns the rows outside the sum from whose contributions alone a row of the sum is made.
func (c *checker) partsOf(carrier *input) (parts []*input) {
	reads := c.e.Reads(carrier.Raw.Cell)
	if s := carrier.Summand; s != nil && carrier.Raw.Cell == s.Holder {
		reads = nil
		for _, f := range s.Base.Factors {
			reads = append(reads, c.e.ReadsOf(f.Node, f.At)...)
		}
	}
	for _, in := range carrier.owner.inputs {
		own := func(cell grid.Ref) bool { return cell == in.Term || cell == in.Contribution.Cell }
		if in.Indirect && !in.joins() && slices.ContainsFunc(reads, own) {
			parts, reads = append(parts, in), slices.DeleteFunc(slices.Clone(reads), own)
		}
	}
	if len(reads) > 0 {
		return nil // it has further figures in it, and is an input of its own
	}
	return parts
}
