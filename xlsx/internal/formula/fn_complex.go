package formula

import (
	"cmp"
	"math"
	"math/cmplx"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// Excel holds a complex number as text such as 3+4i, to 15 digits.

func addComplex(l library) {
	l.add("COMPLEX", "NN|t", func(s *scope, a []operand) operand {
		unit := "i"
		if len(a) == 3 {
			unit = cmp.Or(a[2].Str, unit)
		}
		if unit != "i" && unit != "j" {
			return scalar(errValue)
		}
		return s.complexText(complex(a[0].Num, a[1].Num), unit)
	})
	for name, f := range map[string]func(complex128) grid.Value{
		"IMREAL":    func(z complex128) grid.Value { return number(real(z)) },
		"IMAGINARY": func(z complex128) grid.Value { return number(imag(z)) },
		"IMABS":     func(z complex128) grid.Value { return number(cmplx.Abs(z)) },
		"IMARGUMENT": func(z complex128) grid.Value {
			if z == 0 {
				return errDiv0
			}
			return number(cmplx.Phase(z))
		},
	} {
		l.add(name, "v", ofComplex(1, func(_ *scope, zs []complex128, _ string, _ []operand) operand { return scalar(f(zs[0])) }))
	}
	for name, f := range map[string]func(complex128) complex128{
		"IMCONJUGATE": cmplx.Conj, "IMEXP": cmplx.Exp, "IMLN": cmplx.Log, "IMLOG10": cmplx.Log10,
		"IMSIN": cmplx.Sin, "IMCOS": cmplx.Cos, "IMTAN": cmplx.Tan, "IMCOT": cmplx.Cot, "IMSINH": cmplx.Sinh, "IMCOSH": cmplx.Cosh,
		"IMSQRT": func(z complex128) complex128 { return cmplx.Rect(math.Sqrt(cmplx.Abs(z)), cmplx.Phase(z)/2) },
		"IMSEC":  func(z complex128) complex128 { return 1 / cmplx.Cos(z) },
		"IMCSC":  func(z complex128) complex128 { return 1 / cmplx.Sin(z) },
		"IMSECH": func(z complex128) complex128 { return 1 / cmplx.Cosh(z) },
		"IMCSCH": func(z complex128) complex128 { return 1 / cmplx.Sinh(z) },
		"IMLOG2": func(z complex128) complex128 { return cmplx.Log(z) / math.Ln2 },
	} {
		l.add(name, "v", ofComplex(1, func(s *scope, zs []complex128, unit string, _ []operand) operand {
			return s.complexText(f(zs[0]), unit)
		}))
	}
	l.add("IMPOWER", "vN", ofComplex(1, func(s *scope, zs []complex128, unit string, a []operand) operand {
		radius, angle := cmplx.Polar(zs[0])
		return s.complexText(cmplx.Rect(only(radius > 0 || a[1].Num > 0, math.Pow(radius, a[1].Num)), angle*a[1].Num), unit)
	}))
	l.add("IMSUM", "r*", complexFold(func(a, b complex128) complex128 { return a + b }))
	l.add("IMPRODUCT", "r*", complexFold(func(a, b complex128) complex128 { return a * b }))
	l.add("IMSUB", "vv", complexFold(func(a, b complex128) complex128 { return a - b }))
	l.add("IMDIV", "vv", complexFold(func(a, b complex128) complex128 { return a / b }))
}

// ofComplex reads the first so many arguments as complex numbers, of which there is at least one.
func ofComplex(count int, f func(s *scope, zs []complex128, unit string, a []operand) operand) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		var zs []complex128
		var err grid.Value
		unit := ""
		read := func(v grid.Value) bool {
			z, own, failure := s.toComplex(v)
			if err = failure; own != "" && unit != "" && own != unit {
				err = errValue
			}
			zs, unit = append(zs, z), cmp.Or(unit, own)
			return err.Kind != grid.Error && s.fits(2*len(zs))
		}
		for _, arg := range args[:min(count, len(args))] {
			if arg.form == formRange && arg.area.Single() {
				arg = s.pick(arg, 0, 0)
			}
			if arg.isScalar() && !read(arg.Value) || !arg.isScalar() && !s.each(arg, read) {
				return scalar(err)
			}
		}
		if zs == nil {
			zs = []complex128{0}
		}
		return f(s, zs, cmp.Or(unit, "i"), args)
	}
}

func complexFold(f func(a, b complex128) complex128) func(*scope, []operand) operand {
	return ofComplex(math.MaxInt, func(s *scope, zs []complex128, unit string, _ []operand) operand {
		result := zs[0]
		for _, z := range zs[1:] {
			result = f(result, z)
		}
		return s.complexText(result, unit)
	})
}

func (s *scope) toComplex(v grid.Value) (z complex128, unit string, err grid.Value) {
	switch {
	case v.Kind == grid.Error:
		return 0, "", v
	case v.Kind == grid.Bool:
		return 0, "", errValue
	case v.Str == "":
		return complex(v.Num, 0), "", err
	}
	re, im := v.Str, "0"
	if last := len(re) - 1; re[last] == 'i' || re[last] == 'j' {
		cut := last
		for cut > 0 && (re[cut] != '+' && re[cut] != '-' || re[cut-1]|0x20 == 'e') {
			cut--
		}
		re, im, unit = cmp.Or(re[:cut], "0"), re[cut:last], re[last:]
		if strings.Trim(im, "+-") == "" {
			im += "1"
		}
	}
	decimal := "."
	if strings.ContainsAny(v.Str, ".,") && s.decimalComma() {
		decimal = ","
	}
	x, isReal := parseAmount(re, decimal, "\x00")
	y, isImaginary := parseAmount(im, decimal, "\x00")
	if !isReal || !isImaginary {
		return 0, "", errNum
	}
	return complex(x, y), unit, err
}

func (s *scope) complexText(z complex128, unit string) operand {
	if cmplx.IsNaN(z) || cmplx.IsInf(z) {
		return scalar(errNum)
	}
	re, im := s.toText(number(real(z))).Str, s.toText(number(imag(z))).Str
	if im == "0" {
		return s.newText(re)
	}
	if im == "1" || im == "-1" {
		im = strings.TrimSuffix(im, "1")
	}
	if re == "0" {
		re = ""
	} else if imag(z) > 0 {
		re += "+"
	}
	return s.newText(re + im + unit)
}

// sameComplex reports whether two texts are complex numbers that differ only in their last digits.
func sameComplex(a, b string) bool {
	s := &scope{engine: &Engine{source: &source{separator: separatorPoint}}}
	x, unit, errA := s.toComplex(grid.Str(strings.ReplaceAll(a, ",", ".")))
	y, _, errB := s.toComplex(grid.Str(strings.ReplaceAll(b, ",", ".")))
	return unit != "" && errA.Kind != grid.Error && errB.Kind != grid.Error &&
		strings.Contains(a, ",") == strings.Contains(b, ",") && cmplx.Abs(x-y) <= tolerance*cmplx.Abs(y)
}
