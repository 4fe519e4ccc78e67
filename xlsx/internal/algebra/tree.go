// Package algebra reads formulas in one normal form: alternatives of sums of
// products, through guards, rounding and links. Every later step uses this reading.
package algebra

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
	return len(n.Args) > 0 && IsCall(n, "ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "MROUND", "FIXED", "TEXT",
		"CEILING", "FLOOR", "CEILING.MATH", "FLOOR.MATH", "INT")
}

// LooksUp reports whether n picks a cell out of a table.
func LooksUp(n *formula.Node) bool {
	return IsCall(n, "VLOOKUP", "HLOOKUP", "XLOOKUP", "LOOKUP", "INDEX")
}

// IsCall reports whether n calls one of the functions.
func IsCall(n *formula.Node, names ...string) bool {
	return n.Kind == formula.Call && slices.Contains(names, n.Op)
}

// IsOperator reports whether n applies a binary operator.
func IsOperator(n *formula.Node, op string) bool { return n.Kind == formula.Binary && n.Op == op }

// IsRange reports whether n refers to more than one cell.
func IsRange(n *formula.Node) bool { return n.Kind == formula.Reference && !n.Area.Single() }

func spansRange(n *formula.Node) bool {
	for part := range Nodes(n) {
		if IsRange(part) || IsCall(part, "OFFSET", "INDIRECT", "INDEX") || IsOperator(part, ":") {
			return true
		}
	}
	return false
}

// Constant reports whether an expression depends on no cell.
func Constant(n *formula.Node) bool {
	for part := range Nodes(n) {
		if part.Kind == formula.Reference || part.Kind == formula.Opaque || IsCall(part, "INDIRECT") {
			return false
		}
	}
	return true
}

// SameTree reports whether two expressions are written alike, on the same cells.
func SameTree(a, b *formula.Node) bool {
	return a.Kind == b.Kind && a.Op == b.Op && a.Value == b.Value && a.Area == b.Area && slices.EqualFunc(a.Args, b.Args, SameTree)
}

func operation(op string, left, right *formula.Node) *formula.Node {
	return &formula.Node{Kind: formula.Binary, Op: op, Args: []*formula.Node{left, right}}
}

// Reference is the expression that names a cell.
func Reference(cell grid.Ref) *formula.Node {
	area := grid.Area{Sheet: cell.Sheet, Top: cell.Row, Left: cell.Col, Bottom: cell.Row, Right: cell.Col}
	return &formula.Node{Kind: formula.Reference, Area: area}
}

func squared(n *formula.Node) *formula.Node {
	return operation("^", n, Literal(2))
}

// Quantile returns the first call in n that looks up a quantile of t or of the normal distribution.
func Quantile(n *formula.Node) *formula.Node {
	for part := range Nodes(n) {
		if IsCall(part, "TINV", "T.INV", "T.INV.2T", "NORMSINV", "NORM.S.INV") {
			return part
		}
	}
	return nil
}

// Literal is the expression of a number.
func Literal(x float64) *formula.Node {
	return &formula.Node{Kind: formula.Literal, Value: grid.Num(x)}
}

// Sums reports whether n adds its operands, or their squares.
func Sums(n *formula.Node) bool { return IsOperator(n, "+") || IsCall(n, "SUM", "SUMSQ", "SUMPRODUCT") }
