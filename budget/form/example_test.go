package form_test

import (
	"fmt"
	"math"

	"gumsheet/budget/form"
)

// A hemisphere on an air-bearing spindle: 3500 points at 50 UPR, in nm.
func ExampleBudget() {
	r, _ := form.Budget{
		CutOff: 3500.0 / 50, PointScatter: 1.5,
		K1: form.ObjectForm(8, 14), K2: 3, K3: form.Noise(40),
		L1: 2, L2: form.Guide{Deviation: 15, Standard: 5}, L4: 4,
	}.Evaluate()
	fmt.Printf("u(P) = %.1f nm, r = %.3f, U = %.1f nm\n", r.Point, r.R, r.Expanded)
	// Output: u(P) = 16.6 nm, r = 0.975, U = 7.4 nm
}

// An oval of ±10 nm, probed 500 nm off centre.
func ExampleProfile() {
	values := make([]float64, 3600)
	for i := range values {
		phi := 2 * math.Pi * float64(i) / 3600
		values[i] = 500*math.Cos(phi) + 10*math.Cos(2*phi)
	}
	z, _ := form.Profile{Kind: form.Roundness, Values: values, CutOff: 3600.0 / 50}.Evaluate()
	fmt.Printf("RONt = %.1f nm\n", z.MinimumZone.Total)
	// Output: RONt = 20.0 nm
}
