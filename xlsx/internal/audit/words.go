package audit

import (
	"math"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

func show(v grid.Value) lang.Text {
	switch v.Kind {
	case grid.Number:
		return lang.Number(v.Num, 6)
	case grid.Bool:
		return []lang.Text{{EN: "FALSE", DE: "FALSCH"}, {EN: "TRUE", DE: "WAHR"}}[int(v.Num)]
	}
	return lang.Plain(v.Str)
}

// figure writes a number with the digits that a budget needs.
func figure(x float64) lang.Text { return number(x, 4) }

func number(x float64, digits int) lang.Text {
	if math.IsNaN(x) {
		return lang.Plain("?") // an error in the sheet hides it
	}
	return lang.Number(x, digits)
}

// apart writes two numbers with as many digits as it takes to tell them apart, and further words after them.
func apart(x, y float64, further ...lang.Text) []lang.Text {
	digits := 4
	for digits < 12 && x != y && number(x, digits) == number(y, digits) {
		digits++
	}
	return append([]lang.Text{number(x, digits), number(y, digits)}, further...)
}

func measure(x float64, digits int, unit string) lang.Text {
	return lang.Join(" ", number(x, digits), lang.Plain(unit))
}

// quoted sets a user's words apart from ours, and keeps them short.
func quoted(s string) lang.Text {
	s = shortened(s)
	return lang.Text{EN: "“" + s + "”", DE: "„" + s + "“"}
}

func shortened(s string) string {
	if runes := []rune(s); len(runes) > 60 {
		return string(runes[:59]) + "…"
	}
	return s
}

// excerpt quotes a part of a formula as each language's Excel shows it.
func excerpt(part string) lang.Text {
	return lang.Text{EN: "“" + shortened(part) + "”", DE: "„" + shortened(formula.German("=" + part)[1:]) + "“"}
}
