package form_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gumsheet/budget/form"
	"gumsheet/budget/internal/near"
)

func hemisphere() form.Budget {
	return form.Budget{
		CutOff: 3500.0 / 50, PointScatter: 1.5,
		K1: form.ObjectForm(8, 14), K2: 3, K3: form.Noise(40),
		L1: 2, L4: 4, L2: form.Guide{Deviation: 15, Standard: 5},
	}
}

func evaluate(t *testing.T, b form.Budget) form.Result {
	t.Helper()
	r, err := b.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAirAndBallGuide(t *testing.T) {
	for rolling, want := range map[bool][2]string{false: {"0.97540", "3.6903"}, true: {"0.07225", "22.6631"}} {
		b := hemisphere()
		b.L2.Rolling = rolling
		r := evaluate(t, b)
		near.Printed(t, "u(P)", r.Point, "16.6376")
		near.Printed(t, "r", r.R, want[0])
		near.Printed(t, "u(y)", r.Input("RONt", 40).Standard(), want[1])
		near.Printed(t, "bound", r.Bound, "23.5291")
		near.Within(t, "U", r.Expanded, 2*r.Point*math.Sqrt(2*(1-r.R)), 1e-12)
	}
}

func TestTheResultsScatterStaysOutOfThePoint(t *testing.T) {
	b := hemisphere()
	b.PointScatter, b.ResultScatter, b.Repeats = 0, 2, 6
	r := evaluate(t, b)
	near.Within(t, "u(P)", r.Point, math.Sqrt(16.6376*16.6376-1.5*1.5), 1e-4)
	near.Within(t, "u(y)", r.Combined, math.Sqrt(2*r.Point*r.Point*(1-r.R)+4), 1e-12)
	near.Within(t, "dof", r.DOF, 5*math.Pow(r.Combined/2, 4), 1e-9)
}

func TestACorrectedGuideLeavesItsU(t *testing.T) {
	near.Within(t, "u(P)", evaluate(t, form.Budget{CutOff: 70, L2: form.Guide{Corrected: true, Deviation: 15, Standard: 5}}).Point, 5, 0)
}

func TestInfluences(t *testing.T) {
	value := func(x float64, err error) float64 {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	near.Within(t, "outside", value(form.Eccentricity(0.01, 48, 2, false)), 2e-6, 1e-18)
	near.Within(t, "inside", value(form.Eccentricity(0.01, 52, 2, true)), 2e-6, 1e-18)
	near.Within(t, "tilt of a circle", value(form.Tilt(form.Roundness, math.Pi/3, 25, 0)), 25, 1e-12)
	near.Within(t, "tilt of a line", value(form.Tilt(form.Straightness, math.Pi/4, 5, 3)), 1, 1e-12)
	near.Within(t, "signal", form.Signal(200, 0.03, 0.04), 10, 1e-12)
	near.Within(t, "spindle", form.Spindle(2, 1), math.Sqrt(3), 1e-15)
	near.Within(t, "K1 from s", form.ObjectFormFromScatter(2, 3.5), 1.5, 0)
	near.Within(t, "K1 with less scatter beside the line", form.ObjectForm(14, 8), 0, 0)
}

func TestBadBudgets(t *testing.T) {
	second := func(_ any, err error) error { return err }
	for want, got := range map[error]error{
		form.ErrCutOff:   second(form.Budget{K2: 1}.Evaluate()),
		form.ErrScatter:  second(form.Budget{CutOff: 70, PointScatter: 1, ResultScatter: 1}.Evaluate()),
		form.ErrNegative: second(form.Budget{CutOff: 70, K2: -1}.Evaluate()),
		form.ErrGeometry: second(form.Eccentricity(0.01, 2, 3, true)),
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestDepartures(t *testing.T) {
	for _, c := range []struct {
		form.Conditions
		want []form.Departure
	}{
		{form.Conditions{Temperature: 21, Points: 3500, UPR: 150, Measurements: 5}, nil},
		{form.Conditions{Temperature: math.NaN(), Points: 3600, UPR: 500, Flick: true}, nil},
		{form.Conditions{Temperature: 18.9, Points: 3499, UPR: 500, Measurements: 4}, []form.Departure{form.Temperature, form.Points, form.Filter, form.Measurements}},
		{form.Conditions{Kind: form.Straightness, Temperature: 20, Spacing: 0.1, Wavelength: 0.8}, nil},
		{form.Conditions{Kind: form.Straightness, Temperature: 20, Spacing: 0.2, Wavelength: 2.5}, []form.Departure{form.Filter, form.Spacing}},
	} {
		if got := c.Departures(); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v, want %v", c.Conditions, got, c.want)
		}
	}
}
