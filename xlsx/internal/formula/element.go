package formula

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
)

// element returns an array formula as it applies to one of the cells that it fills.
// It fails unless every step works on each element by itself.
func (n *Node) element(filled grid.Area, cell grid.Ref) (*Node, bool) {
	own := *n
	switch {
	case n.Kind == Literal || n.Kind == Reference && n.Area.Single():
		return n, true
	case n.Kind == Reference:
		a := n.Area
		if height(a) != 1 && height(a) != height(filled) || width(a) != 1 && width(a) != width(filled) {
			return nil, false
		}
		own.Area, own.Name = cellArea(a.First().Offset(min(cell.Row-filled.Top, height(a)-1), min(cell.Col-filled.Left, width(a)-1))), ""
		return &own, true
	case n.Kind == Call && !slices.Contains([]string{"SQRT", "POWER", "ABS", "IF", "IFERROR", "ROUND", "ROUNDUP", "ROUNDDOWN", "LN", "LOG10", "EXP", "SIN", "COS", "TAN", "PI"}, n.Op),
		n.Kind == Binary && slices.Contains([]string{":", ",", " "}, n.Op), n.Kind >= Array:
		return nil, false
	}
	own.Args = make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		var ok bool
		if own.Args[i], ok = arg.element(filled, cell); !ok {
			return nil, false
		}
	}
	return &own, true
}
