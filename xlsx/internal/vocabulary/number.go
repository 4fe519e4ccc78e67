package vocabulary

import (
	"math"
	"strconv"
	"strings"
)

// LeadingNumber reads the number that a text begins with, after blanks and ±.
// A comma in it is a decimal comma. slack is half its last digit.
func LeadingNumber(text string) (x, slack float64, rest string, ok bool) {
	text = strings.TrimLeft(strings.Map(narrow, text), " \u00a0±≈~")
	text = strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(text, "+/-"), "+-"), " \u00a0")
	text = strings.Replace(text, "−", "-", 1)
	end := digitsFrom(text, len(text)-len(strings.TrimPrefix(text, "-")))
	decimals := 0
	if end < len(text) && (text[end] == '.' || text[end] == ',') {
		if decimals = digitsFrom(text, end+1) - end - 1; decimals > 0 {
			end += decimals + 1
		}
	}
	x, err := strconv.ParseFloat(strings.Replace(text[:end], ",", ".", 1), 64)
	if err != nil {
		return 0, 0, "", false
	}
	exponent, rest := leadingExponent(text[end:])
	scale := math.Pow10(exponent)
	return x * scale, 0.5 * math.Pow10(-decimals) * scale, strings.TrimSpace(rest), !math.IsInf(x*scale, 0) && !math.IsInf(scale, 0)
}

func digitsFrom(text string, i int) int {
	for i < len(text) && text[i] >= '0' && text[i] <= '9' {
		i++
	}
	return i
}

var raised = strings.NewReplacer("⁻", "-", "⁺", "+", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

// leadingExponent reads "e-6", "·10^-6", " × 10⁻⁶" or "·10-6".
func leadingExponent(text string) (int, string) {
	rest, ok := strings.CutPrefix(strings.Replace(text, "E", "e", 1), "e")
	if !ok {
		times := strings.TrimLeft(text, " ")
		after := strings.TrimLeft(times, "·*×x⋅")
		if rest, ok = strings.CutPrefix(strings.TrimLeft(after, " "), "10"); !ok || after == times || digitsFrom(rest, 0) > 0 {
			return 0, text
		}
		power, unit, _ := strings.Cut(strings.TrimPrefix(rest, "^"), " ")
		rest = raised.Replace(power) + " " + unit
	}
	end := digitsFrom(rest, len(rest)-len(strings.TrimLeft(rest, "+-")))
	if exponent, err := strconv.Atoi(rest[:end]); err == nil {
		return exponent, rest[end:]
	}
	return 0, text
}

// rootSigns are the ways to type a square root; Ö is √ in the Symbol font.
var rootSigns = [...]string{"√", "ö", "sqrt", "wurzel", "racine", "raiz", "raíz", "radq", "wortel", "akar", "root"}

// Root reads a divisor or weight that is typed as text: "√3", "2·√3", "1/√3", "sqrt(12)".
func Root(text string) (float64, bool) {
	if len(text) > 24 {
		return 0, false
	}
	text = strings.ToLower(strings.Join(strings.Fields(text), ""))
	text, inverse := strings.CutPrefix(text, "1/")
	text = strings.Trim(text, "()")
	for _, sign := range rootSigns {
		before, after, found := strings.Cut(text, sign)
		if !found {
			continue
		}
		times, ok := 1.0, true
		if before = strings.TrimRight(before, "*·×x"); before != "" {
			times, ok = wholeNumber(before)
		}
		radicand, isNumber := wholeNumber(strings.Trim(after, "()"))
		if !ok || !isNumber {
			return 0, false
		}
		if inverse {
			return 1 / (times * math.Sqrt(radicand)), true
		}
		return times * math.Sqrt(radicand), true
	}
	return 0, false
}

func wholeNumber(text string) (float64, bool) {
	x, _, rest, ok := LeadingNumber(text)
	return x, ok && rest == "" && x > 0
}
