package model

import "slices"

// Linear returns c where the model is c·x plus terms without x, for the input x
// of that symbol. A constant derivative does not show that: rounding has one too.
func (m *Model) Linear(symbol string) (c float64, ok bool) {
	return m.linearIn(slices.Index(m.symbols, symbol))
}

func (m *Model) linearIn(index int) (c float64, ok bool) {
	type dependence struct {
		slope   float64
		present bool
	}
	all := make([]dependence, len(m.nodes))
	for i, n := range m.nodes {
		if n.op == input && n.index == index {
			all[i] = dependence{1, true}
		}
		if !slices.ContainsFunc(n.args, func(arg Node) bool { return all[arg].present }) {
			continue
		}
		a, b := n.args[0], n.args[len(n.args)-1]
		all[i].present = true
		switch {
		case n.op == Neg:
			all[i].slope = -all[a].slope
		case n.op == Add || n.op == Sub:
			if slope := applyBinary(n.op, all[a].slope, all[b].slope); !cancelled(slope, all[a].slope) {
				all[i].slope = slope
			}
		case (n.op == Mul || n.op == Div) && m.nodes[b].op == constant:
			all[i].slope = applyBinary(n.op, all[a].slope, m.nodes[b].value)
		case n.op == Mul && m.nodes[a].op == constant:
			all[i].slope = m.nodes[a].value * all[b].slope
		default:
			return 0, false
		}
	}
	if c = all[len(all)-1].slope; c == 0 {
		return 0, true // not −0
	}
	return c, finite(c)
}
