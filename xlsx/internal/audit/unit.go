package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	arrivesWrongly = lang.Text{
		EN: "{0} is {1} {2}. It comes from {3}, which is {4} {5}, and should be {6} {2}.",
		DE: "{0} ist {1} {2}. Der Wert stammt aus {3}, dort stehen {4} {5}; richtig sind {6} {2}.",
	}
	allInOtherUnit = lang.Text{
		EN: "The rows are in {0} and u is in {1}, but no factor of {2} leads from one to the other. Either that factor is missing, or one of the units is wrong.",
		DE: "Die Zeilen sind in {0} angegeben, u in {1}, aber kein Faktor {2} führt von der einen Einheit zur anderen. Entweder fehlt der Faktor, oder eine der Einheiten stimmt nicht.",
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

func checkUnits(c *checker, a *audited) {
	entering := c.slipsOnEntering(a)
	for _, in := range a.inputs {
		if in.width() == 0 || math.IsNaN(in.contribution()) {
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
		if !convention.Equal(net, 1) && !c.madeGood(in, slips, net) {
			for _, s := range slips {
				c.reportUnit(in, s)
			}
		}
	}
	for _, in := range a.inputs {
		c.checkEstimateUnit(in)
	}
	c.checkResultUnit(a)
}

// madeGood reports whether the row's coefficient or formula holds the factor that its figure lacks.
func (c *checker) madeGood(in *input, slips []unitSlip, mend float64) bool {
	factor := math.Abs(in.sensitivity() * in.scale())
	return len(slips) == 1 && convention.Equal(factor, mend) && !convention.Equal(factor, c.units.Factor(c.sizeUnit(in), in.owner.Unit))
}

func (c *checker) reportUnit(in *input, s unitSlip) {
	right := s.holds * s.mend
	f := rule.Finding{
		Rule: rule.Unit, Cell: s.cell, Message: s.message, Args: s.args, Subject: in.Name,
		Expected: right, Fix: c.scaledFormula(s.cell, right, s.mend), Effect: c.effectOfRow(in, s.cell, right, s.mend),
	}
	rest := in.owner.restBeside(in)
	// A row that would dwarf all others once "mended" more likely has the wrong label.
	if dwarfs := rest > 0 && s.mend > 1 && math.Abs(in.contribution())*s.mend > 30*rest; dwarfs || !s.sure {
		f.Severity = report.Warning
	} else if f.Effect.Material() {
		c.raise(f, in.mendBy(s))
		return
	}
	c.raise(f)
}

func (in *input) mendBy(s unitSlip) mend {
	if s.cell == in.Sensitivity.Cell || s.cell == in.Contribution.Cell && s.cell != in.size().Cell {
		return in.withScale(in.scale() * s.mend)
	}
	return in.withWidth(in.width() * s.mend)
}

// unitWrong reports whether a finding says that a row is in the wrong unit.
func (c *checker) unitWrong(in *input) bool {
	return slices.ContainsFunc(append(in.Cells(), c.origin(in.size().Cell)), func(cell grid.Ref) bool { return c.raised(cell, rule.Unit) })
}

// checkResultUnit finds rows that all enter the sum unchanged, though u is written in another unit.
func (c *checker) checkResultUnit(a *audited) {
	from, target := "", cmp.Or(a.CombinedUnit, a.ExpandedUnit)
	for _, in := range a.counted() {
		own := c.sizeUnit(in)
		factor := c.units.Factor(own, target)
		if in.Entered == 0 || math.IsNaN(factor) {
			continue
		}
		// Beside an estimate, the row's unit may be the estimate's alone.
		ofEstimate := in.Estimate.Known && a.Table.Units[labels.Width] == "" && a.Table.Units[labels.Standard] == "" && a.Table.Units[labels.Contribution] != ""
		if factor == 1 || ofEstimate || in.Raw.Unit != "" || math.Abs(in.sensitivity()*in.scale()) != 1 && convention.PowerOfTen(in.sensitivity()*in.scale()) || c.unitWrong(in) {
			return
		}
		if math.Abs(in.sensitivity()*in.scale()) == 1 {
			from = own
		}
	}
	if from != "" && (a.CombinedUnit != "" || a.Expansion.Scale() == 1) {
		factor := c.units.Factor(from, target)
		c.raise(rule.Finding{
			Rule: rule.Unit, Cell: a.Anchor(), Message: allInOtherUnit, Doubtful: true, Effect: a.effect(a.Stated() * factor),
			Args: []lang.Text{lang.Plain(from), lang.Plain(target), figure(factor)},
		})
	}
}

// restBeside is the root sum of squares of the other rows.
func (a *audited) restBeside(in *input) (rest float64) {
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
func (c *checker) slipsOnEntering(a *audited) map[*input]unitSlip {
	var entrants []entrant
	mixed := false
	for _, in := range a.inputs {
		e := entrant{in, c.sizeUnit(in), math.Abs(in.sensitivity() * in.scale())}
		whole := in.Raw.Cell == in.size().Cell
		if in.width() != 0 && whole && !in.Indirect && convention.PowerOfTen(e.factor) && c.units.Known(e.unit) {
			entrants = append(entrants, e)
			mixed = mixed || e.unit != entrants[0].unit
		}
	}
	if !mixed {
		return nil
	}
	slips, target := map[*input]unitSlip{}, c.sumUnit(a, entrants)
	for _, e := range entrants {
		right := c.units.Factor(e.unit, target)
		// Any other coefficient than these may be a lever or a gain of its own.
		suspect := convention.Equal(e.factor, 1) || convention.Equal(e.factor*right, 1) || math.Abs(e.in.sensitivity()) == 1
		if !convention.PowerOfTen(right) || right == 1 || convention.Equal(e.factor, right) || !suspect {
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
func (c *checker) sumUnit(a *audited, entrants []entrant) (unit string) {
	most := 0
	for _, e := range entrants {
		if convention.Equal(c.units.Factor(e.unit, a.Unit), e.factor) {
			return a.Unit
		}
		agreeing := 0
		for _, other := range entrants {
			if convention.Equal(c.units.Factor(other.unit, e.unit), other.factor) {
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
		if f.Known && (f.Cell != in.Sensitivity.Cell || convention.Equal(in.scale(), 1)) {
			return f
		}
	}
	return in.size()
}

// surelyUnconverted reports whether a row's size bears its unit out: taken as
// it is, it towers over the rest or vanishes beside it.
func (c *checker) surelyUnconverted(e entrant, right float64) bool {
	t := e.in.owner.Table
	if _, ofEstimate := t.UnitColumns[labels.Estimate]; ofEstimate && len(t.UnitColumns) == 1 && len(t.Units) == 0 && right > e.factor {
		return false
	}
	size, rest := math.Abs(e.in.contribution()), e.in.owner.restBeside(e.in)
	return right < e.factor && size > 5*rest || right > e.factor && size < rest/50
}
