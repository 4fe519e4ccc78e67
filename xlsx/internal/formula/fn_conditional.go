package formula

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

func addConditional(l library) {
	total := func(xs []float64) grid.Value { return number(sum(xs)) }
	l.add("COUNTIF", "re", countWhere)
	l.add("COUNTIFS", "re**", countWhere)
	l.add("COUNTBLANK", "r", func(s *scope, a []operand) operand { return countWhere(s, []operand{a[0], scalar(grid.Str(""))}) })
	l.add("SUMIF", "re|r", whereOne(total))
	l.add("AVERAGEIF", "re|r", whereOne(average))
	l.add("SUMIFS", "rre**", whereAll(total))
	l.add("AVERAGEIFS", "rre**", whereAll(average))
	l.add("MINIFS", "rre**", whereAll(extreme(slices.Min[[]float64])))
	l.add("MAXIFS", "rre**", whereAll(extreme(slices.Max[[]float64])))
}

// criterion reads a condition such as 5, ">=0.1" or "<>Typ*".
func (s *scope) criterion(c grid.Value) func(grid.Value) bool {
	op := ""
	switch c.Kind {
	case grid.Empty:
		c = grid.Num(0)
	case grid.Text:
		op, c = s.splitCriterion(c.Str)
	}
	switch {
	case c == grid.Str("") && op == "":
		return func(v grid.Value) bool { return v.Kind == grid.Empty || v == c }
	case c == grid.Str("") && (op == "=" || op == "<>"):
		return func(v grid.Value) bool { return (v.Kind == grid.Empty) == (op == "=") }
	case c == grid.Str(""):
		return func(grid.Value) bool { return false }
	case op == "<>":
		equal := s.matcher(c, true)
		return func(v grid.Value) bool { return !equal(v) }
	case op != "" && op != "=":
		return func(v grid.Value) bool { return v.Kind == c.Kind && s.mayCompare(v, c) && satisfies(op, compare(v, c)) }
	case c.Kind == grid.Number:
		// Equality alone also finds numbers stored as text.
		return func(v grid.Value) bool {
			if v.Kind == grid.Text {
				v = s.toNumber(v)
			}
			return v.Kind == grid.Number && compareNumbers(v.Num, c.Num) == 0
		}
	}
	return s.matcher(c, true)
}

func (s *scope) splitCriterion(text string) (op string, v grid.Value) {
	for _, candidate := range []string{"<=", ">=", "<>", "<", ">", "="} {
		if rest, ok := strings.CutPrefix(text, candidate); ok {
			op, text = candidate, rest
			break
		}
	}
	if x, ok := s.parseNumber(text); ok {
		return op, grid.Num(x)
	}
	if b, ok := parseBool(text); ok {
		return op, b
	}
	if name := strings.ToUpper(text); slices.Contains(errorNames[:], name) {
		return op, grid.Value{Kind: grid.Error, Str: name}
	}
	return op, grid.Str(text)
}

// where calls hit for each place, down to the row kept, at which all pairs of
// a range and a criterion hold. It returns the rows that it went through.
func (s *scope) where(pairs []operand, kept int, hit func(row, col int)) (int, grid.Value) {
	rows, cols := pairs[0].size()
	var ranges []*matrix
	var tests []func(grid.Value) bool
	for pair := range slices.Chunk(pairs, 2) {
		if pair[0].failed() {
			return 0, pair[0].Value
		}
		if r, c := pair[0].size(); len(pair) < 2 || r != rows || c != cols || pair[0].form == formUnion {
			return 0, errValue
		}
		m := s.searched(pair[0])
		ranges, tests, kept = append(ranges, m), append(tests, s.criterion(pair[1].Value)), max(kept, m.kept())
	}
	places, indexed := s.placesOf(ranges[0], pairs[1].Value)
	count := kept * cols
	if indexed {
		count = len(places)
	}
	if !s.spend(count * len(ranges)) {
		return 0, errNA
	}
	for place := range count {
		if indexed {
			place = places[place]
		}
		row, col, i := place/cols, place%cols, 0
		for i < len(ranges) && tests[i](ranges[i].at(row, col)) {
			i++
		}
		if i == len(ranges) {
			hit(row, col)
		}
	}
	return kept, grid.Value{}
}

// placesOf narrows a search for a number or a plain text, in a range that is searched often.
func (s *scope) placesOf(m *matrix, criterion grid.Value) (places []int, ok bool) {
	index, op := s.engine.ranges.indexes[m], ""
	if criterion.Kind == grid.Text {
		op, criterion = s.splitCriterion(criterion.Str)
	}
	plain := criterion.Kind == grid.Number || criterion.Kind == grid.Text && criterion.Str != "" && !strings.ContainsAny(criterion.Str, "*?~")
	if index == nil || !plain || op != "" && op != "=" || s.swapped {
		return nil, false
	}
	key := func(v grid.Value) grid.Value {
		if x := s.toNumber(v); x.Kind == grid.Number && v.Kind != grid.Empty {
			return grid.Num(fifteenDigits(x.Num))
		}
		return foldedValue(v)
	}
	if index.searches++; index.searches >= searchesBeforeIndex && index.all == nil && s.spend(8*len(m.values)) {
		index.all = map[grid.Value][]int{}
		for i, v := range m.values {
			k := key(v)
			index.all[k] = append(index.all[k], i)
		}
	}
	return index.all[key(criterion)], index.all != nil
}

func countWhere(s *scope, pairs []operand) operand {
	n, lastHit, inLastHit := 0, -1, 0
	kept, err := s.where(pairs, 1, func(row, col int) {
		if row != lastHit {
			lastHit, inLastHit = row, 0
		}
		n, inLastHit = n+1, inLastHit+1
		if s.trace != nil {
			s.pick(pairs[0], row, col)
		}
	})
	if err.Kind == grid.Error {
		return scalar(err)
	}
	// The last row that was gone through stands for all below it.
	if rows, _ := pairs[0].size(); lastHit == kept-1 {
		n += inLastHit * (rows - kept)
	}
	return integer(n)
}

func whereAll(f func([]float64) grid.Value) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		rows, cols := a[0].size()
		if a[0].failed() {
			return a[0]
		}
		if r, c := a[1].size(); (r != rows || c != cols) && !a[1].failed() {
			return scalar(errValue)
		}
		values := s.searched(a[0])
		var xs []float64
		var failure grid.Value
		_, err := s.where(a[1:], values.kept(), func(row, col int) {
			if s.trace != nil {
				s.pick(a[0], row, col)
			}
			if v := values.at(row, col); v.Kind == grid.Number {
				xs = append(xs, v.Num)
			} else if v.Kind == grid.Error && failure.Kind == grid.Empty {
				failure = v
			}
		})
		switch {
		case err.Kind == grid.Error:
			return scalar(err)
		case failure.Kind == grid.Error:
			return scalar(failure)
		}
		return scalar(f(xs))
	}
}

// whereOne makes SUMIF and AVERAGEIF, which stretch their last range to the size of the first.
func whereOne(f func([]float64) grid.Value) func(*scope, []operand) operand {
	all := whereAll(f)
	return func(s *scope, a []operand) operand {
		values := a[0]
		if given(a, 2) {
			if values = a[2]; values.form == formRange {
				rows, cols := a[0].size()
				values = s.computedRange(s.part(values, 0, 0, rows, cols).area)
			}
		}
		return all(s, []operand{values, a[0], a[1]})
	}
}
