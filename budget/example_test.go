package budget_test

import (
	"fmt"
	"log"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

// A caliper at 150 mm, in µm, from given coefficients (EA-4/02, S10).
func Example() {
	rectangle := func(a float64) budget.Distribution {
		return budget.Distribution{Shape: budget.Rectangular, Width: a}
	}
	r, err := budget.Budget{Inputs: []budget.Input{
		{Symbol: "l_iX", Value: 150100, Sensitivity: 1},
		{Symbol: "l_S", Value: 150000, Distribution: rectangle(0.8), Sensitivity: -1},
		{Symbol: "Δt", Distribution: rectangle(2), Sensitivity: 1.725},
		{Symbol: "δl_iX", Distribution: rectangle(25), Sensitivity: 1},
		{Symbol: "δl_M", Distribution: rectangle(50), Sensitivity: 1},
	}}.Evaluate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s µm, k = %.2f (%s)\n", r.Rounded(), r.Coverage.K, r.Coverage.Rule)
	fmt.Printf("%s has %.0f %% of the variance\n", r.Rows[4].Symbol, 100*r.Rows[4].Share)
	// Output:
	// 100 ± 59 µm, k = 1.83 (trapezoid)
	// δl_M has 80 % of the variance
}

// A cadmium standard, with coefficients derived from the model (Eurachem, A1).
func Example_model() {
	m, err := model.Parse("c = 1000·m·P/V")
	if err != nil {
		log.Fatal(err)
	}
	r, err := budget.Budget{Model: m, Inputs: []budget.Input{
		{Symbol: "m", Value: 100.28, Distribution: budget.Distribution{Width: 0.05}},
		{Symbol: "P", Value: 0.9999, Distribution: budget.Distribution{Shape: budget.Rectangular, Width: 0.0001}},
		{Symbol: "V", Value: 100, Distribution: budget.Certificate(0.14, 2)},
	}}.Evaluate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s mg/L, c(V) = %.3f\n", r.Rounded(), r.Rows[2].Sensitivity)
	// Output: 1002.7 ± 1.7 mg/L, c(V) = -10.027
}

// Resistance and reactance from simultaneous readings (JCGM 100, H.2).
func ExampleBudget_EvaluateAll() {
	inputs, correlations, err := budget.Simultaneous([]string{"V", "I", "φ"}, [][]float64{
		{5.007, 4.994, 5.005, 4.990, 4.999},
		{0.019663, 0.019639, 0.019640, 0.019685, 0.019678},
		{1.0456, 1.0438, 1.0468, 1.0428, 1.0433},
	})
	if err != nil {
		log.Fatal(err)
	}
	models, err := model.ParseAll([]string{"R = V/I·cos(φ)", "X = V/I·sin(φ)"})
	if err != nil {
		log.Fatal(err)
	}
	results, between, err := budget.Budget{Inputs: inputs, Correlations: correlations}.EvaluateAll(models...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("R = %.3f, u = %.3f, r(R, X) = %.2f\n", results[0].Value, results[0].Combined, between[0].R)
	// Output: R = 127.732, u = 0.071, r(R, X) = -0.59
}
