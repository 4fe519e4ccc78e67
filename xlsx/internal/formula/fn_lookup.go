package formula

import (
	"sort"

	"gumsheet/xlsx/internal/grid"
)

func addLookup(l library) {
	l.add("VLOOKUP", "vrn|b", tableLookup(false))
	l.add("HLOOKUP", "vrn|b", tableLookup(true))
	l.add("LOOKUP", "va|a", lookup)
	l.add("MATCH", "vr|n", match)
	l.add("XMATCH", "ea|nn", xmatch)
	l.add("XLOOKUP", "eaa|rnn", xlookup)
	l.add("INDEX", "an|nn", index)
}

// find is the search of MATCH: exact for order 0, and else in a sorted table.
func (s *scope) find(k keys, key grid.Value, order int) int {
	if key.Kind == grid.Empty {
		key = grid.Num(0)
	}
	switch order {
	case 0:
		return s.findExact(k, key, true)
	case 1:
		return s.findAscending(k, key)
	}
	return s.findDescending(k, key)
}

// notATable returns the error for an argument that cannot be searched.
func notATable(o operand) (operand, bool) {
	switch {
	case o.failed():
		return o, true
	case o.form == formUnion, o.isScalar() && o.Kind == grid.Text:
		return scalar(errValue), true
	}
	return o, false
}

func tableLookup(across bool) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		table, line := a[1], whole(a[2].Num)-1
		if err, bad := notATable(table); bad {
			return err
		}
		hit := s.find(s.keysOf(table, across), a[0].Value, int(optional(a, 3, 1)))
		row, col := hit, line
		if across {
			row, col = line, hit
		}
		switch rows, cols := table.size(); {
		case hit < 0:
			return scalar(errNA)
		case line < 0:
			return scalar(errValue)
		case row >= rows || col >= cols:
			return scalar(errRef)
		}
		return s.pick(table, row, col)
	}
}

func lookup(s *scope, a []operand) operand {
	table := a[1]
	if table.failed() {
		return table
	}
	rows, cols := table.size()
	hit := s.find(s.keysOf(table, cols > rows), a[0].Value, 1)
	switch {
	case hit < 0:
		return scalar(errNA)
	case len(a) == 3:
		return s.pickAlong(a[2], hit)
	case cols > rows:
		return s.pick(table, rows-1, hit)
	}
	return s.pick(table, hit, cols-1)
}

// pickAlong returns an element of a row or column. A range that is too short is read on.
func (s *scope) pickAlong(vector operand, i int) operand {
	rows, cols := vector.size()
	row, col := i, 0
	if rows == 1 {
		row, col = 0, i
	}
	switch {
	case rows > 1 && cols > 1, vector.form != formRange && i >= rows*cols:
		return scalar(errNA)
	case i >= rows*cols:
		return s.pick(s.computedRange(s.part(vector, row, col, 1, 1).area), 0, 0)
	}
	return s.pick(vector, row, col)
}

func match(s *scope, a []operand) operand {
	rows, cols := a[1].size()
	switch {
	case a[1].failed():
		return a[1]
	case rows > 1 && cols > 1, a[1].form == formUnion:
		return scalar(errNA)
	}
	return s.position(a[1], s.find(s.keysOf(a[1], rows == 1), a[0].Value, compareNumbers(optional(a, 2, 1), 0)))
}

// position is the result of MATCH, which a trace sees as resting on the hit.
func (s *scope) position(vector operand, hit int) operand {
	if hit < 0 {
		return scalar(errNA)
	}
	if s.trace != nil {
		s.pickAlong(vector, hit)
	}
	return integer(hit + 1)
}

func xmatch(s *scope, a []operand) operand {
	hit, err := s.extendedFind(a[0].Value, a[1], a[2:])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	return s.position(a[1], hit)
}

