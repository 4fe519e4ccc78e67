package data

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"gumsheet/xlsx/lang"
)

// marks says which sign is the decimal mark in a number such as 1.234, where
// it could also group thousands. With neither set, such a number is an error.
type marks struct {
	point, comma bool
	// guessed is set where no number of the file settles the matter.
	guessed bool
}

// spelling is a number taken apart.
type spelling struct {
	plain string // as strconv reads it, with a doubtful sign taken as the decimal mark
	// mark is the decimal mark that the spelling shows or implies: '.', ',' or 0.
	mark     byte
	doubtful bool
}

func parseNumber(text string, m marks) (float64, error) {
	s, ok := spell(text)
	if !ok {
		return 0, msgNotNumber.With(Quote(text))
	}
	if s.doubtful && (s.mark == '.' && !m.point || s.mark == ',' && !m.comma) {
		return 0, msgAmbiguous.With(Quote(text), lang.Plain(strings.Replace(s.plain, ".", "", 1)), lang.Plain(text+"0"))
	}
	x, err := strconv.ParseFloat(s.plain, 64)
	if err != nil || math.IsInf(x, 0) {
		return 0, msgNotNumber.With(Quote(text))
	}
	return x, nil
}

func spell(text string) (spelling, bool) {
	sign, rest := cutSign(strings.TrimPrefix(text, "'"))
	mantissa, exponent := rest, ""
	if i := strings.IndexAny(rest, "eE"); i >= 0 {
		expSign, digits := cutSign(rest[i+1:])
		if digits == "" || !allDigits(digits) {
			return spelling{}, false
		}
		mantissa, exponent = rest[:i], "e"+expSign+digits
	}
	whole, fraction, mark := cutMark(mantissa)
	digits, separator, ok := ungroup(whole)
	// The SI groups decimals with blanks too: 0.000 012.
	if groups := strings.Split(fraction, " "); len(groups) > 1 && threes(groups[:len(groups)-1]) && len(groups[len(groups)-1]) <= 4 {
		fraction = strings.Join(groups, "")
	}
	if !ok || !allDigits(fraction) || digits+fraction == "" || separator != 0 && mark != 0 && fraction == "" {
		return spelling{}, false
	}
	s := spelling{plain: sign + digits + "." + fraction + exponent, mark: mark}
	switch separator {
	case '.':
		s.mark = ','
	case ',':
		s.mark = '.'
	case 0:
		s.doubtful = len(fraction) == 3 && len(digits) >= 1 && len(digits) <= 3 && digits[0] != '0' && exponent == ""
	}
	return s, true
}

func cutSign(s string) (sign, rest string) {
	for _, minus := range []string{"-", "−", "–"} {
		if rest, ok := strings.CutPrefix(s, minus); ok {
			return "-", strings.TrimSpace(rest)
		}
	}
	for _, plus := range []string{"+/-", "+-", "±", "+"} {
		if rest, ok := strings.CutPrefix(s, plus); ok {
			return "", strings.TrimSpace(rest)
		}
	}
	return "", s
}

// cutMark splits at the last point or comma, unless that sign occurs twice and so groups thousands.
func cutMark(s string) (whole, fraction string, mark byte) {
	i := strings.LastIndexAny(s, ".,")
	if i < 0 || strings.IndexByte(s, s[i]) != i {
		return s, "", 0
	}
	return s[:i], s[i+1:], s[i]
}

// ungroup removes the thousands separators of a whole number.
func ungroup(s string) (digits string, separator rune, ok bool) {
	if allDigits(s) {
		return s, 0, true
	}
	for _, separator := range ".,' ’" {
		groups := strings.Split(s, string(separator))
		first := groups[0]
		if len(groups) > 1 && threes(groups[1:]) && first != "" && len(first) <= 3 && first[0] != '0' && allDigits(first) {
			return strings.Join(groups, ""), separator, true
		}
	}
	return "", 0, false
}

func threes(groups []string) bool {
	for _, g := range groups {
		if len(g) != 3 || !allDigits(g) {
			return false
		}
	}
	return true
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

// splitUnit finds the longest number that a unit follows. It gives nothing if there is no unit.
func splitUnit(text string) (digits, unit string) {
	if _, ok := spell(text); ok || len(text) > 80 {
		return "", ""
	}
	for i := len(text) - 1; i > 0; i-- {
		digits, unit = strings.TrimSpace(text[:i]), strings.TrimSpace(text[i:])
		first := []rune(unit + " ")[0]
		reciprocal := strings.HasPrefix(text[i:], " 1/")
		if !reciprocal && (!unicode.IsLetter(first) && !strings.ContainsRune("%‰°/", first) || strings.HasSuffix(digits, " 1") && first == '/') {
			continue
		}
		if _, ok := spell(digits); ok {
			return digits, unit
		}
	}
	return "", ""
}

func splitList(text string) []string {
	text = strings.Trim(text, "[]() ")
	separators := " "
	if strings.ContainsAny(text, ";|") {
		separators = ";|"
	}
	var items []string
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		field = strings.Trim(field, ", ")
		_, number := spell(field)
		switch {
		case field == "":
		case !number && strings.Contains(field, " "):
			items = append(items, splitList(field)...)
		case !number && strings.Contains(field, ","), field == text && strings.Count(field, ",") > 1 && !strings.Contains(field, "."):
			items = append(items, strings.Split(field, ",")...)
		default:
			items = append(items, field)
		}
	}
	return items
}

// decide finds a file's decimal mark from its unmistakable numbers, and falls back on the guess.
func decide(cells func(yield func(Cell) bool), guess marks) marks {
	var seen marks
	for c := range cells {
		if c.exact || !strings.ContainsAny(c.Text, ".,") {
			continue
		}
		items := []string{c.Text}
		if digits, _ := splitUnit(c.Text); digits != "" {
			items[0] = digits
		} else if _, ok := spell(c.Text); !ok {
			items = splitList(c.Text)
		}
		for _, item := range items {
			if s, ok := spell(item); ok && !s.doubtful {
				seen.point = seen.point || s.mark == '.'
				seen.comma = seen.comma || s.mark == ','
			}
		}
	}
	switch {
	case seen.point && seen.comma:
		return marks{}
	case seen.point || seen.comma:
		return seen
	}
	guess.guessed = true
	return guess
}
