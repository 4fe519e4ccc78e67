package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
)

// spread is what k depends on.
type spread struct {
	u, dof float64
	// rectangles are the two largest rectangular contributions.
	rectangles [2]float64
}

func (a *account) spread(u, dof float64, size func(*input) float64) spread {
	s := spread{u: u, dof: dof}
	sizes := []float64{0, 0}
	for _, in := range a.counted() {
		if in.shape == budget.Rectangular && !a.correlated(in) {
			sizes = append(sizes, math.Abs(size(in)))
		}
	}
	slices.SortFunc(sizes, func(x, y float64) int { return cmp.Compare(y, x) })
	copy(s.rectangles[:], sizes)
	return s
}

func (a *account) correlated(in *input) bool {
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
func (s spread) factor(rule budget.Coverage) float64 {
	switch rule.Rule {
	case budget.ByNormal:
		return budget.NormalFactor(rule.Probability)
	case budget.ByT:
		if rule.FractionalDOF {
			return budget.TFactor(rule.Probability, max(s.dof, 1))
		}
		return tFactor(rule.Probability, s.dof)
	case budget.ByRectangle:
		return budget.RectangleFactor(rule.Probability)
	case budget.ByTrapezoid:
		return budget.TrapezoidFactor(rule.Probability, budget.TrapezoidBeta(s.rectangles[0], s.rectangles[1]))
	}
	return rule.K
}

// applies reports whether the rectangles dominate as a rule needs them to, given how large the rest may be.
func (s spread) applies(rule budget.Rule, ratio float64) bool {
	if rule == budget.ByRectangle {
		return s.rest(s.rectangles[0]) <= ratio
	}
	return s.rectangles[1] > 0 && s.rest(math.Hypot(s.rectangles[0], s.rectangles[1])) <= ratio
}

// automatic is the rule of EA-4/02.
func (s spread) automatic() budget.Coverage {
	rule := budget.Coverage{Rule: budget.ByNormal, Probability: budget.TwoSigma}
	switch {
	case s.applies(budget.ByTrapezoid, budget.DominanceRatio):
		rule = budget.Coverage{Rule: budget.ByTrapezoid, Probability: 0.95}
	case s.applies(budget.ByRectangle, budget.DominanceRatio):
		rule = budget.Coverage{Rule: budget.ByRectangle, Probability: 0.95}
	case budget.TruncateDOF(s.dof) < 50:
		rule.Rule = budget.ByT
	}
	rule.K = s.factor(rule)
	return rule
}

// least is the smallest k that can be defended for a coverage probability.
func (s spread) least(p float64) float64 {
	k := s.factor(budget.Coverage{Rule: budget.ByT, Probability: p, FractionalDOF: true})
	for _, rule := range []budget.Rule{budget.ByRectangle, budget.ByTrapezoid} {
		if s.applies(rule, budget.DominanceRatio*1.02) {
			k = min(k, s.factor(budget.Coverage{Rule: rule, Probability: p}))
		}
	}
	return k
}

// recognise returns the usual rule that gives k most nearly, if one does.
func (s spread) recognise(k, tolerance, declared float64) (budget.Coverage, bool) {
	var best budget.Coverage
	for _, p := range []float64{declared, budget.TwoSigma, 0.95, 0.99, 0.9973} {
		for _, rule := range []budget.Coverage{
			{Rule: budget.ByNormal}, {Rule: budget.ByT}, {Rule: budget.ByT, FractionalDOF: true}, {Rule: budget.ByTrapezoid}, {Rule: budget.ByRectangle},
		} {
			byShape := rule.Rule == budget.ByTrapezoid || rule.Rule == budget.ByRectangle
			if p == 0 || byShape && (!s.applies(rule.Rule, 1) || p != 0.95 && p != declared) {
				continue
			}
			rule.Probability = p
			if off := math.Abs(s.factor(rule) - k); off < tolerance {
				if best, tolerance = rule, off*0.999; off < 1e-9 {
					return best, true
				}
			}
		}
	}
	return best, best.Rule != budget.Automatic
}
