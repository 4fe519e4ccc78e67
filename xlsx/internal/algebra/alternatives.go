package algebra

import (
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Alternatives reads a formula as a sum, or as the largest or smallest of several,
// which is how labs raise U to their CMC. outer holds the rounding and guards around it.
func Alternatives(e *formula.Engine, cell grid.Ref) (sums [][]Addend, outer Product) {
	tree := e.Tree(cell)
	if tree == nil {
		return nil, outer
	}
	n := outer.unwrap(e, tree, cell)
	choices := []*formula.Node{n}
	if IsCall(n, "MAX", "MIN") && len(n.Args) > 1 {
		choices = n.Args
	}
	for _, choice := range choices {
		addends := []Addend{{Node: choice}}
		if IsOperator(choice, "+") || IsOperator(choice, "-") {
			addends = Addends(e, choice, cell)
		}
		sums = append(sums, addends)
	}
	return sums, outer
}

// Products returns each product that a formula adds up or takes the larger of.
func Products(e *formula.Engine, cell grid.Ref) []Product {
	sums, outer := Alternatives(e, cell)
	var products []Product
	for _, addends := range sums {
		for _, addend := range addends {
			p := ProductOf(e, addend.Node, cell)
			p.Rounded = p.Rounded || outer.Rounded
			products = append(products, p)
		}
	}
	return products
}

// WithoutFloor returns x for MAX(0, x), which guards a sum whose covariances may cancel it.
func WithoutFloor(n *formula.Node) *formula.Node {
	if IsCall(n, "MAX") && len(n.Args) == 2 {
		for i, arg := range n.Args {
			if arg.Kind == formula.Literal && arg.Value == grid.Num(0) {
				return n.Args[1-i]
			}
		}
	}
	return n
}
