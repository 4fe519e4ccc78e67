package budget

import "math"

// WelchSatterthwaite is the effective degrees of freedom u⁴/Σ((cᵢuᵢ)⁴/νᵢ) of
// independent contributions. A ν of 0 stands for infinity.
func WelchSatterthwaite(u float64, contributions, dofs []float64) float64 {
	var sum float64
	for i, contribution := range contributions {
		if dofs[i] > 0 && u > 0 {
			sum += square(square(contribution/u)) / dofs[i]
		}
	}
	return 1 / sum
}

// effectiveDOF joins correlated inputs into one contribution each. That is
// exact for the means of simultaneous readings, and cautious otherwise.
func effectiveDOF(rows []Row, pairs []pair, u float64) (dof float64, correlated bool) {
	group := make([]int, len(rows))
	for i := range group {
		group[i] = i
	}
	leader := func(i int) int {
		for group[i] != i {
			i = group[i]
		}
		return i
	}
	variances, dofs := make([]float64, len(rows)), make([]float64, len(rows))
	for i, row := range rows {
		variances[i], dofs[i] = square(row.Contribution), row.DOF
	}
	for _, p := range pairs {
		cross := 2 * p.r * rows[p.i].Contribution * rows[p.j].Contribution
		if cross == 0 {
			continue
		}
		correlated = correlated || finite(rows[p.i].DOF) || finite(rows[p.j].DOF)
		a, b := leader(p.i), leader(p.j)
		if a != b {
			group[b] = a
			variances[a], variances[b] = variances[a]+variances[b], 0
			dofs[a] = min(dofs[a], dofs[b])
		}
		variances[a] += cross
	}
	contributions := make([]float64, len(rows))
	for i, variance := range variances {
		contributions[i] = math.Sqrt(max(0, variance))
	}
	return WelchSatterthwaite(u, contributions, dofs), correlated
}

// TruncateDOF rounds degrees of freedom down to a whole number, but not below
// 1, and not to 3 where only rounding error keeps them from being 4.
func TruncateDOF(dof float64) float64 { return max(1, math.Floor(dof*(1+1e-12))) }
