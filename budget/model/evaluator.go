package model

import (
	"math"
	"slices"
)

// Evaluator evaluates a model for a block of trials at once, without
// allocating. Each goroutine needs its own.
type Evaluator struct {
	nodes []node
	// columns holds each node's values; a constant's has one element.
	columns [][]float64
	// tables holds the arguments after the first, for a selector where all of them are constant.
	tables map[int][]float64
	args   []float64
}

// Evaluator returns an evaluator for blocks of up to size trials.
func (m *Model) Evaluator(size int) *Evaluator {
	e := &Evaluator{nodes: m.nodes, columns: make([][]float64, len(m.nodes)), tables: map[int][]float64{}}
	lastUse := make([]int, len(m.nodes))
	for i, n := range m.nodes {
		for _, arg := range n.args {
			lastUse[arg] = i
		}
		e.args = slices.Grow(e.args, len(n.args))
	}
	// A column is reused once its node has been read for the last time, which keeps the work in cache.
	var free [][]float64
	for i, n := range m.nodes {
		for _, arg := range n.args {
			if op := m.nodes[arg].op; lastUse[arg] == i && op != constant && op != input {
				free, lastUse[arg] = append(free, e.columns[arg]), -1
			}
		}
		switch {
		case n.op == constant:
			e.columns[i] = []float64{n.value}
		case n.op == input:
		case len(free) > 0:
			e.columns[i], free = free[len(free)-1], free[:len(free)-1]
		default:
			e.columns[i] = make([]float64, size)
		}
		if n.op >= Choose && !slices.ContainsFunc(n.args[1:], func(arg Node) bool { return m.nodes[arg].op != constant }) {
			for _, arg := range n.args[1:] {
				e.tables[i] = append(e.tables[i], m.nodes[arg].value)
			}
		}
	}
	return e
}

// Eval fills out with the result of each trial. inputs has a column for each of
// the model's inputs, at least as long as out; one that is not used may be nil.
func (e *Evaluator) Eval(out []float64, inputs [][]float64) {
	last := len(e.nodes) - 1
	for i := range e.nodes {
		switch n := &e.nodes[i]; {
		case n.op == input:
			e.columns[i] = inputs[n.index]
		case n.op == constant:
		case i == last:
			e.operate(i, out)
		default:
			e.operate(i, e.columns[i][:len(out)])
		}
	}
	switch root := e.nodes[last]; root.op {
	case input:
		copy(out, e.columns[last])
	case constant:
		// Doubling lets copy move whole vectors.
		for n := copy(out, e.columns[last]); n < len(out); n *= 2 {
			copy(out[n:], out[:n])
		}
	}
}

// operand is a column that can be indexed by trial even where it is a constant.
type operand struct {
	values []float64
	mask   int
}

func (o operand) at(trial int) float64 { return o.values[trial&o.mask] }

func (e *Evaluator) operand(n Node) operand {
	if e.nodes[n].op == constant {
		return operand{e.columns[n], 0}
	}
	return operand{e.columns[n], -1}
}

// operate may be given an out that is also one of the node's arguments.
func (e *Evaluator) operate(i int, out []float64) {
	n := &e.nodes[i]
	first := e.operand(n.args[0])
	switch {
	case n.op.unary():
		unaryBlock(n.op, out, first.values[:len(out)])
	case n.op.binary():
		binaryBlock(n.op, out, first, e.operand(n.args[1]))
	case e.tables[i] != nil:
		table := e.tables[i]
		for t := range out {
			out[t] = applySelector(n.op, first.at(t), table)
		}
	case n.op == If || n.op == Choose:
		for t := range out {
			if taken, ok := branch(n.op, first.at(t), len(n.args)-1); ok {
				out[t] = e.operand(n.args[taken+1]).at(t)
			} else {
				out[t] = math.NaN()
			}
		}
	default:
		e.trialByTrial(n, out)
	}
}

func (e *Evaluator) trialByTrial(n *node, out []float64) {
	args := e.args[:len(n.args)]
	for t := range out {
		for j, arg := range n.args {
			args[j] = e.operand(arg).at(t)
		}
		if n.op == call {
			out[t] = n.function.eval(args)
		} else {
			out[t] = apply(n.op, args)
		}
	}
}
