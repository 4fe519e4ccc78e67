package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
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

// checkCarryFactor doubts a link that changes what it takes over, where no unit or coefficient can be the reason.
func (c *checker) checkCarryFactor(in *input) {
	p := algebra.ProductIn(c.e, in.Carrier).Expand(c.e, 5, func(cell grid.Ref) bool { return cell != in.Source })
	carried, source := layout.Read(c.e, in.Carrier), c.e.Value(in.Source).Num
	coefficient := slices.ContainsFunc(p.Factors, func(f algebra.Factor) bool { return !f.Literal && f.Cell != in.Source && f.Value != 0 })
	if coefficient || !carried.Known || in.Carrier == in.Source || in.Carrier == in.Square.Cell {
		return
	}
	unit := c.carryUnit(in)
	if !(unit > 0) {
		if !in.Sensitivity.Known || in.divisor() != 1 {
			return
		}
		if unit = p.Value() / source; !convention.PowerOfTen(unit) {
			unit = 1
		}
	}
	holds := math.Abs(carried.Value)
	// The link may multiply by the divisor that the row then divides by.
	for _, right := range []float64{source * unit, source * unit * in.divisor()} {
		if convention.Near(p.Value(), right, convention.ThreeDigits) && holds >= right*(1-convention.Shortfall) && holds < 2*right {
			return
		}
	}
	right, address := source*unit, c.book.AddressFrom(in.Source, in.Carrier)
	c.raise(rule.Finding{
		Rule: rule.CarryOver, Cell: in.Carrier, Message: carriesOther, Fix: "=" + address + derivation.Times(unit), Expected: right, Doubtful: true,
		Args:   []lang.Text{in.label(), figure(carried.Value), lang.Plain(address), figure(source)},
		Effect: c.effectOfRow(in, in.Carrier, right, right/holds),
	})
}

// carryUnit turns a sub-budget's u into the unit of the row that takes it. It is NaN unless both are written and of one kind.
func (c *checker) carryUnit(in *input) float64 {
	if in.Carrier != in.Width.Cell && in.Carrier != in.Standard.Cell || in.Source != in.sub.Combined.Cell {
		return math.NaN()
	}
	return c.units.Factor(in.sub.CombinedUnit, in.Unit)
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

// scalesCarry reports whether a link has a factor in it that the units do not give.
func (c *checker) scalesCarry(in *input) bool {
	ratio := math.Abs(c.e.Value(in.Carrier).Num / c.e.Value(in.Source).Num)
	return in.Source.Valid() && in.Carrier != in.Square.Cell && !convention.Equal(ratio, 1) && !convention.Equal(ratio, c.carryUnit(in))
}
