package layout

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Factor is one factor of a product: a cell, a constant or a further expression.
type Factor struct {
	Cell    grid.Ref
	Literal bool
	Node    *formula.Node
	// At is the cell in whose formula the factor stands.
	At grid.Ref
	// Value is NaN where the factor is no number.
	Value float64
	Power float64
}

// Product is a formula read as factors raised to powers. Signs are dropped.
type Product struct {
	Factors []Factor
	// Rounded is set where the formula rounds on the way.
	Rounded bool
	// Idle is set where a condition has switched the calculation off.
	Idle bool
}

// ProductIn reads a cell's formula as a product. A constant has no factors.
func ProductIn(e *formula.Engine, cell grid.Ref) Product {
	return ProductOf(e, e.Tree(cell), cell)
}

// ProductOf reads an expression as a product.
func ProductOf(e *formula.Engine, n *formula.Node, at grid.Ref) Product {
	var p Product
	if n != nil {
		p.multiply(e, n, at, 1)
	}
	return p
}

// Power returns the power to which the product raises a cell.
func (p Product) Power(cell grid.Ref) float64 {
	power := 0.0
	for _, f := range p.Factors {
		if cell.Valid() && f.Cell == cell {
			power += f.Power
		}
	}
	return power
}

// Value multiplies the factors out, without sign.
func (p Product) Value() float64 {
	value := 1.0
	for _, f := range p.Factors {
		value *= math.Pow(math.Abs(f.Value), f.Power)
	}
	return value
}

// Expand replaces each cell for which open returns true by the factors of its
// own formula, and those likewise, to the given depth.
func (p Product) Expand(e *formula.Engine, depth int, open func(grid.Ref) bool) Product {
	out := Product{Rounded: p.Rounded, Idle: p.Idle}
	for _, f := range p.Factors {
		if depth == 0 || !f.Cell.Valid() || !open(f.Cell) || e.Tree(f.Cell) == nil {
			out.Factors = append(out.Factors, f)
			continue
		}
		inner := ProductIn(e, f.Cell).Expand(e, depth-1, open).Raised(f.Power)
		out.Factors = append(out.Factors, inner.Factors...)
		out.Rounded, out.Idle = out.Rounded || inner.Rounded, out.Idle || inner.Idle
	}
	return out
}

// Raised returns the product to a power.
func (p Product) Raised(power float64) Product {
	p.Factors = slices.Clone(p.Factors)
	for i := range p.Factors {
		p.Factors[i].Power *= power
	}
	return p
}

func (p Product) without(i int) Product {
	p.Factors = slices.Delete(slices.Clone(p.Factors), i, i+1)
	return p
}

func (p *Product) multiply(e *formula.Engine, n *formula.Node, at grid.Ref, power float64) {
	n = p.unwrap(e, n, at)
	switch {
	case constant(n) && !isOperator(n, "*") && !isOperator(n, "/"):
		p.Factors = append(p.Factors, Factor{Literal: true, Node: n, At: at, Value: number(e.Eval(n, at)), Power: power})
	case isOperator(n, "*") || isCall(n, "PRODUCT") && !slices.ContainsFunc(n.Args, isRange):
		for _, arg := range n.Args {
			p.multiply(e, arg, at, power)
		}
	case isOperator(n, "/"):
		p.multiply(e, n.Args[0], at, power)
		p.multiply(e, n.Args[1], at, -power)
	case n.Kind == formula.Unary && n.Op == "%":
		p.multiply(e, n.Args[0], at, power)
		p.Factors = append(p.Factors, Factor{Literal: true, Node: n, At: at, Value: 100, Power: -power})
	case isCall(n, "SQRT") && len(n.Args) == 1:
		p.multiply(e, n.Args[0], at, power/2)
	case (isOperator(n, "^") || isCall(n, "POWER")) && len(n.Args) == 2 && constant(n.Args[1]):
		p.multiply(e, n.Args[0], at, power*number(e.Eval(n.Args[1], at)))
	default:
		p.addLeaf(e, n, at, power)
	}
}

func (p *Product) addLeaf(e *formula.Engine, n *formula.Node, at grid.Ref, power float64) {
	f := Factor{Node: n, At: at, Power: power}
	if area, ok := e.Resolve(n, at); ok && area.Single() {
		f.Cell, f.Value = area.First(), number(e.Value(area.First()))
	} else {
		f.Value = number(e.Eval(n, at))
	}
	for i, have := range p.Factors {
		if have.Cell == f.Cell && !have.Literal && (f.Cell.Valid() || sameTree(have.Node, n)) {
			p.Factors[i].Power += power
			return
		}
	}
	p.Factors = append(p.Factors, f)
}

// unwrap strips what leaves a figure's size alone: signs, rounding and guards.
func (p *Product) unwrap(e *formula.Engine, n *formula.Node, at grid.Ref) *formula.Node {
	for len(n.Args) > 0 {
		switch {
		case n.Kind == formula.Unary && n.Op != "%", isCall(n, "ABS", "N", "VALUE", "NUMBERVALUE", "SINGLE"):
			n = n.Args[0]
		case isCall(n, "SUM") && len(n.Args) == 1 && !spansRange(n.Args[0]):
			n = n.Args[0]
		case Rounds(n):
			n, p.Rounded = n.Args[0], true
		case isCall(n, "IFERROR", "IFNA"):
			p.Idle = p.Idle || e.Eval(n.Args[0], at).Kind == grid.Error
			n = n.Args[0]
		case isCall(n, "IF") && len(n.Args) > 1:
			n = p.branch(e, n, at)
		default:
			return n
		}
	}
	return n
}

// branch returns the branch that an IF takes, unless that is a mere
// placeholder such as "" or 0: the other one then shows what the cell is for.
func (p *Product) branch(e *formula.Engine, n *formula.Node, at grid.Ref) *formula.Node {
	holds := e.Eval(n.Args[0], at).Num != 0
	if len(n.Args) == 2 {
		p.Idle = p.Idle || !holds
		return n.Args[1]
	}
	taken, other := n.Args[1], n.Args[2]
	if !holds {
		taken, other = other, taken
	}
	if constant(taken) && !constant(other) && e.Eval(taken, at).Num == 0 {
		p.Idle = true
		return other
	}
	return taken
}

// number reads a value as arithmetic does.
func number(v grid.Value) float64 {
	switch v.Kind {
	case grid.Error:
		return math.NaN()
	case grid.Text:
		if x, ok := grid.ParseNumber(v.Str); ok {
			return x
		}
		return math.NaN()
	}
	return v.Num
}
