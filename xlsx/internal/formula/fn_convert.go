package formula

import (
	"math"
	"strings"
	"sync"
)

// measure is a unit of CONVERT. Excel's spellings differ from the SI's ("mn", "sec", "C").
type measure struct {
	quantity string
	// factor and zero lead to the base unit: (x + zero) · factor.
	factor, zero float64
	// power is that to which a prefix is raised; 0 if the unit takes none.
	power float64
}

var measures = sync.OnceValue(func() map[string]measure {
	const inch, foot, pound, gravity, gallon = 0.0254, 0.3048, 453.59237, 9.80665, 3.785411784e-3
	all := map[string]measure{}
	add := func(quantity string, power float64, factors map[string]float64) {
		for names, factor := range factors {
			for name := range strings.FieldsSeq(names) {
				all[name] = measure{quantity: quantity, factor: factor, power: power}
			}
		}
	}
	add("mass", 1, map[string]float64{"g": 1})
	add("mass", 0, map[string]float64{
		"lbm": pound, "ozm": pound / 16, "grain": pound / 7000, "stone": 14 * pound, "ton": 2000 * pound,
		"cwt shweight": 100 * pound, "uk_cwt lcwt hweight": 112 * pound, "uk_ton LTON brton": 2240 * pound, "sg": pound * gravity / foot,
	})
	add("length", 1, map[string]float64{"m": 1, "ang": 1e-10})
	add("length", 0, map[string]float64{
		"in": inch, "ft": foot, "yd": 3 * foot, "mi": 5280 * foot, "Nmi": 1852,
		"ell": 45 * inch, "Pica Picapt": inch / 72, "pica": inch / 6, "survey_mi": 5280 * 1200 / 3937.0,
		"ly": 9460730472580800, "pc parsec": 3.0856775812815532e16,
	})
	for name := range strings.FieldsSeq("m ang in ft yd mi Nmi Pica Picapt ly") {
		side := all[name]
		add("area", 2*side.power, map[string]float64{name + "2 " + name + "^2": side.factor * side.factor})
		add("volume", 3*side.power, map[string]float64{name + "3 " + name + "^3": side.factor * side.factor * side.factor})
	}
	add("area", 0, map[string]float64{"ar": 100, "ha": 1e4, "Morgen": 2500, "uk_acre": 43560 * foot * foot})
	add("volume", 1, map[string]float64{"l L lt": 1e-3})
	add("volume", 0, map[string]float64{
		"tsp": gallon / 768, "tbs": gallon / 256, "tspm": 5e-6, "gal": gallon, "qt": gallon / 4, "pt us_pt": gallon / 8,
		"cup": gallon / 16, "oz": gallon / 128, "barrel": 42 * gallon, "uk_gal": 4.54609e-3,
		"uk_qt": 4.54609e-3 / 4, "uk_pt": 4.54609e-3 / 8,
	})
	add("time", 1, map[string]float64{"s sec": 1})
	add("time", 0, map[string]float64{"mn min": 60, "hr": 3600, "d day": 86400, "yr": 365.25 * 86400})
	add("speed", 1, map[string]float64{"m/s m/sec": 1, "m/h m/hr": 1.0 / 3600})
	add("speed", 0, map[string]float64{"mph": 5280 * foot / 3600, "kn": 1852.0 / 3600})
	add("force", 1, map[string]float64{"N": 1, "dyn dy": 1e-5, "pond": gravity / 1000})
	add("force", 0, map[string]float64{"lbf": pound / 1000 * gravity})
	add("pressure", 1, map[string]float64{"Pa p": 1, "atm at": 101325, "mmHg": 133.322})
	add("pressure", 0, map[string]float64{"psi": pound / 1000 * gravity / inch / inch, "Torr": 101325.0 / 760})
	add("energy", 1, map[string]float64{"J": 1, "e": 1e-7, "c": 4.184, "cal": 4.1868, "Wh wh": 3600})
	add("energy", 0, map[string]float64{"BTU btu": 1055.05585262, "flb": foot * pound / 1000 * gravity})
	add("power", 1, map[string]float64{"W w": 1})
	add("power", 0, map[string]float64{"HP h": 550 * foot * pound / 1000 * gravity, "PS": 75 * gravity})
	add("flux density", 1, map[string]float64{"T": 1, "ga": 1e-4})
	add("temperature", 1, map[string]float64{"K kel": 1})
	add("temperature", 0, map[string]float64{"Rank": 1 / 1.8})
	all["C"], all["F"] = measure{"temperature", 1, 273.15, 0}, measure{"temperature", 1 / 1.8, 459.67, 0}
	all["Reau"] = measure{"temperature", 1.25, 218.52, 0}
	all["cel"], all["fah"] = all["C"], all["F"]
	return all
})

func findMeasure(name string) (measure, bool) {
	if m, ok := measures()[name]; ok {
		return m, true
	}
	const prefixes = "Y Z E P T G M k h da e d c m u n p f a z y"
	exponents := [...]float64{24, 21, 18, 15, 12, 9, 6, 3, 2, 1, 1, -1, -2, -3, -6, -9, -12, -15, -18, -21, -24}
	for i, prefix := range strings.Fields(prefixes) {
		if base, ok := strings.CutPrefix(name, prefix); ok && measures()[base].power > 0 {
			m := measures()[base]
			m.factor *= math.Pow(10, exponents[i]*m.power)
			return m, true
		}
	}
	return measure{}, false
}

func addConvert(l library) {
	l.add("CONVERT", "Ntt", func(s *scope, a []operand) operand {
		from, knownFrom := findMeasure(a[1].Str)
		to, knownTo := findMeasure(a[2].Str)
		switch {
		case a[1].Str == "" || a[2].Str == "":
			return scalar(errNA)
		case !knownFrom || !knownTo:
			return s.unsupported("CONVERT")
		case from.quantity != to.quantity:
			return scalar(errNA)
		case from == to:
			return numeric(a[0].Num)
		}
		return numeric((a[0].Num+from.zero)*from.factor/to.factor - to.zero)
	})
}
