package grid

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestDecimals(t *testing.T) {
	const none = 99
	for _, c := range []struct {
		format string
		x      float64
		want   int
	}{
		{"General", 1, none}, {`General" mm"`, 1, none}, {"@", 1, none}, {"dd.mm.yyyy", 1, none}, {"mm:ss.0", 1, none}, {"# ??/??", 1, none},
		{"0", 1, 0}, {"#,##0.00", 1, 2}, {"0.0##", 1, 3}, {"0.0%", 1, 3}, {`0.0"%"`, 1, 1}, {"#,##0,", 1, -3},
		{`"± "0.000\ "mm; 0.5 s"`, 1, 3}, {`0.00\ \m/\s`, 1, 2}, {`[$€-407] [Red]0.00_0`, 1, 2}, {`0.000\ 000`, 1, 6},
		{"0.00E+00", 1.234e-4, 6}, {"0.0E+00", 9.99e-4, 4}, {"0.00E+00", 12345, -2}, {"##0.0E+0", 1.2e-4, 7},
		{"0.0;-0.000", -1, 3}, {`0.00;-0.00;"-"`, 0, 2}, {"0.00;@", -1, 2}, {"[<1]0.000;[<10]0.00;0", 5, 2}, {"[<1]0.000;0", 5, 0},
		{builtInFormat(10), 1, 4}, {builtInFormat(14), 1, none}, {builtInFormat(46), 1, none},
	} {
		if got, ok := decimals(c.format, c.x); ok != (c.want != none) || ok && got != c.want {
			t.Errorf("%s of %g: got %d, %t; want %d", c.format, c.x, got, ok, c.want)
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"1.5": 1.5, " 1,5\u00a0": 1.5, "±0,02": 0.02, "+/- 0.02": 0.02, "−3": -3, "- 3": -3, ",5": 0.5, "5.": 5, "1,234": 1.234,
		"1,5E−3": 0.0015, "2e+3": 2000, "1.234,5": 1234.5, "1,234.5": 1234.5, "1.234.567": 1234567,
		"1\u202f234,5": 1234.5, "1’234.5": 1234.5, "0,000 012 5": 0.0000125,
	} {
		if got, ok := ParseNumber(text); !ok || got != want {
			t.Errorf("%q: got %g, %t", text, got, ok)
		}
	}
	for _, text := range []string{
		"", "-", ".", "e5", "1e", "1e999", "NaN", "Inf", "0x10", "1_000", "5 mm", "5 %", "1 2", "1.2.3", "01.05.2025", "1,5 2,5", "--1", "1-2", "0 123", "1.5 2",
	} {
		if got, ok := ParseNumber(text); ok {
			t.Errorf("%q: got %g", text, got)
		}
	}
}

func FuzzNumber(f *testing.F) {
	f.Add("±1.234,5e−3", `[<1]0.0E+00;"a"#,##0,%`, 0.1)
	f.Fuzz(func(t *testing.T, text, format string, x float64) {
		if got, ok := ParseNumber(text); ok && (math.IsNaN(got) || math.IsInf(got, 0)) {
			t.Errorf("%q gives %g", text, got)
		}
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return
		}
		decimals(format, x)
		german := strings.Replace(strconv.FormatFloat(x, 'G', -1, 64), ".", ",", 1)
		if got, ok := ParseNumber(german); !ok || got != x {
			t.Errorf("%q gives %g", german, got)
		}
	})
}

func TestLimitsRefuseOnlyWhatIsOver(t *testing.T) {
	var cells, text, entries usage
	entries.entries.Store(MaxEntries - 1)
	if err := errors.Join(cells.addCells(MaxCells), text.addText(MaxText), entries.addEntry(0)); err != nil {
		t.Error(err)
	}
	if cells.addCells(1) == nil || text.addText(1) == nil || entries.addEntry(0) == nil {
		t.Error("one more was let through")
	}
}
