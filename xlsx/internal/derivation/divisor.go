package derivation

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
)

// Division is where a row is divided. Its Cell is zero where that cannot be seen.
type Division struct {
	Cell grid.Ref
	// Inside is set where the divisor has no cell of its own; Cell then holds the quotient.
	Inside bool
	Weight bool
	// Holder is a cell before the variance, such as u², in whose formula the divisor stands.
	Holder grid.Ref
	// Probable is set where a further divisor may stand out of our sight.
	Probable bool
	// Fits is set where the divisor suits the row's shape, or the shape fixes none.
	Fits bool
	// slack is how far, relatively, the divisor may have been rounded.
	slack float64
}

const halfWidths = vocabulary.LimitHeading

// takesAnyDivisor reports whether the row's shape, as far as it is named, fixes no divisor.
func (r *Row) takesAnyDivisor() bool {
	return !r.Named || r.Shape == budget.Normal || r.Shape == budget.StudentT || r.Shape == budget.Constant
}

// hidesDivisor reports whether the step starts from a width, and no cell has given a divisor.
func (s *step) hidesDivisor() bool {
	return s.derived() && s.sources[0].Cell == s.row.Width.Cell && !s.row.Chain.Has(Divisor)
}

// takeDivisor records the divisor that stands inside the step, if the row has no other.
func (s *step) takeDivisor(by, slack float64) {
	if s.hidesDivisor() {
		s.row.Division = Division{Cell: s.target.Cell, Inside: true, slack: convention.TwoDigits + slack}
		s.row.add(s.target.Cell, 1/by, Divisor, convention.FreeDivisor)
	}
}

// ownDivisor gives a step that departs the divisor that it should hide, and returns it as a factor.
func (s *step) ownDivisor() float64 {
	if !s.hidesDivisor() {
		return 1
	}
	by := 1.0
	if root, ok := SoleRoot(s.product.Factors); ok {
		by = root.By
	} else if !s.row.takesAnyDivisor() {
		by = budget.Distribution{Shape: s.row.Shape, Beta: s.row.Beta}.Divisor()
	}
	s.takeDivisor(by, 0)
	return 1 / by
}

// splitDivisor takes a row's divisor out of the factors of its formula.
func (s *step) splitDivisor(factors []algebra.Factor) []algebra.Factor {
	if !s.hidesDivisor() {
		return factors
	}
	var parts, rest []algebra.Factor
	for _, f := range factors {
		size := f.Size()
		rooted := f.Literal && algebra.IsCall(f.Node, "SQRT")
		divides := f.Literal || !s.owns(f.Cell) && f.Cell != s.row.Estimate.Cell && (f.Power < 0 && size < 1 && size > 0.025 || convention.RootDivisor(1/size))
		if divides && (!convention.PowerOfTen(size) || rooted) {
			parts = append(parts, f)
		} else {
			rest = append(rest, f)
		}
	}
	by := 1 / algebra.Product{Factors: parts}.Value()
	one := slices.IndexFunc(parts, func(f algebra.Factor) bool { return convention.RootDivisor(1 / f.Size()) })
	switch {
	case s.usualDivisor(by, convention.ThreeDigits) || len(parts) == 1 && s.anyDivisor(parts[0]):
	case one < 0 && !s.row.takesAnyDivisor() && by > 0.2 && by < 13:
	default:
		if one < 0 {
			one = slices.IndexFunc(parts, func(f algebra.Factor) bool { return f.Power < 0 && s.usualDivisor(1/f.Size(), convention.ThreeDigits) })
		}
		if one < 0 {
			rest, parts, by = append(rest, parts...), nil, 1
		} else {
			rest, parts, by = slices.Concat(rest, parts[:one], parts[one+1:]), parts[one:one+1], 1/parts[one].Size()
		}
	}
	s.takeDivisor(by, 0)
	d := &s.row.Division
	for _, f := range parts {
		if f.Node.Kind == formula.Literal && !whole(f.Value) {
			d.slack = max(d.slack, convention.LastDigit(f.Value)/2/f.Value)
		}
		if f.Cell.Valid() {
			s.row.Chain[len(s.row.Chain)-1].Cell = f.Cell
		}
		if s.target.Cell == s.row.Square.Cell && f.At != s.target.Cell {
			d.Holder = f.At
		}
	}
	if by == 1 && slices.ContainsFunc(rest, func(f algebra.Factor) bool { return !f.Literal && !convention.PowerOfTen(f.Value) }) {
		*d = Division{} // the other cell may have the divisor in it
	}
	return rest
}

