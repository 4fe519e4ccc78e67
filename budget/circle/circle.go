package circle

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"gumsheet/budget"
	"gumsheet/budget/internal/sample"
)

// Measurement is a probed circle. The points may come in any order.
type Measurement struct {
	X, Y []float64
	// MPE is the length-dependent part of the machine's maximum permissible
	// error, as a ratio: 5e-6 for (4 + L/200) µm with L in mm. It may be zero.
	MPE float64
	// Probe may be the zero value.
	Probe Probe
}

// Probe is the stylus's qualification: a plain circle of evenly spaced Points
// with the standard deviation S, on a ring whose certificate states Ring as U.
type Probe struct {
	Points  int
	S, Ring float64
}

// Estimate is one result of a circle.
type Estimate struct {
	Value, Standard, DOF, Expanded float64
	// UpperBound is the expanded uncertainty with the plain circle's s and ν.
	UpperBound float64
	// The parts that add in quadrature. Ring is that of the probe's reference ring.
	Points, Machine, Probe, Ring Part
}

// Input is the estimate as a row of an ordinary budget.
func (e Estimate) Input(symbol string) budget.Input {
	return sample.Input(symbol, e.Value, e.Standard, e.DOF)
}

// Part is one contribution to an Estimate.
type Part struct{ Standard, DOF, Expanded float64 }

// Result is an evaluated Measurement.
type Result struct {
	// Fit is the plain circle, which gives the values.
	Fit Fit
	// Roundness is the range of the residuals. It is the difference of two points,
	// so their part of its uncertainty is √2·s.
	X, Y, Diameter, Roundness Estimate
	// Closed tells a full ring from an arc.
	Closed bool
	// Tests holds the neighbour test of the plain circle, and one more after each of the Harmonics.
	Tests     []NeighbourTest
	Harmonics []Harmonic
	// S, DOF and T belong to what the harmonics leave.
	S   float64
	DOF int
	T   float64
	// Leak is how far the harmonics displace x, y and the diameter of a closed
	// ring. It is zero for even spacing; where it is not small, quote UpperBound.
	Leak [3]float64
}

// The share of the machine's length-dependent MPE, at L = D, that each result bears.
const (
	machineCentre   = 0.5
	machineDiameter = 1
	machineForm     = 3.11
)

// Evaluate fits the circle and separates form deviation from scatter.
func (m Measurement) Evaluate() (Result, error) {
	if err := m.check(); err != nil {
		return Result{}, err
	}
	fit, err := LeastSquares(m.X, m.Y)
	if err != nil {
		return Result{}, err
	}
	r := Result{Fit: fit}
	r.separate()
	mpe := m.MPE * 2 * fit.Radius
	centre, diameter := m.Probe.parts()
	r.X = r.estimate(Estimate{Value: fit.X, Machine: at95(machineCentre * mpe), Probe: centre}, fit.Q[0][0])
	r.Y = r.estimate(Estimate{Value: fit.Y, Machine: at95(machineCentre * mpe), Probe: centre}, fit.Q[1][1])
	r.Diameter = r.estimate(Estimate{Value: 2 * fit.Radius, Machine: at95(machineDiameter * mpe), Probe: diameter, Ring: at95(m.Probe.Ring)}, 4*fit.Q[2][2])
	r.Roundness = r.estimate(Estimate{Value: floats.Max(fit.Residuals) - floats.Min(fit.Residuals), Machine: at95(machineForm * mpe)}, 2)
	return r, nil
}

func (m Measurement) check() error {
	if m.Probe.S > 0 && m.Probe.Points <= unknowns {
		return ErrProbe
	}
	return sample.Widths(m.MPE, m.Probe.S, m.Probe.Ring)
}

