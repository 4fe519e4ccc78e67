package circle_test

import (
	"fmt"

	"gumsheet/budget/circle"
)

func ExampleMeasurement() {
	r, _ := circle.Measurement{
		X: []float64{35.0012, 32.657, 26.07, 16.4701, 5.6586, -4.34, -11.6495, -14.9051},
		Y: []float64{-5, 5.5651, 14.1515, 19.1467, 19.6211, 15.4797, 7.4993, -2.8211},
	}.Evaluate()
	fmt.Printf("D = %.4f ± %.4f mm, ν = %d\n", r.Diameter.Value, r.Diameter.Expanded, r.DOF)
	// Output: D = 50.0005 ± 0.0044 mm, ν = 5
}
