package formula

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"gumsheet/xlsx/internal/grid"
)

func addMatrices(l library) {
	l.add("SUMPRODUCT", "a*", sumProduct)
	l.add("MMULT", "aa", matrixProduct)
	l.add("TRANSPOSE", "r", func(s *scope, a []operand) operand {
		if a[0].isScalar() {
			return a[0]
		}
		m := s.matrix(a[0])
		return s.tabulate(m.cols, m.rows, func(row, col int) grid.Value { return m.at(col, row) })
	})
	l.add("MUNIT", "n", func(s *scope, a []operand) operand {
		if a[0].Num < 1 {
			return scalar(errValue)
		}
		return s.tabulate(whole(a[0].Num), whole(a[0].Num), func(row, col int) grid.Value { return grid.Num(boolean(row == col).Num) })
	})
	l.add("MDETERM", "a", ofSquare(func(_ *scope, m *mat.Dense) operand { return numeric(determinant(m)) }))
	l.add("MINVERSE", "a", ofSquare(func(s *scope, m *mat.Dense) operand {
		var inverse mat.Dense
		// Excel inverts an ill-conditioned matrix without complaint.
		if condition, ok := errors.AsType[mat.Condition](inverse.Inverse(m)); ok && math.IsInf(float64(condition), 0) {
			return scalar(errNum)
		}
		n, _ := m.Dims()
		return s.tabulate(n, n, func(row, col int) grid.Value { return number(inverse.At(row, col)) })
	}))
}

// determinant multiplies the pivots; mat.Det goes through a logarithm, and so misses whole numbers.
func determinant(m *mat.Dense) float64 {
	var lu mat.LU
	var upper mat.TriDense
	lu.Factorize(m)
	lu.UTo(&upper)
	_, det := lu.LogDet()
	for i := range m.RawMatrix().Rows {
		det *= math.Abs(upper.At(i, i))
	}
	return det
}

func ofSquare(f func(*scope, *mat.Dense) operand) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		xs, rows, cols, err := s.dense(a[0])
		switch {
		case err.Kind == grid.Error:
			return scalar(err)
		case rows != cols || !s.spend(rows*rows*rows/4):
			return scalar(errValue)
		}
		return f(s, mat.NewDense(rows, cols, xs))
	}
}

func matrixProduct(s *scope, a []operand) operand {
	p, rows, inner, err := s.dense(a[0])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	q, depth, cols, err := s.dense(a[1])
	switch {
	case err.Kind == grid.Error:
		return scalar(err)
	case inner != depth || !s.spend(rows*inner*cols/4):
		return scalar(errValue)
	}
	return s.tabulate(rows, cols, func(row, col int) grid.Value {
		total := 0.0
		for k := range inner {
			total += p[row*inner+k] * q[k*cols+col]
		}
		return number(total)
	})
}

func sumProduct(s *scope, args []operand) operand {
	arrays, kept := make([]*matrix, len(args)), 1
	for i, arg := range args {
		m := s.matrix(arg)
		if arg.failed() {
			return arg
		}
		if arrays[i], kept = m, max(kept, m.kept()); m.rows != arrays[0].rows || m.cols != arrays[0].cols || arg.form == formMissing {
			return scalar(errValue)
		}
	}
	rows, cols, total := arrays[0].rows, arrays[0].cols, 0.0
	if !s.spend(kept * cols * len(arrays) / 2) {
		return scalar(errNA)
	}
	for place := range kept * cols {
		row, term := place/cols, 1.0
		if row == kept-1 {
			term = float64(rows - row)
		}
		for _, m := range arrays {
			switch v := m.at(row, place%cols); v.Kind {
			case grid.Error:
				return scalar(v)
			case grid.Number:
				term *= v.Num
			default:
				term = 0
			}
		}
		total += term
	}
	return numeric(total)
}
