// Package vocabulary knows the words and symbols of uncertainty budgets in
// fourteen languages. A text is reduced to the concepts that its words stand for, so
// that one rule serves all languages and any mixture of them.
package vocabulary

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// narrow turns the full-width forms of East Asian keyboards into ASCII.
func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// cyrillic spells а to я in Latin letters. The two signs get an x, which keeps their words whole.
var cyrillic = strings.Fields("a b v g d e zh z i j k l m n o p r s t u f h c ch sh sch x y x e ju ja")

// plain returns the lower-case ASCII letters that stand for r, or "".
func plain(r rune) string {
	const alphabet = "abcdefghijklmnopqrstuvwxyz"
	r = unicode.ToLower(narrow(r))
	if r >= 'a' && r <= 'z' {
		return alphabet[r-'a' : r-'a'+1]
	}
	switch r {
	case 'à', 'á', 'â', 'ã', 'ä', 'å', 'ą':
		return "a"
	case 'ç', 'ć', 'č':
		return "c"
	case 'è', 'é', 'ê', 'ë', 'ę', 'ě':
		return "e"
	case 'ì', 'í', 'î', 'ï', 'ᵢ', 'ı':
		return "i"
	case 'ł':
		return "l"
	case 'ñ', 'ń', 'ň':
		return "n"
	case 'ò', 'ó', 'ô', 'õ', 'ö':
		return "o"
	case 'ś', 'š', 'ş':
		return "s"
	case 'ß':
		return "ss"
	case 'ù', 'ú', 'û', 'ü', 'ů':
		return "u"
	case 'ź', 'ż', 'ž':
		return "z"
	case 'ď':
		return "d"
	case 'ğ':
		return "g"
	case 'ř':
		return "r"
	case 'ť':
		return "t"
	case 'ý':
		return "y"
	case 'ё':
		return "e"
	}
	if r >= 'а' && r <= 'я' {
		return cyrillic[r-'а']
	}
	return ""
}

// Fold returns text in lower case, without accents, with words that were
// hyphenated across lines joined, and with single blanks between words.
func Fold(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for _, r := range Tidy(text) {
		switch p := plain(r); {
		case p != "":
			b.WriteString(p)
		case r == 'µ':
			b.WriteRune('μ')
		case !unicode.Is(unicode.Mn, r):
			b.WriteRune(unicode.ToLower(r))
		}
	}
	return b.String()
}

// Tidy returns text on one line: words that were hyphenated across lines are
// joined, and single blanks stand between words.
func Tidy(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '\u00ad' || r > ' ' && unicode.IsSpace(r) }) && !strings.Contains(text, "  ") {
		return strings.TrimSpace(text)
	}
	var b strings.Builder
	b.Grow(len(text))
	hyphen := false
	for line := range strings.Lines(strings.ReplaceAll(text, "\u00ad", "")) {
		line = strings.Join(strings.Fields(line), " ")
		if line == "" {
			continue
		}
		switch {
		case hyphen && strings.IndexFunc(line, unicode.IsLower) != 0:
			b.WriteByte('-')
		case !hyphen && b.Len() > 0:
			b.WriteByte(' ')
		}
		line, hyphen = strings.CutSuffix(line, "-")
		b.WriteString(line)
	}
	if hyphen {
		b.WriteByte('-')
	}
	return b.String()
}

// SymbolKey reduces a symbol to its letters and digits, keeping their case, so
// that "(uᵢ·cᵢ)²" and "(ui ci)^2" are the same.
func SymbolKey(text string) string { return string(appendSymbol(nil, text, len(text))) }

// appendSymbol appends the key of text, stopping once it has reached limit bytes.
func appendSymbol(key []byte, text string, limit int) []byte {
	for _, r := range text {
		switch r = narrow(r); {
		case len(key) >= limit:
			return key
		case r|0x20 >= 'a' && r|0x20 <= 'z' || r >= '0' && r <= '9' || r == '/' || r == '%' || r == '#':
			key = append(key, byte(r))
		case r < utf8.RuneSelf:
		case r == 'ν' || r == 'υ' || r == 'ʋ' || r == '𝜈':
			key = append(key, 'v')
		case r == 'Ν': // the capital of ν, which a header in capitals has
			key = append(key, 'V')
		case r == '²':
			key = append(key, '2')
		case r == '⁴':
			key = append(key, '4')
		case r == 'ᵢ':
			key = append(key, 'i')
		case r >= '₀' && r <= '₉':
			key = append(key, byte('0'+r-'₀'))
		case r == '∑':
			key = utf8.AppendRune(key, 'Σ')
		case unicode.IsLetter(r) || strings.ContainsRune("±∂√", r):
			key = utf8.AppendRune(key, r)
		}
	}
	return key
}
