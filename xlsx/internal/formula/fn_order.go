package formula

import (
	"math"
	"slices"
	"sort"

	"gumsheet/xlsx/internal/grid"
)

func addOrderStatistics(l library) {
	ordered := func(names, signature string, f func(xs []float64, a []operand) grid.Value) {
		l.add(names, signature, func(s *scope, a []operand) operand {
			xs, err := s.sortedNumbers(a[0])
			if err.Kind == grid.Error {
				return scalar(err)
			}
			return scalar(f(xs, a[1:]))
		})
	}
	ordered("SMALL", "an", func(xs []float64, a []operand) grid.Value { return nth(xs, a[0].Num) })
	ordered("LARGE", "an", func(xs []float64, a []operand) grid.Value { return nth(xs, float64(len(xs))+1-a[0].Num) })
	ordered("PERCENTILE PERCENTILE.INC", "an", func(xs []float64, a []operand) grid.Value { return percentile(xs, a[0].Num) })
	ordered("PERCENTILE.EXC", "an", func(xs []float64, a []operand) grid.Value { return exclusivePercentile(xs, a[0].Num) })
	ordered("QUARTILE QUARTILE.INC", "an", func(xs []float64, a []operand) grid.Value {
		return percentile(xs, math.Floor(a[0].Num)/4)
	})
	ordered("QUARTILE.EXC", "an", func(xs []float64, a []operand) grid.Value {
		return exclusivePercentile(xs, math.Floor(a[0].Num)/4)
	})
	ordered("TRIMMEAN", "an", trimmedMean)
	ordered("PERCENTRANK PERCENTRANK.INC", "an|n", percentRank(0))
	ordered("PERCENTRANK.EXC", "an|n", percentRank(1))
	l.add("RANK RANK.EQ", "nr|b", ranking(0))
	l.add("RANK.AVG", "nr|b", ranking(0.5))
	l.add("FREQUENCY", "aa", frequency)
}

func sorted(xs []float64) []float64 { return slices.Sorted(slices.Values(xs)) }

// sortedNumbers is numbers in ascending order. A column of RANK or SMALL sorts its range once.
func (s *scope) sortedNumbers(o operand) ([]float64, grid.Value) {
	if o.form == formRange && s.tracesWhole(o.area) {
		defer s.unmute()
	}
	cache, cached := &s.engine.ranges, o.form == formRange && s.mayCache(o.area)
	if xs, ok := cache.sorted[o.area]; ok && cached {
		return xs, grid.Value{}
	}
	xs, err := s.numbers(o)
	if err.Kind == grid.Error || !s.spend(4*len(xs)) {
		return nil, err
	}
	if xs = sorted(xs); cached && s.sound() {
		cache.reserve(len(xs)/4 + 1)
		cache.sorted[o.area] = xs
	}
	return xs, err
}

// nth counts from 1.
func nth(xs []float64, position float64) grid.Value {
	if position < 1 || position > float64(len(xs)) {
		return errNum
	}
	return grid.Num(xs[int(position)-1])
}

func percentile(xs []float64, p float64) grid.Value {
	if p < 0 || p > 1 {
		return errNum
	}
	return interpolate(xs, p*float64(len(xs)-1))
}

func exclusivePercentile(xs []float64, p float64) grid.Value {
	return interpolate(xs, snap(p*float64(len(xs)+1))-1)
}

func interpolate(xs []float64, position float64) grid.Value {
	if position < 0 || position > float64(len(xs)-1) {
		return errNum
	}
	i := int(position)
	if part := position - float64(i); part > 0 {
		return number(xs[i] + part*(xs[i+1]-xs[i]))
	}
	return grid.Num(xs[i])
}

func trimmedMean(xs []float64, a []operand) grid.Value {
	if a[0].Num < 0 || a[0].Num >= 1 {
		return errNum
	}
	cut := int(snap(float64(len(xs)) * a[0].Num / 2))
	return number(mean(xs[cut : len(xs)-cut]))
}

// percentRank leaves a margin of so many places at each end.
func percentRank(margin float64) func([]float64, []operand) grid.Value {
	return func(xs []float64, a []operand) grid.Value {
		x, digits := a[0].Num, whole(optional(a, 1, 3))
		if len(xs) == 0 || digits < 1 {
			return errNum
		}
		i, found := slices.BinarySearch(xs, x)
		position := float64(i)
		switch {
		case found && len(xs) == 1:
			return grid.Num(1)
		case found:
		case i == 0 || i == len(xs):
			return errNA
		default:
			position -= (xs[i] - x) / (xs[i] - xs[i-1])
		}
		return number(roundDecimal((position+margin)/(float64(len(xs)-1)+2*margin), digits, math.Floor))
	}
}

// mode is the first of the most frequent values.
func mode(xs []float64) grid.Value {
	counts := make(map[float64]int, len(xs))
	for _, x := range xs {
		counts[x]++
	}
	best, most := errNA, 1
	for _, x := range xs {
		if counts[x] > most {
			best, most = grid.Num(x), counts[x]
		}
	}
	return best
}

func countUpTo(xs []float64, x float64) int {
	return sort.Search(len(xs), func(i int) bool { return xs[i] > x })
}

// ranking adds so much to a rank for each other value that ties with it.
func ranking(perTie float64) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		xs, err := s.sortedNumbers(a[1])
		if err.Kind == grid.Error {
			return scalar(err)
		}
		before, found := slices.BinarySearch(xs, a[0].Num)
		if !found {
			return scalar(errNA)
		}
		ties := countUpTo(xs, a[0].Num) - before
		if optional(a, 2, 0) == 0 {
			before = len(xs) - before - ties
		}
		return numeric(float64(before+1) + perTie*float64(ties-1))
	}
}

func frequency(s *scope, a []operand) operand {
	xs, err := s.sortedNumbers(a[0])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	bins, err := s.numbers(a[1])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	if len(bins) == 0 {
		bins = []float64{0}
	}
	bins = append(slices.Clone(bins), math.Inf(1))
	edges, counted := sorted(bins), map[float64]bool{}
	return s.tabulate(len(bins), 1, func(row, _ int) grid.Value {
		n := countUpTo(xs, bins[row])
		if i, _ := slices.BinarySearch(edges, bins[row]); counted[bins[row]] {
			n = 0
		} else if i > 0 {
			n -= countUpTo(xs, edges[i-1])
		}
		counted[bins[row]] = true
		return grid.Num(float64(n))
	})
}
