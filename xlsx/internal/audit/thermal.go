package audit

import (
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var notLengthTimesAlpha = lang.Text{
	EN: "The sensitivity coefficient of {2} is {0}, but the listed length and expansion coefficient give L·α = {3} × {4} = {1}.",
	DE: "Der Sensitivitätskoeffizient von {2} ist {0}, aus der aufgeführten Länge und dem Ausdehnungskoeffizienten folgt aber L·α = {3} × {4} = {1}.",
}

// checkThermalCoefficient holds the coefficient of a temperature, in a budget of a
// length, against L·α from the list of quantities. It reports whether it could.
func (c *checker) checkThermalCoefficient(in *input) bool {
	a := in.owner
	length := c.lists.in(a.length, a.Unit)
	if c.units.Factor(c.sizeUnit(in), "K") != 1 || !(length > 0) || !(c.units.Factor(a.Unit, "m") > 0) || !in.Sensitivity.Known || !in.Sensitivity.Cell.Valid() {
		return false
	}
	var alphas, others []float64
	var cells []labels.Quantity
	for _, q := range c.lists.quantities() {
		if x := math.Abs(q.Value * c.units.Factor(q.Unit, "1/K")); x > 0 && vocabulary.Uncertainty(q.Definition) {
			others = append(others, x, x/math.Sqrt(3))
		} else if x > 0 {
			alphas, cells = append(alphas, x), append(cells, q)
		}
	}
	if len(alphas) == 0 {
		return false
	}
	// A listed difference or limit of α is far smaller than α itself.
	largest, mean, n := slices.Max(alphas), 0.0, 0.0
	for _, alpha := range alphas {
		if alpha > largest/3 {
			mean, n = mean+alpha, n+1
		}
		others = append(others, alpha, largest-alpha)
	}
	mean /= n
	holds, slack := math.Abs(in.sensitivity()*in.scale()), convention.Material+min(in.Sensitivity.Slack/math.Abs(in.Sensitivity.Value), convention.SameTerm)
	if holds == 0 || slices.ContainsFunc(append(others, mean), func(alpha float64) bool { return convention.Near(holds, length*alpha, slack) }) {
		return holds != 0
	}
	cell, right := in.Sensitivity.Cell, math.Copysign(length*mean/in.scale(), in.sensitivity())
	f := rule.Finding{
		Rule: rule.Sensitivity, Cell: cell, Message: notLengthTimesAlpha, Subject: in.Name, Expected: right, Fix: c.thermalFormula(in, cells, right),
		Args:   apart(in.sensitivity(), right, in.label(), measure(length, 6, a.Unit), measure(mean, 4, "1/K")),
		Effect: c.effectOfRow(in, cell, right, right/in.sensitivity()),
	}
	if convention.Near(holds, length*mean, convention.SameTerm) {
		f.Severity, f.Fix = report.Note, "" // it may be a table's value for the same material
		if f.Effect.Material() {
			f.Severity = report.Warning
		}
		c.raise(f)
	} else {
		c.raise(f, in.withSensitivity(right))
	}
	return true
}

// thermalFormula writes L·α from the listed cells, or else its value.
func (c *checker) thermalFormula(in *input, alphas []labels.Quantity, right float64) string {
	at, length := in.Sensitivity.Cell, in.owner.length
	address := func(q labels.Quantity) string { return c.book.AddressFrom(q.Cell, at) }
	text, alpha := address(alphas[0]), alphas[0].Value
	if len(alphas) == 2 {
		text, alpha = "("+text+"+"+address(alphas[1])+")/2", (alpha+alphas[1].Value)/2
	}
	for _, q := range c.lists.quantities() {
		if q.Value == length.Value && c.e.Tree(q.Cell) == nil && c.isNominalLength(q) && convention.Equal(q.Value*alpha, math.Abs(right)) {
			if text = address(q) + "*" + text; right < 0 {
				text = "-" + text
			}
			return "=" + text
		}
	}
	return strconv.FormatFloat(right, 'G', 6, 64)
}
