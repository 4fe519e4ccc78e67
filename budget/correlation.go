package budget

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"gumsheet/budget/model"
)

// Correlation is the coefficient between two inputs or two results, by symbol.
type Correlation struct {
	A, B string
	R    float64
}

// pair is a correlation that is not 0, between the inputs at i < j.
type pair struct {
	i, j int
	r    float64
}

// pairs checks the correlations. A pair may be given twice if both agree, as
// in a full matrix.
func (b Budget) pairs() ([]pair, error) {
	if len(b.Correlations) == 0 {
		return nil, nil
	}
	index := indexSymbols(b.Inputs)
	seen := map[[2]int]float64{}
	var pairs []pair
	for n, c := range b.Correlations {
		i, err := index.find(c.A)
		j := i
		if err == nil {
			j, err = index.find(c.B)
		}
		key := [2]int{min(i, j), max(i, j)}
		earlier, twice := seen[key]
		switch {
		case err != nil:
		case !(math.Abs(c.R) <= 1+1e-12) || i == j && math.Abs(c.R-1) > 1e-12:
			err = ErrCoefficient
		case twice && math.Abs(earlier-c.R) > 1e-12:
			err = ErrDuplicate
		case !twice && i != j && c.R != 0:
			pairs = append(pairs, pair{key[0], key[1], max(-1, min(1, c.R))})
		}
		if err != nil {
			return nil, &CorrelationError{Correlation: c, Index: n, Err: err}
		}
		seen[key] = c.R
	}
	if !semidefinite(pairs) {
		return nil, ErrIndefinite
	}
	return pairs, nil
}

func semidefinite(pairs []pair) bool {
	if len(pairs) < 2 {
		return true
	}
	place := map[int]int{}
	for _, p := range pairs {
		for _, i := range [2]int{p.i, p.j} {
			if _, ok := place[i]; !ok {
				place[i] = len(place)
			}
		}
	}
	// The small ridge lets a singular matrix, such as one of r = 1, be factorised.
	matrix := mat.NewSymDense(len(place), nil)
	for i := range len(place) {
		matrix.SetSym(i, i, 1+1e-9)
	}
	for _, p := range pairs {
		matrix.SetSym(place[p.i], place[p.j], p.r)
	}
	return new(mat.Cholesky).Factorize(matrix)
}

// covariance is that of two results of the same inputs, at first order.
func covariance(a, b []Row, pairs []pair) float64 {
	var sum, size float64
	for i := range a {
		sum += a[i].Contribution * b[i].Contribution
		size += math.Abs(a[i].Contribution * b[i].Contribution)
	}
	for _, p := range pairs {
		sum += p.r * (a[p.i].Contribution*b[p.j].Contribution + a[p.j].Contribution*b[p.i].Contribution)
	}
	// Contributions that cancel leave rounding error, which the root would magnify.
	if math.Abs(sum) < 1e-15*size {
		return 0
	}
	return sum
}

// EvaluateAll evaluates several models of the same inputs, each in the place
// of b.Model, and gives the first-order correlation of each pair of results by
// the models' names (JCGM 100, H.2). It is 0 where a result has no uncertainty.
func (b Budget) EvaluateAll(models ...*model.Model) ([]Result, []Correlation, error) {
	pairs, err := b.pairs()
	if err != nil {
		return nil, nil, err
	}
	var results []Result
	var correlations []Correlation
	for _, m := range models {
		b.Model = m
		r, err := b.Evaluate()
		if err != nil {
			return nil, nil, err
		}
		for i, earlier := range results {
			c := Correlation{A: models[i].Name(), B: m.Name()}
			if scale := earlier.FirstOrder * r.FirstOrder; scale > 0 {
				c.R = max(-1, min(1, covariance(earlier.Rows, r.Rows, pairs)/scale))
			}
			correlations = append(correlations, c)
		}
		results = append(results, r)
	}
	return results, correlations, nil
}
