package unit

import (
	"math"
	"strings"
	"sync"
)

// definition is a unit under all its spellings.
type definition struct {
	// symbols are matched exactly, and words in any case; both are lists with blanks between.
	symbols, words string
	factor         float64
	dimension      Dimension
	prefixed       bool
}

func definitions() []definition {
	var (
		none        = Dimension{}
		length      = Dimension{1}
		volume      = Dimension{3}
		mass        = Dimension{0, 1}
		time        = Dimension{0, 0, 1}
		frequency   = Dimension{0, 0, -1}
		temperature = Dimension{0, 0, 0, 0, 1}
		force       = Dimension{1, 1, -2}
		pressure    = Dimension{-1, 1, -2}
		energy      = Dimension{2, 1, -2}
		power       = Dimension{2, 1, -3}
		dose        = Dimension{2, 0, -2}
		charge      = Dimension{0, 0, 1, 1}
		luminous    = Dimension{0, 0, 0, 0, 0, 0, 1}
	)
	return []definition{
		{"m", "meter meters metre metres", 1, length, true},
		{"µ", "micron microns mikron", 1e-6, length, false},
		{"Å", "", 1e-10, length, false},
		{"in", "inch inches zoll", 0.0254, length, true},
		{"ft", "foot feet", 0.3048, length, false},
		{"L l ℓ", "liter liters litre litres ltr", 1e-3, volume, true},
		{"", "cc ccm", 1e-6, volume, false},
		{"g", "gram grams gramm gr", 1e-3, mass, true},
		{"Kg KG", "", 1, mass, false},
		{"t", "tonne", 1000, mass, false},
		{"lb", "lbs", 0.45359237, mass, false},
		{"s", "sec sek second seconds sekunde sekunden", 1, time, true},
		{"", "min minute minutes minuten", 60, time, false},
		{"h", "hr hour hours std stunde stunden", 3600, time, false},
		{"d", "day days tag tage", 86400, time, false},
		{"a", "yr year years jahr jahre", 365.25 * 86400, time, false},
		{"Hz Bq", "hertz", 1, frequency, true},
		{"", "rpm", 1.0 / 60, frequency, false},
		{"A", "amp ampere", 1, Dimension{0, 0, 0, 1}, true},
		{"K", "kelvin", 1, temperature, true},
		{"°C °K", "degc celsius", 1, temperature, true},
		{"°F", "degf fahrenheit", 5.0 / 9, temperature, false},
		{"mol", "", 1, Dimension{0, 0, 0, 0, 0, 1}, true},
		{"cd lm", "", 1, luminous, true},
		{"lx", "lux", 1, Dimension{-2, 0, 0, 0, 0, 0, 1}, true},
		{"N", "newton", 1, force, true},
		{"kgf kp", "", 9.80665, force, false},
		{"lbf", "", 4.4482216152605, force, false},
		{"Pa", "pascal", 1, pressure, true},
		{"", "bar", 1e5, pressure, true},
		{"", "psi", 6894.757293168361, pressure, false},
		{"", "torr", 101325.0 / 760, pressure, true},
		{"", "mmhg", 133.322387415, pressure, false},
		{"", "atm", 101325, pressure, false},
		{"J Nm Ws", "joule", 1, energy, true},
		{"Ncm", "", 1e-2, energy, false},
		{"Nmm", "", 1e-3, energy, false},
		{"Wh", "", 3600, energy, true},
		{"eV", "", 1.602176634e-19, energy, true},
		{"W VA var", "watt", 1, power, true},
		{"C As", "coulomb", 1, charge, true},
		{"Ah", "", 3600, charge, true},
		{"V", "volt volts", 1, Dimension{2, 1, -3, -1}, true},
		{"Ω", "ohm ohms", 1, Dimension{2, 1, -3, -2}, true},
		{"S", "siemens", 1, Dimension{-2, -1, 3, 2}, true},
		{"F", "farad", 1, Dimension{-2, -1, 4, 2}, true},
		{"H", "henry", 1, Dimension{2, 1, -2, -2}, true},
		{"Wb Vs", "", 1, Dimension{2, 1, -2, -1}, true},
		{"T", "tesla", 1, Dimension{0, 1, -2, -1}, true},
		{"Gy Sv", "", 1, dose, true},
		{"", "db dbm dbc", 1, Dimension{7: 1}, false},
		{"rad sr", "radian radians", 1, none, true},
		{"°", "deg degree degrees grad", math.Pi / 180, none, true},
		{"gon", "", math.Pi / 200, none, true},
		{"′ '", "arcmin", math.Pi / 10800, none, false},
		{"″ \" ''", "arcsec", math.Pi / 648000, none, false},
		{"%", "percent prozent %rh %rf %hr", 1e-2, none, false},
		{"‰", "promille", 1e-3, none, false},
		{"", "ppm", 1e-6, none, false},
		{"", "ppb", 1e-9, none, false},
	}
}

var prefixes = []struct {
	text     string
	exponent int
}{
	{"m", -3}, {"µ", -6}, {"u", -6}, {"k", 3}, {"c", -2}, {"n", -9}, {"d", -1}, {"h", 2}, {"M", 6},
	{"G", 9}, {"T", 12}, {"p", -12}, {"f", -15}, {"da", 1},
	{"milli", -3}, {"micro", -6}, {"mikro", -6}, {"kilo", 3}, {"nano", -9}, {"centi", -2}, {"zenti", -2}, {"mega", 6},
}

type table struct{ symbols, words map[string]definition }

var known = sync.OnceValue(func() table {
	t := table{map[string]definition{}, map[string]definition{}}
	for _, d := range definitions() {
		for symbol := range strings.FieldsSeq(d.symbols) {
			t.symbols[symbol] = d
		}
		for word := range strings.FieldsSeq(d.words) {
			t.words[word] = d
		}
	}
	return t
})

func (t table) find(text string) (definition, bool) {
	if d, ok := t.symbols[text]; ok {
		return d, true
	}
	d, ok := t.words[strings.ToLower(text)]
	return d, ok
}

// lookUp reads one symbol, with its prefix if it has one.
func lookUp(text string) (term, bool) {
	// A bare C is a temperature in one lab and a charge in the next.
	if text == "C" {
		return term{}, false
	}
	if d, ok := known().find(text); ok {
		return term{text, 1, d.factor, d.dimension}, true
	}
	for _, prefix := range prefixes {
		rest, ok := strings.CutPrefix(text, prefix.text)
		if !ok && len(prefix.text) > 3 {
			rest, ok = strings.CutPrefix(strings.ToLower(text), prefix.text)
		}
		if ok {
			if d, ok := known().find(rest); ok && d.prefixed {
				return term{text, 1, tidy(math.Pow10(prefix.exponent) * d.factor), d.dimension}, true
			}
		}
	}
	return term{}, false
}
