package budget

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Readings is the Type A evaluation of repeated readings: their mean, with
// u = s/√n and n − 1 degrees of freedom. The sensitivity is 1.
func Readings(symbol string, readings []float64) (Input, error) {
	if err := checkReadings(readings, 2); err != nil {
		return Input{}, &InputError{Symbol: symbol, Err: err}
	}
	n := float64(len(readings))
	mean, s := meanAndDeviation(readings)
	return Input{
		Symbol: symbol, Value: mean, DOF: n - 1, Sensitivity: 1,
		Distribution: Distribution{Shape: StudentT, Width: s / math.Sqrt(n)},
	}, nil
}

// PooledReadings is the mean of readings whose standard deviation s is known
// from earlier work, with dof degrees of freedom (0 for infinity).
func PooledReadings(symbol string, readings []float64, s, dof float64) (Input, error) {
	if err := checkReadings(readings, 1); err != nil {
		return Input{}, &InputError{Symbol: symbol, Err: err}
	}
	d := Distribution{Shape: StudentT, Width: s / math.Sqrt(float64(len(readings)))}
	if dof == 0 || math.IsInf(dof, 1) {
		d.Shape = Normal
	}
	return Input{Symbol: symbol, Value: stat.Mean(readings, nil), Distribution: d, DOF: dof, Sensitivity: 1}, nil
}

// Pool returns the pooled standard deviation of several series and its degrees
// of freedom (JCGM 100, 4.2.4).
func Pool(series ...[]float64) (s, dof float64, err error) {
	if len(series) == 0 {
		return 0, 0, ErrFewReadings
	}
	var squares float64
	for _, readings := range series {
		if err := checkReadings(readings, 2); err != nil {
			return 0, 0, err
		}
		_, s := meanAndDeviation(readings)
		squares += float64(len(readings)-1) * s * s
		dof += float64(len(readings) - 1)
	}
	return math.Sqrt(squares / dof), dof, nil
}

// Simultaneous evaluates readings of several quantities that were taken
// together, one series for each symbol, and the correlations of their means
// (JCGM 100, 5.2.3).
func Simultaneous(symbols []string, series [][]float64) ([]Input, []Correlation, error) {
	if len(symbols) != len(series) {
		return nil, nil, ErrUnpaired
	}
	var inputs []Input
	var correlations []Correlation
	for i, readings := range series {
		if len(readings) != len(series[0]) {
			return nil, nil, &InputError{Symbol: symbols[i], Index: i, Err: ErrUnpaired}
		}
		in, err := Readings(symbols[i], readings)
		if err != nil {
			return nil, nil, err
		}
		for j, earlier := range inputs {
			if in.Standard() > 0 && earlier.Standard() > 0 {
				r := stat.Correlation(series[j], readings, nil)
				correlations = append(correlations, Correlation{earlier.Symbol, in.Symbol, max(-1, min(1, r))})
			}
		}
		inputs = append(inputs, in)
	}
	return inputs, correlations, nil
}

// ReliabilityDOF is the degrees of freedom of a Type B uncertainty that is
// itself in doubt by the given fraction (JCGM 100, G.4.2).
func ReliabilityDOF(doubt float64) float64 { return 1 / (2 * doubt * doubt) }

// meanAndDeviation gives exactly s = 0 for equal readings, whose sum may not be exact.
func meanAndDeviation(readings []float64) (mean, s float64) {
	if slices.Min(readings) == slices.Max(readings) {
		return readings[0], 0
	}
	return stat.MeanStdDev(readings, nil)
}

func checkReadings(readings []float64, atLeast int) error {
	if len(readings) < atLeast {
		return ErrFewReadings
	}
	if slices.ContainsFunc(readings, func(x float64) bool { return !finite(x) }) {
		return ErrValue
	}
	return nil
}
