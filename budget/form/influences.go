package form

import (
	"math"

	"gumsheet/budget/internal/sample"
)

// The functions below turn observations into the standard uncertainties of a
// Budget. Those marked † are derived from geometry or from the guideline's
// prose, and were not read from its printed equations.

// ObjectForm is K1, from the range of results on the measuring line and beside it.
func ObjectForm(on, beside float64) float64 { return max(beside-on, 0) / (2 * math.Sqrt(3)) }

// ObjectFormFromScatter is K1, from the standard deviations on the measuring line and beside it.
func ObjectFormFromScatter(on, beside float64) float64 { return max(beside-on, 0) }

// Noise is K3, from the range of the signal with the spindle or slide at rest.
func Noise(width float64) float64 { return width / (2 * math.Sqrt2) }

// Signal is K4 or L3: the form deviation y times the root sum of squares of relative uncertainties.
func Signal(y float64, relative ...float64) float64 {
	return math.Abs(y) * sample.Quadrature(relative...)
}

// Spindle† is the part of L3 that the spindle's deviation and its u add to the flick calibration.
func Spindle(deviation, u float64) float64 { return (deviation + u) / math.Sqrt(3) }

// Eccentricity† is the part of L1 from probing a diameter off centre by e with
// a stylus ball. All lengths share one unit.
func Eccentricity(e, diameter, ball float64, inside bool) (float64, error) {
	if e == 0 {
		return 0, nil
	}
	if inside {
		ball = -ball
	}
	if diameter <= 0 || diameter+ball <= 0 {
		return 0, ErrGeometry
	}
	return e * e / (diameter + ball), nil
}

// Tilt† is the part of L1 from a cylinder whose axis is tilted by an angle in
// radians: its section becomes an ellipse, or over the length its crest is left.
func Tilt(kind Kind, angle, radius, length float64) (float64, error) {
	aside := length * math.Tan(angle)
	switch {
	case angle == 0:
		return 0, nil
	case radius <= 0 || math.Abs(angle) >= math.Pi/2:
		return 0, ErrGeometry
	case kind == Roundness:
		return radius * 2 * math.Pow(math.Sin(angle/2), 2) / math.Cos(angle), nil // R(1/cos α − 1)
	case length <= 0 || math.Abs(aside) > radius:
		return 0, ErrGeometry
	}
	return aside * aside / (radius + math.Sqrt(radius*radius-aside*aside)), nil // R − √(R² − (l·tan α)²)
}

// Guide is the spindle or the straight guide, L2.
type Guide struct {
	// Rolling marks a ball or roller guide, whose errors do not repeat from point to point.
	Rolling bool
	// Corrected says that the Deviation δ is taken out of the profile.
	Corrected bool
	Deviation float64
	// Standard is u(δ)†: in quadrature, the form deviation of the standard that δ
	// was found with, that standard's u, and the scatter of the repeats.
	Standard float64
}

func (g Guide) uncertainty() float64 {
	if g.Corrected {
		return g.Standard
	}
	return math.Hypot(g.Deviation, g.Standard)
}
