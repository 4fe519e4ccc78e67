package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
)

// spread is what k depends on.
type spread struct {
	u, dof float64
	// rectangles are the two largest rectangular contributions.
	rectangles [2]float64
}

func (a *audited) spread(u, dof float64, size func(*input) float64) spread {
	s := spread{u: u, dof: dof}
	sizes := []float64{0, 0}
	for _, in := range a.counted() {
		if in.Shape == budget.Rectangular && !a.isCorrelated(in) {
			sizes = append(sizes, math.Abs(size(in)))
		}
	}
	slices.SortFunc(sizes, func(x, y float64) int { return cmp.Compare(y, x) })
	copy(s.rectangles[:], sizes)
	return s
}

func (a *audited) isCorrelated(in *input) bool {
	enters := func(key string) bool {
		return slices.ContainsFunc(a.inputs, func(other *input) bool { return other.key == key && other.contribution() != 0 })
	}
	return slices.ContainsFunc(a.correlations, func(c budget.Correlation) bool {
		return c.R != 0 && (c.A == in.key && enters(c.B) || c.B == in.key && enters(c.A))
	})
}

// rest is the size of all else beside a dominant part.
func (s spread) rest(part float64) float64 { return math.Sqrt(max(s.u*s.u-part*part, 0)) / part }

// factor works k out by a rule; it is NaN where the rule has nothing to work on.
func (s spread) factor(by budget.Coverage) float64 {
	switch by.Rule {
	case budget.ByNormal:
		return budget.NormalFactor(by.Probability)
	case budget.ByT:
		if by.FractionalDOF {
			return budget.TFactor(by.Probability, max(s.dof, 1))
		}
		return tFactor(by.Probability, s.dof)
	case budget.ByRectangle:
		return budget.RectangleFactor(by.Probability)
	case budget.ByTrapezoid:
		return budget.TrapezoidFactor(by.Probability, budget.TrapezoidBeta(s.rectangles[0], s.rectangles[1]))
	}
	return by.K
}

// applies reports whether the rectangles dominate as a rule needs them to, given how large the rest may be.
func (s spread) applies(by budget.Rule, ratio float64) bool {
	if by == budget.ByRectangle {
		return s.rest(s.rectangles[0]) <= ratio
	}
	return s.rectangles[1] > 0 && s.rest(math.Hypot(s.rectangles[0], s.rectangles[1])) <= ratio
}

// automatic is the rule of EA-4/02.
func (s spread) automatic() budget.Coverage {
	by := budget.Coverage{Rule: budget.ByNormal, Probability: budget.TwoSigma}
	switch {
	case s.applies(budget.ByTrapezoid, budget.DominanceRatio):
		by = budget.Coverage{Rule: budget.ByTrapezoid, Probability: 0.95}
	case s.applies(budget.ByRectangle, budget.DominanceRatio):
		by = budget.Coverage{Rule: budget.ByRectangle, Probability: 0.95}
	case budget.TruncateDOF(s.dof) < 50:
		by.Rule = budget.ByT
	}
	by.K = s.factor(by)
	return by
}

// least is the smallest k that can be defended for a coverage probability.
func (s spread) least(p float64) float64 {
	k := s.factor(budget.Coverage{Rule: budget.ByT, Probability: p, FractionalDOF: true})
	for _, by := range []budget.Rule{budget.ByRectangle, budget.ByTrapezoid} {
		if s.applies(by, budget.DominanceRatio*1.02) {
			k = min(k, s.factor(budget.Coverage{Rule: by, Probability: p}))
		}
	}
	return k
}

// recognise returns the usual rule that gives k most nearly, if one does.
func (s spread) recognise(k, tolerance, declared float64) (budget.Coverage, bool) {
	var best budget.Coverage
	for _, p := range []float64{declared, budget.TwoSigma, 0.95, 0.99, 0.9973} {
		for _, by := range []budget.Coverage{
			{Rule: budget.ByNormal}, {Rule: budget.ByT}, {Rule: budget.ByT, FractionalDOF: true}, {Rule: budget.ByTrapezoid}, {Rule: budget.ByRectangle},
		} {
			byShape := by.Rule == budget.ByTrapezoid || by.Rule == budget.ByRectangle
			if p == 0 || byShape && (!s.applies(by.Rule, 1) || p != 0.95 && p != declared) {
				continue
			}
			by.Probability = p
			if off := math.Abs(s.factor(by) - k); off < tolerance {
				if best, tolerance = by, off*0.999; off < convention.Noise {
					return best, true
				}
			}
		}
	}
	return best, best.Rule != budget.Automatic
}
