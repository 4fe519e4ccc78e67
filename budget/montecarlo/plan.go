package montecarlo

import (
	"errors"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

// blockSize keeps a block's columns in the first-level cache. Changing it changes a seed's result.
const blockSize = 1000

// plan says how to draw a budget's trials. All workers share it.
type plan struct {
	gum budget.Result
	// model has an input for each column. Without one there is a single column, the result.
	model *model.Model
	// start is each column's value before the deviations are added.
	start  []float64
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
	if m == nil {
		p.start = []float64{p.gum.Value}
		for i, row := range rows {
			if varies(row) {
				draws[i].scale = row.Sensitivity
			}
		}
		return draws
	}
	g := model.NewGraph()
	var args []model.Node
	for _, symbol := range m.Inputs() {
		i := slices.IndexFunc(rows, func(row budget.Row) bool { return row.Symbol == symbol })
		if !varies(rows[i]) || !m.Uses(symbol) {
			args = append(args, g.Const(rows[i].Value))
			continue
		}
		args = append(args, g.Input(symbol))
		draws[i] = draw{column: len(p.start), scale: 1}
		p.start = append(p.start, rows[i].Value)
	}
	p.model = g.Model(m.Name(), g.Embed(m, args))
	return draws
}

// drawer is one worker's memory for a plan.
type drawer struct {
	*plan
	evaluator *model.Evaluator
	columns   [][]float64
	subs      []*drawer
	scratch   [][]float64
}

func (p *plan) newDrawer() *drawer {
	d := &drawer{plan: p, columns: make([][]float64, 1), subs: make([]*drawer, len(p.draws))}
	if p.model != nil {
		d.evaluator, d.columns = p.model.Evaluator(blockSize), newColumns(len(p.start))
	}
	scratch := 0
	for i, draw := range p.draws {
		if draw.sub != nil {
			d.subs[i], scratch = draw.sub.newDrawer(), 1
		}
	}
	for _, g := range p.groups {
		scratch = max(scratch, len(g.members)+2)
	}
	d.scratch = newColumns(scratch)
	return d
}

func newColumns(n int) [][]float64 {
	columns := make([][]float64, n)
	for i := range columns {
		columns[i] = make([]float64, blockSize)
	}
	return columns
}

// fill draws the results of one block of trials.
func (d *drawer) fill(out []float64, s stream) stream {
	if d.model == nil {
		d.columns[0] = out
	}
	for i, value := range d.start {
		set(d.columns[i][:len(out)], value)
	}
	for i, draw := range d.draws {
		column := d.columns[draw.column][:len(out)]
		if draw.sub == nil {
			s = draw.sample(column, draw.scale, s)
			continue
		}
		results, centre := d.scratch[0][:len(column)], draw.sub.gum.Value
		s = d.subs[i].fill(results, s)
		for t, y := range results {
			column[t] += draw.scale * (y - centre)
		}
	}
	for _, g := range d.groups {
		s = g.add(d.columns, d.scratch, len(out), s)
	}
	if d.model != nil {
		d.evaluator.Eval(out, d.columns)
	}
	return s
}

// set fills by doubling, since copy moves whole vectors and a loop does not.
func set(column []float64, value float64) {
	column[0] = value
	for n := 1; n < len(column); n *= 2 {
		copy(column[n:], column[:n])
	}
}
