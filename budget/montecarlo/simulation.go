package montecarlo

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// errShortTails says that the sieve kept too few values to find the intervals.
var errShortTails = errors.New("too few trials were kept")

// simulation runs a plan in batches, which are the unit of parallel work and
// of the adaptive rule.
type simulation struct {
	Options
	plan      *plan
	batchSize int
	sieve     sieve
	workers   []*worker
}

type worker struct {
	drawer             *drawer
	block, lows, highs []float64
	room               spill
}

func newSimulation(p *plan, o Options) *simulation {
	// JCGM 101, 7.9.4 b.
	size := max(1e4, math.Ceil(100/(1-o.Probability)/blockSize-1e-6)*blockSize)
	s := &simulation{Options: o, plan: p, batchSize: int(size), workers: make([]*worker, o.Workers)}
	pilot := make([]float64, min(o.Trials, 10*blockSize))
	for start := 0; start < len(pilot); start += blockSize {
		s.worker(0).drawer.fill(pilot[start:min(start+blockSize, len(pilot))], newStream(o.Seed, start/blockSize))
	}
	s.sieve = newSieve(sorted(dropFailed(pilot)), o.Probability)
	return s
}

func (s *simulation) worker(i int) *worker {
	if s.workers[i] == nil {
		s.workers[i] = &worker{drawer: s.plan.newDrawer(), block: make([]float64, blockSize)}
	}
	return s.workers[i]
}

func (s *simulation) run(ctx context.Context) (Result, error) {
	batches := (s.Trials + s.batchSize - 1) / s.batchSize
	var tallies []tally
	rule := adaptiveRule{simulation: s}
	stable := false
	for len(tallies) < batches && !stable {
		done, next := len(tallies), batches
		if s.Adaptive {
			next = min(batches, rule.next(done))
		}
		tallies = append(tallies, make([]tally, next-done)...)
		s.parallel(next-done, func(w, i int) {
			if ctx.Err() == nil {
				tallies[done+i] = s.batch(s.worker(w), done+i)
			}
		})
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		stable = s.Adaptive && rule.stable(tallies)
	}
	r := Result{Trials: min(s.Trials, len(tallies)*s.batchSize), Probability: s.Probability, Unstable: s.Adaptive && !stable}
	return r, s.summarise(&r, tallies)
}

// parallel calls work for each of n jobs, with the number of the worker. A
// panic, which only a model's own function can raise, reaches the caller.
func (s *simulation) parallel(n int, work func(worker, job int)) {
	var next atomic.Int64
	var panicked atomic.Pointer[any]
	run := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.Store(&cause)
			}
		}()
		for job := int(next.Add(1)) - 1; job < n && panicked.Load() == nil; job = int(next.Add(1)) - 1 {
			work(worker, job)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(s.Workers, n); worker++ {
		others.Go(func() { run(worker) })
	}
	run(0)
	others.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
}

func (s *simulation) batch(w *worker, index int) tally {
	t := tally{lows: w.lows[:0], highs: w.highs[:0]}
	end := min(s.Trials, (index+1)*s.batchSize)
	for start := index * s.batchSize; start < end; start += blockSize {
		results := w.block[:min(blockSize, end-start)]
		w.drawer.fill(results, newStream(s.Seed, start/blockSize))
		s.sieve.add(&t, results, &w.room)
	}
	w.lows, w.highs = t.lows, t.highs
	t.lows, t.highs = slices.Clone(t.lows), slices.Clone(t.highs)
	if s.Adaptive {
		t.lows, t.highs = sorted(t.lows), sorted(t.highs)
	}
	return t
}

// pooled returns the number, mean and standard deviation of the finite trials.
func (s *simulation) pooled(tallies []tally) (n int, mean, standard float64) {
	var sum, squares float64
	for i := range tallies {
		n, sum, squares = n+tallies[i].count, sum+tallies[i].sum, squares+tallies[i].squares
	}
	mean = s.sieve.centre + sum/float64(n)
	standard = math.Sqrt(max(0, squares-sum*sum/float64(n)) / float64(n-1))
	if s.plan.leastDOF <= 1 {
		mean = math.NaN()
	}
	if s.plan.leastDOF <= 2 {
		standard = math.NaN()
	}
	return n, mean, standard
}

func (s *simulation) summarise(r *Result, tallies []tally) error {
	var n int
	n, r.Mean, r.Standard = s.pooled(tallies)
	r.Failed = r.Trials - n
	outside := outside(n, s.Probability)
	if outside < 1 {
		return ErrUndefined
	}
	var parts [2][][]float64
	for i := range tallies {
		parts[0], parts[1] = append(parts[0], tallies[i].lows), append(parts[1], tallies[i].highs)
	}
	var tails [2][]float64
	s.parallel(2, func(_, side int) { tails[side] = sorted(parts[side]...) })
	ends, ok := s.sieve.ends(tails[0], tails[1], tallies, outside)
	if !ok {
		return errShortTails
	}
	r.Symmetric, r.Shortest = ends.symmetric(), ends.shortest()
	r.Histogram = s.sieve.histogram(tallies, n)
	return nil
}
