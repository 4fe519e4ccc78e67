package bias_test

import (
	"fmt"

	"gumsheet/budget/bias"
)

func ExampleDeviation() {
	r, _ := bias.Deviation{Standard: 1, B: 3}.Evaluate()
	fmt.Printf("exact %.3f, 2u + |b| = %.3f, 2u′ = %.3f\n", r.Expanded, r.Linear, r.Quadratic)
	// Output: exact 4.645, 2u + |b| = 5.000, 2u′ = 6.325
}

func ExampleCurve() {
	r, _ := bias.Curve{X: []float64{1, 2, 3, 4, 5}, Y: []float64{1.4, 1.8, 2.6, 3.8, 5.4}}.Evaluate()
	fmt.Printf("U = %.2f, U′ = %.2f\n", r.Expanded, r.Shortcut)
	// Output: U = 1.02, U′ = 1.07
}

func ExampleWorkpiece() {
	r, _ := bias.Workpiece{Repeats: []float64{107, 109, 111}, Calibrated: 100, Calibration: 1, Variation: 2}.Evaluate()
	fmt.Printf("b = %.0f, U = %.1f by the standard, %.1f exactly\n", r.B, r.ISO, r.Expanded)
	// Output: b = 9, U = 15.0 by the standard, 13.9 exactly
}
