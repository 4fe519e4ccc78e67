package audit

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
)

// 1.73 for √3 is off by 0.12 %; 0.29 for 1/√12 by 0.46 %.
const divisorTolerance = 0.005

// findDivision finds a row's divisor, in its cell or inside its formulas, and
// moves the latter from the input's other numbers to its divisor.
func (c *checker) findDivision(in *input) division {
	if in.divides {
		own, weight := in.Divisor, !in.Divisor.Known
		if weight {
			own = in.Weight
		}
		return division{cell: own.Cell, weight: weight, slack: c.divisorSlack(own)}
	}
	switch s := in.origin; {
	case s == nil && in.named && in.Width.Known:
		// Nothing follows the width but error values or empty cells.
		in.divisor = budget.Distribution{Shape: in.shape, Beta: in.beta}.Divisor()
	case s == nil, in.width == 0:
	case in.restarted.Known:
		return c.divisionInFormula(s)
	case s.verdict != departs && s.target.Value != 0:
		return c.divisionFromWidth(s)
	}
	return division{}
}

// divisorSlack allows a typed divisor its last digit; a whole number is exact.
func (c *checker) divisorSlack(own layout.Figure) float64 {
	if tree := c.e.Tree(own.Cell); tree != nil {
		if area, ok := c.e.Resolve(tree, own.Cell); ok && area.Single() {
			own = layout.Read(c.e, area.First())
		}
	}
	if own.Value == math.Trunc(own.Value) {
		return divisorTolerance
	}
	digit := layout.LastDigit(own.Value)
	if digit > 0.05 {
		digit /= 2 // cutting 0.577 to 0.5 is no rounding
	}
	return max(divisorTolerance, digit/math.Abs(own.Value))
}

// root is a divisor such as √3 that stands inside a formula.
type root struct {
	value float64
	at    grid.Ref
}

// factorsBehind opens a cell's formula through the cells that it multiplies.
func (c *checker) factorsBehind(cell grid.Ref) []layout.Factor {
	return layout.ProductIn(c.e, cell).Expand(c.e, 3, func(grid.Ref) bool { return true }).Factors
}

func (c *checker) rootInside(cell grid.Ref) (root, bool) {
	return soleRoot(c.factorsBehind(cell))
}

func soleRoot(factors []layout.Factor) (root, bool) {
	var roots []root
	for _, f := range factors {
		if by := math.Pow(math.Abs(f.Value), -f.Power); layout.RootDivisor(by) && (f.Literal || f.Power < 0) {
			roots = append(roots, root{by, f.At})
		}
	}
	if len(roots) != 1 {
		return root{}, false
	}
	return roots[0], true
}

// divisionInFormula looks for the divisor in the formula of a row that has no width of its own.
func (c *checker) divisionInFormula(s *step) division {
	factors := s.product.Expand(c.e, 2, func(grid.Ref) bool { return true }).Factors
	found, ok := soleRoot(factors)
	d := division{inside: true, slack: divisorTolerance}
	if times, inverted := s.timesOwnRoot(); !ok && inverted {
		found = times
	} else if !ok {
		// Dividing by 3, 6 or 12 is a forgotten root, unless the root stands where we cannot see it.
		i := slices.IndexFunc(s.product.Factors, func(f layout.Factor) bool {
			return f.Literal && f.Power == -1 && slices.Contains([]float64{3, 6, 12}, f.Value)
		})
		if i < 0 || slices.ContainsFunc(factors, func(f layout.Factor) bool { return f.Literal && layout.RootDivisor(f.Value) }) {
			return division{}
		}
		found = root{s.product.Factors[i].Value, s.product.Factors[i].At}
		d.probable = slices.ContainsFunc(factors, func(f layout.Factor) bool { return !f.Literal && !f.Cell.Valid() })
	}
	d.cell, s.in.divisor, s.in.width = found.at, found.value, s.in.width*found.value
	return d
}

