// Package derivation follows each raw figure of a budget to u, k and U. It
// writes the way down as chains of factors, each with the reason why it is
// accepted or marked as unexplained. Nothing changes a derivation once it is made.
package derivation

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
)

// Budget is the derivation of one result.
type Budget struct {
	*layout.Budget
	// Inputs has an element for each of Rows.
	Inputs []*Row
	// Sum holds what lies between the root of the sum of squares and u.
	Sum Chain
	// RootFactor is all that the sheet multiplies the rows by on the way, explained or not.
	RootFactor float64
	// Addends stand under the root, or after it, and are no squares of rows.
	Addends []Addend
	// Linear is set where the contributions are rightly added as they are.
	Linear bool
	// Product is set where u is the uncertainty of a product, not a sum over the rows.
	Product *ProductForm
	// Unclear is set where the rows are of different kinds and nothing shows how u follows from them.
	Unclear bool
	// Restatement leads from u to the cell that a label calls u, where that is another.
	Restatement Chain
	Expansion   Expansion
}

// Row is the derivation of one contribution.
type Row struct {
	*layout.Row
	// Chain leads from the raw figure to what the sum squares.
	Chain Chain
	// Aside holds the unexplained factors of cells that the chain passes by.
	Aside Chain
	// Raw is the figure that the chain starts from: the width, or else the row's first uncertainty.
	Raw layout.Figure

	Shape budget.Shape
	Beta  float64
	// Named is set where the sheet names the shape.
	Named    bool
	Division Division

	// Entered is the size of the contribution as the sheet has it, in the unit of u.
	Entered float64
	// Explained is the contribution from explained factors alone.
	Explained Figures
}

// Figures give a contribution as Width / Divisor × Sensitivity × Scale.
type Figures struct{ Width, Divisor, Sensitivity, Scale float64 }

// Standard is u(x).
func (f Figures) Standard() float64 { return math.Abs(f.Width / f.Divisor) }

// Contribution is c·u(x), in the unit of u.
func (f Figures) Contribution() float64 {
	if f.Width == 0 {
		return 0
	}
	return f.Standard() * f.Sensitivity * f.Scale
}

// FromWidth reports whether the chain starts in the column of widths.
func (r *Row) FromWidth() bool { return r.Width.Known && r.Raw.Cell == r.Width.Cell }

// Freedom is the row's degrees of freedom.
func (r *Row) Freedom() float64 {
	if r.DOF.Known && r.DOF.Value > 0 {
		return r.DOF.Value
	}
	return math.Inf(1)
}

// Deriver makes the derivations of one workbook.
type Deriver struct {
	e     *formula.Engine
	book  *grid.Book
	units *Units
}

// NewDeriver returns a deriver for the engine's workbook.
func NewDeriver(e *formula.Engine, units *Units) *Deriver {
	return &Deriver{e: e, book: e.Book(), units: units}
}

// draft is a derivation while it is made.
type draft struct {
	*Deriver
	*Budget
}

// Derive follows a budget's figures.
func (d *Deriver) Derive(found *layout.Budget) *Budget {
	b := draft{d, &Budget{Budget: found, RootFactor: 1}}
	for i := range found.Rows {
		b.Inputs = append(b.Inputs, &Row{Row: &found.Rows[i]})
	}
	b.readShapes()
	b.followRows()
	b.settleDivisors()
	b.followSum()
	b.followExpansion()
	b.judgeUnits()
	for _, r := range b.Inputs {
		r.Explained = Figures{r.Chain.Product(Width), 1 / r.Chain.Product(Divisor), r.Chain.Product(Sensitivity), r.Chain.Scale()}
		if !r.Indirect {
			r.Explained.Scale *= b.Sum.Scale()
		}
		if !r.Chain.Has(Width) {
			r.Explained.Width = math.NaN()
		}
	}
	return b.Budget
}

// LineOf returns the line of the budget's table that a cell stands in.
func (b *Budget) LineOf(cell grid.Ref) (int, bool) {
	if b.Table == nil || cell.Sheet != b.Table.Area.Sheet {
		return 0, false
	}
	line := cell.Row
	if b.Table.Transposed {
		line = cell.Col
	}
	_, onTable := slices.BinarySearch(b.Table.Lines, line)
	return line, onTable
}

// Variance is the sum under the root, as the sheet has it.
func (b *Budget) Variance() float64 {
	variance := b.UnderRoot()
	for _, r := range b.Inputs {
		if r.Times > 0 {
			variance += float64(r.Times) * r.Entered * r.Entered
		}
	}
	return variance
}

// Stated is u as the sheet has it, or as its rows give it where it states none.
func (b *Budget) Stated() float64 {
	if b.Combined.Known {
		return math.Abs(b.Combined.Value)
	}
	return math.Sqrt(b.Variance())
}

// Calculates reports whether u is worked out from the figures that the sheet holds, not from unrounded ones.
func (b *Budget) Calculates() bool { return b.Combined.Cell.Valid() && !b.Combined.Typed }

// Slack is how far, relatively, the rounding of its rows may have moved u.
func (b *Budget) Slack() float64 {
	variance, moved := 0.0, 0.0
	for _, r := range b.Inputs {
		if r.Times == 0 {
			continue
		}
		square, slack := r.Entered*r.Entered, r.Chain.Slack()
		if r.Raw.Value != 0 && !r.FromWidth() && !b.Calculates() {
			slack += r.Raw.Slack / math.Abs(r.Raw.Value)
		}
		variance, moved = variance+square, moved+square*slack
	}
	if !(variance > 0) {
		return 0
	}
	return moved / variance
}

// States reports whether the sheet's u is x, as far as rounded figures can tell.
func (b *Budget) States(x float64) bool {
	u := b.Combined
	if math.Abs(b.Stated()-x) <= u.Slack+x*(b.Slack()+convention.SameFormula) {
		return true
	}
	// A u of two digits or more may have been rounded up.
	return u.Typed && u.Value >= x && u.Value-x < 2*u.Slack && u.Slack <= convention.OneDigit*u.Value
}

// owns reports whether a cell is one of the budget's own figures, and so no further quantity.
func (b *Budget) owns(cell grid.Ref) bool {
	return cell.Valid() && (slices.Contains([]grid.Ref{b.Combined.Cell, b.K.Cell, b.DOF.Cell, b.Expanded.Cell}, cell) ||
		slices.ContainsFunc(b.Inputs, func(r *Row) bool { return r.DOF.Cell == cell || slices.Contains(r.Cells(), cell) }))
}
