package montecarlo

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// adaptiveRule is the stopping rule of JCGM 101, 7.9.4.
type adaptiveRule struct {
	*simulation
	// figures holds each batch's mean, u and the two ends of its symmetric interval.
	figures [4][]float64
}

// next says after how many batches to test again. The standard tests from the
// second on, but two batches often agree by chance; and steps that do not
// depend on the number of workers keep the result from doing so.
func (a *adaptiveRule) next(done int) int { return done + max(10, done/4) }

func (a *adaptiveRule) stable(tallies []tally) bool {
	for i := len(a.figures[0]); i < len(tallies); i++ {
		n, mean, standard := a.pooled(tallies[i : i+1])
		if outside(n, a.Probability) < 1 {
			return true // so many trials fail that more would not help
		}
		ends, _ := a.sieve.ends(tallies[i].lows, tallies[i].highs, nil, outside(n, a.Probability))
		interval := ends.symmetric()
		for j, figure := range [...]float64{mean, standard, interval[0], interval[1]} {
			a.figures[j] = append(a.figures[j], figure)
		}
	}
	_, _, u := a.pooled(tallies)
	if math.IsNaN(u) {
		u = (stat.Mean(a.figures[3], nil) - stat.Mean(a.figures[2], nil)) / 4
	}
	tolerance := Tolerance(u, a.Digits)/5 + 1e-15*math.Abs(a.sieve.centre)
	for _, figures := range a.figures {
		// A figure that does not exist is NaN, and holds nothing up.
		if 2*stat.StdDev(figures, nil)/math.Sqrt(float64(len(figures))) > tolerance {
			return false
		}
	}
	return true
}
