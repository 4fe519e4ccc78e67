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
		return quotient(d.base.eval, slices.Clone(args), steps, d.by)
	}
	return d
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
