package montecarlo

import (
	"math"

	"gumsheet/budget"
)

// sampler adds scale times a deviation of width 1 to each element of out.
// Adding lets a linear budget be summed in place.
type sampler func(out []float64, scale float64, s stream) stream

func newSampler(d budget.Distribution, dof float64) sampler {
	switch d.Shape {
	case budget.Rectangular:
		return rectangular
	case budget.Triangular:
		return trapezoidal(0)
	case budget.Trapezoidal:
		return trapezoidal(d.Beta)
	case budget.CurvilinearTrapezoid:
		return curvilinear(d.Beta)
	case budget.Arcsine:
		return arcsine
	case budget.TwoPoint:
		return twoPoint
	case budget.StudentT:
		return studentZiggurat(dof).add
	}
	return normalZiggurat().add
}

func rectangular(out []float64, scale float64, s stream) stream {
	scale *= 0x1p-63
	var word uint64
	for i := range out {
		s, word = s.next()
		out[i] += scale * float64(int64(word))
	}
	return s
}

// halves makes two uniform numbers in ±2³¹ of one word.
func halves(word uint64) (a, b float64) {
	return float64(int64(word)>>32) + 0.5, float64(int64(int32(word))) + 0.5
}

// trapezoidal is the sum of two rectangles (JCGM 101, 6.4.4).
func trapezoidal(beta float64) sampler {
	return func(out []float64, scale float64, s stream) stream {
		wide, narrow := scale*(1+beta)*0x1p-32, scale*(1-beta)*0x1p-32
		var word uint64
		for i := range out {
			s, word = s.next()
			a, b := halves(word)
			out[i] += wide*a + narrow*b
		}
		return s
	}
}

// curvilinear is a rectangle whose half-width is itself rectangular (JCGM 101, 6.4.3).
func curvilinear(doubt float64) sampler {
	return func(out []float64, scale float64, s stream) stream {
		width, change := scale*0x1p-31, scale*doubt*0x1p-62
		var word uint64
		for i := range out {
			s, word = s.next()
			a, b := halves(word)
			out[i] += (width + change*a) * b
		}
		return s
	}
}

func arcsine(out []float64, scale float64, s stream) stream {
	var word uint64
	for i := range out {
		s, word = s.next()
		out[i] += scale * sine(float64(int64(word))*(math.Pi/2*0x1p-63))
	}
	return s
}

// sine is Taylor's series, good to 1e-11 between ±π/2 and free of branches.
func sine(x float64) float64 {
	q := x * x
	return x * (1 - q*(1.0/6-q*(1.0/120-q*(1.0/5040-q*(1.0/362880-q*(1.0/39916800-q*(1.0/6227020800-q*(1.0/1307674368000))))))))
}

func twoPoint(out []float64, scale float64, s stream) stream {
	var word uint64
	for i := range out {
		s, word = s.next()
		out[i] += scale * float64(int64(word)>>63|1)
	}
	return s
}
