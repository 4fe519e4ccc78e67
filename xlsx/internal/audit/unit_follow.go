package audit

import (
	"math"
	"strings"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// maxHops is how many cells with units a figure is followed through.
const maxHops = 4

// slipsOnArriving follows a row's figure back to where it is stated.
func (c *checker) slipsOnArriving(in *input) (slips []unitSlip) {
	size := in.size()
	at := labels.Measure{Cell: size.Cell, Value: size.Value, Unit: c.sizeUnit(in)}
	if !c.units.Known(at.Unit) {
		return nil
	}
	if size.Typed {
		if source, ok := c.listedSource(in, size, at.Unit); ok {
			return []unitSlip{c.arrival(at, source, c.lists.in(source, at.Unit)/math.Abs(at.Value), true)}
		}
		return nil
	}
	for range maxHops {
		source, factor, ok := c.sourceOf(in, at.Cell)
		if !ok {
			break
		}
		if mend := c.mendOf(in, source, at, factor); mend != 1 {
			_, listed := c.lists.measures()[source.Cell]
			slips = append(slips, c.arrival(at, source, mend, listed || in.sub != nil))
		}
		at = source
	}
	return slips
}

func (c *checker) arrival(at, source labels.Measure, mend float64, sure bool) unitSlip {
	mend = convention.Decade(mend)
	return unitSlip{cell: at.Cell, holds: at.Value, mend: mend, message: arrivesWrongly, sure: sure, args: []lang.Text{
		lang.Plain(at.Cell.A1()), figure(at.Value), lang.Plain(at.Unit),
		lang.Plain(c.book.AddressFrom(source.Cell, at.Cell)), figure(source.Value), lang.Plain(source.Unit), figure(at.Value * mend),
	}}
}

// sourceOf reads a cell's formula as one figure with a unit, times constants.
// factor is the power of ten among those; others, such as a half, change no unit.
func (c *checker) sourceOf(in *input, cell grid.Ref) (source labels.Measure, factor float64, ok bool) {
	factor = 1
	p := algebra.ProductIn(c.e, cell).Expand(c.e, 3, func(cell grid.Ref) bool { return c.unitAt(in, cell) == "" })
	for _, f := range p.Factors {
		switch size := math.Pow(math.Abs(f.Value), f.Power); {
		case f.Literal && convention.PowerOfTen(size):
			factor *= size
		case f.Literal && size > 0.19 && size < 4:
		case f.Literal || ok || f.Power != 1 || c.unitAt(in, f.Cell) == "":
			return source, 0, false
		default:
			source, ok = labels.Measure{Cell: f.Cell, Value: f.Value, Unit: c.unitAt(in, f.Cell)}, true
		}
	}
	return source, factor, ok && !p.Idle && source.Value != 0
}

// unitAt is the unit that a workbook states for a cell: in a list, as a
// budget's result, or right beside it.
func (c *checker) unitAt(in *input, cell grid.Ref) string {
	if !cell.Valid() {
		return ""
	}
	if m, listed := c.lists.measures()[cell]; listed {
		return m.Unit
	}
	if in.sub != nil && cell == in.sub.Combined.Cell {
		return in.sub.Unit
	}
	if beside := cell.Offset(0, 1); c.book.Value(beside).Kind == grid.Text && len(c.trace.owners[cell]) == 0 {
		// A unit before a further number is as likely that number's.
		if text := strings.TrimSpace(c.book.Label(beside)); vocabulary.IsUnit(text) && c.book.Value(beside.Offset(0, 1)).Kind != grid.Number {
			return text
		}
	}
	return ""
}

// mendOf returns the factor that a figure lacks on its way, or 1.
func (c *checker) mendOf(in *input, source, at labels.Measure, factor float64) float64 {
	right := c.units.Factor(source.Unit, at.Unit)
	if !convention.PowerOfTen(right) || convention.Equal(factor, right) {
		return 1
	}
	missing, inverted := convention.Equal(factor, 1), convention.Equal(factor*right, 1)
	// Any other power of ten may be meant: a thousandth of a reading, a tenth of a tolerance.
	thousands := convention.PowerOfTen(math.Cbrt(factor / right))
	if missing || inverted || c.isUncertainty(in, source) && (thousands || right != 1 && factor/right > 1) {
		return right / factor
	}
	return 1
}

// isUncertainty reports whether a source is the row's uncertainty itself, and not a value that it is a fraction of.
func (c *checker) isUncertainty(in *input, source labels.Measure) bool {
	if in.sub != nil {
		return true
	}
	if in.Estimate.Known && convention.Near(math.Abs(in.Estimate.Value), math.Abs(c.lists.in(source, c.unitOf(in, labels.Estimate))), convention.Material) {
		return false
	}
	for _, q := range c.lists.quantities() {
		if q.Cell == source.Cell {
			return related(q.Symbol, in.Symbol) || vocabulary.Uncertainty(q.Definition)
		}
	}
	for _, s := range c.lists.standards() {
		if s.Standard.Cell == source.Cell || s.Expanded.Cell == source.Cell {
			return true
		}
	}
	return false
}

// related reports whether two symbols belong to one quantity, as l_iN, δl_N and u(l_N) do.
func related(a, b string) bool {
	stem := func(symbol string) []rune {
		symbol = strings.TrimPrefix(symbol, "u(")
		if runes := []rune(vocabulary.SymbolKey(symbol)); len(runes) < 3 || runes[0] != 'δ' && runes[0] != 'd' {
			return runes
		}
		return []rune(vocabulary.SymbolKey(symbol))[1:]
	}
	x, y := stem(a), stem(b)
	return len(x) > 0 && len(y) > 0 && x[0] == y[0] && x[len(x)-1] == y[len(y)-1] && max(len(x), len(y))-min(len(x), len(y)) <= 1
}

// listedSource finds the listed quantity that a typed figure has the digits of, but not the size.
func (c *checker) listedSource(in *input, size layout.Figure, unit string) (source labels.Measure, found bool) {
	for _, q := range c.lists.quantities() {
		right := c.lists.in(q.Measure, unit)
		if !q.Known() || q.Cell == size.Cell || q.Unit == "" || right == 0 || math.IsNaN(right) {
			continue
		}
		if sameFigure(size, right) {
			return source, false
		}
		power := convention.Decade(size.Value / right)
		copied := q.Unit != unit && sameFigure(size, q.Value)
		// Without a symbol to tie them, it takes three digits to rule chance out.
		if related(q.Symbol, in.Symbol) && (copied || sameFigure(size, right*power) && c.mendOf(in, q.Measure, labels.Measure{Unit: unit}, power*right/q.Value) != 1) ||
			copied && size.Slack < math.Abs(size.Value)/200 {
			source, found = q.Measure, true
		}
	}
	return source, found
}

// checkEstimateUnit follows an estimate one step back. A slip there moves the result rather than U.
func (c *checker) checkEstimateUnit(in *input) {
	if !in.Estimate.Known || in.Estimate.Typed || in.Estimate.Cell == in.size().Cell {
		return
	}
	at := labels.Measure{Cell: in.Estimate.Cell, Value: in.Estimate.Value, Unit: c.unitOf(in, labels.Estimate)}
	source, factor, ok := c.sourceOf(in, at.Cell)
	right := c.units.Factor(source.Unit, at.Unit)
	if _, listed := c.lists.measures()[source.Cell]; !ok || !listed || !convention.PowerOfTen(right) || right == 1 || factor != 1 && !convention.Equal(factor*right, 1) {
		return
	}
	// Where the estimates have no column of units to themselves, they may be in the result's.
	if convention.Equal(c.units.Factor(source.Unit, in.owner.Unit), factor) && in.owner.Table.UnitColumns[labels.Estimate] == 0 {
		return
	}
	s := c.arrival(at, source, right/factor, true)
	f := rule.Finding{
		Rule: rule.Unit, Cell: s.cell, Message: s.message, Args: s.args, Subject: in.Name, Severity: report.Warning,
		Expected: s.holds * s.mend, Fix: c.scaledFormula(s.cell, s.holds*s.mend, s.mend), Effect: c.effectOfValue(s.cell, s.holds*s.mend),
	}
	if f.Effect.Material() {
		f.Severity = report.Error
	}
	c.raise(f)
}
