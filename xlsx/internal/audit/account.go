package audit

import (
	"math"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// account is a budget while it is checked.
type account struct {
	*layout.Budget
	// index is its place in the outcome.
	index  int
	inputs []*input
	// takers are the rows of other budgets that take this one's result over.
	takers []*input

	// slips are the steps of its rows that do not follow.
	slips []*step

	// extra is what the sheet adds to u² beside the inputs' squares.
	extra float64
	// added is what the sheet adds to u after the root.
	added float64
	// linear is set where the contributions are rightly added as they are.
	linear bool
	// product is set where u is a product of uncertainties, not a sum.
	product *productForm
	// correlations enter the recomputation; they name inputs by their key.
	correlations []budget.Correlation
	modelled

	// standards are the listed reference standards that rows stand for.
	standards []usedStandard
	// length is the one that the budget is for, if it has U over length.
	length labels.Measure
	// deviation is set where the sheet leaves a known deviation uncorrected.
	deviation *deviation

	// recomputed is what went to the engine, with an input for each of counted(), and result what came back.
	recomputed budget.Budget
	result     budget.Result
	// expandedScale turns k·u into the unit of the sheet's U.
	expandedScale float64
	// dofWrong is set once the sheet's effective degrees of freedom are reported.
	dofWrong bool
	// explained is set once a finding says why the sheet's u is not ours.
	explained bool

	out report.Budget
}

// input is a row while it is checked. Its recomputed contribution, in the unit
// of the budget's u, is width / divisor × sensitivity × scale.
type input struct {
	*layout.Row
	account *account
	sub     *account
	// key names the input to the engine; it is unique in its budget.
	key string

	shape budget.Shape
	beta  float64
	// named is set where the sheet names the shape.
	named bool

	width, divisor, sensitivity float64
	// scale holds the defensible factors inside the row's formulas, such as those between units.
	scale float64
	// divides is set where a divisor or weight cell takes part in the row's arithmetic.
	divides bool
	// restarted is the figure taken as raw where the row has no width that leads to it.
	restarted layout.Figure
	// origin is the step that follows the width, or that gives restarted.
	origin *step
	// entered is the size of the row's contribution as the sheet has it.
	entered float64
	// slack is how far, relatively, rounded figures may set entered apart from contribution.
	slack float64
	// unitWrong is set once a finding says that the row is in the wrong unit.
	unitWrong bool
	// joins is set for a row that counts in our sum, whether or not it does in the sheet's.
	joins bool
}

func (in *input) standard() float64 { return math.Abs(in.width / in.divisor) }

func (in *input) contribution() float64 {
	if in.width == 0 {
		return 0
	}
	return in.standard() * in.sensitivity * in.scale
}

func (in *input) dof() float64 {
	if in.DOF.Known && in.DOF.Value > 0 {
		return in.DOF.Value
	}
	return math.Inf(1)
}

// label names the input in a message.
func (in *input) label() lang.Text {
	for _, name := range []string{in.Name, in.Symbol} {
		if name != "" {
			return quoted(name)
		}
	}
	return lang.Plain(in.Term.A1())
}

// counted returns the inputs of our sum.
func (a *account) counted() []*input {
	var inputs []*input
	for _, in := range a.inputs {
		if in.joins {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// stop ends the check of a budget that cannot be recomputed.
func (a *account) stop(reason lang.Text) { a.out.Reason, a.out.Verdict = reason, report.Unchecked }

func (a *account) stopped() bool { return a.out.Verdict == report.Unchecked }

func (a *account) remark(t lang.Text) { a.out.Remarks = append(a.out.Remarks, t) }

// openAccounts starts an account for each result from elsewhere, then for each budget.
func (c *checker) openAccounts(budgets []*layout.Budget) {
	for _, other := range c.opts.Others {
		c.accounts = append(c.accounts, &account{Budget: c.statedCells(other), index: len(c.accounts)})
	}
	of := map[*layout.Budget]*account{}
	for _, b := range budgets {
		of[b] = &account{Budget: b, index: len(c.accounts), expandedScale: 1}
		c.accounts = append(c.accounts, of[b])
	}
	for _, b := range budgets {
		a := of[b]
		for i := range b.Rows {
			row := &b.Rows[i]
			in := &input{Row: row, account: a, sub: of[row.Sub], divisor: 1, sensitivity: 1, scale: 1, joins: row.Times > 0}
			if in.sub != nil {
				in.sub.takers = append(in.sub.takers, in)
			}
			a.inputs = append(a.inputs, in)
		}
		a.nameInputs()
	}
}

// nameInputs keys each input by its symbol where that is its own, else by its cell.
func (a *account) nameInputs() {
	uses := map[string]int{}
	for _, in := range a.inputs {
		uses[in.Symbol]++
	}
	for _, in := range a.inputs {
		if in.key = in.Symbol; in.key == "" || uses[in.key] > 1 {
			in.key = in.Term.A1()
			for uses[in.key] > 0 {
				in.key += "′"
			}
			uses[in.key]++
		}
	}
}

func (c *checker) statedCells(other report.Budget) *layout.Budget {
	b := &layout.Budget{}
	read := func(stated report.StatedCell) layout.Figure {
		name := stated.Sheet
		if name == "" {
			name = other.Sheet
		}
		row, col, ok := grid.ParseA1(stated.Cell)
		sheet := c.book.Sheet(name)
		if !ok || sheet == nil {
			return layout.Figure{}
		}
		return layout.Read(c.e, grid.Ref{Sheet: sheet.Index, Row: row, Col: col})
	}
	s := other.Stated
	b.Value, b.Combined, b.DOF, b.K, b.Expanded = read(s.Value), read(s.Combined), read(s.DOF), read(s.K), read(s.Expanded)
	return b
}
