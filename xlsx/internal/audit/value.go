package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	otherSigns = lang.Text{
		EN: "The result is {0}, but the rows' estimates with the signs of their coefficients give {1}. Either this cell or the signs are wrong.",
		DE: "Das Ergebnis ist {0}, die Schätzwerte der Zeilen ergeben mit den Vorzeichen ihrer Koeffizienten aber {1}. Entweder stimmt diese Zelle nicht oder die Vorzeichen.",
	}
	otherSum = lang.Text{
		EN: "The result is {0}, but the rows' estimates and coefficients give {1}.",
		DE: "Das Ergebnis ist {0}, aus den Schätzwerten und Koeffizienten der Zeilen folgt aber {1}.",
	}
)

// estimateTerm is a line's estimate with the sign of its coefficient, in the unit of y.
type estimateTerm struct {
	layout.Figure
	signed float64
}

// estimateTerms returns the terms of y where the table shows it to be a signed sum
// of estimates: each that is not 0 has a coefficient of ±1, and some are negative.
func (c *checker) estimateTerms(a *audited) (terms []estimateTerm) {
	if !a.Labelled || !a.Value.Known {
		return nil
	}
	negative := false
	for _, line := range a.Table.Lines {
		x, weight := layout.Read(c.e, a.Table.Cell(labels.Estimate, line)), layout.Read(c.e, a.Table.Cell(labels.Sensitivity, line)).Value
		if !x.Known || x.Value == 0 {
			continue
		}
		factor := 1.0
		if unit := cmp.Or(x.Unit, a.Table.UnitOf(c.book, labels.Estimate, line)); unit != "" && a.ValueUnit != "" && unit != a.ValueUnit {
			factor = c.units.Factor(unit, a.ValueUnit)
		}
		if math.Abs(weight) != 1 || math.IsNaN(factor) {
			return nil
		}
		x.Slack *= factor
		terms, negative = append(terms, estimateTerm{x, weight * x.Value * factor}), negative || weight < 0
	}
	if !negative || len(terms) < 2 {
		return nil
	}
	return terms
}

// sumOf adds the terms, and the rounding that the sheet's y may have beside them.
func (a *audited) sumOf(terms []estimateTerm) (sum, slack float64) {
	slack = a.Value.Slack
	for _, t := range terms {
		if sum, slack = sum+t.signed, slack+convention.Noise*math.Abs(t.signed); a.Value.Typed {
			slack += t.Slack
		}
	}
	return sum, slack
}

// givesValue reports whether the rows' estimates bear the sheet's y out.
func (c *checker) givesValue(a *audited) bool {
	terms := c.estimateTerms(a)
	sum, slack := a.sumOf(terms)
	return terms != nil && math.Abs(a.Value.Value-sum) <= slack
}

// checkValue holds y against the estimates and the signs of their coefficients.
func checkValue(c *checker, a *audited) {
	terms := c.estimateTerms(a)
	sum, slack := a.sumOf(terms)
	y := a.Value.Value
	if terms == nil || math.Abs(y-sum) <= slack || len(c.findings.At(a.Value.Cell)) > 0 || c.broken.sealed[a.Value.Cell] {
		return
	}
	f := rule.Finding{Rule: rule.Result, Cell: a.Value.Cell, Message: otherSigns, Args: apart(y, sum), Expected: sum, Severity: report.Warning, Effect: unknownEffect(a)}
	flipped := math.Abs(y+sum) <= slack || slices.ContainsFunc(terms, func(t estimateTerm) bool { return math.Abs(y-sum+2*t.signed) <= slack })
	if !flipped {
		// A formula that reads further cells has a model of its own, and one that rounds may lose a little.
		further := slices.ContainsFunc(c.e.Reads(a.Value.Cell), func(cell grid.Ref) bool { return !a.Table.Area.Contains(cell) })
		if f.Message = otherSum; further || math.Abs(y-sum)*a.valueScale(c) <= convention.ValueShift*a.Stated() {
			return
		}
	}
	if !a.Value.Typed {
		f.Fix = signedSum(terms, a.Value)
	}
	c.raise(f)
}

func signedSum(terms []estimateTerm, y layout.Figure) string {
	var text strings.Builder
	for _, t := range terms {
		if t.Cell.Sheet != y.Cell.Sheet || math.Abs(t.signed) != math.Abs(t.Value) {
			return ""
		}
		if t.signed != t.Value {
			text.WriteString("-")
		} else if text.Len() > 0 {
			text.WriteString("+")
		}
		text.WriteString(t.Cell.A1())
	}
	return "=" + text.String()
}

// valueScale turns the sheet's y into the unit of u. It is NaN where the two are of different kinds.
func (a *audited) valueScale(c *checker) float64 {
	if a.ValueUnit == a.Unit || !c.units.Known(a.ValueUnit) || !c.units.Known(a.Unit) {
		return 1
	}
	return c.units.Factor(a.ValueUnit, a.Unit)
}
