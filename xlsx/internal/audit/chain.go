package audit

import (
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/layout"
)

// stage is a figure of a row that follows from those before it.
type stage int

const (
	standardStage     stage = iota // width / divisor
	contributionStage              // … × sensitivity
	entryStage                     // what the sum squares
	stages
)

// readInputs follows each row from its raw figure to the sum. Rows are judged
// side by side: what most of them do is the table's way, not a slip.
func readInputs(c *checker, a *account) {
	c.readShapes(a)
	pending := make([][]source, len(a.inputs))
	for i, in := range a.inputs {
		pending[i] = in.rawSources()
	}
	for st := range stages {
		var steps []*step
		relative := c.dividesByEstimates(a, st)
		for i, in := range a.inputs {
			if st == contributionStage && in.Sensitivity.Known {
				in.sensitivity = in.Sensitivity.Value
				pending[i] = append(pending[i], source{in.Sensitivity, 1, weighting})
			}
			if relative && in.Estimate.Known && in.Estimate.Value != 0 && !strings.Contains(in.Unit, "%") {
				in.scale /= math.Abs(in.Estimate.Value)
				pending[i] = append(pending[i], source{in.Estimate, -1, relating})
			}
			s := c.newStep(in, st, pending[i])
			if s.verdict != skipped {
				pending[i] = []source{{s.target, 1, derivedSize}}
				steps = append(steps, s)
			}
		}
		for _, s := range steps {
			s.settle(steps)
		}
	}
	for i, in := range a.inputs {
		in.entered = (&step{sources: pending[i]}).expected()
		if !slices.ContainsFunc(pending[i], source.isSize) {
			in.entered, in.width = math.NaN(), math.NaN()
		}
	}
	c.applyRootScale(a)
}

// dividesByEstimates reports whether a stage makes the rows relative: all but one at most divide by their estimate.
func (c *checker) dividesByEstimates(a *account, st stage) bool {
	dividing, others := 0, 0
	for _, in := range a.inputs {
		if !in.Estimate.Known || in.Estimate.Value == 0 {
			continue
		}
		if _, p := c.targetOf(in, st); p.Power(in.Estimate.Cell) == -1 && in.Estimate.Cell != in.Divisor.Cell {
			dividing++
		} else if others++; others > 1 {
			return false
		}
	}
	return dividing >= patternSiblings
}

func (s source) isSize() bool { return s.kind == rawSize || s.kind == derivedSize }

func (in *input) rawSources() []source {
	var sources []source
	if in.Width.Known {
		in.width = in.Width.Value
		sources = append(sources, source{in.Width, 1, rawSize})
	}
	switch {
	case in.Divisor.Known:
		in.divisor, in.divides = in.Divisor.Value, true
		sources = append(sources, source{in.Divisor, -1, dividing})
	case in.Weight.Known:
		in.divisor, in.divides = 1/in.Weight.Value, true
		sources = append(sources, source{in.Weight, 1, dividing})
	}
	return sources
}

// targetOf returns a stage's figure and its formula. A variance is read by its root.
func (c *checker) targetOf(in *input, st stage) (layout.Figure, layout.Product) {
	if st != entryStage {
		target := []layout.Figure{in.Standard, in.Contribution}[st]
		return target, layout.ProductIn(c.e, target.Cell)
	}
	if in.Square.Cell.Valid() && (in.Summand == nil || in.Summand.Square.Valid()) {
		target := in.Square
		root := math.Sqrt(target.Value)
		target.Value, target.Slack = root, math.Sqrt(target.Value+target.Slack)-root
		target.Known = target.Known && !math.IsNaN(root)
		return target, layout.ProductIn(c.e, target.Cell).Raised(0.5)
	}
	if s := in.Summand; s != nil {
		return layout.Figure{Cell: s.Holder, Known: !math.IsNaN(s.Size), Value: s.Size}, s.Base
	}
	return layout.Figure{}, layout.Product{}
}

// applyRootScale brings the contributions into the unit of u.
func (c *checker) applyRootScale(a *account) {
	if a.Root == nil {
		return
	}
	scale := a.Root.Scale.Value()
	for _, in := range a.inputs {
		factor := scale
		if in.Summand != nil {
			factor *= math.Sqrt(in.Summand.Weight)
		}
		if !in.Indirect {
			in.scale, in.entered = in.scale*factor, in.entered*factor
		}
	}
	for _, extra := range a.Root.Extras {
		a.extra += scale * scale * extra.Value
	}
}
