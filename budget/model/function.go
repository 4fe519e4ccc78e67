package model

import (
	"math"
	"slices"
)

// function is a Go function in a graph, or a difference quotient of one.
type function struct {
	name string
	eval func([]float64) float64
	// base is the function that this one is a derivative of, by the arguments in by.
	base *function
	by   []int
}

// relativeSteps balance truncation against rounding error, by order of the derivative.
var relativeSteps = [...]float64{1e-5, 2e-4, 2e-3}

// partial returns the derivative by one argument.
func (f *function) partial(argument int) *function {
	d := &function{base: f.base, by: append(slices.Clone(f.by), argument)}
	if d.base == nil {
		d.base = f
	}
	step := relativeSteps[min(len(d.by), len(relativeSteps))-1]
	d.eval = func(args []float64) float64 {
		steps := make([]float64, len(args))
		for i, x := range args {
			steps[i] = step * math.Abs(x)
			if x == 0 {
				steps[i] = step
			}
		}
		if i := d.by[0]; len(d.by) == 1 {
			return slope(d.base.eval, slices.Clone(args), i, steps[i])
		}
		return quotient(d.base.eval, slices.Clone(args), steps, d.by)
	}
	return d
}

// slope is a central difference or, at the edge of a step such as a lookup
// makes, the difference on the side to which the point itself belongs.
func slope(f func([]float64) float64, args []float64, i int, h float64) float64 {
	x := args[i]
	at := func(dx float64) float64 { args[i] = x + dx; return f(args) }
	here, above, below := at(0), at(h), at(-h)
	// A step, unlike a slope, is as high across half the distance.
	jumps := func(change, other, half float64) bool {
		return math.Abs(change) > 10*math.Abs(other) && math.Abs(at(half)-here) > 0.9*math.Abs(change)
	}
	switch {
	case jumps(above-here, below-here, h/2):
		return (here - below) / h
	case jumps(below-here, above-here, -h/2):
		return (above - here) / h
	}
	return (above - below) / (2 * h)
}

// quotient nests one central difference for each element of by.
func quotient(f func([]float64) float64, args, steps []float64, by []int) float64 {
	if len(by) == 0 {
		return f(args)
	}
	i, x := by[0], args[by[0]]
	args[i] = x + steps[i]
	above := quotient(f, args, steps, by[1:])
	args[i] = x - steps[i]
	below := quotient(f, args, steps, by[1:])
	args[i] = x
	return (above - below) / (2 * steps[i])
}
