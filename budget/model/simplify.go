package model

import (
	"math"
	"slices"
)

// simplify returns a shorter expression of the same value, if it knows one.
// It leaves the order of operations alone, so that a lowered sheet gives the
// sheet's own digits.
func (g *Graph) simplify(op Op, args []Node) (Node, bool) {
	switch op {
	case Neg:
		return g.negated(args[0])
	case Add, Sub:
		return g.simplifySum(op, args[0], args[1])
	case Mul, Div:
		return g.simplifyProduct(op, args[0], args[1])
	case Pow:
		if args[1] == zero {
			return one, true
		}
		return args[0], args[1] == one
	case Min, Max:
		return args[0], args[0] == args[1]
	case If, Choose:
		return g.simplifyBranch(op, args[0], args[1:])
	}
	return 0, false
}

// negated returns x where n is −x.
func (g *Graph) negated(n Node) (Node, bool) {
	if g.nodes[n].op != Neg {
		return 0, false
	}
	return g.nodes[n].args[0], true
}

func (g *Graph) simplifySum(op Op, a, b Node) (Node, bool) {
	if x, ok := g.negated(b); ok {
		return g.Apply(Add+Sub-op, a, x), true
	}
	switch {
	case b == zero:
		return a, true
	case a == zero && op == Add:
		return b, true
	case a == zero:
		return g.Apply(Neg, b), true
	case a == b && op == Sub:
		return zero, true
	}
	return 0, false
}

func (g *Graph) simplifyProduct(op Op, a, b Node) (Node, bool) {
	if x, ok := g.negated(a); ok {
		return g.Apply(Neg, g.Apply(op, x, b)), true
	}
	if x, ok := g.negated(b); ok {
		return g.Apply(Neg, g.Apply(op, a, x)), true
	}
	switch {
	case a == zero, b == zero && op == Mul:
		return zero, true
	case b == one:
		return a, true
	case a == one && op == Mul:
		return b, true
	case g.is(b, -1):
		return g.Apply(Neg, a), true
	case g.is(a, -1):
		return g.Apply(Neg, g.Apply(op, one, b)), true
	}
	return 0, false
}

func (g *Graph) is(n Node, x float64) bool {
	value, ok := g.Constant(n)
	return ok && value == x
}

func (g *Graph) simplifyBranch(op Op, selector Node, branches []Node) (Node, bool) {
	if x, ok := g.Constant(selector); ok {
		if i, ok := branch(op, x, len(branches)); ok {
			return branches[i], true
		}
		return g.Const(math.NaN()), true
	}
	// Choose must stay, for it fails where the position is out of range.
	return branches[0], op == If && !slices.ContainsFunc(branches, func(n Node) bool { return n != branches[0] })
}
