package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"gumsheet/xlsx/internal/grid"
)

// units returns text as Excel counts it, in UTF-16.
func units(text string) []uint16 { return utf16.Encode([]rune(text)) }

func fromUnits(u []uint16) string { return string(utf16.Decode(u)) }

func addText(l library) {
	mapping := func(name string, f func(string) string) {
		l.add(name, "t", func(s *scope, a []operand) operand { return s.newText(f(a[0].Str)) })
	}
	mapping("UPPER", strings.ToUpper)
	mapping("LOWER", strings.ToLower)
	mapping("PROPER", proper)
	mapping("TRIM", func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' }), " ")
	})
	mapping("CLEAN", func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r < ' ' }), "")
	})
	l.add("LEN", "t", func(_ *scope, a []operand) operand { return integer(len(units(a[0].Str))) })
	l.add("EXACT", "tt", func(_ *scope, a []operand) operand { return logical(a[0].Str == a[1].Str) })
	l.add("LEFT", "t|n", func(s *scope, a []operand) operand { return s.substring(a[0].Str, 0, optional(a, 1, 1)) })
	l.add("MID", "tnn", func(s *scope, a []operand) operand { return s.substring(a[0].Str, whole(a[1].Num)-1, a[2].Num) })
	l.add("RIGHT", "t|n", func(s *scope, a []operand) operand {
		return s.substring(a[0].Str, max(len(units(a[0].Str))-whole(optional(a, 1, 1)), 0), optional(a, 1, 1))
	})
	l.add("REPLACE", "tnnt", replace)
	l.add("REPT", "tn", func(s *scope, a []operand) operand {
		if a[1].Num < 0 || float64(whole(a[1].Num))*float64(utf8.RuneCountInString(a[0].Str)) > maxCellText {
			return scalar(errValue)
		}
		return s.newText(strings.Repeat(a[0].Str, whole(a[1].Num)))
	})
	l.add("CONCATENATE", "t*", func(s *scope, a []operand) operand { return s.join("", true, a) })
	l.add("CONCAT", "r*", func(s *scope, a []operand) operand { return s.join("", true, a) })
	l.add("TEXTJOIN", "tbr*", func(s *scope, a []operand) operand { return s.join(a[0].Str, a[1].Num != 0, a[2:]) })
	addCharacters(l)
}

func proper(text string) string {
	inWord := false
	return strings.Map(func(r rune) rune {
		first := !inWord
		if inWord = unicode.IsLetter(r); first {
			return unicode.ToUpper(r)
		}
		return unicode.ToLower(r)
	}, text)
}

func (s *scope) substring(text string, start int, length float64) operand {
	if start < 0 || length < 0 {
		return scalar(errValue)
	}
	u := units(text)
	u = u[min(start, len(u)):]
	return s.newText(fromUnits(u[:min(whole(length), len(u))]))
}

func replace(s *scope, a []operand) operand {
	u, start := units(a[0].Str), whole(a[1].Num)-1
	if start < 0 || a[2].Num < 0 {
		return scalar(errValue)
	}
	start = min(start, len(u))
	return s.newText(fromUnits(slices.Replace(u, start, min(start+whole(a[2].Num), len(u)), units(a[3].Str)...)))
}

func (s *scope) join(delimiter string, skipEmpty bool, args []operand) operand {
	var b strings.Builder
	first, failure := true, errValue
	write := func(v grid.Value) bool {
		if v = s.toText(v); v.Kind == grid.Error {
			failure = v
			return false
		}
		if v.Str != "" || !skipEmpty {
			if !first {
				b.WriteString(delimiter)
			}
			b.WriteString(v.Str)
			first = false
		}
		return b.Len() <= utf8.UTFMax*maxCellText
	}
	for _, arg := range args {
		if skipEmpty || delimiter == "" {
			if !s.each(arg, write) {
				return scalar(failure)
			}
			continue
		}
		m := s.matrix(arg)
		for i := range m.rows * m.cols {
			if !write(m.at(i/m.cols, i%m.cols)) {
				return scalar(failure)
			}
		}
	}
	return s.newText(b.String())
}

// addCharacters takes the code page to be the Western one of Windows.
func addCharacters(l library) {
	l.add("CHAR", "n", func(s *scope, a []operand) operand {
		code := whole(a[0].Num)
		if code < 1 || code > 255 {
			return scalar(errValue)
		}
		s.doubtIf(code >= utf8.RuneSelf, msgRegional)
		return s.newText(string(charmap.Windows1252.DecodeByte(byte(code))))
	})
	l.add("UNICHAR", "n", func(s *scope, a []operand) operand {
		if r := rune(whole(a[0].Num)); r > 0 && utf8.ValidRune(r) {
			return s.newText(string(r))
		}
		return scalar(errValue)
	})
	firstRune := func(name string, code func(*scope, rune) int) {
		l.add(name, "t", func(s *scope, a []operand) operand {
			for _, r := range a[0].Str {
				return integer(code(s, r))
			}
			return scalar(errValue)
		})
	}
	firstRune("UNICODE", func(_ *scope, r rune) int { return int(r) })
	firstRune("CODE", func(s *scope, r rune) int {
		s.doubtIf(r >= utf8.RuneSelf, msgRegional)
		if b, ok := charmap.Windows1252.EncodeRune(r); ok {
			return int(b)
		}
		return '?'
	})
}

