package bias_test

import (
	"errors"
	"math"
	"testing"

	"gumsheet/budget/bias"
	"gumsheet/budget/internal/near"
)

func evaluate(t *testing.T, u, b float64) bias.Result {
	t.Helper()
	r, err := bias.Deviation{Standard: u, B: b}.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestExactExpandedUncertainty(t *testing.T) {
	for b, want := range map[float64][2]string{
		0: {"1.95996", "1.960"}, 0.5: {"2.18148", "1.951"}, 1.3: {"2.94496", "1.796"}, 3: {"4.64485", "1.469"}, 10: {"11.64485", "1.159"},
	} {
		for _, u := range []float64{1, 3e-9} {
			r := evaluate(t, u, -b*u)
			near.Printed(t, "U/u", r.Expanded/u, want[0])
			near.Printed(t, "k′", r.K, want[1])
			near.Within(t, "coverage", r.Coverage(r.Expanded), 0.95, 1e-13)
		}
	}
}

func TestOtherLevels(t *testing.T) {
	for _, level := range []float64{0.1, 0.6827, 0.9973} {
		r, err := bias.Deviation{Standard: 2, B: 0.7, Level: level}.Evaluate()
		if err != nil {
			t.Fatal(err)
		}
		near.Within(t, "coverage", r.Coverage(r.Expanded), level, 1e-13)
	}
}

func TestHowFarTheShortcutsAreOff(t *testing.T) {
	var linear, at, smaller float64
	for b := 0.0; b < 10; b += 0.002 {
		r := evaluate(t, 1, b)
		if excess := r.Linear/r.Expanded - 1; excess > linear {
			linear, at = excess, b
		}
		smaller = max(smaller, min(r.Linear, r.Quadratic)/r.Expanded-1)
	}
	near.Printed(t, "2u + |b|", 100*linear, "14.8")
	near.Printed(t, "at b/u", at, "0.6")
	near.Printed(t, "the smaller", 100*smaller, "11.9")
	far := evaluate(t, 1, 10)
	near.Printed(t, "2u′", 100*(far.Quadratic/far.Expanded-1), "73")
}

func TestTheDensityHoldsTheLevelWithinU(t *testing.T) {
	r, area := evaluate(t, 1, 3), 0.0
	const steps = 4000
	for i := range steps {
		area += r.Density(r.Expanded*((2*float64(i)+1)/steps-1)) * 2 * r.Expanded / steps
	}
	near.Within(t, "area", area, 0.95, 1e-6)
}

func TestCurves(t *testing.T) {
	x := []float64{1, 2, 3, 4, 5}
	for _, c := range []struct {
		y                     []float64
		line                  []string
		u, expanded, shortcut string
	}{
		{[]float64{1.4, 1.8, 2.6, 3.8, 5.4}, []string{"0.335", "0.237", "0.193", "0.237", "0.335"}, "0.51121", "1.02242", "1.06933"},
		{[]float64{0.9, 1.9, 3.4, 3.9, 4.9}, []string{"0.200", "0.141", "0.115", "0.141", "0.200"}, "0.30551", "0.61101", "0.80000"},
	} {
		r, err := bias.Curve{X: x, Y: c.y}.Evaluate()
		if err != nil || r.DOF != 3 {
			t.Fatal(r.DOF, err)
		}
		for i := range x {
			near.Printed(t, "u(line)", r.Fit.At(x[i]).Standard, c.line[i])
		}
		near.Printed(t, "u", r.Combined, c.u)
		near.Printed(t, "U", r.Expanded, c.expanded)
		near.Printed(t, "U′", r.Shortcut, c.shortcut)
		if c.shortcut == "0.80000" {
			near.Printed(t, "ratio", r.Ratio, "1.31")
		}
		with, _ := bias.Curve{X: x, Y: c.y, Standard: []float64{0.1, 0.1, 0.1, 0.1, 0.4}}.Evaluate()
		near.Within(t, "u with u(y)", with.Combined, math.Hypot(r.Combined, 0.2), 1e-15)
	}
}

func TestWorkpiece(t *testing.T) {
	// u_p = 2, so u = √(1 + 4 + 4) = 3, and b = 9 = 3u.
	r, err := bias.Workpiece{Repeats: []float64{107, 109, 111}, Calibrated: 100, Calibration: 1, Variation: 2}.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	near.Within(t, "ISO", r.ISO, 15, 1e-14)
	near.Printed(t, "U/u", r.Expanded/3, "4.64485")
	near.Within(t, "dof", r.Input("x").DOF, 2*90*90/16.0, 1e-9)
}

func TestBadData(t *testing.T) {
	three := []float64{1, 2, 4}
	second := func(_ any, err error) error { return err }
	for want, got := range map[error]error{
		bias.ErrNoUncertainty: second(bias.Deviation{B: 1}.Evaluate()),
		bias.ErrNotFinite:     second(bias.Deviation{Standard: 1, B: math.NaN()}.Evaluate()),
		bias.ErrLevel:         second(bias.Deviation{Standard: 1, Level: 1}.Evaluate()),
		bias.ErrSameX:         second(bias.Curve{X: []float64{2, 2, 2}, Y: three}.Evaluate()),
		bias.ErrLength:        second(bias.Curve{X: three, Y: three, Standard: three[:1]}.Evaluate()),
		bias.ErrNegative:      second(bias.Curve{X: three, Y: three, Standard: []float64{1, -1, 1}}.Evaluate()),
		bias.ErrTooFew:        second(bias.Workpiece{Repeats: three[:1]}.Evaluate()),
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
