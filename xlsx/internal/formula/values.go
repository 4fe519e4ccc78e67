package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"gumsheet/xlsx/internal/grid"
)

var (
	errNull  = grid.Value{Kind: grid.Error, Str: "#NULL!"}
	errDiv0  = grid.Value{Kind: grid.Error, Str: "#DIV/0!"}
	errValue = grid.Value{Kind: grid.Error, Str: "#VALUE!"}
	errRef   = grid.Value{Kind: grid.Error, Str: "#REF!"}
	errName  = grid.Value{Kind: grid.Error, Str: "#NAME?"}
	errNum   = grid.Value{Kind: grid.Error, Str: "#NUM!"}
	errNA    = grid.Value{Kind: grid.Error, Str: "#N/A"}
	errCalc  = grid.Value{Kind: grid.Error, Str: "#CALC!"}
)

// errorNames is in the order of ERROR.TYPE.
var errorNames = [...]string{
	"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A",
	"#GETTING_DATA", "#SPILL!", "#CONNECT!", "#BLOCKED!", "#UNKNOWN!", "#FIELD!", "#CALC!",
}

// number returns x as Excel can hold it: no infinity, NaN, subnormal or negative zero.
func number(x float64) grid.Value {
	switch size := math.Abs(x); {
	case size < 0x1p-1022:
		return grid.Num(0)
	case size <= math.MaxFloat64:
		return grid.Num(x)
	}
	return errNum
}

func boolean(b bool) grid.Value {
	if b {
		return grid.Value{Kind: grid.Bool, Num: 1}
	}
	return grid.Value{Kind: grid.Bool}
}

func parseBool(s string) (grid.Value, bool) {
	isTrue := strings.EqualFold(s, "TRUE")
	return boolean(isTrue), isTrue || strings.EqualFold(s, "FALSE")
}

// fifteenDigits rounds to the digits that Excel shows and compares.
func fifteenDigits(x float64) float64 {
	var buffer [32]byte
	rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', 14, 64)), 64)
	if err != nil {
		return x
	}
	return rounded
}

func compareNumbers(x, y float64) int {
	if x != y && math.Abs(x-y) <= 1e-14*math.Abs(x) {
		return cmp.Compare(fifteenDigits(x), fifteenDigits(y))
	}
	return cmp.Compare(x, y)
}

// foldRune ignores case, but unlike Unicode's folding keeps the micro sign apart from the Greek mu, as Excel does.
func foldRune(r rune) rune { return unicode.ToLower(r) }

func sameText(a, b string) bool {
	return a == b || strings.EqualFold(a, b) && strings.Map(foldRune, a) == strings.Map(foldRune, b)
}

var collators = sync.Pool{New: func() any { return collate.New(language.Und, collate.IgnoreCase) }}

// compareTexts ignores case and, but for a tie, hyphens and apostrophes, as Windows sorts.
func compareTexts(a, b string) int {
	if sameText(a, b) {
		return 0
	}
	letters := func(r rune) rune {
		if r == '-' || r == '\'' {
			return -1
		}
		return r
	}
	c := collators.Get().(*collate.Collator)
	defer collators.Put(c)
	return cmp.Or(c.CompareString(strings.Map(letters, a), strings.Map(letters, b)), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

// compare orders two values: numbers, then texts, then truth values, then errors.
func compare(a, b grid.Value) int {
	switch {
	case a.Kind != b.Kind:
		return cmp.Compare(a.Kind, b.Kind)
	case a.Kind == grid.Text:
		return compareTexts(a.Str, b.Str)
	case a.Kind == grid.Error:
		return strings.Compare(a.Str, b.Str)
	}
	return compareNumbers(a.Num, b.Num)
}

// holds applies a comparison operator. An empty cell is 0, "" or FALSE, as the other side needs.
func holds(op string, a, b grid.Value) bool {
	if a.Kind == grid.Empty {
		a.Kind = b.Kind
	} else if b.Kind == grid.Empty {
		b.Kind = a.Kind
	}
	if a.Kind == grid.Text && b.Kind == grid.Text && (op == "=" || op == "<>") {
		return sameText(a.Str, b.Str) == (op == "=")
	}
	return satisfies(op, compare(a, b))
}

func satisfies(op string, order int) bool {
	switch op {
	case "=":
		return order == 0
	case "<>":
		return order != 0
	case "<":
		return order < 0
	case ">":
		return order > 0
	case "<=":
		return order <= 0
	}
	return order >= 0
}
