package equation

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/convention"
)

func (r *judgedRow) allSteps(estimate float64) []float64 {
	steps := slices.Clone(r.steps)
	if r.relative && estimate != 0 {
		for _, step := range r.steps {
			steps = append(steps, step*math.Abs(estimate))
		}
	}
	return steps
}

func (r *judgedRow) match(b *Binding, input int, derivative float64) Match {
	m := Match{Right: r.Coefficient, step: r.steps[0]}
	switch {
	case derivative == 0 && r.Coefficient == 0:
		m.Verdict = Agrees
	case derivative == 0:
		m.Verdict = Stands
	case !r.stated, r.unlike && r.Coefficient != 0 && b.adds(input):
		m.Verdict, m.Right = Taken, math.Copysign(r.Coefficient, derivative)
	default:
		var off float64
		if m.Right, off = r.nearest(b, input, derivative); off <= r.tolerance {
			m.Verdict, m.Right, m.exact = Agrees, math.Copysign(r.Coefficient, derivative), off < convention.SameFormula && (r.relative || !convention.PowerOfTen(r.Coefficient))
		} else if r.converts(b, input) {
			m.Verdict, m.Right = Taken, math.Copysign(r.Coefficient, derivative)
		} else {
			m.Verdict = Differs
			plain := b.scale * derivative
			if !r.unitKnown && !r.saidRelative && (b.exactUnits || math.Abs(math.Log10(math.Abs(r.Coefficient/plain))) <= 1.5) {
				// Any unit may excuse a coefficient, but none is there to mend it by.
				m.Right = plain
			}
		}
	}
	return m
}

// nearest returns the right coefficient under the reading that comes nearest to the sheet's, and how far off that is.
func (r *judgedRow) nearest(b *Binding, input int, derivative float64) (right, off float64) {
	// A factor beside the sensitivity cell may be part of the derivative, or a divisor.
	besides := []float64{1}
	if beside := math.Abs(r.Coefficient / r.Sensitivity.Value); r.Weighted && finite(beside) && beside != 0 && !convention.PowerOfTen(beside) {
		besides = append(besides, beside)
	}
	right = b.scale * derivative * r.steps[0]
	least := math.Inf(1)
	for _, step := range r.allSteps(b.values[input]) {
		for _, beside := range besides {
			c := b.scale * derivative * step * beside
			if r.Coefficient != 0 && (!r.unitKnown || !b.exactUnits) && math.Abs(math.Log10(math.Abs(r.Coefficient/c))) > 1.5 {
				c *= convention.Decade(r.Coefficient / c)
			}
			if distance := math.Abs(math.Log(math.Abs(r.Coefficient / c))); distance < least {
				right, least = c, distance
			}
		}
	}
	return right, math.Abs(math.Abs(right/r.Coefficient) - 1)
}

// converts reports whether a coefficient that is not the derivative may yet be
// right, because the row's figure is not of the quantity that the model names:
// a model adds a correction δl_T, and the row gives the temperature behind it.
func (r *judgedRow) converts(b *Binding, input int) bool {
	if b.adds(input) {
		return r.Coefficient != 0 && !r.like && b.values[input] == 0
	}
	return !r.Estimate.Known && !r.unlike && convention.PowerOfTen(r.Coefficient)
}

// adds reports whether the model only adds or subtracts an input.
func (b *Binding) adds(input int) bool {
	c, linear := b.model.Linear(b.model.Inputs()[input])
	return linear && math.Abs(c) == 1
}
