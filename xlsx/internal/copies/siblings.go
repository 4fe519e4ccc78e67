package copies

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// Siblings are the cells in one place of budgets that were copied from each other.
// A nil *Siblings has no pattern.
type Siblings struct {
	e     *formula.Engine
	cells []grid.Ref
	// usual is the shape that most of them have, if any has; model has it.
	usual    string
	model    grid.Ref
	agreeing int
	// odd is the one cell that departs from links which were set one by one.
	odd     grid.Ref
	pattern Pattern
}

// maxLinked bounds the siblings whose links are compared one by one, which costs their number squared.
const maxLinked = 200

// NewSiblings compares cells in the order of their budgets.
func NewSiblings(e *formula.Engine, cells []grid.Ref) *Siblings {
	s := &Siblings{e: e, cells: cells}
	votes := map[string]int{}
	for _, cell := range cells {
		if shape := e.Shape(cell); shape != "" {
			if votes[shape]++; votes[shape] > s.agreeing {
				s.usual, s.model, s.agreeing = shape, cell, votes[shape]
			}
		}
	}
	if s.agreeing < convention.Copies || 4*s.agreeing < 3*len(cells) {
		if s.usual = ""; len(cells) > convention.Copies && len(cells) <= maxLinked {
			s.compareLinks()
		}
	}
	return s
}

// Pattern returns what the siblings have in the place of a cell that departs from them.
func (s *Siblings) Pattern(cell grid.Ref) (Pattern, bool) {
	switch {
	case s == nil || s.usual != "" && s.e.Shape(cell) != s.usual && s.breaksChain(cell):
		return Pattern{}, false
	case s.usual == "" || s.e.Shape(cell) == s.usual:
		return s.pattern, cell == s.odd && cell.Valid() && !s.hasOwnKind(cell)
	case s.hasOwnKind(cell):
		return Pattern{}, false
	}
	p := Pattern{Model: s.model, Formula: s.e.Moved(s.model, cell), Agreeing: s.agreeing, Alone: s.agreeing == len(s.cells)-1, Exact: true}
	// Figures that are typed as a formula may differ from point to point, unless all others agree.
	return p, p.Alone || !algebra.Constant(s.e.Tree(s.model))
}

// breaksChain reports whether a cell has to differ from siblings that each link to the one before:
// it links to a sibling too, only further away, or there is none in the place that their formula names.
func (s *Siblings) breaksChain(cell grid.Ref) bool {
	toSibling := func(n *formula.Node) bool { return n != nil && isLink(n) && slices.Contains(s.cells, n.Area.First()) }
	if !isLink(s.e.Tree(s.model)) {
		return false
	}
	theirs, err := s.e.Parse(s.e.Moved(s.model, cell), cell)
	chained := slices.ContainsFunc(s.cells[:min(len(s.cells), blockLength)], func(other grid.Ref) bool { return s.e.Shape(other) == s.usual && toSibling(s.e.Tree(other)) })
	return chained && (toSibling(s.e.Tree(cell)) || err != nil || !toSibling(theirs))
}

// hasOwnKind reports whether a cell's formula recurs in line with the siblings, as where two kinds of row take turns.
func (s *Siblings) hasOwnKind(cell grid.Ref) bool {
	first, last, along := s.cells[0], s.cells[len(s.cells)-1], Directions[0]
	if first.Row == last.Row {
		along = Directions[1]
	}
	return first.Sheet == last.Sheet && s.dense() && recurrences(s.e, cell, along) >= convention.Copies
}

// dense reports whether the siblings are the lines of one table, and not a table each.
func (s *Siblings) dense() bool {
	for i := 1; i < min(len(s.cells), blockLength); i++ {
		if s.cells[i].Row-s.cells[i-1].Row+s.cells[i].Col-s.cells[i-1].Col == 1 {
			return true
		}
	}
	return false
}

// skeleton is a formula without the places of its references.
func skeleton(n *formula.Node) string {
	var text strings.Builder
	for part := range algebra.Nodes(n) {
		text.WriteString(part.Op + "(" + formula.Display(part.Value, "") + string(rune('0'+part.Kind)))
	}
	return text.String()
}

