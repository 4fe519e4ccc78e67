package montecarlo

import (
	"errors"
	"math"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

// blockSize keeps a block's columns in the first-level cache. Changing it changes a seed's result.
const blockSize = 1000

// plan says how to draw a budget's trials. All workers share it.
type plan struct {
	gum budget.Result
	// model is the part that is not linear; it has an input for each column.
	model *model.Model
	// start is each column's value before the deviations are added.
	start []float64
	// draws and groups add to the columns. The column after the model's is the
	// result itself, to which linear terms are added directly.
	draws  []draw
	groups []*group
	// leastDOF is the lowest ν of any t that is drawn from.
	leastDOF float64
}

// draw adds scale times an input's deviation, or a sub-budget's, to a column.
type draw struct {
	column int
	scale  float64
	sample sampler
	sub    *plan
}

func newPlan(b budget.Budget) (*plan, error) {
	gum, err := evaluate(b)
	if err != nil {
		return nil, err
	}
	p := &plan{gum: gum, leastDOF: math.Inf(1)}
	draws := p.layOut(b.Model)
	correlated := map[int]bool{}
	for _, members := range correlatedGroups(gum.Rows, draws, b.Correlations) {
		p.groups = append(p.groups, newGroup(gum.Rows, draws, members, b.Correlations))
		for _, i := range members {
			correlated[i] = true
		}
	}
	for i, d := range draws {
		row := gum.Rows[i]
		if d.scale == 0 {
			continue
		}
		if row.Distribution.Shape == budget.StudentT {
			p.leastDOF = min(p.leastDOF, row.DOF)
		}
		switch {
		case correlated[i]:
			continue
		case row.Sub != nil:
			if d.sub, err = newPlan(*row.Sub); err != nil {
				return nil, err
			}
			p.leastDOF = min(p.leastDOF, d.sub.leastDOF)
		case row.Width() == 0:
			continue
		default:
			d.scale, d.sample = d.scale*row.Width(), newSampler(row.Distribution, row.DOF)
		}
		p.draws = append(p.draws, d)
	}
	return p, nil
}

// evaluate is Budget.Evaluate, but also lets a model through that has no
// derivative at the estimates, such as √(x² + y²) at 0.
func evaluate(b budget.Budget) (budget.Result, error) {
	gum, err := b.Evaluate()
	if b.Model == nil || !errors.Is(err, budget.ErrSensitivity) {
		return gum, err
	}
	b.Model, b.Coverage = nil, budget.Coverage{}
	gum, err = b.Evaluate()
	gum.Value, gum.Combined = math.NaN(), math.NaN()
	return gum, err
}

// layOut chooses the columns, and returns for each row its column and weight
// there. The weight of a row that need not be drawn is 0.
func (p *plan) layOut(m *model.Model) []draw {
	rows := p.gum.Rows
	draws := make([]draw, len(rows))
	varies := func(row budget.Row) bool { return row.Width() > 0 || row.Sub != nil }
	g := model.NewGraph()
	if m == nil {
		for i, row := range rows {
			if varies(row) {
				draws[i].scale = row.Sensitivity
			}
		}
		p.model = g.Model("", g.Const(p.gum.Value))
		return draws
	}
	var args []model.Node
	var linear []int
	for _, symbol := range m.Inputs() {
		i := rowOf(rows, symbol)
		arg := g.Const(rows[i].Value)
		if c, ok := m.Linear(symbol); ok && varies(rows[i]) {
			draws[i].scale, linear = c, append(linear, i)
		} else if varies(rows[i]) {
			arg, draws[i] = g.Input(symbol), draw{column: len(p.start), scale: 1}
			p.start = append(p.start, rows[i].Value)
		}
		args = append(args, arg)
	}
	for _, i := range linear {
		draws[i].column = len(p.start)
	}
	p.model = g.Model(m.Name(), g.Embed(m, args))
	return draws
}
