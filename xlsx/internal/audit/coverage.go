package audit

import (
	"cmp"
	"math"
	"strconv"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var coverageFactor = Rule{
	ID:    "coverage-factor",
	Title: lang.Text{EN: "The coverage factor is too small", DE: "Der Erweiterungsfaktor ist zu klein"},
	Explanation: lang.Text{
		EN: "k = 2 covers 95 % only with enough degrees of freedom; with few, k comes from Student's t (EA-4/02, annex E). A k below 2 needs one or two rectangular contributions that dominate. Accepted are t at 95 % or 95.45 %, from a function, a table or a polynomial, and any larger k. A k = 2 that falls short by less than 5 % is a warning.",
		DE: "k = 2 überdeckt 95 % nur bei genügend Freiheitsgraden; bei wenigen folgt k aus der t-Verteilung (EA-4/02, Anhang E). Ein k unter 2 setzt voraus, dass ein oder zwei Rechteckbeiträge dominieren. Zulässig sind t für 95 % oder 95,45 %, aus Funktion, Tabelle oder Polynom, und jedes größere k. Fehlen einem k = 2 weniger als 5 %, ist der Befund eine Warnung.",
	},
}

var (
	fewDOF = lang.Text{
		EN: "k is {0}, but with {2} effective degrees of freedom a coverage of 95 % needs k = {1}.",
		DE: "k ist {0}, bei einem effektiven Freiheitsgrad von {2} verlangt eine Überdeckung von 95 % aber k = {1}.",
	}
	wrongShape = lang.Text{
		EN: "k is {0}, but the distributions that dominate this budget need k = {1} for a coverage of 95 %.",
		DE: "k ist {0}, die dominierenden Verteilungen dieses Budgets verlangen für 95 % Überdeckung aber k = {1}.",
	}
)

func checkCoverage(c *checker, a *account) {
	mended := a.spread(a.result.Combined, a.result.DOF, (*input).contribution)
	rule := mended.automatic()
	if k := c.usedK(a); k.Known && k.Value > 0 {
		rule = c.judgeK(a, k, mended)
	}
	a.result.Coverage, a.result.Expanded = rule, rule.K*a.result.Combined
}

// usedK is the coverage factor that the sheet's U rests on.
func (c *checker) usedK(a *account) layout.Figure {
	if a.K.Known || !a.Expanded.Known {
		return a.K
	}
	caption, _ := labels.Caption(c.book, a.Expanded.Cell)
	if k, ok := vocabulary.StatedK(caption); ok {
		a.K = layout.Figure{Known: true, Value: k, Typed: true, Slack: layout.LastDigit(k) / 2}
		return a.K
	}
	if k, ok := c.factorInU(a); ok {
		a.K = layout.Figure{Known: true, Value: k, Typed: true, Slack: min(layout.LastDigit(k)/2, 0.005)}
		return a.K
	}
	u := a.sheetCombined()
	k := math.Abs(a.Expanded.Value) / u
	a.expandedScale = a.unitOfU(k)
	k /= a.expandedScale
	return layout.Figure{Known: u > 0, Value: k, Slack: k * (a.Expanded.Slack/math.Abs(a.Expanded.Value) + a.Combined.Slack/u + a.slack())}
}

// factorInU finds k in the formula of a U that is no plain k·u: one that goes by
// way of other cells, or that is built wrongly.
func (c *checker) factorInU(a *account) (float64, bool) {
	if a.Expanded.Typed || !a.Combined.Cell.Valid() {
		return 0, false
	}
	p := layout.ProductIn(c.e, a.Expanded.Cell)
	for _, f := range p.Factors {
		if f.Literal && f.Power == 1 && f.Value >= 1.95 && f.Value <= 3 {
			return f.Value, true
		}
	}
	return 2, p.Power(a.Combined.Cell) > 1
}

// unitOfU guesses, from U/u alone, the factor between their units. A relative u has the estimate in it.
func (a *account) unitOfU(ratio float64) float64 {
	plausible := func(k float64) bool { return k >= 1.6 && k <= 3.05 }
	if y := math.Abs(a.Value.Value); a.Value.Known && !plausible(ratio) {
		for _, unit := range []float64{y, y / 100, 1 / y, 100 / y} {
			if k := ratio / unit; plausible(k) && layout.Near(k, 2, 0.03) {
				return unit
			}
		}
	}
	unit := math.Pow(10, math.Floor(math.Log10(ratio/0.7)))
	if unit == 10 || unit == 0.1 {
		return 1
	}
	return unit
}

// judgeK returns the sheet's own rule where it can be defended, and else ours.
func (c *checker) judgeK(a *account, k layout.Figure, mended spread) budget.Coverage {
	tolerance := 0.005
	if k.Value != math.Trunc(k.Value) || !k.Typed {
		tolerance = max(tolerance, k.Slack) + 1e-9
	}
	if layout.ProductIn(c.e, k.Cell).Rounded {
		tolerance = max(tolerance, min(layout.LastDigit(k.Value), 0.1)/2)
	}
	declared := c.declaredProbability(a)
	p := min(cmp.Or(declared, 0.95), 0.99)

	// The sheet's k is held against its own figures too, so that a mistake in a row is not reported again here.
	own := a.spread(a.sheetCombined(), a.sheetDOF(), func(in *input) float64 { return in.entered * float64(min(in.Times, 1)) })
	if a.dofWrong || a.result.DOF == a.DOF.Value {
		own.dof = a.DOF.Value
	}
	rule, known := mended.recognise(k.Value, tolerance, declared)
	if !known {
		rule, known = own.recognise(k.Value, tolerance, declared)
	}
	if !known {
		rule = budget.Coverage{Rule: budget.Stated, K: k.Value, Probability: cmp.Or(declared, 0.95)}
	}
	suffices := func(k float64, s spread) bool { return (k+tolerance)*(1+errorEffect) >= s.least(p) }
	if rule.K = mended.factor(rule); a.linear || suffices(rule.K, mended) && (suffices(k.Value, mended) || suffices(k.Value, own)) {
		return rule
	}
	right := mended.automatic()
	if !suffices(k.Value, own) {
		c.reportK(a, k, right, mended, p)
	}
	return right
}

// declaredProbability is the coverage probability that the sheet names beside k or U, or 0.
func (c *checker) declaredProbability(a *account) float64 {
	for _, cell := range []grid.Ref{a.K.Cell, a.Expanded.Cell} {
		if !cell.Valid() {
			continue
		}
		caption, _ := labels.Caption(c.book, cell)
		if k, ok := vocabulary.StatedK(caption); ok && k == 1 {
			return math.Erf(1 / math.Sqrt2)
		}
		if p := vocabulary.StatedProbability(caption); p >= 0.5 {
			return p
		}
	}
	if !a.K.Cell.Valid() || a.Probability > 0 {
		return a.Probability
	}
	near := func(cell grid.Ref) bool {
		_, isRow := a.lineOf(cell) // an input may be named p
		return cell.Sheet == a.K.Cell.Sheet && (!isRow || !a.Table.Area.Contains(cell)) && cell != a.Combined.Cell && cell != a.DOF.Cell
	}
	for _, cell := range c.upstream(a.K.Cell, near) {
		if v := c.e.Value(cell).Num; v >= 0.5 && v < 100 && c.e.Tree(cell) == nil {
			if _, kind := labels.Caption(c.book, cell); kind == vocabulary.Probability && v != 1 {
				if v > 1 {
					v /= 100
				}
				return v
			}
		}
	}
	return 0
}

func (c *checker) reportK(a *account, k layout.Figure, right budget.Coverage, s spread, p float64) {
	f := finding{
		rule: &coverageFactor, cell: k.Cell, message: wrongShape, expected: right.K, effect: a.effectOnK(k.Value, right.K),
		args: []lang.Text{figure(k.Value), lang.Number(right.K, 3), lang.Number(s.dof, 3)},
		fix:  strconv.FormatFloat(right.K, 'f', 2, 64),
	}
	if right.Rule == budget.ByT {
		if f.message = fewDOF; a.DOF.Cell.Valid() && !a.dofWrong {
			f.fix = "=TINV(0.0455," + c.operand(a.DOF, k.Cell) + ")"
		}
	}
	if !k.Cell.Valid() {
		f.cell, f.fix, f.expected = a.Expanded.Cell, "", 0
	}
	// EA-4/02 lets k = 2 stand for series of ten and more, and "dominate" is no sharp line.
	nearlyDominant := k.Value < 1.95 && k.Value > 1.6 && s.applies(budget.ByTrapezoid, 0.4)
	// With neither u nor k stated, it may be our reading of the rows that is at fault.
	guessed := !a.K.Known && !a.Combined.Known
	if k.Value >= 1.96 && k.Value*1.05 >= s.least(p) || nearlyDominant || guessed {
		f.severity = report.Warning
	}
	c.raise(f)
}
