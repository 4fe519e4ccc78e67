package formula

import (
	"cmp"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// keys is the first column, or the first row, of a table in which a lookup searches.
type keys struct {
	*matrix
	length int
}

// keysOf returns the first column of a table, or with across its first row.
func (s *scope) keysOf(table operand, across bool) keys {
	rows, cols := table.size()
	if across {
		rows = 1
	} else {
		cols = 1
	}
	s.amongKeys = true
	m := s.searched(s.part(table, 0, 0, rows, cols))
	s.amongKeys = false
	return keys{m, m.rows * m.cols}
}

// matcher tests for equality as lookups do: of the same kind, to the last bit, in any case.
func (s *scope) matcher(key grid.Value, wildcards bool) func(grid.Value) bool {
	switch {
	case key.Kind != grid.Text:
		return func(v grid.Value) bool { return v == key }
	case wildcards && strings.ContainsAny(key.Str, "*?~"):
		p := newPattern(key.Str)
		return func(v grid.Value) bool {
			return v.Kind == grid.Text && s.spend(2+len(p)*len(v.Str)/16) && p.matches(folded(v.Str))
		}
	}
	return func(v grid.Value) bool {
		return v.Kind == grid.Text && s.spend(len(key.Str)/16) && sameText(v.Str, key.Str)
	}
}

// keyIndex holds the first position of each key, once a table has been searched often.
type keyIndex struct {
	searches int
	first    map[grid.Value]int
	// all is for criteria, which also take text for a number.
	all map[grid.Value][]int
}

// searchesBeforeIndex is about the number of searches that cost as much as an index.
const searchesBeforeIndex = 8

// findExact returns the first position of a key, or -1.
func (s *scope) findExact(k keys, key grid.Value, wildcards bool) int {
	if index := s.indexOf(k); index != nil && (!wildcards || !strings.ContainsAny(key.Str, "*?~")) {
		if i, ok := index[foldedValue(key)]; ok {
			return i
		}
		return -1
	}
	equal := s.matcher(key, wildcards)
	for i, v := range k.values {
		if equal(v) {
			s.spend(i / 2)
			return i
		}
	}
	s.spend(len(k.values) / 2)
	return -1
}

func (s *scope) indexOf(k keys) map[grid.Value]int {
	index := s.engine.ranges.indexes[k.matrix]
	if index == nil {
		return nil
	}
	if index.searches++; index.searches >= searchesBeforeIndex && index.first == nil && s.spend(4*len(k.values)) {
		index.first = make(map[grid.Value]int, len(k.values))
		for i := len(k.values) - 1; i >= 0; i-- {
			index.first[foldedValue(k.values[i])] = i
		}
	}
	return index.first
}

func foldedValue(v grid.Value) grid.Value {
	v.Str = strings.Map(foldRune, v.Str)
	return v
}

func folded(s string) []rune { return []rune(strings.Map(foldRune, s)) }

// compareKeys is compare, to the last bit.
func compareKeys(a, b grid.Value) int {
	if a.Kind == grid.Number && b.Kind == grid.Number {
		return cmp.Compare(a.Num, b.Num)
	}
	return compare(a, b)
}

// findAscending bisects as Excel does, which matters where a table is not in order. It
// returns the last position not above the key, or -1. Values of another kind are skipped.
func (s *scope) findAscending(k keys, key grid.Value) int {
	found, stored := -1, len(k.values)
	for low, high := 0, k.length-1; low <= high; {
		middle := (low + high) / 2
		i := middle
		for i <= high && i < stored && k.values[i].Kind != key.Kind {
			i++
		}
		s.spend((i - middle) / 4)
		if i > high || i >= stored {
			high = middle - 1
			continue
		}
		switch c := compareKeys(k.values[i], key); {
		case c == 0:
			for i < min(high, stored-1) && s.spend(1) && compareKeys(k.values[i+1], key) == 0 {
				i++
			}
			return i
		case c < 0:
			found, low = i, i+1
		default:
			high = middle - 1
		}
	}
	return found
}

// findDescending returns the last position not below the key, or -1. Here Excel
// does not bisect, so a table may end in zeros.
func (s *scope) findDescending(k keys, key grid.Value) int {
	found := -1
	for i, v := range k.values {
		if !s.spend(1) || v.Kind != key.Kind || !s.mayCompare(v, key) {
			continue
		}
		if c := compareKeys(v, key); c == 0 {
			return i
		} else if c < 0 {
			break
		}
		found = i
	}
	return found
}

// pattern is a folded text in which anyRune and anyRunes stand for "?" and "*".
type pattern []rune

const (
	anyRune  = -1
	anyRunes = -2
)

func newPattern(text string) (p pattern) {
	escaped := false
	for _, r := range folded(text) {
		switch {
		case escaped:
			p, escaped = append(p, r), false
		case r == '~':
			escaped = true
		case r == '?':
			p = append(p, anyRune)
		case r == '*':
			p = append(p, anyRunes)
		default:
			p = append(p, r)
		}
	}
	return p
}

func (p pattern) matches(text []rune) bool {
	i, star, resume := 0, -1, 0
	for t := 0; t < len(text); {
		switch {
		case i < len(p) && p[i] == anyRunes:
			if star, resume, i = i, t, i+1; i == len(p) {
				return true
			}
		case i < len(p) && (p[i] == anyRune || p[i] == text[t]):
			i, t = i+1, t+1
		case star < 0:
			return false
		default:
			resume++
			i, t = star+1, resume
		}
	}
	for i < len(p) && p[i] == anyRunes {
		i++
	}
	return i == len(p)
}
