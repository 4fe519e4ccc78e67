package formula

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
)

const (
	// worthCaching is the size from which a range's values are kept for the next formula.
	worthCaching = 32
	// cacheCapacity bounds the values that are kept.
	cacheCapacity = 1 << 21
)

// rangeCache keeps many formulas over one large range from each reading it anew.
type rangeCache struct {
	matrices map[grid.Area]*matrix
	indexes  map[*matrix]*keyIndex
	tallies  map[grid.Area]*tally
	calls    map[steadyUse]operand
	fed      map[steadyUse]fedCall
	sorted   map[grid.Area][]float64
	size     int
}

// reserve makes room for so many values.
func (c *rangeCache) reserve(values int) {
	if c.size += values; c.matrices == nil || c.size > cacheCapacity {
		*c = rangeCache{
			matrices: map[grid.Area]*matrix{},
			indexes:  map[*matrix]*keyIndex{},
			tallies:  map[grid.Area]*tally{},
			calls:    map[steadyUse]operand{},
			fed:      map[steadyUse]fedCall{},
			sorted:   map[grid.Area][]float64{},
			size:     values,
		}
	}
}

// mayCache reports whether a range is worth caching. A trace must see each cell read.
func (s *scope) mayCache(a grid.Area) bool {
	return height(a)*width(a) >= worthCaching && (s.trace == nil || s.trace.muted) && !a.Contains(s.at)
}

// cells calls visit for the cells of an area that are not empty, row by row.
func (e *Engine) cells(a grid.Area, visit func(grid.Ref, *grid.Cell) bool) {
	if a.Sheet < 0 || a.Sheet >= len(e.source.book.Sheets) {
		return
	}
	if e.whatIf != nil && slices.ContainsFunc(e.whatIf.changed, a.Contains) {
		e.whatIf.visit(a, visit)
		return
	}
	e.source.book.In(a)(visit)
}

// eachCell calls visit with the values of an area's cells that are not empty.
func (s *scope) eachCell(a grid.Area, visit func(grid.Ref, grid.Value) bool) (finished bool) {
	if s.tracesWhole(a) {
		defer s.unmute()
	}
	finished = true
	s.needSheet(a.Sheet)
	s.engine.cells(a, func(r grid.Ref, c *grid.Cell) bool {
		v := s.readCell(r, c)
		finished = s.spend(2) && (v.Kind == grid.Empty || visit(r, v))
		return finished
	})
	return finished
}

// each calls visit with the values of an operand that are not empty, until it returns false.
func (s *scope) each(o operand, visit func(grid.Value) bool) bool {
	if o.isReference() {
		for _, a := range o.areas() {
			if !s.eachCell(a, func(_ grid.Ref, v grid.Value) bool { return visit(v) }) {
				return false
			}
		}
		return true
	}
	m := s.matrix(o)
	rows := m.rows
	if !slices.ContainsFunc(m.values[len(m.values)-m.cols:], func(v grid.Value) bool { return v.Kind != grid.Empty }) {
		rows = m.kept()
	}
	if !s.spend(rows * m.cols / 4) {
		return false
	}
	for row := range rows {
		for col := range m.cols {
			if v := m.at(row, col); v.Kind != grid.Empty && !visit(v) {
				return false
			}
		}
	}
	return true
}

// rangeMatrix returns the values of an area. The caller must not change them.
func (s *scope) rangeMatrix(a grid.Area) *matrix {
	if s.tracesWhole(a) {
		defer s.unmute()
	}
	cache, cached := &s.engine.ranges, s.mayCache(a)
	if m := cache.matrices[a]; cached && m != nil {
		return m
	}
	m := s.allocate(height(a), width(a), s.engine.rowsToKeep(a))
	if m == nil {
		return matrixOf(errNA)
	}
	s.eachCell(a, func(r grid.Ref, v grid.Value) bool {
		m.values[(r.Row-a.Top)*m.cols+r.Col-a.Left] = v
		return true
	})
	if cached && s.sound() {
		cache.reserve(len(m.values))
		cache.matrices[a], cache.indexes[m] = m, &keyIndex{}
	}
	return m
}

// rowsToKeep counts an area's rows down to its last cell, and one empty row that stands for all the rest.
func (e *Engine) rowsToKeep(a grid.Area) int {
	rows := height(a)
	if rows > worthCaching {
		rows = 1
		e.cells(a, func(r grid.Ref, _ *grid.Cell) bool {
			rows = r.Row - a.Top + 2
			e.work++
			return true
		})
	}
	return min(rows, height(a))
}

// tally holds the numbers of a range down to a row, and the first error among them.
type tally struct {
	bottom, filled       int
	numbers              []float64
	sum, least, greatest float64
	err                  grid.Value
}

func (t *tally) add(x float64) {
	if len(t.numbers) == 0 {
		t.least, t.greatest = x, x
	}
	t.numbers, t.sum, t.least, t.greatest = append(t.numbers, x), t.sum+x, min(t.least, x), max(t.greatest, x)
}

// tally reads a range's numbers. A range that grows downwards, as in a
// running total, costs only its new rows.
func (s *scope) tally(a grid.Area) tally {
	if s.tracesWhole(a) {
		defer s.unmute()
	}
	cache, cached, key := &s.engine.ranges, s.mayCache(a), a
	key.Bottom = 0
	t := tally{bottom: a.Top - 1}
	if known := cache.tallies[key]; cached && known != nil && known.bottom <= a.Bottom {
		// Taken out while it grows, since the cells read may ask for it too.
		t = *known
		delete(cache.tallies, key)
	}
	before := len(t.numbers)
	if a.Top = t.bottom + 1; a.Top <= a.Bottom {
		s.eachCell(a, func(_ grid.Ref, v grid.Value) bool {
			if t.filled++; v.Kind == grid.Number {
				t.add(v.Num)
			} else if v.Kind == grid.Error && t.err.Kind == grid.Empty {
				t.err = v
			}
			return true
		})
	}
	if t.bottom = a.Bottom; cached && s.sound() {
		cache.reserve((len(t.numbers)-before)/4 + 1)
		cache.tallies[key] = new(t)
	}
	return t
}

// numbers gathers what SUM would add: the numbers in ranges and arrays, and
// scalars converted. The caller must not change them.
func (s *scope) numbers(args ...operand) (xs []float64, err grid.Value) {
	for _, arg := range args {
		switch {
		case arg.isScalar():
			if err = s.toNumber(arg.Value); err.Kind == grid.Number {
				xs, err = append(xs, err.Num), grid.Value{}
			}
		case arg.form == formRange:
			t := s.tally(arg.area)
			if len(args) == 1 {
				return slices.Clip(t.numbers), t.err
			}
			xs, err = append(xs, t.numbers...), t.err
		default:
			s.each(arg, func(v grid.Value) bool {
				switch v.Kind {
				case grid.Number:
					xs = append(xs, v.Num)
				case grid.Error:
					err = v
				}
				return err.Kind == grid.Empty && s.fits(len(xs))
			})
		}
		if err.Kind == grid.Error || !s.fits(len(xs)) {
			break
		}
	}
	return xs, err
}

// fits refuses a list of numbers that takes more memory than the largest array.
func (s *scope) fits(numbers int) bool {
	return numbers <= 4*MaxArray || s.allocate(numbers, 1, numbers) != nil
}
