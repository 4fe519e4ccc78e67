package montecarlo

import (
	"math"

	"gumsheet/budget"
)

// bender returns the rising function that turns a standard normal deviation
// into one of this shape and width 1, or nil if none is needed.
func bender(d budget.Distribution) func(z float64) float64 {
	uniform := func(z float64) float64 { return math.Erf(z / math.Sqrt2) }
	sloped := func(beta float64) func(float64) float64 {
		return func(z float64) float64 {
			p := math.Abs(uniform(z))
			if x := p * (1 + beta) / 2; x <= beta {
				return math.Copysign(x, z)
			}
			return math.Copysign(1-math.Sqrt((1-p)*(1-beta*beta)), z)
		}
	}
	switch d.Shape {
	case budget.Rectangular, budget.CurvilinearTrapezoid:
		return uniform
	case budget.Triangular:
		return sloped(0)
	case budget.Trapezoidal:
		return sloped(d.Beta)
	case budget.Arcsine:
		return func(z float64) float64 { return sine(math.Pi / 2 * uniform(z)) }
	case budget.TwoPoint:
		return func(z float64) float64 { return math.Copysign(1, z) }
	}
	return nil
}

// hermiteSeries holds the coefficients of a bending function in the normalised
// Hermite polynomials, scaled to a variance of 1.
type hermiteSeries [32]float64

func expand(bend func(float64) float64) hermiteSeries {
	if bend == nil {
		return hermiteSeries{1: 1}
	}
	const step, reach = 0.02, 9
	var series hermiteSeries
	var variance float64
	for z := -reach + step/2; z < reach; z += step {
		x, weight := bend(z), step*math.Exp(-z*z/2)/math.Sqrt(2*math.Pi)
		variance += weight * x * x
		previous, polynomial := 0.0, 1.0
		for k := range series {
			series[k] += weight * x * polynomial
			previous, polynomial = polynomial, (z*polynomial-math.Sqrt(float64(k))*previous)/math.Sqrt(float64(k+1))
		}
	}
	for k := range series {
		series[k] /= math.Sqrt(variance)
	}
	return series
}

// normalCorrelation returns the ρ that normal deviations need for the bent ones
// to have the correlation r, or ±1 where two shapes cannot reach r. Bending
// turns ρ into Σ aₖbₖρᵏ (Mehler's formula).
func normalCorrelation(a, b hermiteSeries, r float64) float64 {
	if r == 0 || math.Abs(r) == 1 {
		return r
	}
	low, high := -1.0, 1.0
	for high-low > 1e-13 {
		rho, bent := (low+high)/2, 0.0
		for k := len(a) - 1; k >= 0; k-- {
			bent = bent*rho + a[k]*b[k]
		}
		if bent < r {
			low = rho
		} else {
			high = rho
		}
	}
	return (low + high) / 2
}
