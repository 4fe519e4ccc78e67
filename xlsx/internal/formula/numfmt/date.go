package numfmt

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// LastDay is the serial number of 31 December 9999.
const LastDay = 2958465

// days1904 is the serial number of 1 January 1904.
const days1904 = 1462

var epoch = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)

// Date returns the day of a serial number. Excel's calendar has a 0 January
// and, as Lotus had, a 29 February 1900.
func Date(serial int, date1904 bool) (year int, month time.Month, day int) {
	switch {
	case date1904:
		serial += days1904
	case serial == 0:
		return 1900, time.January, 0
	case serial == 60:
		return 1900, time.February, 29
	case serial < 60:
		serial++
	}
	return epoch.AddDate(0, 0, serial).Date()
}

// Serial is the inverse of Date. Months and days beyond their range carry over.
func Serial(year, month, day int, date1904 bool) int {
	first := int((time.Date(year, time.Month(month), 1, 0, 0, 0, 0, time.UTC).Unix() - epoch.Unix()) / 86400)
	if date1904 {
		first -= days1904
	} else if first <= 60 {
		first--
	}
	return first + day - 1
}

// Weekday returns the day of the week of a serial number.
func Weekday(serial int, date1904 bool) time.Weekday {
	if date1904 {
		serial += days1904
	}
	return time.Weekday(((serial+6)%7 + 7) % 7)
}

func (s *section) date(x float64, o Options) (string, bool) {
	if x < 0 || x >= LastDay+1 || s.count(digit) > 0 && s.count(point) == 0 {
		return "", false
	}
	decimals := min(s.count(digit), 3)
	ticks := int64(math.Round(x * 86400 * math.Pow10(decimals)))
	seconds := ticks / int64(math.Pow10(decimals))
	subsecond := fmt.Sprintf("%0*d", decimals, ticks%int64(math.Pow10(decimals)))
	var b strings.Builder
	for i, it := range s.items {
		switch {
		case it.kind == datePart:
			b.WriteString(s.datePart(i, seconds, o))
		case it.kind == elapsed:
			unit := map[byte]int64{'h': 3600, 'm': 60, 's': 1}[it.text[0]]
			fmt.Fprintf(&b, "%0*d", len(it.text), seconds/unit)
		case it.kind == meridiem:
			b.WriteString(strings.Split(it.text, "/")[seconds%86400/43200])
		case it.kind == digit && subsecond != "":
			b.WriteByte(subsecond[0])
			subsecond = subsecond[1:]
		default:
			b.WriteString(it.text)
		}
	}
	return b.String(), true
}

func (s *section) datePart(i int, seconds int64, o Options) string {
	letter, length := s.items[i].text[0], len(s.items[i].text)
	serial, clock := int(seconds/86400), int(seconds%86400)
	year, month, day := Date(serial, o.Date1904)
	padded := func(n int) string { return fmt.Sprintf("%0*d", min(length, 2), n) }
	named := func(name string) string {
		if length == 3 {
			return name[:3]
		}
		return name
	}
	switch {
	case letter == 'y' && length <= 2:
		return fmt.Sprintf("%02d", year%100)
	case letter == 'y':
		return padded(year)
	case letter == 'd' && length <= 2:
		return padded(day)
	case letter == 'd':
		return named(Weekday(serial, o.Date1904).String())
	case letter == 'h' && s.count(meridiem) > 0:
		return padded((clock/3600+11)%12 + 1)
	case letter == 'h':
		return padded(clock / 3600)
	case letter == 's':
		return padded(clock % 60)
	case length <= 2 && (s.neighbour(i, -1) == 'h' || s.neighbour(i, 1) == 's'):
		return padded(clock / 60 % 60)
	case length <= 2:
		return padded(int(month))
	case length == 5:
		return month.String()[:1]
	}
	return named(month.String())
}

// neighbour returns the letter of the nearest date part, which tells minutes from months.
func (s *section) neighbour(i, step int) byte {
	for i += step; i >= 0 && i < len(s.items); i += step {
		if it := s.items[i]; it.kind == datePart || it.kind == elapsed {
			return it.text[0]
		}
	}
	return 0
}
