package circle

import "math"

// directions sums the points' unit vectors about their mean, in a frame turned
// towards the first point. On a short arc the plain sums of AᵀA would cancel.
type directions struct {
	turn       float64
	cos, sin   []float64
	meanCos    float64
	meanSin    float64
	cc, cs, ss float64
}

func newDirections(angles []float64) (directions, bool) {
	d := directions{turn: angles[0], cos: make([]float64, len(angles)), sin: make([]float64, len(angles))}
	n := float64(len(angles))
	for i, angle := range angles {
		d.sin[i], d.cos[i] = math.Sincos(angle - d.turn)
		d.meanCos, d.meanSin = d.meanCos+(d.cos[i]-1)/n, d.meanSin+d.sin[i]/n
	}
	d.meanCos++
	for i := range angles {
		c, s := d.cos[i]-d.meanCos, d.sin[i]-d.meanSin
		d.cos[i], d.sin[i] = c, s
		d.cc, d.cs, d.ss = d.cc+c*c, d.cs+c*s, d.ss+s*s
	}
	return d, d.cc*d.ss-d.cs*d.cs > 1e-13*d.cc*d.ss
}

// solve returns the shift of x, y and radius, given the centred right-hand side and its mean.
func (d directions) solve(c, s, mean float64) [3]float64 {
	det := d.cc*d.ss - d.cs*d.cs
	along, across := (d.ss*c-d.cs*s)/det, (d.cc*s-d.cs*c)/det
	sin, cos := math.Sincos(d.turn)
	return [3]float64{along*cos - across*sin, along*sin + across*cos, mean - along*d.meanCos - across*d.meanSin}
}

// project is the change of x, y and radius that best explains radial deviations: Q·Aᵀ·δ.
func project(angles, deviations []float64) ([3]float64, bool) {
	d, ok := newDirections(angles)
	var c, s, sum float64
	for i, delta := range deviations {
		c, s, sum = c+d.cos[i]*delta, s+d.sin[i]*delta, sum+delta
	}
	return d.solve(c, s, sum/float64(len(angles))), ok
}

// cofactors is Q, as the sum over the points of what each alone would shift.
func cofactors(angles []float64) (q [3][3]float64, ok bool) {
	d, ok := newDirections(angles)
	for i := range angles {
		shift := d.solve(d.cos[i], d.sin[i], 1/float64(len(angles)))
		for j := range 3 {
			for k := range 3 {
				q[j][k] += shift[j] * shift[k]
			}
		}
	}
	return q, ok
}

// quadratic is aᵀQa.
func quadratic(q [3][3]float64, a [3]float64) float64 {
	sum := 0.0
	for j := range 3 {
		for k := range 3 {
			sum += a[j] * q[j][k] * a[k]
		}
	}
	return max(sum, 0)
}
