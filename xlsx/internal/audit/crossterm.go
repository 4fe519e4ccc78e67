package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

// checkCrossTerm holds a pair's term in the sum against its stated coefficient.
func (c *checker) checkCrossTerm(a *audited, p *pair) {
	if !p.stated.Known || p.product() == 0 {
		return
	}
	tolerance := convention.Rounded + 2*(p.a.slack()+p.b.slack())
	agrees := func(r float64) bool { return convention.Near(p.implied(), r, tolerance) }
	flipped, signsKnown := p.flipped()
	sign := 1.0
	if flipped != nil {
		sign = -1
	}
	stated := a.Stated()
	right := math.Sqrt(max(stated*stated-p.cross+2*sign*p.r*p.product(), 0))
	switch {
	case agrees(sign * p.r):
		p.r *= sign // the term makes up for a coefficient without its sign
	case agrees(-p.r) && !signsKnown && p.a.signed() > 0 && p.b.signed() > 0:
		p.r = -p.r
	case agrees(p.r) && flipped.Sensitivity.Cell.Valid():
		c.reportSign(flipped, p, right)
	default:
		f := rule.Finding{Rule: rule.Correlation, Cell: p.holder, Message: crossWrong, Subject: p.a.Name, Effect: a.effect(right)}
		if p.cross == 0 || !p.holder.Valid() {
			f.Cell, f.Message = a.sumCell(), crossMissing
		}
		f.Args = []lang.Text{p.a.label(), p.b.label(), figure(p.r), lang.Plain(c.book.AddressFrom(p.stated.Cell, f.Cell))}
		f.Args = append(f.Args, apart(stated, right, figure(p.implied()))...)
		c.raise(f)
		p.r *= sign
	}
}

// flipped returns the one input of the pair whose sign is not the model's, if the model knows both signs.
func (p *pair) flipped() (in *input, known bool) {
	a := p.a.owner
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
	other, a, cell := p.a, in.owner, in.Sensitivity.Cell
	if other == in {
		other = p.b
	}
	turned := -in.Sensitivity.Value
	fix := a.binding.Derivative(slices.Index(a.inputs, in), turned, func(input grid.Ref) string { return c.book.AddressFrom(input, cell) })
	c.raise(rule.Finding{
		Rule: rule.Sensitivity, Cell: cell, Message: signMatters, Subject: in.Name, Expected: turned,
		Fix: cmp.Or(fix, strconv.FormatFloat(turned, 'G', 6, 64)), Effect: a.effect(right),
		Args: append([]lang.Text{in.label(), other.label()}, apart(a.Stated(), right)...),
	}, in.withSensitivity(turned))
}
