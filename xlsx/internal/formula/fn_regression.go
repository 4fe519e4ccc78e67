package formula

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"gumsheet/xlsx/internal/grid"
)

// pairs returns the places at which two arrays both hold a number.
func (s *scope) pairs(a, b operand) (as, bs []float64, err grid.Value) {
	p, q := s.matrix(a), s.matrix(b)
	for _, o := range []operand{a, b} {
		if o.failed() {
			return nil, nil, o.Value
		}
	}
	n := p.rows * p.cols
	if n != q.rows*q.cols {
		return nil, nil, errNA
	}
	// Ranges end in empty rows, which pair with nothing.
	if a.form == formRange {
		n = min(n, len(p.values))
	}
	if b.form == formRange {
		n = min(n, len(q.values))
	}
	if !s.spend(n) || !s.fits(2*n) {
		return nil, nil, errNA
	}
	for i := range n {
		switch x, y := p.at(i/p.cols, i%p.cols), q.at(i/q.cols, i%q.cols); {
		case x.Kind == grid.Error:
			return nil, nil, x
		case y.Kind == grid.Error:
			return nil, nil, y
		case x.Kind == grid.Number && y.Kind == grid.Number:
			as, bs = append(as, x.Num), append(bs, y.Num)
		}
	}
	return as, bs, grid.Value{}
}

// scatter holds the means of paired values and their sums of products about them.
type scatter struct{ n, x, y, xx, xy, yy float64 }

func newScatter(ys, xs []float64) scatter {
	c := scatter{n: float64(len(xs)), x: mean(xs), y: mean(ys)}
	for i := range xs {
		dx, dy := xs[i]-c.x, ys[i]-c.y
		c.xx, c.xy, c.yy = c.xx+dx*dx, c.xy+dx*dy, c.yy+dy*dy
	}
	return c
}

// at returns the fitted line's value.
func (c scatter) at(x float64) grid.Value {
	if c.xx == 0 {
		return errDiv0
	}
	slope := c.xy / c.xx
	return number(c.y - slope*c.x + slope*x)
}

func (l library) addPaired(names string, f func(as, bs []float64) grid.Value) {
	l.add(names, "aa", func(s *scope, a []operand) operand {
		as, bs, err := s.pairs(a[0], a[1])
		if err.Kind == grid.Error {
			return scalar(err)
		}
		return scalar(f(as, bs))
	})
}

func addRegression(l library) {
	for names, f := range map[string]func(scatter) grid.Value{
		"SLOPE":              func(c scatter) grid.Value { return quotient(c.xy, c.xx) },
		"INTERCEPT":          func(c scatter) grid.Value { return c.at(0) },
		"CORREL PEARSON":     func(c scatter) grid.Value { return quotient(c.xy, math.Sqrt(c.xx*c.yy)) },
		"RSQ":                func(c scatter) grid.Value { return quotient(c.xy*c.xy, c.xx*c.yy) },
		"COVAR COVARIANCE.P": func(c scatter) grid.Value { return quotient(c.xy, c.n) },
		"COVARIANCE.S":       func(c scatter) grid.Value { return quotient(c.xy, max(c.n-1, 0)) },
		"STEYX": func(c scatter) grid.Value {
			if c.n < 3 || c.xx == 0 {
				return errDiv0
			}
			return number(math.Sqrt(max(c.yy-c.xy*c.xy/c.xx, 0) / (c.n - 2)))
		},
	} {
		l.addPaired(names, func(ys, xs []float64) grid.Value { return f(newScatter(ys, xs)) })
	}
	l.add("FORECAST FORECAST.LINEAR", "naa", func(s *scope, a []operand) operand {
		ys, xs, err := s.pairs(a[1], a[2])
		if err.Kind == grid.Error {
			return scalar(err)
		}
		return scalar(newScatter(ys, xs).at(a[0].Num))
	})
	for name, term := range map[string]func(x, y float64) float64{
		"SUMXMY2":  func(x, y float64) float64 { return (x - y) * (x - y) },
		"SUMX2MY2": func(x, y float64) float64 { return x*x - y*y },
		"SUMX2PY2": func(x, y float64) float64 { return x*x + y*y },
	} {
		l.addPaired(name, func(xs, ys []float64) grid.Value { return number(sum(zip(xs, ys, term))) })
	}
}

