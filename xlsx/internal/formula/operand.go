package formula

import (
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

type form uint8

const (
	formScalar form = iota
	formMissing
	formRange
	formUnion
	formMatrix
)

// operand is the outcome of an expression: a value, cells or an array.
type operand struct {
	grid.Value
	form form
	// area is a range, or the cell from which a scalar was taken unchanged.
	area grid.Area
	*matrix
}

func scalar(v grid.Value) operand { return operand{Value: v} }
func numeric(x float64) operand   { return operand{Value: number(x)} }
func integer(i int) operand       { return operand{Value: grid.Num(float64(i))} }
func logical(b bool) operand      { return operand{Value: boolean(b)} }
func rangeOf(a grid.Area) operand { return operand{form: formRange, area: a} }
func arrayOf(m *matrix) operand   { return operand{form: formMatrix, matrix: m} }

func (o operand) isReference() bool { return o.form == formRange || o.form == formUnion }
func (o operand) isScalar() bool    { return o.form == formScalar || o.form == formMissing }
func (o operand) failed() bool      { return o.Kind == grid.Error }

func (o operand) areas() []grid.Area {
	switch o.form {
	case formRange:
		return []grid.Area{o.area}
	case formUnion:
		return o.union
	}
	return nil
}

func (o operand) size() (rows, cols int) {
	switch o.form {
	case formRange:
		return height(o.area), width(o.area)
	case formMatrix:
		return o.rows, o.cols
	}
	return 1, 1
}

// matrix is an array of values. Only its first rows are kept, and the last of
// those repeats to the end: a whole column costs no more than its data.
type matrix struct {
	rows, cols int
	values     []grid.Value
	// union holds the areas of a formUnion, which has no values.
	union []grid.Area
}

func (m *matrix) kept() int { return len(m.values) / m.cols }

func (m *matrix) at(row, col int) grid.Value {
	if i := row*m.cols + col; i < len(m.values) {
		return m.values[i]
	}
	return m.values[len(m.values)-m.cols+col]
}

// spread is at, with a single row or column repeated and #N/A beyond the edge.
func (m *matrix) spread(row, col int) grid.Value {
	if m.rows == 1 {
		row = 0
	}
	if m.cols == 1 {
		col = 0
	}
	if row < 0 || col < 0 || row >= m.rows || col >= m.cols {
		return errNA
	}
	return m.at(row, col)
}

func matrixOf(v grid.Value) *matrix { return &matrix{rows: 1, cols: 1, values: []grid.Value{v}} }

// build makes a matrix from its first kept rows.
func (s *scope) build(rows, cols, kept int, value func(row, col int) grid.Value) *matrix {
	m := s.allocate(rows, cols, kept)
	if m == nil {
		return matrixOf(errNA)
	}
	for row := range kept {
		for col := range cols {
			// What an element needs on the way is garbage once it is done.
			held := s.engine.held
			m.values[row*cols+col] = value(row, col)
			if s.engine.held = held; s.engine.source.err != nil {
				return m
			}
		}
	}
	return m
}

// allocate returns nil if evaluation may not go on.
func (s *scope) allocate(rows, cols, kept int) *matrix {
	if cols > MaxArray || kept > MaxArray || kept*cols > MaxArray {
		s.refuse(msgArrayTooLarge.With(lang.Int(MaxArray)))
		return nil
	}
	if s.engine.held += kept * cols; s.engine.held > MaxHeld {
		s.refuse(msgArraysTooLarge.With(lang.Int(MaxHeld)))
	}
	if !s.spend(2 * kept * cols) {
		return nil
	}
	return &matrix{rows: rows, cols: cols, values: make([]grid.Value, kept*cols)}
}

// tabulate returns a full array, or #CALC! for an empty one.
func (s *scope) tabulate(rows, cols int, value func(row, col int) grid.Value) operand {
	if rows < 1 || cols < 1 {
		return scalar(errCalc)
	}
	return arrayOf(s.build(rows, cols, rows, value))
}

// matrix returns any operand as an array.
func (s *scope) matrix(o operand) *matrix {
	switch o.form {
	case formMatrix:
		return o.matrix
	case formRange:
		return s.rangeMatrix(o.area)
	case formUnion:
		return matrixOf(errValue)
	}
	return matrixOf(o.Value)
}

// values reads a reference for an operator or a scalar parameter. The outcome is a scalar or an array.
func (s *scope) values(o operand) operand {
	switch {
	case o.form == formUnion:
		return scalar(errValue)
	case o.form != formRange:
		return o
	case s.array && !o.area.Single():
		return arrayOf(s.rangeMatrix(o.area))
	}
	return s.intersect(o.area)
}

// intersect is Excel's implicit intersection: the cell of a range in the formula's row or column.
func (s *scope) intersect(a grid.Area) operand {
	s.positional = s.positional || !a.Single()
	r, ok := intersection(a, s.at)
	if !ok {
		return scalar(errValue)
	}
	return operand{Value: s.read(r), area: cellArea(r)}
}

func intersection(a grid.Area, at grid.Ref) (grid.Ref, bool) {
	r := a.First()
	if a.Top != a.Bottom {
		r.Row = at.Row
	}
	if a.Left != a.Right {
		r.Col = at.Col
	}
	return r, a.Contains(r)
}

// single returns the one value that a cell would show.
func (s *scope) single(o operand) grid.Value {
	if o.form == formRange && s.array {
		return s.read(o.area.First())
	}
	if o = s.values(o); o.form == formMatrix {
		return o.values[0]
	}
	return o.Value
}

// pick returns one element, counted from 0, and remembers its cell.
func (s *scope) pick(o operand, row, col int) operand {
	switch o.form {
	case formRange:
		r := o.area.First().Offset(row, col)
		return operand{Value: s.read(r), area: cellArea(r)}
	case formMatrix:
		return scalar(o.at(row, col))
	}
	return o
}

// part returns a block of a range or an array, counted from 0.
func (s *scope) part(o operand, row, col, rows, cols int) operand {
	switch {
	case o.form == formRange:
		r := o.area.First().Offset(row, col)
		return rangeOf(grid.Area{Sheet: r.Sheet, Top: r.Row, Left: r.Col, Bottom: r.Row + rows - 1, Right: r.Col + cols - 1})
	case o.form != formMatrix || rows == 1 && cols == 1:
		return s.pick(o, row, col)
	case rows == o.rows && cols == o.cols:
		return o
	}
	kept := min(rows, max(o.kept()-row, 1))
	return arrayOf(s.build(rows, cols, kept, func(i, j int) grid.Value { return o.at(row+i, col+j) }))
}

// broadcast applies f to the elements of arrays that Excel would pair.
func (s *scope) broadcast(arrays []*matrix, f func(row, col int) grid.Value) operand {
	rows, cols, kept := 1, 1, 1
	for _, m := range arrays {
		rows, cols, kept = max(rows, m.rows), max(cols, m.cols), max(kept, m.kept())
	}
	for _, m := range arrays {
		if m.rows > 1 && m.rows < rows {
			kept = max(kept, m.rows+1)
		}
	}
	return arrayOf(s.build(rows, cols, kept, f))
}
