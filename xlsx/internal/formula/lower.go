package formula

import (
	"slices"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// Lower returns the formulas between some input cells and an output cell as a
// model. Its inputs are the cells' addresses, in the order given. An input's
// own formula is ignored; whatever depends on no input becomes a constant.
func (e *Engine) Lower(output grid.Ref, inputs []grid.Ref) (*model.Model, error) {
	s, err := e.Survey(output, inputs, 0)
	return s.Model, err
}

// Survey is a lowered model, with what bears on its derivatives.
type Survey struct {
	Model *model.Model
	// Formulas counts the cells between the inputs and the output.
	Formulas int
	// Numerical are the cells that the model evaluates as a whole, and differentiates numerically.
	Numerical []grid.Ref
	// Steps come in the order of their distance from the output.
	Steps []Step
}

// Step is a place at which a lowered model may jump or bend, so that its
// derivative holds only on one side.
type Step struct {
	Cell grid.Ref
	// Function is the one that steps, or a comparison operator.
	Function string
	// Selector changes its value where the step is crossed. It is nil for a
	// function that is evaluated as a whole, and may step anywhere.
	Selector *model.Model
}

// Survey is Lower, with up to so many steps.
func (e *Engine) Survey(output grid.Ref, inputs []grid.Ref, steps int) (Survey, error) {
	l, err := newLowering(e, inputs)
	if err != nil {
		return Survey{}, err
	}
	for _, r := range l.order(output) {
		l.lowerCell(r)
	}
	l.current = &lowered{}
	result, name := l.cellTerm(output), e.source.book.Address(output)
	switch {
	case e.Err() != nil:
		return Survey{}, e.Err()
	case l.current.err != nil:
		return Survey{}, l.current.err
	case result.opaque:
		return Survey{}, msgNoNumber.With(lang.Plain(name))
	}
	s := l.survey(steps)
	s.Model = l.graph.Model(name, l.number(result))
	return s, nil
}

// lowering evaluates formulas symbolically, beside an engine that holds their values at the estimates.
type lowering struct {
	engine *Engine
	graph  *model.Graph
	inputs []grid.Ref
	// varying holds the inputs and every formula that they may reach.
	varying map[cellKey]bool
	cells   map[cellKey]*lowered
	spills  map[*grid.Formula]*lowered
	tags    map[grid.Value]model.Node
	trace   trace
	workers *workers

	// current is the cell being lowered, at the cell that its references count
	// from, and array says whether ranges stay whole.
	current *lowered
	at      grid.Ref
	array   bool
}

// lowered is a cell in the graph. Its error counts only if the output uses it.
type lowered struct {
	term
	whole block // of an array formula
	ref   grid.Ref
	err   error
	uses  []*lowered
	steps []step
	// isFormula is set for a formula cell, and numerical where it holds an opaque call.
	isFormula, numerical bool
}

type step struct {
	function string
	selector model.Node
	hidden   bool
}

func newLowering(e *Engine, inputs []grid.Ref) (*lowering, error) {
	l := &lowering{
		graph: model.NewGraph(), inputs: inputs, trace: trace{complete: true},
		varying: map[cellKey]bool{}, cells: map[cellKey]*lowered{},
		spills: map[*grid.Formula]*lowered{}, tags: map[grid.Value]model.Node{},
	}
	estimates := make(map[grid.Ref]grid.Value, len(inputs))
	for _, r := range inputs {
		address := e.source.book.Address(r)
		if l.varying[keyOf(r)] {
			return nil, msgTwice.With(lang.Plain(address))
		}
		estimates[r], l.varying[keyOf(r)] = grid.Num(e.Value(r).Num), true
		l.cells[keyOf(r)] = &lowered{term: varyingNumber(l.graph.Input(address)), ref: r}
	}
	l.engine = e.Suppose(estimates)
	for queue := slices.Clone(inputs); len(queue) > 0; queue = queue[1:] {
		for _, user := range e.Dependents(queue[0]) {
			if !l.varying[keyOf(user)] {
				l.varying[keyOf(user)], queue = true, append(queue, user)
			}
		}
	}
	return l, nil
}

// varyingIn appends the cells of some areas that depend on an input.
func (l *lowering) varyingIn(cells []grid.Ref, areas []grid.Area) []grid.Ref {
	s := scope{engine: l.engine, at: l.at}
	for _, a := range areas {
		l.engine.cells(a, func(r grid.Ref, _ *grid.Cell) bool {
			if l.varying[keyOf(r)] {
				cells = append(cells, r)
			}
			return s.spend(2)
		})
	}
	return cells
}

// order lists the varying cells that the output may rest on, precedents first,
// so that lowering a long chain needs no recursion.
func (l *lowering) order(output grid.Ref) (order []grid.Ref) {
	const opened, closed = 1, 2
	state := map[cellKey]uint8{}
	l.at = output
	for stack := l.varyingIn(nil, []grid.Area{cellArea(output)}); len(stack) > 0; {
		top := len(stack) - 1
		r := stack[top]
		if state[keyOf(r)] == 0 {
			state[keyOf(r)] = opened
			precedents := l.varyingIn(nil, l.engine.Precedents(r))
			stack = append(stack, slices.DeleteFunc(precedents, func(p grid.Ref) bool { return state[keyOf(p)] != 0 })...)
			continue
		}
		if stack = stack[:top]; state[keyOf(r)] == opened {
			state[keyOf(r)], order = closed, append(order, r)
		}
	}
	return order
}

// cellTerm returns a cell's term, and notes that the current cell uses it.
func (l *lowering) cellTerm(r grid.Ref) term {
	if !l.varying[keyOf(r)] {
		return term{value: l.engine.Value(r)}
	}
	c := l.lowerCell(r)
	l.use(c)
	return c.term
}

func (l *lowering) use(c *lowered) {
	if l.current.uses = append(l.current.uses, c); l.current.err == nil {
		l.current.err = c.err
	}
}

func (l *lowering) fail(why lang.Text) {
	if l.current.err == nil {
		l.current.err = msgOnPath.With(lang.Plain(l.engine.source.book.Address(l.current.ref)), why)
	}
}

func (l *lowering) lowerCell(r grid.Ref) *lowered {
	if c := l.cells[keyOf(r)]; c != nil {
		return c
	}
	outer, at, array := l.current, l.at, l.array
	defer func() { l.current, l.at, l.array = outer, at, array }()
	// A cell that meets itself in a branch not taken is left to the evaluator.
	l.cells[keyOf(r)] = &lowered{term: term{varies: true, opaque: true}, ref: r}
	c := &lowered{ref: r, isFormula: true}
	l.current = c
	cell := l.engine.cell(r)
	switch res := l.engine.settle(r, cell); {
	case res.circular:
		l.fail(msgCircular)
	case res.reason != nil:
		l.fail(*res.reason)
	default:
		c.term = l.asStored(r, l.formulaTerm(r, cell.Formula))
	}
	l.cells[keyOf(r)] = c
	return c
}

func (l *lowering) formulaTerm(r grid.Ref, f *grid.Formula) term {
	root := l.engine.source.template(f, r).root
	l.at, l.array = home(f, r), f.Array
	whole := l.spills[f]
	if whole == nil {
		c := l.current
		whole = &lowered{ref: r}
		l.current = whole
		whole.whole = l.values(l.lower(root))
		if l.current = c; f.Array {
			l.spills[f] = whole
		}
	}
	l.use(whole)
	row, col := r.Row-l.at.Row, r.Col-l.at.Col
	if t := whole.whole.spread(row, col); !t.opaque {
		return t
	}
	return l.opaque(root, l.engine.Value(r), func(s *scope) grid.Value { return s.cellValue(r, s.engine.cell(r)) })
}

// asStored does to a term what a cell does to a result.
func (l *lowering) asStored(r grid.Ref, t term) term {
	book := l.engine.source.book
	switch {
	case !t.varies:
		return term{value: l.engine.Value(r)}
	case t.opaque:
		return t
	}
	if empty, ok := l.tags[grid.Value{}]; ok && !t.isNumber() {
		t.tag = l.graph.Apply(model.If, l.graph.Apply(model.Equal, t.tag, empty), numberTag, t.tag)
	}
	if book.PrecisionAsShown {
		if decimals, ok := shownDecimals(book.NumberFormat(r), l.engine.Value(r).Num); ok {
			t.node = l.stepAt("ROUND", l.graph.Apply(model.Round, t.node, l.graph.Const(float64(decimals))))
		}
	}
	return t
}

// stepAt notes that the model steps where a node changes, and returns the node.
func (l *lowering) stepAt(function string, selector model.Node) model.Node {
	if _, constant := l.graph.Constant(selector); !constant {
		l.current.steps = append(l.current.steps, step{function: function, selector: selector})
	}
	return selector
}

// survey goes through the cells that the current one uses.
func (l *lowering) survey(steps int) (out Survey) {
	seen := map[*lowered]bool{}
	for queue := []*lowered{l.current}; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if c.isFormula {
			out.Formulas++
		}
		if c.numerical {
			out.Numerical = append(out.Numerical, c.ref)
		}
		for _, s := range c.steps[:min(len(c.steps), steps-len(out.Steps))] {
			found := Step{Cell: c.ref, Function: s.function}
			if !s.hidden {
				found.Selector = l.graph.Model(s.function, s.selector)
			}
			out.Steps = append(out.Steps, found)
		}
		for _, used := range c.uses {
			if !seen[used] {
				seen[used], queue = true, append(queue, used)
			}
		}
	}
	out.Numerical = distinct(out.Numerical)
	return out
}