func zip(xs, ys []float64, f func(x, y float64) float64) []float64 {
	out := make([]float64, len(xs))
	for i := range xs {
		out[i] = f(xs[i], ys[i])
	}
	return out
}

// sample is the size, mean and variance of some numbers.
type sample struct{ n, mean, variance float64 }

func newSample(xs []float64) sample {
	return sample{float64(len(xs)), mean(xs), variance(1)(xs).Num}
}

func (s *scope) samples(args ...operand) (samples []sample, err grid.Value) {
	for _, arg := range args {
		xs, err := s.numbers(arg)
		if err.Kind == grid.Error {
			return nil, err
		}
		if len(xs) < 2 {
			return nil, errDiv0
		}
		samples = append(samples, newSample(xs))
	}
	return samples, err
}

func addTests(l library) {
	l.add("TTEST T.TEST", "aann", studentTest)
	l.add("FTEST F.TEST", "aa", func(s *scope, a []operand) operand {
		both, err := s.samples(a...)
		if err.Kind == grid.Error {
			return scalar(err)
		}
		if both[0].variance == 0 || both[1].variance == 0 {
			return scalar(errDiv0)
		}
		p := fisherTail(both[0].variance/both[1].variance, both[0].n-1, both[1].n-1)
		return numeric(2 * min(p, 1-p))
	})
	l.add("ZTEST Z.TEST", "an|n", func(s *scope, a []operand) operand {
		one, err := s.samples(a[0])
		if err.Kind == grid.Error {
			return scalar(err)
		}
		sigma := optional(a, 2, math.Sqrt(one[0].variance))
		return numeric(only(sigma > 0, distuv.UnitNormal.CDF((a[1].Num-one[0].mean)/sigma*math.Sqrt(one[0].n))))
	})
	l.add("CHITEST CHISQ.TEST", "aa", chiSquaredTest)
}

func studentTest(s *scope, a []operand) operand {
	const paired, equalVariances, welch = 1, 2, 3
	tails, kind := math.Trunc(a[2].Num), whole(a[3].Num)
	if tails < 1 || tails > 2 || kind < paired || kind > welch {
		return scalar(errNum)
	}
	both, err := s.samples(a[0], a[1])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	p, q := both[0], both[1]
	vp, vq := p.variance/p.n, q.variance/q.n
	difference, v, dof := p.mean-q.mean, vp+vq, (vp+vq)*(vp+vq)/(vp*vp/(p.n-1)+vq*vq/(q.n-1))
	switch kind {
	case paired:
		xs, ys, err := s.pairs(a[0], a[1])
		if err.Kind == grid.Error {
			return scalar(err)
		}
		d := newSample(zip(xs, ys, func(x, y float64) float64 { return x - y }))
		difference, v, dof = d.mean, d.variance/d.n, d.n-1
	case equalVariances:
		dof = p.n + q.n - 2
		v = ((p.n-1)*p.variance + (q.n-1)*q.variance) / dof * (1/p.n + 1/q.n)
	}
	if !(v > 0 && dof > 0) {
		return scalar(errDiv0)
	}
	return numeric(tails * studentTail(math.Abs(difference)/math.Sqrt(v), dof))
}

func chiSquaredTest(s *scope, a []operand) operand {
	seen, expected, err := s.pairs(a[0], a[1])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	rows, cols := a[0].size()
	statistic := sum(zip(seen, expected, func(x, y float64) float64 { return (x - y) * (x - y) / y }))
	switch {
	case rows*cols == 1:
		return scalar(errNA)
	case math.IsInf(statistic, 0) || math.IsNaN(statistic):
		return scalar(errDiv0)
	case statistic < 0:
		return scalar(errNum)
	}
	return numeric(mathext.GammaIncRegComp(float64(max(rows-1, 1)*max(cols-1, 1))/2, statistic/2))
}
