package formula

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/formula/numfmt"
	"gumsheet/xlsx/internal/grid"
)

// toNumber returns a Number or an Error.
func (s *scope) toNumber(v grid.Value) grid.Value {
	switch v.Kind {
	case grid.Empty, grid.Bool:
		return grid.Num(v.Num)
	case grid.Text:
		if x, ok := s.parseNumber(v.Str); ok {
			return number(x)
		}
		return errValue
	}
	return v
}

// toText returns a Text or an Error.
func (s *scope) toText(v grid.Value) grid.Value {
	switch v.Kind {
	case grid.Empty:
		return grid.Str("")
	case grid.Number:
		text := numfmt.Full(v.Num)
		if strings.Contains(text, ".") && s.decimalComma() {
			text = strings.Replace(text, ".", ",", 1)
		}
		return grid.Str(text)
	case grid.Bool:
		s.doubtIf(true, msgRegional)
		return grid.Str(boolName(v))
	}
	return v
}

func boolName(v grid.Value) string {
	if v.Num != 0 {
		return "TRUE"
	}
	return "FALSE"
}

// toBool returns a Bool or an Error.
func (s *scope) toBool(v grid.Value) grid.Value {
	switch v.Kind {
	case grid.Text:
		if b, ok := parseBool(v.Str); ok {
			return b
		}
		s.doubtIf(isForeignBool(v.Str), msgRegional)
		return errValue
	case grid.Error:
		return v
	}
	return boolean(v.Num != 0)
}

func isForeignBool(text string) bool {
	switch strings.ToUpper(text) {
	case "WAHR", "FALSCH", "VRAI", "FAUX", "VERDADERO", "VERDADEIRO", "VERO", "FALSO", "WAAR", "ONWAAR", "PRAWDA", "FAŁSZ":
		return true
	}
	return false
}

// parseNumber reads text as Excel does when it is typed into a cell.
func (s *scope) parseNumber(text string) (float64, bool) {
	if !s.spend(4+len(text)/4) || !strings.ContainsAny(text, "0123456789") {
		return 0, false
	}
	decimal, group := ".", ","
	if strings.ContainsAny(text, ".,") && s.decimalComma() {
		decimal, group = ",", "."
	}
	if x, ok := parseAmount(strings.Trim(text, " "), decimal, group); ok {
		return x, true
	}
	if text[0] == ' ' && !strings.Contains(text, ":") {
		return 0, false
	}
	return s.parseMoment(text)
}

// parseAmount reads a number with a sign or brackets, a currency or a percent sign, and thousands.
func parseAmount(text, decimal, group string) (float64, bool) {
	scale, signed := 1.0, false
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text, scale, signed = text[1:len(text)-1], -1, true
	}
	takeSign := func() {
		if !signed && text != "" && (text[0] == '-' || text[0] == '+') {
			if text[0] == '-' {
				scale = -scale
			}
			text, signed = strings.TrimLeft(text[1:], " "), true
		}
	}
	takeSign()
	for _, symbol := range []string{"%", "$", "€"} {
		rest, found := strings.CutSuffix(text, symbol)
		if !found {
			rest, found = strings.CutPrefix(text, symbol)
		}
		if found {
			if text = strings.Trim(rest, " "); symbol == "%" {
				scale *= 100
			}
			break
		}
	}
	takeSign()
	x, ok := parseDigits(text, decimal, group)
	return x / scale, ok
}

func parseDigits(text, decimal, group string) (float64, bool) {
	integer, fraction, pointed := strings.Cut(text, decimal)
	if groups := strings.Split(integer, group); len(groups) > 1 {
		for i, g := range groups {
			if i > 0 && len(g) < 3 || strings.Trim(g, "0") == "" && i == 0 {
				return 0, false
			}
		}
		integer = strings.Join(groups, "")
	}
	if text = integer; pointed {
		text += "." + fraction
	}
	if text == "" || numberLength(text) != len(text) {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}

// Display returns a value as a cell with that number format shows it, with a decimal point.
func Display(v grid.Value, numberFormat string) string {
	switch v.Kind {
	case grid.Number:
		if text, ok := numfmt.Parse(numberFormat).Number(v.Num, numfmt.Options{}); ok {
			return text
		}
		return numfmt.General(v.Num)
	case grid.Text:
		return numfmt.Parse(numberFormat).Text(v.Str)
	case grid.Bool:
		return boolName(v)
	}
	return v.Str
}

func shownDecimals(numberFormat string, x float64) (int, bool) {
	return numfmt.Parse(numberFormat).Decimals(x)
}
