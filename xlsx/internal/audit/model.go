package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/equation"
)

// modelled is what a budget's model, if it has one, adds to its account.
type modelled struct {
	// binding has a match for each of the account's inputs.
	binding *equation.Binding
	// accounted is the part of extra that correlations or second-order terms replace in the recomputation.
	accounted float64
	// straight is set where the sheet covers a product term by a row, so that the model's curvature would count it twice.
	straight bool
}

// finder is made on first use, and shared by the workbook's budgets.
func (c *checker) finder() *equation.Finder {
	if c.models == nil {
		c.models = equation.NewFinder(c.e)
	}
	return c.models
}

// rowsOf gives inputs as package equation takes them, with what has been mended so far.
func rowsOf(inputs []*input) []equation.Row {
	rows := make([]equation.Row, len(inputs))
	for i, in := range inputs {
		rows[i] = equation.Row{
			Row: in.Row, Key: in.key, Coefficient: in.sensitivity * in.scale, Raw: in.Width.Cell,
			Weighted: in.Sensitivity.Known && in.sensitivity == in.Sensitivity.Value,
		}
		if in.restarted.Known {
			rows[i].Raw = in.restarted.Cell
		}
		if x := rows[i].Coefficient; math.IsNaN(x) || math.IsInf(x, 0) {
			rows[i].Coefficient, rows[i].Weighted = 0, false
		}
	}
	return rows
}

// withModel returns the recomputed budget with the sheet's model in it. The
// model keeps every first-order coefficient as it is.
func (a *account) withModel() (budget.Budget, bool) {
	b := a.recomputed
	if a.binding == nil || a.straight || a.product != nil || a.linear {
		return b, false
	}
	// A row that does not count is a constant of the model.
	b.Inputs = slices.Clone(b.Inputs)
	for _, in := range a.inputs {
		if !in.joins {
			b.Inputs = append(b.Inputs, budget.Input{Symbol: in.key, Value: in.engineInput().Value})
		}
	}
	b.Model = a.binding.Model(rowsOf(a.inputs))
	return b, true
}