func xlookup(s *scope, a []operand) operand {
	keyRows, keyCols := a[1].size()
	rows, cols := a[2].size()
	across := keyRows == 1 && (keyCols > 1 || rows > 1)
	if a[2].failed() {
		return a[2]
	}
	hit, err := s.extendedFind(a[0].Value, a[1], a[min(len(a), 4):])
	switch {
	case err.Kind == grid.Error:
		return scalar(err)
	case across && cols != keyCols, !across && rows != keyRows:
		return scalar(errValue)
	case hit < 0 && given(a, 3):
		return a[3]
	case hit < 0:
		return scalar(errNA)
	case across:
		return s.part(a[2], 0, hit, rows, 1)
	}
	return s.part(a[2], hit, 0, 1, cols)
}

// extendedFind is the search of XLOOKUP and XMATCH; modes are their last two arguments.
func (s *scope) extendedFind(key grid.Value, vector operand, modes []operand) (int, grid.Value) {
	const wildcards = 2
	nearest, direction := whole(optional(modes, 0, 0)), 1
	if given(modes, 1) {
		direction = whole(modes[1].Num)
	}
	rows, cols := vector.size()
	bisect := direction == 2 || direction == -2
	switch {
	case key.Kind == grid.Error:
		return -1, key
	case vector.failed():
		return -1, vector.Value
	case nearest == 3:
		return -1, s.unsupported("XLOOKUP").Value
	case rows > 1 && cols > 1, nearest < -1 || nearest > wildcards, !bisect && direction != 1 && direction != -1, bisect && nearest == wildcards:
		return -1, errValue
	}
	k := s.keysOf(vector, rows == 1)
	switch {
	case bisect:
		return bisectNearest(k, key, nearest, direction/2), grid.Value{}
	case direction == 1 && nearest%2 == 0:
		return s.findExact(k, key, nearest == wildcards), grid.Value{}
	}
	s.spend(len(k.values))
	return s.scanNearest(k, key, nearest, direction), grid.Value{}
}

// emptyLast orders as XLOOKUP does.
func emptyLast(a, b grid.Value) int {
	if a.Kind == grid.Empty || b.Kind == grid.Empty {
		return compareKeys(b, a)
	}
	return compareKeys(a, b)
}

// scanNearest finds the key, or for nearest -1 and 1 the next smaller and the next larger value.
func (s *scope) scanNearest(k keys, key grid.Value, nearest, direction int) int {
	equal, best := s.matcher(key, nearest == 2), -1
	for step := range k.values {
		i := step
		if direction < 0 {
			i = len(k.values) - 1 - step
		}
		if equal(k.values[i]) {
			return i
		}
		if nearest*nearest == 1 && s.mayCompare(k.values[i], key) && emptyLast(k.values[i], key) == nearest && (best < 0 || emptyLast(k.values[i], k.values[best]) == -nearest) {
			best = i
		}
	}
	return best
}

func bisectNearest(k keys, key grid.Value, nearest, order int) int {
	n := len(k.values)
	// A descending table is searched as an ascending one read backwards.
	at := func(i int) int {
		if order < 0 {
			return n - 1 - i
		}
		return i
	}
	i := sort.Search(n, func(i int) bool { return emptyLast(k.values[at(i)], key) >= 0 })
	switch {
	case i < n && (nearest > 0 || emptyLast(k.values[at(i)], key) == 0):
		return at(i)
	case i > 0 && nearest < 0:
		return at(i - 1)
	}
	return -1
}

func index(s *scope, a []operand) operand {
	table, row, col := a[0], whole(a[1].Num), whole(optional(a, 2, 0))
	if table.failed() {
		return table
	}
	if areas, n := table.areas(), whole(optional(a, 3, 1)); given(a, 3) || table.form == formUnion {
		if n < 1 || n > max(len(areas), 1) {
			return scalar(errRef)
		}
		if areas != nil {
			table = rangeOf(areas[n-1])
		}
	}
	rows, cols := table.size()
	if len(a) == 2 && rows == 1 {
		row, col = 0, row
	}
	switch {
	case row < 0 || col < 0:
		return scalar(errValue)
	case row > rows || col > cols, len(a) == 2 && table.form == formRange && rows > 1 && cols > 1:
		return scalar(errRef)
	}
	if row > 0 {
		rows = 1
	}
	if col > 0 {
		cols = 1
	}
	return s.part(table, max(row-1, 0), max(col-1, 0), rows, cols)
}
