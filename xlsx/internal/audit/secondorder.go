package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	neglectsTerms = lang.Text{
		EN: "The model's second-order terms raise u from {0} to {1}. The largest, {2}, comes from {3}; add it as a contribution of its own.",
		DE: "Die Terme zweiter Ordnung des Modells erhöhen u von {0} auf {1}. Der größte, {2}, kommt von {3}; ihn als eigenen Beitrag aufnehmen.",
	}
	correlatedTerms = lang.Text{
		EN: "The model is too curved for first order: with second-order terms u is about {1}, not {0}. Since the inputs are correlated, take u and the interval from Monte Carlo.",
		DE: "Das Modell ist für die erste Ordnung zu stark gekrümmt: Mit den Termen zweiter Ordnung ist u etwa {1}, nicht {0}. Da die Eingangsgrößen korreliert sind, sollten u und Intervall aus Monte Carlo kommen.",
	}
	productOf = lang.Text{EN: "{0} times {1}", DE: "{0} mal {1}"}
)

// curvature says where the sheet has its model's second-order terms.
type curvature struct {
	// inSum is set where they stand under the root, and inRow where a row covers them.
	inSum, inRow bool
}

// withSecondOrder returns the result with the model's second-order terms, where the sheet has them or needs them.
func (c *checker) withSecondOrder(a *audited) (budget.Result, curvature) {
	result := a.result
	if result.DOFCorrelated {
		a.remark(welchFails)
	}
	r, ok := a.secondOrder(a.recomputed)
	if !ok || a.added() != 0 {
		return result, curvature{}
	}
	terms := r.SecondOrder*r.SecondOrder - r.FirstOrder*r.FirstOrder
	if a.coversByRow(r, terms) {
		return result, curvature{inRow: true}
	}
	open, held := a.openAddends()
	held += a.furtherVariance()
	stated := math.Sqrt(max(r.FirstOrder*r.FirstOrder+held, 0))
	// A mistake in a row, which is reported there, spoils the sheet's terms too.
	inSum := held != 0 && convention.Near(stated, r.SecondOrder, budget.SecondOrderThreshold) || a.typesSecondOrder() ||
		held > 0 && c.faulty(a) && !slices.ContainsFunc(open, func(place int) bool { return algebra.Constant(a.Addends[place].Node) })
	matters := r.SecondOrder > (1+budget.SecondOrderThreshold)*max(stated, r.FirstOrder)
	if held != 0 && !inSum && (held < 0 || !matters) {
		return result, curvature{} // it is something else, which our two orders would both lack
	}
	result.SecondOrder = r.SecondOrder
	if matters && !inSum {
		c.reportSecondOrder(a, r, stated)
	}
	if inSum || matters && !r.SecondOrderCorrelated {
		// The degrees of freedom stay those of the first order.
		result.Combined, result.FirstOrder, result.DOF, result.Order = r.SecondOrder, r.FirstOrder, r.DOF, budget.SecondOrder
		for i, row := range result.Rows {
			result.Rows[i].Share = row.Contribution * row.Contribution / (r.SecondOrder * r.SecondOrder)
		}
	}
	return result, curvature{inSum: inSum || matters}
}

func (a *audited) secondOrder(recomputed budget.Budget) (budget.Result, bool) {
	b, ok := a.withModel(recomputed)
	if !ok {
		return budget.Result{}, false
	}
	b.Order = budget.FirstOrder
	r, err := b.Evaluate()
	return r, err == nil && !math.IsNaN(r.SecondOrder)
}

// typesSecondOrder reports whether a u that is no root of squares has the model's second-order terms in it.
func (a *audited) typesSecondOrder() bool {
	if a.Root != nil || a.binding == nil {
		return false
	}
	r, ok := a.secondOrder(a.engineBudget())
	return ok && r.SecondOrder > (1+budget.SecondOrderThreshold)*r.FirstOrder && a.States(r.SecondOrder) &&
		math.Abs(a.Stated()-r.SecondOrder) < math.Abs(a.Stated()-r.FirstOrder)
}

// coversByRow reports whether a row outside the model has the size of a second-order term, or of all.
func (a *audited) coversByRow(r budget.Result, all float64) bool {
	for i, in := range a.inputs {
		size := math.Abs(in.contribution())
		if a.binding.Matches[i].Verdict != equation.Outside || !in.joins() || size == 0 {
			continue
		}
		fits := func(variance float64) bool {
			return variance > all/20 && convention.Near(size, math.Sqrt(variance), convention.SameTerm)
		}
		if fits(all) || in.sub != nil && size*size > all || slices.ContainsFunc(r.Terms, func(t budget.Term) bool { return fits(t.Variance) }) {
			return true
		}
	}
	return false
}

func (c *checker) reportSecondOrder(a *audited, r budget.Result, without float64) {
	// The terms are added to the sheet's own u, so that a mistake in a row is not counted again.
	stated := a.Stated()
	right := math.Sqrt(stated*stated + r.SecondOrder*r.SecondOrder - without*without)
	f := rule.Finding{
		Rule: rule.SecondOrder, Cell: a.Anchor(), Message: correlatedTerms, Expected: right, Effect: a.effect(right),
		Args: apart(stated, right),
	}
	if !r.SecondOrderCorrelated {
		largest := slices.MaxFunc(r.Terms, func(x, y budget.Term) int { return cmp.Compare(x.Variance, y.Variance) })
		inputs := a.counted()
		source := inputs[largest.I].label()
		if largest.J != largest.I {
			source = productOf.With(source, inputs[largest.J].label())
		}
		f.Message, f.Args = neglectsTerms, append(f.Args, figure(math.Sqrt(largest.Variance)), source)
	}
	if r.SecondOrderCorrelated || !a.binding.Complete {
		f.Severity = report.Warning
	}
	c.raise(f)
}
