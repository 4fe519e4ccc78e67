package derivation

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
)

// column counts what the rows do at one stage. It may show that a cell was typed
// over or stands alone. It never excuses arithmetic that contradicts a header.
type column struct {
	// derived steps have a figure before them that is not 0.
	derived int
	// formulas use their sources, plain ones nothing else; agreeing are the typed figures that follow.
	formulas, plain, agreeing int
	// using counts, by kind, the formulas of raw figures that use the row's divisor or coefficient.
	using map[Kind]int
}

func survey(steps []*step) column {
	c := column{using: map[Kind]int{}}
	for _, s := range steps {
		for _, src := range s.sources {
			if s.product.Power(src.Cell) == src.power {
				c.using[src.kind]++
			}
		}
		if !s.derived() {
			continue
		}
		if s.expected() != 0 {
			c.derived++
		}
		switch {
		case s.target.Typed && s.follows() && s.expected() != 0:
			c.agreeing++
		case !s.target.Typed && len(s.missing) == 0:
			if c.formulas++; s.follows() {
				c.plain++
			}
		}
	}
	return c
}

// explain adds to the row's chain the factors between the step's sources and its target.
func (s *step) explain(c column) {
	switch {
	case !s.derived():
		s.start(c)
	case s.follows():
		if s.expected() != 0 {
			s.takeDivisor(1, s.tolerance(s.expected())/s.expected())
			s.round(s.expected())
		}
	case s.passesBy():
	case s.product.Idle:
		s.explainSwitch()
	case s.sources[0].Value == 0 && !s.readsOwnRow() && !s.strangerFor(s.sources[0]).Valid() && (s.sources[0].Typed || !s.target.Typed || c.formulas == 0),
		s.widthIsEstimate(c):
		s.start(c)
	case s.target.Typed:
		s.explainTyped(c)
	case len(s.missing) == 0:
		s.explainRest(c)
	default:
		s.explainMissing(c)
	}
}

func (s *step) add(value float64, kind Kind, basis *convention.Convention) {
	if value != 1 {
		s.row.add(s.target.Cell, value, kind, basis)
	}
}

// round accounts for what lies between an exact figure and the target.
func (s *step) round(exact float64) {
	basis := convention.Rounding
	if !s.product.Rounded {
		basis = convention.TypedFigure
	}
	if !convention.Equal(s.holds(), exact) && exact != 0 {
		s.add(s.holds()/exact, Rounding, basis)
	}
}

// depart ends a step whose target should be its sources times an explained factor.
func (s *step) depart(explained float64, d Departure) {
	d.Stage, d.Holds, d.Right, d.Formula = s.stage, s.holds(), s.expected()*explained, s.formula(explained)
	factor := 1.0
	if d.Holds != d.Right {
		factor = d.Holds / d.Right
	}
	s.row.Chain = append(s.row.Chain, unexplained(s.target.Cell, factor, d))
}

// start makes the target the row's raw figure. It keeps the divisor and the
// coefficient that the figure has in it, so that they can be checked.
func (s *step) start(c column) {
	r := s.row
	r.Raw, r.Chain, r.Division = s.target, nil, Division{}
	width := s.holds()
	var lacked []source
	for _, src := range s.sources {
		used := s.product.Power(src.Cell)
		switch {
		case src.kind == Width || src.Value == 0:
		case s.target.Typed && !s.derived() || used == src.power:
			width /= src.size()
			r.keep(src)
		case s.target.Typed, src.size() == 1, s.product.Idle, width == 0, r.Sub != nil, !slices.Contains(s.missing, src), s.readsWithin(src):
		case used == -src.power || c.using[src.kind] >= convention.Copies:
			width /= math.Pow(math.Abs(src.Value), used) * s.strangerSize(src)
			lacked = append(lacked, src)
			r.keep(src)
		}
	}
	if s.Labelled && width > 0 && r.Summand != nil && r.Summand.Cell == r.Summand.Holder && s.onlyLiterals() && len(s.e.Precedents(r.Summand.Holder)) > 0 {
		// A table's sum has a bare number under its root.
		r.add(s.target.Cell, 0, Width, convention.RawFigure)
		r.Chain = append(r.Chain, unexplained(s.target.Cell, math.Inf(1), Departure{Stage: s.stage, Cause: Added, Holds: width}))
		return
	}
	r.add(s.target.Cell, width, Width, convention.RawFigure)
	if len(lacked) > 0 {
		d := s.cause(lacked)
		d.Stage, d.Holds, d.Contradicts = s.stage, s.holds(), true
		d.Right = math.Abs(r.Chain.Product(Width, Divisor, Sensitivity, Relative))
		r.Chain = append(r.Chain, unexplained(s.target.Cell, d.Holds/d.Right, d))
	}
	if !r.Chain.Has(Divisor) && width != 0 {
		s.findInnerDivisor()
	}
}

