package formula

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"gumsheet/xlsx/internal/grid"
)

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
			n = whole(math.Floor(a[2].Num))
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
		case n == 0 || text != "" && max(n, -n) > utf8.RuneCountInString(text):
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
	blank := func(i int) bool {
		return !given(a, i) || s.single(a[i]) == grid.Value{} || s.single(a[i]) == grid.Str("")
	}
	switch {
	case optional(a, 4, 0) != 0:
		return s.unsupported("TEXTSPLIT")
	case a[0].Str == "" || blank(1) && blank(2):
		return scalar(errValue)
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
