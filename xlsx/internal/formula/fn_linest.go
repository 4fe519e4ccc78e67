package formula

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"gumsheet/xlsx/internal/grid"
)

func addLeastSquares(l library) {
	l.add("LINEST", "a|abb", estimating(false))
	l.add("LOGEST", "a|abb", estimating(true))
	l.add("TREND", "a|aab", predicting(false))
	l.add("GROWTH", "a|aab", predicting(true))
}

// observations are the arguments of LINEST, with a slice for each variable.
type observations struct {
	y []float64
	x [][]float64
	// rows and cols are the shape of y.
	rows, cols int
}

// dense returns an array that must hold nothing but numbers, row by row.
func (s *scope) dense(o operand) (xs []float64, rows, cols int, err grid.Value) {
	m := s.matrix(o)
	if m.kept() < m.rows || m.rows*m.cols != len(m.values) {
		return nil, 0, 0, errValue
	}
	xs = make([]float64, len(m.values))
	for i, v := range m.values {
		if xs[i] = v.Num; v.Kind == grid.Error {
			return nil, 0, 0, v
		} else if v.Kind != grid.Number {
			return nil, 0, 0, errValue
		}
	}
	return xs, m.rows, m.cols, grid.Value{}
}

func (s *scope) observe(a []operand, logarithmic bool) (o observations, err grid.Value) {
	if o.y, o.rows, o.cols, err = s.dense(a[0]); err.Kind == grid.Error {
		return o, errValue
	}
	for i, y := range o.y {
		if logarithmic && y <= 0 {
			return o, errNum
		} else if logarithmic {
			o.y[i] = math.Log(y)
		}
	}
	if !given(a, 1) {
		o.x = [][]float64{make([]float64, len(o.y))}
		for i := range o.y {
			o.x[0][i] = float64(i + 1)
		}
		return o, err
	}
	xs, rows, cols, err := s.dense(a[1])
	switch {
	case err.Kind == grid.Error:
		return o, errValue
	case rows == o.rows && cols == o.cols:
		o.x = [][]float64{xs}
	case o.cols == 1 && rows == o.rows, o.rows == 1 && cols == o.cols:
		o.x = o.variables(xs, cols)
	default:
		return o, errRef
	}
	if !s.spend(len(o.x) * len(o.x) * (len(o.y) + len(o.x))) {
		return o, errNA
	}
	return o, err
}

// variables cuts a table into its columns or, if y is a row, its rows.
func (o observations) variables(xs []float64, cols int) [][]float64 {
	if o.cols > 1 || o.rows == 1 && cols == 1 {
		return slices.Collect(slices.Chunk(xs, cols))
	}
	columns := make([][]float64, cols)
	for i, x := range xs {
		columns[i%cols] = append(columns[i%cols], x)
	}
	return columns
}

// fit is a linear model with the statistics of LINEST.
type fit struct {
	// slopes and their unscaled variances are 0 for a variable that the others determine.
	slopes, variances                     []float64
	intercept, interceptVariance          float64
	explained, residual, dof, independent float64
}

// leastSquares orthogonalises the centred variables in turn (modified
// Gram-Schmidt) and, like Excel, drops one that adds nothing.
func leastSquares(o observations, intercept bool) fit {
	const collinear = 1e-13
	k, n := len(o.x), float64(len(o.y))
	f := fit{slopes: make([]float64, k), variances: make([]float64, k), dof: n}
	centred := func(xs []float64) (out []float64, centre float64) {
		if out = slices.Clone(xs); intercept {
			centre = mean(xs)
			floats.AddConst(-centre, out)
		}
		return out, centre
	}
	rest, centreY := centred(o.y)
	if intercept {
		f.intercept, f.interceptVariance, f.dof = centreY, 1/n, n-1
	}
	// Each direction is a unit vector, and weights says how it is made of the variables.
	var directions, weights [][]float64
	centres := make([]float64, k)
	for j := range k {
		var q []float64
		q, centres[j] = centred(o.x[j])
		w := make([]float64, k)
		w[j] = 1
		for i, direction := range directions {
			along := floats.Dot(direction, q)
			floats.AddScaled(q, -along, direction)
			floats.AddScaled(w, -along, weights[i])
		}
		norm := floats.Norm(q, 2)
		if norm <= collinear*floats.Norm(o.x[j], 2) || f.dof < 1 {
			continue
		}
		floats.Scale(1/norm, q)
		floats.Scale(1/norm, w)
		directions, weights = append(directions, q), append(weights, w)
		along := floats.Dot(q, rest)
		floats.AddScaled(rest, -along, q)
		f.include(w, along, floats.Dot(w, centres))
	}
	f.residual = floats.Dot(rest, rest)
	return f
}

