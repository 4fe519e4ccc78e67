package budget

import "math"

// Decision is the outcome of a test against specification limits (ISO 14253-1).
type Decision uint8

// A value conforms inside the limits narrowed by U, and does not conform
// outside the limits widened by U.
const (
	Undecided Decision = iota
	Conforming
	NonConforming
)

func (d Decision) String() string {
	switch d {
	case Conforming:
		return "conforming"
	case NonConforming:
		return "non-conforming"
	}
	return "undecided"
}

// Decide holds value ± expanded against the limits. An absent limit is infinite or NaN.
func Decide(value, expanded, lower, upper float64) (Decision, error) {
	switch {
	case !finite(value):
		return Undecided, ErrValue
	case !finite(expanded) || expanded < 0:
		return Undecided, ErrWidth
	case !finite(lower) && !finite(upper), finite(lower) && finite(upper) && lower > upper:
		return Undecided, ErrLimits
	}
	inside := math.Inf(1)
	if finite(lower) {
		inside = value - lower
	}
	if finite(upper) {
		inside = min(inside, upper-value)
	}
	// A value that lies exactly on a border in decimals may miss it in binary.
	slack := 1e-15 * (math.Abs(value) + expanded)
	switch {
	case inside >= expanded-slack:
		return Conforming, nil
	case inside < -expanded-slack:
		return NonConforming, nil
	}
	return Undecided, nil
}
