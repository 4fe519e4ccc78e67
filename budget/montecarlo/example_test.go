package montecarlo_test

import (
	"context"
	"fmt"
	"log"

	"gumsheet/budget"
	"gumsheet/budget/model"
	"gumsheet/budget/montecarlo"
)

// The comparison loss of JCGM 101, 9.4, whose distribution is far from normal.
func ExampleRun() {
	m, err := model.Parse("δY = 1e6·(X1² + X2²)")
	if err != nil {
		log.Fatal(err)
	}
	b := budget.Budget{Model: m, Inputs: []budget.Input{
		{Symbol: "X1", Distribution: budget.Distribution{Width: 0.005}},
		{Symbol: "X2", Distribution: budget.Distribution{Width: 0.005}},
	}}
	r, err := montecarlo.Run(context.Background(), b, montecarlo.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("u = %.0f, shortest interval %.0f, GUM interval %.0f, validated: %v\n", r.Standard, r.Shortest, r.GUM, r.Validated)
	// Output: u = 50, shortest interval [0 150], GUM interval [-98 98], validated: false
}
