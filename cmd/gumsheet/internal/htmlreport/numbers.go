package htmlreport

import (
	"html/template"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"gumsheet/xlsx/lang"
)

// numbers writes figures in one language. An unknown figure is the empty string.
type numbers struct{ language lang.Language }

func numberFuncs(l lang.Language) template.FuncMap {
	n := numbers{l}
	return template.FuncMap{
		"significant": n.significant, "alike": n.alike, "trimmed": n.trimmed, "estimate": n.estimate,
		"freedom": n.freedom, "percent": n.percent, "moment": n.moment,
		"count": count, "known": known, "capital": capital,
		"halfWidth": func(ends [2]float64) float64 { return (ends[1] - ends[0]) / 2 },
		"hundred":   func(fraction float64) float64 { return 100 * fraction },
	}
}

func known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func exponent(x float64) int { return int(math.Floor(math.Log10(math.Abs(x)) + 1e-12)) }

func (n numbers) format(x float64, notation byte, decimals int) string {
	s := strconv.FormatFloat(x, notation, decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		s = strings.TrimPrefix(s, "-")
	}
	if mantissa, power, ok := strings.Cut(s, "e"); ok {
		p, _ := strconv.Atoi(power)
		s = mantissa + "e" + strconv.Itoa(p)
	}
	return strings.ReplaceAll(lang.Decimal(s).In(n.language), "-", "−")
}

// significant gives x to so many digits, trailing zeros included.
func (n numbers) significant(x float64, digits int) string { return n.alike(x, x, digits) }

// alike gives x to the decimal place at which model has so many digits.
func (n numbers) alike(x, model float64, digits int) string {
	switch {
	case !known(x):
		return ""
	case x == 0:
		return "0"
	case !known(model) || model == 0:
		model = x
	}
	decimals, e := max(digits-1-exponent(model), 0), exponent(x)
	if decimals > 7 && e < -4 || e > 9 || e+decimals > 14 {
		return n.format(x, 'e', min(max(digits-1+e-exponent(model), 0), 14))
	}
	return n.format(x, 'f', decimals)
}

// trimmed gives x to so many digits at most, as a typed figure would look.
func (n numbers) trimmed(x float64, digits int) string {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', digits-1, 64), "e")
	return n.significant(x, max(len(strings.TrimRight(mantissa, "0"))-1, 1))
}

// estimate gives a value to the third digit of its uncertainty.
func (n numbers) estimate(x, u float64) string {
	if u > 0 {
		return n.alike(x, u, 3)
	}
	return n.trimmed(x, 8)
}

func (n numbers) freedom(dof float64) string {
	switch {
	case math.IsNaN(dof):
		return ""
	case math.IsInf(dof, 0):
		return "∞"
	case dof >= 1e5:
		return n.format(dof, 'e', 1)
	case dof >= 100 || dof == math.Trunc(dof):
		return n.format(dof, 'f', 0)
	}
	return n.format(dof, 'f', 1)
}

func (n numbers) percent(fraction float64) string {
	if !known(fraction) {
		return ""
	}
	return n.format(100*fraction, 'f', 1) + "\u00a0%"
}

// change is a percentage with its sign.
func (n numbers) change(fraction float64) string {
	switch {
	case known(fraction) && fraction >= 100:
		return ">\u00a0+9999\u00a0%"
	case known(fraction) && fraction >= 0.0005:
		return "+" + n.percent(fraction)
	}
	return n.percent(fraction)
}

func (n numbers) moment(t time.Time) string {
	return t.Format(lang.Text{EN: "2006-01-02 15:04 MST", DE: "02.01.2006 15:04 MST"}.In(n.language))
}

// count groups digits with a blank, which reads alike in both languages.
func count(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && n > 9999; i -= 3 {
		s = s[:i] + "\u00a0" + s[i:]
	}
	return s
}

func capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
