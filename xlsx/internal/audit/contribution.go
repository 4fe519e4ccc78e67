package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var contribution = Rule{
	ID:    "contribution",
	Title: lang.Text{EN: "A row's contribution is not c·u", DE: "Der Beitrag einer Zeile ist nicht c·u"},
	Explanation: lang.Text{
		EN: "In each row the standard uncertainty is the given figure over its divisor, the contribution is that times the sensitivity coefficient, and a variance is the contribution squared. The rule reports a cell that multiplies where it should divide, reads another row, leaves a factor out, or is typed and does not follow from its row. Unit factors inside a formula and rounded figures are accepted.",
		DE: "In jeder Zeile ist die Standardunsicherheit der angegebene Wert geteilt durch den Divisor, der Beitrag ihr Produkt mit dem Sensitivitätskoeffizienten und eine Varianz das Quadrat des Beitrags. Die Regel meldet eine Zelle, die multipliziert statt teilt, eine fremde Zeile liest, einen Faktor auslässt oder eingetippt ist und nicht aus ihrer Zeile folgt. Einheitenfaktoren in der Formel und gerundete Werte sind zulässig.",
	},
}

var (
	doesNotFollow = lang.Text{EN: "{0} of {1} is {2}, but the figures of its row give {3}.", DE: "{0} von {1} ist {2}, aus den Werten der Zeile folgt aber {3}."}
	readsStranger = lang.Text{
		EN: "{0} of {1} is worked out from {4}, which belongs to another row. It is {2}; its own row gives {3}.",
		DE: "{0} von {1} wird aus {4} berechnet, das zu einer anderen Zeile gehört. Das ergibt {2}; aus der eigenen Zeile folgt {3}.",
	}
	readsEqualStranger = lang.Text{
		EN: "{0} of {1} is worked out from {4}, which belongs to another row. That does no harm only as long as the two rows are equal.",
		DE: "{0} von {1} wird aus {4} berechnet, das zu einer anderen Zeile gehört. Das schadet nur so lange nicht, wie beide Zeilen gleich sind.",
	}
	invertsFactor = lang.Text{
		EN: "{0} of {1} multiplies by {4} where it should divide, or the other way round. It is {2} and should be {3}.",
		DE: "{0} von {1} vertauscht bei {4} Multiplizieren und Dividieren. Das ergibt {2} statt {3}.",
	}
	stageNames = [stages]lang.Text{
		{EN: "The standard uncertainty", DE: "Die Standardunsicherheit"},
		{EN: "The contribution", DE: "Der Beitrag"},
		{EN: "The contribution in the sum", DE: "Der aufsummierte Beitrag"},
	}
	varianceName = lang.Text{EN: "The variance", DE: "Die Varianz"}
)

// settle decides what a step means for its input, beside the same step of the other rows.
func (s *step) settle(peers []*step) {
	in := s.in
	if in.origin == nil {
		in.origin = s
	}
	switch {
	case s.verdict == follows:
		in.scale *= s.factor
		if expected := s.expected() * s.factor; expected != 0 {
			in.slack += math.Abs(math.Abs(s.target.Value)/expected - 1)
		}
		s.checkOddFactor(peers)
	case s.verdict == underived:
		s.restart()
	case s.verdict == typedApart && s.hidesFactor(peers):
		in.scale *= math.Abs(s.target.Value) / s.expected()
	case s.isTheRule(peers), s.unread, s.expected() == 0 && s.verdict != departs:
		s.restart()
	case s.verdict == independent:
		s.slip(&inconsistentFormula, ownWay, report.Warning)
		s.restart()
	case s.verdict == typedApart && slices.ContainsFunc(peers, (*step).isFormula):
		s.slip(&typedOver, typedOverRow, "")
	default:
		in.scale *= s.factor
		s.slip(&contribution, doesNotFollow, "")
	}
}

func (s *step) isFormula() bool { return !s.target.Typed && s.verdict == follows }

// restart takes the sheet's own figure as the raw one, keeping the divisor and
// coefficient that its formula is seen to use.
func (s *step) restart() {
	in := s.in
	keeps := map[sourceKind]bool{}
	for _, src := range s.sources {
		keeps[src.kind] = s.verdict == underived && (s.target.Typed || s.uses(src)) && src.Value != 0
	}
	if !keeps[dividing] {
		in.divisor, in.divides = 1, false
	}
	if !keeps[weighting] && s.stage != standardStage {
		in.sensitivity = 1
	}
	in.scale, in.slack, in.origin, in.restarted = 1, 0, s, s.target
	in.width = math.Abs(s.target.Value * in.divisor / in.sensitivity)
}

