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

func (e *ends) at(r int) [2]float64 {
	interval := [2]float64{e.low, e.high}
	if r < len(e.lows) {
		interval[0] = e.lows[r]
	}
	if i := len(e.highs) - e.n + r; i >= 0 {
		interval[1] = e.highs[i]
	}
	return interval
}

func (e *ends) symmetric() [2]float64 { return e.at((e.n+1)/2 - 1) }

func (e *ends) shortest() [2]float64 {
	best := [2]float64{math.Inf(-1), math.Inf(1)}
	for r := range e.n {
		if interval := e.at(r); interval[1]-interval[0] < best[1]-best[0] {
			best = interval
		}
	}
	return best
}
