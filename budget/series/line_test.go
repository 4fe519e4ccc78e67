package series_test

import (
	"errors"
	"math"
	"testing"

	"gumsheet/budget"
	"gumsheet/budget/internal/near"
	"gumsheet/budget/series"
)

// thermometer is the calibration of JCGM 100 H.3.
var thermometer = series.Line{
	X:         []float64{21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511},
	Y:         []float64{-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160},
	Reference: 20,
}

func TestThermometerOfTheGUM(t *testing.T) {
	f, err := thermometer.Fit()
	if err != nil || f.DOF != 9 {
		t.Fatal(f.DOF, err)
	}
	for name, c := range map[string]struct {
		got     float64
		printed string
		scipy   float64
	}{
		"y1":      {f.Intercept.Value, "-0.1712", -0.17120379013134995},
		"u(y1)":   {f.Intercept.Standard, "0.0029", 0.002877597835159958},
		"y2":      {f.Slope.Value, "0.00218", 0.002182697739887277},
		"u(y2)":   {f.Slope.Standard, "0.00067", 0.0006679387732278328},
		"r":       {f.Correlation, "-0.93", -0.930429603093446},
		"s":       {f.S, "0.0035", 0.0034975639635052903},
		"b(30)":   {f.At(30).Value, "-0.1494", -0.1493768127324772},
		"u(b 30)": {f.At(30).Standard, "0.0041", 0.004138595752854954},
	} {
		near.Printed(t, name, c.got, c.printed)
		near.Within(t, name, c.got, c.scipy, 1e-12)
	}
	near.Within(t, "u(A) from r", f.Slope.Standard, math.Abs(f.Slope.Value)*math.Sqrt((1/(f.R*f.R)-1)/9), 1e-15)
}

func TestSlopeAndInterceptInABudgetGiveThePrediction(t *testing.T) {
	f, _ := thermometer.Fit()
	slope := f.Slope.Input("y2")
	slope.Sensitivity = 10
	r, err := budget.Budget{
		Inputs:       []budget.Input{f.Intercept.Input("y1"), slope},
		Correlations: []budget.Correlation{{A: "y1", B: "y2", R: f.Correlation}},
	}.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	near.Within(t, "u", r.Combined, 0.004138595752854954, 1e-12)
	near.Within(t, "dof", r.DOF, 9, 1e-9)
}

func TestThroughTheOrigin(t *testing.T) {
	// A = Σxy/Σx² = 29/14, and Σδ² = Σy² − A·Σxy = 13/14.
	f, err := series.Line{X: []float64{1, 2, 3}, Y: []float64{3, 4, 6}, ThroughOrigin: true}.Fit()
	if err != nil || f.DOF != 2 || f.Intercept.Standard != 0 || f.Intercept.Value != 0 {
		t.Fatalf("%+v, %v", f, err)
	}
	near.Within(t, "slope", f.Slope.Value, 29.0/14, 1e-15)
	near.Within(t, "u", f.Slope.Standard, math.Sqrt(13.0/14/2/14), 1e-15)
	near.Within(t, "u at 5", f.At(5).Standard, 5*f.Slope.Standard, 1e-15)
}

func TestBadLines(t *testing.T) {
	three := []float64{1, 2, 3}
	for want, l := range map[error]series.Line{
		series.ErrTooFew:    {X: three[:2], Y: three[:2]},
		series.ErrLength:    {X: three, Y: three[:2]},
		series.ErrSameX:     {X: []float64{0.1, 0.1, 0.1}, Y: three},
		series.ErrNotFinite: {X: three, Y: []float64{1, 2, math.Inf(1)}},
	} {
		if _, err := l.Fit(); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
