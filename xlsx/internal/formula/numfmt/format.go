// Package numfmt shows numbers, dates and text as Excel's number formats do.
package numfmt

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Format is a parsed format code.
type Format struct {
	sections []section
	// Odd is set where the code has letters that English Excel gives no meaning, or refuses.
	Odd bool
}

// Options are the settings of the workbook and of the computer that shows it.
type Options struct {
	// Comma swaps the decimal point and the thousands separator.
	Comma    bool
	Date1904 bool
}

type section struct {
	items []item
	// relation and limit are a condition such as [<=100].
	relation string
	limit    float64
}

type itemKind uint8

const (
	literal itemKind = iota
	digit            // 0, # or ?
	point
	comma
	percent
	exponent // E+ or E-
	slash
	general
	text
	datePart // a run of y, m, d, h or s
	elapsed  // [h], [mm] or [s]
	meridiem // AM/PM or A/P
)

type item struct {
	kind itemKind
	text string
}

// Parse reads a format code in its English form, as files hold it.
func Parse(code string) Format {
	f := Format{sections: []section{{}}}
	if code == "" {
		code = "General"
	}
	for code != "" {
		if code[0] == ';' {
			f.sections, code = append(f.sections, section{}), code[1:]
		} else {
			code = code[f.scan(&f.sections[len(f.sections)-1], code):]
		}
	}
	return f
}

// scan adds the item that code starts with, and returns its length.
func (f *Format) scan(s *section, code string) int {
	add := func(kind itemKind, shown string, length int) int {
		s.items = append(s.items, item{kind, shown})
		return min(length, len(code))
	}
	starts := func(word string) bool { return len(code) >= len(word) && strings.EqualFold(code[:len(word)], word) }
	_, next := utf8.DecodeRuneInString(code[1:])
	switch c := code[0]; {
	case c == '"':
		quoted, _, _ := strings.Cut(code[1:], `"`)
		return add(literal, quoted, len(quoted)+2)
	case c == '\\':
		return add(literal, code[1:1+next], 1+next)
	case c == '_':
		return add(literal, " ", 1+next)
	case c == '*':
		return 1 + next
	case c == '[':
		inner, _, _ := strings.Cut(code[1:], "]")
		s.bracket(inner)
		return min(len(inner)+2, len(code))
	case starts("General"):
		return add(general, "", len("General"))
	case starts("AM/PM"):
		return add(meridiem, "AM/PM", 5)
	case starts("A/P"):
		return add(meridiem, code[:3], 3)
	case starts("E+"), starts("E-"):
		return add(exponent, code[:2], 2)
	case strings.IndexByte("ymdhsYMDHS", c) >= 0:
		run := len(code) - len(strings.TrimLeft(code, string([]byte{c | 0x20, c &^ 0x20})))
		return add(datePart, strings.ToLower(code[:run]), run)
	}
	if i := strings.IndexByte("0#?.,%/@", code[0]); i >= 0 {
		return add([...]itemKind{digit, digit, digit, point, comma, percent, slash, text}[i], code[:1], 1)
	}
	f.Odd = f.Odd || code[0]|0x20 >= 'a' && code[0]|0x20 <= 'z'
	_, size := utf8.DecodeRuneInString(code)
	return add(literal, code[:size], size)
}

// bracket reads a condition, a currency or an elapsed time. Colours show nothing.
func (s *section) bracket(inner string) {
	lower := strings.ToLower(inner)
	switch limit := strings.TrimLeft(inner, "<>="); {
	case inner == "":
	case limit != inner:
		s.relation = inner[:len(inner)-len(limit)]
		s.limit, _ = strconv.ParseFloat(strings.TrimSpace(limit), 64)
	case inner[0] == '$':
		currency, _, _ := strings.Cut(inner[1:], "-")
		s.items = append(s.items, item{literal, currency})
	case strings.IndexByte("hms", lower[0]) >= 0 && strings.Trim(lower, lower[:1]) == "":
		s.items = append(s.items, item{elapsed, lower})
	}
}

func (s *section) count(kind itemKind) (n int) {
	for _, it := range s.items {
		if it.kind == kind {
			n++
		}
	}
	return n
}

func (s *section) isDate() bool { return s.count(datePart)+s.count(elapsed)+s.count(meridiem) > 0 }

func (s *section) applies(x float64) bool {
	return x < s.limit && strings.Contains(s.relation, "<") || x > s.limit && strings.Contains(s.relation, ">") ||
		x == s.limit && strings.Contains(s.relation, "=")
}

// IsDate reports whether the format shows a date or a time.
func (f Format) IsDate() bool { return f.sections[0].isDate() }

// choose returns the section for x, and whether a negative x needs its sign.
func (f Format) choose(x float64) (s *section, signed bool) {
	sections := f.sections[:min(len(f.sections), 3)]
	if n := len(sections); n > 1 && sections[n-1].count(text) > 0 {
		sections = sections[:n-1]
	}
	conditional := sections[0].relation != "" || len(sections) > 1 && sections[1].relation != ""
	for i := range sections {
		s = &sections[i]
		switch {
		case s.relation != "":
			if s.applies(x) {
				return s, s.limit > 0 || !strings.HasPrefix(s.relation, "<")
			}
		case i == 0 && (x > 0 || len(sections) == 1 || x == 0 && len(sections) == 2 && !conditional):
			return s, true
		case i == 1 && conditional && len(sections) == 2:
			return s, true
		case i == 1 && x < 0:
			return s, false
		case i == 2:
			return s, true
		}
	}
	return &section{items: []item{{kind: general}}}, true
}

// Number shows x. It fails for a date outside Excel's calendar.
func (f Format) Number(x float64, o Options) (string, bool) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "", false
	}
	s, signed := f.choose(x)
	if s.isDate() {
		if !signed {
			x = math.Abs(x)
		}
		return s.date(x, o)
	}
	shown, zero := s.number(math.Abs(x), o)
	if x < 0 && signed && !zero {
		shown = "-" + shown
	}
	return shown, true
}

// Text shows a text, which only a section with "@" or a fourth section changes.
func (f Format) Text(value string) string {
	s := &f.sections[len(f.sections)-1]
	if s.count(text) == 0 && len(f.sections) < 4 {
		return value
	}
	var b strings.Builder
	for _, it := range s.items {
		if it.kind == text {
			b.WriteString(value)
		} else {
			b.WriteString(it.text)
		}
	}
	return b.String()
}

// Decimals returns the decimal place of x that the last digit shown stands for.
// There is none for General, dates and fractions.
func (f Format) Decimals(x float64) (int, bool) {
	s, _ := f.choose(x)
	if s.isDate() || s.count(digit) == 0 || s.fractionBar() >= 0 {
		return 0, false
	}
	l := s.layout()
	decimals := len(l.fraction) + l.scale
	if l.scientific && x != 0 {
		decimals -= l.power(newDecimal(math.Abs(x)))
	}
	return decimals, true
}
