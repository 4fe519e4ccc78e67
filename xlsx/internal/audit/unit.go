package audit

import (
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var unitRule = Rule{
	ID:    "unit",
	Title: lang.Text{EN: "Units are mixed with no factor, or the wrong one", DE: "Einheiten werden ohne oder mit falschem Faktor gemischt"},
	Explanation: lang.Text{
		EN: "A figure keeps its size when it moves from one cell to another: 5 µm must arrive as 0.005 in a row that is in mm. The rule follows each row's figure back through its formulas, or by its symbol where there are none, and it checks that rows in different units are brought to one before they are summed. The factor may stand in any formula on the way, or in the sensitivity coefficient.",
		DE: "Ein Wert behält seine Größe, wenn er von Zelle zu Zelle wandert: 5 µm müssen in einer Zeile in mm als 0,005 ankommen. Die Regel verfolgt den Wert jeder Zeile über die Formeln zurück, ohne Formeln über das Formelzeichen, und prüft, ob Zeilen in verschiedenen Einheiten vor der Summe auf eine Einheit gebracht werden. Der Faktor darf in jeder Formel auf dem Weg oder im Sensitivitätskoeffizienten stehen.",
	},
}

var (
	arrivesWrongly = lang.Text{
		EN: "{0} is {1} {2}. It comes from {3}, which is {4} {5}, and should be {6} {2}.",
		DE: "{0} ist {1} {2}. Der Wert stammt aus {3}, dort stehen {4} {5}; richtig sind {6} {2}.",
	}
	entersWrongly = lang.Text{
		EN: "{0} is in {1}, but enters a sum in {2} with the factor {3}. The factor should be {4}, or else the row's unit is wrong.",
		DE: "{0} ist in {1} angegeben, geht aber mit dem Faktor {3} in eine Summe in {2} ein. Richtig ist der Faktor {4}, oder die Einheit der Zeile stimmt nicht.",
	}
)

// A unitSlip is a place where a figure changes its size.
type unitSlip struct {
	cell grid.Ref
	// holds is the cell's value, and mend the factor that puts it right.
	holds, mend float64
	message     lang.Text
	args        []lang.Text
	// sure is set where a mere slip in the unit's label is no likely explanation.
	sure bool
}

func checkUnits(c *checker, a *account) {
	entering := c.slipsOnEntering(a)
	for _, in := range a.inputs {
		if in.width == 0 || math.IsNaN(in.contribution()) {
			continue
		}
		slips := c.slipsOnArriving(in)
		if s, ok := entering[in]; ok {
			slips = append(slips, s)
		}
		net := 1.0
		for _, s := range slips {
			net *= s.mend
		}
		// Two slips that cancel are a wrong label, and the figures are right.
		if !layout.Near(net, 1, 1e-9) && !c.madeGood(in, slips, net) {
			for _, s := range slips {
				c.reportUnit(in, s)
			}
		}
	}
	for _, in := range a.inputs {
		c.checkEstimateUnit(in)
	}
}

// madeGood reports whether the row's coefficient or formula holds the factor that its figure lacks.
func (c *checker) madeGood(in *input, slips []unitSlip, mend float64) bool {
	factor := math.Abs(in.sensitivity * in.scale)
	return len(slips) == 1 && layout.Near(factor, mend, 1e-9) && !layout.Near(factor, c.lists.factor(c.sizeUnit(in), in.account.Unit), 1e-9)
}

func (c *checker) reportUnit(in *input, s unitSlip) {
	in.unitWrong = true
	right := s.holds * s.mend
	f := finding{
		rule: &unitRule, cell: s.cell, message: s.message, args: s.args, subject: in.Name,
		expected: right, fix: c.scaledFormula(s.cell, right, s.mend), effect: c.effectOfRow(in, s.cell, right, s.mend),
	}
	rest := in.account.restBeside(in)
	// A row that would dwarf all others once "mended" more likely has the wrong label.
	if dwarfs := rest > 0 && s.mend > 1 && math.Abs(in.contribution())*s.mend > 30*rest; dwarfs || !s.sure {
		f.severity = report.Warning
	} else if f.effect.size() > errorEffect {
		in.mendBy(s)
	}
	c.raise(f)
}

func (in *input) mendBy(s unitSlip) {
	if s.cell == in.Sensitivity.Cell || s.cell == in.Contribution.Cell && s.cell != in.size().Cell {
		in.scale *= s.mend
	} else {
		in.width *= s.mend
	}
}

// restBeside is the root sum of squares of the other rows.
func (a *account) restBeside(in *input) (rest float64) {
	for _, other := range a.counted() {
		if x := other.contribution(); other != in && !math.IsNaN(x) {
			rest = math.Hypot(rest, x)
		}
	}
	return rest
}

// scaledFormula writes a cell's formula times a factor, or its right value if it has none.
func (c *checker) scaledFormula(cell grid.Ref, right, factor float64) string {
	text := c.e.Text(cell)
	if text == "" {
		return strconv.FormatFloat(right, 'G', 12, 64)
	}
	if root := c.e.Tree(cell); root != nil && slices.Contains([]string{"+", "-", "&"}, root.Op) && len(root.Args) > 1 {
		text = "=(" + text[1:] + ")"
	}
	if factor < 1 {
		return text + "/" + strconv.FormatFloat(1/factor, 'G', 12, 64)
	}
	return text + "*" + strconv.FormatFloat(factor, 'G', 12, 64)
}

// An entrant is a row of the result's own kind, which enters by a power of ten alone.
type entrant struct {
	in     *input
	unit   string
	factor float64
}

// slipsOnEntering finds the rows that enter the sum in another unit than the rest.
func (c *checker) slipsOnEntering(a *account) map[*input]unitSlip {
	var entrants []entrant
	mixed := false
	for _, in := range a.inputs {
		e := entrant{in, c.sizeUnit(in), math.Abs(in.sensitivity * in.scale)}
		whole := !in.restarted.Known || in.restarted.Cell == in.size().Cell
		if in.width != 0 && whole && !in.Indirect && layout.PowerOfTen(e.factor) && c.lists.unit(e.unit).ok {
			entrants = append(entrants, e)
			mixed = mixed || e.unit != entrants[0].unit
		}
	}
	if !mixed {
		return nil
	}
	slips, target := map[*input]unitSlip{}, c.sumUnit(a, entrants)
	for _, e := range entrants {
		right := c.lists.factor(e.unit, target)
		// Any other coefficient than these may be a lever or a gain of its own.
		suspect := layout.Near(e.factor, 1, 1e-9) || layout.Near(e.factor*right, 1, 1e-9) || math.Abs(e.in.sensitivity) == 1
		if !layout.PowerOfTen(right) || right == 1 || layout.Near(e.factor, right, 1e-9) || !suspect {
			continue
		}
		at := e.in.factorCell()
		slips[e.in] = unitSlip{
			cell: at.Cell, holds: at.Value, mend: right / e.factor, message: entersWrongly, sure: c.surelyUnconverted(e, right),
			args: []lang.Text{e.in.label(), lang.Plain(e.unit), lang.Plain(target), figure(e.factor), figure(right)},
		}
	}
	return slips
}

// sumUnit is the unit in which the rows are summed: the result's if some row
// enters it rightly, else the one that most rows enter unchanged.
func (c *checker) sumUnit(a *account, entrants []entrant) (unit string) {
	most := 0
	for _, e := range entrants {
		if layout.Near(c.lists.factor(e.unit, a.Unit), e.factor, 1e-9) {
			return a.Unit
		}
		agreeing := 0
		for _, other := range entrants {
			if layout.Near(c.lists.factor(other.unit, e.unit), other.factor, 1e-9) {
				agreeing++
			}
		}
		if agreeing > most {
			unit, most = e.unit, agreeing
		}
	}
	return unit
}

// factorCell is where the factor between units belongs.
func (in *input) factorCell() layout.Figure {
	for _, f := range []layout.Figure{in.Sensitivity, in.Contribution, in.Standard} {
		if f.Known && (f.Cell != in.Sensitivity.Cell || layout.Near(in.scale, 1, 1e-9)) {
			return f
		}
	}
	return in.size()
}

// surelyUnconverted reports whether a row's size bears its unit out: taken as
// it is, it towers over the rest or vanishes beside it.
func (c *checker) surelyUnconverted(e entrant, right float64) bool {
	t := e.in.account.Table
	if _, ofEstimate := t.UnitColumns[labels.Estimate]; ofEstimate && len(t.UnitColumns) == 1 && len(t.Units) == 0 && right > e.factor {
		return false
	}
	size, rest := math.Abs(e.in.contribution()), e.in.account.restBeside(e.in)
	return right < e.factor && size > 5*rest || right > e.factor && size < rest/50
}
