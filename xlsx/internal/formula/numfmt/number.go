package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// layout sorts the digit placeholders of a section; each is an index into its items.
type layout struct {
	integer, fraction, exponent []int
	// scale is the power of ten that percent signs and trailing commas apply.
	scale               int
	grouped, scientific bool
}

func (s *section) layout() (l layout) {
	part := &l.integer
	for i, it := range s.items {
		switch it.kind {
		case digit:
			*part = append(*part, i)
		case point:
			if part == &l.integer {
				part = &l.fraction
			}
		case exponent:
			part, l.scientific = &l.exponent, true
		case percent:
			l.scale += 2
		case comma:
			rest := slices.IndexFunc(s.items[i:], func(it item) bool { return it.kind != comma })
			if len(l.integer)+len(l.fraction) == 0 {
				break
			}
			if rest < 0 || s.items[i+rest].kind != digit {
				l.scale -= 3
			} else if part == &l.integer {
				l.grouped = true
			}
		}
	}
	return l
}

// power is the exponent with which d is shown; ##0.0E+0 keeps it to multiples of three.
func (l layout) power(d decimal) int {
	if d.digits == "" {
		return 0
	}
	step := len(l.integer)
	if step <= 1 {
		return d.point - step
	}
	return int(math.Floor(float64(d.point-1)/float64(step))) * step
}

// number shows x, which is not negative, and reports whether it rounds to zero.
func (s *section) number(x float64, o Options) (shown string, zero bool) {
	decimalSign, groupSign := ".", ","
	if o.Comma {
		decimalSign, groupSign = ",", "."
	}
	out := make([]string, len(s.items))
	for i, it := range s.items {
		switch it.kind {
		case general, text:
			out[i] = strings.Replace(General(x), ".", decimalSign, 1)
		case point:
			out[i] = decimalSign
		case comma:
			if i == 0 || s.items[i-1].kind == literal {
				out[i] = groupSign
			}
		default:
			out[i] = it.text
		}
	}
	if bar := s.fractionBar(); bar >= 0 {
		zero = s.fillFraction(out, bar, x)
	} else if s.count(digit) > 0 {
		zero = s.fillDecimal(out, x, groupSign)
	}
	return strings.Join(out, ""), zero || len(s.items) == 0
}

func (s *section) fillDecimal(out []string, x float64, groupSign string) (zero bool) {
	l, d := s.layout(), newDecimal(x)
	d.point += l.scale
	if l.scientific {
		// Rounding first, since 9.99 may become 10.0.
		d = d.round(len(l.fraction) - l.power(d))
		power := l.power(d)
		d.point -= power
		s.fillExponent(out, l, power)
	}
	d = d.round(len(l.fraction))
	integer, fraction := d.parts()
	if !l.grouped {
		groupSign = ""
	}
	s.fillRight(out, l.integer, integer, groupSign)
	if i := slices.IndexFunc(s.items, func(it item) bool { return it.kind == point }); i >= 0 && len(l.integer) == 0 {
		out[i] = integer + out[i]
	}
	for k, i := range l.fraction {
		if out[i] = padding(s.items[i]); k < len(fraction) {
			out[i] = fraction[k : k+1]
		}
	}
	return d.digits == ""
}

func (s *section) fillExponent(out []string, l layout, power int) {
	i := slices.IndexFunc(s.items, func(it item) bool { return it.kind == exponent })
	if power < 0 {
		out[i] = out[i][:1] + "-"
	} else {
		out[i] = strings.TrimSuffix(out[i], "-")
	}
	s.fillRight(out, l.exponent, strconv.Itoa(max(power, -power)), "")
}

func padding(placeholder item) string {
	switch placeholder.text {
	case "0":
		return "0"
	case "?":
		return " "
	}
	return ""
}

// fillRight puts digits into placeholders from the right; the first takes all that are left over.
func (s *section) fillRight(out []string, places []int, digits, groupSign string) {
	if len(places) == 0 {
		return
	}
	for _, i := range places {
		out[i] = ""
	}
	for k := range max(len(places), len(digits)) {
		i := places[max(len(places)-1-k, 0)]
		shown := padding(s.items[i])
		if k < len(digits) {
			shown = digits[len(digits)-1-k : len(digits)-k]
		}
		if k > 0 && k%3 == 0 && strings.TrimSpace(shown) != "" {
			shown += groupSign
		}
		out[i] = shown + out[i]
	}
}

// fractionBar returns the index of the "/" of a fraction such as # ?/?, or -1.
func (s *section) fractionBar() int {
	for i := 1; i+1 < len(s.items); i++ {
		if s.items[i].kind == slash && s.items[i-1].kind == digit && inDenominator(s.items[i+1]) {
			return i
		}
	}
	return -1
}

func inDenominator(it item) bool {
	return it.kind == digit || len(it.text) == 1 && it.text >= "1" && it.text <= "9"
}

func (s *section) fillFraction(out []string, bar int, x float64) (zero bool) {
	first, end, written := bar, bar+1, ""
	for first > 0 && s.items[first-1].kind == digit {
		first--
	}
	for ; end < len(s.items) && inDenominator(s.items[end]); end++ {
		written, out[end] = written+s.items[end].text, ""
	}
	var wholePlaces, numeratorPlaces []int
	for i, it := range s.items[:bar] {
		if i >= first {
			numeratorPlaces = append(numeratorPlaces, i)
		} else if it.kind == digit {
			wholePlaces = append(wholePlaces, i)
		}
	}
	denominator := chooseDenominator(x, written)
	whole, numerator := 0.0, math.Round(x*denominator)
	if len(wholePlaces) > 0 {
		whole, numerator = math.Floor(numerator/denominator), math.Mod(numerator, denominator)
	}
	plain := func(x float64) string { return strconv.FormatFloat(x, 'f', 0, 64) }
	s.fillRight(out, wholePlaces, strings.TrimLeft(plain(whole), "0"), "")
	s.fillRight(out, numeratorPlaces, plain(numerator), "")
	out[bar+1] = plain(denominator) + strings.Repeat(" ", max(strings.Count(written, "?")-len(plain(denominator)), 0))
	if numerator == 0 && len(wholePlaces) > 0 {
		s.fillRight(out, wholePlaces, plain(whole), "")
		for i := first; i < end; i++ {
			out[i] = " "
		}
	}
	return whole == 0 && numerator == 0
}

// chooseDenominator returns the one written, or the last convergent of x that fits the placeholders.
func chooseDenominator(x float64, written string) float64 {
	if fixed, err := strconv.Atoi(written); err == nil && fixed > 0 {
		return float64(fixed)
	}
	limit := math.Pow10(min(len(written), 7))
	previous, current := 0.0, 1.0
	for rest := x - math.Floor(x); rest > 1e-12; {
		term := math.Floor(1/rest + 1e-9)
		if term*current+previous >= limit {
			break
		}
		previous, current, rest = current, term*current+previous, 1/rest-term
	}
	return current
}
