package grid

import (
	"strconv"
	"strings"
	"unicode"
)

// ParseNumber reads a number as people type it: with a decimal point or comma,
// a leading ± or any kind of minus, blanks around it, and thousands in groups
// of three. A single point or comma is always the decimal sign. Text with a
// unit or a percent sign is no number.
func ParseNumber(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if text == "" || !strings.ContainsAny(text[len(text)-1:], "0123456789.,") {
		return 0, false
	}
	sign, text := cutSign(strings.Map(plainRune, text))
	mantissa, exponent, scientific := strings.Cut(text, "e")
	digits, ok := plainDigits(mantissa)
	if !ok {
		return 0, false
	}
	if scientific {
		if _, err := strconv.Atoi(exponent); err != nil {
			return 0, false
		}
		digits += "e" + exponent
	}
	x, err := strconv.ParseFloat(sign+digits, 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

func plainRune(r rune) rune {
	switch {
	case r == '−' || r == '–' || r == '‐' || r == '‑':
		return '-'
	case r == '’':
		return '\''
	case r == 'E':
		return 'e'
	case r > unicode.MaxASCII && unicode.IsSpace(r):
		return ' '
	}
	return r
}

func cutSign(text string) (sign, rest string) {
	for _, prefix := range []string{"±", "+/-", "+-", "+", "-"} {
		if rest, ok := strings.CutPrefix(text, prefix); ok {
			if prefix == "-" {
				sign = prefix
			}
			return sign, strings.TrimLeft(rest, " ")
		}
	}
	return "", text
}

// plainDigits drops the grouping and turns the decimal sign into a point.
func plainDigits(mantissa string) (string, bool) {
	whole, fraction := mantissa, ""
	if i := strings.LastIndexAny(mantissa, ".,"); i >= 0 && strings.Count(mantissa, mantissa[i:i+1]) == 1 {
		whole, fraction = mantissa[:i], mantissa[i+1:]
	}
	if i := strings.IndexAny(whole, " .,'"); i >= 0 {
		groups := strings.Split(whole, whole[i:i+1])
		if i == 0 || i > 3 || whole[0] == '0' || !threeEach(groups[1:]) {
			return "", false
		}
		whole = strings.Join(groups, "")
	}
	// The SI groups decimals too: 0.000 012 5.
	if groups := strings.Split(fraction, " "); len(groups) > 1 {
		if last := len(groups) - 1; !threeEach(groups[:last]) || len(groups[last]) > 4 {
			return "", false
		}
		fraction = strings.Join(groups, "")
	}
	all := whole + fraction
	return whole + "." + fraction, all != "" && strings.Trim(all, "0123456789") == ""
}

func threeEach(groups []string) bool {
	for _, g := range groups {
		if len(g) != 3 {
			return false
		}
	}
	return true
}
