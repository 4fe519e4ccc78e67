package budget

import (
	"math"

	"gumsheet/budget/model"
)

// Order says which terms of the model's Taylor series enter the uncertainty.
type Order uint8

// AutomaticOrder takes the second-order terms where they raise u by more than
// SecondOrderThreshold and do not depend on correlations.
const (
	AutomaticOrder Order = iota
	FirstOrder
	SecondOrder
)

// SecondOrderThreshold is the fraction of u from which second-order terms matter.
const SecondOrderThreshold = 0.01

// Term is what two independent inputs, or one with itself, add to u² at second
// order: [½f_ij² + f_i·f_ijj]·uᵢ²uⱼ² for both orders of i and j. The f_ijj of
// all j stand in the term of i with itself.
type Term struct {
	// I ≤ J are places in Budget.Inputs.
	I, J     int
	Variance float64
}

func (r *Result) addSecondOrder(b Budget, at point, pairs []pair) {
	u := make([]float64, len(at.rows))
	place := make(map[int]int, len(at.rows))
	for i, row := range at.rows {
		u[i], place[row] = r.Rows[row].Standard(), i
	}
	variances := func(i, j int) float64 {
		if i != j {
			return 0
		}
		return u[i] * u[i]
	}
	var added float64
	r.Terms, added = r.independentTerms(b.Model.Curvature(at.values, variances), at, u)

	covariances := map[[2]int]float64{}
	for _, p := range pairs {
		i, usesI := place[p.i]
		j, usesJ := place[p.j]
		if usesI && usesJ {
			covariances[[2]int{i, j}], covariances[[2]int{j, i}] = p.r*u[i]*u[j], p.r*u[i]*u[j]
		}
	}
	if len(covariances) > 0 {
		full := func(i, j int) float64 { return variances(i, j) + covariances[[2]int{i, j}] }
		correlated := r.correlatedTerms(b.Model.Curvature(at.values, full), at, full)
		r.SecondOrderCorrelated = math.Abs(correlated-added) > 1e-9*math.Abs(added)
		added = correlated
	}

	second := math.Sqrt(square(r.FirstOrder) + added)
	if !finite(second) {
		return
	}
	r.SecondOrder = second
	matters := second > (1+SecondOrderThreshold)*r.FirstOrder && !r.SecondOrderCorrelated
	if b.Order == SecondOrder || b.Order == AutomaticOrder && matters {
		r.Combined, r.Order = second, SecondOrder
	}
}

func (r *Result) independentTerms(c model.Curvature, at point, u []float64) (terms []Term, sum float64) {
	for i, row := range at.rows {
		for j := i; j < len(u); j++ {
			variance := square(c.Second[i][j] * u[i] * u[j])
			if i == j {
				variance = variance/2 + r.Rows[row].Sensitivity*c.Third[i]*u[i]*u[i]
			}
			if variance != 0 {
				terms = append(terms, Term{min(row, at.rows[j]), max(row, at.rows[j]), variance})
				sum += variance
			}
		}
	}
	return terms, sum
}

// correlatedTerms is the same sum for jointly normal inputs of covariance V:
// ½·tr(HVHV) + cᵀV·t, with H the second derivatives and t = Curvature.Third.
func (r *Result) correlatedTerms(c model.Curvature, at point, v func(i, j int) float64) float64 {
	n := len(at.rows)
	hv := make([]float64, n*n)
	var sum float64
	for k := range n {
		for j := range n {
			covariance := v(k, j)
			if covariance == 0 {
				continue
			}
			sum += r.Rows[at.rows[k]].Sensitivity * covariance * c.Third[j]
			for i := range n {
				hv[i*n+j] += c.Second[i][k] * covariance
			}
		}
	}
	for i := range n {
		for j := range n {
			sum += hv[i*n+j] * hv[j*n+i] / 2
		}
	}
	return sum
}
