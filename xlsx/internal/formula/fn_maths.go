package formula

import (
	"math"

	"gumsheet/xlsx/internal/grid"
)

// addUnary enters a function of one number, for which NaN and infinity are #NUM!.
func (l library) addUnary(names string, f func(float64) float64) {
	l.add(names, "n", func(_ *scope, a []operand) operand { return numeric(f(a[0].Num)) })
}

func (l library) addBinary(names, signature string, f func(x, y float64) grid.Value) {
	l.add(names, signature, func(_ *scope, a []operand) operand { return scalar(f(a[0].Num, optional(a, 1, 0))) })
}

// only returns x if the arguments are in the function's domain, and else NaN.
func only(inDomain bool, x float64) float64 {
	if inDomain {
		return x
	}
	return math.NaN()
}

func addMaths(l library) {
	l.add("PI", "", func(*scope, []operand) operand { return numeric(math.Pi) })
	l.addUnary("ABS", math.Abs)
	l.addUnary("SIGN", func(x float64) float64 { return float64(compareNumbers(x, 0)) })
	l.addUnary("SQRT", math.Sqrt)
	l.addUnary("EXP", exp)
	l.addUnary("LN", math.Log)
	l.addUnary("LOG10", log10)
	l.addBinary("SQRTPI", "N", func(x, _ float64) grid.Value { return number(math.Sqrt(x * math.Pi)) })
	l.addBinary("POWER", "nn", power)
	l.addBinary("MOD", "nn", modulo)
	l.addBinary("QUOTIENT", "NN", func(x, y float64) grid.Value {
		q := quotient(x, y)
		q.Num = number(math.Trunc(q.Num)).Num
		return q
	})
	l.add("LOG", "n|n", func(_ *scope, a []operand) operand { return scalar(logarithm(a[0].Num, optional(a, 1, 10))) })
	l.addBinary("DELTA", "N|N", func(x, y float64) grid.Value { return grid.Num(boolean(x == y).Num) })
	l.addBinary("GESTEP", "N|N", func(x, y float64) grid.Value { return grid.Num(boolean(x >= y).Num) })
	l.add("SERIESSUM", "NNNa", seriesSum)
	addTrigonometry(l)
	addCounting(l)
}

// exp reaches the largest float, which math.Exp does not on every processor.
func exp(x float64) float64 {
	if x > 709 {
		return math.Exp(x-1) * math.E
	}
	return math.Exp(x)
}

// log10 is exact for powers of ten, which INT(LOG10(x)) relies on.
func log10(x float64) float64 {
	y := math.Log10(x)
	if n := math.Round(y); math.Abs(y-n) < 1e-13 && math.Abs(x/math.Pow10(int(n))-1) < 3e-16 {
		return n
	}
	return y
}

func logarithm(x, base float64) grid.Value {
	switch {
	case x <= 0 || base <= 0:
		return errNum
	case base == 10:
		return number(log10(x))
	}
	return quotient(math.Log(x), math.Log(base))
}

// modulo has the sign of the divisor.
func modulo(x, y float64) grid.Value {
	switch {
	case y == 0:
		return errDiv0
	case math.Abs(x/y) >= 1.1259e12:
		return errNum
	}
	r := math.Mod(x, y)
	if r != 0 && (r < 0) != (y < 0) {
		r += y
	}
	return number(r)
}

func seriesSum(s *scope, a []operand) operand {
	coefficients, err := s.numbers(a[3])
	if err.Kind == grid.Error {
		return scalar(err)
	}
	sum := 0.0
	for i, c := range coefficients {
		term := power(a[0].Num, a[1].Num+float64(i)*a[2].Num)
		if term.Kind == grid.Error {
			return scalar(errNum)
		}
		sum += c * term.Num
	}
	return numeric(sum)
}

// sine returns sin(x + quarters·π/2). Excel reduces an angle by a π of 64 bits,
// so that SIN(PI()) is 1.2251e-16, and refuses angles from 2^27 on.
func sine(x float64, quarters int) float64 {
	const beyondFloat = 565 * 0x1p-63 // what those bits add to the float nearest π/2
	if math.Abs(x) >= 1<<27 {
		return math.NaN()
	}
	turns := math.Round(x / (math.Pi / 2))
	sin, cos := math.Sincos(math.FMA(-turns, math.Pi/2, x) - turns*beyondFloat)
	return [...]float64{sin, cos, -sin, -cos}[(int(turns)+quarters)&3]
}

