package form_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"gumsheet/budget/form"
	"gumsheet/budget/internal/near"
)

// turn samples a function of the angle at n points.
func turn(n int, f func(phi float64) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = f(2 * math.Pi * float64(i) / float64(n))
	}
	return values
}

func zones(t testing.TB, p form.Profile) form.Zones {
	t.Helper()
	z, err := p.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return z
}

func TestTheFilterPassesHalfAtItsCutOff(t *testing.T) {
	for _, n := range []int{3500, 3607} { // one of them prime
		for _, upr := range []float64{15, 50, 150, 500} {
			z := zones(t, form.Profile{Values: turn(n, func(phi float64) float64 { return math.Cos(upr * phi) }), CutOff: float64(n) / upr})
			near.Within(t, fmt.Sprint(upr, " UPR"), z.LeastSquares.Deviations[0], 0.5, 1e-9)
		}
	}
	// 100 waves of 16 points along a line, read away from its ends.
	z := zones(t, form.Profile{Kind: form.Straightness, Values: turn(1600, func(phi float64) float64 { return math.Cos(100 * phi) }), CutOff: 16})
	near.Within(t, "line", z.LeastSquares.Deviations[800]-z.LeastSquares.Deviations[808], 1, 1e-4)
}

func TestLongWavesPassAndTheReferenceIsRemoved(t *testing.T) {
	z := zones(t, form.Profile{CutOff: 24, Values: turn(3600, func(phi float64) float64 { return 1e6 + 900*math.Cos(phi-1) + 10*math.Cos(2*phi) })})
	near.Within(t, "RONt", z.LeastSquares.Total, 20*math.Pow(0.5, 4.0/(150*150)), 1e-8)
	if !z.Apart {
		t.Error("the extremes lie a quarter turn apart")
	}
	tilted := zones(t, form.Profile{Kind: form.Straightness, CutOff: 8, Values: turn(500, func(x float64) float64 { return 7 + 300*x })})
	near.Within(t, "STRt", tilted.LeastSquares.Total, 0, 1e-9)
}

func TestTheFilterScalesWhiteNoiseByF(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := turn(200_000, func(float64) float64 { return random.NormFloat64() })
	for upr, printed := range map[float64]string{15: "0.080322", 50: "0.146647", 150: "0.254001", 500: "0.463740"} {
		f := form.NoiseFactor(3500 / upr)
		near.Printed(t, "f", f, printed)
		measured := stat.StdDev(zones(t, form.Profile{Values: noise, CutOff: 3500 / upr}).LeastSquares.Deviations, nil)
		// Some 200,000·f² values are independent: allow three standard errors.
		near.Within(t, "measured f", measured, f, 3/math.Sqrt(2*200_000))
	}
}

// narrowest tries every line through two points, or circle through three: one of them bounds the minimum zone.
// For circles, the zone may also touch two points on either side, so those are tried too.
func narrowest(kind form.Kind, v []float64) float64 {
	n, best := len(v), math.Inf(1)
	angle := func(i int) float64 { return 2 * math.Pi * float64(i) / float64(n) }
	try := func(figure func(i int) float64) {
		rest := make([]float64, n)
		for i := range v {
			rest[i] = v[i] - figure(i)
		}
		best = min(best, floats.Max(rest)-floats.Min(rest))
	}
	for pair := range n * n {
		a, b := pair/n, pair%n
		if a < b && kind == form.Straightness {
			try(func(i int) float64 { return (v[b] - v[a]) / float64(b-a) * float64(i) })
		}
		for other := 0; other < pair && a < b && kind == form.Roundness; other++ {
			c, d := other/n, other%n
			c1, s1, c2, s2 := math.Cos(angle(a))-math.Cos(angle(b)), math.Sin(angle(a))-math.Sin(angle(b)), math.Cos(angle(c))-math.Cos(angle(d)), math.Sin(angle(c))-math.Sin(angle(d))
			if det := c1*s2 - c2*s1; c < d && math.Abs(det) > 1e-9 {
				x, y := ((v[a]-v[b])*s2-(v[c]-v[d])*s1)/det, (c1*(v[c]-v[d])-c2*(v[a]-v[b]))/det
				try(func(i int) float64 { return x*math.Cos(angle(i)) + y*math.Sin(angle(i)) })
			}
		}
	}
	return best
}

func TestMinimumZoneEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		kind := form.Kind(trial % 2)
		values := turn(4+random.IntN(8), func(float64) float64 {
			if trial%3 == 0 { // coarse readings give ties
				return float64(random.IntN(3))
			}
			return random.NormFloat64()
		})
		z := zones(t, form.Profile{Kind: kind, Values: values})
		near.Within(t, fmt.Sprint(kind, values), z.MinimumZone.Total, narrowest(kind, values), 1e-10)
	}
}

func TestMinimumZoneIsNeverAboveLeastSquares(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 40 {
		values := turn(1000, func(phi float64) float64 { return math.Sin(2*phi)*math.Exp(math.Cos(phi)) + random.NormFloat64() })
		z := zones(t, form.Profile{Kind: form.Kind(trial % 2), Values: values, CutOff: float64(trial)})
		if width := floats.Max(z.MinimumZone.Deviations) - floats.Min(z.MinimumZone.Deviations); width >= z.LeastSquares.Total {
			t.Errorf("trial %d: %v is not below %v", trial, width, z.LeastSquares.Total)
		}
	}
}

func TestBadProfiles(t *testing.T) {
	for want, p := range map[error]form.Profile{
		form.ErrTooFew:    {Values: []float64{1, 2, 3}},
		form.ErrNotFinite: {Values: []float64{1, 2, 3, math.NaN()}},
		form.ErrCutOff:    {Values: []float64{1, 2, 3, 4}, CutOff: 5},
	} {
		if _, err := p.Evaluate(); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func BenchmarkProfile(b *testing.B) {
	for _, n := range []int{3_600, 36_000, 360_000} {
		random := rand.New(rand.NewPCG(7, 8))
		p := form.Profile{CutOff: float64(n) / 50, Values: turn(n, func(phi float64) float64 { return 20*math.Cos(3*phi) + 10*random.NormFloat64() })}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				zones(b, p)
			}
		})
	}
}
