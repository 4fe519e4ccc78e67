package algebra

import (
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// MaxAddends bounds a sum. One over more cells is data reduction, not a budget.
const MaxAddends = 5000

// Addend is one part of a sum.
type Addend struct {
	Node     *formula.Node
	Negative bool
	// Listed marks an element of a range.
	Listed bool
}

// Addends takes a sum apart, ranges into their cells. Anything else is its own one addend.
func Addends(e *formula.Engine, n *formula.Node, at grid.Ref) []Addend {
	a := adder{e: e, at: at}
	a.add(n, false)
	return a.parts
}

type adder struct {
	e     *formula.Engine
	at    grid.Ref
	parts []Addend
}

func (a *adder) add(whole *formula.Node, negative bool) {
	n := new(Product).unwrap(a.e, whole, a.at)
	switch {
	case IsOperator(n, "+"), IsOperator(n, "-"):
		a.add(n.Args[0], negative)
		a.add(n.Args[1], negative != (n.Op == "-"))
	case IsCall(n, "SUM"):
		a.addEach(n.Args, negative)
	case IsCall(n, "SUBTOTAL") && len(n.Args) > 1 && int(n.Args[0].Value.Num)%100 == 9:
		a.addEach(n.Args[1:], negative)
	case IsCall(n, "SUMSQ"):
		for _, arg := range union(n.Args) {
			a.addElements(squared(arg), negative)
		}
	case IsCall(n, "SUMPRODUCT") && len(n.Args) > 0:
		product := n.Args[0]
		for _, arg := range n.Args[1:] {
			product = operation("*", product, arg)
		}
		a.addElements(product, negative)
	default:
		a.parts = append(a.parts, Addend{Node: whole, Negative: negative})
	}
}

func (a *adder) addEach(args []*formula.Node, negative bool) {
	for _, arg := range union(args) {
		if _, ok := a.firstRange(arg); ok {
			a.addElements(arg, negative)
		} else {
			a.add(arg, negative)
		}
	}
}

// union opens (A1,B2:B5) into its parts and drops empty arguments.
func union(args []*formula.Node) []*formula.Node {
	var parts []*formula.Node
	for _, arg := range args {
		if IsOperator(arg, ",") {
			parts = append(parts, union(arg.Args)...)
		} else if arg.Kind != formula.Missing {
			parts = append(parts, arg)
		}
	}
	return parts
}

// addElements adds an array expression once for each cell of its first range.
func (a *adder) addElements(n *formula.Node, negative bool) {
	area, ok := a.firstRange(n)
	if !ok {
		a.parts = append(a.parts, Addend{Node: n, Negative: negative})
		return
	}
	for cell := range a.e.Book().In(area) {
		if len(a.parts) > MaxAddends {
			return
		}
		element := a.element(n, cell.Row-area.Top, cell.Col-area.Left)
		a.parts = append(a.parts, Addend{Node: element, Negative: negative, Listed: true})
	}
}

func (a *adder) asRange(n *formula.Node) (grid.Area, bool) {
	if n.Kind != formula.Reference && !IsCall(n, "OFFSET", "INDIRECT", "INDEX") && !IsOperator(n, ":") {
		return grid.Area{}, false
	}
	area, ok := a.e.Resolve(n, a.at)
	return area, ok && !area.Single()
}

func elementwise(n *formula.Node) bool {
	return n.Kind == formula.Binary || n.Kind == formula.Unary || IsCall(n, "POWER", "ABS", "SQRT", "IF", "IFERROR", "ISNUMBER")
}

func (a *adder) firstRange(n *formula.Node) (grid.Area, bool) {
	if area, ok := a.asRange(n); ok || !elementwise(n) {
		return area, ok
	}
	for _, arg := range n.Args {
		if area, ok := a.firstRange(arg); ok {
			return area, true
		}
	}
	return grid.Area{}, false
}

func (a *adder) element(n *formula.Node, row, col int) *formula.Node {
	if area, ok := a.asRange(n); ok {
		return Reference(area.First().Offset(min(row, area.Bottom-area.Top), min(col, area.Right-area.Left)))
	}
	if !elementwise(n) {
		return n
	}
	clone := *n
	clone.Args = slices.Clone(n.Args)
	for i, arg := range clone.Args {
		clone.Args[i] = a.element(arg, row, col)
	}
	return &clone
}
