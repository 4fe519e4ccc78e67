package montecarlo

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"gumsheet/budget"
	"gumsheet/budget/model"
)

func run(t *testing.T, b budget.Budget, o Options) Result {
	t.Helper()
	r, err := Run(t.Context(), b, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func of(t *testing.T, equation string, inputs ...budget.Input) budget.Budget {
	return budget.Budget{Model: parse(t, equation), Inputs: inputs}
}

func TestCaliper(t *testing.T) {
	r := run(t, caliper(t), Options{})
	if half := (r.Symmetric[1] - r.Symmetric[0]) / 2; math.Abs(half-0.0206) > 5e-5 || !r.Validated || r.Trials != DefaultTrials {
		t.Errorf("half-width %v, validated %v after %d trials", half, r.Validated, r.Trials)
	}
	h := r.Histogram
	if area := floats.Sum(h.Density) * (h.Edges[1] - h.Edges[0]); math.Abs(area-1) > 1e-3 || math.Abs(h.Density[bins/2]-25) > 0.8 {
		t.Errorf("the histogram has the area %v, and the height %v where a rectangle of ±0.02 has 25", area, h.Density[bins/2])
	}
}

func TestTheNumberOfWorkersChangesNothing(t *testing.T) {
	for _, o := range []Options{{Trials: 123_457, Seed: 5}, {Adaptive: true, Seed: 5}} {
		o.Workers = 1
		want := run(t, caliper(t), o)
		o.Workers = 7
		if got := run(t, caliper(t), o); !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %+v, want %+v", o, got, want)
		}
		o.Seed++
		if run(t, caliper(t), o).Mean == want.Mean {
			t.Error("another seed gives the same mean")
		}
	}
}

// The reference is JCGM 101, 7.6 and 7.7, done plainly on all trials.
func TestTheSieveEqualsAFullSort(t *testing.T) {
	normal, cauchy, coin := input("a", budget.Normal, 0), input("a", budget.StudentT, 1), input("a", budget.TwoPoint, 0)
	for _, b := range []budget.Budget{caliper(t), of(t, "a^2", normal), of(t, "1e9 + a", normal), of(t, "a", cauchy), of(t, "a", coin), of(t, "round(a, 1)", normal)} {
		for _, o := range []Options{{Trials: 100, Probability: 0.95}, {Trials: 30_001, Probability: 0.99}, {Trials: 20_000, Probability: 0.3}} {
			o.Seed = 7
			got, all := run(t, b, o), trials(t, b, o.Trials)
			slices.Sort(all)
			q := int(o.Probability*float64(o.Trials) + 0.5)
			middle, best := (o.Trials-q+1)/2-1, 0
			for r := range o.Trials - q {
				if all[r+q]-all[r] < all[best+q]-all[best] {
					best = r
				}
			}
			if got.Symmetric != [2]float64{all[middle], all[middle+q]} || got.Shortest != [2]float64{all[best], all[best+q]} {
				t.Errorf("%s, %+v: got %v and %v", b.Model, o, got.Symmetric, got.Shortest)
			}
			if u := stat.StdDev(all, nil); math.Abs(got.Standard/u-1) > 1e-6 {
				t.Errorf("%s: u = %v, want %v", b.Model, got.Standard, u)
			}
		}
	}
}

func TestShortTailsAreNoticed(t *testing.T) {
	p, _ := newPlan(caliper(t))
	s := newSimulation(p, Options{Trials: 20_000, Probability: 0.95, Workers: 1})
	want, _ := s.run(t.Context())
	s.sieve.low = want.Symmetric[0]
	if _, err := s.run(t.Context()); !errors.Is(err, errShortTails) {
		t.Errorf("got %v", err)
	}
	s.sieve.low, s.sieve.high = math.Inf(1), math.Inf(-1)
	if got, _ := s.run(t.Context()); !reflect.DeepEqual(got, want) {
		t.Errorf("keeping every trial gives %+v, want %+v", got, want)
	}
}

func TestAdaptiveRunMeetsItsTolerance(t *testing.T) {
	b := of(t, "2*a", input("a", budget.Normal, 0))
	coarse, fine := run(t, b, Options{Adaptive: true, Digits: 1}), run(t, b, Options{Adaptive: true})
	if fine.Unstable || fine.Trials <= coarse.Trials || fine.Trials > 3e6 || !fine.Validated || math.Abs(fine.Symmetric[1]-3.91993) > 0.02 {
		t.Errorf("one digit took %d trials; two gave %+v", coarse.Trials, fine)
	}
}

func TestAnInputThatOccursTwiceIsDrawnOnce(t *testing.T) {
	a := input("a", budget.Rectangular, 0)
	a.Value = 5
	if r := run(t, of(t, "3*a/a", a), Options{Trials: 1000}); r.Standard > 1e-15 || !r.Validated {
		t.Errorf("got %+v", r)
	}
}

func TestSubBudgetsAreDrawnThrough(t *testing.T) {
	a := input("a", budget.TwoPoint, 0)
	r := run(t, budget.Budget{Inputs: []budget.Input{{Value: 10, Sensitivity: 1}, budget.Product("p", 3, a, a)}}, Options{Trials: 1000})
	if r.Symmetric != [2]float64{7, 13} {
		t.Errorf("got %v", r.Symmetric)
	}
}

func TestFewReadingsHaveNoVariance(t *testing.T) {
	r := run(t, of(t, "a", input("a", budget.StudentT, 2)), Options{Trials: 200_000})
	if !math.IsNaN(r.Standard) || math.IsNaN(r.Mean) || math.Abs(r.Symmetric[1]-4.303) > 0.15 {
		t.Errorf("got %+v", r)
	}
}

func TestFailedTrialsAreCounted(t *testing.T) {
	a := input("a", budget.Rectangular, 0)
	r := run(t, of(t, "sqrt(a + 0.5)", a), Options{Trials: 100_000})
	if math.Abs(float64(r.Failed)-25_000) > 600 || r.Validated || math.Abs(r.Mean-math.Sqrt(1.5)*2/3) > 0.005 {
		t.Errorf("got %+v", r)
	}
	if _, err := Run(t.Context(), of(t, "sqrt(-(a^2))", a), Options{Trials: 1000}); !errors.Is(err, ErrUndefined) {
		t.Errorf("got %v", err)
	}
}

func TestAModelWithoutDerivative(t *testing.T) {
	r := run(t, of(t, "hypot(a, b)", input("a", budget.Normal, 0), input("b", budget.Normal, 0)), Options{Trials: 100_000})
	if math.Abs(r.Mean-math.Sqrt(math.Pi/2)) > 0.01 || !math.IsNaN(r.GUM[0]) || r.Validated {
		t.Errorf("got %+v", r)
	}
}

func TestLimitsAndCancelling(t *testing.T) {
	for o, want := range map[Options]error{
		{Trials: MaxTrials + 1}: ErrTrials, {Trials: -1}: ErrTrials, {Trials: MaxTrials, Probability: 0.5}: ErrTrials, {Probability: 1}: ErrOptions,
	} {
		if _, err := Run(t.Context(), caliper(t), o); !errors.Is(err, want) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, caliper(t), Options{Trials: MaxTrials}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicInAWorkerReachesTheCaller(t *testing.T) {
	g := model.NewGraph()
	rarely := g.Call("F", func(x []float64) float64 { return []float64{0}[int(math.Abs(x[0])/4.6)] }, g.Input("a"))
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	run(t, budget.Budget{Model: g.Model("y", rarely), Inputs: []budget.Input{input("a", budget.Normal, 0)}}, Options{Trials: 5e6, Workers: 4})
}
