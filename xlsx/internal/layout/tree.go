package layout

import (
	"iter"
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Nodes yields an expression and all that it is made of, outermost first.
func Nodes(n *formula.Node) iter.Seq[*formula.Node] {
	return func(yield func(*formula.Node) bool) {
		if n != nil {
			walk(n, yield)
		}
	}
}

func walk(n *formula.Node, yield func(*formula.Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, arg := range n.Args {
		if !walk(arg, yield) {
			return false
		}
	}
	return true
}

// Rounds reports whether n is a call that rounds its first argument.
func Rounds(n *formula.Node) bool {
	return len(n.Args) > 0 && isCall(n, "ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "MROUND", "FIXED", "TEXT",
		"CEILING", "FLOOR", "CEILING.MATH", "FLOOR.MATH", "INT")
}

func isCall(n *formula.Node, names ...string) bool {
	return n.Kind == formula.Call && slices.Contains(names, n.Op)
}

func isOperator(n *formula.Node, op string) bool { return n.Kind == formula.Binary && n.Op == op }

func isRange(n *formula.Node) bool { return n.Kind == formula.Reference && !n.Area.Single() }

func spansRange(n *formula.Node) bool {
	for part := range Nodes(n) {
		if isRange(part) || isCall(part, "OFFSET", "INDIRECT", "INDEX") || isOperator(part, ":") {
			return true
		}
	}
	return false
}

// constant reports whether an expression depends on no cell.
func constant(n *formula.Node) bool {
	for part := range Nodes(n) {
		if part.Kind == formula.Reference || part.Kind == formula.Opaque || isCall(part, "INDIRECT") {
			return false
		}
	}
	return true
}

func sameTree(a, b *formula.Node) bool {
	return a.Kind == b.Kind && a.Op == b.Op && a.Value == b.Value && a.Area == b.Area && slices.EqualFunc(a.Args, b.Args, sameTree)
}

func operation(op string, left, right *formula.Node) *formula.Node {
	return &formula.Node{Kind: formula.Binary, Op: op, Args: []*formula.Node{left, right}}
}

func reference(cell grid.Ref) *formula.Node {
	area := grid.Area{Sheet: cell.Sheet, Top: cell.Row, Left: cell.Col, Bottom: cell.Row, Right: cell.Col}
	return &formula.Node{Kind: formula.Reference, Area: area}
}

func squared(n *formula.Node) *formula.Node {
	return operation("^", n, &formula.Node{Kind: formula.Literal, Value: grid.Num(2)})
}
