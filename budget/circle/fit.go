// Package circle gives the uncertainty of a least-squares circle from the
// scatter of its own points, as a coordinate measuring machine probes them.
// All expanded uncertainties hold at 95 %.
package circle

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"gumsheet/budget/internal/sample"
)

// The faults that data can have. Test for them with errors.Is.
var (
	ErrTooFew    = sample.ErrTooFew
	ErrLength    = sample.ErrLength
	ErrNotFinite = sample.ErrNotFinite
	ErrNegative  = sample.ErrNegative
	ErrEqual     = errors.New("fewer than four different points")
	ErrCollinear = errors.New("the points lie on a straight line")
	ErrProbe     = errors.New("the qualification of the probe needs at least four points")
)

const (
	level = 0.95
	// unknowns are the centre's two coordinates and the radius.
	unknowns = 3
	// flattest is the largest radius, in units of the points' spread, that
	// still counts as a circle: an arc of about 0.02°.
	flattest = 1e4
)

// Fit is the circle with the least sum of squared orthogonal distances.
type Fit struct {
	X, Y, Radius float64
	// Angles and Residuals give each point's direction from the centre, and its distance outside the circle.
	Angles, Residuals []float64
	// S is √(Σδ²/(n − 3)).
	S float64
	// Q is (AᵀA)⁻¹ for x, y and the radius, A having the rows (cos φ, sin φ, 1).
	Q [3][3]float64
}

// plane holds the points about their centroid and scaled to unit spread, so
// that neither machine coordinates nor the unit cost digits.
type plane struct {
	x, y           []float64
	x0, y0, spread float64
}

// disc is a trial circle in a plane.
type disc struct{ x, y, r float64 }

// LeastSquares fits the circle. It needs four different points.
func LeastSquares(x, y []float64) (Fit, error) {
	if err := sample.Columns(unknowns+1, x, y); err != nil {
		return Fit{}, err
	}
	if !fourDiffer(x, y) {
		return Fit{}, ErrEqual
	}
	p := newPlane(x, y)
	d, ok := p.best()
	if !ok {
		return Fit{}, ErrCollinear
	}
	f := Fit{X: p.x0 + d.x*p.spread, Y: p.y0 + d.y*p.spread, Radius: d.r * p.spread}
	for i := range x {
		dx, dy := p.x[i]-d.x, p.y[i]-d.y
		f.Angles = append(f.Angles, math.Atan2(dy, dx))
		f.Residuals = append(f.Residuals, (math.Hypot(dx, dy)-d.r)*p.spread)
	}
	f.S = sample.Quadrature(f.Residuals...) / math.Sqrt(float64(len(x)-unknowns))
	if f.Q, ok = cofactors(f.Angles); !ok {
		return Fit{}, ErrCollinear
	}
	return f, nil
}

func fourDiffer(x, y []float64) bool {
	seen := map[[2]float64]bool{}
	for i := range x {
		if seen[[2]float64{x[i], y[i]}] = true; len(seen) > unknowns {
			return true
		}
	}
	return false
}

func newPlane(x, y []float64) plane {
	p := plane{x: make([]float64, len(x)), y: make([]float64, len(x)), x0: sample.Mean(x), y0: sample.Mean(y)}
	for i := range x {
		p.x[i], p.y[i] = x[i]-p.x0, y[i]-p.y0
	}
	p.spread = math.Hypot(sample.Quadrature(p.x...), sample.Quadrature(p.y...)) / math.Sqrt(float64(len(x)))
	for i := range x {
		p.x[i], p.y[i] = p.x[i]/p.spread, p.y[i]/p.spread
	}
	return p
}

// best starts from Taubin's algebraic circle, which unlike the simpler fits
// does not shrink a short arc, and iterates by Gauss-Newton.
func (p plane) best() (disc, bool) {
	d := p.taubin()
	for range 200 {
		if !(d.r < flattest) {
			return d, false
		}
		step, ok := p.step(d)
		if !ok {
			return d, false
		}
		next := p.descend(d, step)
		moved := sample.Quadrature(next.x-d.x, next.y-d.y, next.r-d.r)
		if d = next; moved <= 1e-15*d.r {
			break
		}
	}
	return d, d.r < flattest
}

func (p plane) taubin() disc {
	// With unit spread the mean of x² + y² is 1.
	a := mat.NewDense(len(p.x), 3, nil)
	for i := range p.x {
		a.SetRow(i, []float64{(p.x[i]*p.x[i] + p.y[i]*p.y[i] - 1) / 2, p.x[i], p.y[i]})
	}
	var svd mat.SVD
	if !svd.Factorize(a, mat.SVDThinV) {
		return disc{r: math.Inf(1)}
	}
	var v mat.Dense
	svd.VTo(&v)
	x, y := -v.At(1, 2)/v.At(0, 2), -v.At(2, 2)/v.At(0, 2)
	return disc{x, y, math.Sqrt(x*x + y*y + 1)}
}

// step solves the linearised problem at d.
func (p plane) step(d disc) (disc, bool) {
	angles, residuals := make([]float64, len(p.x)), make([]float64, len(p.x))
	for i := range p.x {
		angles[i], residuals[i] = math.Atan2(p.y[i]-d.y, p.x[i]-d.x), math.Hypot(p.x[i]-d.x, p.y[i]-d.y)-d.r
	}
	shift, ok := project(angles, residuals)
	return disc{shift[0], shift[1], shift[2]}, ok
}

// descend halves the step while it makes the fit worse by more than rounding.
func (p plane) descend(d, step disc) disc {
	now := p.misfit(d) + 1e-15*d.r*math.Sqrt(float64(len(p.x)))
	for part := 1.0; part > 1e-9; part /= 2 {
		if next := (disc{d.x + part*step.x, d.y + part*step.y, d.r + part*step.r}); p.misfit(next) <= now {
			return next
		}
	}
	return d
}

func (p plane) misfit(d disc) float64 {
	sum := 0.0
	for i := range p.x {
		delta := math.Hypot(p.x[i]-d.x, p.y[i]-d.y) - d.r
		sum += delta * delta
	}
	return math.Sqrt(sum)
}
