package circle

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"gumsheet/budget/internal/sample"
)

// NeighbourTest asks whether the residuals of neighbouring points are
// correlated, as form deviation makes them.
type NeighbourTest struct {
	// Parameters is m: 3, and 2 more for each harmonic removed.
	Parameters int
	// R is the correlation found, and Limit the largest that chance explains at 95 %.
	R, Limit float64
}

// Correlated reports whether form deviation is left in the residuals.
func (t NeighbourTest) Correlated() bool { return t.R > t.Limit }

// NeighbourLimit is t/√(ν + t²), with the one-sided t at 95 % for ν = n − m.
func NeighbourLimit(dof int) float64 {
	t := sample.T(2*level-1, dof)
	return t / math.Sqrt(float64(dof)+t*t)
}

// ring is a profile in the order of its angles, which rise from the end of the widest gap.
type ring struct {
	angles, residuals []float64
	closed            bool
}

func newRing(f Fit) ring {
	n := len(f.Angles)
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(f.Angles[a], f.Angles[b]) })
	gaps := make([]float64, n)
	for i := range order {
		gaps[i] = f.Angles[order[i]] - f.Angles[order[(i+n-1)%n]]
	}
	gaps[0] += 2 * math.Pi
	start := floats.MaxIdx(gaps)
	slices.Sort(gaps)
	r := ring{closed: closes(gaps[n-1], gaps[n-2])}
	for i := start; i < start+n; i++ {
		r.angles = append(r.angles, f.Angles[order[i%n]]+2*math.Pi*float64(i/n))
		r.residuals = append(r.residuals, f.Residuals[order[i%n]])
	}
	return r
}

// closes tells a ring from an arc by its two widest gaps. One missed point
// doubles a gap and leaves the ring closed, as does a small notch in a dense scan.
func closes(widest, next float64) bool {
	const degree = math.Pi / 180
	switch {
	case widest > 170*degree:
		return false
	case widest > 100*degree:
		return widest < 1.5*next
	}
	return widest < 2.2*next || widest < 15*degree
}

func (r ring) test(parameters int) NeighbourTest {
	d, n := r.residuals, len(r.residuals)
	products := floats.Dot(d[:n-1], d[1:])
	if r.closed {
		products += d[n-1] * d[0]
	} else {
		products *= float64(n) / float64(n-1)
	}
	return NeighbourTest{Parameters: parameters, R: products / floats.Dot(d, d), Limit: NeighbourLimit(n - parameters)}
}
