package convention

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Near reports whether a lies within a relative tolerance of b.
func Near(a, b, tolerance float64) bool {
	return a == b || math.Abs(a-b) <= tolerance*math.Abs(b) && !math.IsInf(b, 0)
}

// Equal reports whether two numbers differ by floating-point noise at most.
func Equal(a, b float64) bool { return Near(a, b, Noise) }

// Decade is the power of ten nearest to |x|.
func Decade(x float64) float64 { return math.Pow(10, math.Round(math.Log10(math.Abs(x)))) }

// Thousands is the power of 1000 nearest to |x|.
func Thousands(x float64) float64 { return math.Pow(1000, math.Round(math.Log10(math.Abs(x))/3)) }

// PowerOfTen reports whether |x| is 1, 1000, 0.01 or the like.
func PowerOfTen(x float64) bool {
	exponent := math.Log10(math.Abs(x))
	return math.Abs(exponent-math.Round(exponent)) < Noise
}

// UnitFactors are the powers of ten that may lie between two units which nobody
// wrote down: those of the usual prefixes, and that of a percentage. A factor
// of 10 needs written units, since it is as often a slip of the decimal point.
var UnitFactors = []float64{1e3, 1e-3, 1e6, 1e-6, 1e2, 1e-2, 1e9, 1e-9, 1e12, 1e-12}

// UnitFactor reports whether x is one of UnitFactors.
func UnitFactor(x float64) bool {
	return slices.ContainsFunc(UnitFactors, func(factor float64) bool { return Equal(x, factor) })
}

// RootDivisor reports whether x is a divisor that only a distribution brings,
// typed to three digits or better.
func RootDivisor(x float64) bool {
	for _, square := range []float64{2, 3, 6, 8, 12, 24} {
		if Near(x, math.Sqrt(square), ThreeDigits) {
			return true
		}
	}
	return false
}

// LastDigit returns the place value of the last digit of x as it would be
// typed. Trailing zeros of a whole number count only as far as its second digit.
func LastDigit(x float64) float64 {
	if x == 0 {
		return 0
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	lead, _ := strconv.Atoi(exponent)
	last := lead - max(len(mantissa)-2, 0)
	if last > 0 {
		last = min(last, lead-1)
	}
	return math.Pow10(last)
}
