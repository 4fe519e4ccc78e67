package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var carryOver = Rule{
	ID:    "carry-over",
	Title: lang.Text{EN: "A sub-budget's result is not what its parent uses", DE: "Das Ergebnis eines Teilbudgets wird nicht richtig übernommen"},
	Explanation: lang.Text{
		EN: "A row that takes over another budget must hold that budget's standard uncertainty. The rule reports a typed figure that no longer agrees, a link to the wrong cell, and an expanded uncertainty that is taken over without being divided by its k.",
		DE: "Eine Zeile, die ein anderes Budget übernimmt, muss dessen Standardunsicherheit enthalten. Die Regel meldet eine eingetippte Zahl, die nicht mehr stimmt, einen Bezug auf die falsche Zelle und eine erweiterte Unsicherheit, die ohne Division durch ihr k übernommen wird.",
	},
}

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

func checkCarryOver(c *checker, a *account) {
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
			in.width *= sub.result.Combined / sub.Combined.Value
			in.slack += sub.slack()
			a.explained = a.explained || sub.explained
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
		for _, unit := range []float64{1, 1e3, 1e-3, 1e6, 1e-6} {
			sameUnit := unit == 1 || sub.Unit != in.account.Unit && sub.Unit != in.Unit || sub.Unit == ""
			expandedFits := result.Cell == sub.Combined.Cell || in.divisor > 1
			if result.Known && sameUnit && expandedFits && math.Abs(holds-result.Value*unit) <= carried.Slack+(result.Slack+1e-9*result.Value)*unit {
				return
			}
		}
	}
	right := sub.Combined.Value
	c.raise(finding{
		rule: &carryOver, cell: in.Carrier, message: carriesOther, fix: "=" + c.address(sub.Combined.Cell, in.Carrier), expected: right,
		args:   []lang.Text{in.label(), figure(carried.Value), lang.Plain(c.address(sub.Combined.Cell, in.Carrier)), figure(right)},
		effect: c.effectOfRow(in, in.Carrier, right, right/holds),
	})
	in.width = right * in.divisor
}

func (c *checker) checkExpandedCarry(in *input) {
	sub := in.sub
	if in.Source == sub.Combined.Cell && sub.Root == nil || in.divisor != 1 || in.account.Root == nil || in.account.Expanded.Cell == in.account.Combined.Cell {
		return
	}
	// Any further factor on the way may be the division by k.
	base := in.Summand
	if base == nil || sub.K.Value < 1.5 || !in.account.Expanded.Known {
		return
	}
	for _, f := range base.Base.Expand(c.e, 6, func(cell grid.Ref) bool { return cell != in.Source }).Factors {
		if f.Cell != in.Source && f.Cell != in.Sensitivity.Cell && !layout.PowerOfTen(f.Value) {
			return
		}
	}
	right := layout.Read(c.e, in.Carrier).Value / sub.K.Value
	c.raise(finding{
		rule: &carryOver, cell: in.Carrier, message: carriesU, expected: right, subject: in.Name,
		args:   []lang.Text{in.label(), lang.Plain(c.address(in.Source, in.Carrier)), figure(sub.Combined.Value), lang.Plain(c.address(sub.Combined.Cell, in.Carrier))},
		effect: c.effectOfRow(in, in.Carrier, right, 1/sub.K.Value),
	})
	in.width /= sub.K.Value
}

// checkCarryFactor doubts a link that scales a standard uncertainty in a row with a coefficient of its own.
func (c *checker) checkCarryFactor(in *input) {
	p := layout.ProductIn(c.e, in.Carrier)
	carried, right := layout.Read(c.e, in.Carrier).Value, in.sub.Combined.Value
	onlyFigures := !slices.ContainsFunc(p.Factors, func(f layout.Factor) bool { return !f.Literal && f.Cell != in.Source })
	if p.Power(in.Source) != 1 || !onlyFigures || !in.Sensitivity.Known || in.divisor != 1 || layout.PowerOfTen(p.Value()/right) {
		return
	}
	source := c.address(in.Source, in.Carrier)
	c.raise(finding{
		rule: &carryOver, cell: in.Carrier, message: carriesOther, fix: "=" + source, expected: right, severity: report.Warning,
		args:   []lang.Text{in.label(), figure(carried), lang.Plain(source), figure(right)},
		effect: c.effectOfRow(in, in.Carrier, right, right/carried),
	})
}

// checkCarryDivisor finds a standard uncertainty that is taken over and then divided by k.
func (c *checker) checkCarryDivisor(in *input) {
	p := layout.ProductIn(c.e, in.Carrier)
	if in.Carrier != in.Width.Cell || !in.Divisor.Known || in.divisor != 2 || p.Power(in.Source) != 1 || !layout.PowerOfTen(p.Value()/in.sub.Combined.Value) {
		return
	}
	// A root of expanded uncertainties is one itself, and has no U beside it.
	if !in.sub.Expanded.Known {
		return
	}
	c.raise(finding{
		rule: &carryOver, cell: in.Divisor.Cell, message: dividesStandard, fix: "1", expected: 1, subject: in.Name,
		args:   []lang.Text{in.label(), lang.Plain(c.address(in.Source, in.Carrier))},
		effect: c.effectOfRow(in, in.Divisor.Cell, 1, 2),
	})
	in.divisor = 1
}
