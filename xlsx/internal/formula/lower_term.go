package formula

import (
	"math"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

// term is a value in terms of the inputs.
type term struct {
	// value is that of a term that does not vary.
	value grid.Value
	// node is the number that arithmetic makes of it, and NaN for an error.
	// tag says what it is: a number, a truth value, or one particular text.
	node, tag model.Node
	varies    bool
	// opaque marks what the graph cannot hold, such as a text built from an input.
	opaque bool
	// positions lists the values that it can take, where it is a match's position.
	positions []float64
}

// numberTag is the graph's constant 0; truth values have the tag 1.
const numberTag model.Node = 0

func varyingNumber(n model.Node) term { return term{node: n, varies: true} }

func (l *lowering) truth(n model.Node) term {
	return term{node: n, tag: l.graph.Const(1), varies: true}
}

func (t term) isNumber() bool {
	return t.varies && !t.opaque && t.tag == numberTag || !t.varies && t.value.Kind == grid.Number
}

func (l *lowering) number(t term) model.Node {
	if t.varies {
		return t.node
	}
	if v := l.engine.newScope(l.at).toNumber(t.value); v.Kind == grid.Number {
		return l.graph.Const(v.Num)
	}
	return l.graph.Const(math.NaN())
}

func (l *lowering) tag(t term) model.Node {
	switch {
	case t.varies:
		return t.tag
	case t.value.Kind == grid.Number || t.value.Kind == grid.Error:
		return numberTag
	case t.value.Kind == grid.Bool:
		return l.graph.Const(1)
	}
	key := foldedValue(t.value)
	if _, ok := l.tags[key]; !ok {
		l.tags[key] = l.graph.Const(float64(len(l.tags) + 2))
	}
	return l.tags[key]
}