// usualDivisor reports whether labs divide by a figure: for a shape, a coverage factor or a mean.
func (s *step) usualDivisor(by, slack float64) bool {
	k, _ := vocabulary.StatedK(layout.Text(s.e, s.row.Distribution))
	usual := []float64{1, 2, 3, 4, 6, 1.645, 1.96, 2.576, k, math.Sqrt(s.row.Freedom() + 1)}
	for _, shape := range []budget.Shape{budget.Rectangular, budget.Triangular, budget.Arcsine} {
		usual = append(usual, shape.Divisor(), 2*shape.Divisor())
	}
	return slices.ContainsFunc(usual, func(x float64) bool { return convention.Near(by, x, slack) })
}

// anyDivisor reports whether a single factor may be a certificate's k or a √n.
func (s *step) anyDivisor(f algebra.Factor) bool {
	by := 1 / f.Size()
	return by > 1 && (!f.Literal || f.Power < 0 && (by > 1.6 && by < 3.2 || !whole(by) && whole(by*by) || algebra.IsCall(f.Node, "SQRT")))
}

// typedDivisor reads the ratio of a width to a typed figure as a divisor and a power of 1000.
func (s *step) typedDivisor(ratio, slack float64, amongFormulas bool) (by, ten float64, ok bool) {
	ten = math.Pow(1000, -math.Floor(math.Log10(ratio*5)/3))
	by, slack = ratio*ten, slack+convention.ThreeDigits
	r := s.row
	switch {
	case !s.hidesDivisor() || !(ratio > 0) || math.IsInf(ratio, 0):
		return 0, 0, false
	case !r.takesAnyDivisor() && amongFormulas:
		return by, ten, convention.Near(by, r.Shape.Divisor(), slack) || convention.Near(by, 2*r.Shape.Divisor(), slack)
	case !r.takesAnyDivisor():
		return by, ten, by > 0.9 && by < 13 || convention.RootDivisor(1/by)
	case amongFormulas:
		return by, ten, s.usualDivisor(by, min(slack, convention.Rounded))
	}
	n := math.Round(by * by)
	return by, ten, s.usualDivisor(by, slack) || !r.DOF.Known && n > 1 && n <= convention.MostReadings && convention.Near(by, math.Sqrt(n), slack)
}

// Root is a divisor such as √3 that stands inside the formula of At.
type Root struct {
	By float64
	At grid.Ref
}

// SoleRoot returns the one divisor of a distribution among some factors.
func SoleRoot(factors []algebra.Factor) (Root, bool) {
	var roots []Root
	for _, f := range factors {
		if convention.RootDivisor(1/f.Size()) && (f.Literal || f.Power < 0) {
			roots = append(roots, Root{1 / f.Size(), f.At})
		}
	}
	if len(roots) != 1 {
		return Root{}, false
	}
	return roots[0], true
}

