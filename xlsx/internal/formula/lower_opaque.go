package formula

import (
	"maps"
	"math"
	"slices"
	"sync"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

// opaque returns a graph node that runs the evaluator on an expression, with
// the varying numbers that it reads as arguments. That serves every function,
// at some microseconds a trial and with difference quotients for derivatives.
func (l *lowering) opaque(n *Node, estimate grid.Value, evaluate func(*scope) grid.Value) term {
	if estimate.Kind == grid.Text {
		return term{varies: true, opaque: true}
	}
	cells := l.frontier(n)
	args := make([]model.Node, len(cells))
	for i, r := range cells {
		args[i] = l.cellTerm(r).node
	}
	l.current.numerical = true
	l.noteHiddenStep(n)
	call := opaqueCall{at: l.current.ref, cells: cells, evaluate: evaluate}
	parent := l.engine
	call.engines.New = func() any { return parent.detach(cells) }
	node := l.graph.Call(n.Op, call.eval, args...)
	if estimate.Kind == grid.Bool {
		return l.truth(node)
	}
	return varyingNumber(node)
}

// frontier returns the nearest cells below an expression that are numbers in the graph.
func (l *lowering) frontier(n *Node) (cells []grid.Ref) {
	areas, dynamic := appendReferences(nil, n, l.at), hasDynamic(n)
	seen := map[cellKey]bool{}
	for queue := l.varyingIn(nil, areas); len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		if seen[keyOf(r)] {
			continue
		}
		seen[keyOf(r)] = true
		if t := l.cellTerm(r); t.varies && t.isNumber() {
			cells = append(cells, r)
		} else if t.varies {
			template, _ := l.engine.templateAt(r)
			queue, dynamic = l.varyingIn(queue, l.engine.Precedents(r)), dynamic || template.dynamic
		}
	}
	// A reference that moves may land on any cell, which then needs the inputs.
	if dynamic {
		cells = distinct(append(cells, l.inputs...))
	}
	return cells
}

// noteHiddenStep notes the first function in an opaque expression that can step.
func (l *lowering) noteHiddenStep(n *Node) {
	stepping := []string{
		"IF", "IFS", "SWITCH", "CHOOSE", "MATCH", "XMATCH", "LOOKUP", "VLOOKUP", "HLOOKUP", "XLOOKUP", "OFFSET", "INDIRECT",
		"COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "FILTER", "MEDIAN", "LARGE", "SMALL", "RANK",
		"PERCENTILE", "QUARTILE", "TEXT", "FIXED", "QUOTIENT", "EVEN", "ODD", "CEILING.MATH", "FLOOR.MATH", "TINV", "T.INV.2T",
	}
	found := false
	n.Walk(func(n *Node) bool {
		if !found && n.Kind == Call && slices.Contains(stepping, n.Op) {
			found, l.current.steps = true, append(l.current.steps, step{function: n.Op, hidden: true})
		}
		return !found
	})
}

// opaqueCall evaluates an expression for a model. Each goroutine takes an engine of its own.
type opaqueCall struct {
	at       grid.Ref
	cells    []grid.Ref
	evaluate func(*scope) grid.Value
	engines  sync.Pool
}

func (c *opaqueCall) eval(args []float64) float64 {
	e := c.engines.Get().(*Engine)
	defer c.engines.Put(e)
	e.forget()
	for i, r := range c.cells {
		cell := e.whatIf.cells[keyOf(r)]
		if cell.Value = number(args[i]); math.IsNaN(args[i]) {
			cell.Value = errNA
		}
	}
	var v grid.Value
	if s := e.inspect(c.at, nil, func(s *scope) { v = c.evaluate(s) }); s.reason != nil || v.Kind == grid.Text || v.Kind == grid.Error {
		return math.NaN()
	}
	return v.Num
}

// detach returns a what-if engine that shares nothing changeable with e, and
// in which some further cells can be given new values again and again.
func (e *Engine) detach(cells []grid.Ref) *Engine {
	d := New(e.source.book).derive()
	d.whatIf.cells, d.whatIf.changed = maps.Clone(e.whatIf.cells), slices.Clone(e.whatIf.changed)
	for _, r := range cells {
		d.whatIf.set(r, &grid.Cell{Row: r.Row, Col: r.Col})
	}
	slices.SortFunc(d.whatIf.changed, compareRefs)
	return d
}

// forget drops what a what-if engine has worked out from its changed cells.
func (e *Engine) forget() {
	if w := e.whatIf; w.reached == nil && len(e.results) > 0 {
		w.reached = w.base.downstream(w.changed, math.MaxInt)
	}
	clear(e.results)
	clear(e.spills)
	e.ranges = rangeCache{}
	e.started, e.work, e.nextPoll, e.text = 0, 0, pollEvery, 0
}
