package budgetsheet

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"gumsheet/xlsx/compose"
)

// notAName matches what Excel reads as an address or a truth value: X1, and R1C1
// with its German and French forms, which it refuses at the start of a name too.
var notAName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^([a-z]{1,3}\d+|[rzl]|[cs]|rc|zs|lc|true|false|wahr|falsch)$|^([rzlcs]|rc|zs|lc)\d|^[\d_]|^$`)
})

// Reserve turns a symbol into a defined name that Excel accepts and that no other has, in any case.
func (w *Workbook) Reserve(symbol string) string {
	stem := strings.Map(func(r rune) rune {
		switch {
		case r == 'µ':
			return 'μ'
		case r >= '₀' && r <= '₉':
			return r - '₀' + '0'
		case r >= '0' && r <= '9', unicode.IsLetter(r) && unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) && r < 0x460:
			return r
		}
		return '_'
	}, symbol)
	if runes := []rune(stem); len(runes) > 60 {
		stem = string(runes[:60])
	}
	if notAName().MatchString(stem) {
		stem = "x_" + stem
	}
	name := stem
	for n := 2; w.names[strings.ToUpper(name)]; n++ {
		name = stem + "_" + strconv.Itoa(n)
	}
	w.names[strings.ToUpper(name)] = true
	return name
}

// Name gives the cells a defined name after the symbol, and returns that name.
func (w *Workbook) Name(r compose.Range, symbol string) string {
	name := w.Reserve(symbol)
	r.Name(name)
	return name
}
