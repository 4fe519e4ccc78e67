package formula

import (
	"math"
	"slices"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

func (t lowererTable) addLookups() {
	t["VLOOKUP"], t["HLOOKUP"], t["LOOKUP"] = lowerTableLookup, lowerTableLookup, lowerLookup
	t["XLOOKUP"] = lowerExtendedLookup
	t["MATCH"], t["INDEX"], t["OFFSET"] = lowerMatch, lowerIndex, lowerOffset
}

// scalarArgument lowers an argument that must be one value.
func (l *lowering) scalarArgument(n *Node) (term, bool) {
	b := l.values(l.lower(n))
	return b.terms[0], len(b.terms) == 1 && !b.opaque()
}

// fixedArgument returns an optional number that does not vary.
func (l *lowering) fixedArgument(args []*Node, i int, otherwise float64) (float64, bool) {
	if i >= len(args) {
		return otherwise, true
	}
	t, ok := l.scalarArgument(args[i])
	return t.value.Num, ok && !t.varies && t.value.Kind != grid.Text && t.value.Kind != grid.Error
}

// line returns a table's column, or with across its row, as far as the sheet has data.
func (l *lowering) line(table block, across bool, i int) ([]term, bool) {
	length := table.rows
	if across {
		length = table.cols
	} else if table.areas != nil {
		length = l.engine.rowsToKeep(table.areas[0])
	}
	if length > largestBlock || len(table.areas) > 1 || table.opaque() {
		return nil, false
	}
	terms := make([]term, length)
	for j := range terms {
		if across {
			terms[j] = l.element(table, i, j)
		} else {
			terms[j] = l.element(table, j, i)
		}
	}
	return terms, true
}

// search looks a key up in the first line of a table, and returns result(i) for the hit at i.
func (l *lowering) search(n *Node, table block, across bool, order int, result func(i int) term) block {
	key, okKey := l.scalarArgument(n.Args[0])
	candidates, okKeys := l.line(table, across, 0)
	if !okKey || !okKeys {
		return opaqueBlock()
	}
	if !key.varies && !slices.ContainsFunc(candidates, func(t term) bool { return t.varies }) {
		m := &matrix{rows: len(candidates), cols: 1}
		for _, t := range candidates {
			m.values = append(m.values, t.value)
		}
		if hit := l.engine.newScope(l.at).find(keys{m, m.rows}, key.value, order); hit >= 0 {
			return single(result(hit))
		}
		return opaqueBlock()
	}
	position, rows, ok := l.position(key, candidates, order)
	if !ok {
		return opaqueBlock()
	}
	results := make([]term, len(rows))
	for i, row := range rows {
		results[i] = result(row)
	}
	found := l.choose(model.Choose, l.stepAt(n.Op, position), results)
	for i := 0; n.Op == "MATCH" && i < len(results); i++ {
		found.positions = append(found.positions, results[i].value.Num)
	}
	return single(found)
}

// position returns the place of a key among those candidates that can match it, and which those are.
func (l *lowering) position(key term, candidates []term, order int) (position model.Node, rows []int, ok bool) {
	op := [...]model.Op{model.MatchAbove, model.MatchExact, model.MatchBelow}[order+1]
	args, previous := []model.Node{l.number(key)}, math.Inf(-order)
	if !key.isNumber() {
		return l.textPosition(key, candidates, order)
	}
	for i, t := range candidates {
		if t.varies && (order != 0 || !t.isNumber()) {
			return 0, nil, false
		}
		if !t.isNumber() {
			continue
		}
		// In a table out of order, only Excel's own bisection finds what Excel finds.
		if float64(order)*(t.value.Num-previous) < 0 {
			return 0, nil, false
		}
		args, rows, previous = append(args, l.number(t)), append(rows, i), t.value.Num
	}
	if rows == nil {
		return 0, nil, false
	}
	return l.graph.Apply(op, args...), rows, true
}

// textPosition finds a key that an input has picked from several texts.
func (l *lowering) textPosition(key term, candidates []term, order int) (position model.Node, rows []int, ok bool) {
	args := []model.Node{key.tag}
	for i, t := range candidates {
		if t.varies || t.value.Kind != grid.Text && t.value.Kind != grid.Empty {
			return 0, nil, false
		}
		if t.value.Kind == grid.Text {
			args, rows = append(args, l.tag(t)), append(rows, i)
		}
	}
	if order != 0 || !key.varies || rows == nil {
		return 0, nil, false
	}
	return l.graph.Apply(model.MatchExact, args...), rows, true
}

func lowerTableLookup(l *lowering, n *Node) block {
	table, across := l.lower(n.Args[1]), n.Op == "HLOOKUP"
	number, okNumber := l.fixedArgument(n.Args, 2, 0)
	sorted, okSorted := l.fixedArgument(n.Args, 3, 1)
	line, lines := whole(number)-1, table.cols
	if across {
		lines = table.rows
	}
	if !okNumber || !okSorted || line < 0 || line >= lines {
		return opaqueBlock()
	}
	return l.search(n, table, across, int(boolean(sorted != 0).Num), func(i int) term {
		if across {
			return l.element(table, line, i)
		}
		return l.element(table, i, line)
	})
}

func lowerLookup(l *lowering, n *Node) block {
	table := l.lowerArray(n.Args[1])
	results, across := table, table.cols > table.rows
	if len(n.Args) == 3 {
		if results = l.lowerArray(n.Args[2]); results.rows != table.rows || results.cols != table.cols || len(results.areas) > 1 {
			return opaqueBlock()
		}
	}
	return l.search(n, table, across, 1, func(i int) term {
		if across {
			return l.element(results, results.rows-1, i)
		}
		return l.element(results, i, results.cols-1)
	})
}

// lowerExtendedLookup follows XLOOKUP along ascending numbers, for the next smaller or larger one.
func lowerExtendedLookup(l *lowering, n *Node) block {
	key, okKey := l.scalarArgument(n.Args[0])
	vector, results := l.lowerArray(n.Args[1]), l.lowerArray(n.Args[2])
	nearest, okMode := l.fixedArgument(n.Args, 4, 0)
	candidates, okKeys := l.line(vector, vector.rows == 1, 0)
	values, okValues := l.line(results, vector.rows == 1, 0)
	plain := len(n.Args) == 5 && n.Args[3].Kind == Missing && min(vector.rows, vector.cols) == 1 && results.rows == vector.rows && results.cols == vector.cols
	if !okKey || !okMode || !okKeys || !okValues || !plain || nearest*nearest != 1 || !key.isNumber() || len(values) != len(candidates) {
		return opaqueBlock()
	}
	for i, t := range candidates {
		if t.varies || !t.isNumber() || i > 0 && t.value.Num <= candidates[i-1].value.Num {
			return opaqueBlock()
		}
	}
	if nearest > 0 {
		slices.Reverse(candidates)
		slices.Reverse(values)
	}
	position, _, _ := l.position(key, candidates, -int(nearest))
	return single(l.choose(model.Choose, l.stepAt(n.Op, position), values))
}

func lowerMatch(l *lowering, n *Node) block {
	vector := l.lower(n.Args[1])
	order, ok := l.fixedArgument(n.Args, 2, 1)
	if !ok || vector.rows > 1 && vector.cols > 1 {
		return opaqueBlock()
	}
	return l.search(n, vector, vector.rows == 1, compareNumbers(order, 0), func(i int) term { return term{value: counted(i + 1)} })
}

func lowerIndex(l *lowering, n *Node) block {
	table := l.lowerArray(n.Args[0])
	row, okRow := l.scalarArgument(n.Args[1])
	col, okCol := term{value: grid.Num(1)}, len(n.Args) == 2 && min(table.rows, table.cols) == 1
	if len(n.Args) == 3 {
		col, okCol = l.scalarArgument(n.Args[2])
	} else if table.rows == 1 {
		row, col = col, row
	}
	rows := table.rows
	if table.areas != nil {
		rows = l.engine.rowsToKeep(table.areas[0])
	}
	if !okRow || !okCol || len(table.areas) > 1 || table.opaque() || rows*table.cols > largestBlock {
		return opaqueBlock()
	}
	return single(l.byPosition(row, rows, func(i int) term {
		return l.byPosition(col, table.cols, func(j int) term { return l.element(table, i, j) })
	}))
}

// byPosition picks one of count terms by a position that counts from 1.
func (l *lowering) byPosition(position term, count int, choice func(i int) term) term {
	if !position.varies {
		if i := whole(position.value.Num); i >= 1 && i <= count {
			return choice(i - 1)
		}
		return term{varies: true, opaque: true}
	}
	choices := make([]term, count)
	for i := range choices {
		choices[i] = choice(i)
	}
	selector := l.graph.Apply(model.Floor, position.node)
	if !slices.Contains(l.current.steps, step{function: "INDEX", selector: selector}) {
		l.stepAt("INDEX", selector)
	}
	return l.choose(model.Choose, position.node, choices)
}

// lowerOffset follows a range of fixed size that a match moves along a table, as in an interpolation.
func lowerOffset(l *lowering, n *Node) block {
	base := l.lower(n.Args[0])
	down, okDown := l.scalarArgument(n.Args[1])
	right, okRight := l.scalarArgument(n.Args[2])
	rows, okRows := l.fixedArgument(n.Args, 3, float64(base.rows))
	cols, okCols := l.fixedArgument(n.Args, 4, float64(base.cols))
	moved, still := down, right
	if right.varies {
		moved, still = right, down
	}
	if len(base.areas) != 1 || !okDown || !okRight || !okRows || !okCols || rows < 1 || cols < 1 || still.varies || still.value.Str != "" ||
		moved.positions == nil || float64(len(moved.positions))*rows*cols > largestBlock {
		return opaqueBlock()
	}
	keys := []model.Node{moved.node}
	for _, x := range moved.positions {
		keys = append(keys, l.graph.Const(x))
	}
	position := l.graph.Apply(model.MatchExact, keys...)
	b := tabulateTerms(int(rows), int(cols), func(row, col int) term {
		choices := make([]term, len(moved.positions))
		for i, x := range moved.positions {
			r := base.areas[0].First().Offset(row+whole(x), col+whole(still.value.Num))
			if right.varies {
				r = base.areas[0].First().Offset(row+whole(still.value.Num), col+whole(x))
			}
			if choices[i] = (term{value: errRef}); onSheet(cellArea(r)) {
				choices[i] = l.cellTerm(r)
			}
		}
		return l.choose(model.Choose, position, choices)
	})
	b.moving = true
	return b
}
