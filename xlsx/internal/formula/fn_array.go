package formula

import (
	"cmp"
	"slices"

	"gumsheet/xlsx/internal/grid"
)

// addArrays enters the functions that came with dynamic arrays.
func addArrays(l library) {
	l.add("SEQUENCE", "n|nnn", sequence)
	l.add("FILTER", "aa|a", filter)
	l.add("SORT", "a|nnb", sortArray)
	l.add("SORTBY", "aa|na**", sortBy)
	l.add("UNIQUE", "a|bb", unique)
	l.add("VSTACK", "a*", stacking(false))
	l.add("HSTACK", "a*", stacking(true))
	l.add("CHOOSEROWS", "aa*", choosing(false))
	l.add("CHOOSECOLS", "aa*", choosing(true))
	l.add("TOCOL", "a|nb", flattening(false))
	l.add("TOROW", "a|nb", flattening(true))
	l.add("TAKE", "an|n", cutting(func(n, length int) (int, int) {
		if n < 0 {
			return max(length+n, 0), length
		}
		return 0, min(n, length)
	}))
	l.add("DROP", "an|n", cutting(func(n, length int) (int, int) { return max(n, 0), length + min(n, 0) }))
}

// lines sees an array as its rows or, with across, as its columns.
type lines struct {
	m      *matrix
	across bool
}

func (l lines) size() (count, length int) {
	if l.across {
		return l.m.cols, l.m.rows
	}
	return l.m.rows, l.m.cols
}

func (l lines) at(line, i int) grid.Value {
	if l.across {
		return l.m.at(i, line)
	}
	return l.m.at(line, i)
}

// indices returns 0, 1, 2 … for each line.
func (s *scope) indices(l lines) []int {
	count, _ := l.size()
	if !s.spend(8 * count) {
		return nil
	}
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	return order
}

// tabulateLines is tabulate for rows or columns.
func (s *scope) tabulateLines(across bool, count, length int, value func(line, i int) grid.Value) operand {
	if across {
		return s.tabulate(length, count, func(row, col int) grid.Value { return value(col, row) })
	}
	return s.tabulate(count, length, value)
}

func (s *scope) selectLines(l lines, chosen []int) operand {
	_, length := l.size()
	return s.tabulateLines(l.across, len(chosen), length, func(line, i int) grid.Value { return l.at(chosen[line], i) })
}

// orOne is an optional argument whose default, also when it is left blank, is 1.
func orOne(a []operand, i int) float64 {
	if given(a, i) {
		return a[i].Num
	}
	return 1
}

func sequence(s *scope, a []operand) operand {
	rows, cols := whole(orOne(a, 0)), whole(orOne(a, 1))
	if rows < 0 || cols < 0 {
		return scalar(errValue)
	}
	return s.tabulate(rows, cols, func(row, col int) grid.Value { return number(orOne(a, 2) + float64(row*cols+col)*orOne(a, 3)) })
}

// alongside returns the rows or the columns of m, whichever a vector of keys runs along.
func alongside(m, keys *matrix) (data, vector lines, ok bool) {
	across := keys.cols > 1 || keys.rows != m.rows
	data, vector = lines{m, across}, lines{keys, across}
	count, _ := data.size()
	n, length := vector.size()
	return data, vector, n == count && length == 1
}

func filter(s *scope, a []operand) operand {
	data, keep, ok := alongside(s.matrix(a[0]), s.matrix(a[1]))
	if !ok {
		return notARange(a[1])
	}
	var chosen []int
	for _, i := range s.indices(data) {
		if v := s.toBool(keep.at(i, 0)); v.Kind == grid.Error {
			return scalar(v)
		} else if v.Num != 0 {
			chosen = append(chosen, i)
		}
	}
	if len(chosen) == 0 && given(a, 2) {
		return a[2]
	}
	return s.selectLines(data, chosen)
}

// sortOrder puts empty cells last in either direction.
func (s *scope) sortOrder(a, b grid.Value, direction float64) int {
	if !s.spend(4) || !s.mayCompare(a, b) {
		return 0
	}
	if a.Kind == grid.Empty || b.Kind == grid.Empty || direction > 0 {
		return emptyLast(a, b)
	}
	return compareKeys(b, a)
}