// compareLinks finds the one sibling that departs from formulas which differ only in
// the cells that they read, where those cells stay in place or move in even steps.
func (s *Siblings) compareLinks() {
	trees, skeletons := make([]*formula.Node, len(s.cells)), make([]string, len(s.cells))
	votes, usual := map[string]int{}, ""
	var members, others []int
	for i, cell := range s.cells {
		if trees[i] = s.e.Tree(cell); trees[i] != nil && !algebra.Constant(trees[i]) {
			skeletons[i] = skeleton(trees[i])
			if votes[skeletons[i]]++; votes[skeletons[i]] > votes[usual] {
				usual = skeletons[i]
			}
		}
	}
	for i, cell := range s.cells {
		// A typed 0 says that the influence is absent at that point.
		if usual != "" && skeletons[i] == usual {
			members = append(members, i)
		} else if trees[i] != nil || s.e.Value(cell).Num != 0 {
			others = append(others, i)
		}
	}
	suspects := others
	if len(others) == 0 {
		suspects = members
	} else if len(others) > 1 {
		return
	}
	for _, i := range suspects {
		witnesses := slices.DeleteFunc(slices.Clone(members), func(member int) bool { return member == i })
		if len(witnesses) < convention.Copies {
			return
		}
		theirs, ok := s.predict(trees, i, witnesses)
		if cell := s.cells[i]; ok && readsFigures(s.e, theirs, cell) && (trees[i] == nil || edits(trees[i], theirs) == 1) {
			if s.odd.Valid() {
				s.odd = grid.Ref{} // two that depart are no pattern
				return
			}
			s.odd, s.pattern = cell, Pattern{Model: s.cells[witnesses[0]], Formula: "=" + s.e.Format(theirs, cell), Agreeing: len(witnesses), Alone: true}
		}
	}
}

func references(n *formula.Node) (areas []grid.Area) {
	for part := range algebra.Nodes(n) {
		if part.Kind == formula.Reference {
			areas = append(areas, part.Area)
		}
	}
	return areas
}

// predict writes the formula that the others imply for the sibling at a place. Where
// they show nothing of a reference's row or column, the sibling's own stands.
func (s *Siblings) predict(trees []*formula.Node, place int, witnesses []int) (*formula.Node, bool) {
	model := witnesses[0]
	areas := make([][]grid.Area, len(trees))
	for i, tree := range trees {
		areas[i] = references(tree)
	}
	predicted, complete := slices.Clone(areas[model]), true
	for j := range predicted {
		for _, edge := range []func(*grid.Area) *int{
			func(a *grid.Area) *int { return &a.Sheet }, func(a *grid.Area) *int { return &a.Top }, func(a *grid.Area) *int { return &a.Bottom },
			func(a *grid.Area) *int { return &a.Left }, func(a *grid.Area) *int { return &a.Right },
		} {
			x, even := evenStep(witnesses, place, func(i int) int { return *edge(&areas[i][j]) })
			if even {
				*edge(&predicted[j]) = x
			} else if complete = complete && len(areas[place]) == len(predicted); complete {
				*edge(&predicted[j]) = *edge(&areas[place][j])
			}
		}
		a := predicted[j]
		complete = complete && a.First().Valid() && a.Top <= a.Bottom && a.Left <= a.Right && a.Sheet >= 0 && a.Sheet < len(s.e.Book().Sheets)
	}
	return withReferences(trees[model], &predicted), complete
}

// evenStep returns the number that continues the others at a place, if they rise in even steps or not at all.
func evenStep(known []int, place int, at func(int) int) (int, bool) {
	first := known[0]
	step := (at(known[1]) - at(first)) / (known[1] - first)
	return at(first) + step*(place-first), !slices.ContainsFunc(known, func(i int) bool { return at(i) != at(first)+step*(i-first) })
}

func withReferences(n *formula.Node, areas *[]grid.Area) *formula.Node {
	clone := *n
	if n.Kind == formula.Reference {
		if n.Area != (*areas)[0] {
			clone.Area, clone.Name = (*areas)[0], ""
		}
		*areas = (*areas)[1:]
	}
	clone.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		clone.Args[i] = withReferences(arg, areas)
	}
	return &clone
}

// Between returns the pattern for a cell that stands among the siblings, next to one on each side, but is none of them.
func (s *Siblings) Between(cell grid.Ref, along Direction) (Pattern, bool) {
	if s == nil || len(s.cells) > maxLinked {
		return Pattern{}, false
	}
	i := slices.Index(s.cells, cell.Offset(along.rows, along.cols))
	if i < 1 || s.cells[i-1] != cell.Offset(-along.rows, -along.cols) {
		return Pattern{}, false
	}
	return NewSiblings(s.e, slices.Insert(slices.Clone(s.cells), i, cell)).Pattern(cell)
}
