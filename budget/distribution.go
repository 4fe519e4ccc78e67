package budget

import "math"

// Shape is the kind of an input's probability distribution.
type Shape uint8

// The shapes of JCGM 100, 4.3 and JCGM 101, 6.4.
const (
	Normal Shape = iota
	Rectangular
	Triangular
	Arcsine // U-shaped
	TwoPoint
	Trapezoidal
	StudentT             // scaled and shifted, with the input's degrees of freedom
	CurvilinearTrapezoid // a rectangle whose limits are themselves inexact
	Constant
)

var shapeNames = [...]string{
	"normal", "rectangular", "triangular", "arcsine", "two_point", "trapezoidal", "t", "curvilinear_trapezoid", "constant",
}

// String returns the shape's name, as data files and reports spell it.
func (s Shape) String() string {
	if int(s) >= len(shapeNames) {
		return "unknown"
	}
	return shapeNames[s]
}

// Divisor turns a width into a standard uncertainty. It is NaN for Trapezoidal,
// whose divisor depends on β: see Distribution.Divisor.
func (s Shape) Divisor() float64 {
	switch s {
	case Normal, StudentT, TwoPoint, Constant:
		return 1
	case Rectangular, CurvilinearTrapezoid:
		return math.Sqrt(3)
	case Triangular:
		return math.Sqrt(6)
	case Arcsine:
		return math.Sqrt2
	}
	return math.NaN()
}

// Distribution says how an input scatters about its value.
type Distribution struct {
	Shape Shape
	// Width is the standard deviation for Normal, the scale (s/√n) for StudentT,
	// and the half-width for all others. Constant ignores it.
	Width float64
	// Beta lies in [0, 1]. For Trapezoidal it is the top's width over the base's.
	// For CurvilinearTrapezoid it is how far the limits are in doubt, over Width.
	Beta float64
	// Relative makes Width a fraction of the input's value: 0.01 for 1 %.
	Relative bool
}

// Divisor turns Width into a standard uncertainty.
func (d Distribution) Divisor() float64 {
	if d.Shape == Trapezoidal {
		return math.Sqrt(6 / (1 + d.Beta*d.Beta))
	}
	return d.Shape.Divisor()
}

// Certificate is a normal distribution given by an expanded uncertainty and its
// coverage factor. With k = 3 it also serves for limits that are taken as 3σ.
func Certificate(expanded, k float64) Distribution {
	return Distribution{Shape: Normal, Width: expanded / k}
}

// FromStandard is the distribution of that shape and β whose standard uncertainty is u.
func FromStandard(shape Shape, u, beta float64) Distribution {
	d := Distribution{Shape: shape, Beta: beta}
	d.Width = u * d.Divisor()
	return d
}
