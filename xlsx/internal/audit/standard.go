package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	notFromCertificate = lang.Text{
		EN: "The standard uncertainty of the {0} standard is {1}, but its certificate data give U/k = {2}/{3} = {4}.{5}{6}",
		DE: "Die Standardunsicherheit des Normals {0} ist {1}, aus den Kalibrierscheindaten folgt aber U/k = {2}/{3} = {4}.{5}{6}",
	}
	slopeLost = lang.Text{
		EN: " The term that grows with length, {0}, is lost; it has to be converted from {1} to {2}.",
		DE: " Der längenabhängige Anteil von {0} geht verloren; er muss von {1} in {2} umgerechnet werden.",
	}
	slopeMissing = lang.Text{EN: " The term that grows with length, {0}, is missing.", DE: " Der längenabhängige Anteil von {0} fehlt."}
	notDivided   = lang.Text{EN: " U has not been divided by k.", DE: " U wurde nicht durch k geteilt."}
	likewise     = lang.Text{EN: " The same goes for {0}.", DE: " Dasselbe gilt für {0}."}
	otherU       = lang.Text{
		EN: "{0} enters with u = {1}, but the {2} standard has u = {3} ({4}).{5}",
		DE: "{0} geht mit u = {1} ein, das Normal {2} hat aber u = {3} ({4}).{5}",
	}
	otherValue = lang.Text{
		EN: "{0} enters with {1}, but the certificate of the {2} standard gives {3} ({4}).{5}",
		DE: "{0} geht mit {1} ein, der Kalibrierschein des Normals {2} nennt aber {3} ({4}).{5}",
	}
	ofAnother = lang.Text{EN: " That is the figure of the {0} standard.", DE: " Das ist der Wert des Normals {0}."}
)

func checkStandards(c *checker, a *audited) {
	for _, used := range a.standards {
		c.checkStandardValue(used.row, used.ReferenceStandard)
		c.checkRowAgainstList(used.row, used.ReferenceStandard)
		c.checkCertificate(used.row, used.ReferenceStandard)
	}
}

func (c *checker) usedStandards(a *audited) (used []usedStandard) {
	if !a.Labelled {
		return nil
	}
	for _, in := range a.inputs {
		if s := c.standardOf(in); s != nil {
			used = append(used, usedStandard{s, in})
		}
	}
	return used
}

// usedStandard is a listed standard and the row that stands for it.
type usedStandard struct {
	*labels.ReferenceStandard
	row *input
}

// standardOf returns the listed standard that a row stands for, or nil. Its
// estimate decides, since a link to the wrong line is one of the things to find.
func (c *checker) standardOf(in *input) *labels.ReferenceStandard {
	if in.sub != nil || in.Named && in.Shape != budget.Normal && in.Shape != budget.StudentT {
		return nil
	}
	standards := c.lists.standards()
	if len(standards) == 0 || in.width() == 0 {
		return nil
	}
	sources := c.upstream(in.size().Cell, func(cell grid.Ref) bool { return len(c.trace.owners[cell]) == 0 })
	var linked, alike []*labels.ReferenceStandard
	for i := range standards {
		s := &standards[i]
		if slices.ContainsFunc(sources, func(cell grid.Ref) bool {
			return cell == s.Standard.Cell || cell == s.Expanded.Cell || cell == s.Intercept.Cell
		}) {
			linked = append(linked, s)
		}
		rated := c.lists.in(s.Nominal, c.unitOf(in, labels.Estimate))
		if in.Estimate.Known && rated != 0 && math.Abs(in.Estimate.Value-rated) <= rated/1000+min(in.Estimate.Slack, rated/200) {
			alike = append(alike, s)
		}
	}
	switch {
	case len(linked) > 1: // a stack of blocks
		return nil
	case len(linked) == 1 && (len(alike) == 0 || slices.Contains(alike, linked[0])):
		return linked[0]
	case len(linked) == 1 && len(alike) == 1:
		return alike[0]
	}
	return c.namedStandard(in, alike)
}

// namedStandard ties a row to a standard where no formula does: by the
// certificate's own digits, or by the nominal value and the row's name.
func (c *checker) namedStandard(in *input, alike []*labels.ReferenceStandard) *labels.ReferenceStandard {
	for _, s := range alike {
		if s.Value.Known() && s.Value.Value != s.Nominal.Value && convention.Near(in.Estimate.Value, c.lists.in(s.Value, c.unitOf(in, labels.Estimate)), convention.Digits) {
			return s
		}
	}
	// "Reading on the gauge block" is no standard; readings have few degrees of freedom.
	if len(alike) == 1 && vocabulary.Mentions(in.Name, vocabulary.Gauge) && !vocabulary.Mentions(in.Name, vocabulary.Reading) && in.Freedom() >= 30 {
		return alike[0]
	}
	return nil
}

func nominal(s *labels.ReferenceStandard) lang.Text {
	return measure(s.Nominal.Value, 8, s.Nominal.Unit)
}

// origin follows a figure back as long as formulas only hand it on, and returns the cell to mend.
func (c *checker) origin(cell grid.Ref) grid.Ref {
	for range maxHops {
		factors := slices.DeleteFunc(algebra.ProductIn(c.e, cell).Factors, func(f algebra.Factor) bool { return f.Literal })
		if len(factors) != 1 || !factors[0].Cell.Valid() || c.inStandards(factors[0].Cell) {
			break
		}
		cell = factors[0].Cell
	}
	return cell
}

