package layout

import (
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

// findDOF completes the degrees of freedom from the formulas that use them.
func (f *finder) findDOF(b *Budget) {
	k := b.K.Cell
	if link := algebra.ProductIn(f.e, k).Factors; len(link) == 1 && link[0].Cell.Valid() && algebra.Quantile(f.e.Tree(k)) == nil {
		k = link[0].Cell
	}
	if quantile := algebra.Quantile(f.e.Tree(k)); !b.DOF.Cell.Valid() && quantile != nil && len(quantile.Args) == 2 {
		p := algebra.ProductOf(f.e, quantile.Args[1], k)
		if len(p.Factors) == 1 && p.Factors[0].Cell.Valid() && f.reaches(p.Factors[0].Cell, b.Combined.Cell) {
			b.DOF = Read(f.e, p.Factors[0].Cell)
		}
	}
	if slices.ContainsFunc(b.Rows, func(r Row) bool { return r.DOF.Cell.Valid() }) {
		return
	}
	for _, factor := range algebra.ProductIn(f.e, b.DOF.Cell).Factors {
		if factor.Power == -1 {
			f.readWelchSum(b, factor.Node, factor.At, 0)
		}
	}
}

// readWelchSum takes each row's degrees of freedom from the terms uᵢ⁴/νᵢ of a sum.
func (f *finder) readWelchSum(b *Budget, n *formula.Node, at grid.Ref, depth int) {
	if n == nil || depth > 3 {
		return
	}
	for _, addend := range algebra.Addends(f.e, n, at) {
		p := algebra.ProductOf(f.e, addend.Node, at)
		if len(p.Factors) == 1 && p.Factors[0].Cell.Valid() {
			f.readWelchSum(b, f.e.Tree(p.Factors[0].Cell), p.Factors[0].Cell, depth+1)
			continue
		}
		dof := slices.IndexFunc(p.Factors, func(factor algebra.Factor) bool { return factor.Power == -1 })
		row := slices.IndexFunc(b.Rows, func(r Row) bool {
			return p.Power(r.Term) >= 2 || p.Power(r.Contribution.Cell) == 4 || p.Power(r.Standard.Cell) == 4
		})
		if dof >= 0 && row >= 0 {
			b.Rows[row].DOF = f.figureOf(p.Factors[dof])
		}
	}
}
