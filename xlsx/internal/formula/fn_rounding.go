package formula

import (
	"math"

	"gumsheet/xlsx/internal/grid"
)

func addRounding(l library) {
	toDecimals := func(round func(float64) float64) func(x, decimals float64) grid.Value {
		return func(x, decimals float64) grid.Value { return number(roundDecimal(x, whole(decimals), round)) }
	}
	l.addBinary("ROUND", "nn", toDecimals(math.Round))
	l.addBinary("ROUNDUP", "nn", toDecimals(math.Ceil))
	l.addBinary("ROUNDDOWN", "nn", toDecimals(math.Floor))
	l.addBinary("TRUNC", "n|n", toDecimals(math.Floor))
	l.addUnary("INT", func(x float64) float64 { return math.Floor(snap(x)) })
	l.addUnary("EVEN", func(x float64) float64 { return math.Copysign(2*math.Ceil(snap(math.Abs(x)/2)), x) })
	l.addUnary("ODD", func(x float64) float64 { return math.Copysign(2*math.Ceil(snap((math.Abs(x)+1)/2))-1, x) })
	l.addBinary("MROUND", "NN", func(x, step float64) grid.Value {
		return number(only(x*step >= 0, toMultiple(x, step, math.Round)))
	})
	l.addBinary("CEILING", "nn", func(x, step float64) grid.Value {
		return number(only(x <= 0 || step >= 0, toMultiple(x, step, math.Ceil)))
	})
	l.addBinary("FLOOR", "nn", func(x, step float64) grid.Value {
		if step == 0 && x != 0 {
			return errDiv0
		}
		return number(only(x <= 0 || step >= 0, toMultiple(x, step, math.Floor)))
	})
	l.add("CEILING.MATH", "n|nn", toStep(math.Ceil))
	l.add("FLOOR.MATH", "n|nn", toStep(math.Floor))
	l.add("CEILING.PRECISE ISO.CEILING", "n|n", toStep(math.Ceil))
	l.add("FLOOR.PRECISE", "n|n", toStep(math.Floor))
}

// snap drops the noise beyond 15 digits where x is next to a whole or half
// number, so that ROUNDUP(0.1+0.2, 1) is 0.3 and ROUND(1.005, 2) is 1.01.
func snap(x float64) float64 {
	near := math.Round(2*x) / 2
	if off := math.Abs(x - near); off != 0 && off <= 1e-14*math.Abs(x) && fifteenDigits(x) == near {
		return near
	}
	return x
}

// roundDecimal rounds the magnitude of x with round, at so many decimals.
func roundDecimal(x float64, decimals int, round func(float64) float64) float64 {
	if x == 0 || decimals > 308 {
		return x
	}
	if decimals < 0 {
		unit := math.Pow10(min(-decimals, 308))
		return math.Copysign(round(snap(math.Abs(x)/unit))*unit, x)
	}
	unit := math.Pow10(decimals)
	scaled := math.Abs(x) * unit
	if scaled >= 1e15 {
		return x
	}
	return math.Copysign(round(snap(scaled))/unit, x)
}

func toMultiple(x, step float64, round func(float64) float64) float64 {
	if step == 0 {
		return 0
	}
	return round(snap(x/step)) * step
}

// toStep makes CEILING.MATH and its kin, whose third argument mirrors negative numbers.
func toStep(round func(float64) float64) func(*scope, []operand) operand {
	return func(_ *scope, a []operand) operand {
		step := 1.0
		if given(a, 1) {
			step = math.Abs(a[1].Num)
		}
		if a[0].Num < 0 && optional(a, 2, 0) != 0 {
			step = -step
		}
		return numeric(toMultiple(a[0].Num, step, round))
	}
}
