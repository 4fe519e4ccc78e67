package propagate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gumsheet/budget"
	"gumsheet/budget/model"
	"gumsheet/budget/montecarlo"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// describe puts the outcome into the form of any other budget.
func (p *propagation) describe() report.Budget {
	captions := newCaptioner(p.engine)
	own := captions.of(p.output)
	b := report.NewBudget()
	b.Method, b.Sheet, b.Unit = "propagate", p.book.Sheets[p.output.Sheet].Name, own.Unit
	b.Name = cmp.Or(own.Name, own.Symbol, p.output.A1())
	if stored := p.book.Value(p.output); stored.Kind == grid.Number {
		b.Stated.Value = report.StatedCell{Cell: p.output.A1(), Value: stored.Num}
	}
	for i, r := range p.cells {
		b.Inputs = append(b.Inputs, p.describeInput(i, captions.of(r)))
		b.Trusted = append(b.Trusted, rule.Trusted(p.engine, r, convention.RawFigure))
	}
	b.Trusted = append(b.Trusted, rule.Trusted(p.engine, p.output, convention.Model))
	symbols := p.symbols(b.Inputs)
	for _, c := range p.budget.Correlations {
		b.Correlations = append(b.Correlations, report.Correlation{A: symbols[c.A], B: symbols[c.B], R: c.R})
	}
	b.Model, b.Remarks = p.equation(cmp.Or(own.Symbol, p.output.A1()), symbols), p.remarks()
	if p.simulated != nil {
		b.MonteCarlo = describeMonteCarlo(p.simulated)
	}
	p.describeResult(&b)
	return b
}

func (p *propagation) describeResult(b *report.Budget) {
	r := p.result
	if p.noDerivative {
		m := p.simulated
		b.Value, b.Combined, b.Probability, b.Expanded = p.engine.Value(p.output).Num, m.Standard, m.Probability, halfWidth(m.Symmetric)
		b.K, b.Coverage = b.Expanded/b.Combined, "exact"
		return
	}
	b.Value, b.Combined, b.FirstOrder, b.SecondOrder, b.DOF = r.Value, r.Combined, r.FirstOrder, r.SecondOrder, r.DOF
	b.K, b.Coverage, b.Probability, b.Expanded = r.Coverage.K, r.Coverage.Rule.String(), r.Coverage.Probability, r.Expanded
	if !p.unreliable {
		b.Certificate.Value, b.Certificate.Expanded = r.Rounded().Text()
	}
}

// local is a cell's address as seen from the output's sheet.
func (p *propagation) local(r grid.Ref) string {
	if r.Sheet == p.output.Sheet {
		return r.A1()
	}
	return p.book.Address(r)
}

func (p *propagation) describeInput(i int, caption Caption) report.Input {
	in, out := p.budget.Inputs[i], report.NewInput()
	out.Name, out.Symbol, out.Unit, out.Cell = caption.Name, caption.Symbol, caption.Unit, p.local(p.cells[i])
	if out.Name == "" {
		out.Name = cmp.Or(out.Symbol, out.Cell)
	}
	out.Estimate, out.Distribution, out.DOF = in.Value, in.Distribution.Shape.String(), cmp.Or(in.DOF, math.Inf(1))
	out.Width, out.Divisor, out.Standard = in.Width(), in.Distribution.Divisor(), in.Standard()
	if !p.noDerivative {
		row := p.result.Rows[i]
		out.Sensitivity, out.Contribution, out.Share = row.Sensitivity, row.Contribution, row.Share
	}
	return out
}

// symbols maps the model's symbols to the sheet's own where those are unique, and else to cells.
func (p *propagation) symbols(inputs []report.Input) map[string]string {
	uses, symbols := map[string]int{}, map[string]string{}
	for _, in := range inputs {
		uses[in.Symbol]++
		uses[in.Cell]++
	}
	for i, in := range inputs {
		if symbols[p.budget.Inputs[i].Symbol] = in.Cell; in.Symbol != "" && uses[in.Symbol] == 1 {
			symbols[p.budget.Inputs[i].Symbol] = in.Symbol
		}
	}
	return symbols
}

// equation writes the model out where that fits a line or two, and else gives the output's formula.
func (p *propagation) equation(name string, symbols map[string]string) string {
	const longest, mostFormulas = 160, 30
	if len(p.survey.Numerical) == 0 && p.survey.Formulas <= mostFormulas {
		g := model.NewGraph()
		var inputs []model.Node
		for _, in := range p.budget.Inputs {
			inputs = append(inputs, g.Input(symbols[in.Symbol]))
		}
		if text := g.Model(name, g.Embed(p.budget.Model, inputs)).String(); len(text) <= longest && isLegible(text) {
			return text
		}
	}
	return shorten(p.output.A1()+" = "+strings.TrimPrefix(p.engine.Text(p.output), "="), longest)
}

// isLegible is false for an equation that was cut short, or holds an error or a constant folded to full precision.
func isLegible(equation string) bool {
	const mostDigits = 11
	numbers := strings.FieldsFunc(equation, func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	return !strings.ContainsAny(equation, "…#") && !strings.Contains(equation, "NA()") &&
		!slices.ContainsFunc(numbers, func(n string) bool { return len(n) > mostDigits })
}

func (p *propagation) remarks() []lang.Text {
	remarks := []lang.Text{msgModel.With(p.address(p.output), lang.Int(p.survey.Formulas))}
	if r := p.result; !p.unreliable && !math.IsNaN(r.SecondOrder) {
		remarks = append(remarks, msgOrders.With(lang.Number(r.FirstOrder, 5), lang.Number(r.SecondOrder, 5)))
	} else if !p.unreliable {
		remarks = append(remarks, msgFirstOrderOnly)
	}
	if cells := p.survey.Numerical; len(cells) > 0 {
		remarks = append(remarks, msgNumerical.With(p.list(cells)))
	}
	calculated := slices.DeleteFunc(slices.Clone(p.cells), func(r grid.Ref) bool { return p.engine.Status(r) == formula.Constant })
	if len(calculated) > 0 {
		remarks = append(remarks, msgFormulaInput.With(p.list(calculated)))
	}
	if p.result.DOFCorrelated {
		remarks = append(remarks, msgCorrelatedDOF)
	}
	if p.result.SecondOrderCorrelated && p.result.SecondOrder > (1+budget.SecondOrderThreshold)*p.result.FirstOrder {
		remarks = append(remarks, msgCorrelatedSecondOrder)
	}
	if p.unreliable {
		remarks = append(remarks, msgNoCertificate)
	}
	return remarks
}

func (p *propagation) list(cells []grid.Ref) lang.Text {
	const mostListed = 8
	var names []string
	for _, r := range cells[:min(len(cells), mostListed)] {
		names = append(names, p.local(r))
	}
	if len(cells) > mostListed {
		names = append(names, "…")
	}
	return lang.Plain(strings.Join(names, ", "))
}

func describeMonteCarlo(m *montecarlo.Result) *report.MonteCarlo {
	return &report.MonteCarlo{
		Trials: m.Trials, Probability: m.Probability, Mean: m.Mean, Standard: m.Standard,
		Symmetric: m.Symmetric, Shortest: m.Shortest, GUM: m.GUM, Tolerance: m.Tolerance, Validated: m.Validated,
		Edges: m.Histogram.Edges, Density: m.Histogram.Density,
	}
}