// keep puts a source back into a chain that starts anew.
func (r *Row) keep(src source) {
	switch src.kind {
	case Divisor:
		r.Division = Division{Cell: src.Cell, Weight: src.power > 0}
		r.add(src.Cell, src.size(), Divisor, convention.FreeDivisor)
	case Sensitivity:
		r.add(src.Cell, src.Value, Sensitivity, convention.Column)
	default:
		r.add(src.Cell, src.size(), src.kind, convention.Relative)
	}
}

// strangerSize is the factor that the formula has in a source's place.
func (s *step) strangerSize(src source) float64 {
	stranger := s.strangerFor(src)
	return math.Pow(math.Abs(s.e.Value(stranger).Num), s.product.Power(stranger))
}

func (s *step) onlyLiterals() bool {
	return !slices.ContainsFunc(s.product.Factors, func(f algebra.Factor) bool { return !f.Literal })
}

// readsWithin reports whether a source stands inside an expression, or behind a cell, of the formula.
func (s *step) readsWithin(src source) bool {
	return slices.ContainsFunc(s.product.Expand(s.e, 2, func(cell grid.Ref) bool { return cell != src.Cell }).Factors, func(f algebra.Factor) bool {
		return f.Reads(s.e, src.Cell) || s.product.Power(src.Cell) == 0 && convention.Near(f.Size(), src.size(), convention.ThreeDigits)
	})
}

// widthIsEstimate reports whether a column headed just "Value" holds no widths: no row works anything out from it.
func (s *step) widthIsEstimate(c column) bool {
	return s.sources[0].Cell == s.row.Width.Cell && s.Table.Headings[labels.Width] == vocabulary.ValueHeading &&
		c.using[Width]+c.agreeing == 0 && (!s.row.Chain.Has(Divisor) || c.using[Divisor] > 0) && !s.target.Typed && !s.strangerFor(s.sources[0]).Valid()
}

// passesBy handles a target that is right by the row's raw figures, though the cell between them is not.
func (s *step) passesBy() bool {
	r := s.row
	last := len(r.Chain) - 1
	for last >= 0 && r.Chain[last].Cell != s.sources[0].Cell {
		last--
	}
	if last < 0 || r.Chain[last].Kind != Unexplained || s.product.Power(s.sources[0].Cell) != 0 || s.sources[0].Value == 0 {
		return false
	}
	right := s.expected() / r.Chain[last].Value
	if !s.agrees(right) {
		return false
	}
	r.Aside, r.Chain = append(r.Aside, r.Chain[last]), slices.Delete(r.Chain, last, last+1)
	s.round(right)
	return true
}

