package audit

import (
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	unknownShape = lang.Text{
		EN: "The distribution {1} of {0} is not known, so its divisor cannot be checked. Write normal, rectangular, triangular or U-shaped.",
		DE: "Die Verteilung {1} von {0} ist unbekannt, ihr Divisor lässt sich nicht prüfen. Normal, Rechteck, Dreieck oder U eintragen.",
	}
	noShape = lang.Text{
		EN: "{0} has a width but no distribution, so its divisor cannot be checked.",
		DE: "{0} hat eine Halbweite, aber keine Verteilung; der Divisor lässt sich nicht prüfen.",
	}
)

func checkDistributions(c *checker, a *audited) {
	// Where no name is known, the language is, and that is nobody's mistake.
	if !a.Labelled || !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Named }) {
		return
	}
	for _, in := range a.inputs {
		if !in.Named && in.Distribution.Valid() && in.Width.Known && in.Width.Value != 0 && in.Sub == nil && !in.deviates() && !c.namesOtherShape(in) {
			c.reportShape(a, in)
		}
	}
}

func (c *checker) reportShape(a *audited, in *input) {
	name := layout.Text(c.e, in.Distribution)
	f := rule.Finding{
		Rule: rule.Distribution, Cell: in.Distribution, Message: unknownShape, Subject: name,
		Args: []lang.Text{in.label(), quoted(name)}, Effect: unknownEffect(a), Severity: report.Warning,
	}
	if strings.Trim(name, "-–—/ ") == "" {
		f.Message = noShape
		if in.divisor() != 1 && !math.IsInf(in.divisor(), 0) {
			f.Severity = report.Note // the divisor says what was meant
		}
	}
	for _, factor := range []layout.Figure{in.Divisor, in.Weight, in.Standard} {
		if factor.Cell.Valid() && c.e.Value(factor.Cell).Kind == grid.Error {
			f.Severity = report.Error
			c.raise(f, in.withDivisor(math.NaN()))
			return
		}
	}
	c.raise(f)
}

func (c *checker) namesOtherShape(in *input) bool {
	return vocabulary.OtherDistribution(layout.Text(c.e, in.Distribution)) && in.divisor() >= 1 && !math.IsInf(in.divisor(), 0)
}
