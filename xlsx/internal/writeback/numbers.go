package writeback

import (
	"math"
	"strconv"
	"strings"

	"gumsheet/xlsx/compose"
)

// Numbers keep their full value in the cell; only their format rounds.

// significant shows x to so many digits, trailing zeros included.
func significant(x float64, digits int) compose.Cell { return alike(x, x, digits) }

// alike shows x to the decimal place at which model has so many digits.
func alike(x, model float64, digits int) compose.Cell {
	c := compose.Number(x)
	if !known(x) || x == 0 && model == 0 {
		return c
	}
	if !known(model) || model == 0 {
		model = x
	}
	decimals := max(digits-1-exponent(model), 0)
	switch e := exponent(x); {
	case x == 0 && decimals > 7:
		return c
	case decimals > 7 && e < -4, e > 9, e+decimals > 14:
		return c.Format(zeros(min(max(digits-1+e-exponent(model), 1), 9)) + "E+00")
	}
	return c.Format(zeros(decimals))
}

// trimmed shows x to so many digits at most, as a typed figure would look.
func trimmed(x float64, digits int) compose.Cell {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', digits-1, 64), "e")
	return significant(x, max(len(strings.TrimRight(mantissa, "0"))-1, 1))
}

// freedom shows degrees of freedom, which run from 1 to beyond 1e10.
func freedom(dof float64) compose.Cell {
	switch {
	case dof >= 1e5:
		return compose.Number(dof).Format("0.0E+00")
	case dof >= 100 || dof == math.Trunc(dof):
		return compose.Number(dof).Format("0")
	}
	return compose.Number(dof).Format("0.0")
}

const (
	percent       = `0.0\ %`
	signedPercent = `+0.0\ %;\-0.0\ %;0.0\ %`
)

// deviation is the stated figure over the recomputed one, less 1.
func deviation(stated, recomputed float64) compose.Cell {
	if !known(stated) || !known(recomputed) || recomputed == 0 {
		return compose.Blank()
	}
	return change(stated/recomputed - 1)
}

func change(fraction float64) compose.Cell {
	switch size := math.Abs(fraction); {
	case size < 0.0005: // would show as -0.0 %
		return compose.Number(fraction).Format(`0.0\ %;0.0\ %`)
	case size >= 100:
		return compose.Text("> +9999 %").Right()
	}
	return compose.Number(fraction).Format(signedPercent)
}

func exponent(x float64) int {
	if x == 0 {
		return 0
	}
	return int(math.Floor(math.Log10(math.Abs(x)) + 1e-12))
}

func zeros(decimals int) string { return strings.TrimSuffix("0."+strings.Repeat("0", decimals), ".") }
