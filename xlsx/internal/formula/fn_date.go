package formula

import (
	"math"
	"time"

	"gumsheet/xlsx/internal/formula/numfmt"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// day is a date of Excel's calendar.
type day struct {
	serial, year, month, day int
	weekday                  time.Weekday
}

func (s *scope) day(serial float64) (day, bool) {
	if serial < 0 || serial >= numfmt.LastDay+1 {
		return day{}, false
	}
	n, date1904 := int(serial+0.5/86400), s.engine.source.book.Date1904
	year, month, d := numfmt.Date(n, date1904)
	return day{n, year, int(month), d, numfmt.Weekday(n, date1904)}, true
}

func (s *scope) serial(year, month, day int) grid.Value {
	n := numfmt.Serial(year, month, day, s.engine.source.book.Date1904)
	return number(only(n >= 0 && n <= numfmt.LastDay, float64(n)))
}

func daysIn(year, month int) int {
	return numfmt.Serial(year, month+1, 1, false) - numfmt.Serial(year, month, 1, false)
}

// addDated enters a function whose first argument is a date.
func (l library) addDated(name, signature string, f func(s *scope, d day, rest []operand) grid.Value) {
	l.add(name, signature, func(s *scope, a []operand) operand {
		d, ok := s.day(a[0].Num)
		if !ok {
			return scalar(errNum)
		}
		return scalar(f(s, d, a[1:]))
	})
}

// addPeriod enters a function whose first two arguments are dates.
func (l library) addPeriod(name, signature string, f func(s *scope, from, to day, rest []operand) grid.Value) {
	l.addDated(name, signature, func(s *scope, from day, a []operand) grid.Value {
		to, ok := s.day(a[0].Num)
		if !ok {
			return errNum
		}
		return f(s, from, to, a[1:])
	})
}

func counted(n int) grid.Value { return grid.Num(float64(n)) }

func addDates(l library) {
	l.add("DATE", "nnn", date)
	l.addDated("YEAR", "n", func(_ *scope, d day, _ []operand) grid.Value { return counted(d.year) })
	l.addDated("MONTH", "n", func(_ *scope, d day, _ []operand) grid.Value { return counted(d.month) })
	l.addDated("DAY", "n", func(_ *scope, d day, _ []operand) grid.Value { return counted(d.day) })
	l.addDated("WEEKDAY", "n|n", weekday)
	l.addDated("WEEKNUM", "N|N", weekNumber)
	l.addDated("ISOWEEKNUM", "n", func(_ *scope, d day, _ []operand) grid.Value { return isoWeek(d) })
	l.addDated("EDATE", "NN", func(s *scope, d day, a []operand) grid.Value {
		month := d.month + whole(a[0].Num)
		return s.serial(d.year, month, min(d.day, daysIn(d.year, month)))
	})
	l.addDated("EOMONTH", "NN", func(s *scope, d day, a []operand) grid.Value {
		return s.serial(d.year, d.month+whole(a[0].Num)+1, 0)
	})
	l.addDated("WORKDAY", "NN|r", workday)
	l.addPeriod("NETWORKDAYS", "NN|r", networkDays)
	l.addBinary("DAYS", "nn", func(to, from float64) grid.Value {
		return number(only(min(to, from) >= 0 && max(to, from) < numfmt.LastDay+1, math.Floor(to)-math.Floor(from)))
	})
	l.addPeriod("DAYS360", "nn|b", func(_ *scope, from, to day, a []operand) grid.Value {
		return counted(days360(from, to, optional(a, 0, 0) != 0))
	})
	l.addPeriod("YEARFRAC", "NN|N", yearFraction)
	l.addPeriod("DATEDIF", "nnt", dateDifference)
	addTimes(l)
}

func addTimes(l library) {
	l.add("TIME", "nnn", func(_ *scope, a []operand) operand {
		seconds := 3600*math.Trunc(a[0].Num) + 60*math.Trunc(a[1].Num) + math.Trunc(a[2].Num)
		return numeric(only(seconds >= 0 && max(a[0].Num, a[1].Num, a[2].Num) < 1<<15, math.Mod(seconds, 86400)/86400))
	})
	clock := func(name string, unit, cycle float64) {
		l.addUnary(name, func(x float64) float64 {
			return only(x >= 0 && x < numfmt.LastDay+1, math.Mod(math.Floor(math.Round(x*86400)/unit), cycle))
		})
	}
	clock("HOUR", 3600, 24)
	clock("MINUTE", 60, 60)
	clock("SECOND", 1, 60)
	parsed := func(name string, part func(float64) float64) {
		l.add(name, "v", func(s *scope, a []operand) operand {
			if x, ok := s.parseMoment(a[0].Str); ok {
				return numeric(part(x))
			}
			return scalar(errValue)
		})
	}
	parsed("DATEVALUE", math.Floor)
	parsed("TIMEVALUE", func(x float64) float64 { return x - math.Floor(x) })
}

func date(s *scope, a []operand) operand {
	year := whole(math.Floor(a[0].Num))
	if year < 0 || year > 9999 {
		return scalar(errNum)
	}
	if year < 1900 {
		year += 1900
	}
	return scalar(s.serial(year, whole(math.Floor(a[1].Num)), whole(math.Floor(a[2].Num))))
}

// weekStart reads the second argument of WEEKDAY and WEEKNUM.
func weekStart(a []operand) (time.Weekday, bool) {
	switch code := whole(optional(a, 0, 1)); {
	case code == 1 || code == 2:
		return time.Weekday(code - 1), true
	case code >= 11 && code <= 17:
		return time.Weekday(code-10) % 7, true
	}
	return 0, false
}

func weekday(_ *scope, d day, a []operand) grid.Value {
	if whole(optional(a, 0, 1)) == 3 {
		return counted(int(d.weekday+6) % 7)
	}
	start, ok := weekStart(a)
	return number(only(ok, float64((d.weekday-start+7)%7+1)))
}

func weekNumber(s *scope, d day, a []operand) grid.Value {
	if whole(optional(a, 0, 1)) == 21 {
		return isoWeek(d)
	}
	start, ok := weekStart(a)
	passed := d.serial - int(s.serial(d.year, 1, 1).Num)
	return number(only(ok, float64((passed-int(d.weekday-start+7)%7+6)/7+1)))
}

func isoWeek(d day) grid.Value {
	_, week := time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC).ISOWeek()
	return counted(week)
}

