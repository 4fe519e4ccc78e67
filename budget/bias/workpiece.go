package bias

import (
	"cmp"
	"math"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
	"gumsheet/budget/series"
)

// Workpiece is a calibrated workpiece, measured again and again as the real
// parts are (ISO/TS 15530-3). Repeats at the same spots miss its form
// deviation, and the result holds only for the temperatures met meanwhile.
type Workpiece struct {
	Repeats    []float64
	Calibrated float64
	// Calibration is u_cal, from the certificate. Variation is u_w, for the
	// spread of material and manufacture among the real parts.
	Calibration, Variation float64
	// K is the coverage factor of the standard's formula; 0 means 2.
	K float64
	// Level is the coverage probability of the exact U; 0 means 0.95.
	Level float64
}

// WorkpieceResult holds the exact U for u = √(u_cal² + u_p² + u_w²) and b, the
// mean less the calibrated value.
type WorkpieceResult struct {
	Result
	Mean float64
	// Procedure is u_p, the standard deviation of the repeats.
	Procedure float64
	// DOF belongs to Combined.
	DOF float64
	// ISO is the standard's own U = k·u + |b|.
	ISO float64
}

// Evaluate needs two repeats; the standard asks for twenty.
func (w Workpiece) Evaluate() (WorkpieceResult, error) {
	if err := sample.Widths(w.Calibration, w.Variation, w.K); err != nil {
		return WorkpieceResult{}, err
	}
	repeats, err := series.Series{Readings: w.Repeats}.Evaluate()
	if err != nil {
		return WorkpieceResult{}, err
	}
	u := sample.Quadrature(w.Calibration, repeats.S, w.Variation)
	exact, err := Deviation{Standard: u, B: repeats.Mean - w.Calibrated, Level: w.Level}.Evaluate()
	if err != nil {
		return WorkpieceResult{}, err
	}
	return WorkpieceResult{
		Result: exact, Mean: repeats.Mean, Procedure: repeats.S,
		DOF: sample.DOF(exact.Combined, repeats.S, repeats.DOF),
		ISO: cmp.Or(w.K, 2)*u + math.Abs(exact.B),
	}, nil
}

// Input is a row of an ordinary budget: no correction, with u′.
func (r WorkpieceResult) Input(symbol string) budget.Input {
	return sample.Input(symbol, 0, r.Combined, r.DOF)
}