// findInnerDivisor looks for the divisor in the formula of a raw figure.
func (s *step) findInnerDivisor() {
	r := s.row
	factors := s.product.Expand(s.e, 2, func(grid.Ref) bool { return true }).Factors
	d := Division{Inside: true, slack: convention.TwoDigits}
	root, ok := SoleRoot(factors)
	for _, f := range s.product.Factors {
		switch by := r.Shape.Divisor(); {
		case ok || !f.Literal:
		case r.Named && by > 1.5 && convention.Near(f.Size(), by, convention.ThreeDigits):
			root, ok = Root{1 / by, f.At}, true // it multiplies by the root that it should divide by
		case f.Power == -1 && slices.Contains([]float64{3, 6, 12}, f.Value):
			// This is a forgotten root, unless the root stands elsewhere.
			root, ok = Root{f.Value, f.At}, !slices.ContainsFunc(factors, func(f algebra.Factor) bool { return f.Literal && convention.RootDivisor(f.Value) })
			d.Probable = slices.ContainsFunc(factors, func(f algebra.Factor) bool { return !f.Literal && !f.Cell.Valid() })
		}
	}
	if !ok {
		return
	}
	r.Division = d
	r.Division.Cell = root.At
	r.Chain[slices.IndexFunc(r.Chain, func(f Factor) bool { return f.Kind == Width })].Value *= root.By
	r.add(root.At, 1/root.By, Divisor, convention.FreeDivisor)
}

// settleDivisors holds each divisor against its row's shape, and gives a rounded one its exact value.
func (b draft) settleDivisors() {
	// Under a header that allows it, a table that divides no row holds standard uncertainties.
	undivided := !slices.ContainsFunc(b.Inputs, func(r *Row) bool {
		return r.Chain.Has(Divisor) && (!r.Division.Inside || r.Chain.Product(Divisor) != 1) ||
			r.FromWidth() && (r.Standard.Known || b.Table.Headings[labels.Width] == halfWidths)
	})
	b.learnShapes()
	for _, r := range b.Inputs {
		if r.FromWidth() && !r.Chain.Has(Divisor) && r.Named && !r.Standard.Known && !r.Contribution.Known && !r.Square.Known && !r.Indirect && (r.Summand == nil || math.IsNaN(r.Summand.Size)) {
			// Nothing follows the width but error values or empty cells.
			r.add(r.Distribution, 1/budget.Distribution{Shape: r.Shape, Beta: r.Beta}.Divisor(), Divisor, convention.Distribution)
			r.Entered *= r.Chain.Product(Divisor)
		}
		r.guessShape()
		i := slices.IndexFunc(r.Chain, func(f Factor) bool { return f.Kind == Divisor })
		if i < 0 || !r.Division.Cell.Valid() {
			continue
		}
		if !r.Division.Inside {
			r.Division.slack = b.divisorSlack(layout.Read(b.e, r.Division.Cell))
		}
		by := 1 / r.Chain[i].Value
		exact, fits := r.exactDivisor(by)
		switch r.Division.Fits = fits || undivided; {
		case r.takesAnyDivisor():
		case fits:
			r.Chain[i].Value, r.Chain[i].Basis = 1/exact, convention.Distribution
			if !convention.Equal(by, exact) {
				r.add(r.Division.Cell, exact/by, Rounding, convention.Distribution)
			}
		case undivided:
			r.Chain[i].Basis = convention.Undivided
		}
	}
}

// exactDivisor returns the divisor that a row's own stands for, if that suits its shape.
func (r *Row) exactDivisor(by float64) (float64, bool) {
	slack := r.Division.slack
	switch {
	case r.takesAnyDivisor():
		return by, true
	case r.Shape == budget.Trapezoidal:
		return by, by*(1+slack) >= math.Sqrt(3) && by <= math.Sqrt(24)*(1+slack)
	}
	for _, exact := range []float64{r.Shape.Divisor(), 2 * r.Shape.Divisor()} {
		if convention.Near(by, exact, slack) || convention.Near(exact, by, slack) {
			return exact, true
		}
	}
	return 0, false
}

// divisorSlack allows a typed divisor its last digit; a whole number is exact.
func (b draft) divisorSlack(own layout.Figure) float64 {
	if tree := b.e.Tree(own.Cell); tree != nil {
		if area, ok := b.e.Resolve(tree, own.Cell); ok && area.Single() {
			own = layout.Read(b.e, area.First())
		}
	}
	if own.Value == math.Trunc(own.Value) {
		return convention.TwoDigits
	}
	digit := convention.LastDigit(own.Value)
	if digit > 0.05 {
		digit /= 2 // cutting 0.577 to 0.5 is no rounding
	}
	return max(convention.TwoDigits, digit/math.Abs(own.Value))
}
