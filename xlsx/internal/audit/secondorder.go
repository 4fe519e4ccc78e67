package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var secondOrder = Rule{
	ID:    "second-order",
	Title: lang.Text{EN: "Second-order terms are neglected", DE: "Terme zweiter Ordnung sind vernachlässigt"},
	Explanation: lang.Text{
		EN: "Sensitivity coefficients see only the model's slope. A product of two inputs whose estimates are 0, such as δα·Δt, has none, and yet adds u(δα)·u(Δt) (JCGM 100, note to 5.1.2; EA-4/02, S4.13). Where the sheet gives its model, the rule reports second-order terms that raise u by more than 1 % and that neither the sum nor a row of their own covers.",
		DE: "Sensitivitätskoeffizienten erfassen nur die Steigung des Modells. Ein Produkt zweier Eingangsgrößen mit dem Schätzwert 0, etwa δα·Δt, hat keine und trägt doch u(δα)·u(Δt) bei (JCGM 100, Anmerkung zu 5.1.2; EA-4/02, S4.13). Nennt das Blatt sein Modell, meldet die Regel Terme zweiter Ordnung, die u um mehr als 1 % erhöhen und die weder die Summe noch eine eigene Zeile abdeckt.",
	},
}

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

func checkSecondOrder(c *checker, a *account) {
	if a.result.DOFCorrelated {
		a.remark(welchFails)
	}
	b, ok := a.withModel()
	if !ok {
		return
	}
	b.Order = budget.FirstOrder
	r, err := b.Evaluate()
	if err != nil || math.IsNaN(r.SecondOrder) || a.added != 0 {
		return
	}
	terms := r.SecondOrder*r.SecondOrder - r.FirstOrder*r.FirstOrder
	if a.straight = a.coversByRow(r, terms); a.straight {
		return
	}
	// held is what the sheet has under the root that correlations do not explain.
	held, stated := a.extra-a.accounted, a.result.Combined
	matters := r.SecondOrder > (1+budget.SecondOrderThreshold)*max(stated, r.FirstOrder)
	holds := math.Abs(held) > 1e-9*stated*stated
	holdsThem := holds && layout.Near(stated, r.SecondOrder, budget.SecondOrderThreshold)
	if holds && !holdsThem && (held < 0 || !matters || a.explained) {
		return // it is something else, which our two orders would both lack, or suffers from a row that is reported
	}
	a.result.SecondOrder = r.SecondOrder
	if matters {
		c.reportSecondOrder(a, r)
	}
	if holdsThem || matters && !r.SecondOrderCorrelated {
		a.takeSecondOrder(r)
	}
}

// holdsSecondOrder reports whether a typed u has the model's second-order terms in it, and if so counts them in.
func (a *account) holdsSecondOrder(fits func(float64) bool) bool {
	if a.binding == nil {
		return false
	}
	a.recomputed = budget.Budget{Correlations: a.correlations}
	for _, in := range a.counted() {
		a.recomputed.Inputs = append(a.recomputed.Inputs, in.engineInput())
	}
	b, ok := a.withModel()
	b.Order = budget.FirstOrder
	r, err := b.Evaluate()
	if !ok || err != nil || r.SecondOrder <= (1+budget.SecondOrderThreshold)*r.FirstOrder || !fits(r.SecondOrder) {
		return false
	}
	a.extra += r.SecondOrder*r.SecondOrder - r.FirstOrder*r.FirstOrder
	return true
}

// coversByRow reports whether a row outside the model has the size of a second-order term, or of all.
func (a *account) coversByRow(r budget.Result, all float64) bool {
	for i, in := range a.inputs {
		size := math.Abs(in.contribution())
		if a.binding.Matches[i].Verdict != equation.Outside || !in.joins || size == 0 {
			continue
		}
		fits := func(variance float64) bool { return variance > all/20 && layout.Near(size, math.Sqrt(variance), 0.15) }
		if fits(all) || in.sub != nil && size*size > all || slices.ContainsFunc(r.Terms, func(t budget.Term) bool { return fits(t.Variance) }) {
			return true
		}
	}
	return false
}

// takeSecondOrder makes u that of second order. The degrees of freedom stay those of the first.
func (a *account) takeSecondOrder(r budget.Result) {
	result := &a.result
	result.Combined, result.FirstOrder, result.DOF, result.Order = r.SecondOrder, r.FirstOrder, r.DOF, budget.SecondOrder
	for i, row := range result.Rows {
		result.Rows[i].Share = row.Contribution * row.Contribution / (r.SecondOrder * r.SecondOrder)
	}
	a.accounted = a.extra
}

func (c *checker) reportSecondOrder(a *account, r budget.Result) {
	// The terms are added to the sheet's own u, so that a mistake in a row is not counted again.
	stated := a.sheetCombined()
	right := math.Sqrt(stated*stated + r.SecondOrder*r.SecondOrder - a.result.Combined*a.result.Combined)
	f := finding{
		rule: &secondOrder, cell: a.Anchor(), message: correlatedTerms, expected: right, effect: a.effect(right, 0),
		args: []lang.Text{figure(stated), figure(right)},
	}
	if !r.SecondOrderCorrelated {
		largest := slices.MaxFunc(r.Terms, func(x, y budget.Term) int { return cmp.Compare(x.Variance, y.Variance) })
		inputs := a.counted()
		source := inputs[largest.I].label()
		if largest.J != largest.I {
			source = productOf.With(source, inputs[largest.J].label())
		}
		f.message, f.args = neglectsTerms, append(f.args, figure(math.Sqrt(largest.Variance)), source)
	}
	if r.SecondOrderCorrelated || !a.binding.Complete {
		f.severity = report.Warning
	}
	c.raise(f)
}