// workdays returns a test for the days from Monday to Friday that are not among the holidays.
func (s *scope) workdays(holidays []operand) (func(serial int) bool, grid.Value) {
	days, err := s.numbers(holidays...)
	free := make(map[int]bool, len(days))
	for _, d := range days {
		free[whole(d)] = true
	}
	return func(serial int) bool {
		w := numfmt.Weekday(serial, s.engine.source.book.Date1904)
		return w != time.Saturday && w != time.Sunday && !free[serial]
	}, err
}

func workday(s *scope, d day, a []operand) grid.Value {
	works, err := s.workdays(a[1:])
	if err.Kind == grid.Error {
		return err
	}
	left, step := whole(math.Abs(a[0].Num)), compareNumbers(a[0].Num, 0)
	for left > 0 && d.serial >= 0 && d.serial <= numfmt.LastDay && s.spend(1) {
		if d.serial += step; works(d.serial) {
			left--
		}
	}
	return number(only(left == 0, float64(d.serial)))
}

func networkDays(s *scope, from, to day, holidays []operand) grid.Value {
	works, err := s.workdays(holidays)
	if err.Kind == grid.Error {
		return err
	}
	n := 0
	for serial, last := ordered(from.serial, to.serial); serial <= last && s.spend(1); serial++ {
		if works(serial) {
			n++
		}
	}
	if from.serial > to.serial {
		n = -n
	}
	return counted(n)
}

func (d day) endsFebruary() bool { return d.month == 2 && d.day == daysIn(d.year, 2) }

func days360(from, to day, european bool) int {
	if from.day == 31 || !european && from.endsFebruary() {
		from.day = 30
	}
	if to.day == 31 && (european || from.day == 30) {
		to.day = 30
	}
	return 360*(to.year-from.year) + 30*(to.month-from.month) + to.day - from.day
}

func yearFraction(s *scope, from, to day, a []operand) grid.Value {
	if from.serial > to.serial {
		from, to = to, from
	}
	days := float64(to.serial - from.serial)
	switch whole(optional(a, 0, 0)) {
	case 0:
		if from.endsFebruary() && to.endsFebruary() {
			to.day = 30
		}
		return number(float64(days360(from, to, false)) / 360)
	case 1:
		return number(days / s.yearLength(from, to))
	case 2:
		return number(days / 360)
	case 3:
		return number(days / 365)
	case 4:
		return number(float64(days360(from, to, true)) / 360)
	}
	return errNum
}

// yearLength is the mean over the calendar years touched; for a shorter period
// across New Year, it depends on whether a 29 February lies within.
func (s *scope) yearLength(from, to day) float64 {
	if from.year == to.year || completeMonths(to, day{year: from.year + 1, month: from.month, day: from.day}) < 0 {
		return (s.serial(to.year, 12, 31).Num - s.serial(from.year, 1, 1).Num + 1) / float64(to.year-from.year+1)
	}
	if daysIn(from.year, 2) == 29 && from.month <= 2 || daysIn(to.year, 2) == 29 && (to.month > 2 || to.endsFebruary()) {
		return 366
	}
	return 365
}

func completeMonths(from, to day) int {
	months := 12*(to.year-from.year) + to.month - from.month
	if to.day < from.day {
		months--
	}
	return months
}

func dateDifference(s *scope, from, to day, a []operand) grid.Value {
	if from.serial > to.serial {
		return errNum
	}
	months := completeMonths(from, to)
	switch string(folded(a[0].Str)) {
	case "d":
		return counted(to.serial - from.serial)
	case "m":
		return counted(months)
	case "y":
		return counted(months / 12)
	case "ym":
		return counted(months % 12)
	case "md":
		return counted(to.serial - int(s.serial(from.year, from.month+months, from.day).Num))
	case "yd":
		s.doubtIf(true, msgUse.With(lang.Plain("DATEDIF")))
		return counted(to.serial - int(s.serial(from.year+months/12, from.month, from.day).Num))
	}
	return errNum
}
