package grid

import (
	"math"
	"strconv"
	"strings"
)

const general = "General"

// builtInFormats are those that a file names by number alone (ECMA-376 part 1,
// 18.8.30). Currency formats depend on the locale and stand without a symbol.
var builtInFormats = [...]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00",
	5: "#,##0;-#,##0", 6: "#,##0;[Red]-#,##0", 7: "#,##0.00;-#,##0.00", 8: "#,##0.00;[Red]-#,##0.00",
	9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
	14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
	18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: "m/d/yy h:mm",
	37: "#,##0 ;(#,##0)", 38: "#,##0 ;[Red](#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;[Red](#,##0.00)",
	41: "#,##0", 42: "#,##0", 43: "#,##0.00", 44: "#,##0.00",
	45: "mm:ss", 46: "[h]:mm:ss", 47: "mmss.0", 48: "##0.0E+0", 49: "@",
}

func builtInFormat(id int) string {
	switch {
	case id < len(builtInFormats) && builtInFormats[id] != "":
		return builtInFormats[id]
	case id >= 27 && id <= 36, id >= 50 && id <= 58: // East Asian dates
		return "yyyy-mm-dd"
	}
	return general
}

// NumberFormat is a cell's format code, "General" if it has none.
func (b *Book) NumberFormat(r Ref) string { return b.style(b.Cell(r)).format }

// Decimals is the decimal place of a cell's value that the last digit shown
// stands for: 3 for "0.000" and for "0.0%", 6 for 1.23E-04, -3 for a number
// shown in thousands. It is not ok for General, text, dates and fractions.
func (b *Book) Decimals(r Ref) (n int, ok bool) {
	c := b.Cell(r)
	if c == nil || c.Value.Kind != Number && c.Value.Kind != Empty {
		return 0, false
	}
	return decimals(b.style(c).format, c.Value.Num)
}

// IsDate reports whether a cell holds a number that is shown as a date or time.
func (b *Book) IsDate(r Ref) bool { return isDate(b.numberCode(r)) }

// IsPercent reports whether a cell holds a number that is shown in percent.
func (b *Book) IsPercent(r Ref) bool { return strings.Contains(b.numberCode(r), "%") }

// numberCode is the section of its format that shows a cell's number, if any.
func (b *Book) numberCode(r Ref) string {
	c := b.Cell(r)
	if c == nil || c.Value.Kind != Number && c.Value.Kind != Empty || b.style(c).format == general {
		return ""
	}
	return section(b.style(c).format, c.Value.Num)
}

func isDate(code string) bool {
	return !strings.Contains(code, "general") && strings.ContainsAny(code, "ymdhs")
}

func decimals(format string, x float64) (int, bool) {
	if format == general {
		return 0, false
	}
	code := section(format, x)
	mantissa, _, scientific := strings.Cut(strings.Replace(code, "e-", "e+", 1), "e+")
	last := strings.LastIndexAny(mantissa, "0#?")
	if last < 0 || isDate(code) || strings.Contains(code, "general") || strings.Contains(code[:last], "/") {
		return 0, false
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	n := placeholders(fraction)
	if scientific {
		return n - exponentShown(x, placeholders(whole), n), true
	}
	tail := mantissa[last+1:]
	thousands := len(tail) - len(strings.TrimLeft(tail, ","))
	return n + 2*strings.Count(code, "%") - 3*thousands, true
}

func placeholders(code string) int {
	return strings.Count(code, "0") + strings.Count(code, "#") + strings.Count(code, "?")
}

// exponentShown is the power of ten in a scientific format, which is a
// multiple of the number of digits before the point.
func exponentShown(x float64, whole, fraction int) int {
	if x == 0 {
		return 0
	}
	precision := fraction
	if whole != 1 {
		precision = -1
	}
	_, digits, _ := strings.Cut(strconv.FormatFloat(x, 'e', precision, 64), "e")
	exponent, _ := strconv.Atoi(digits)
	if whole == 0 {
		return exponent + 1
	}
	return whole * int(math.Floor(float64(exponent)/float64(whole)))
}

// section returns the part of a format that applies to x, in lower case and
// without literal text, colours and conditions.
func section(format string, x float64) string {
	codes, conditions := splitFormat(format)
	if conditions[0] == "" && (len(codes) == 1 || conditions[1] == "") {
		switch {
		case x < 0 && len(codes) > 1 && codes[1] != "@":
			return codes[1]
		case x == 0 && len(codes) > 2 && placeholders(codes[2]) > 0:
			return codes[2]
		}
		return codes[0]
	}
	for i, condition := range conditions {
		if condition == "" || holds(condition, x) {
			return codes[i]
		}
	}
	return ""
}

func splitFormat(format string) (codes, conditions []string) {
	var code []byte
	condition := ""
	for rest := strings.ToLower(format); rest != ""; {
		c := rest[0]
		rest = rest[1:]
		switch c {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		case '[':
			var inside string
			if inside, rest, _ = strings.Cut(rest, "]"); strings.IndexAny(inside, "<>=") == 0 {
				condition = inside
			} else if strings.Trim(inside, "hms") == "" {
				code = append(code, inside...)
			}
		case ';':
			codes, conditions = append(codes, string(code)), append(conditions, condition)
			code, condition = nil, ""
		default:
			code = append(code, c)
		}
	}
	return append(codes, string(code)), append(conditions, condition)
}

// holds evaluates a condition such as "<=0.01".
func holds(condition string, x float64) bool {
	number := strings.TrimLeft(condition, "<>=")
	limit, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	allows := func(sign string) bool { return strings.Contains(condition[:len(condition)-len(number)], sign) }
	return err == nil && (x < limit && allows("<") || x == limit && allows("=") || x > limit && allows(">"))
}
