package audit

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// source is a figure that a step multiplies or divides by.
type source struct {
	layout.Figure
	power float64
	kind  sourceKind
}

type sourceKind int

const (
	rawSize     sourceKind = iota // the width
	derivedSize                   // an earlier stage's result
	dividing                      // the divisor or the weight
	weighting                     // the sensitivity
	relating                      // the estimate of a relative budget
)

// step is one link in a row's arithmetic: a target and the sources that should give it.
type step struct {
	in      *input
	stage   stage
	target  layout.Figure
	sources []source
	// product is the target's formula, opened up as far as the sources.
	product layout.Product
	verdict verdict
	// factor is what the target has beyond the product of its sources.
	factor float64
	// worded is set where the target is text such as "12 nm", and unread where the coefficient is text that gives no number.
	worded, unread bool
	// rule and message are set for a mistake.
	rule     *Rule
	message  lang.Text
	severity report.Severity
}

type verdict int

const (
	skipped     verdict = iota // there is no target to look at
	follows                    // the target is the product of its sources and perhaps a factor
	underived                  // the row has no figure of its own before the target
	independent                // the target's formula has nothing to do with the sources
	departs                    // it uses some of them, or uses them wrongly
	typedApart                 // it is a constant that the sources do not give
)

func (s *step) expected() float64 {
	value := 1.0
	for _, src := range s.sources {
		value *= math.Pow(math.Abs(src.Value), src.power)
	}
	return value
}

func (c *checker) newStep(in *input, st stage, sources []source) *step {
	s := &step{in: in, stage: st, sources: sources, factor: 1}
	s.target, s.product = c.targetOf(in, st)
	if !s.target.Known || math.IsInf(s.target.Value, 0) {
		return s
	}
	s.product = s.open(c)
	switch {
	case !slices.ContainsFunc(sources, source.isSize), s.product.Idle:
		s.verdict = underived
	case s.agrees() && !slices.ContainsFunc(sources, s.strays):
		s.verdict = follows
	case s.target.Typed:
		s.verdict, s.worded = typedApart, strings.ContainsFunc(c.text(s.target.Cell), unicode.IsLetter)
		s.unread = st != standardStage && !in.Sensitivity.Known && c.text(in.Sensitivity.Cell) != ""
	default:
		s.judgeFormula(c)
	}
	return s
}

// open expands the target's formula through helper cells, up to the sources.
func (s *step) open(c *checker) layout.Product {
	return s.product.Expand(c.e, 2, func(cell grid.Ref) bool {
		line, onTable := s.in.account.lineOf(cell)
		return onTable && line == s.in.Line && !slices.Contains(s.in.Cells(), cell)
	})
}

// lineOf returns the line of the budget's table that a cell stands in.
func (a *account) lineOf(cell grid.Ref) (int, bool) {
	if a.Table == nil || cell.Sheet != a.Table.Area.Sheet {
		return 0, false
	}
	line := cell.Row
	if a.Table.Transposed {
		line = cell.Col
	}
	_, onTable := slices.BinarySearch(a.Table.Lines, line)
	return line, onTable
}

// agrees reports whether the target is the product of its sources, as far as typed figures can tell.
func (s *step) agrees() bool {
	expected, target := s.expected(), math.Abs(s.target.Value)
	if !s.target.Typed {
		return layout.Near(target, expected, 1e-9)
	}
	return math.Abs(target-expected) <= s.tolerance(expected)
}

func (s *step) tolerance(expected float64) float64 {
	tolerance := s.target.Slack + 1e-9*expected
	if s.target.Value == 0 {
		// A contribution too small for the digits shown is typed as 0.
		tolerance = s.in.account.Combined.Value / 50
	}
	for _, src := range s.sources {
		tolerance += expected * relativeSlack(src)
	}
	return tolerance
}

// relativeSlack is how far a source may have been rounded. A figure of one
// digit, such as a divisor of 2 or a half-width of 0.5, is taken as exact.
func relativeSlack(src source) float64 {
	if src.Value == 0 || src.Slack*20 > math.Abs(src.Value)*1.0001 && src.kind != derivedSize {
		return 0
	}
	return src.Slack / math.Abs(src.Value)
}

// uses reports whether the target's formula has a source as it should.
func (s *step) uses(src source) bool { return s.product.Power(src.Cell) == src.power }

