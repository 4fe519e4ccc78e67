package audit

import (
	"slices"

	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/report"
)

// The recomputation starts from a derivation's explained factors, and departs from
// them by mends alone. A rule hands its mends to raise with the finding that calls
// for them, so no figure changes without a word. Only this file writes them.

// rowMends is a row as its findings have mended it.
type rowMends struct {
	figures derivation.Figures
	// joins is set for a row that counts in our sum, whether or not it does in the sheet's.
	joins bool
}

// sumMends is what findings have mended in a budget's sum.
type sumMends struct {
	// variance belongs under the root, though the sheet has it elsewhere.
	variance float64
	// named are the addends, by their place, that a finding has named.
	named []int
	// value is the result's, if a finding gives it another.
	value layout.Figure
}

func (in *input) width() float64        { return in.mends.figures.Width }
func (in *input) divisor() float64      { return in.mends.figures.Divisor }
func (in *input) sensitivity() float64  { return in.mends.figures.Sensitivity }
func (in *input) scale() float64        { return in.mends.figures.Scale }
func (in *input) standard() float64     { return in.mends.figures.Standard() }
func (in *input) contribution() float64 { return in.mends.figures.Contribution() }
func (in *input) joins() bool           { return in.mends.joins && (!in.deviates() || !in.owner.deviation.aside) }

// mend puts one figure of a row, or of a sum, right.
type mend func()

func (in *input) withWidth(x float64) mend       { return func() { in.mends.figures.Width = x } }
func (in *input) withDivisor(x float64) mend     { return func() { in.mends.figures.Divisor = x } }
func (in *input) withSensitivity(x float64) mend { return func() { in.mends.figures.Sensitivity = x } }
func (in *input) withScale(x float64) mend       { return func() { in.mends.figures.Scale = x } }
func (in *input) leaving() mend                  { return func() { in.mends.joins = false } }

// joining lets a row count that the sheet's sum leaves out, or takes by another way.
func (in *input) joining() mend {
	return func() {
		if in.Indirect && !in.mends.joins {
			in.mends.figures.Scale *= in.owner.Sum.Scale()
		}
		in.mends.joins = true
	}
}

// withoutAddend names a term of the sum as a mistake, and adds a variance in its place.
func (a *audited) withoutAddend(place int, variance float64) mend {
	return func() { a.mends.named, a.mends.variance = append(a.mends.named, place), a.mends.variance+variance }
}

func (a *audited) withValue(y float64) mend {
	return func() { a.mends.value = layout.Figure{Known: true, Value: y} }
}

// raise records a finding, and applies its mends.
func (c *checker) raise(f rule.Finding, mends ...mend) {
	c.findings.Raise(f)
	for _, i := range f.Effect.Budgets {
		if c.worst[i] != report.Error && (f.Rank() != report.Note || c.worst[i] == "") {
			c.worst[i] = f.Rank()
		}
	}
	inherit(mends...)
}

// inherit applies mends that follow from findings elsewhere: in a sub-budget, or at a template's formula.
func inherit(mends ...mend) {
	for _, m := range mends {
		m()
	}
}

// faulty reports whether an error or a warning bears on a budget.
func (c *checker) faulty(a *audited) bool {
	return c.worst[a.index] == report.Error || c.worst[a.index] == report.Warning
}

// raised reports whether a cell has a finding of a rule.
func (c *checker) raised(cell grid.Ref, r *rule.Rule) bool {
	return slices.ContainsFunc(c.findings.At(cell), func(f *rule.Finding) bool { return f.Rule == r })
}
