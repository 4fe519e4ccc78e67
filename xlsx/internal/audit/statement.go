package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var (
	statesOtherU = lang.Text{EN: "This cell states U as {0}, but the budget gives {1}.", DE: "Diese Zelle gibt U mit {0} an, das Budget ergibt aber {1}."}
	notCompared  = lang.Text{
		EN: "The text in {0} seems to state an uncertainty. It was not compared with U, since its figure or unit could not be read.",
		DE: "Der Text in {0} scheint eine Unsicherheit anzugeben. Er wurde nicht mit U verglichen, weil Zahl oder Einheit nicht lesbar sind.",
	}
)

// checkStatements holds the U that a sheet repeats, as a figure or in words, against its own k·u.
func checkStatements(c *checker, a *audited) {
	sentences := slices.Clone(a.Sentences)
	if r := a.Reported; r.Known && !slices.ContainsFunc(sentences, func(s labels.Sentence) bool { return s.Cell == r.Cell }) {
		quote := labels.Quote{Cell: r.Cell, Value: math.Abs(r.Value), Slack: convention.LastDigit(r.Value) / 2}
		sentences = append(sentences, labels.Sentence{Quote: quote, Unit: cmp.Or(r.Unit, layout.UnitBeside(c.e, r.Cell)), NamesU: true})
	}
	for _, s := range sentences {
		if s.Cell != a.Expanded.Cell && (s.NamesU || a.Value.Known && convention.PowerOfTen(s.Estimate/a.Value.Value)) {
			c.checkStatement(a, s)
		}
	}
}

func (c *checker) checkStatement(a *audited, s labels.Sentence) {
	s.Slack = max(s.Slack, convention.LastDigit(s.Value)/2) // the 0 of 220 is no digit
	// A mistake before U is reported where it is made, so the statement may follow the sheet's U or ours.
	own, unit := a.result.Expanded, a.Unit
	if a.Expanded.Known {
		own = math.Abs(a.Expanded.Value) / a.Expansion.Scale()
	}
	scales := []float64{c.units.Factor(unit, s.Unit)}
	if math.IsNaN(scales[0]) {
		scales = append([]float64{a.Expansion.Scale(), 1}, convention.UnitFactors...)
		if y := math.Abs(a.out.Value); y > 0 {
			scales = append(scales, 100/y, 1/y, y, y/100)
		}
	}
	for _, scale := range scales {
		for _, exact := range []float64{own * scale, a.result.Expanded * scale} {
			// How far down it may be rounded is the rounding rule's matter.
			if math.Abs(s.Value-exact) < 2*s.Slack+exact*(convention.Material+a.Expanded.Slack/max(a.Expanded.Value, exact)) && exact < 2*s.Value && exact > s.Value/2 {
				return
			}
		}
	}
	if s.Value == 0 && !a.Reported.Known || len(scales) > 1 && s.Unit != "" && s.Unit != a.ExpandedUnit && s.Unit != unit {
		a.remark(notCompared.With(lang.Plain(s.Cell.A1())))
		return
	}
	if right := own * scales[0]; !c.raised(s.Cell, rule.Rounding) {
		// A larger figure may be the lab's CMC.
		c.raise(rule.Finding{
			Rule: rule.Result, Cell: s.Cell, Message: statesOtherU, Doubtful: s.Value > right, Effect: a.effectOnK(s.Value, right),
			Args: []lang.Text{measure(s.Value, 4, s.Unit), measure(right, 4, s.Unit)},
		})
	}
}