func sortArray(s *scope, a []operand) operand {
	data, key, direction := lines{s.matrix(a[0]), optional(a, 3, 0) != 0}, whole(orOne(a, 1))-1, orOne(a, 2)
	if _, length := data.size(); key < 0 || key >= length || direction*direction != 1 {
		return scalar(errValue)
	}
	order := s.indices(data)
	slices.SortStableFunc(order, func(i, j int) int { return s.sortOrder(data.at(i, key), data.at(j, key), direction) })
	return s.selectLines(data, order)
}

func sortBy(s *scope, a []operand) operand {
	m := s.matrix(a[0])
	var data lines
	var keys []lines
	for i := 1; i < len(a); i += 2 {
		next, key, ok := alongside(m, s.matrix(a[i]))
		if direction := orOne(a, i+1); !ok || direction*direction != 1 || i > 1 && next != data {
			return scalar(errValue)
		}
		data, keys = next, append(keys, key)
	}
	order := s.indices(data)
	slices.SortStableFunc(order, func(i, j int) (c int) {
		for k, key := range keys {
			c = cmp.Or(c, s.sortOrder(key.at(i, 0), key.at(j, 0), orOne(a, 2*k+2)))
		}
		return c
	})
	return s.selectLines(data, order)
}

func unique(s *scope, a []operand) operand {
	data := lines{s.matrix(a[0]), optional(a, 1, 0) != 0}
	count, length := data.size()
	if !s.spend(4 * count * length) {
		return scalar(errNA)
	}
	// A line is known by the path that its values take through a tree of prefixes.
	type step struct {
		from  int
		value grid.Value
	}
	tree, times := map[step]int{}, map[int]int{}
	var firsts, ends []int
	for line := range count {
		node := 0
		for i := range length {
			next := step{node, foldedValue(data.at(line, i))}
			if node = tree[next]; node == 0 {
				node = len(tree) + 1
				tree[next] = node
			}
		}
		if times[node]++; times[node] == 1 {
			firsts, ends = append(firsts, line), append(ends, node)
		}
	}
	var chosen []int
	for i, line := range firsts {
		if optional(a, 2, 0) == 0 || times[ends[i]] == 1 {
			chosen = append(chosen, line)
		}
	}
	return s.selectLines(data, chosen)
}

func stacking(across bool) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		var parts []lines
		starts, longest := []int{0}, 0
		for i, arg := range args {
			parts = append(parts, lines{s.matrix(arg), across})
			count, length := parts[i].size()
			starts, longest = append(starts, starts[i]+count), max(longest, length)
		}
		return s.tabulateLines(across, starts[len(parts)], longest, func(line, i int) grid.Value {
			next, _ := slices.BinarySearch(starts, line+1)
			if _, length := parts[next-1].size(); i >= length {
				return errNA
			}
			return parts[next-1].at(line-starts[next-1], i)
		})
	}
}

func choosing(across bool) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		data := lines{s.matrix(a[0]), across}
		count, _ := data.size()
		positions, err := s.numbers(a[1:]...)
		if err.Kind == grid.Error {
			return scalar(err)
		}
		chosen := make([]int, len(positions))
		for i, position := range positions {
			if chosen[i] = whole(position) - 1; position < 0 {
				chosen[i] += count + 1
			}
			if chosen[i] < 0 || chosen[i] >= count {
				return scalar(errValue)
			}
		}
		return s.selectLines(data, chosen)
	}
}

func flattening(across bool) func(*scope, []operand) operand {
	const skipEmpty, skipErrors = 1, 2
	return func(s *scope, a []operand) operand {
		data, skip := lines{s.matrix(a[0]), optional(a, 2, 0) != 0}, whole(optional(a, 1, 0))
		count, length := data.size()
		var values []grid.Value
		for i := 0; i < count*length && s.spend(1) && s.fits(4*len(values)); i++ {
			if v := data.at(i/length, i%length); (v.Kind != grid.Empty || skip&skipEmpty == 0) && (v.Kind != grid.Error || skip&skipErrors == 0) {
				values = append(values, v)
			}
		}
		return s.tabulateLines(across, len(values), 1, func(line, _ int) grid.Value { return values[line] })
	}
}

// cutting makes TAKE and DROP from the stretch that they keep of a side.
func cutting(keep func(n, length int) (from, to int)) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		top, left := 0, 0
		bottom, right := a[0].size()
		if given(a, 1) {
			top, bottom = keep(whole(a[1].Num), bottom)
		}
		if given(a, 2) {
			left, right = keep(whole(a[2].Num), right)
		}
		if top >= bottom || left >= right {
			return scalar(errCalc)
		}
		return s.part(a[0], top, left, bottom-top, right-left)
	}
}
