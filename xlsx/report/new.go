package report

import "math"

// NewBudget returns a budget none of whose figures is known yet.
func NewBudget() Budget {
	nan := math.NaN()
	none := StatedCell{Value: nan}
	return Budget{
		Value: nan, Combined: nan, FirstOrder: nan, SecondOrder: nan,
		DOF: nan, K: nan, Probability: nan, Expanded: nan,
		Stated: Stated{Value: none, Combined: none, DOF: none, K: none, Expanded: none},
	}
}

// NewInput returns an input none of whose figures is known yet.
func NewInput() Input {
	nan := math.NaN()
	return Input{
		Estimate: nan, Width: nan, Divisor: nan, Standard: nan,
		Sensitivity: nan, Contribution: nan, DOF: nan, Share: nan,
	}
}

// NewFinding returns a finding with no expected value and no known effect on U.
func NewFinding() Finding {
	return Finding{Expected: math.NaN(), EffectOnU: math.NaN()}
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
