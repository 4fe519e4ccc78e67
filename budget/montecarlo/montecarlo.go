// Package montecarlo propagates distributions through a budget (JCGM 101). It
// runs on all cores, and a seed gives the same result whatever their number.
package montecarlo

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"

	"gumsheet/budget"
)

const (
	// DefaultTrials usually gives a 95 % interval to one or two digits (JCGM 101, 7.2.1).
	DefaultTrials = 1_000_000
	// MinTrials and MaxTrials bound Options.Trials.
	MinTrials = 100
	MaxTrials = 100_000_000
	// maxOutside bounds the trials outside the interval, which are what memory is needed for.
	maxOutside = 5_000_001
)

// The errors of Run, beside those of package budget and of the context.
var (
	ErrTrials    = errors.New("the number of trials is out of range for this coverage probability")
	ErrOptions   = errors.New("the coverage probability or the number of digits is out of range")
	ErrUndefined = errors.New("the model gives no finite result in almost any trial")
)

// Options steer a run. The zero value is a good choice.
type Options struct {
	// Trials is DefaultTrials if 0. An adaptive run ignores it.
	Trials int
	// Adaptive runs until mean, u and interval are stable to a fifth of the
	// tolerance (JCGM 101, 7.9 and 8.2), or up to the limit of trials.
	Adaptive bool
	Seed     uint64
	// Probability is that of the intervals. If 0 it is 0.95, unless the budget
	// asks for another than budget.TwoSigma.
	Probability float64
	// Digits is how many significant digits of u set the tolerance; 2 if 0.
	Digits int
	// Workers is the number of goroutines; one for each core if 0.
	Workers int
}

// Result is the distribution of a budget's result.
type Result struct {
	Trials int
	// Failed counts the trials with no finite result. All figures leave them
	// out, and such a run validates nothing.
	Failed      int
	Probability float64
	// Mean is NaN where an input is drawn from t with ν ≤ 1, and Standard where
	// ν ≤ 2: they do not exist then. The intervals always do.
	Mean, Standard      float64
	Symmetric, Shortest [2]float64
	// GUM is the interval of the law of propagation, by the budget's own rule at
	// Probability. It is NaN where the model has no derivative.
	GUM [2]float64
	// Validated is set where both ends of GUM lie within Tolerance of Symmetric (JCGM 101, 8).
	Validated bool
	Tolerance float64
	// Unstable is set where an adaptive run reached the limit of trials.
	Unstable  bool
	Histogram Histogram
}

// Histogram shows the body of the distribution; far tails lie outside it.
// It is empty where the result does not scatter.
type Histogram struct {
	// Edges bound the bins; Density has one element less.
	Edges, Density []float64
}

// Run draws the inputs, evaluates the model or the sum Σ cᵢxᵢ, and holds the
// law of propagation against the outcome.
func Run(ctx context.Context, b budget.Budget, o Options) (Result, error) {
	o, err := o.complete(b.Coverage)
	if err != nil {
		return Result{}, err
	}
	p, err := newPlan(b)
	if err != nil {
		return Result{}, err
	}
	s := newSimulation(p, o)
	r, err := s.run(ctx)
	if errors.Is(err, errShortTails) {
		// The pilot misjudged the tails, which is very rare: run again and keep every trial.
		s.sieve.low, s.sieve.high = math.Inf(1), math.Inf(-1)
		r, err = s.run(ctx)
	}
	if err != nil {
		return Result{}, err
	}
	r.validate(p.gum, o.Digits)
	return r, nil
}

func (o Options) complete(c budget.Coverage) (Options, error) {
	if c.Probability != budget.TwoSigma {
		o.Probability = cmp.Or(o.Probability, c.Probability)
	}
	o.Probability, o.Digits = cmp.Or(o.Probability, 0.95), cmp.Or(o.Digits, 2)
	if !(o.Probability > 0 && o.Probability <= 0.99999) || o.Digits < 1 || o.Digits > 6 {
		return o, ErrOptions
	}
	if o.Workers <= 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	limit := min(MaxTrials, int(maxOutside/(1-o.Probability)))
	o.Trials = cmp.Or(o.Trials, DefaultTrials)
	if o.Adaptive {
		o.Trials = limit
	}
	if o.Trials < MinTrials || o.Trials > limit || float64(o.Trials)*(1-o.Probability) < 1 {
		return o, ErrTrials
	}
	return o, nil
}

// Tolerance is half the last place of u at that many significant digits (JCGM 101, 7.9.2).
func Tolerance(u float64, digits int) float64 {
	if !(u > 0) || math.IsInf(u, 0) {
		return 0
	}
	return math.Pow10(-budget.Decimals(u, digits)) / 2
}

func (r *Result) validate(gum budget.Result, digits int) {
	expanded := factorAt(gum, r.Probability) * gum.Combined
	r.GUM = [2]float64{gum.Value - expanded, gum.Value + expanded}
	if r.Tolerance = Tolerance(gum.Combined, digits); r.Tolerance == 0 {
		r.Tolerance = Tolerance(r.Standard, digits)
	}
	within := func(end int) bool {
		return math.Abs(r.GUM[end]-r.Symmetric[end]) <= r.Tolerance+1e-15*math.Abs(gum.Value)
	}
	r.Validated = r.Failed == 0 && within(0) && within(1)
}

// factorAt is the k that the budget's rule gives at the probability p.
func factorAt(gum budget.Result, p float64) float64 {
	c := gum.Coverage
	dof := gum.DOF
	if !c.FractionalDOF {
		dof = budget.TruncateDOF(dof)
	}
	switch c.Rule {
	case budget.ByT:
		return budget.TFactor(p, dof)
	case budget.ByRectangle:
		return budget.RectangleFactor(p)
	case budget.ByTrapezoid:
		return budget.TrapezoidFactor(p, gum.Beta)
	}
	return c.K * budget.NormalFactor(p) / budget.NormalFactor(c.Probability)
}
