package circle_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gumsheet/budget/circle"
	"gumsheet/budget/internal/near"
)

var arc = circle.Measurement{
	X: []float64{35.0012, 32.657, 26.07, 16.4701, 5.6586, -4.34, -11.6495, -14.9051},
	Y: []float64{-5, 5.5651, 14.1515, 19.1467, 19.6211, 15.4797, 7.4993, -2.8211},
}

// probe puts n points on a circle of radius 100 about (3, −7), from an angle on over a sweep.
func probe(n int, from, sweep float64, deviation func(i int, phi float64) float64) (m circle.Measurement) {
	for i := range n {
		phi := from + sweep*float64(i)/float64(n)
		r := 100 + deviation(i, phi)
		m.X, m.Y = append(m.X, 3+r*math.Cos(phi)), append(m.Y, -7+r*math.Sin(phi))
	}
	return m
}

// zigzag has 20 points with s = 3.822 µm and no form deviation that the test would see.
func zigzag() circle.Measurement {
	return probe(20, 0, 2*math.Pi, func(i int, _ float64) float64 { return float64(1-2*(i%2)) * 3.822e-3 * math.Sqrt(17.0/20) })
}

func evaluate(t testing.TB, m circle.Measurement) circle.Result {
	t.Helper()
	r, err := m.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestArc(t *testing.T) {
	r := evaluate(t, arc)
	near.Printed(t, "x", r.X.Value, "10.0001145")
	near.Printed(t, "y", r.Y.Value, "-5.0004067")
	near.Printed(t, "D", r.Diameter.Value, "50.0005372")
	near.Printed(t, "u(x)", r.X.Standard, "6.091e-4")
	near.Printed(t, "u(y)", r.Y.Standard, "1.2685e-3")
	near.Printed(t, "u(D)", r.Diameter.Standard, "1.7021e-3")
	near.Printed(t, "t", r.Diameter.Expanded/r.Diameter.Standard, "2.5706")
	if r.Closed || r.Diameter.Input("D").DOF != 5 {
		t.Errorf("closed is %v and ν = %v", r.Closed, r.Diameter.DOF)
	}
}

func TestEqualSpacing(t *testing.T) {
	r := evaluate(t, zigzag())
	near.Printed(t, "U(x)", 1e3*r.X.Expanded, "2.55")
	near.Printed(t, "U(y)", 1e3*r.Y.Expanded, "2.55")
	near.Printed(t, "U(D)", 1e3*r.Diameter.Expanded, "3.61")
	near.Printed(t, "limit", r.Tests[0].Limit, "0.3887")
	near.Within(t, "r", r.Tests[0].R, -1, 1e-9)
	near.Within(t, "band", r.Band(1), r.T*3.822e-3*math.Sqrt(3.0/20), 1e-12)
	near.Within(t, "covariance", r.Covariance()[0][1], 0, 1e-18)
	// F(95 %; 2, 17) = 3.5915 in the tables.
	major, minor, _ := r.Ellipse()
	near.Within(t, "major", major, math.Sqrt(2*3.5915)*r.X.Standard, 1e-7)
	near.Within(t, "minor", minor, major, 1e-12)
}

func TestMachineAndProbe(t *testing.T) {
	m := zigzag()
	m.MPE, m.Probe = 1e-3/200, circle.Probe{Points: 20, S: 3.822e-3, Ring: 1e-3}
	r := evaluate(t, m)
	near.Within(t, "centre", r.X.Machine.Expanded, 0.5e-3, 1e-12)
	near.Within(t, "diameter", r.Diameter.Machine.Expanded, 1e-3, 1e-12)
	near.Within(t, "form", r.Roundness.Machine.Expanded, 3.11e-3, 1e-12)
	near.Within(t, "U(D)", 1e3*r.Diameter.Expanded, math.Sqrt(2*3.6062*3.6062+1+1), 1e-3)
	near.Within(t, "U(x)", 1e3*r.X.Expanded, math.Sqrt(2*2.55*2.55+0.25), 1e-3)
}

func TestHarmonicsAreFoundInAnyOrderOfPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := probe(36, 0.1, 2*math.Pi, func(_ int, phi float64) float64 {
		return 0.02*math.Cos(3*phi-1) + 0.008*math.Cos(2*phi) + 1e-4*random.NormFloat64()
	})
	random.Shuffle(36, func(i, j int) { m.X[i], m.X[j], m.Y[i], m.Y[j] = m.X[j], m.X[i], m.Y[j], m.Y[i] })
	r := evaluate(t, m)
	if len(r.Harmonics) != 2 || r.Harmonics[0].Order != 3 || r.Harmonics[1].Order != 2 || r.DOF != 29 || r.Tests[2].Correlated() {
		t.Fatalf("%+v, %+v", r.Harmonics, r.Tests)
	}
	near.Within(t, "amplitude", r.Harmonics[0].Amplitude, 0.02, 1e-4)
	near.Within(t, "phase", r.Harmonics[0].Phase, 1, 0.01)
	near.Within(t, "s", r.S, 1e-4, 4e-5)
	near.Within(t, "leak", r.Leak[0], 0, 1e-6)
}

func TestAnOpenProfileHasAFreeWavelength(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	r := evaluate(t, probe(60, 2.5, 2, func(_ int, phi float64) float64 { return 0.01*math.Sin(7.3*phi) + 1e-4*random.NormFloat64() }))
	if r.Closed || len(r.Harmonics) == 0 {
		t.Fatalf("closed is %v, with %v", r.Closed, r.Harmonics)
	}
	near.Within(t, "order", r.Harmonics[0].Order, 7.3, 0.02)
	near.Within(t, "s", r.S, 1e-4, 3e-5)
}

