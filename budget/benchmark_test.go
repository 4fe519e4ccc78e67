package budget

import (
	"fmt"
	"testing"

	"gumsheet/budget/model"
)

// BenchmarkEvaluate works out both orders of a sum and of a product of many inputs.
func BenchmarkEvaluate(b *testing.B) {
	for _, c := range []struct {
		name   string
		op     model.Op
		inputs int
	}{{"sum", model.Add, 100}, {"sum", model.Add, 1000}, {"product", model.Mul, 5}, {"product", model.Mul, 25}} {
		g := model.NewGraph()
		var budget Budget
		var args []model.Node
		for i := range c.inputs {
			budget.Inputs = append(budget.Inputs, normal(fmt.Sprint("x", i), 1, 0.01))
			args = append(args, g.Input(budget.Inputs[i].Symbol))
		}
		budget.Model = g.Model("y", g.Apply(c.op, args...))
		b.Run(fmt.Sprint(c.name, "/", c.inputs), func(b *testing.B) {
			for b.Loop() {
				if r, err := budget.Evaluate(); err != nil || !finite(r.SecondOrder) {
					b.Fatal(r.SecondOrder, err)
				}
			}
		})
	}
}
