package montecarlo

import "math"

// outside is M − q of JCGM 101, 7.7.2: the number of coverage intervals that n sorted trials offer.
func outside(n int, probability float64) int { return n - int(probability*float64(n)+0.5) }

// ends gives the ends of those intervals from the sorted tails.
type ends struct {
	lows, highs []float64
	// low and high stand for the values that were only counted.
	low, high float64
	n         int
}

// ends reports whether the tails reach far enough for n intervals.
func (s *sieve) ends(lows, highs []float64, tallies []tally, n int) (ends, bool) {
	nLow, nHigh := len(lows), len(highs)
	for i := range tallies {
		nLow, nHigh = nLow+tallies[i].atLow, nHigh+tallies[i].atHigh
	}
	return ends{lows, highs, s.low, s.high, n}, nLow >= n && nHigh >= n
}

func (e *ends) at(r int) (low, high float64) {
	low, high = e.low, e.high
	if r < len(e.lows) {
		low = e.lows[r]
	}
	if i := len(e.highs) - e.n + r; i >= 0 {
		high = e.highs[i]
	}
	return low, high
}

func (e *ends) symmetric() [2]float64 {
	low, high := e.at((e.n+1)/2 - 1)
	return [2]float64{low, high}
}

func (e *ends) shortest() [2]float64 {
	best, least := 0, math.Inf(1)
	for r := range e.n {
		if low, high := e.at(r); high-low < least {
			best, least = r, high-low
		}
	}
	low, high := e.at(best)
	return [2]float64{low, high}
}

// Covering estimates the least U for which centre ± U has the run's coverage
// probability. It is read off the histogram, and good to a fraction of a bin.
func (r Result) Covering(centre float64) float64 {
	// Reaching the farther end of the symmetric interval is always enough.
	low, high := 0.0, max(centre-r.Symmetric[0], r.Symmetric[1]-centre)
	edges := r.Histogram.Edges
	for range 30 {
		middle, covered := (low+high)/2, 0.0
		for i, density := range r.Histogram.Density {
			covered += density * max(0, min(edges[i+1], centre+middle)-max(edges[i], centre-middle))
		}
		if covered < r.Probability {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
