package audit

import (
	"math"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
)

var (
	noFigure    = lang.Text{EN: "{0} has no usable figure.", DE: "{0} hat keinen verwendbaren Wert."}
	noInputs    = lang.Text{EN: "No input of it could be read.", DE: "Keine seiner Eingangsgrößen ließ sich lesen."}
	cannotWork  = lang.Text{EN: "Its figures give no result: {0}.", DE: "Seine Werte ergeben kein Ergebnis: {0}."}
	unexplained = lang.Text{
		EN: "Its rows give u = {0} where the sheet has {1}, and gumsheet could not follow the formulas to the cause.",
		DE: "Seine Zeilen ergeben u = {0}, das Blatt aber {1}, und gumsheet konnte den Formeln nicht bis zur Ursache folgen.",
	}
)

// recompute puts the inputs, as the rules have mended them, through the engine.
func recompute(c *checker, a *account) {
	c.applyIndirect(a)
	a.recomputed = budget.Budget{Correlations: a.correlations}
	for _, in := range a.counted() {
		if x := in.contribution(); math.IsNaN(x) || math.IsInf(x, 0) {
			a.stop(noFigure.With(in.label()))
			return
		}
		a.recomputed.Inputs = append(a.recomputed.Inputs, in.engineInput())
	}
	if len(a.recomputed.Inputs) == 0 || math.IsNaN(a.extra) {
		a.stop(noInputs)
		return
	}
	result, err := a.recomputed.Evaluate()
	if err != nil {
		a.stop(cannotWork.With(lang.Explain(err)))
		return
	}
	a.result = result
	a.resize(a.combine(result))
}

func (in *input) engineInput() budget.Input {
	shape, standard := in.shape, in.standard()
	if in.width == 0 {
		standard = 0
	}
	if shape == budget.Constant && standard != 0 || shape == budget.StudentT && math.IsInf(in.dof(), 1) {
		shape = budget.Normal
	}
	out := budget.Input{
		Symbol: in.key, Distribution: budget.FromStandard(shape, standard, in.beta),
		DOF: in.dof(), Sensitivity: in.sensitivity * in.scale,
	}
	if in.Estimate.Known && !math.IsInf(in.Estimate.Value, 0) {
		out.Value = in.Estimate.Value
	}
	if math.IsNaN(out.Sensitivity) || math.IsInf(out.Sensitivity, 0) {
		out.Sensitivity = 0 // only a row of no width gets here
	}
	return out
}

// applyIndirect lets the sheet's formulas carry what was mended in a row that is no summand.
func (c *checker) applyIndirect(a *account) {
	mended := map[grid.Ref]grid.Value{}
	for _, in := range a.inputs {
		if ratio := math.Abs(in.contribution()) / in.entered; in.Indirect && ratio > 0 && !layout.Near(ratio, 1, 1e-9) {
			if in.Term == in.Square.Cell {
				ratio *= ratio
			}
			mended[in.Term] = grid.Num(c.e.Value(in.Term).Num * ratio)
		}
	}
	if len(mended) == 0 {
		return
	}
	if ratio := c.e.Suppose(mended).Value(a.Combined.Cell).Num / c.e.Value(a.Combined.Cell).Num; ratio > 0 && !math.IsInf(ratio, 0) {
		for _, in := range a.counted() {
			in.scale *= ratio
		}
		a.extra, a.accounted = a.extra*ratio*ratio, a.accounted*ratio*ratio
	}
}

// combine adds to the engine's u what the sheet has beside the law of propagation.
func (a *account) combine(result budget.Result) float64 {
	switch {
	case a.product != nil:
		return a.product.value
	case a.linear:
		sum := 0.0
		for _, row := range result.Rows {
			sum += math.Abs(row.Contribution)
		}
		return sum
	}
	return math.Sqrt(max(result.Combined*result.Combined+a.extra-a.accounted, 0)) + a.added
}

// resize makes u the result's combined uncertainty, keeping the degrees of freedom and shares in step.
func (a *account) resize(u float64) {
	r := &a.result
	if u == r.Combined {
		return
	}
	if a.product == nil && !a.linear && r.Combined > 0 {
		ratio := u * u / (r.Combined * r.Combined)
		r.DOF *= ratio * ratio
		for i := range r.Rows {
			r.Rows[i].Share /= ratio
		}
	}
	r.Combined, r.FirstOrder, r.Expanded = u, u, u*r.Coverage.K
}

// checkExplained makes sure that no budget passes whose u is not ours.
func checkExplained(c *checker) {
	for _, a := range c.accounts[len(c.opts.Others):] {
		stated := a.sheetCombined()
		if a.stopped() || a.explained {
			continue
		}
		if a.Root != nil && (a.Root.Scale.Rounded || a.Root.Floored) {
			stated = math.Sqrt(a.sums().squares) + a.added
		}
		if !a.Combined.Known && a.Combined.Cell.Valid() {
			a.stop(noFigure.With(lang.Plain(a.Combined.Cell.A1())))
		} else if u := a.result.Combined; math.Abs(stated-u) > 2*a.Combined.Slack+u*(errorEffect+a.slack()) {
			a.stop(unexplained.With(figure(u), figure(stated)))
		}
	}
}
