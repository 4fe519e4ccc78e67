package model

import "math"

// Op is an operation of a graph. Truth is 1 and falsehood 0. NaN stands for an
// error, and passes through everything but IfError and a branch not taken.
type Op uint8

const (
	constant Op = iota
	input
	call

	// Operations of one argument.

	Neg
	Abs
	Sign
	Sqrt
	Exp
	Ln
	Log10
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Sinh
	Cosh
	Tanh
	Floor // a step function: its derivative is 0

	// Operations of two arguments.

	Add
	Sub
	Mul
	Div
	Pow
	Atan2 // (x, y), in Excel's order
	Mod   // has the sign of the divisor
	Min
	Max
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	// Round, RoundUp and RoundDown take (x, decimals). They only tidy a figure,
	// so the derivative is that of x: rounding removes no uncertainty.
	Round
	RoundUp   // away from zero
	RoundDown // towards zero
	IfError   // (x, what to take where x is not finite)

	// Operations of more arguments.

	If     // (condition, then, else)
	Choose // (position counted from 1, values…)
	// MatchExact, MatchBelow and MatchAbove take (key, keys…) and give a position
	// counted from 1, or NaN.
	MatchExact // the first equal key
	MatchBelow // of ascending keys, the last that is not above
	MatchAbove // of descending keys, the last that is not below
)

func (op Op) unary() bool  { return op >= Neg && op <= Floor }
func (op Op) binary() bool { return op >= Add && op <= IfError }

var unaryFunctions = [...]func(float64) float64{
	Neg: func(x float64) float64 { return -x }, Abs: math.Abs, Sign: sign, Sqrt: math.Sqrt,
	Exp: math.Exp, Ln: math.Log, Log10: math.Log10,
	Sin: math.Sin, Cos: math.Cos, Tan: math.Tan, Asin: math.Asin, Acos: math.Acos, Atan: math.Atan,
	Sinh: math.Sinh, Cosh: math.Cosh, Tanh: math.Tanh, Floor: math.Floor,
}

func sign(x float64) float64 {
	if x == 0 || math.IsNaN(x) {
		return x
	}
	return math.Copysign(1, x)
}

func finite(x float64) bool { return x-x == 0 }

func applyBinary(op Op, a, b float64) float64 {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case Div:
		return a / b
	case IfError:
		if finite(a) {
			return a
		}
		return b
	}
	if !finite(a) || !finite(b) {
		return math.NaN()
	}
	switch op {
	case Pow:
		return math.Pow(a, b)
	case Atan2:
		return math.Atan2(b, a)
	case Mod:
		return a - b*math.Floor(a/b)
	case Min:
		return min(a, b)
	case Max:
		return max(a, b)
	case Round, RoundUp, RoundDown:
		return round(op, a, b)
	}
	if compare(op, a, b) {
		return 1
	}
	return 0
}

// compare takes numbers that agree to 15 digits as equal, as spreadsheets do.
func compare(op Op, a, b float64) bool {
	same := math.Abs(a-b) <= 1e-15*math.Abs(a)
	switch op {
	case Less:
		return a < b && !same
	case LessEqual:
		return a < b || same
	case Greater:
		return a > b && !same
	case GreaterEqual:
		return a > b || same
	}
	return same == (op == Equal)
}

func round(op Op, x, decimals float64) float64 {
	decimals = max(-300, min(300, math.Trunc(decimals)))
	scale := math.Pow10(int(math.Abs(decimals)))
	y := math.Abs(x) * scale
	if decimals < 0 {
		y = math.Abs(x) / scale
	}
	if y >= 1e14 {
		return x
	}
	// The nudge keeps the binary image of a decimal, such as 0.1+0.2, on its step.
	const nudge = 1e-15
	switch op {
	case RoundUp:
		y = math.Ceil(y * (1 - nudge))
	case RoundDown:
		y = math.Floor(y * (1 + nudge))
	default:
		y = math.Round(y * (1 + nudge))
	}
	if decimals < 0 {
		return math.Copysign(y*scale, x)
	}
	return math.Copysign(y/scale, x)
}

// apply evaluates an operation on the values of its arguments.
func apply(op Op, args []float64) float64 {
	switch {
	case op.unary():
		return unaryFunctions[op](args[0])
	case op.binary():
		return applyBinary(op, args[0], args[1])
	}
	return applySelector(op, args[0], args[1:])
}

func applySelector(op Op, key float64, rest []float64) float64 {
	if op != If && op != Choose {
		return match(op, key, rest)
	}
	if i, ok := branch(op, key, len(rest)); ok {
		return rest[i]
	}
	return math.NaN()
}

// branch says which of n alternatives If or Choose takes.
func branch(op Op, selector float64, n int) (int, bool) {
	switch {
	case !finite(selector):
		return 0, false
	case op == If && selector != 0:
		return 0, true
	case op == If:
		return 1, true
	}
	return int(selector) - 1, selector >= 1 && selector < float64(n+1)
}

func match(op Op, key float64, keys []float64) float64 {
	position := 0
	if op == MatchExact {
		for i := 0; i < len(keys) && position == 0; i++ {
			if compare(Equal, keys[i], key) {
				position = i + 1
			}
		}
	}
	for end := len(keys); op != MatchExact && position < end; {
		middle := (position + end) / 2
		if k := keys[middle]; op == MatchBelow && k <= key || op == MatchAbove && k >= key {
			position = middle + 1
		} else {
			end = middle
		}
	}
	if position == 0 || !finite(key) {
		return math.NaN()
	}
	return float64(position)
}