// hidesFactor reports whether a typed figure differs from its sources by a
// factor that has no column: one between units, or a divisor.
func (s *step) hidesFactor(peers []*step) bool {
	expected := s.expected()
	if expected == 0 || s.target.Value == 0 {
		return false
	}
	if s.hidesDivisor() {
		return true
	}
	ratio := math.Abs(s.target.Value) / expected
	for _, unit := range []float64{1e-9, 1e-6, 1e-3, 1e-2, 1e2, 1e3, 1e6, 1e9} {
		if math.Abs(ratio/unit-1)*expected*unit <= s.tolerance(expected*unit) {
			return s.worded || !slices.ContainsFunc(peers, func(p *step) bool { return p.verdict == follows && p.in.Unit == s.in.Unit && p.expected() != 0 })
		}
	}
	return false
}

// isTheRule reports whether most rows part from their sources as this one does.
// Then it is we who misread the columns, unless the formulas plainly misuse them.
func (s *step) isTheRule(peers []*step) bool {
	if s.verdict == departs && (s.inverted().Known || s.stranger().Valid() || (s.lacksOnly(weighting) || s.skipsAhead()) && s.in.account.Labelled) {
		return false
	}
	apart, agreeing := 0, 0
	for _, p := range peers {
		switch {
		case p.verdict == follows && p.expected() != 0:
			agreeing++
		case p.verdict > underived:
			apart++
		}
	}
	return apart > agreeing
}

// inverted returns the source that the formula has the wrong way up, if any.
func (s *step) inverted() layout.Figure {
	for _, src := range s.sources {
		if s.product.Power(src.Cell) == -src.power && src.kind == dividing && src.Value > 1 {
			return src.Figure
		}
	}
	return layout.Figure{}
}

func (s *step) lacksOnly(kind sourceKind) bool {
	return !slices.ContainsFunc(s.sources, func(src source) bool { return s.uses(src) == (src.kind == kind) })
}

// checkSteps reports the steps that do not follow. Their effect needs every row read to its end.
func checkSteps(c *checker, a *account) {
	for _, s := range a.slips {
		if s.in.sub != nil && s.target.Cell == s.in.Carrier {
			continue // carry-over has more to say
		}
		c.reportStep(s)
	}
	for _, in := range a.inputs {
		c.checkEmptyFactor(in)
		c.checkUnreadWidth(in)
	}
}

// slip marks a step as a mistake.
func (s *step) slip(rule *Rule, message lang.Text, severity report.Severity) {
	s.rule, s.message, s.severity = rule, message, severity
	s.in.account.slips = append(s.in.account.slips, s)
}

func (c *checker) reportStep(s *step) {
	message := s.message
	cell, name := s.target.Cell, stageNames[s.stage]
	holds, right := s.target.Value, math.Copysign(s.expected()*s.factor, s.target.Value)
	mended, fix := s.mendedContribution(), "="+s.formula(c)
	var detail lang.Text
	if stranger := s.stranger(); stranger.Valid() {
		if message, detail = readsStranger, lang.Plain(stranger.A1()); layout.Near(holds, right, 1e-9) {
			message = readsEqualStranger
		}
	} else if inverted := s.inverted(); inverted.Known {
		message, detail = invertsFactor, lang.Plain(inverted.Cell.A1())
	}
	if s.stage == entryStage && cell == s.in.Square.Cell {
		name, holds, right, fix = varianceName, holds*holds, right*right, "=("+s.formula(c)+")^2"
		if len(s.sources) == 1 && s.factor == 1 {
			fix = "=" + s.formula(c) + "^2"
		}
	}
	f := finding{
		rule: s.rule, cell: cell, message: message, severity: s.severity, subject: s.in.Name,
		args: []lang.Text{name, s.in.label(), figure(holds), figure(right), detail},
	}
	if s.stage == entryStage && cell != s.in.Square.Cell {
		f.effect = s.in.effect(mended, 0)
	} else {
		f.fix, f.expected, f.effect = fix, right, c.effectOfContribution(s.in, cell, right, mended)
	}
	c.raise(f)
}

// mendedContribution is the row's contribution with this step put right.
func (s *step) mendedContribution() float64 {
	if s.target.Value == 0 {
		return math.Abs(s.in.contribution())
	}
	return s.in.entered * s.expected() * s.factor / math.Abs(s.target.Value)
}

// formula writes the product of the sources.
func (s *step) formula(c *checker) string {
	var text strings.Builder
	for _, src := range s.sources {
		if src.power < 0 {
			text.WriteString("/")
		} else if text.Len() > 0 {
			text.WriteString("*")
		}
		text.WriteString(c.operand(src.Figure, s.target.Cell))
	}
	if s.factor != 1 {
		fmt.Fprintf(&text, "/SQRT(%.6G)", 1/(s.factor*s.factor))
	}
	return text.String()
}
