package lang

import (
	"fmt"
	"math"
	"testing"
)

func TestWithLeavesUsersBracesAlone(t *testing.T) {
	got := Text{EN: "{0} is {1}", DE: "{0} ist {1}"}.With(Plain("{1}"), Number(0.5, 3))
	if want := (Text{EN: "{1} is 0.5", DE: "{1} ist 0,5"}); got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{0.011930: "0.0119", 123456: "123000", 1.0128e10: "1.01e+10", math.Inf(1): "∞"} {
		if got := Number(x, 3).EN; got != want {
			t.Errorf("Number(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestExplainFindsAWrappedText(t *testing.T) {
	err := fmt.Errorf("reading: %w", Text{EN: "empty", DE: "leer"})
	if got := Explain(err).In(German); got != "leer" {
		t.Errorf("got %q", got)
	}
}