// include adds one orthogonal direction, along which y has the given extent.
func (f *fit) include(weights []float64, along, atCentre float64) {
	for j, w := range weights {
		f.slopes[j] += along * w
		f.variances[j] += w * w
	}
	f.intercept -= along * atCentre
	f.interceptVariance += atCentre * atCentre
	f.explained += along * along
	f.dof--
	f.independent++
}

func exponentiate(x float64, logarithmic bool) grid.Value {
	if logarithmic {
		x = math.Exp(x)
	}
	return number(x)
}

// estimating makes LINEST and LOGEST.
func estimating(logarithmic bool) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		o, err := s.observe(a, logarithmic)
		if err.Kind == grid.Error {
			return scalar(err)
		}
		intercept, rows := !given(a, 2) || a[2].Num != 0, 1+4*int(optional(a, 3, 0))
		f, k := leastSquares(o, intercept), len(o.x)
		// Excel lists the last variable first, and the intercept last.
		slices.Reverse(f.slopes)
		slices.Reverse(f.variances)
		coefficients, variances := append(f.slopes, f.intercept), append(f.variances, f.interceptVariance)
		spread := 0.0
		if f.dof > 0 {
			spread = math.Sqrt(f.residual / f.dof)
		}
		determination := 1.0
		if f.residual > 0 {
			determination = f.explained / (f.explained + f.residual)
		}
		statistics := [3][2]float64{{determination, spread}, {f.explained / f.independent / (spread * spread), f.dof}, {f.explained, f.residual}}
		return s.tabulate(rows, k+1, func(row, col int) grid.Value {
			switch {
			case row == 0:
				return exponentiate(coefficients[col], logarithmic)
			case row == 1 && (intercept || col < k):
				return number(spread * math.Sqrt(variances[col]))
			case row > 1 && col < 2:
				return number(statistics[row-2][col])
			}
			return errNA
		})
	}
}

// predicting makes TREND and GROWTH.
func predicting(logarithmic bool) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		o, err := s.observe(a, logarithmic)
		if err.Kind == grid.Error {
			return scalar(err)
		}
		f := leastSquares(o, !given(a, 3) || a[3].Num != 0)
		if given(a, 2) {
			if o, err = s.newPoints(o, a[2]); err.Kind == grid.Error {
				return scalar(err)
			}
		}
		return s.tabulate(o.rows, o.cols, func(row, col int) grid.Value {
			y := f.intercept
			for j, slope := range f.slopes {
				y += slope * o.x[j][row*o.cols+col]
			}
			return exponentiate(y, logarithmic)
		})
	}
}

// newPoints returns the points at which to predict, laid out like the known ones.
func (s *scope) newPoints(known observations, points operand) (observations, grid.Value) {
	xs, rows, cols, err := s.dense(points)
	switch {
	case points.failed():
		return known, err
	case err.Kind == grid.Error:
		return known, errValue
	case len(known.x) == 1:
		return observations{x: [][]float64{xs}, rows: rows, cols: cols}, err
	case known.cols == 1 && cols == len(known.x):
		return observations{x: known.variables(xs, cols), rows: rows, cols: 1}, err
	case known.cols > 1 && rows == len(known.x):
		return observations{x: known.variables(xs, cols), rows: 1, cols: cols}, err
	}
	return known, errRef
}
