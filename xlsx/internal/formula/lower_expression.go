package formula

import (
	"slices"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

// largestBlock bounds the arrays and lookup tables that are written out in a graph.
const largestBlock = 1 << 14

// block is a lowered operand: terms row by row, or cells that have not been read yet.
type block struct {
	rows, cols int
	terms      []term
	areas      []grid.Area
	// isArray tells {1} from 1, as SUM does.
	isArray, missing bool
	// moving marks terms that stand for the cells of a range which the inputs move.
	moving bool
}

func single(t term) block { return block{rows: 1, cols: 1, terms: []term{t}} }

func opaqueBlock() block { return single(term{varies: true, opaque: true}) }

func (b block) opaque() bool {
	return slices.ContainsFunc(b.terms, func(t term) bool { return t.opaque })
}

func (b block) spread(row, col int) term {
	if b.rows == 1 {
		row = 0
	}
	if b.cols == 1 {
		col = 0
	}
	if row >= b.rows || col >= b.cols {
		return term{value: errNA}
	}
	return b.terms[row*b.cols+col]
}

func tabulateTerms(rows, cols int, f func(row, col int) term) block {
	if rows*cols > largestBlock {
		return opaqueBlock()
	}
	b := block{rows: rows, cols: cols, terms: make([]term, rows*cols), isArray: true}
	for i := range b.terms {
		b.terms[i] = f(i/cols, i%cols)
	}
	return b
}

// estimate evaluates n at the estimates, and reports whether that read a cell that varies.
func (l *lowering) estimate(n *Node) (o operand, varies bool) {
	s := l.engine.inspect(l.at, &l.trace, func(s *scope) {
		s.array = l.array
		o = s.eval(n)
	})
	if s.reason != nil {
		l.fail(*s.reason)
	}
	return o, slices.ContainsFunc(l.trace.cells, func(r grid.Ref) bool { return l.varying[keyOf(r)] })
}

// lower writes an expression out in the graph where it can, and else as an opaque call.
func (l *lowering) lower(n *Node) block {
	if n.defined && !l.array {
		return l.lowerArray(n)
	}
	// Operators are folded on the way up, which keeps a long sum linear.
	if n.Kind == Unary || n.Kind == Binary && precedence(n.Op) > 0 {
		if b := l.operator(n); !b.opaque() {
			return b
		}
	}
	o, varies := l.estimate(n)
	if !varies {
		return l.fixed(o)
	}
	if lower := lowerings()[n.Op]; n.Kind == Call && lower != nil && findFunction(n.Op).accepts(len(n.Args)) {
		if b := lower(l, n); !b.opaque() {
			return b
		}
	}
	// A range or an array may change its size with the inputs, so it stays inside an opaque call.
	if !o.isScalar() {
		return opaqueBlock()
	}
	at, array := l.at, l.array
	return single(l.opaque(n, o.Value, func(s *scope) grid.Value {
		s.at, s.array = at, array
		return s.single(s.eval(n))
	}))
}

func (l *lowering) lowerArray(n *Node) block {
	outer := l.array
	l.array = true
	b := l.lower(n)
	l.array = outer
	return b
}

// fixed returns an operand that the inputs do not move.
func (l *lowering) fixed(o operand) block {
	rows, cols := o.size()
	switch {
	case o.isReference():
		return block{rows: rows, cols: cols, areas: o.areas()}
	case o.form == formMatrix:
		return tabulateTerms(rows, cols, func(row, col int) term { return term{value: o.at(row, col)} })
	}
	b := single(term{value: o.Value})
	b.missing = o.form == formMissing
	return b
}

// element returns one term of a range or an array.
func (l *lowering) element(b block, row, col int) term {
	if b.areas == nil {
		return b.spread(row, col)
	}
	return l.cellTerm(b.areas[0].First().Offset(row, col))
}

// whole reads all of a range.
func (l *lowering) whole(b block) block {
	switch len(b.areas) {
	case 0:
		return b
	case 1:
		return tabulateTerms(b.rows, b.cols, func(row, col int) term { return l.element(b, row, col) })
	}
	return opaqueBlock()
}

// values reads a range as an operator would.
func (l *lowering) values(b block) block {
	if b.moving && b.rows*b.cols == 1 {
		return single(b.terms[0])
	} else if b.moving && !l.array {
		return opaqueBlock()
	}
	if len(b.areas) != 1 || l.array && b.rows*b.cols > 1 {
		return l.whole(b)
	}
	r, ok := intersection(b.areas[0], l.at)
	if !ok {
		return single(term{value: errValue})
	}
	return single(l.cellTerm(r))
}

// operands lowers the arguments of an operator, or of a function of scalars.
func (l *lowering) operands(args []*Node) []block {
	blocks := make([]block, len(args))
	for i, arg := range args {
		blocks[i] = l.values(l.lower(arg))
	}
	return blocks
}

// elementwise applies f to the terms that Excel would pair.
func elementwise(args []block, f func([]term) term) block {
	rows, cols, isArray := 1, 1, false
	for _, b := range args {
		if b.opaque() {
			return b
		}
		rows, cols, isArray = max(rows, b.rows), max(cols, b.cols), isArray || b.isArray
	}
	terms := make([]term, len(args))
	out := tabulateTerms(rows, cols, func(row, col int) term {
		for i, b := range args {
			terms[i] = b.spread(row, col)
		}
		return f(terms)
	})
	out.isArray = isArray
	return out
}

var operators = map[string]model.Op{
	"+": model.Add, "-": model.Sub, "*": model.Mul, "/": model.Div, "^": model.Pow,
	"=": model.Equal, "<>": model.NotEqual, "<": model.Less, "<=": model.LessEqual, ">": model.Greater, ">=": model.GreaterEqual,
}

func (l *lowering) operator(n *Node) block {
	args, op := l.operands(n.Args), n.Op
	switch {
	case n.Kind == Binary:
	case op == "-":
		args = []block{single(term{value: grid.Num(0)}), args[0]}
	case op == "%":
		args, op = append(args, single(term{value: grid.Num(100)})), "/"
	default:
		return args[0]
	}
	return elementwise(args, func(t []term) term {
		switch a, b := t[0], t[1]; {
		case !a.varies && !b.varies:
			return term{value: l.engine.newScope(l.at).operate(op, a.value, b.value)}
		case op == "&":
			return term{varies: true, opaque: true}
		case precedence(op) == 1:
			return l.comparison(op, a, b)
		default:
			result := l.arithmetic(operators[op], l.number(a), l.number(b))
			if !b.varies && b.isNumber() {
				for _, x := range a.positions {
					result.positions = append(result.positions, arithmetic(op[0], x, b.value.Num).Num)
				}
			}
			return result
		}
	})
}

func (l *lowering) arithmetic(op model.Op, a, b model.Node) term {
	g := l.graph
	if y, ok := g.Constant(b); ok && op == model.Pow && isOddRoot(y) {
		negative := g.Apply(model.Neg, g.Apply(op, g.Apply(model.Neg, a), b))
		return varyingNumber(g.Apply(model.If, g.Apply(model.Less, a, g.Const(0)), negative, g.Apply(op, a, b)))
	}
	return varyingNumber(g.Apply(op, a, b))
}

func (l *lowering) comparison(op string, a, b term) term {
	g := l.graph
	isText := func(t term) bool { return !t.varies && t.value.Kind == grid.Text }
	numeric := func(t term) bool { return t.isNumber() || !t.varies && t.value.Kind == grid.Empty }
	_, hasEmpty := l.tags[grid.Value{}]
	switch {
	case numeric(a) && numeric(b), l.tag(a) == g.Const(1) && l.tag(b) == g.Const(1):
		return l.truth(l.stepAt(op, g.Apply(operators[op], l.number(a), l.number(b))))
	case (op == "=" || op == "<>") && (isText(a) || isText(b)) && (!hasEmpty || a.isNumber() || b.isNumber()):
		return l.truth(g.Apply(operators[op], l.tag(a), l.tag(b)))
	}
	return term{varies: true, opaque: true}
}

// choose picks one of several terms: by If for a condition, by Choose for a position.
func (l *lowering) choose(op model.Op, selector model.Node, choices []term) term {
	if slices.ContainsFunc(choices, func(t term) bool { return t.opaque }) {
		return term{varies: true, opaque: true}
	}
	numbers, tags := []model.Node{selector}, []model.Node{selector}
	for _, t := range choices {
		numbers, tags = append(numbers, l.number(t)), append(tags, l.tag(t))
	}
	t := term{node: l.graph.Apply(op, numbers...), tag: tags[1], varies: true}
	if slices.ContainsFunc(tags[1:], func(tag model.Node) bool { return tag != t.tag }) {
		// A failed choice is an error, and errors are tagged as numbers.
		t.tag = l.graph.Apply(model.IfError, l.graph.Apply(op, tags...), numberTag)
	}
	return t
}
