package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	fewDOF = lang.Text{
		EN: "k is {0}, but with {2} effective degrees of freedom a coverage of 95 % needs k = {1}.",
		DE: "k ist {0}, bei einem effektiven Freiheitsgrad von {2} verlangt eine Überdeckung von 95 % aber k = {1}.",
	}
	oddK = lang.Text{
		EN: "k is {0}, which follows neither from the degrees of freedom nor from the distributions, nor from a usual coverage probability. They give {1}.",
		DE: "k ist {0} und folgt weder aus dem Freiheitsgrad noch aus den Verteilungen oder einer üblichen Überdeckungswahrscheinlichkeit. Daraus ergibt sich {1}.",
	}
	wrongShape = lang.Text{
		EN: "k is {0}, but the distributions that dominate this budget need k = {1} for a coverage of 95 %.",
		DE: "k ist {0}, die dominierenden Verteilungen dieses Budgets verlangen für 95 % Überdeckung aber k = {1}.",
	}
)

// withCoverage returns the result with its k and U: by the sheet's own rule for k where that can be defended, and else by ours.
func (c *checker) withCoverage(a *audited) budget.Result {
	r := a.result
	dofWrong := c.checkDOF(a)
	if a.DOF.Known && !a.listsDOF() && a.DOF.Value >= 1 {
		r.DOF = a.DOF.Value
		a.remark(dofTaken)
	}
	if a.biased() {
		return c.withBias(a, r)
	}
	mended := a.spread(r.Combined, r.DOF, (*input).contribution)
	if r.Coverage = mended.automatic(); a.Expansion.K.Known && (a.Expansion.K.Value > 0 || a.K.Known && a.Stated() > 0 && a.Expanded.Known) {
		r.Coverage = c.judgeK(a, mended, dofWrong)
	}
	r.Expanded = a.raisedToCMC(r.Coverage.K * r.Combined)
	return r
}

func (c *checker) judgeK(a *audited, mended spread, dofWrong bool) budget.Coverage {
	k, tolerance := a.Expansion.K, convention.TwoDigits
	if k.Value != math.Trunc(k.Value) || !k.Typed {
		tolerance = max(tolerance, k.Slack) + convention.Noise
	}
	if algebra.ProductIn(c.e, k.Cell).Rounded {
		tolerance = max(tolerance, c.roundedTo(k)/2)
	}
	declared := c.declaredProbability(a)
	p := min(cmp.Or(declared, 0.95), 0.99)

	// The sheet's k is held against its own figures too, so that a mistake in a row is not reported again here.
	own := a.spread(a.Stated(), a.sheetDOF(), func(in *input) float64 { return in.Entered * float64(min(in.Times, 1)) })
	if dofWrong || mended.dof == a.DOF.Value || a.DOF.Known && a.Sum.Has(derivation.Unexplained) {
		own.dof = a.DOF.Value
	}
	by, known := mended.recognise(k.Value, tolerance, declared)
	if !known {
		by, known = own.recognise(k.Value, tolerance, declared)
	}
	if stated := own; !known && a.DOF.Known && a.DOF.Value >= 1 {
		stated.dof = a.DOF.Value // those have a rule of their own
		by, known = stated.recognise(k.Value, tolerance, declared)
	}
	if !known && c.checkTrapezoid(a, k, mended, p, tolerance) {
		by = budget.Coverage{Rule: budget.ByTrapezoid, Probability: p}
		by.K = mended.factor(by)
		return by
	}
	if !known {
		by = budget.Coverage{Rule: budget.Stated, K: k.Value, Probability: cmp.Or(declared, 0.95)}
	}
	suffices := func(k float64, s spread) bool { return (k+tolerance)*(1+convention.Material) >= s.least(p) }
	by.K = mended.factor(by)
	right := mended.automatic()
	switch {
	case a.Linear:
		return by
	case !suffices(k.Value, own) && !(suffices(by.K, mended) && suffices(k.Value, mended)):
		c.reportK(a, k, right, mended, p, dofWrong)
	case c.changesT(k), !known && !a.cautious(k.Value, tolerance, own) && !(a.DOF.Known && a.cautious(k.Value, tolerance, spread{dof: a.DOF.Value})) && !a.cautious(k.Value, tolerance, mended):
		// The doubt is on what goes beyond the larger of the usual rules.
		if byT := (budget.Coverage{Rule: budget.ByT, Probability: budget.TwoSigma}); mended.factor(byT) < k.Value {
			right, right.K = byT, mended.factor(byT)
		}
		c.raise(rule.Finding{
			Rule: rule.Unexplained, Cell: cmp.Or(c.originOf(k.Cell), a.Expanded.Cell), Message: oddK, Doubtful: true,
			Args: apart(k.Value, right.K), Effect: a.effectOnK(k.Value, right.K),
		})
	case suffices(by.K, mended):
		return by
	}
	return right
}

// roundedTo returns the last digit of a k that a formula rounds. Its value would not tell 1.70 from 1.7.
func (c *checker) roundedTo(k layout.Figure) float64 {
	digit := min(convention.LastDigit(k.Value), 0.1)
	if tree := c.e.Tree(k.Cell); algebra.IsCall(tree, "ROUND", "ROUNDUP", "ROUNDDOWN") && len(tree.Args) == 2 {
		return min(digit, math.Pow(10, -c.e.Eval(tree.Args[1], k.Cell).Num))
	}
	return digit
}

