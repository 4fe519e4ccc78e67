package montecarlo

import "gumsheet/budget/model"

// drawer is one worker's memory for a plan.
type drawer struct {
	*plan
	evaluator *model.Evaluator
	columns   [][]float64
	subs      []*drawer
	scratch   [][]float64
	// correlated takes the linear terms of groups, which are drawn before the model is evaluated.
	correlated []float64
}

func (p *plan) newDrawer() *drawer {
	d := &drawer{plan: p, evaluator: p.model.Evaluator(blockSize), subs: make([]*drawer, len(p.draws))}
	d.columns = append(newColumns(len(p.start)), nil)
	scratch := 0
	for i, draw := range p.draws {
		if draw.sub != nil {
			d.subs[i], scratch = draw.sub.newDrawer(), 1
		}
	}
	for _, g := range p.groups {
		scratch = max(scratch, len(g.members)+2)
	}
	if len(p.groups) > 0 {
		d.correlated = make([]float64, blockSize)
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
	result := len(d.start)
	for i, value := range d.start {
		set(d.columns[i][:len(out)], value)
	}
	for i, draw := range d.draws {
		if draw.column != result {
			s = d.add(i, d.columns[draw.column][:len(out)], s)
		}
	}
	clear(d.correlated)
	d.columns[result] = d.correlated
	for _, g := range d.groups {
		s = g.add(d.columns, d.scratch, len(out), s)
	}
	d.evaluator.Eval(out, d.columns)
	for t := range min(len(out), len(d.correlated)) {
		out[t] += d.correlated[t]
	}
	for i, draw := range d.draws {
		if draw.column == result {
			s = d.add(i, out, s)
		}
	}
	return s
}

func (d *drawer) add(i int, column []float64, s stream) stream {
	draw := d.draws[i]
	if draw.sub == nil {
		return draw.sample(column, draw.scale, s)
	}
	results, centre := d.scratch[0][:len(column)], draw.sub.gum.Value
	s = d.subs[i].fill(results, s)
	for t, y := range results {
		column[t] += draw.scale * (y - centre)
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
