package montecarlo

import (
	"fmt"
	"testing"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

// caliper is the calibration of a caliper at 131.4 mm, with its model.
func caliper(t testing.TB) budget.Budget {
	rectangle := func(a float64) budget.Distribution { return budget.Distribution{Shape: budget.Rectangular, Width: a} }
	return budget.Budget{
		Model: parse(t, "f = l_iX − l_iN + 131.4·α·Δt + δl_X + δl_M"),
		Inputs: []budget.Input{
			{Symbol: "l_iX", Value: 131.4, Distribution: budget.Distribution{Shape: budget.StudentT, Width: 0.0005}, DOF: 9},
			{Symbol: "l_iN", Value: 131.4002, Distribution: budget.Certificate(0.0002, 2)},
			{Symbol: "α", Value: 11.5e-6, Distribution: rectangle(1e-6)},
			{Symbol: "Δt", Distribution: rectangle(0.65)},
			{Symbol: "δl_X", Distribution: rectangle(0.005)},
			{Symbol: "δl_M", Distribution: rectangle(0.02)},
		},
	}
}

func parse(t testing.TB, equation string) *model.Model {
	t.Helper()
	m, err := model.Parse(equation)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func BenchmarkCaliper(b *testing.B) {
	for _, trials := range []int{DefaultTrials, 10 * DefaultTrials} {
		b.Run(fmt.Sprint(trials), func(b *testing.B) {
			caliper := caliper(b)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Run(b.Context(), caliper, Options{Trials: trials}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkSamplers(b *testing.B) {
	for shape := range budget.Constant {
		b.Run(shape.String(), func(b *testing.B) {
			sample, out, s := newSampler(budget.Distribution{Shape: shape, Beta: 0.5}, 4), make([]float64, blockSize), newStream(1, 0)
			for b.Loop() {
				s = sample(out, 1, s)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*blockSize), "ns/draw")
		})
	}
}
