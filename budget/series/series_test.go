package series_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gumsheet/budget/internal/near"
	"gumsheet/budget/series"
)

func evaluate(t *testing.T, s series.Series) series.Result {
	t.Helper()
	r, err := s.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestStudentsFactors(t *testing.T) {
	readings := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	for n, printed := range map[int][]string{3: {"1.321", "4.303", "9.925", "19.206"}, 10: {"1.059", "2.262", "3.250", "4.094"}} {
		for i, level := range []float64{0.6826, 0.95, 0.99, 0.9973} {
			r := evaluate(t, series.Series{Readings: readings[:n], Level: level})
			near.Printed(t, fmt.Sprint("t for ", n, " at ", level), r.T, printed[i])
		}
	}
}

func TestSystematicLimitAndClass(t *testing.T) {
	// s² = 2/4; class 0.5 of 100 is 0.5; t(95 %, 4) = 2.776445.
	r := evaluate(t, series.Series{Readings: []float64{9, 10, 11, 10, 10}, Limit: 0.5, Class: 0.5, FullScale: 100})
	near.Within(t, "mean", r.Mean, 10, 0)
	near.Printed(t, "s", r.S, "0.707107")
	near.Printed(t, "random", r.Random, "0.877989")
	near.Printed(t, "maximum", r.Maximum, "1.877989")
	near.Printed(t, "quadratic", r.Quadratic, "1.330738")
	near.Printed(t, "u", r.Standard, "0.658")
	near.Printed(t, "dof", r.DOF, "75.11")
}

func TestOneReading(t *testing.T) {
	r := evaluate(t, series.Series{Readings: []float64{7.3}, Limit: 0.15, Division: 0.2})
	near.Within(t, "maximum", r.Maximum, 0.25, 1e-15)
	if !math.IsNaN(r.S) || !math.IsInf(r.DOF, 1) {
		t.Errorf("s = %v and ν = %v, want NaN and ∞", r.S, r.DOF)
	}
}

func TestOutliersAreDroppedOnlyOnRequest(t *testing.T) {
	readings := append(slices.Repeat([]float64{9.9, 10.1}, 8), 15)
	kept := evaluate(t, series.Series{Readings: readings})
	if !slices.Equal(kept.Outliers, []int{16}) || kept.N != 17 || kept.Dropped {
		t.Errorf("kept: %+v", kept)
	}
	dropped := evaluate(t, series.Series{Readings: readings, DropOutliers: true})
	if !slices.Equal(dropped.Outliers, []int{16}) || dropped.N != 16 || !dropped.Dropped {
		t.Errorf("dropped: %+v", dropped)
	}
	near.Within(t, "mean", dropped.Mean, 10, 1e-14)
}

func TestTenReadingsCannotHoldAnOutlier(t *testing.T) {
	for n := 2; n < 14; n++ {
		r := evaluate(t, series.Series{Readings: append(make([]float64, n-1), 1e6)})
		if flagged := len(r.Outliers) > 0; flagged != series.CanFlag(n) || flagged != (n > 10) {
			t.Errorf("n = %d: flagged is %v", n, flagged)
		}
	}
}

func TestALargeOffsetCostsNoDigits(t *testing.T) {
	near.Within(t, "s", evaluate(t, series.Series{Readings: []float64{1e12 + 1, 1e12 + 2, 1e12 + 3}}).S, 1, 1e-15)
	near.Within(t, "s of equal readings", evaluate(t, series.Series{Readings: []float64{0.1, 0.1, 0.1}}).S, 0, 0)
}

func TestBadSeries(t *testing.T) {
	two := []float64{1, 2}
	for want, s := range map[error]series.Series{
		series.ErrTooFew:    {Readings: two[:1]},
		series.ErrNotFinite: {Readings: []float64{1, math.NaN()}},
		series.ErrNegative:  {Readings: two, Limit: -1},
		series.ErrLevel:     {Readings: two, Level: 95},
		series.ErrFullScale: {Readings: two, Class: 1.5},
	} {
		if _, err := s.Evaluate(); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
