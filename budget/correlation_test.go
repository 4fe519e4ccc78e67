package budget

import (
	"errors"
	"math"
	"testing"
)

func TestCorrelatedSum(t *testing.T) {
	for r, want := range map[float64]float64{1: 0.2, -1: 0, 0.5: math.Sqrt(0.03), 0: math.Sqrt(0.02)} {
		b := Budget{Inputs: []Input{normal("a", 0, 0.1), normal("b", 0, 0.1)}, Correlations: []Correlation{{"a", "b", r}, {"b", "a", r}, {"a", "a", 1}}}
		check(t, "u", evaluate(t, b).Combined, want, 1e-15)
	}
}

func TestCorrelationsAreChecked(t *testing.T) {
	for _, c := range []struct {
		correlations []Correlation
		want         error
	}{
		{[]Correlation{{"a", "b", 0.9}, {"a", "c", 0.9}, {"b", "c", -0.9}}, ErrIndefinite},
		{[]Correlation{{"a", "b", 1}, {"a", "c", 1}}, ErrIndefinite},
		{[]Correlation{{"a", "b", 1}, {"a", "c", 1}, {"b", "c", 1}}, nil},
		{[]Correlation{{"a", "b", 1.2}}, ErrCoefficient},
		{[]Correlation{{"a", "b", math.NaN()}}, ErrCoefficient},
		{[]Correlation{{"a", "a", 0.5}}, ErrCoefficient},
		{[]Correlation{{"a", "b", 0.5}, {"b", "a", 0.4}}, ErrDuplicate},
		{[]Correlation{{"a", "d", 0.5}}, ErrUnknown},
	} {
		b := Budget{Inputs: []Input{normal("a", 0, 1), normal("b", 0, 1), normal("c", 0, 1)}, Correlations: c.correlations}
		if _, err := b.Evaluate(); !errors.Is(err, c.want) {
			t.Errorf("%v: got %v, want %v", c.correlations, err, c.want)
		}
	}
}

func TestWelchSatterthwaiteSaysWhenItDoesNotHold(t *testing.T) {
	b := Budget{
		Inputs:       []Input{normal("a", 0, 1), normal("b", 0, 1), withDOF(normal("c", 0, 1), 4)},
		Correlations: []Correlation{{"a", "b", 0.5}},
	}
	if r := evaluate(t, b); r.DOFCorrelated || math.Abs(r.DOF-64) > 1e-12 {
		t.Errorf("with exact inputs correlated: dof %v, flagged %v", r.DOF, r.DOFCorrelated)
	}
	b.Correlations[0].B = "c"
	if r := evaluate(t, b); !r.DOFCorrelated {
		t.Error("readings are correlated, and the result does not say so")
	}
}

func TestSecondOrderOfCorrelatedInputs(t *testing.T) {
	// For normal inputs of mean 0 the variance of a·b is (1 + r²)·u_a²·u_b².
	b := Budget{Model: parse(t, "a*b"), Inputs: []Input{normal("a", 0, 2), normal("b", 0, 3)}, Correlations: []Correlation{{"a", "b", 0.75}}}
	r := evaluate(t, b)
	check(t, "second order", r.SecondOrder, 7.5, 1e-15)
	if !r.SecondOrderCorrelated || r.Order != FirstOrder {
		t.Errorf("flagged %v, order %v", r.SecondOrderCorrelated, r.Order)
	}

	b.Model, b.Inputs = parse(t, "a + b + c*d"), append(b.Inputs, normal("c", 0, 2), normal("d", 0, 2))
	if r = evaluate(t, b); r.SecondOrderCorrelated || r.Order != SecondOrder {
		t.Errorf("with only linear inputs correlated: flagged %v, order %v", r.SecondOrderCorrelated, r.Order)
	}
}
