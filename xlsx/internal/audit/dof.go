package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var degreesOfFreedom = Rule{
	ID:    "dof",
	Title: lang.Text{EN: "The effective degrees of freedom are wrong", DE: "Der effektive Freiheitsgrad ist falsch"},
	Explanation: lang.Text{
		EN: "By Welch-Satterthwaite, ν_eff = u⁴ / Σ((cᵢuᵢ)⁴/νᵢ) (JCGM 100, G.4.1). Squares in place of fourth powers, or a sum that misses a row, give another value and so the wrong k. Rounding down and capping a large value are accepted.",
		DE: "Nach Welch-Satterthwaite ist ν_eff = u⁴ / Σ((cᵢuᵢ)⁴/νᵢ) (JCGM 100, G.4.1). Quadrate statt vierter Potenzen oder eine Summe, der eine Zeile fehlt, ergeben einen anderen Wert und damit das falsche k. Abrunden und das Begrenzen eines großen Werts sind zulässig.",
	},
}

var (
	wrongDOF = lang.Text{
		EN: "The effective degrees of freedom are {0}, but Welch-Satterthwaite, u⁴ / Σ((c·u)⁴/ν), gives {1}.",
		DE: "Der effektive Freiheitsgrad ist {0}, nach Welch-Satterthwaite, u⁴ / Σ((c·u)⁴/ν), aber {1}.",
	}
	dofTaken = lang.Text{
		EN: "The inputs' degrees of freedom were not found, so the sheet's effective value was taken unchecked.",
		DE: "Die Freiheitsgrade der Eingangsgrößen wurden nicht gefunden; der effektive Wert des Blatts wurde ungeprüft übernommen.",
	}
)

// From here on t is within 1 % of the normal distribution's k, so a cap changes nothing.
const ampleDOF = 100

func checkDOF(c *checker, a *account) {
	if !a.DOF.Known {
		return
	}
	if !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.DOF.Known }) {
		if a.DOF.Value >= 1 {
			a.result.DOF = a.DOF.Value
			a.remark(dofTaken)
		}
		return
	}
	stated, own := a.DOF.Value, a.sheetDOF()
	for _, right := range []float64{own, a.result.DOF, a.welch(a.sheetCombined(), true), a.welch(a.sheetCombined(), false)} {
		if a.dofFits(stated, right) {
			return
		}
	}
	if a.result.DOFCorrelated {
		return // the formula does not hold, and the sheet may have a better one
	}
	a.dofWrong = true
	f := finding{
		rule: &degreesOfFreedom, cell: a.DOF.Cell, message: wrongDOF, expected: own, effect: c.effectOfValue(a.DOF.Cell, min(own, 1e9)),
		args: []lang.Text{figure(stated), figure(own)},
	}
	for _, p := range []float64{budget.TwoSigma, 0.95} {
		follows := layout.Near(a.K.Value, tFactor(p, stated), 0.025) || layout.Near(a.K.Value, budget.TFactor(p, stated), 0.01)
		if !(f.effect.size() > 0) && a.K.Typed && a.K.Known && follows {
			f.effect = a.effectOnK(tFactor(p, stated), tFactor(p, own))
		}
	}
	// A wrong value that k does not use leaves a wrong k to its own finding.
	a.dofWrong = f.effect.size() > 0
	if f.effect.size() < 1e-4 && min(stated, own) > ampleDOF {
		f.severity = report.Note
	}
	if sum := layout.ProductIn(c.e, a.DOF.Cell); sum.Power(a.Combined.Cell) > 0 && len(sum.Factors) == 2 && sum.Power(a.Combined.Cell) != 4 {
		f.fix = "=" + c.operand(a.Combined, f.cell) + "^4/(" + c.e.Format(sum.Factors[1].Node, f.cell) + ")"
		if mended, err := c.e.SupposeFormula(f.cell, f.fix); err != nil || !a.dofFits(mended.Value(f.cell).Num, own) {
			f.fix = ""
		}
	}
	if cell, right, ok := c.welchCause(a, own); ok {
		f.cell, f.expected, f.fix = cell, right, ""
	}
	if a.Combined.Known && c.e.Value(a.Expanded.Cell).Kind == grid.Error && stated < 1 {
		f.severity = report.Error // t has no value below one degree of freedom
	}
	c.raise(f)
}

// welchCause looks behind wrong degrees of freedom for the cell to mend: a row's term (c·u)⁴/ν, or their sum.
func (c *checker) welchCause(a *account, own float64) (cause grid.Ref, right float64, found bool) {
	p := layout.ProductIn(c.e, a.DOF.Cell)
	if p.Power(a.Combined.Cell) != 4 || len(p.Factors) != 2 || p.Factors[1].Power != -1 {
		return cause, 0, false
	}
	sum := p.Factors[1].Cell
	mended := map[grid.Ref]grid.Value{}
	for _, cell := range c.e.Reads(cmp.Or(sum, a.DOF.Cell)) {
		line, _ := a.lineOf(cell)
		i := slices.IndexFunc(a.inputs, func(in *input) bool { return in.Line == line && line > 0 })
		if i < 0 || cell == a.inputs[i].DOF.Cell || slices.Contains(a.inputs[i].Cells(), cell) {
			continue
		}
		square := a.inputs[i].entered * a.inputs[i].entered
		if term := square * square / a.inputs[i].dof(); term > 0 && !layout.Near(c.e.Value(cell).Num, term, 0.05) {
			if mended[cell] = grid.Num(term); term > right {
				cause, right = cell, term
			}
		}
	}
	if len(mended) > 0 && a.dofFits(c.e.Suppose(mended).Value(a.DOF.Cell).Num, own) {
		return cause, right, true
	}
	variance := a.Combined.Value * a.Combined.Value
	return sum, variance * variance / own, sum.Valid() && len(mended) == 0 && !math.IsInf(own, 0)
}

func (a *account) dofFits(stated, right float64) bool {
	tolerance := 0.02 + 8*a.slack()
	if a.DOF.Typed && a.Combined.Value != 0 {
		tolerance += 4 * a.Combined.Slack / a.Combined.Value
	}
	whole := stated == math.Trunc(stated)
	return layout.Near(stated, right, tolerance) || whole && math.Abs(stated-right) < 1+tolerance*right && right < math.Inf(1) ||
		whole && stated >= 50 && right >= stated || min(stated, right) > 1e4
}

// sheetDOF is Welch-Satterthwaite over the contributions as the sheet has them.
func (a *account) sheetDOF() float64 {
	u := a.sheetCombined()
	if a.Root == nil && !a.linear {
		u = math.Sqrt(a.sums().squares)
	}
	return a.welch(u, false)
}

// welch works the formula out for a u, over the rows that the sheet sums or over all.
func (a *account) welch(u float64, all bool) float64 {
	var contributions, dofs []float64
	for _, in := range a.inputs {
		if in.Times > 0 || all && in.joins {
			contributions, dofs = append(contributions, in.entered), append(dofs, in.dof())
		}
	}
	return budget.WelchSatterthwaite(u, contributions, dofs)
}

func tFactor(p, dof float64) float64 { return budget.TFactor(p, budget.TruncateDOF(dof)) }

func (a *account) effectOnK(stated, right float64) effect {
	return effect{expanded: excess(stated, right), accounts: []*account{a}}
}
