package formula

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"gumsheet/xlsx/internal/grid"
)

// parseMoment reads a date, a time or both. Other than ISO dates, what Excel
// accepts depends on the region, so the stored value has the last word.
func (s *scope) parseMoment(text string) (float64, bool) {
	words := strings.Fields(strings.ToLower(text))
	clock := 0.0
	if i := slices.IndexFunc(words, func(w string) bool { return strings.Contains(w, ":") }); i >= 0 {
		var ok bool
		if clock, ok = parseClock(strings.Join(words[i:], "")); !ok {
			return 0, false
		}
		if words = words[:i]; i == 0 {
			return clock, true
		}
	}
	serial, ok := s.parseDate(strings.Join(words, " "))
	return serial + clock, ok
}

func parseClock(text string) (float64, bool) {
	text, pm := strings.CutSuffix(text, "pm")
	text, am := strings.CutSuffix(text, "am")
	parts := strings.Split(text, ":")
	if len(parts) > 3 {
		return 0, false
	}
	seconds := 0.0
	for i, part := range parts {
		x, ok := parseDigits(strings.Replace(part, ",", ".", 1), ".", " ")
		if !ok || i == 0 && (am || pm) && x > 12 {
			return 0, false
		}
		if i == 0 && (am && x == 12 || pm && x < 12) {
			x = float64((int(x) + 12) % 24)
		}
		seconds += x * [...]float64{3600, 60, 1}[i]
	}
	return seconds / 86400, true
}

func (s *scope) parseDate(text string) (float64, bool) {
	fields := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("-/., ", r) })
	if len(fields) < 2 || len(fields) > 3 {
		return 0, false
	}
	numbers, named := make([]int, 3), -1
	for i, field := range fields {
		n, err := strconv.Atoi(field)
		if err != nil {
			if n = monthNumber(field); n == 0 || named >= 0 {
				return 0, false
			}
			named = i
		}
		numbers[i] = n
	}
	year, month, day := numbers[2], numbers[0], numbers[1]
	iso := len(fields) == 3 && len(fields[0]) == 4
	s.doubtIf(!iso && (len(fields) == 3 || named >= 0 || !strings.Contains(text, ",")), msgRegional)
	switch {
	case len(fields) == 2 && len(fields[1]) == 4 && !strings.ContainsAny(text, ".,"):
		year, day = numbers[1], 1
	case len(fields) == 2:
		// Excel would take the year of the day on which it calculates.
		return 0, false
	case iso:
		year, month, day = numbers[0], numbers[1], numbers[2]
	case named == 1 || named < 0 && (strings.Contains(text, ".") || s.decimalComma()):
		month, day = day, month
	}
	if year < 100 {
		year = 1930 + (year+70)%100
	}
	if year < 1900 || year > 9999 || month < 1 || month > 12 || day < 1 || day > daysIn(year, month) {
		return 0, false
	}
	v := s.serial(year, month, day)
	return v.Num, v.Kind == grid.Number
}

func monthNumber(word string) int {
	for month := time.January; month <= time.December; month++ {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(month.String()), word) {
			return int(month)
		}
	}
	return 0
}