func addTextSearch(l library) {
	l.add("FIND", "tt|n", finding(func(_ *scope, part, text string) int { return strings.Index(text, part) }))
	l.add("SEARCH", "tt|n", finding(searchPattern))
	l.add("SUBSTITUTE", "ttt|n", substitute)
	l.add("TEXTBEFORE", "tt|nbbe", textAround(func(text string, start, _ int) string { return text[:start] }))
	l.add("TEXTAFTER", "tt|nbbe", textAround(func(text string, _, end int) string { return text[end:] }))
	l.add("TEXTSPLIT", "tr|rbbe", textSplit)
}

// finding makes FIND and SEARCH from a search that returns a byte offset.
func finding(search func(s *scope, part, text string) int) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		u, start := units(a[1].Str), whole(optional(a, 2, 1))
		if start < 1 || start > len(u)+1 {
			return scalar(errValue)
		}
		text := fromUnits(u[start-1:])
		if i := search(s, a[0].Str, text); i >= 0 {
			return integer(start + len(units(text[:i])))
		}
		return scalar(errValue)
	}
}

func searchPattern(s *scope, part, text string) int {
	p, runes := append(newPattern(part), anyRunes), folded(text)
	if !s.spend(len(p)*len(runes)/8) || !append(pattern{anyRunes}, p...).matches(runes) {
		return -1
	}
	// Whatever follows the first "*" fits after the earliest start too.
	head := p[:slices.Index(p, anyRunes)+1]
	for i := range text {
		if head.matches(runes) {
			return i
		}
		runes = runes[1:]
	}
	return 0
}

// occurrences returns where part starts in text, without overlap.
func occurrences(text, part string) (starts []int) {
	for from := 0; part != ""; {
		i := strings.Index(text[from:], part)
		if i < 0 {
			break
		}
		starts, from = append(starts, from+i), from+i+len(part)
	}
	return starts
}

func substitute(s *scope, a []operand) operand {
	text, old, with, n := a[0].Str, a[1].Str, a[2].Str, whole(optional(a, 3, 1))
	starts := occurrences(text, old)
	switch {
	case n < 1, len(a) == 3 && len(starts)*len(with) > utf8.UTFMax*maxCellText:
		return scalar(errValue)
	case n > len(starts):
		return scalar(a[0].Value)
	case len(a) == 3:
		return s.newText(strings.ReplaceAll(text, old, with))
	}
	return s.newText(text[:starts[n-1]] + with + text[starts[n-1]+len(old):])
}

// textAround makes TEXTBEFORE and TEXTAFTER.
func textAround(cut func(text string, start, end int) string) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		text, part, n := a[0].Str, a[1].Str, 1
		if given(a, 2) {
			n = whole(a[2].Num)
		}
		searched := text
		if optional(a, 3, 0) != 0 {
			searched, part = strings.ToLower(text), strings.ToLower(part)
		}
		if part == "" || len(searched) != len(text) || optional(a, 4, 0) != 0 {
			return s.unsupported("TEXTBEFORE/TEXTAFTER")
		}
		starts := occurrences(searched, part)
		switch {
		case n == 0:
			return scalar(errValue)
		case max(n, -n) > len(starts) && given(a, 5):
			return a[5]
		case max(n, -n) > len(starts):
			return scalar(errNA)
		case n < 0:
			n += len(starts) + 1
		}
		return s.newText(cut(text, starts[n-1], starts[n-1]+len(part)))
	}
}

func textSplit(s *scope, a []operand) operand {
	if optional(a, 4, 0) != 0 {
		return s.unsupported("TEXTSPLIT")
	}
	split := func(text string, arg int) []string {
		if given(a, arg) {
			s.each(a[arg], func(v grid.Value) bool {
				if delimiter := s.toText(v).Str; delimiter != "" {
					text = strings.ReplaceAll(text, delimiter, "\x00")
				}
				return s.spend(len(text) / 8)
			})
		}
		return slices.DeleteFunc(strings.Split(text, "\x00"), func(p string) bool { return p == "" && optional(a, 3, 0) != 0 })
	}
	var rows [][]string
	cols, padding := 0, errNA
	for _, line := range split(a[0].Str, 2) {
		rows = append(rows, split(line, 1))
		cols = max(cols, len(rows[len(rows)-1]))
	}
	if given(a, 5) {
		padding = a[5].Value
	}
	return s.tabulate(len(rows), cols, func(row, col int) grid.Value {
		if col < len(rows[row]) {
			return grid.Str(rows[row][col])
		}
		return padding
	})
}
