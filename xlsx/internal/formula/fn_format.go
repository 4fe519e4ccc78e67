package formula

import (
	"math"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/formula/numfmt"
	"gumsheet/xlsx/internal/grid"
)

func addTextNumbers(l library) {
	l.add("TEXT", "vt", formatAsText)
	l.add("FIXED", "n|nb", fixed)
	l.add("VALUE", "v", func(s *scope, a []operand) operand {
		if a[0].Kind == grid.Bool {
			return scalar(errValue)
		}
		return scalar(s.toNumber(a[0].Value))
	})
	l.add("NUMBERVALUE", "t|tt", numberValue)
}

// formatAsText is TEXT. Its format is in the language of the Excel that shows
// it, since a file translates functions but not text.
func formatAsText(s *scope, a []operand) operand {
	const longestFormat = 255
	v, code := a[0].Value, a[1].Str
	switch {
	case len(code) > longestFormat || !s.spend(50):
		return scalar(errValue)
	case v.Kind == grid.Bool:
		v = s.toText(v)
	case v.Kind == grid.Empty || s.toNumber(v).Kind == grid.Number:
		v = s.toNumber(v)
	}
	if v.Kind == grid.Text {
		return s.newText(numfmt.Parse(code).Text(v.Str))
	}
	if code == "" {
		return s.newText("")
	}
	options := numfmt.Options{Comma: s.decimalComma(), Date1904: s.engine.source.book.Date1904}
	if options.Comma {
		code = englishFormat(code)
	}
	f := numfmt.Parse(code)
	s.doubtIf(f.Odd || f.IsDate() || strings.ContainsAny(code, ", ") || options.Comma && strings.Contains(a[1].Str, "."), msgRegional)
	if text, ok := f.Number(v.Num, options); ok {
		return s.newText(text)
	}
	return scalar(errValue)
}

// englishFormat translates a format code that was typed with a decimal comma.
func englishFormat(code string) string {
	if strings.EqualFold(code, "Standard") {
		return "General"
	}
	const separators, germanDate = ",..,", "TdJy"
	date := respellFormat(code, germanDate)
	if !strings.ContainsAny(code, "0#") && numfmt.Parse(date).IsDate() {
		return date
	}
	return respellFormat(code, separators)
}

// respellFormat replaces characters outside quotes; pairs lists each with its replacement.
func respellFormat(code, pairs string) string {
	quoted, escaped := false, false
	return strings.Map(func(r rune) rune {
		plain := !quoted && !escaped
		quoted, escaped = quoted != (r == '"' && !escaped), plain && r == '\\'
		for i := 0; plain && i < len(pairs); i += 2 {
			if unicode.ToUpper(r) == rune(pairs[i]) {
				return rune(pairs[i+1])
			}
		}
		return r
	}, code)
}

func fixed(s *scope, a []operand) operand {
	const mostDecimals = 127
	decimals, code := whole(optional(a, 1, 2)), "0"
	if decimals > mostDecimals {
		return scalar(errValue)
	}
	x := roundDecimal(a[0].Num, decimals, math.Round)
	if optional(a, 2, 0) == 0 {
		code = "#,##0"
		s.doubtIf(math.Abs(x) >= 1000, msgRegional)
	}
	if decimals > 0 {
		code += "." + strings.Repeat("0", decimals)
	}
	text, _ := numfmt.Parse(code).Number(x, numfmt.Options{Comma: s.decimalComma()})
	return s.newText(text)
}

func numberValue(s *scope, a []operand) operand {
	text := strings.Join(strings.Fields(a[0].Str), "")
	decimal, group := ".", ","
	if (!given(a, 1) || !given(a, 2)) && strings.ContainsAny(text, ".,") && s.decimalComma() {
		decimal, group = ",", "."
	}
	for i, separator := range []*string{&decimal, &group} {
		if given(a, i+1) && a[i+1].Str != "" {
			*separator = string([]rune(a[i+1].Str)[0])
		}
	}
	digits := strings.TrimRight(text, "%")
	integer, fraction, pointed := strings.Cut(digits, decimal)
	if integer = strings.ReplaceAll(integer, group, ""); pointed {
		integer += "." + fraction
	}
	x, ok := parseAmount(integer, ".", " ")
	switch {
	case text == "":
		return numeric(0)
	case !ok, decimal == group && given(a, 2):
		return scalar(errValue)
	}
	return numeric(x / math.Pow(100, float64(len(text)-len(digits))))
}
