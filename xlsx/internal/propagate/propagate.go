// Package propagate takes a calculation sheet as a measurement model: given an
// output cell and the distributions of some input cells, it gives the budget.
package propagate

import (
	"context"
	"errors"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/montecarlo"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// MaxInputs bounds the inputs, since the second-order terms grow with their square.
const MaxInputs = 500

// Request is what to propagate, as a user writes it.
type Request struct {
	// Output is a cell or a defined name.
	Output string
	// Inputs are CELL=DISTRIBUTION:WIDTH, and Correlations CELL,CELL=R.
	Inputs, Correlations []string
	// Trials is 0 for no Monte Carlo.
	Trials   int
	Adaptive bool
	Seed     uint64
}

// Outcome is the budget of the output, and what there is to say about it.
type Outcome struct {
	Budget   report.Budget
	Findings []report.Finding
}

// propagation is one request at work.
type propagation struct {
	Request
	engine *formula.Engine
	book   *grid.Book
	output grid.Ref
	// cells holds the cell of each input of budget.
	cells  []grid.Ref
	budget budget.Budget
	survey formula.Survey

	// result is that of the law of propagation, unless there is no derivative.
	result       budget.Result
	noDerivative bool
	simulated    *montecarlo.Result
	findings     *rule.Collector
	// unreliable is set where the law of propagation is no ground for a certificate.
	unreliable bool
}

// Run propagates the inputs' distributions through the workbook's formulas.
func Run(ctx context.Context, engine *formula.Engine, request Request) (Outcome, error) {
	p := &propagation{findings: rule.NewCollector(engine), Request: request, engine: engine, book: engine.Book()}
	for _, step := range []func(context.Context) error{p.read, p.lower, p.evaluate, p.simulate, p.check} {
		// A refusal makes cells look wrong, so it goes before what the step made of that.
		if err := step(ctx); engine.Err() != nil {
			return Outcome{}, engine.Err()
		} else if err != nil {
			return Outcome{}, err
		}
	}
	return Outcome{Budget: p.describe(), Findings: p.findings.Report()}, nil
}

func (p *propagation) address(r grid.Ref) lang.Text { return lang.Plain(p.book.Address(r)) }

func (p *propagation) read(context.Context) (err error) {
	if p.output, err = findOutput(p.engine, p.Output); err != nil {
		return err
	}
	if len(p.Inputs) == 0 {
		return msgNoInputs
	}
	for _, text := range p.Inputs {
		if err := p.addInputs(text); err != nil {
			return msgIn.With(lang.Plain("--input "+text), lang.Explain(err))
		}
	}
	for _, text := range p.Correlations {
		if err := p.addCorrelation(text); err != nil {
			return msgIn.With(lang.Plain("--correlation "+text), lang.Explain(err))
		}
	}
	return nil
}

func (p *propagation) lower(context.Context) (err error) {
	const mostSteps = 60
	if p.survey, err = p.engine.Survey(p.output, p.cells, mostSteps); err != nil {
		return err
	}
	if p.budget.Model = p.survey.Model; p.hidesSteps() {
		p.budget.Order = budget.FirstOrder
	}
	for i, cell := range p.cells {
		if p.budget.Model.Uses(p.budget.Inputs[i].Symbol) {
			continue
		}
		if !p.reachesOutput(cell) {
			return msgNoPath.With(p.address(cell), p.address(p.output))
		}
		p.note(report.Note, rule.Sensitivity, cell, msgNoEffect.With(p.address(cell), p.address(p.output)))
	}
	return nil
}

// hidesSteps reports whether a difference quotient may straddle a step, which would make its higher orders enormous.
func (p *propagation) hidesSteps() bool {
	return slices.ContainsFunc(p.survey.Steps, func(s formula.Step) bool { return s.Selector == nil })
}

// reachesOutput reports whether a chain of references leads from a cell to the output past the other inputs.
func (p *propagation) reachesOutput(from grid.Ref) bool {
	seen := map[grid.Ref]bool{}
	for _, cell := range p.cells {
		seen[cell] = true
	}
	for queue := []grid.Ref{from}; len(queue) > 0; queue = queue[1:] {
		for _, user := range p.engine.Dependents(queue[0]) {
			if !seen[user] {
				seen[user], queue = true, append(queue, user)
			}
		}
	}
	return seen[p.output]
}

func (p *propagation) evaluate(context.Context) (err error) {
	if p.result, err = p.budget.Evaluate(); p.hidesSteps() {
		p.result.SecondOrder = math.NaN()
	}
	switch {
	case errors.Is(err, budget.ErrSensitivity):
		p.noDerivative, p.unreliable = true, true
		if p.Trials == 0 && !p.Adaptive {
			return msgNeedsTrials.With(p.address(p.output))
		}
		return nil
	case errors.Is(err, budget.ErrIndefinite):
		return msgContradiction
	case errors.Is(err, budget.ErrUndefined):
		return msgUndefined.With(p.address(p.output))
	}
	return err
}

func (p *propagation) simulate(ctx context.Context) error {
	if p.Trials == 0 && !p.Adaptive {
		return nil
	}
	result, err := montecarlo.Run(ctx, p.budget, montecarlo.Options{Trials: p.Trials, Adaptive: p.Adaptive, Seed: p.Seed})
	if errors.Is(err, montecarlo.ErrUndefined) {
		return msgMostlyUndefined.With(p.address(p.output))
	}
	p.simulated = &result
	return err
}

func (p *propagation) note(severity report.Severity, broken *rule.Rule, at grid.Ref, message lang.Text) {
	p.findings.Add(rule.Finding{Rule: broken, Cell: at, Severity: severity, Message: message, Effect: rule.Unknown(0)})
}

func (p *propagation) estimates() []float64 {
	x := make([]float64, len(p.budget.Inputs))
	for i, in := range p.budget.Inputs {
		x[i] = in.Value
	}
	return x
}

func (p *propagation) isInput(r grid.Ref) bool { return slices.Contains(p.cells, r) }

func halfWidth(interval [2]float64) float64 { return (interval[1] - interval[0]) / 2 }

func percent(fraction float64) lang.Text { return lang.Number(100*math.Abs(fraction), 2) }
