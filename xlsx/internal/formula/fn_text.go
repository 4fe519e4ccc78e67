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
		if r := charmap.Windows1252.DecodeByte(byte(code)); r != utf8.RuneError {
			return s.newText(string(r))
		}
		return s.newText(string(rune(code)))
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
