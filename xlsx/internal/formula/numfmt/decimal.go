package numfmt

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// decimal is 0.digits × 10^point, to the 15 digits that Excel shows. Zero has no digits.
type decimal struct {
	digits string
	point  int
}

func newDecimal(x float64) decimal {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', 14, 64), "e")
	n, _ := strconv.Atoi(power)
	return decimal{strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0"), n + 1}
}

// round rounds half up to so many decimals.
func (d decimal) round(decimals int) decimal {
	keep := d.point + decimals
	switch {
	case keep >= len(d.digits):
		return d
	case keep < 0:
		return decimal{}
	case d.digits[keep] < '5':
		return decimal{strings.TrimRight(d.digits[:keep], "0"), d.point}
	}
	kept := []byte(strings.TrimRight(d.digits[:keep], "9"))
	if len(kept) == 0 {
		return decimal{"1", d.point + 1}
	}
	kept[len(kept)-1]++
	return decimal{string(kept), d.point}
}

// parts returns the digits before and after the point, without idle zeros.
func (d decimal) parts() (integer, fraction string) {
	switch {
	case d.digits == "":
		return "", ""
	case d.point <= 0:
		return "", strings.Repeat("0", -d.point) + d.digits
	case d.point >= len(d.digits):
		return d.digits + strings.Repeat("0", d.point-len(d.digits)), ""
	}
	return d.digits[:d.point], d.digits[d.point:]
}

func (d decimal) plain() string {
	integer, fraction := d.parts()
	if integer == "" {
		integer = "0"
	}
	if fraction == "" {
		return integer
	}
	return integer + "." + fraction
}

func (d decimal) scientific() string {
	return fmt.Sprintf("%sE%+03d", decimal{d.digits, 1}.plain(), d.point-1)
}

func sign(x float64) string {
	if x < 0 {
		return "-"
	}
	return ""
}

// Full is the text that a formula makes of a number: 15 digits, with an
// exponent where they would take more than 20 characters.
func Full(x float64) string {
	d := newDecimal(x)
	if plain := d.plain(); len(plain) <= 20 {
		return sign(x) + plain
	}
	return sign(x) + d.scientific()
}

// General is the General format, which has 11 characters.
func General(x float64) string {
	const width = 11
	d := newDecimal(x)
	if plain := d.plain(); len(plain) <= width {
		return sign(x) + plain
	}
	if rounded := d.round(max(width-1-max(d.point, 1), 0)); d.point > -4 && rounded.point <= width {
		return sign(x) + rounded.plain()
	}
	return sign(x) + d.round(6-d.point).scientific()
}
