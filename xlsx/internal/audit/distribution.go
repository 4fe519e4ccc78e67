package audit

import (
	"math"
	"slices"
	"strings"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var distribution = Rule{
	ID:    "distribution",
	Title: lang.Text{EN: "The distribution is unknown or missing", DE: "Die Verteilung ist unbekannt oder fehlt"},
	Explanation: lang.Text{
		EN: "A half-width becomes a standard uncertainty only by way of its distribution (JCGM 100, 4.3). Where a row names none, or one that gumsheet does not know, its divisor cannot be checked and the sheet's own is used. Known are normal, t, rectangular, triangular, U-shaped, two-point and trapezoidal, in nine languages. In a series of readings, the rule notes those that lie more than 3s from the mean.",
		DE: "Aus einer Halbweite wird erst über ihre Verteilung eine Standardunsicherheit (JCGM 100, 4.3). Nennt eine Zeile keine oder eine, die gumsheet nicht kennt, lässt sich ihr Divisor nicht prüfen, und der des Blatts wird verwendet. Bekannt sind Normal-, t-, Rechteck-, Dreieck-, U-, Zweipunkt- und Trapezverteilung, in neun Sprachen. In einer Messreihe weist die Regel auf Werte hin, die mehr als 3s vom Mittelwert entfernt liegen.",
	},
}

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

// text returns what a cell says, with the Symbol font read as Greek.
func (c *checker) text(cell grid.Ref) string {
	if !cell.Valid() {
		return ""
	}
	if merged, ok := c.book.MergedArea(cell); ok {
		cell = merged.First()
	}
	if c.e.Tree(cell) == nil {
		return strings.TrimSpace(c.book.Label(cell))
	}
	if v := c.e.Value(cell); v.Kind == grid.Text {
		return strings.TrimSpace(v.Str)
	}
	return ""
}

func (c *checker) readShapes(a *account) {
	for _, in := range a.inputs {
		name := c.text(in.Distribution)
		if in.shape, in.named = vocabulary.Distribution(name); vocabulary.Uncorrected(name) && !in.named {
			in.shape, in.named = budget.Constant, true
		}
		if _, parameter, ok := strings.Cut(name, "="); ok && in.named {
			if beta, _, _, ok := vocabulary.LeadingNumber(parameter); ok && beta >= 0 && beta <= 1 {
				in.beta = beta
			}
		}
	}
}

func checkDistributions(c *checker, a *account) {
	// Where no name is known, the language is, and that is nobody's mistake.
	if !a.Labelled || !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.named }) {
		return
	}
	for _, in := range a.inputs {
		if !in.named && in.Distribution.Valid() && in.Width.Known && in.Width.Value != 0 && in.Sub == nil && !in.deviates() {
			c.reportShape(a, in)
		}
	}
}

func (c *checker) reportShape(a *account, in *input) {
	name := c.text(in.Distribution)
	f := finding{
		rule: &distribution, cell: in.Distribution, message: unknownShape, subject: name,
		args: []lang.Text{in.label(), quoted(name)}, effect: unknownEffect(a), severity: report.Warning,
	}
	if strings.Trim(name, "-–—/ ") == "" {
		f.message = noShape
		if in.divisor != 1 && !math.IsInf(in.divisor, 0) {
			f.severity = report.Note // the divisor says what was meant
		}
	}
	for _, factor := range []layout.Figure{in.Divisor, in.Weight, in.Standard} {
		if factor.Cell.Valid() && c.e.Value(factor.Cell).Kind == grid.Error {
			f.severity, in.divisor = report.Error, math.NaN()
		}
	}
	c.raise(f)
}

// guessShape names the distribution of a row that names none by its divisor.
func (in *input) guessShape() {
	// With few degrees of freedom, √3 is more likely that of a mean of three.
	if in.named || in.DOF.Known && layout.Near(in.divisor*in.divisor, in.DOF.Value+1, 0.01) {
		return
	}
	in.shape, _ = shapeOfDivisor(in.divisor)
}
