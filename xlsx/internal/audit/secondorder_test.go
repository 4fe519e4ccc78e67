package audit

import (
	"math"
	"testing"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
)

// expansion has a product of two inputs of estimate 0. It adds 50e6 · 8e-7 · 0.3 = 12 to a first-order u of 16.
func expansion() testbook.Cells {
	return lines(
		[]string{"Model:", "l = lS − L·δα·Δt", "", "L", "50000000", "nm"},
		modelHeader,
		[]string{"lS", "50000020", "nm", "16", "normal", "1", "=D#*F#"},
		[]string{"δα", "0", "1/K", "0.0000008", "normal", "=-E1*B5", "=D#*F#"},
		[]string{"Δt", "0", "K", "0.3", "normal", "=-E1*B4", "=D#*F#"},
		nil,
		[]string{"l", "=B3-E1*B4*B5", "nm", "", "", "", "=SQRT(SUMSQ(G3:G6))"},
		[]string{"", "", "", "", "", "U (k = 2)", "=2*G7"},
	)
}

func TestNeglectedSecondOrder(t *testing.T) {
	for name, changes := range map[string][]string{
		"formula and equation": nil,
		"equation alone":       {"B7", "50000020", "F4", "0", "F5", "0"},
		"a scaled unit":        {"B7", "50000020", "F4", "0", "F5", "0", "C4", "1e-6/K", "D4", "0.8"},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(expansion(), changes...))
			expect(t, out, "error second-order S!G7")
			b := expectU(t, out, "G7", 20, 1e-9)
			if effect := findingOf(t, out, rule.SecondOrder).EffectOnU; b.FirstOrder != 16 || math.Abs(effect+0.2) > 1e-9 {
				t.Errorf("the first order is %v, and the effect %v", b.FirstOrder, effect)
			}
		})
	}
}

func TestSecondOrderThatIsCovered(t *testing.T) {
	for name, c := range map[string]struct {
		changes []string
		u       float64
	}{
		"too small to matter":    {[]string{"D5", "0.03"}, 16},
		"a row of its own":       {[]string{"A6", "δα·Δt", "B6", "0", "D6", "=D4*D5", "E6", "normal", "F6", "=E1", "G6", "=D6*F6"}, 20},
		"a typed row":            {[]string{"A6", "Product term", "C6", "nm", "D6", "12", "E6", "normal", "F6", "1", "G6", "=D6*F6"}, 20},
		"a square in the sum":    {[]string{"G7", "=SQRT(SUMSQ(G3:G6)+(E1*D4*D5)^2)"}, 20},
		"a coefficient at worst": {[]string{"F4", "=E1*0.3"}, 20},
	} {
		t.Run(name, func(t *testing.T) {
			out := check(t, edited(expansion(), c.changes...))
			expect(t, out)
			expectU(t, out, "G7", c.u, 1e-9)
		})
	}
}