func (c *checker) inStandards(cell grid.Ref) bool {
	return slices.ContainsFunc(c.lists.standards(), func(s labels.ReferenceStandard) bool {
		return s.Nominal.Cell.Sheet == cell.Sheet && s.Nominal.Cell.Row == cell.Row
	})
}

// whose names the standard that a figure belongs to, if any.
func (c *checker) whose(has func(*labels.ReferenceStandard) bool) lang.Text {
	for _, other := range c.lists.standards() {
		if has(&other) {
			return ofAnother.With(nominal(&other))
		}
	}
	return lang.Text{}
}

func (c *checker) checkStandardValue(in *input, s *labels.ReferenceStandard) {
	unit := c.unitOf(in, labels.Estimate)
	right, rated := c.lists.in(s.Value, unit), c.lists.in(s.Nominal, unit)
	holds := in.Estimate.Value
	// An estimate of 0 or of the deviation alone belongs to a model of corrections.
	if !s.Value.Known() || !in.Estimate.Known || math.Abs(holds) < rated/100 || !(math.Abs(holds-right) > convention.Digits*rated) {
		return
	}
	nominalOnly := convention.Near(holds, rated, convention.Digits)
	corrected := slices.ContainsFunc(in.owner.inputs, func(other *input) bool {
		return other.Estimate.Known && convention.Near(math.Abs(other.Estimate.Value), math.Abs(right-rated), convention.OneDigit)
	})
	if nominalOnly && corrected || !nominalOnly && math.Abs(holds-right) <= in.Estimate.Slack || convention.PowerOfTen(holds/right) {
		return
	}
	cell := c.origin(in.Estimate.Cell)
	f := rule.Finding{
		Rule: rule.ReferenceStandard, Cell: cell, Message: otherValue, Severity: report.Warning, Effect: unknownEffect(in.owner), Args: []lang.Text{
			in.label(), measure(holds, 10, unit), nominal(s), measure(right, 10, unit), lang.Plain(c.book.AddressFrom(s.Value.Cell, cell)),
			c.whose(func(other *labels.ReferenceStandard) bool {
				return other.Value.Known() && convention.Near(holds, c.lists.in(other.Value, unit), convention.Digits)
			}),
		},
	}
	if c.e.Value(cell).Num == holds && right == s.Value.Value {
		f.Expected, f.Fix = right, "="+c.book.AddressFrom(s.Value.Cell, cell)
	}
	if nominalOnly && math.Abs((holds-right)*in.sensitivity()*in.scale()) < in.owner.Stated()/5 {
		f.Severity = report.Note // a deviation far below u may be left aside
	}
	c.raise(f)
}

// checkRowAgainstList holds the row's u against the list's.
func (c *checker) checkRowAgainstList(in *input, s *labels.ReferenceStandard) {
	size, unit := in.size(), c.sizeUnit(in)
	certified := c.certificate(s)
	listed, right := c.lists.in(s.Standard, unit), c.lists.in(certified.standard(), unit)
	source := s.Standard.Cell
	if !s.Standard.Known() {
		listed, source = right, cmp.Or(s.Expanded.Cell, s.Intercept.Cell)
	}
	holds := in.standard()
	slack := size.Slack/in.divisor() + convention.Rounded*holds
	agrees := func(u float64) bool { return math.Abs(holds-u) <= slack }
	if !(listed > 0) || agrees(listed) || agrees(right) || c.unitWrong(in) || size.Cell == in.Contribution.Cell {
		return
	}
	if power := convention.Thousands(holds / listed); power != 1 && math.Abs(holds-listed*power) <= slack {
		if math.Abs(in.sensitivity()*in.scale()) == 1 && size.Typed && s.Standard.Known() {
			c.reportUnit(in, c.arrival(labels.Measure{Cell: size.Cell, Value: size.Value, Unit: unit}, s.Standard, 1/power, true))
		}
		return
	}
	cell := c.origin(size.Cell)
	whose := c.whose(func(other *labels.ReferenceStandard) bool { return agrees(c.lists.in(other.Standard, unit)) })
	undivided := agrees(listed * s.K.Value)
	if holds > listed && whose.EN == "" && !undivided {
		return // drift or wear may have been added
	}
	if undivided && whose.EN == "" {
		whose = notDivided
	}
	mended := c.e.Value(cell).Num * listed / holds
	f := rule.Finding{
		Rule: rule.ReferenceStandard, Cell: cell, Message: otherU, Expected: mended, Effect: c.effectOfRow(in, cell, mended, listed/holds),
		Args: []lang.Text{in.label(), measure(holds, 4, unit), nominal(s), measure(listed, 4, unit), lang.Plain(c.book.AddressFrom(source, cell)), whose},
	}
	if convention.Equal(mended, s.Standard.Value) {
		f.Fix = "=" + c.book.AddressFrom(source, cell)
	}
	c.raiseAndMend(in, f, listed/holds)
}

// raiseAndMend takes the list's figure for the row's only where the difference matters: it may be the lab's choice.
func (c *checker) raiseAndMend(in *input, f rule.Finding, factor float64) {
	if f.Effect.Material() {
		c.raise(f, in.withWidth(in.width()*factor))
	} else {
		c.raise(f)
	}
}
