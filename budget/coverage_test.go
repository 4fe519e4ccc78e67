package budget

import (
	"math"
	"testing"
)

func TestFactors(t *testing.T) {
	// JCGM 100, table G.2, and EA-4/02, table E.1.
	for dof, want := range map[float64]float64{1: 13.97, 2: 4.53, 3: 3.31, 5: 2.65, 10: 2.28, 20: 2.13, 50: 2.05, math.Inf(1): 2} {
		check(t, "t", TFactor(TwoSigma, dof), want, 2e-3)
	}
	check(t, "t just below the series", TFactor(0.95, 1e4), TFactor(0.95, 1e4+1e-6), 1e-10)
	check(t, "t at 1e10", TFactor(0.95, 1e10), 1.959963985, 1e-9)
	check(t, "normal", NormalFactor(0.99), 2.575829, 1e-6)
	check(t, "rectangle", RectangleFactor(0.95), 1.645448, 1e-6)
	check(t, "triangle", TrapezoidFactor(0.95, 0), 1.901767, 1e-6)
	check(t, "trapezoid", TrapezoidFactor(0.95, 0.6), 1.72469, 1e-5)
	const knee = 0.95 / 1.05
	check(t, "trapezoid at its knee", TrapezoidFactor(0.95, knee-1e-9), TrapezoidFactor(0.95, knee+1e-9), 1e-8)
}

func TestAutomaticRule(t *testing.T) {
	for _, c := range []struct {
		inputs []Input
		rule   Rule
		k      float64
	}{
		{[]Input{rectangle("", 5), normal("", 0, 3.5), rectangle("", 20)}, ByTrapezoid, 1.72469},
		{[]Input{rectangle("", 5), normal("", 0, 3.6), rectangle("", 20)}, ByNormal, 2},
		{[]Input{rectangle("", math.Sqrt(3)), normal("", 0, 0.3)}, ByRectangle, 1.64545},
		{[]Input{rectangle("", 1), rectangle("", 1), rectangle("", 1)}, ByNormal, 2},
		{[]Input{withDOF(normal("", 0, 1), 10.9)}, ByT, 2.28368},
		{[]Input{withDOF(normal("", 0, 0.1), 2), withDOF(normal("", 0, 0.1), 2)}, ByT, 2.86932},
		{[]Input{withDOF(normal("", 0, 1), 50)}, ByNormal, 2},
		{[]Input{normal("", 0, 0)}, ByNormal, 2},
	} {
		r := evaluate(t, Budget{Inputs: c.inputs})
		if r.Coverage.Rule != c.rule {
			t.Errorf("%v: got the rule %s, want %s", c.inputs, r.Coverage.Rule, c.rule)
		}
		check(t, "U", r.Expanded, c.k*r.Combined, 1e-5)
	}
}

func TestCorrelatedRectanglesMakeNoTrapezoid(t *testing.T) {
	r := evaluate(t, Budget{Inputs: []Input{rectangle("a", 1), rectangle("b", 1)}, Correlations: []Correlation{{"a", "b", -0.5}}})
	if r.Coverage.Rule != ByNormal {
		t.Errorf("got the rule %s", r.Coverage.Rule)
	}
}
