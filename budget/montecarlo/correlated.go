package montecarlo

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"gumsheet/budget"
)

// group draws correlated inputs: jointly normal deviations, each then bent to
// its own shape (a Gaussian copula). Inputs of t with the same ν share one χ²,
// which makes the multivariate t of simultaneous readings.
type group struct {
	members []member
	// mixing turns independent normal deviations into correlated ones.
	mixing *mat.Dense
}

type member struct {
	draw
	// bend maps a normal deviation to one of width 1; nil leaves it normal.
	bend func(z float64) float64
	// dof is ν for t and +Inf otherwise; doubt is β of a curvilinear trapezoid.
	dof, doubt float64
	twoPoint   bool
}

// correlatedGroups lists the sets of drawn rows that correlations connect.
func correlatedGroups(rows []budget.Row, draws []draw, correlations []budget.Correlation) [][]int {
	var groups [][]int
	for _, c := range correlations {
		a, b := rowOf(rows, c.A), rowOf(rows, c.B)
		if a == b || c.R == 0 || draws[a].scale == 0 || draws[b].scale == 0 {
			continue
		}
		joined := []int{a, b}
		groups = slices.DeleteFunc(groups, func(g []int) bool {
			touches := slices.Contains(g, a) || slices.Contains(g, b)
			if touches {
				joined = append(joined, g...)
			}
			return touches
		})
		slices.Sort(joined)
		groups = append(groups, slices.Compact(joined))
	}
	return groups
}

func rowOf(rows []budget.Row, symbol string) int {
	return slices.IndexFunc(rows, func(row budget.Row) bool { return row.Symbol == symbol })
}

func newGroup(rows []budget.Row, draws []draw, indexes []int, correlations []budget.Correlation) *group {
	dof := func(i int) float64 {
		if rows[i].Distribution.Shape == budget.StudentT && rows[i].DOF <= normalDOF {
			return rows[i].DOF
		}
		return math.Inf(1)
	}
	slices.SortStableFunc(indexes, func(a, b int) int { return cmp.Compare(dof(a), dof(b)) })
	g := &group{}
	matrix := mat.NewSymDense(len(indexes), nil)
	place := map[string]int{}
	var series []hermiteSeries
	for n, i := range indexes {
		d := rows[i].Distribution
		m := member{draw: draws[i], bend: bender(d), dof: dof(i), twoPoint: d.Shape == budget.TwoPoint}
		m.scale *= d.Width
		if d.Shape == budget.CurvilinearTrapezoid {
			m.doubt = d.Beta
		}
		g.members, series, place[rows[i].Symbol] = append(g.members, m), append(series, expand(m.bend)), n
		matrix.SetSym(n, n, 1)
	}
	for _, c := range correlations {
		a, hasA := place[c.A]
		b, hasB := place[c.B]
		switch {
		case !hasA || !hasB || a == b:
		case g.members[a].twoPoint && g.members[b].twoPoint:
			// The series of two steps converges too slowly, and this is exact.
			matrix.SetSym(a, b, math.Sin(math.Pi/2*c.R))
		default:
			matrix.SetSym(a, b, normalCorrelation(series[a], series[b], c.R))
		}
	}
	g.mixing = root(matrix)
	return g
}

// root returns M with MMᵀ = matrix. Unlike Cholesky's, it exists for r = ±1,
// and for a matrix that the adjustment for shapes left slightly indefinite.
func root(matrix *mat.SymDense) *mat.Dense {
	var eigen mat.EigenSym
	var m mat.Dense
	eigen.Factorize(matrix, true)
	eigen.VectorsTo(&m)
	values := eigen.Values(nil)
	m.Apply(func(_, j int, x float64) float64 {
		if values[j] < 1e-12 {
			return 0
		}
		return x * math.Sqrt(values[j])
	}, &m)
	for i := range values {
		row := mat.NewVecDense(len(values), m.RawRowView(i))
		row.ScaleVec(1/row.Norm(2), row)
	}
	return &m
}

// add needs a scratch column for each member, and two more.
func (g *group) add(columns, scratch [][]float64, n int, s stream) stream {
	size := len(g.members)
	for _, z := range scratch[:size] {
		clear(z[:n])
		s = normalZiggurat().add(z[:n], 1, s)
	}
	mixed, factors := scratch[size][:n], scratch[size+1][:n]
	for i, m := range g.members {
		clear(mixed)
		for j, weight := range g.mixing.RawRowView(i) {
			for t, z := range scratch[j][:n] {
				mixed[t] += weight * z
			}
		}
		switch {
		case math.IsInf(m.dof, 1):
			set(factors, 1)
			if m.doubt > 0 {
				s = rectangular(factors, m.doubt, s)
			}
		case i == 0 || m.dof != g.members[i-1].dof:
			for t := range factors {
				s, factors[t] = chiFactor(s, m.dof)
			}
		}
		column := columns[m.column][:n]
		for t, z := range mixed {
			if m.bend != nil {
				z = m.bend(z)
			}
			column[t] += m.scale * factors[t] * z
		}
	}
	return s
}
