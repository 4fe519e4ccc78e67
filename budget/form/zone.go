package form

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"gumsheet/budget/internal/sample"
)

// reference holds the terms of a reference figure at each point: 1 and x for a
// line; 1, cos φ and sin φ for a circle. The latter is how a spindle sees a
// circle whose eccentricity e is small against its radius R, to within e²/2R.
// With even spacing the terms are orthogonal.
type reference [][]float64

func newReference(kind Kind, n int) reference {
	one, a, b := make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range n {
		one[i] = 1
		if kind == Roundness {
			b[i], a[i] = math.Sincos(2 * math.Pi * float64(i) / float64(n))
		} else {
			a[i] = 2*float64(i)/float64(n-1) - 1
		}
	}
	if kind == Roundness {
		return reference{one, a, b}
	}
	return reference{one, a}
}

// leastSquares returns the deviations from the least-squares figure.
func (r reference) leastSquares(values []float64) []float64 {
	rest := slices.Clone(values)
	floats.AddConst(-sample.Mean(values), rest)
	for _, term := range r {
		floats.AddScaled(rest, -floats.Dot(rest, term)/floats.Dot(term, term), term)
	}
	return rest
}

// minimumZone returns the deviations from the middle of the narrowest zone.
// It is Stiefel's exchange: the zone through one point more than the figure has
// terms, touched on alternate sides, widens with each exchange until no point
// lies outside.
func (r reference) minimumZone(values []float64) []float64 {
	touching := make([]int, len(r)+1)
	for i := range touching {
		touching[i] = i * (len(values) - 1) / len(r)
	}
	best, rest := slices.Clone(values), make([]float64, len(values))
	noise := 1e-13 * span(values)
	for range 200 {
		half, ok := r.level(values, touching, rest)
		if !ok {
			break
		}
		if span(rest) < span(best) {
			copy(best, rest)
		}
		worst := floats.MaxIdx(rest)
		if low := floats.MinIdx(rest); -rest[low] > rest[worst] {
			worst = low
		}
		if math.Abs(rest[worst]) <= math.Abs(half)+noise || slices.Contains(touching, worst) {
			break
		}
		exchange(touching, worst, (rest[worst] > 0) == (half >= 0))
	}
	floats.AddConst(-(floats.Max(best)+floats.Min(best))/2, best)
	return best
}

// level finds the figure that misses the touching points by +half, −half, +half …,
// and leaves all points' deviations from it in rest.
func (r reference) level(values []float64, touching []int, rest []float64) (half float64, ok bool) {
	size := len(touching)
	a, b := mat.NewDense(size, size, nil), mat.NewVecDense(size, nil)
	for row, point := range touching {
		for col, term := range r {
			a.Set(row, col, term[point])
		}
		a.Set(row, size-1, float64(1-2*(row%2)))
		b.SetVec(row, values[point])
	}
	var x mat.VecDense
	if x.SolveVec(a, b) != nil {
		return 0, false
	}
	copy(rest, values)
	for col, term := range r {
		floats.AddScaled(rest, -x.AtVec(col), term)
	}
	return x.AtVec(size - 1), true
}

// exchange takes a point in so that the sides still alternate. likeFirst says
// that it lies on the same side as the first touching point.
func exchange(touching []int, point int, likeFirst bool) {
	after, _ := slices.BinarySearch(touching, point)
	last := len(touching) - 1
	sameSide := func(i int) bool { return (i%2 == 0) == likeFirst }
	switch {
	case after <= last && sameSide(after):
		touching[after] = point
	case after > 0 && sameSide(after-1):
		touching[after-1] = point
	case after == 0:
		copy(touching[1:], touching[:last])
		touching[0] = point
	default:
		copy(touching, touching[1:])
		touching[last] = point
	}
}

func span(values []float64) float64 { return floats.Max(values) - floats.Min(values) }