// explainSwitch judges a row that has a size, and a condition that makes it 0.
func (s *step) explainSwitch() {
	d := Departure{Cause: SwitchedOff}
	if condition := s.product.Switch; condition != nil {
		d.Text = s.e.Format(condition, s.product.SwitchAt)
		filled, empty := false, false
		for n := range algebra.Nodes(condition) {
			if cell := n.Area.First(); n.Kind == formula.Reference && n.Area.Single() && s.book.Cell(cell) == nil {
				empty = true
			} else if n.Kind == formula.Reference && !slices.Contains(s.row.Cells(), cell) {
				filled = true
			}
		}
		if filled && !empty {
			s.row.add(s.target.Cell, 0, Choice, convention.Switch)
			return
		}
	}
	s.depart(s.ownDivisor(), d)
}

// explainTyped judges a constant that its sources do not give as they are.
func (s *step) explainTyped(c column) {
	expected := s.expected()
	ratio := s.holds() / expected
	slack := s.tolerance(s.holds()) / s.holds()
	alone := c.formulas > 0
	if ten := convention.Decade(ratio); convention.UnitFactor(ten) && s.agrees(expected*ten) && !alone {
		s.takeDivisor(1, slack)
		s.add(ten, Unit, nil)
		s.round(expected * ten)
		return
	}
	if by, ten, ok := s.typedDivisor(1/ratio, slack, alone); ok {
		s.takeDivisor(by, 1.2*slack)
		s.add(ten, Unit, nil)
		return
	}
	if !alone && ratio > 0 && s.stage != StandardStage && s.hidesCoefficient() {
		s.add(ratio, Coefficient, convention.Coefficient)
		return
	}
	// Where most typed rows part from their figures, it may be we who misread the columns.
	d := Departure{Cause: Typed, Contradicts: alone || 2*c.agreeing >= c.derived || s.row.Chain.Has(Divisor) && s.Labelled}
	if alone {
		d.Cause = TypedOver
	}
	s.depart(s.ownDivisor(), d)
}

// hidesCoefficient reports whether a typed contribution may have a coefficient in it that no cell gives.
func (s *step) hidesCoefficient() bool {
	r := s.row
	afterContribution := s.stage == EntryStage && r.Contribution.Known
	return !r.Sensitivity.Known && !afterContribution && (layout.Text(s.e, r.Sensitivity.Cell) != "" || !s.sameKind())
}

// sameKind reports whether the row's unit and the result's are both written, and measure the same.
func (s *step) sameKind() bool { return s.units.Factor(s.rawUnit(s.row), s.Unit) > 0 }

// explainMissing judges a formula that lacks one of its sources.
func (s *step) explainMissing(c column) {
	if s.skipsAhead() {
		return
	}
	d := s.cause(s.missing)
	// Without headers, the other rows' formulas are all that gives a column its role.
	d.Contradicts = d.Cause != OwnWay && (s.Labelled || c.formulas > 0) || d.Cause == OwnWay && s.row.Chain.Has(Divisor) && c.plain >= convention.Copies
	s.depart(s.ownDivisor(), d)
}

// skipsAhead handles a formula that goes back to an earlier figure of its row, and
// comes to its source again but for rounding or a unit.
func (s *step) skipsAhead() bool {
	earlier := func(cell grid.Ref) bool { return cell != s.sources[0].Cell && s.product.Power(cell) > 0 }
	ratio := s.product.Value() / s.expected()
	ten := convention.Decade(ratio)
	if !earlier(s.row.Width.Cell) && !earlier(s.row.Standard.Cell) || !convention.Near(ratio, ten, s.row.Chain.Slack()*1.1+convention.ThreeDigits) {
		return false
	}
	s.add(ten, Unit, nil)
	s.round(s.expected() * ten)
	return true
}

func (s *step) cause(missing []source) Departure {
	for _, src := range missing {
		if stranger := s.strangerFor(src); stranger.Valid() {
			return Departure{Cause: Stranger, Other: stranger}
		}
	}
	for _, src := range missing {
		if s.product.Power(src.Cell) == -src.power {
			return Departure{Cause: Inverted, Other: src.Cell}
		}
	}
	if s.derived() && !s.readsOwnRow() {
		return Departure{Cause: OwnWay}
	}
	return Departure{Cause: Misses}
}
