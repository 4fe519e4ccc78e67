package propagate

import (
	"context"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// matters is the fraction of U from which a difference is worth a warning. It is
// what rounding U for a certificate may lose.
const matters = convention.Shortfall

func (p *propagation) check(ctx context.Context) error {
	p.checkCells()
	if p.noDerivative {
		p.note(report.Warning, rule.Sensitivity, p.output, msgNoDerivative.With(p.address(p.output)))
	} else if err := p.checkSteps(ctx); err != nil {
		return err
	}
	if p.result.Order == budget.SecondOrder {
		p.note(report.Note, rule.SecondOrder, p.output, msgSecondOrder.With(lang.Number(p.result.FirstOrder, 3), lang.Number(p.result.Combined, 3)))
	}
	if p.simulated != nil {
		p.checkMonteCarlo()
	}
	return nil
}

// checkCells reports stored values that are stale, or that the result must take on trust.
func (p *propagation) checkCells() {
	const mostReported = 20
	cells := upstream(p.output, func(r grid.Ref) []grid.Ref {
		if p.isInput(r) {
			return nil
		}
		return p.engine.Reads(r)
	})
	isStale := func(r grid.Ref) bool { return p.engine.Status(r) == formula.Differs }
	for _, r := range cells {
		switch status := p.engine.Status(r); {
		case len(p.findings.All()) >= mostReported:
			return
		case status == formula.NotRecalculated:
			p.note(report.Warning, rule.NotRecalculated, r, msgOnTrust.With(p.address(r), p.engine.Reason(r)))
		case status == formula.Circular:
			p.note(report.Warning, rule.FormulaError, r, msgCircleOnTrust.With(p.address(r)))
		case status == formula.Differs && (p.isInput(r) || !slices.ContainsFunc(p.engine.Reads(r), isStale)):
			p.note(report.Warning, rule.StaleValue, r, msgStale.With(p.address(r), shown(p.book.Value(r)), shown(p.engine.Value(r))))
		}
	}
}

func shown(v grid.Value) lang.Text {
	if v.Kind == grid.Number {
		return lang.Number(v.Num, 9)
	}
	return lang.Plain(formula.Display(v, ""))
}

func (p *propagation) checkMonteCarlo() {
	m := p.simulated
	if m.Failed > 0 {
		p.note(report.Warning, rule.MonteCarlo, p.output, msgFailedTrials.With(p.address(p.output), lang.Int(m.Failed), lang.Int(m.Trials)))
	}
	if m.Unstable {
		p.note(report.Note, rule.MonteCarlo, p.output, msgUnstable.With(lang.Int(m.Trials)))
	}
	if m.Validated || p.unreliable || m.Failed > 0 {
		return
	}
	severity, message := report.Note, msgNotValidated
	if halfWidth(m.Symmetric) > (1+matters)*p.result.Expanded {
		severity, message, p.unreliable = report.Warning, msgTooSmall, true
	}
	p.note(severity, rule.MonteCarlo, p.output, message.With(interval(m.GUM), interval(m.Symmetric)))
}

// interval shows its ends to three digits of its width.
func interval(ends [2]float64) lang.Text {
	digits := 3
	if size := max(math.Abs(ends[0]), math.Abs(ends[1])); ends[1] > ends[0] {
		digits += min(max(int(math.Floor(math.Log10(size))-math.Floor(math.Log10(halfWidth(ends)))), 0), 12)
	}
	return lang.Join(" … ", lang.Number(ends[0], digits), lang.Number(ends[1], digits))
}
