package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
)

// productForm is a budget for a product of two quantities of different kinds,
// such as L·Δt·α, whose u is no sum over its rows.
type productForm struct {
	// value is u by the sheet's own form over the mended rows, and pure the second-order term alone.
	value, pure float64
	// firstOrder are the terms x₁·u(x₂) that the sheet's form holds beside it.
	firstOrder []float64
}

// factorGroup gathers the rows that make up one factor: those of one unit.
type factorGroup struct {
	unit                string
	variance, estimates float64
	rows                float64
}

// mixesUnits reports whether a table has rows of different kinds and no coefficients to make them one.
func (a *account) mixesUnits() bool {
	if a.Table == nil || a.Table.Cell(labels.Sensitivity, 1).Valid() || a.Table.Cell(labels.Contribution, 1).Valid() && a.Table.Cell(labels.Standard, 1).Valid() {
		return false
	}
	return len(a.factorGroups((*input).contribution)) > 1
}

func (a *account) factorGroups(size func(*input) float64) []factorGroup {
	var groups []factorGroup
	for _, in := range a.counted() {
		if in.Unit == "" || in.contribution() == 0 {
			continue
		}
		i := slices.IndexFunc(groups, func(g factorGroup) bool { return g.unit == in.Unit })
		if i < 0 {
			i, groups = len(groups), append(groups, factorGroup{unit: in.Unit})
		}
		groups[i].variance += size(in) * size(in)
		groups[i].estimates += in.Estimate.Value
		groups[i].rows++
	}
	return groups
}

// findProduct tries the usual forms of a product's uncertainty against the stated u.
func (c *checker) findProduct(a *account) *productForm {
	groups, mended := a.factorGroups(func(in *input) float64 { return in.entered }), a.factorGroups((*input).contribution)
	if len(groups) != 2 {
		return nil
	}
	var best *productForm
	tolerance := a.Combined.Slack/a.Combined.Value + a.slack() + 1e-6
	mendedForms := productForms(mended[0], mended[1])
	for i, form := range productForms(groups[0], groups[1]) {
		for _, constant := range c.constants(a) {
			if off := math.Abs(form.value*constant/a.Combined.Value - 1); off <= tolerance {
				best, tolerance = &productForm{value: mendedForms[i].value * constant, pure: form.pure * constant}, off*0.999
				for _, term := range form.firstOrder {
					best.firstOrder = append(best.firstOrder, term*constant)
				}
			}
		}
	}
	return best
}

// productForms lists the ways in which labs combine two factors. Several rows
// of one factor are a difference (their variances add), a mean, or alike.
func productForms(g, h factorGroup) []productForm {
	variances := func(g factorGroup) []float64 {
		return []float64{g.variance, g.variance / g.rows, g.variance / g.rows / g.rows}
	}
	var forms []productForm
	for _, vg := range variances(g) {
		for _, vh := range variances(h) {
			pure := math.Sqrt(vg * vh)
			first, second := math.Abs(g.estimates/g.rows)*math.Sqrt(vh), math.Abs(h.estimates/h.rows)*math.Sqrt(vg)
			for _, terms := range [][]float64{nil, {first}, {second}, {first, second}} {
				value := pure
				for _, term := range terms {
					value = math.Hypot(value, term)
				}
				forms = append(forms, productForm{value: value, pure: pure, firstOrder: terms})
			}
		}
	}
	return forms
}

// constants returns what the product may be multiplied by: the estimate of a
// line without uncertainty, such as the nominal length, in any usual unit.
func (c *checker) constants(a *account) []float64 {
	estimates := []float64{1}
	last := slices.Max(a.Table.Lines)
	for _, line := range append(slices.Clone(a.Table.Lines), last+1, last+2) {
		estimate := layout.Read(c.e, a.Table.Cell(labels.Estimate, line))
		if estimate.Known && estimate.Value != 0 && !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Line == line && in.width != 0 }) {
			estimates = append(estimates, math.Abs(estimate.Value))
		}
	}
	var constants []float64
	for _, estimate := range estimates {
		constants = append(constants, estimate, estimate*1e3, estimate*1e6, estimate*1e-3)
	}
	return constants
}
