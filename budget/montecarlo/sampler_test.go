package montecarlo

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"gumsheet/budget"
)

// trials draws n results of a budget, block by block as a run does.
func trials(t *testing.T, b budget.Budget, n int) []float64 {
	t.Helper()
	p, err := newPlan(b)
	if err != nil {
		t.Fatal(err)
	}
	d, out := p.newDrawer(), make([]float64, n)
	for start := 0; start < n; start += blockSize {
		d.fill(out[start:min(n, start+blockSize)], newStream(7, start/blockSize))
	}
	return out
}

func input(symbol string, shape budget.Shape, dof float64) budget.Input {
	return budget.Input{Symbol: symbol, Distribution: budget.Distribution{Shape: shape, Width: 1, Beta: 0.4}, DOF: dof, Sensitivity: 1}
}

type law struct {
	input budget.Input
	cdf   func(float64) float64
}

func (l law) String() string { return fmt.Sprint(l.input.Distribution.Shape, l.input.DOF) }

func laws() []law {
	rectangle := func(x, a float64) float64 { return distuv.Uniform{Min: -a, Max: a}.CDF(x) }
	mean := func(f func(float64) float64, from, to float64) float64 {
		return quad.Fixed(f, from, to, 200, nil, 0) / (to - from)
	}
	all := []law{
		{input("a", budget.Normal, 0), distuv.UnitNormal.CDF},
		{input("a", budget.Rectangular, 0), func(x float64) float64 { return rectangle(x, 1) }},
		{input("a", budget.Triangular, 0), distuv.NewTriangle(-1, 1, 0, nil).CDF},
		{input("a", budget.Arcsine, 0), func(x float64) float64 { return 0.5 + math.Asin(max(-1, min(1, x)))/math.Pi }},
		{input("a", budget.Trapezoidal, 0), func(x float64) float64 {
			return mean(func(shift float64) float64 { return rectangle(x-shift, 0.7) }, -0.3, 0.3)
		}},
		{input("a", budget.CurvilinearTrapezoid, 0), func(x float64) float64 {
			return mean(func(a float64) float64 { return rectangle(x, a) }, 0.6, 1.4)
		}},
	}
	for _, dof := range []float64{0.5, 1, 2, 4.5, 9, 200} {
		all = append(all, law{input("a", budget.StudentT, dof), distuv.StudentsT{Sigma: 1, Nu: dof}.CDF})
	}
	return all
}

// checkLaw tests a sample's quantiles, out into the far tails, to 4.5 standard errors.
func checkLaw(t *testing.T, l law, sample []float64) {
	t.Helper()
	n := float64(len(sample))
	if r := stat.Correlation(signs(sample[1:]), signs(sample[:len(sample)-1]), nil); math.Abs(r) > 4.5/math.Sqrt(n) {
		t.Errorf("%s: neighbours are correlated by %v", l, r)
	}
	sample = sorted(sample)
	for z := -3.75; z <= 3.75; z += 0.25 {
		p := distuv.UnitNormal.CDF(z)
		if got := l.cdf(sample[int(p*n)]); math.Abs(got-p) > 4.5*math.Sqrt(p*(1-p)/n)+2/n {
			t.Errorf("%s: the quantile at %.5f has the probability %.5f", l, p, got)
		}
	}
}

func signs(sample []float64) []float64 {
	s := make([]float64, len(sample))
	for i, x := range sample {
		s[i] = math.Copysign(1, x)
	}
	return s
}

func TestSamplersFollowTheirDistributions(t *testing.T) {
	for _, l := range laws() {
		checkLaw(t, l, trials(t, budget.Budget{Inputs: []budget.Input{l.input}}, 400_001))
	}
}

func TestCorrelatedInputsKeepTheirDistributions(t *testing.T) {
	for _, l := range laws() {
		other := input("b", budget.Normal, 0)
		other.Distribution.Width = 1e-12
		b := budget.Budget{Inputs: []budget.Input{l.input, other}, Correlations: []budget.Correlation{{A: "a", B: "b", R: 0.7}}}
		checkLaw(t, l, trials(t, b, 100_000))
	}
}

// The tail beyond the ziggurat is too rare for the tests above to see its shape.
func TestZigguratTails(t *testing.T) {
	for dof, cdf := range map[float64]func(float64) float64{math.Inf(1): distuv.UnitNormal.CDF, 3: distuv.StudentsT{Sigma: 1, Nu: 3}.CDF} {
		z, s, sample := studentZiggurat(dof), newStream(1, 0), make([]float64, 100_000)
		for i := range sample {
			s, sample[i] = z.tail(s)
			sample[i] = 2*cdf(-sample[i])/cdf(-z.x[1]) - 1
		}
		checkLaw(t, laws()[1], sample)
		if top, lower := z.x[layers-1]*(1-z.y[layers-1]), z.x[1]*(z.y[2]-z.y[1]); math.Abs(top/lower-1) > 1e-3 {
			t.Errorf("ν = %v: the top layer has the area %v, the others %v", dof, top, lower)
		}
	}
}

func TestTwoPoint(t *testing.T) {
	sample := trials(t, budget.Budget{Inputs: []budget.Input{input("a", budget.TwoPoint, 0)}}, 100_000)
	if slices.ContainsFunc(sample, func(x float64) bool { return x*x != 1 }) || math.Abs(stat.Mean(sample, nil)) > 0.013 {
		t.Errorf("the sample begins %v and has the mean %v", sample[:5], stat.Mean(sample, nil))
	}
}

func TestCorrelationSurvivesTheShapes(t *testing.T) {
	shapes := []budget.Shape{budget.Normal, budget.Rectangular, budget.Arcsine, budget.Trapezoidal, budget.TwoPoint}
	for i, first := range shapes {
		for _, second := range shapes[i:] {
			a, b := input("a", first, 0), input("b", second, 0)
			sum := budget.Budget{Inputs: []budget.Input{a, b}, Correlations: []budget.Correlation{{A: "a", B: "b", R: -0.6}}}
			ua, ub := a.Standard(), b.Standard()
			if r := (stat.Variance(trials(t, sum, 100_000), nil) - ua*ua - ub*ub) / (2 * ua * ub); math.Abs(r+0.6) > 0.01 {
				t.Errorf("%s and %s are correlated by %.4f, want -0.6", first, second, r)
			}
		}
	}
}

func TestSimultaneousReadingsAreMultivariateT(t *testing.T) {
	// Any sum of them is t again; here its scale is 1.
	b := budget.Budget{
		Inputs:       []budget.Input{input("a", budget.StudentT, 4), input("b", budget.StudentT, 4)},
		Correlations: []budget.Correlation{{A: "a", B: "b", R: -0.5}},
	}
	checkLaw(t, law{b.Inputs[0], distuv.StudentsT{Sigma: 1, Nu: 4}.CDF}, trials(t, b, 200_000))
}
