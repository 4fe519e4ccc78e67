package circle

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Harmonic is a wave of form deviation: Amplitude·cos(Order·φ − Phase). Order
// counts waves in a full turn; on an open profile it need not be whole.
type Harmonic struct{ Order, Amplitude, Phase float64 }

// These bounds keep the work in step with the number of points. What is still
// correlated beyond them is surface texture rather than form.
const (
	mostHarmonics = 30
	mostWaves     = 150
	// shortlist is how many peaks of the spectrum are tried by a real refit.
	shortlist = 12
)

// waves refits a ring as harmonics are added. It keeps an orthonormal basis of
// all terms so far, so that a refit is one more projection.
type waves struct {
	ring
	basis  [][]float64
	orders []float64
}

func newWaves(r ring) *waves {
	w := &waves{ring: r}
	w.residuals = slices.Clone(r.residuals)
	w.basis = w.terms(0)
	w.basis = append(w.basis, w.terms(1)...)
	return w
}

// terms returns what the cosine and sine of an order add to the basis.
func (w *waves) terms(order float64) [][]float64 {
	cos, sin := make([]float64, len(w.angles)), make([]float64, len(w.angles))
	for i, angle := range w.angles {
		sin[i], cos[i] = math.Sincos(order * angle)
	}
	var added [][]float64
	for _, term := range [][]float64{cos, sin} {
		for _, known := range slices.Concat(w.basis, added) {
			floats.AddScaled(term, -floats.Dot(term, known), known)
		}
		if norm := math.Sqrt(floats.Dot(term, term)); norm > 1e-6*math.Sqrt(float64(len(term))) {
			floats.Scale(1/norm, term)
			added = append(added, term)
		}
	}
	return added
}

// gain is the part of Σδ² that an order would remove.
func (w *waves) gain(order float64) float64 {
	terms := w.terms(order)
	if len(terms) < 2 {
		return 0
	}
	return math.Pow(floats.Dot(terms[0], w.residuals), 2) + math.Pow(floats.Dot(terms[1], w.residuals), 2)
}

// removeStrongest adds the harmonic that explains most, if there is one.
func (w *waves) removeStrongest() bool {
	first, step, count := w.candidates()
	best, bestGain := 0.0, 0.0
	for _, order := range w.peaks(first, step, count) {
		if gain := w.gain(order); gain > bestGain {
			best, bestGain = order, gain
		}
	}
	if bestGain == 0 {
		return false
	}
	if !w.closed {
		best = w.sharpen(best, max(first, best-step), best+step)
	}
	for _, term := range w.terms(best) {
		floats.AddScaled(w.residuals, -floats.Dot(term, w.residuals), term)
		w.basis = append(w.basis, term)
	}
	w.orders = append(w.orders, best)
	return true
}

// candidates are the orders that the points can resolve. On an arc they go in
// quarter waves; less than one wave over the arc is the circle's own business.
func (w *waves) candidates() (first, step float64, count int) {
	n := len(w.angles)
	most := min((n-1)/2, mostWaves)
	if w.closed {
		return 2, 1, most - 1
	}
	one := 2 * math.Pi / (w.angles[n-1] - w.angles[0])
	return max(one, 1.5), one / 4, 4 * (most - 1)
}

// peaks returns the orders with the most power in the residuals.
func (w *waves) peaks(first, step float64, count int) []float64 {
	sums := make([]complex128, count)
	for i, angle := range w.angles {
		sin, cos := math.Sincos(first * angle)
		term := complex(w.residuals[i]*cos, w.residuals[i]*sin)
		sin, cos = math.Sincos(step * angle)
		for k := range sums {
			sums[k] += term
			term *= complex(cos, sin)
		}
	}
	ranks := make([]int, count)
	for k := range ranks {
		ranks[k] = k
	}
	power := func(k int) float64 { return real(sums[k])*real(sums[k]) + imag(sums[k])*imag(sums[k]) }
	slices.SortStableFunc(ranks, func(a, b int) int { return cmp.Compare(power(b), power(a)) })
	var orders []float64
	for _, k := range ranks[:min(count, shortlist)] {
		orders = append(orders, first+step*float64(k))
	}
	return orders
}

// sharpen finds the free wavelength by a golden-section search.
func (w *waves) sharpen(start, low, high float64) float64 {
	a, b := high-(high-low)/math.Phi, low+(high-low)/math.Phi
	gainA, gainB := w.gain(a), w.gain(b)
	for range 24 {
		if gainA > gainB {
			high, b, gainB = b, a, gainA
			a = high - (high-low)/math.Phi
			gainA = w.gain(a)
		} else {
			low, a, gainA = a, b, gainB
			b = low + (high-low)/math.Phi
			gainB = w.gain(b)
		}
	}
	if gainA < w.gain(start) {
		return start
	}
	return a
}

// solve fits the circle and all harmonics together to the plain residuals. It
// returns the harmonics, and how far they move x, y and the radius.
func (w *waves) solve(plain []float64) (harmonics []Harmonic, shift [3]float64) {
	orders := append([]float64{1}, w.orders...)
	a := mat.NewDense(len(plain), 2*len(orders)+1, nil)
	for i, angle := range w.angles {
		row := a.RawRowView(i)
		for j, order := range orders {
			row[2*j+1], row[2*j] = math.Sincos(order * angle)
		}
		row[len(row)-1] = 1
	}
	var x mat.VecDense
	// A poor condition is reported as an error beside a solution, which is good enough to describe the waves.
	_ = x.SolveVec(a, mat.NewVecDense(len(plain), plain))
	for j, order := range w.orders {
		c, s := x.AtVec(2*j+2), x.AtVec(2*j+3)
		harmonics = append(harmonics, Harmonic{Order: order, Amplitude: math.Hypot(c, s), Phase: math.Atan2(s, c)})
	}
	return harmonics, [3]float64{x.AtVec(0), x.AtVec(1), x.AtVec(x.Len() - 1)}
}
