package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
)

// checkCrossTerm holds a pair's term in the sum against its stated coefficient.
func (c *checker) checkCrossTerm(a *account, p *pair) {
	if !p.stated.Known || p.product() == 0 {
		return
	}
	tolerance := 0.015 + 2*(p.a.slack+p.b.slack)
	agrees := func(r float64) bool { return layout.Near(p.implied(), r, tolerance) }
	flipped, signsKnown := p.flipped()
	sign := 1.0
	if flipped != nil {
		sign = -1
	}
	stated := a.sheetCombined()
	right := math.Sqrt(max(stated*stated-p.cross+2*sign*p.r*p.product(), 0))
	switch {
	case agrees(sign * p.r):
		p.r *= sign // the term makes up for a coefficient without its sign
	case agrees(-p.r) && !signsKnown && p.a.signed() > 0 && p.b.signed() > 0:
		p.r = -p.r
	case agrees(p.r) && flipped.Sensitivity.Cell.Valid():
		c.reportSign(flipped, p, right)
	default:
		f := finding{rule: &correlation, cell: p.holder, message: crossWrong, subject: p.a.Name, effect: a.effect(right, 0)}
		if p.cross == 0 || !p.holder.Valid() {
			f.cell, f.message = a.sumCell(), crossMissing
		}
		f.args = []lang.Text{p.a.label(), p.b.label(), figure(p.r), lang.Plain(c.address(p.stated.Cell, f.cell)), figure(stated), figure(right), figure(p.implied())}
		c.raise(f)
		p.r *= sign
	}
}

// flipped returns the one input of the pair whose sign is not the model's, if the model knows both signs.
func (p *pair) flipped() (in *input, known bool) {
	a := p.a.account
	if a.binding == nil {
		return nil, false
	}
	var wrong []*input
	for _, in := range []*input{p.a, p.b} {
		m := a.binding.Matches[slices.Index(a.inputs, in)]
		if m.Verdict != equation.Agrees && m.Verdict != equation.Taken {
			return nil, false
		}
		if m.Right*in.signed() < 0 {
			wrong = append(wrong, in)
		}
	}
	if len(wrong) == 1 {
		return wrong[0], true
	}
	return nil, true
}

func (c *checker) reportSign(in *input, p *pair, right float64) {
	other, a, cell := p.a, in.account, in.Sensitivity.Cell
	if other == in {
		other = p.b
	}
	in.sensitivity = -in.Sensitivity.Value
	fix := a.binding.Derivative(slices.Index(a.inputs, in), in.sensitivity, func(input grid.Ref) string { return c.address(input, cell) })
	c.raise(finding{
		rule: &sensitivity, cell: cell, message: signMatters, subject: in.Name, expected: in.sensitivity,
		fix: cmp.Or(fix, strconv.FormatFloat(in.sensitivity, 'G', 6, 64)), effect: a.effect(right, 0),
		args: []lang.Text{in.label(), other.label(), figure(a.sheetCombined()), figure(right)},
	})
}
