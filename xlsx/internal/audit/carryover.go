package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	carriesOther    = lang.Text{EN: "{0} holds {1}, but takes over {2}, which is {3}.", DE: "{0} enthält {1}, übernimmt aber {2}, und dort steht {3}."}
	dividesStandard = lang.Text{
		EN: "{0} takes over the standard uncertainty in {1}, and divides it by 2 as if it were an expanded one.",
		DE: "{0} übernimmt die Standardunsicherheit aus {1} und teilt sie durch 2, als wäre sie eine erweiterte.",
	}
	carriesU = lang.Text{
		EN: "{0} takes over the expanded uncertainty in {1} as if it were a standard uncertainty. That is {2}, in {3}.",
		DE: "{0} übernimmt die erweiterte Unsicherheit aus {1}, als wäre sie eine Standardunsicherheit. Diese ist {2} und steht in {3}.",
	}
)

func checkCarryOver(c *checker, a *audited) {
	for _, in := range a.inputs {
		sub := in.sub
		if sub == nil || !sub.Combined.Known || sub.Combined.Value == 0 {
			continue
		}
		if !in.Source.Valid() {
			c.checkTypedCarry(in)
		} else if in.Source == sub.Expanded.Cell && sub.K.Known {
			c.checkExpandedCarry(in)
		} else {
			c.checkCarryFactor(in)
			c.checkCarryDivisor(in)
		}
		if !sub.stopped() && sub.result.Combined > 0 {
			// What is mended below reaches the parent as well.
			inherit(in.withWidth(in.width() * sub.result.Combined / sub.Combined.Value))
		}
	}
}

func (c *checker) checkTypedCarry(in *input) {
	carried, sub := layout.Read(c.e, in.Carrier), in.sub
	if !carried.Known {
		return
	}
	holds := math.Abs(carried.Value)
	for _, result := range []layout.Figure{sub.Combined, sub.Expanded} {
		for _, unit := range append([]float64{1}, convention.UnitFactors[:4]...) {
			sameUnit := unit == 1 || sub.Unit != in.owner.Unit && sub.Unit != in.Unit || sub.Unit == ""
			expandedFits := result.Cell == sub.Combined.Cell || in.divisor() > 1
			if result.Known && sameUnit && expandedFits && math.Abs(holds-result.Value*unit) <= carried.Slack+(result.Slack+convention.Noise*result.Value)*unit {
				return
			}
		}
	}
	right := sub.Combined.Value
	c.raise(rule.Finding{
		Rule: rule.CarryOver, Cell: in.Carrier, Message: carriesOther, Fix: "=" + c.book.AddressFrom(sub.Combined.Cell, in.Carrier), Expected: right,
		Args:   []lang.Text{in.label(), figure(carried.Value), lang.Plain(c.book.AddressFrom(sub.Combined.Cell, in.Carrier)), figure(right)},
		Effect: c.effectOfRow(in, in.Carrier, right, right/holds),
	}, in.withWidth(right*in.divisor()))
}

func (c *checker) checkExpandedCarry(in *input) {
	sub := in.sub
	if in.Source == sub.Combined.Cell && sub.Root == nil || in.divisor() != 1 || in.owner.Root == nil || in.owner.Expanded.Cell == in.owner.Combined.Cell {
		return
	}
	// Any further factor on the way may be the division by k.
	base := in.Summand
	if base == nil || sub.K.Value < 1.5 || !in.owner.Expanded.Known {
		return
	}
	for _, f := range base.Base.Expand(c.e, 6, func(cell grid.Ref) bool { return cell != in.Source }).Factors {
		if f.Cell != in.Source && f.Cell != in.Sensitivity.Cell && !convention.PowerOfTen(f.Value) {
			return
		}
	}
	right := layout.Read(c.e, in.Carrier).Value / sub.K.Value
	c.raise(rule.Finding{
		Rule: rule.CarryOver, Cell: in.Carrier, Message: carriesU, Expected: right, Subject: in.Name,
		Args:   []lang.Text{in.label(), lang.Plain(c.book.AddressFrom(in.Source, in.Carrier)), figure(sub.Combined.Value), lang.Plain(c.book.AddressFrom(sub.Combined.Cell, in.Carrier))},
		Effect: c.effectOfRow(in, in.Carrier, right, 1/sub.K.Value),
	}, in.withWidth(in.width()/sub.K.Value))
}

// checkCarryFactor doubts a link that scales a standard uncertainty in a row with a coefficient of its own.
func (c *checker) checkCarryFactor(in *input) {
	p := algebra.ProductIn(c.e, in.Carrier)
	carried, right := layout.Read(c.e, in.Carrier).Value, in.sub.Combined.Value
	onlyFigures := !slices.ContainsFunc(p.Factors, func(f algebra.Factor) bool { return !f.Literal && f.Cell != in.Source })
	if p.Power(in.Source) != 1 || !onlyFigures || !in.Sensitivity.Known || in.divisor() != 1 || convention.PowerOfTen(p.Value()/right) {
		return
	}
	source := c.book.AddressFrom(in.Source, in.Carrier)
	c.raise(rule.Finding{
		Rule: rule.CarryOver, Cell: in.Carrier, Message: carriesOther, Fix: "=" + source, Expected: right, Severity: report.Warning,
		Args:   []lang.Text{in.label(), figure(carried), lang.Plain(source), figure(right)},
		Effect: c.effectOfRow(in, in.Carrier, right, right/carried),
	})
}

// checkCarryDivisor finds a standard uncertainty that is taken over and then divided by k.
func (c *checker) checkCarryDivisor(in *input) {
	p := algebra.ProductIn(c.e, in.Carrier)
	if in.Carrier != in.Width.Cell || !in.Divisor.Known || in.divisor() != 2 || p.Power(in.Source) != 1 || !convention.PowerOfTen(p.Value()/in.sub.Combined.Value) {
		return
	}
	// A root of expanded uncertainties is one itself, and has no U beside it.
	if !in.sub.Expanded.Known {
		return
	}
	c.raise(rule.Finding{
		Rule: rule.CarryOver, Cell: in.Divisor.Cell, Message: dividesStandard, Fix: "1", Expected: 1, Subject: in.Name,
		Args:   []lang.Text{in.label(), lang.Plain(c.book.AddressFrom(in.Source, in.Carrier))},
		Effect: c.effectOfRow(in, in.Divisor.Cell, 1, 2),
	}, in.withDivisor(1))
}
