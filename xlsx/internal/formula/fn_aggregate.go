package formula

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/grid"
)

func addAggregates(l library) {
	for names, f := range map[string]func([]float64) grid.Value{
		"SUMSQ":          func(xs []float64) grid.Value { return number(squaresAbout(xs, 0)) },
		"PRODUCT":        product,
		"VAR VAR.S":      variance(1),
		"VARP VAR.P":     variance(0),
		"STDEV STDEV.S":  deviation(1),
		"STDEVP STDEV.P": deviation(0),
		"DEVSQ":          func(xs []float64) grid.Value { return number(only(len(xs) > 0, squaresAbout(xs, mean(xs)))) },
		"AVEDEV":         meanDeviation,
		"GEOMEAN":        transformedMean(math.Log, math.Exp),
		"HARMEAN":        transformedMean(reciprocal, reciprocal),
		"SKEW":           skewness(1),
		"SKEW.P":         skewness(0),
		"KURT":           kurtosis,
		"MEDIAN":         func(xs []float64) grid.Value { return percentile(sorted(xs), 0.5) },
		"MODE MODE.SNGL": mode,
	} {
		l.add(names, "r*", statistic(f))
	}
	for name, f := range map[string]func([]float64) grid.Value{
		"AVERAGEA": average, "MINA": extreme(slices.Min[[]float64]), "MAXA": extreme(slices.Max[[]float64]),
		"VARA": variance(1), "VARPA": variance(0), "STDEVA": deviation(1), "STDEVPA": deviation(0),
	} {
		l.add(name, "r*", countingAll(f))
	}
	l.add("SUM", "r*", totalling(func(t tally) grid.Value { return number(t.sum) }))
	l.add("AVERAGE", "r*", totalling(func(t tally) grid.Value { return quotient(t.sum, float64(len(t.numbers))) }))
	l.add("MIN", "r*", totalling(func(t tally) grid.Value { return number(t.least) }))
	l.add("MAX", "r*", totalling(func(t tally) grid.Value { return number(t.greatest) }))
	l.add("COUNT", "r*", count)
	l.add("COUNTA", "r*", countFilled)
	l.add("SUBTOTAL", "nr*", subtotal)
	l.add("AGGREGATE", "nna*", aggregate)
}

// statistic makes a function of a list of numbers, which f must not change.
func statistic(f func([]float64) grid.Value) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		xs, v := s.numbers(args...)
		if v.Kind != grid.Error && s.spend(len(xs)/4) {
			v = f(xs)
		}
		return scalar(v)
	}
}

// totalling makes the functions that a range's tally answers without another look at its numbers.
func totalling(result func(t tally) grid.Value) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		var t tally
		if len(args) == 1 && args[0].form == formRange {
			t = s.tally(args[0].area)
		} else {
			var xs []float64
			xs, t.err = s.numbers(args...)
			t.numbers = make([]float64, 0, len(xs))
			for _, x := range xs {
				t.add(x)
			}
			s.spend(len(xs) / 2)
		}
		if t.err.Kind == grid.Error {
			return scalar(t.err)
		}
		if n := len(t.numbers); n > 0 && cancels(t.sum, t.numbers[n-1]) {
			t.sum = 0
		}
		return scalar(result(t))
	}
}

// countingAll makes AVERAGEA and its kin, for which text in a cell is 0 and TRUE is 1.
func countingAll(f func([]float64) grid.Value) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		var xs []float64
		var last grid.Value
		for _, arg := range args {
			if arg.isScalar() {
				arg = scalar(s.toNumber(arg.Value))
			}
			if !s.each(arg, func(v grid.Value) bool {
				if last = v; arg.form != formMatrix || v.Kind == grid.Number {
					xs = append(xs, v.Num)
				}
				return v.Kind != grid.Error && s.fits(len(xs))
			}) {
				return scalar(last)
			}
		}
		return scalar(f(xs))
	}
}

func count(s *scope, args []operand) operand {
	n := 0
	for _, arg := range args {
		if arg.form == formRange {
			n += len(s.tally(arg.area).numbers)
			continue
		}
		if arg.isScalar() && (arg.Kind != grid.Empty || arg.form == formMissing) {
			arg = scalar(s.toNumber(arg.Value))
		}
		s.each(arg, func(v grid.Value) bool {
			if v.Kind == grid.Number {
				n++
			}
			return true
		})
	}
	return integer(n)
}

func countFilled(s *scope, args []operand) operand {
	n := 0
	for _, arg := range args {
		switch arg.form {
		case formMissing:
			n++
		case formRange:
			n += s.tally(arg.area).filled
		default:
			s.each(arg, func(grid.Value) bool { n++; return true })
		}
	}
	return integer(n)
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func mean(xs []float64) float64       { return sum(xs) / float64(len(xs)) }
func average(xs []float64) grid.Value { return quotient(sum(xs), float64(len(xs))) }
func reciprocal(x float64) float64    { return 1 / x }

func squaresAbout(xs []float64, centre float64) (total float64) {
	for _, x := range xs {
		total += (x - centre) * (x - centre)
	}
	return total
}

func product(xs []float64) grid.Value {
	p := float64(min(len(xs), 1))
	for _, x := range xs {
		p *= x
	}
	return number(p)
}

func extreme(pick func([]float64) float64) func([]float64) grid.Value {
	return func(xs []float64) grid.Value {
		if len(xs) == 0 {
			return grid.Num(0)
		}
		return number(pick(xs))
	}
}

// variance loses so many degrees of freedom: 1 for a sample, 0 for a population.
func variance(lost int) func([]float64) grid.Value {
	return func(xs []float64) grid.Value {
		if len(xs) <= lost {
			return errDiv0
		}
		return number(squaresAbout(xs, mean(xs)) / float64(len(xs)-lost))
	}
}

func deviation(lost int) func([]float64) grid.Value {
	squared := variance(lost)
	return func(xs []float64) grid.Value {
		v := squared(xs)
		v.Num = math.Sqrt(v.Num)
		return v
	}
}

func meanOf(xs []float64, f func(float64) float64) (total float64) {
	for _, x := range xs {
		total += f(x)
	}
	return total / float64(len(xs))
}

func meanDeviation(xs []float64) grid.Value {
	m := mean(xs)
	return number(meanOf(xs, func(x float64) float64 { return math.Abs(x - m) }))
}

func transformedMean(forth, back func(float64) float64) func([]float64) grid.Value {
	return func(xs []float64) grid.Value {
		return number(only(len(xs) > 0 && slices.Min(xs) > 0, back(meanOf(xs, forth))))
	}
}

// moment is the mean of a power of the standardised values; NaN if they do not vary.
func moment(xs []float64, order float64, lost int) float64 {
	m, s := mean(xs), deviation(lost)(xs).Num
	return only(s > 0, meanOf(xs, func(x float64) float64 { return math.Pow((x-m)/s, order) }))
}

func skewness(lost int) func([]float64) grid.Value {
	return func(xs []float64) grid.Value {
		n, third := float64(len(xs)), moment(xs, 3, lost)
		if n < 3 || math.IsNaN(third) {
			return errDiv0
		}
		if lost > 0 {
			third *= n * n / ((n - 1) * (n - 2))
		}
		return number(third)
	}
}

func kurtosis(xs []float64) grid.Value {
	n, fourth := float64(len(xs)), moment(xs, 4, 1)
	if n < 4 || math.IsNaN(fourth) {
		return errDiv0
	}
	return number((n*n*(n+1)/(n-1)*fourth - 3*(n-1)*(n-1)) / ((n - 2) * (n - 3)))
}
