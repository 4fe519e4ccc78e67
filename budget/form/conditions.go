package form

import "math"

// Conditions describe how a standard was measured. Lengths are in mm.
type Conditions struct {
	Kind Kind
	// Temperature is in °C; NaN if it was not recorded.
	Temperature float64
	// Points, UPR and Flick, which marks a magnification standard, apply to roundness.
	Points int
	UPR    float64
	Flick  bool
	// Spacing and Wavelength, the cut-off λc, apply to straightness.
	Spacing, Wavelength float64
	// Measurements is the number behind K1; 0 if K1 was not measured.
	Measurements int
}

// Departure is a condition of the guideline that is not met.
type Departure int

// The guideline's conditions.
const (
	// Temperature is 20 ± 1 °C.
	Temperature Departure = iota
	// Points are at least 3500 for roundness.
	Points
	// Filter is 50 or 150 UPR, 15 to 500 UPR for flick standards, and 0.8 mm for straightness.
	Filter
	// Spacing is at most 0.1 mm for straightness.
	Spacing
	// Measurements behind K1 are at least five.
	Measurements
)

// Departures lists the conditions that are not met.
func (c Conditions) Departures() []Departure {
	const slack = 1e-9 // a spacing worked out from a length may miss 0.1 in the last bit
	round := c.Kind == Roundness
	filterFits := math.Abs(c.Wavelength-0.8) < slack
	if round {
		filterFits = c.UPR == 50 || c.UPR == 150 || c.Flick && c.UPR >= 15 && c.UPR <= 500
	}
	var departures []Departure
	for departure, departs := range []bool{
		Temperature:  math.Abs(c.Temperature-20) > 1+slack,
		Points:       round && c.Points < 3500,
		Filter:       !filterFits,
		Spacing:      !round && c.Spacing > 0.1+slack,
		Measurements: c.Measurements > 0 && c.Measurements < 5,
	} {
		if departs {
			departures = append(departures, Departure(departure))
		}
	}
	return departures
}