// originOf returns the formula that a cell only rounds or repeats, where nothing else uses that formula; else the cell.
func (c *checker) originOf(cell grid.Ref) grid.Ref {
	p := algebra.ProductIn(c.e, cell)
	if len(p.Factors) != 1 || p.Factors[0].Power != 1 || algebra.IsCall(c.e.Tree(cell), "IF") {
		return cell
	}
	if from := p.Factors[0].Cell; c.e.Tree(from) != nil && len(c.trace.owners[from]) == 0 && len(c.e.Dependents(from)) == 1 {
		return from
	}
	return cell
}

// changesT reports whether k is Student's t with something added to it, or times something.
func (c *checker) changesT(k layout.Figure) bool {
	tree := c.e.Tree(k.Cell)
	if tree == nil || tree.Kind != formula.Binary {
		return false
	}
	return slices.ContainsFunc(tree.Args, func(n *formula.Node) bool {
		return algebra.IsCall(n, "TINV", "T.INV.2T", "T.INV") && !convention.Near(k.Value, math.Abs(c.e.Eval(n, k.Cell).Num), convention.Material)
	})
}

// cautious reports whether a k that no rule gives exactly is one that labs choose: 3, a
// polynomial for t, or t from a table whose next line has fewer degrees of freedom.
func (a *audited) cautious(k, tolerance float64, s spread) bool {
	if math.Abs(k-3) <= tolerance || math.Abs(k-2) <= tolerance {
		return true
	}
	for _, p := range []float64{0.95, budget.TwoSigma} {
		if convention.Near(k, budget.TFactor(p, max(s.dof, 1)), convention.Rounded) {
			return true
		}
		for dof := 1.0; dof <= min(s.dof, convention.AmpleDOF); dof++ {
			ofRow := slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Freedom() == dof })
			unknown := !a.DOF.Known && !a.listsDOF()
			if (2*dof >= min(s.dof, convention.CappedDOF) || ofRow || unknown) && math.Abs(k-budget.TFactor(p, dof)) <= tolerance {
				return true
			}
		}
	}
	return false
}

// declaredProbability is the coverage probability that the sheet names beside k or U, or 0.
func (c *checker) declaredProbability(a *audited) float64 {
	for _, cell := range []grid.Ref{a.K.Cell, a.Expanded.Cell} {
		if !cell.Valid() {
			continue
		}
		caption, _ := labels.Caption(c.book, cell)
		if k, ok := vocabulary.StatedK(caption); ok && k == 1 {
			return math.Erf(1 / math.Sqrt2)
		}
		if p := vocabulary.StatedProbability(caption); p >= 0.5 {
			return p
		}
	}
	if !a.K.Cell.Valid() || a.Probability > 0 {
		return a.Probability
	}
	near := func(cell grid.Ref) bool {
		_, isRow := a.LineOf(cell) // an input may be named p
		return cell.Sheet == a.K.Cell.Sheet && (!isRow || !a.Table.Area.Contains(cell)) && cell != a.Combined.Cell && cell != a.DOF.Cell
	}
	for _, cell := range c.upstream(a.K.Cell, near) {
		if v := c.e.Value(cell).Num; v >= 0.5 && v < 100 && c.e.Tree(cell) == nil {
			if _, kind := labels.Caption(c.book, cell); kind == vocabulary.Probability && v != 1 {
				if v > 1 {
					v /= 100
				}
				return v
			}
		}
	}
	return 0
}

func (c *checker) reportK(a *audited, k layout.Figure, right budget.Coverage, s spread, p float64, dofWrong bool) {
	f := rule.Finding{
		Rule: rule.CoverageFactor, Cell: c.originOf(k.Cell), Message: wrongShape, Expected: right.K, Effect: a.effectOnK(k.Value, right.K),
		Args: []lang.Text{figure(k.Value), lang.Number(right.K, 3), lang.Number(s.dof, 3)},
		Fix:  strconv.FormatFloat(right.K, 'f', 2, 64),
	}
	if right.Rule == budget.ByT {
		if f.Message = fewDOF; a.DOF.Cell.Valid() && !dofWrong {
			f.Fix = "=TINV(0.0455," + a.DOF.Operand(c.book, f.Cell) + ")"
		}
	}
	if !k.Cell.Valid() {
		f.Cell, f.Fix, f.Expected = a.Expanded.Cell, "", 0
	}
	// EA-4/02 lets k = 2 stand for series of ten and more, and "dominate" is no sharp line.
	nearlyDominant := k.Value < 1.95 && k.Value > 1.6 && s.applies(budget.ByTrapezoid, 0.4)
	// With neither u nor k stated, it may be our reading of the rows that is at fault.
	guessed := a.Expansion.Implied && !a.Combined.Known
	if k.Value >= 1.96 && k.Value*(1+convention.Shortfall) >= s.least(p) || nearlyDominant || guessed {
		f.Severity = report.Warning
	}
	c.raise(f)
}