// timesOwnRoot finds a formula that multiplies by the very root that its distribution divides by.
func (s *step) timesOwnRoot() (root, bool) {
	for _, f := range s.product.Factors {
		if by := s.in.shape.Divisor(); s.in.named && by > 1.5 && f.Literal && layout.Near(math.Pow(f.Value, f.Power), by, 0.004) {
			return root{1 / by, f.At}, true
		}
	}
	return root{}, false
}

// divisionFromWidth takes the divisor from the step between a width and what follows it.
func (c *checker) divisionFromWidth(s *step) division {
	in := s.in
	d := division{cell: s.target.Cell, inside: true, slack: divisorTolerance}
	by := 1 / s.factor
	if s.target.Typed {
		by = s.expected() / math.Abs(s.target.Value)
		d.slack += 1.2 * s.tolerance(math.Abs(s.target.Value)) / math.Abs(s.target.Value)
	}
	if s.target.Typed && s.verdict == follows {
		by = 1
	}
	converts := func(f layout.Factor) bool {
		return f.Cell.Valid() && !slices.Contains(in.Cells(), f.Cell) && f.Power > 0 && f.Value > 1
	}
	if found, ok := soleRoot(s.product.Factors); ok {
		by = found.value
	} else if slices.ContainsFunc(s.product.Factors, converts) {
		return division{}
	}
	for _, f := range s.product.Factors {
		if f.Literal && f.Node.Kind == formula.Literal && f.Value != math.Trunc(f.Value) {
			d.slack = max(d.slack, layout.LastDigit(f.Value)/2/f.Value)
		}
		if f.Literal && s.target.Cell == in.Square.Cell && f.At != s.target.Cell {
			d.holder = f.At
		}
	}
	by /= math.Pow(1000, math.Floor(math.Log10(by*5)/3))
	if !(by > 0.9 && by < 13 && by != 10) && !layout.RootDivisor(1/by) {
		return division{}
	}
	in.divisor, in.scale = by, in.scale*by
	return d
}

// learnShapes names the distributions in a language that we have no word of:
// rows that share a word, and mostly divide by the same root, share its shape.
func (c *checker) learnShapes(a *account) {
	if a.Table == nil || slices.ContainsFunc(a.inputs, func(in *input) bool { return in.named }) {
		return
	}
	for _, in := range a.inputs {
		if !in.Divisor.Known || !in.divides {
			continue
		}
		own, _ := shapeOfDivisor(in.divisor)
		rootless := in.divisor == 3 || in.divisor == 6 || in.divisor == 12
		votes := map[budget.Shape]int{}
		for _, other := range a.inputs {
			if shape, ok := shapeOfDivisor(other.divisor); ok && other != in && other.divides && c.shareWord(a, in, other, rootless) {
				votes[shape]++
			}
		}
		for shape, n := range votes {
			if len(votes) == 1 && shape != own && (rootless || n > 1) {
				in.shape, in.named = shape, true
			}
		}
	}
}

func shapeOfDivisor(by float64) (budget.Shape, bool) {
	for _, shape := range []budget.Shape{budget.Rectangular, budget.Triangular, budget.Arcsine} {
		if layout.Near(by, shape.Divisor(), 0.004) || layout.Near(by, 2*shape.Divisor(), 0.004) {
			return shape, true
		}
	}
	return budget.Normal, false
}

// shareWord reports whether two rows have the same word next to their divisors,
// and a normal row another. Unless x is plainly wrong, that must be a
// certificate's row, or the word might only stand for type B.
func (c *checker) shareWord(a *account, x, y *input, plainlyWrong bool) bool {
	for offset := -8; offset <= 8; offset++ {
		beside := func(in *input) string {
			if a.Table.Transposed {
				return c.text(in.Divisor.Cell.Offset(offset, 0))
			}
			return c.text(in.Divisor.Cell.Offset(0, offset))
		}
		word := beside(x)
		differs := func(in *input) bool {
			return (in.divisor == 1 && plainlyWrong || in.divisor == 2) && beside(in) != word && !vocabulary.IsUnit(beside(in))
		}
		if len([]rune(word)) > 1 && word == beside(y) && word != x.Unit && !vocabulary.IsUnit(word) && slices.ContainsFunc(a.inputs, differs) {
			return true
		}
	}
	return false
}
