package templates_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

// randomBudget returns a sound budget as the engine takes it, and as a data file and an equation.
func randomBudget(random *rand.Rand) (b budget.Budget, csv, equation string) {
	shapes := []budget.Shape{budget.Normal, budget.Rectangular, budget.Rectangular, budget.Triangular, budget.Arcsine, budget.StudentT}
	terms := []string{" + %s", " - 2*%s", " * %s", " / %s", " + %s^2", " * sqrt(%s)", " - ln(%s)", " * cos(%s/10)"}
	csv, equation = "symbol,value,distribution,half_width,dof\n", "y = 3"
	for i := range 1 + random.IntN(6) {
		in := shaped("X"+strconv.Itoa(i+1), 1+float64(random.IntN(9000))/1000, shapes[random.IntN(len(shapes))], float64(1+random.IntN(99))/[]float64{500, 1e4}[random.IntN(2)])
		dof := ""
		if in.Distribution.Shape == budget.StudentT || random.IntN(5) == 0 {
			in.DOF = float64(3 + random.IntN(30))
			dof = fmt.Sprint(in.DOF)
		}
		b.Inputs = append(b.Inputs, in)
		csv += fmt.Sprintf("%s,%v,%s,%v,%s\n", in.Symbol, in.Value, in.Distribution.Shape, in.Distribution.Width, dof)
		equation += fmt.Sprintf(terms[random.IntN(len(terms))], in.Symbol)
	}
	b.Model = must(model.Parse(equation))
	return b, csv, equation
}

func TestAnyBudgetEqualsTheEngineAndPasses(t *testing.T) {
	for seed := range uint64(16) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			t.Parallel()
			engine, csv, equation := randomBudget(rand.New(rand.NewPCG(seed, 1)))
			t.Log(equation, "\n", csv)
			r := request("budget", csv, equation)
			r.Language = languages[seed%2]
			b, want := build(t, r), must(engine.Evaluate())
			b.near("y", want.Value, 1e-12)
			b.near("uc_y", want.Combined, 1e-12)
			b.near("U_y", want.Expanded, 1e-9)
			b.passes(b.audit(0))
		})
	}
}
