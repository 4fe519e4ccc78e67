package model

import (
	"errors"
	"math"
	"strings"
	"testing"

	"gumsheet/budget/unit"
)

// convert takes units as "a:mm b:K".
func convert(t *testing.T, equation, list string) (Conversion, error) {
	t.Helper()
	units := map[string]unit.Unit{}
	for entry := range strings.FieldsSeq(list) {
		symbol, text, _ := strings.Cut(entry, ":")
		u, err := unit.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		units[symbol] = u
	}
	return parse(t, equation).Convert(units)
}

func TestConvert(t *testing.T) {
	// Each is evaluated with its symbols at 2, 3 and 5.
	for _, c := range []struct {
		equation, units string
		value           float64
		unit            string
		held            bool
	}{
		{"y = a + b", "a:mm b:µm", 2.003, "mm", false},
		{"y = a + b", "a:mm b:µm y:µm", 2003, "µm", false},
		{"y = a + b/1000", "a:mm b:µm", 2.003, "mm", true},
		{"y = a/1000 + b", "a:µm b:mm", 3.002, "mm", true},
		{"y = a + 2*b", "a:mm b:µm", 2.006, "mm", false},
		{"y = a + b/2", "a:cm b:mm", 2.15, "cm", false},
		{"y = a + 100*b", "a:mm b:m", 300002, "mm", false},
		{"y = a + b", "a:mm", 5, "mm", false},
		{"y = a + b*c", "a:mm b:µm", 2.015, "mm", false},
		{"y = a - 1.2", "a:kg/m3", 0.8, "kg/m³", false},
		{"y = L*(1 + α*t)", "L:mm α:1e-6/K t:°C", 2.00003, "mm", false},
		{"y = L*(1 + α*1e-6*t)", "L:mm α:1e-6/K t:°C", 2.00003, "mm", true},
		{"y = a*(1 + p)", "a:g p:%", 2.06, "g", false},
		{"y = a*(1 + p/100)", "a:g p:%", 2.06, "g", true},
		{"y = R*(1 + 0.00385*t)", "R:ohm t:°C", 2.0231, "ohm", false},
		{"y = a/b - 1", "a:mL b:L", 0.002/3 - 1, "1", false},
		{"y = 100*(a - b)/b", "a:V b:V y:%", -100.0 / 3, "%", true},
		{"y = (a - b)/b", "a:V b:V y:%", -100.0 / 3, "%", false},
		{"y = a", "a:deg", 2, "deg", false},
		{"y = a + 90", "a:deg", 92, "deg", false},
		{"y = sin(a)", "a:deg", math.Sin(math.Pi / 90), "1", false},
		{"y = sin(a*PI()/180)", "a:deg", math.Sin(math.Pi / 90), "1", true},
		{"y = atan(a/b)", "a:mm b:m y:deg", math.Atan(0.002/3) * 180 / math.Pi, "deg", false},
		{"y = sqrt(a^2 + b^2)", "a:mm b:cm", math.Sqrt(904), "mm", false},
		{"y = V/I", "V:V I:mA y:ohm", 2000.0 / 3, "ohm", false},
		{"y = 20*log(a/b)", "a:V b:mV y:dB", 20 * math.Log10(2000.0/3), "dB", false},
		{"y = 1000*m*P/V", "m:mg P:1 V:mL y:mg/L", 1200, "mg/L", true},
		{"y = m*P/V", "m:mg P:1 V:mL y:mg/L", 1200, "mg/L", false},
		{"y = 6000*m/(PI()*d^3)", "m:g d:mm y:g/cm3", 12000 / (27 * math.Pi), "g/cm³", true},
		{"y = 6*m/(PI()*d^3)", "m:g d:mm y:g/cm3", 12000 / (27 * math.Pi), "g/cm³", false},
		{"y = 1000000*(a^2 + b^2)", "a:1 b:1 y:1e-6", 13e6, "1e-6", true},
	} {
		got, err := convert(t, c.equation, c.units)
		if err != nil {
			t.Errorf("%s with %s: %v", c.equation, c.units, err)
		} else if value := got.Model.Eval([]float64{2, 3, 5}); !near(value, c.value, 1e-12) || got.Unit.String() != c.unit || got.Held != c.held {
			t.Errorf("%s with %s: got %v %s, held %v; want %v %s", c.equation, c.units, value, got.Unit, got.Held, c.value, c.unit)
		}
	}
}

func TestDimensionsAreChecked(t *testing.T) {
	for equation, units := range map[string]string{
		"y = a + b": "a:mm b:K", "y = a - 2*b": "a:mm b:g", "y = a*b": "a:mm b:mm y:mm", "y = sin(a)": "a:mm", "y = max(a, b)": "a:V b:A",
	} {
		if _, err := convert(t, equation, units); !errors.Is(err, unit.ErrDimension) {
			t.Errorf("%s with %s: got %v", equation, units, err)
		}
	}
}
