package formula

import (
	"math"
	"slices"
	"unicode/utf8"

	"gumsheet/xlsx/internal/grid"
)

func (s *scope) eval(n *Node) operand {
	if s.engine.work += 2; n.defined && !s.array {
		return s.evalArray(n)
	}
	switch n.Kind {
	case Literal:
		return scalar(n.Value)
	case Reference:
		if a, ok := n.areaAt(s.at); ok {
			return rangeOf(a)
		}
		return scalar(errValue)
	case Unary:
		return s.unary(n)
	case Binary:
		return s.binary(n)
	case Call:
		if n.steady {
			return s.steadyCall(n)
		}
		return s.call(n)
	case Array:
		cols := max(n.Columns, 1)
		return s.tabulate(len(n.Args)/cols, cols, func(row, col int) grid.Value { return n.Args[row*cols+col].Value })
	case Missing:
		return operand{form: formMissing}
	}
	if n.external {
		return s.giveUp(msgExternal.With(excerpt(n.Name)))
	}
	return s.giveUp(msgName.With(excerpt(n.Name)))
}

// evalArray evaluates n as in an array formula.
func (s *scope) evalArray(n *Node) operand {
	outer := s.array
	s.array = true
	o := s.eval(n)
	s.array = outer
	return o
}

func (s *scope) unary(n *Node) operand {
	o := s.eval(n.Args[0])
	switch n.Op {
	case "-":
		return s.combine(integer(0), o, func(a, b grid.Value) grid.Value { return s.operate("-", a, b) })
	case "%":
		return s.combine(o, integer(100), func(a, b grid.Value) grid.Value { return s.operate("/", a, b) })
	}
	return s.values(o)
}

func (s *scope) binary(n *Node) operand {
	a, b := s.eval(n.Args[0]), s.eval(n.Args[1])
	if precedence(n.Op) == 0 {
		return s.joinReferences(n.Op, a, b)
	}
	return s.combine(a, b, func(a, b grid.Value) grid.Value { return s.operate(n.Op, a, b) })
}

// combine applies an operator to two operands, element by element if one is an array.
func (s *scope) combine(a, b operand, f func(a, b grid.Value) grid.Value) operand {
	a, b = s.values(a), s.values(b)
	if a.isScalar() && b.isScalar() {
		return scalar(f(a.Value, b.Value))
	}
	x, y := s.matrix(a), s.matrix(b)
	return s.broadcast([]*matrix{x, y}, func(row, col int) grid.Value { return f(x.spread(row, col), y.spread(row, col)) })
}

func (s *scope) operate(op string, a, b grid.Value) grid.Value {
	switch op {
	case "+", "-", "*", "/", "^":
		if a = s.toNumber(a); a.Kind == grid.Error {
			return a
		}
		if b = s.toNumber(b); b.Kind == grid.Error {
			return b
		}
		return arithmetic(op[0], a.Num, b.Num)
	}
	switch {
	case a.Kind == grid.Error:
		return a
	case b.Kind == grid.Error:
		return b
	case op == "&":
		return s.newText(s.toText(a).Str + s.toText(b).Str).Value
	}
	if op == "=" || op == "<>" {
		s.spend(min(len(a.Str), len(b.Str)) / 16)
	} else {
		s.mayCompare(a, b)
	}
	return boolean(holds(op, a, b))
}

func arithmetic(op byte, x, y float64) grid.Value {
	switch op {
	case '+':
		return number(x + y)
	case '-':
		return number(x - y)
	case '*':
		return number(x * y)
	case '/':
		return quotient(x, y)
	}
	return power(x, y)
}

func quotient(x, y float64) grid.Value {
	if y == 0 {
		return errDiv0
	}
	return number(x / y)
}

func power(x, y float64) grid.Value {
	switch {
	case x == 0 && y == 0:
		return errNum
	case x == 0 && y < 0:
		return errDiv0
	case x < 0 && isOddRoot(y):
		return number(-math.Pow(-x, y))
	}
	return number(math.Pow(x, y))
}

// isOddRoot reports whether Excel raises a negative number to this fraction: (-8)^(1/3) is -2.
func isOddRoot(y float64) bool { return math.Abs(y) < 1 && math.Abs(math.Mod(1/y, 2)) == 1 }

// newText returns a text that a formula has built.
func (s *scope) newText(text string) operand {
	if len(text) > maxCellText && utf8.RuneCountInString(text) > maxCellText {
		return scalar(errValue)
	}
	s.spendText(len(text))
	return scalar(grid.Str(text))
}

// joinReferences applies the range, union and intersection operators.
func (s *scope) joinReferences(op string, a, b operand) operand {
	for _, o := range []operand{a, b} {
		if o.failed() {
			return scalar(o.Value)
		}
		if !o.isReference() {
			return scalar(errValue)
		}
	}
	areas := slices.Concat(a.areas(), b.areas())
	switch op {
	case ":":
		return s.hull(areas)
	case " ":
		areas = s.overlaps(a.areas(), b.areas())
	}
	switch s.spend(len(areas)); len(areas) {
	case 0:
		return scalar(errNull)
	case 1:
		return rangeOf(areas[0])
	}
	return operand{form: formUnion, matrix: &matrix{union: areas}}
}

func (s *scope) hull(areas []grid.Area) operand {
	h := areas[0]
	for _, a := range areas {
		if a.Sheet != h.Sheet {
			return scalar(errValue)
		}
		h.Top, h.Left, h.Bottom, h.Right = min(h.Top, a.Top), min(h.Left, a.Left), max(h.Bottom, a.Bottom), max(h.Right, a.Right)
	}
	return s.computedRange(h)
}

func (s *scope) overlaps(as, bs []grid.Area) (common []grid.Area) {
	for _, a := range as {
		for _, b := range bs {
			c := grid.Area{Sheet: a.Sheet, Top: max(a.Top, b.Top), Left: max(a.Left, b.Left), Bottom: min(a.Bottom, b.Bottom), Right: min(a.Right, b.Right)}
			if a.Sheet == b.Sheet && c.Top <= c.Bottom && c.Left <= c.Right {
				common = append(common, c)
			}
		}
		if len(common) > MaxNodes {
			s.unsupported("A1:B2 B2:C3")
			return nil
		}
	}
	return common
}

// computedRange returns cells that the formula's text does not name.
func (s *scope) computedRange(a grid.Area) operand {
	if !onSheet(a) {
		return scalar(errRef)
	}
	if s.trace != nil {
		s.trace.computed = append(s.trace.computed, a)
	}
	return rangeOf(a)
}
