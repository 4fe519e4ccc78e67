package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
)

var expanded = Rule{
	ID:    "expanded",
	Title: lang.Text{EN: "U is not k·u", DE: "U ist nicht k·u"},
	Explanation: lang.Text{
		EN: "The expanded uncertainty is the combined standard uncertainty times the coverage factor of the same budget (JCGM 100, 6.2.1). Accepted are a change of unit, a relative U, rounding, and a U raised to the lab's CMC.",
		DE: "Die erweiterte Unsicherheit ist die kombinierte Standardunsicherheit mal dem Erweiterungsfaktor desselben Budgets (JCGM 100, 6.2.1). Zulässig sind ein Wechsel der Einheit, ein relatives U, Runden und ein auf die CMC des Labors angehobenes U.",
	},
}

var (
	notKTimesU = lang.Text{EN: "U is {0}, but k·u is {1} × {2} = {3}.", DE: "U ist {0}, k·u aber {1} × {2} = {3}."}
	raisedU    = lang.Text{
		EN: "The sheet raises U from k·u = {0} to {1}, as is done for a lab's CMC; the certificate line follows it.",
		DE: "Das Blatt hebt U von k·u = {0} auf {1} an, wie es für die CMC eines Labors üblich ist; die Ergebniszeile folgt dem.",
	}
)

func checkExpanded(c *checker, a *account) {
	if !a.Expanded.Known || !a.K.Known || a.Expanded.Cell == a.Combined.Cell {
		return
	}
	stated, u := math.Abs(a.Expanded.Value), a.sheetCombined()
	right := a.K.Value * u
	if right == 0 {
		return
	}
	if !c.expandsByFormula(a) && !c.expandsByValue(a, stated, right) {
		if c.raisesToCMC(a) && stated > right {
			c.followRaise(a, stated)
			return
		}
		c.raise(finding{
			rule: &expanded, cell: a.Expanded.Cell, message: notKTimesU, expected: right, effect: a.effectOnK(stated, right),
			args: []lang.Text{figure(stated), figure(a.K.Value), figure(u), figure(right)}, fix: c.expandedFormula(a),
		})
		return
	}
	if c.raisesToCMC(a) && stated > right*a.expandedScale*(1+errorEffect) {
		c.followRaise(a, stated)
	}
}

func (c *checker) expandedFormula(a *account) string {
	if !a.Combined.Cell.Valid() {
		return ""
	}
	return "=" + c.operand(a.K, a.Expanded.Cell) + "*" + c.operand(a.Combined, a.Expanded.Cell)
}

func (c *checker) followRaise(a *account, stated float64) {
	if floor := stated / a.expandedScale; floor > a.result.Expanded {
		a.remark(raisedU.With(figure(a.result.Expanded), figure(floor)))
		a.result.Expanded = floor
	}
}

// expandsByFormula reports whether U's formula multiplies u by k; what else it multiplies by is a change of unit.
func (c *checker) expandsByFormula(a *account) bool {
	if !a.Combined.Cell.Valid() {
		return false
	}
	stop := func(cell grid.Ref) bool { return cell != a.Combined.Cell && cell != a.K.Cell }
	for _, p := range layout.Products(c.e, a.Expanded.Cell) {
		p = p.Expand(c.e, 3, stop)
		if p.Power(a.Combined.Cell) != 1 {
			continue
		}
		scale := p.Value() / (a.K.Value * math.Abs(a.Combined.Value))
		hasK := p.Power(a.K.Cell) == 1 || !a.K.Cell.Valid() && slices.ContainsFunc(p.Factors, func(f layout.Factor) bool {
			// A label may say k = 2 for the 1.96 or 2.01 that the formula uses.
			return f.Power == 1 && f.Cell != a.Combined.Cell && layout.Near(f.Value, a.K.Value, 0.021)
		})
		// u × 2 beside a computed k stands if it is nearly k, or more than a dominant rectangle needs.
		if !hasK && layout.Near(scale*a.K.Value, 2, 1e-9) && a.K.Value <= 2*(1+errorEffect) {
			a.result.Coverage = budget.Coverage{Rule: budget.ByNormal, Probability: budget.TwoSigma, K: 2}
			a.result.Expanded = 2 * a.result.Combined
			a.K.Value = 2
			return true
		}
		convertsUnit := !slices.ContainsFunc(p.Factors, func(f layout.Factor) bool {
			return f.Literal && !layout.PowerOfTen(f.Value) && (f.Value == 2 || layout.RootDivisor(f.Value)) && a.K.Cell.Valid()
		})
		if hasK && convertsUnit || layout.PowerOfTen(scale) {
			a.expandedScale = scale
			return true
		}
	}
	return false
}

// expandsByValue reports whether U is k·u as far as rounded figures can tell, perhaps in another unit.
func (c *checker) expandsByValue(a *account, stated, right float64) bool {
	slack := 0.002 + a.Combined.Slack/a.sheetCombined()
	if !a.calculates() {
		slack += a.slack()
	}
	if a.K.Value != math.Trunc(a.K.Value) {
		slack += a.K.Slack / a.K.Value
	}
	units := []float64{1, 1e3, 1e-3, 1e6, 1e-6, 100, 0.01}
	if a.Value.Known && a.Value.Value != 0 {
		y := math.Abs(a.Value.Value)
		units = append(units, y, y/100, 1/y, 100/y, 1e6/y)
	}
	for _, unit := range units {
		// A whole last digit, since U is rounded up; how far down is the rounding rule's matter.
		if math.Abs(stated-right*unit) <= 2*a.Expanded.Slack+slack*right*unit && stated < 2*right*unit && 2*stated > right*unit {
			a.expandedScale = unit
			return true
		}
	}
	return false
}

// raisesToCMC reports whether U is the larger of two, or equals a figure captioned as the CMC.
func (c *checker) raisesToCMC(a *account) bool {
	cell := a.Expanded.Cell
	for n := range layout.Nodes(c.e.Tree(cell)) {
		if n.Kind == formula.Call && n.Op == "MAX" || n.Kind == formula.Binary && (n.Op[0] == '<' && n.Op != "<>" || n.Op[0] == '>') {
			return true
		}
	}
	around := grid.Area{Sheet: cell.Sheet, Top: max(cell.Row-4, 1), Left: max(cell.Col-4, 1), Bottom: cell.Row + 4, Right: cell.Col + 4}
	for other := range c.book.In(around) {
		if c.e.Value(other) == c.e.Value(cell) {
			if _, kind := labels.Caption(c.book, other); kind == vocabulary.CMC {
				return true
			}
		}
	}
	return false
}