// separate removes harmonics while neighbours are correlated.
func (r *Result) separate() {
	plain := newRing(r.Fit)
	n := len(plain.angles)
	r.Closed, r.S, r.DOF = plain.closed, r.Fit.S, n-unknowns
	r.T = sample.T(level, r.DOF)
	// Below this the residuals are the arithmetic's own, and their pattern means nothing.
	noise := 1e-13 * (r.Fit.Radius + math.Hypot(r.Fit.X, r.Fit.Y))
	if r.S <= noise {
		r.Tests = []NeighbourTest{{Parameters: unknowns, Limit: NeighbourLimit(r.DOF)}}
		return
	}
	w, bound := newWaves(plain), r.T*r.S
	r.Tests = []NeighbourTest{w.test(unknowns)}
	for r.Tests[len(w.orders)].Correlated() && r.DOF > 2 && r.S > noise && len(w.orders) < mostHarmonics && w.removeStrongest() {
		s, t := sample.Quadrature(w.residuals...)/math.Sqrt(float64(r.DOF-2)), sample.T(level, r.DOF-2)
		if t*s > bound { // The lost degrees of freedom cost more than the wave explains.
			w.orders = w.orders[:len(w.orders)-1]
			break
		}
		r.S, r.T, r.DOF = s, t, r.DOF-2
		r.Tests = append(r.Tests, w.test(n-r.DOF))
	}
	if len(w.orders) == 0 {
		return
	}
	var shift [3]float64
	if r.Harmonics, shift = w.solve(plain.residuals); r.Closed {
		r.Leak = [3]float64{-shift[0], -shift[1], -2 * shift[2]}
	}
}

// estimate completes e with the points' part, whose variance is q·s².
func (r Result) estimate(e Estimate, q float64) Estimate {
	e.Points = Part{Standard: r.S * math.Sqrt(q), DOF: float64(r.DOF), Expanded: r.T * r.S * math.Sqrt(q)}
	others := sample.Quadrature(e.Machine.Expanded, e.Probe.Expanded, e.Ring.Expanded)
	e.Expanded = math.Hypot(e.Points.Expanded, others)
	e.UpperBound = math.Hypot(sample.T(level, len(r.Fit.Angles)-unknowns)*r.Fit.S*math.Sqrt(q), others)
	e.Standard = sample.Quadrature(e.Points.Standard, e.Machine.Standard, e.Probe.Standard, e.Ring.Standard)
	e.DOF = sample.DOF(e.Standard, e.Points.Standard, e.Points.DOF)
	if e.Probe.Standard > 0 {
		e.DOF = 1 / (1/e.DOF + 1/sample.DOF(e.Standard, e.Probe.Standard, e.Probe.DOF))
	}
	return e
}

// at95 is a figure that holds at 95 % of a normal distribution.
func at95(expanded float64) Part {
	return Part{Standard: expanded / budget.NormalFactor(level), DOF: math.Inf(1), Expanded: expanded}
}

func (p Probe) parts() (centre, diameter Part) {
	if p.S == 0 {
		return Part{}, Part{}
	}
	n, dof := float64(p.Points), p.Points-unknowns
	part := func(u float64) Part { return Part{u, float64(dof), sample.T(level, dof) * u} }
	return part(p.S * math.Sqrt(2/n)), part(2 * p.S / math.Sqrt(n))
}

// Covariance is Q·s² of x, y and the radius, from the points alone.
func (r Result) Covariance() (c [3][3]float64) {
	for j := range 3 {
		for k := range 3 {
			c[j][k] = r.Fit.Q[j][k] * r.S * r.S
		}
	}
	return c
}

// Band is the expanded uncertainty of the circle's line in the direction φ.
func (r Result) Band(phi float64) float64 {
	return r.T * r.S * math.Sqrt(quadratic(r.Fit.Q, [3]float64{math.Cos(phi), math.Sin(phi), 1}))
}

// Ellipse is the region that holds the centre at 95 %: its semi-axes, and the
// direction of the major one. Holding both coordinates at once takes the factor
// √(2·F(2, ν)), which is larger than t.
func (r Result) Ellipse() (major, minor, angle float64) {
	q, dof := r.Fit.Q, float64(r.DOF)
	factor := r.S * math.Sqrt(dof*(math.Pow(1-level, -2/dof)-1))
	mean, half := (q[0][0]+q[1][1])/2, math.Hypot((q[0][0]-q[1][1])/2, q[0][1])
	return factor * math.Sqrt(mean+half), factor * math.Sqrt(max(mean-half, 0)), math.Atan2(2*q[0][1], q[0][0]-q[1][1]) / 2
}
