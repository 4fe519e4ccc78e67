package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

var (
	noFigure   = lang.Text{EN: "{0} has no usable figure.", DE: "{0} hat keinen verwendbaren Wert."}
	noInputs   = lang.Text{EN: "No input of it could be read.", DE: "Keine seiner Eingangsgrößen ließ sich lesen."}
	cannotWork = lang.Text{EN: "Its figures give no result: {0}.", DE: "Seine Werte ergeben kein Ergebnis: {0}."}
)

func (in *input) engineInput() budget.Input {
	shape, standard := in.Shape, in.standard()
	if in.width() == 0 {
		standard = 0
	}
	if shape == budget.Constant && standard != 0 || shape == budget.StudentT && math.IsInf(in.Freedom(), 1) {
		shape = budget.Normal
	}
	out := budget.Input{
		Symbol: in.key, Distribution: budget.FromStandard(shape, standard, in.Beta),
		DOF: in.Freedom(), Sensitivity: in.sensitivity() * in.scale(),
	}
	if in.Estimate.Known && !math.IsInf(in.Estimate.Value, 0) {
		out.Value = in.Estimate.Value
	}
	if math.IsNaN(out.Sensitivity) || math.IsInf(out.Sensitivity, 0) {
		out.Sensitivity = 0 // only a row of no width gets here
	}
	return out
}

// recompute puts the explained factors, as the findings have mended them, through the engine.
func (c *checker) recompute(a *audited) (budget.Budget, budget.Result) {
	for _, in := range a.counted() {
		if x := in.contribution(); math.IsNaN(x) || math.IsInf(x, 0) {
			a.stop(noFigure.With(in.label()))
			return budget.Budget{}, budget.Result{}
		}
	}
	b := a.engineBudget()
	carried := c.carriedIndirectly(a)
	for i := range b.Inputs {
		b.Inputs[i].Sensitivity *= carried
	}
	if len(b.Inputs) == 0 || math.IsNaN(a.UnderRoot()) {
		a.stop(noInputs)
		return b, budget.Result{}
	}
	r, err := b.Evaluate()
	if err != nil {
		a.stop(cannotWork.With(lang.Explain(err)))
		return b, r
	}
	return b, a.resized(r, a.combine(r))
}

func (a *audited) engineBudget() budget.Budget {
	b := budget.Budget{Correlations: a.correlations}
	for _, in := range a.counted() {
		b.Inputs = append(b.Inputs, in.engineInput())
	}
	return b
}

// carriedIndirectly is the factor on u by which the sheet's formulas carry what was mended in a row that is no summand.
func (c *checker) carriedIndirectly(a *audited) float64 {
	mended := map[grid.Ref]grid.Value{}
	for _, in := range a.inputs {
		if ratio := math.Abs(in.contribution()) / in.Entered; in.Indirect && !in.joins() && ratio > 0 && !convention.Equal(ratio, 1) {
			if in.Term == in.Square.Cell {
				ratio *= ratio
			}
			mended[in.Term] = grid.Num(c.e.Value(in.Term).Num * ratio)
		}
	}
	if len(mended) > 0 {
		if ratio := c.e.Suppose(mended).Value(a.Combined.Cell).Num / c.e.Value(a.Combined.Cell).Num; ratio > 0 && !math.IsInf(ratio, 0) {
			return ratio
		}
	}
	return 1
}

// furtherVariance is what belongs under the root beside the rows and their covariances.
func (a *audited) furtherVariance() float64 {
	variance := a.mends.variance
	for place, addend := range a.Addends {
		if !addend.Outside && addend.Basis != nil && !slices.Contains(a.crossAddends, place) {
			variance += addend.Entered * math.Pow(a.Sum.Scale()/a.RootFactor, 2)
		}
	}
	return variance
}

// added is what the sheet rightly adds to u after the root.
func (a *audited) added() (sum float64) {
	for _, addend := range a.Addends {
		if addend.Outside && addend.Basis != nil {
			sum += addend.Entered
		}
	}
	return sum
}

// combine gives u in the form that the derivation has found.
func (a *audited) combine(r budget.Result) float64 {
	switch {
	case a.Product != nil:
		return a.Product.Value(func(row *derivation.Row) float64 { return a.inputs[slices.Index(a.Inputs, row)].contribution() })
	case a.Linear:
		sum := 0.0
		for _, row := range r.Rows {
			sum += math.Abs(row.Contribution)
		}
		return sum
	}
	if further := a.furtherVariance(); further != 0 {
		return math.Sqrt(r.Combined*r.Combined+further) + a.added()
	}
	return r.Combined + a.added()
}

// resized gives a result another u, and keeps the degrees of freedom and shares in step.
func (a *audited) resized(r budget.Result, u float64) budget.Result {
	if u == r.Combined {
		return r
	}
	if a.Product == nil && !a.Linear && r.Combined > 0 {
		ratio := u * u / (r.Combined * r.Combined)
		r.DOF *= ratio * ratio
		for i := range r.Rows {
			r.Rows[i].Share /= ratio
		}
	}
	r.Combined, r.FirstOrder, r.Expanded = u, u, u*r.Coverage.K
	return r
}
