package numfmt

import "testing"

func TestNumber(t *testing.T) {
	for _, c := range []struct {
		x          float64
		code, want string
	}{
		{1.0 / 3, "General", "0.333333333"}, {123456789012, "", "1.23457E+11"}, {0.0000123456789, "General", "1.23457E-05"},
		{1.005, "0.00", "1.01"}, {-0.001, "0.00", "0.00"}, {0.5, "#.##", ".5"}, {12.5, ".0", "12.5"}, {5, "000", "005"},
		{1234567.891, "#,##0.00", "1,234,567.89"}, {1234567, `0.0,," M"`, "1.2 M"}, {0.256, "0.0%", "25.6%"},
		{0.02052, "0.00E+00", "2.05E-02"}, {9.999, "0.0E+0", "1.0E+1"}, {12345, "##0.0E+0", "12.3E+3"}, {0, "0.0E+00", "0.0E+00"},
		{-2, `+0.0;\-0.0;0`, "-2.0"}, {0, `+0.0;-0.0;"nil"`, "nil"}, {-2, `0;[Red](0)`, "(2)"}, {-2, `"±"0.0" µm"`, "-±2.0 µm"},
		{5e10, `[>1000]"∞";0.0`, "∞"}, {4, `[>1000]"∞";0.0`, "4.0"}, {3, `#,##0.00\ [$€-407]`, "3.00 €"}, {1.5, "0.0??", "1.5  "},
		{1.75, "# ?/?", "1 3/4"}, {0.3125, "?/16", "5/16"}, {1234, "00-00", "12-34"}, {7, `General" mm"`, "7 mm"},
		{45301.75, "ddd d mmm yy h:mm AM/PM", "Wed 10 Jan 24 6:00 PM"}, {1.5, "[h]:mm:ss", "36:00:00"}, {0.00001, "mm:ss.00", "00:00.86"},
	} {
		if got, ok := Parse(c.code).Number(c.x, Options{}); !ok || got != c.want {
			t.Errorf("%v as %s is %q, want %q", c.x, c.code, got, c.want)
		}
	}
	if got, _ := Parse("#,##0.0").Number(1234.56, Options{Comma: true}); got != "1.234,6" {
		t.Errorf("with a comma: %s", got)
	}
}

func TestSerialInvertsDate(t *testing.T) {
	for _, date1904 := range []bool{false, true} {
		for serial := 1; serial < 80_000; serial += 1 + serial/100 {
			if year, month, day := Date(serial, date1904); Serial(year, int(month), day, date1904) != serial {
				t.Fatalf("%d is %d-%d-%d", serial, year, month, day)
			}
		}
	}
}

func FuzzFormat(f *testing.F) {
	for _, code := range []string{`#,##0.00;[Red]\-0.0E+0;"x";@`, "# ??/??", "[h]:mm:ss.0 AM/PM", "[<=1]0%", `_(* \`} {
		f.Add(code, 1234.5)
	}
	f.Fuzz(func(t *testing.T, code string, x float64) {
		format := Parse(code)
		format.Text("text")
		format.Decimals(x)
		if shown, ok := format.Number(x, Options{}); !ok && shown != "" {
			t.Errorf("%q though it failed", shown)
		}
	})
}
