package formula

import "gumsheet/xlsx/internal/grid"

// Kind is the type of a Node.
type Kind uint8

// The kinds of node.
const (
	Literal   Kind = iota // Value
	Reference             // Area
	Unary                 // Op is "-", "+" or "%"
	Binary                // Op is an operator; ":", "," and " " join references
	Call                  // Op is the function, in upper case and without _xlfn.
	Array                 // Args are literals, row by row, Columns to a row
	Missing               // an argument left out
	Opaque                // a link to another file, or a name we cannot read; Name is as written
)

// Node is a part of a parsed formula. Nodes are shared: copy one before changing it.
type Node struct {
	Kind  Kind
	Op    string
	Args  []*Node
	Value grid.Value
	Area  grid.Area
	// Name is the defined name or table reference that the node stands for.
	Name    string
	Columns int

	anchors anchors
	// moves marks a template's reference: its edges without "$" are offsets from the cell.
	moves     bool
	bracketed bool
	// defined marks the body of a name, which Excel evaluates as an array formula.
	defined  bool
	external bool
	// steady marks a template's call on large ranges that do not move as it is filled down.
	steady bool
	// spansSheets marks the union that stands for First:Last!A1.
	spansSheets bool
	// thisRow holds the rows of a table in which [#This Row] has a meaning.
	thisRow [2]int32
}

// anchors says which edges of a reference carry a "$".
type anchors uint8

const (
	fixTop anchors = 1 << iota
	fixLeft
	fixBottom
	fixRight
	fixAll = fixTop | fixLeft | fixBottom | fixRight
)

// The size of an Excel sheet.
const (
	lastRow = grid.LastRow
	lastCol = grid.LastCol
)

// Anchored reports whether a Reference keeps its rows, and its columns, when it is copied.
func (n *Node) Anchored() (rows, cols bool) {
	return n.anchors&(fixTop|fixBottom) == fixTop|fixBottom, n.anchors&(fixLeft|fixRight) == fixLeft|fixRight
}

// Walk calls visit for n and, while visit returns true, for the nodes below it.
func (n *Node) Walk(visit func(*Node) bool) {
	if n == nil || !visit(n) {
		return
	}
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// areaAt returns the cells that a Reference denotes in the given cell. It
// wraps round the sheet's edges, as the relative references in names rely on.
func (n *Node) areaAt(at grid.Ref) (a grid.Area, ok bool) {
	a = n.Area
	if n.moves {
		a = shift(a, n.anchors, at.Row, at.Col)
		a.Top, a.Bottom = ordered(wrap(a.Top, lastRow), wrap(a.Bottom, lastRow))
		a.Left, a.Right = ordered(wrap(a.Left, lastCol), wrap(a.Right, lastCol))
	}
	return a, n.thisRow[0] == 0 || a.Top >= int(n.thisRow[0]) && a.Top <= int(n.thisRow[1])
}

// shift moves the edges that are not anchored.
func shift(a grid.Area, fixed anchors, rows, cols int) grid.Area {
	if fixed&fixTop == 0 {
		a.Top += rows
	}
	if fixed&fixBottom == 0 {
		a.Bottom += rows
	}
	if fixed&fixLeft == 0 {
		a.Left += cols
	}
	if fixed&fixRight == 0 {
		a.Right += cols
	}
	return a
}

func wrap(i, powerOfTwo int) int { return (i-1)&(powerOfTwo-1) + 1 }

func ordered(a, b int) (int, int) { return min(a, b), max(a, b) }

// placed returns a template with its references resolved for a cell.
func (n *Node) placed(at grid.Ref) *Node {
	if !n.moves && len(n.Args) == 0 {
		return n
	}
	c := *n
	if c.steady = false; n.moves {
		c.Area, _ = n.areaAt(at)
		c.moves = false
		return &c
	}
	c.Args = make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		c.Args[i] = arg.placed(at)
	}
	return &c
}

func cellArea(r grid.Ref) grid.Area {
	return grid.Area{Sheet: r.Sheet, Top: r.Row, Left: r.Col, Bottom: r.Row, Right: r.Col}
}

func height(a grid.Area) int { return a.Bottom - a.Top + 1 }
func width(a grid.Area) int  { return a.Right - a.Left + 1 }

func onSheet(a grid.Area) bool {
	return min(a.Top, a.Bottom, a.Left, a.Right) >= 1 && max(a.Top, a.Bottom) <= lastRow && max(a.Left, a.Right) <= lastCol
}
