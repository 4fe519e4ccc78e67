package budget

import (
	"math"
	"strconv"
	"strings"
)

// MaxRoundingLoss is the fraction of U that rounding down may lose (EA-4/02, 6.3).
const MaxRoundingLoss = 0.05

// Rounded is a result as it belongs on a certificate: value and U end at the same digit.
type Rounded struct {
	Value, Expanded float64
	// Decimals is negative where the last digit stands left of the units.
	Decimals int
}

// Round gives U two significant digits, and the value the same last digit.
// Beside a U of 0 the value keeps its digits.
func Round(value, expanded float64) Rounded {
	if !(expanded > 0) || !finite(expanded) {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(significant(value, 12), 'f', -1, 64), ".")
		return Rounded{value, expanded, len(fraction)}
	}
	return RoundTo(value, expanded, Decimals(expanded, 2))
}

// RoundTo rounds to the given decimals, but U upwards where it would otherwise
// lose more than MaxRoundingLoss.
func RoundTo(value, expanded float64, decimals int) Rounded {
	steps := shift(expanded, decimals)
	rounded := math.Round(steps)
	if rounded < steps*(1-MaxRoundingLoss)*(1-1e-12) {
		rounded++
	}
	if scaled := shift(value, decimals); finite(scaled) {
		value = shift(math.Round(scaled), -decimals)
	}
	return Rounded{value, shift(rounded, -decimals), decimals}
}

// Decimals is the number of decimals at which x shows that many significant
// digits once it is rounded: 2 for 0.0996 and two digits, since that is 0.10.
func Decimals(x float64, digits int) int {
	_, exponent := scientific(x, 15)
	decimals := digits - 1 - exponent
	if math.Round(math.Abs(shift(x, decimals))) >= math.Pow10(digits) {
		decimals--
	}
	return decimals
}

// Rounded is the result rounded for a certificate.
func (r Result) Rounded() Rounded { return Round(r.Value, r.Expanded) }

// Text returns the value and U with a decimal point and their trailing zeros.
// One that is not finite is "".
func (r Rounded) Text() (value, expanded string) {
	format := func(x float64) string {
		if !finite(x) {
			return ""
		}
		if x == 0 {
			x = 0 // not −0
		}
		return strconv.FormatFloat(x, 'f', max(0, r.Decimals), 64)
	}
	return format(r.Value), format(r.Expanded)
}

// String returns "value ± U".
func (r Rounded) String() string {
	value, expanded := r.Text()
	return value + " ± " + expanded
}

// shift moves the decimal point of x's 15 significant digits, so that a tie
// such as 1.005 stays one.
func shift(x float64, places int) float64 {
	if !finite(x) {
		return x
	}
	mantissa, exponent := scientific(x, 15)
	shifted, _ := strconv.ParseFloat(mantissa+"e"+strconv.Itoa(exponent+places), 64)
	return shifted
}

func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}

func scientific(x float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}
