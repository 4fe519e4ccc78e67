package audit

import (
	"math"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/report"
)

// newReport gives what the sheet states, which holds even if the budget cannot be recomputed.
func (c *checker) newReport(a *account) report.Budget {
	out := report.NewBudget()
	out.Name, out.Sheet, out.Unit, out.Sub = a.Name, c.book.Sheets[a.Sheet].Name, a.Unit, !a.final()
	out.Stated = report.Stated{
		Value: c.stated(a, a.Value), Combined: c.stated(a, a.Combined), DOF: c.stated(a, a.DOF),
		K: c.stated(a, a.K), Expanded: c.stated(a, a.Expanded),
	}
	if a.Combined.Cell == a.Expanded.Cell && a.K.Known {
		out.Stated.Combined.Value /= a.K.Value
	}
	if a.Value.Known {
		out.Value = a.Value.Value
	}
	return out
}

func (c *checker) stated(a *account, f layout.Figure) report.StatedCell {
	out := report.StatedCell{Value: math.NaN()}
	if !f.Cell.Valid() {
		return out
	}
	if out.Cell = f.Cell.A1(); f.Cell.Sheet != a.Sheet {
		out.Sheet = c.book.Sheets[f.Cell.Sheet].Name
	}
	if stored := c.book.Value(f.Cell); stored.Kind == grid.Number {
		out.Value = stored.Num
	} else if f.Known && stored.Kind != grid.Error {
		out.Value = f.Value
	}
	return out
}

// describe writes the recomputed budget into the report.
func describe(c *checker, a *account) {
	out, r := &a.out, a.result
	out.Combined, out.FirstOrder, out.SecondOrder, out.DOF = r.Combined, r.FirstOrder, r.SecondOrder, r.DOF
	out.K, out.Coverage, out.Probability, out.Expanded = r.Coverage.K, r.Coverage.Rule.String(), r.Coverage.Probability, r.Expanded
	if a.linear {
		out.Coverage = "worst-case"
	} else if a.biased() {
		out.Coverage = "exact"
	}
	out.Stated.Expanded.Value /= a.expandedScale
	rounded := budget.Round(out.Value, r.Expanded)
	if decimals, ok := c.askedDecimals(a); ok {
		rounded = budget.RoundTo(out.Value, r.Expanded, decimals)
	}
	if out.Certificate.Value, out.Certificate.Expanded = rounded.Text(); math.IsNaN(out.Value) {
		out.Certificate.Value = ""
	}
	for i, in := range a.counted() {
		out.Inputs = append(out.Inputs, in.report(r.Rows[i]))
	}
	for _, pair := range a.correlations {
		out.Correlations = append(out.Correlations, report.Correlation(pair))
	}
}

func (in *input) report(row budget.Row) report.Input {
	out := report.NewInput()
	out.Name, out.Symbol, out.Cell, out.Unit = in.Name, in.Symbol, in.Term.A1(), in.Unit
	out.Distribution, out.Standard, out.Sensitivity = row.Distribution.Shape.String(), row.Standard(), row.Sensitivity
	out.Width, out.Divisor, out.DOF = math.Abs(in.width), in.divisor, in.dof()
	if in.account.product == nil {
		out.Contribution, out.Share = row.Contribution, row.Share
	}
	if in.Estimate.Known {
		out.Estimate = in.Estimate.Value
	}
	return out
}
