package propagate

import (
	"context"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/model"
	"gumsheet/budget/montecarlo"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// probeTrials give a standard deviation to about 0.5 %, and see a step that one trial in 5,000 crosses.
const probeTrials = 20_000

// checkSteps warns where the inputs' uncertainty reaches across a branch, a
// lookup's row or a rounding step, and the derivative misleads for that reason.
func (p *propagation) checkSteps(ctx context.Context) error {
	if len(p.survey.Steps) == 0 {
		return nil
	}
	actual, linear, ok := p.probeLinearity(ctx)
	if !ok || !departs(actual, linear) {
		return ctx.Err()
	}
	effect := msgStepEffect.With(interval(linear.Symmetric), lang.Number(p.result.FirstOrder, 3), interval(actual.Symmetric), lang.Number(actual.Standard, 3))
	const mostReported = 3
	var blamed []grid.Ref
	blame := func(step formula.Step, cause lang.Text) {
		if len(blamed) < mostReported && !slices.Contains(blamed, step.Cell) {
			blamed, p.unreliable = append(blamed, step.Cell), true
			p.note(report.Warning, rule.Sensitivity, step.Cell, lang.Join(" ", cause, effect))
		}
	}
	for _, step := range p.survey.Steps {
		if step.Selector == nil || len(blamed) == mostReported {
			continue
		}
		switch crossed := p.crossings(ctx, step.Selector); {
		case rounds(step) && crossed > fineRounding:
		case crossed > 0:
			blame(step, msgStep.With(stepName(step), p.address(step.Cell), percent(crossed)))
		case rounds(step) && actual.Standard < linear.Standard:
			blame(step, msgCoarseRounding.With(stepName(step), p.address(step.Cell)))
		}
	}
	for _, step := range p.survey.Steps {
		if step.Selector == nil && blamed == nil {
			blame(step, msgHiddenStep.With(stepName(step), p.address(step.Cell)))
		}
	}
	return ctx.Err()
}

func (p *propagation) probe(ctx context.Context, b budget.Budget) (montecarlo.Result, error) {
	b.Order = budget.FirstOrder
	return montecarlo.Run(ctx, b, montecarlo.Options{Trials: probeTrials, Seed: p.Seed})
}

// probeLinearity runs the model and its tangent, so that only the model's shape tells them apart.
func (p *propagation) probeLinearity(ctx context.Context) (actual, linear montecarlo.Result, ok bool) {
	g := model.NewGraph(p.budget.Model.Inputs()...)
	root := g.Const(p.result.Value)
	for _, row := range p.result.Rows {
		deviation := g.Apply(model.Sub, g.Input(row.Symbol), g.Const(row.Value))
		root = g.Apply(model.Add, root, g.Apply(model.Mul, g.Const(row.Sensitivity), deviation))
	}
	tangent := p.budget
	tangent.Model = g.Model("tangent", root)
	actual, err := p.probe(ctx, p.budget)
	if err == nil {
		linear, err = p.probe(ctx, tangent)
	}
	return actual, linear, err == nil
}

// departs compares the spreads, and the ends of the intervals, which scatter twice as much.
func departs(a, b montecarlo.Result) bool {
	size := max(halfWidth(a.Symmetric), halfWidth(b.Symmetric))
	shift := max(math.Abs(a.Symmetric[0]-b.Symmetric[0]), math.Abs(a.Symmetric[1]-b.Symmetric[1]))
	noise := 1e-12 * math.Abs(a.Symmetric[0])
	return shift > 2*matters*size+noise || math.Abs(a.Standard-b.Standard) > matters*max(a.Standard, b.Standard)+noise
}

// crossings is the fraction of trials in which a selector differs from its value at the estimates.
func (p *propagation) crossings(ctx context.Context, selector *model.Model) float64 {
	g := model.NewGraph(selector.Inputs()...)
	var inputs []model.Node
	for _, symbol := range selector.Inputs() {
		inputs = append(inputs, g.Input(symbol))
	}
	b := p.budget
	b.Model = g.Model("crossed", g.Apply(model.IfError, g.Apply(model.NotEqual, g.Embed(selector, inputs), g.Const(selector.Eval(p.estimates()))), g.Const(0)))
	// The mean of t with one degree of freedom does not exist, though that of this model does.
	b.Inputs = slices.Clone(b.Inputs)
	for i := range b.Inputs {
		if in := &b.Inputs[i]; in.DOF > 0 {
			in.DOF = max(in.DOF, 3)
		}
	}
	result, err := p.probe(ctx, b)
	if err != nil {
		return 0
	}
	return result.Mean
}

// fineRounding is the fraction of trials that cross a rounding step of half the uncertainty, which does no harm.
const fineRounding = 0.8

// rounds reports whether a step is one through which the derivative passes unchanged.
func rounds(step formula.Step) bool {
	return slices.Contains([]string{"ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "MROUND", "CEILING", "FLOOR"}, step.Function)
}

func stepName(step formula.Step) lang.Text {
	if c := step.Function[0]; c < 'A' || c > 'Z' {
		return msgComparison.With(lang.Plain(step.Function))
	}
	return formula.FunctionName(step.Function)
}
