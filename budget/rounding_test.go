package budget

import (
	"errors"
	"math"
	"testing"
)

func TestRounding(t *testing.T) {
	for want, got := range map[string]Rounded{
		"724 ± 26":       Round(724.2, 26.4),
		"0.000 ± 0.021":  Round(-0.0002, 0.020576),
		"1.23 ± 0.10":    Round(1.2345, 0.0996),
		"1.01 ± 0.15":    Round(1.005, 0.145),
		"123500 ± 2600":  Round(123456, 2640),
		"10.00 ± 0.02":   RoundTo(10, 0.0205, 2),
		"10.00 ± 0.03":   RoundTo(10, 0.0211, 2),
		"10.000 ± 0.001": RoundTo(10, 0.00001, 3),
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := Round(1.2345, 0).String(); got != "1.2345 ± 0.0000" {
		t.Errorf("an exact value is written %s", got)
	}
}

func TestDecide(t *testing.T) {
	for value, want := range map[float64]Decision{0: Conforming, 0.2: Conforming, 0.21: Undecided, 0.4: Undecided, 0.41: NonConforming, -0.41: NonConforming} {
		if got, err := Decide(value, 0.1, -0.3, 0.3); got != want || err != nil {
			t.Errorf("%v: got %v, %v, want %v", value, got, err, want)
		}
	}
	if got, _ := Decide(-100, 0.1, math.Inf(-1), 0.3); got != Conforming {
		t.Errorf("with one limit: %v", got)
	}
	if got, _ := Decide(0, 0.4, -0.3, 0.3); got != Undecided {
		t.Errorf("with U above the tolerance: %v", got)
	}
	if _, err := Decide(0, 0.1, 1, -1); !errors.Is(err, ErrLimits) {
		t.Errorf("with swapped limits: %v", err)
	}
}

func TestOverLength(t *testing.T) {
	lengths, expanded := []float64{30, 131, 150}, []float64{0.020530, 0.020576, 0.020590}
	line, err := OverLength(lengths, expanded)
	if err != nil {
		t.Fatal(err)
	}
	check(t, "slope", line.Slope, 4.9e-7, 0.01)
	check(t, "the covering line at its highest point", line.Covering(lengths, expanded).At(150), 0.020590, 1e-12)
	if _, err := OverLength([]float64{1, 1}, []float64{2, 3}); !errors.Is(err, ErrFewLengths) {
		t.Errorf("one length gives %v", err)
	}
}