func TestUnevenSpacingLetsFormDeviationLeak(t *testing.T) {
	m := probe(24, 0, 2*math.Pi, func(i int, phi float64) float64 { return 0.02*math.Cos(2*phi) + 1e-5*float64(i%2) })
	m.X, m.Y = m.X[1:], m.Y[1:]
	r := evaluate(t, m)
	near.Within(t, "leak", r.Leak[0], r.X.Value-3, 1e-5)
	if math.Abs(r.Leak[0]) < r.X.Expanded || math.Abs(r.Leak[0]) > r.X.UpperBound {
		t.Errorf("a leak of %v should lie between %v and %v", r.Leak[0], r.X.Expanded, r.X.UpperBound)
	}
}

// misses turns the points round a profile, and counts how often x, y and D miss their U and their upper bound.
func misses(t *testing.T, n int, sweep, lobes float64) (refined, plain float64) {
	const repeats = 1000
	random := rand.New(rand.NewPCG(5, 5))
	for range repeats {
		r := evaluate(t, probe(n, 2*math.Pi*random.Float64(), sweep, func(_ int, phi float64) float64 {
			return lobes*(math.Cos(3*phi)+0.6*math.Sin(2*phi)) + 1e-3*random.NormFloat64()
		}))
		for truth, e := range map[float64]circle.Estimate{3: r.X, -7: r.Y, 200: r.Diameter} {
			if math.Abs(e.Value-truth) > e.Expanded {
				refined += 100.0 / (3 * repeats)
			}
			if math.Abs(e.Value-truth) > e.UpperBound {
				plain += 100.0 / (3 * repeats)
			}
			if e.Expanded > e.UpperBound {
				t.Fatalf("U = %v lies above its upper bound %v", e.Expanded, e.UpperBound)
			}
		}
	}
	t.Logf("%.1f %% miss U, %.1f %% the plain circle's", refined, plain)
	return refined, plain
}

func TestCoverageWithoutFormDeviation(t *testing.T) {
	refined, plain := misses(t, 20, 2*math.Pi, 0)
	near.Within(t, "misses of U", refined, 5, 1.3)
	near.Within(t, "misses of the plain U", plain, 5, 1.3)
}

func TestCoverageWithFormDeviation(t *testing.T) {
	refined, plain := misses(t, 20, 2*math.Pi, 5e-3)
	near.Within(t, "misses of U", refined, 5, 1.3)
	near.Within(t, "misses of the plain U", plain, 0, 0.1)
}

func TestAShortArcGetsItsLargeU(t *testing.T) {
	refined, _ := misses(t, 10, 10*math.Pi/180, 0)
	near.Within(t, "misses of U", refined, 5, 2)
	r := evaluate(t, probe(10, 0, 10*math.Pi/180, func(i int, _ float64) float64 { return 1e-3 * float64(1-2*(i%2)) }))
	if r.Diameter.Expanded < 1 {
		t.Errorf("U(D) = %v mm from 1 µm of scatter on 10°", r.Diameter.Expanded)
	}
}

func TestPerfectPointsFarFromTheOrigin(t *testing.T) {
	r := evaluate(t, circle.Measurement{X: []float64{1e6 + 5, 1e6 + 3, 1e6, 1e6 - 4, 1e6 - 3}, Y: []float64{0, 4, 5, 3, -4}})
	near.Within(t, "D", r.Diameter.Value, 10, 1e-9)
	near.Within(t, "U", r.Diameter.Expanded, 0, 1e-9)
}

func TestBadPoints(t *testing.T) {
	four := []float64{0.1, 0.2, 0.3, 0.4}
	for _, c := range []struct {
		want error
		m    circle.Measurement
	}{
		{circle.ErrTooFew, circle.Measurement{X: arc.X[:3], Y: arc.Y[:3]}},
		{circle.ErrLength, circle.Measurement{X: arc.X, Y: four}},
		{circle.ErrEqual, circle.Measurement{X: []float64{1, 1, 1, 1}, Y: []float64{2, 2, 2, 2}}},
		{circle.ErrEqual, circle.Measurement{X: []float64{1, 0, -1, 1}, Y: []float64{0, 1, 0, 0}}},
		{circle.ErrCollinear, circle.Measurement{X: four, Y: []float64{1.3, 1.6, 1.9, 2.2}}},
		{circle.ErrCollinear, circle.Measurement{X: []float64{5, 5, 5, 5}, Y: four}},
		{circle.ErrNotFinite, circle.Measurement{X: four, Y: []float64{1, 2, 3, math.NaN()}}},
		{circle.ErrNegative, circle.Measurement{X: arc.X, Y: arc.Y, MPE: -1}},
		{circle.ErrProbe, circle.Measurement{X: arc.X, Y: arc.Y, Probe: circle.Probe{S: 1}}},
	} {
		if _, err := c.m.Evaluate(); !errors.Is(err, c.want) {
			t.Errorf("%v: got %v, want %v", c.m, err, c.want)
		}
	}
}

func BenchmarkScan(b *testing.B) {
	for name, n := range map[string]int{"3600": 3600, "36000": 36000} {
		random := rand.New(rand.NewPCG(3, 3))
		m := probe(n, 0, 2*math.Pi, func(_ int, phi float64) float64 {
			return 5e-3*math.Cos(3*phi) + 2e-3*math.Cos(17*phi) + 1e-3*random.NormFloat64()
		})
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				evaluate(b, m)
			}
		})
	}
}