func addTrigonometry(l library) {
	sin := func(x float64) float64 { return sine(x, 0) }
	cos := func(x float64) float64 { return sine(x, 1) }
	for _, f := range []struct {
		name, reciprocal string
		f                func(float64) float64
	}{
		{"SIN", "CSC", sin}, {"COS", "SEC", cos}, {"TAN", "COT", func(x float64) float64 { return sin(x) / cos(x) }},
		{"SINH", "CSCH", math.Sinh}, {"COSH", "SECH", math.Cosh}, {"TANH", "COTH", math.Tanh},
	} {
		l.addUnary(f.name, f.f)
		l.addBinary(f.reciprocal, "n", func(x, _ float64) grid.Value { return quotient(1, f.f(x)) })
	}
	l.addUnary("ASIN", math.Asin)
	l.addUnary("ACOS", math.Acos)
	l.addUnary("ATAN", math.Atan)
	l.addUnary("ACOT", func(x float64) float64 { return math.Atan2(1, x) })
	l.addUnary("ASINH", math.Asinh)
	l.addUnary("ACOSH", math.Acosh)
	l.addUnary("ATANH", math.Atanh)
	l.addUnary("ACOTH", func(x float64) float64 { return math.Atanh(1 / x) })
	l.addUnary("DEGREES", func(x float64) float64 { return x * (180 / math.Pi) })
	l.addUnary("RADIANS", func(x float64) float64 { return x * (math.Pi / 180) })
	l.addBinary("ATAN2", "nn", func(x, y float64) grid.Value {
		if x == 0 && y == 0 {
			return errDiv0
		}
		return number(math.Atan2(y, x))
	})
}

func addCounting(l library) {
	l.addUnary("FACT", func(x float64) float64 { return only(x >= 0, fallingProduct(math.Trunc(x), math.Trunc(x), 1)) })
	l.addUnary("FACTDOUBLE", func(x float64) float64 {
		return only(x >= -1, fallingProduct(math.Trunc(x), math.Ceil(math.Trunc(x)/2), 2))
	})
	l.addBinary("PERMUT", "nn", func(n, k float64) grid.Value {
		return number(only(k >= 0 && n >= math.Trunc(k), fallingProduct(math.Trunc(n), math.Trunc(k), 1)))
	})
	l.addBinary("COMBIN", "nn", func(n, k float64) grid.Value { return number(binomial(math.Trunc(n), math.Trunc(k))) })
	l.add("GCD", "a*", integerFold(0, gcd))
	l.add("LCM", "a*", integerFold(1, func(a, b float64) float64 { return a / max(gcd(a, b), 1) * b }))
}

// fallingProduct multiplies count factors from n downwards.
func fallingProduct(n, count, step float64) float64 {
	product := 1.0
	for i := 0.0; i < count && product != 0 && !math.IsInf(product, 0); i++ {
		product *= n - i*step
	}
	return product
}

func binomial(n, k float64) float64 {
	product := only(k >= 0 && n >= k, 1)
	for i := 1.0; i <= min(k, n-k) && !math.IsInf(product, 0); i++ {
		product = product * (n - i + 1) / i
	}
	return math.Round(product)
}

func gcd(a, b float64) float64 {
	for b > 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

func integerFold(start float64, f func(a, b float64) float64) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		result := grid.Num(start)
		for _, arg := range args {
			// Unlike SUM, these convert text in cells, and count the empty cells of a range as 0.
			m := s.matrix(arg)
			for _, v := range m.values {
				x := s.toNumber(v)
				switch {
				case v.Kind == grid.Empty && len(m.values) == 1:
				case v.Kind == grid.Bool:
					return scalar(errValue)
				case x.Kind == grid.Error:
					return scalar(x)
				case x.Num < 0 || max(x.Num, result.Num) >= 1<<53:
					return scalar(errNum)
				default:
					result = number(f(result.Num, math.Trunc(x.Num)))
				}
			}
		}
		return scalar(result)
	}
}