func (s *step) judgeFormula(c *checker) {
	used, missing := 0, 0
	for _, src := range s.sources {
		switch {
		case s.product.Power(src.Cell) != 0:
			used++
			if !s.uses(src) && math.Abs(src.Value) != 1 {
				missing++
			}
		case s.hasValueOf(src) && !s.strays(src), math.Abs(src.Value) == 1 && !src.isSize():
		case s.readsWithin(c, src) && !s.addsFactor():
			// Inside an expression such as MAX(a, b) or a + b: the row's own way.
			s.verdict = underived
			return
		default:
			missing++
		}
	}
	switch stranger := s.stranger().Valid(); {
	case missing == 0 && s.expected() != 0:
		s.verdict, s.factor = follows, s.product.Value()/s.expected()
	case s.skipsAhead() && s.product.Rounded && layout.Near(s.product.Value(), s.expected(), 1e-9),
		s.skipsAhead() && len(s.product.Factors) > 1 && layout.PowerOfTen(s.product.Value()/s.expected()):
		s.verdict, s.factor = follows, s.product.Value()/s.expected()
	case used == 0 && !stranger && !s.skipsAhead() && !s.addsFactor():
		s.verdict = independent
	default:
		s.verdict = departs
		if found, ok := soleRoot(s.product.Factors); ok && s.hidesDivisor() {
			s.factor = 1 / found.value
		}
	}
}

// hidesDivisor reports whether the step starts from a width and has no divisor among its sources.
func (s *step) hidesDivisor() bool {
	return !s.in.divides && slices.ContainsFunc(s.sources, func(src source) bool { return src.kind == rawSize })
}

// skipsAhead reports whether the formula goes back to an earlier figure of its row than its source.
func (s *step) skipsAhead() bool {
	return s.sources[0].kind == derivedSize && slices.ContainsFunc([]grid.Ref{s.in.Width.Cell, s.in.Standard.Cell}, func(cell grid.Ref) bool {
		return cell != s.sources[0].Cell && s.product.Power(cell) > 0
	})
}

// hasValueOf reports whether the formula has a source's value, typed in or from another cell.
func (s *step) hasValueOf(src source) bool {
	want := math.Pow(math.Abs(src.Value), src.power)
	return slices.ContainsFunc(s.product.Factors, func(f layout.Factor) bool {
		return layout.Near(math.Pow(math.Abs(f.Value), f.Power), want, 0.004)
	})
}

func (s *step) readsWithin(c *checker, src source) bool {
	return slices.ContainsFunc(s.product.Factors, func(f layout.Factor) bool {
		return !f.Literal && !f.Cell.Valid() && slices.Contains(c.e.ReadsOf(f.Node, f.At), src.Cell)
	})
}

// addsFactor reports whether the formula adds the row's divisor or coefficient to its size.
func (s *step) addsFactor() bool {
	if len(s.product.Factors) != 1 || s.product.Factors[0].Node.Op != "+" {
		return false
	}
	return slices.ContainsFunc(s.product.Factors[0].Node.Args, func(arg *formula.Node) bool {
		return arg.Kind == formula.Reference && slices.ContainsFunc(s.sources, func(src source) bool { return !src.isSize() && src.Cell == arg.Area.First() })
	})
}

// strays reports whether the formula takes its size from another line. Rows may share a divisor, but not that.
func (s *step) strays(src source) bool { return src.isSize() && s.strangerFor(src).Valid() }

// stranger returns a cell that the formula takes from a source's column but from another line.
func (s *step) stranger() grid.Ref {
	for _, src := range s.sources {
		if cell := s.strangerFor(src); cell.Valid() {
			return cell
		}
	}
	return grid.Ref{}
}

func (s *step) strangerFor(src source) grid.Ref {
	table := s.in.account.Table
	for _, f := range s.product.Factors {
		inLine := f.Cell.Col == src.Cell.Col
		if table != nil && table.Transposed {
			inLine = f.Cell.Row == src.Cell.Row
		}
		if f.Cell.Valid() && f.Cell.Sheet == src.Cell.Sheet && inLine && s.product.Power(src.Cell) == 0 {
			return f.Cell
		}
	}
	return grid.Ref{}
}
