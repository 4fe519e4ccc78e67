package copies

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Alike returns the pattern of formulas that are written one by one, each with figures of its own,
// as =47.1*0.2/100 is. The cell must come to their form by undoing one slip.
func Alike(e *formula.Engine, cell grid.Ref) (Pattern, bool) {
	own := e.Tree(cell)
	if own == nil || len(own.Args) == 0 {
		return Pattern{}, false
	}
	for _, along := range Directions {
		forms := map[string][]grid.Ref{}
		for _, other := range along.Around(cell) {
			if tree := e.Tree(other); tree != nil && len(tree.Args) > 0 {
				forms[form(tree)] = append(forms[form(tree)], other)
			}
		}
		if len(forms) == 0 || len(forms[form(own)]) > 0 {
			continue
		}
		for _, mended := range undone(own) {
			if like := forms[form(mended)]; len(like) >= convention.Copies {
				return Pattern{Model: like[0], Formula: "=" + e.Format(mended, cell), Agreeing: len(like), Alone: true}, true
			}
		}
	}
	return Pattern{}, false
}

// form is a formula without its figures and references.
func form(n *formula.Node) string {
	var text strings.Builder
	for part := range algebra.Nodes(n) {
		text.WriteString(part.Op + "(" + string(rune('0'+part.Kind)))
	}
	return text.String()
}

// undone lists what a formula was before a further power of ten, a swap of × and ÷, or the loss of the root of a 3.
func undone(n *formula.Node) (before []*formula.Node) {
	with := func(op string, args ...*formula.Node) *formula.Node {
		clone := *n
		clone.Op, clone.Args = op, args
		return &clone
	}
	if algebra.IsOperator(n, "*") || algebra.IsOperator(n, "/") {
		last := n.Args[1]
		before = append(before, with(map[string]string{"*": "/", "/": "*"}[n.Op], n.Args...))
		if last.Kind == formula.Literal && last.Value.Num == 10 {
			before = append(before, n.Args[0])
		}
		if last.Kind == formula.Literal && n.Op == "/" && slices.Contains([]float64{3, 12}, last.Value.Num) {
			before = append(before, with("/", n.Args[0], &formula.Node{Kind: formula.Call, Op: "SQRT", Args: []*formula.Node{algebra.Literal(last.Value.Num)}}))
		}
		for _, inner := range undone(n.Args[0]) {
			before = append(before, with(n.Op, inner, last))
		}
	}
	return before
}
