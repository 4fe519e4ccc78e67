package series_test

import (
	"fmt"

	"gumsheet/budget"
	"gumsheet/budget/series"
)

func ExampleSeries() {
	r, _ := series.Series{Readings: []float64{9, 10, 11, 10, 10}, Limit: 0.5}.Evaluate()
	fmt.Printf("mean %.2f, random %.2f, maximum %.2f, quadratic %.2f\n", r.Mean, r.Random, r.Maximum, r.Quadratic)
	// Output: mean 10.00, random 0.88, maximum 1.38, quadratic 1.01
}

func ExampleResult_Input() {
	readings, _ := series.Series{Readings: []float64{9, 10, 11, 10, 10}}.Evaluate()
	r, _ := budget.Budget{Inputs: []budget.Input{
		readings.Input("x"),
		{Symbol: "δx", Sensitivity: 1, Distribution: budget.Distribution{Shape: budget.Rectangular, Width: 1}},
	}}.Evaluate()
	fmt.Printf("u = %.3f with %.0f degrees of freedom\n", r.Combined, r.DOF)
	// Output: u = 0.658 with 75 degrees of freedom
}

// A resistance R = V/I, from (10 ± 0.1) V and (2 ± 0.05) A.
func ExamplePropagate() {
	worst, quadratic := series.Propagate(
		series.Term{Sensitivity: 1.0 / 2, Limit: 0.1},
		series.Term{Sensitivity: -10.0 / (2 * 2), Limit: 0.05},
	)
	fmt.Printf("worst case %.3f Ω, quadratic %.3f Ω\n", worst, quadratic)
	// Output: worst case 0.175 Ω, quadratic 0.135 Ω
}

// The thermometer of JCGM 100 H.3, and its correction at 30 °C.
func ExampleLine() {
	fit, _ := thermometer.Fit()
	at := fit.At(30)
	fmt.Printf("%.4f °C, u = %.4f °C\n", at.Value, at.Standard)
	// Output: -0.1494 °C, u = 0.0041 °C
}
