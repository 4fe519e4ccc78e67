package formula

import (
	"maps"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// Obstacles are the parts of a formula that keep it from being recalculated, and that a lab may have meant.
type Obstacles struct {
	// Functions are those that gumsheet does not have, and Volatile is set for one such as TODAY.
	Functions []string
	Volatile  bool
	// Links are the references to other files, as they are written.
	Links []string
}

// Obstacles looks through a cell's formula.
func (e *Engine) Obstacles(r grid.Ref) (o Obstacles) {
	var visit func(*Node)
	visit = func(n *Node) {
		switch {
		case n.external:
			o.Links = append(o.Links, n.Name)
		case n.Kind == Call && slices.Contains([]string{"TODAY", "NOW"}, n.Op):
			o.Volatile = true
		case n.Kind == Call && findFunction(n.Op) == nil:
			o.Functions = append(o.Functions, n.Op)
		}
		for _, arg := range n.Args {
			visit(arg)
		}
	}
	if tree := e.Tree(r); tree != nil {
		visit(tree)
	}
	return o
}

// Functions returns the names of the functions that gumsheet calculates, in order.
func Functions() []string {
	findFunction("")
	return slices.Sorted(maps.Keys(functions))
}

// LinkTarget splits a link such as '[2]My sheet'!$A$1 into its sheet and its address.
func LinkTarget(link string) (sheet, address string) {
	at := strings.LastIndexByte(link, '!')
	if at < 0 {
		return "", ""
	}
	sheet = strings.TrimSuffix(link[strings.IndexByte(link[:at], ']')+1:at], "'")
	return strings.ReplaceAll(sheet, "''", "'"), strings.ReplaceAll(link[at+1:], "$", "")
}
