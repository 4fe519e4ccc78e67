package budgetsheet

import (
	"gumsheet/budget"
	"gumsheet/budget/model"
	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
)

// maxTerms keeps the table of second-order terms to what a person can still page through.
const maxTerms = 1000

// term is a pair of inputs, or one with itself, whose second derivative is not always 0.
type term struct {
	i, j int
	// second is ∂²f/∂xᵢ∂xⱼ; thirdJ and thirdI are its derivatives by xⱼ and xᵢ.
	second, thirdJ, thirdI string
}

func isZero(m *model.Model) bool {
	k, constant := m.Constant()
	return constant && k == 0
}

func (x *writer) findTerms() {
	if x.Model == nil || x.Order == budget.FirstOrder {
		return
	}
	for i, a := range x.Inputs {
		first := x.Model.Derivative(a.Symbol)
		for j := i; j < len(x.Inputs) && !a.Exact && x.err == nil; j++ {
			b := x.Inputs[j]
			if b.Exact || !first.Uses(b.Symbol) {
				continue
			}
			if second := first.Derivative(b.Symbol); !isZero(second) {
				x.terms = append(x.terms, term{i, j, x.excel(second), x.excel(second.Derivative(b.Symbol)), x.excel(second.Derivative(a.Symbol))})
			}
			if len(x.terms) > maxTerms {
				x.err = ErrTooLong
			}
		}
	}
}

// secondOrder writes the terms of the note to JCGM 100, 5.1.2, a row for each pair.
func (x *writer) secondOrder() {
	if len(x.terms) == 0 {
		return
	}
	const colSecond, colThirdJ, colThirdI, colTerm = colValue, colWidth, colDistribution, colStandard
	start := x.next + 1
	x.s.Put(start, colName, x.Text(titleSecondOrder).As(compose.Heading))
	x.s.Put(start+1, colName, x.Text(noteSecondOrder).As(compose.Note))
	x.Headers(x.s, start+2, colName, "rcrrrrrr", lang.Plain("xi"), lang.Plain("xj"), lang.Plain("∂²f/∂xi∂xj"), lang.Text{},
		lang.Plain("∂³f/∂xi∂xj²"), lang.Plain("∂³f/∂xi²∂xj"), lang.Text{}, headTerm)
	top := start + 3
	blank := compose.Blank().As(compose.Entry)
	derivative := func(f string) compose.Cell { return x.formula("%s", f).Format(scientific) }
	for n, t := range x.terms {
		cell := func(col int) string { return x.s.At(top+n, col).A1() }
		format := "(%[1]s^2+%[2]s*%[3]s+%[4]s*%[5]s)*%[6]s^2*%[7]s^2"
		if t.i == t.j {
			format += "/2"
		}
		x.s.Put(top+n, colName, compose.Text(x.Inputs[t.i].Symbol).As(compose.Entry).Right(), compose.Text(x.Inputs[t.j].Symbol).As(compose.Entry).Center(),
			derivative(t.second), blank, derivative(t.thirdJ), derivative(t.thirdI), blank,
			x.formula(format, cell(colSecond), x.at(t.i, colSensitivity).Abs(), cell(colThirdJ), x.at(t.j, colSensitivity).Abs(), cell(colThirdI),
				x.at(t.i, colStandard).Abs(), x.at(t.j, colStandard).Abs()).Format(scientific))
	}
	x.next = top + len(x.terms)
	x.s.KeepTogether(start, min(x.next-1, top+20))
	terms := x.s.Range(top, colTerm, x.next-1, colTerm).A1()
	sum := x.formula("IF(SUM(%[1]s)>(%[2]s^2-1)*(%[3]s),SUM(%[1]s),0)", terms, Decimal(1+budget.SecondOrderThreshold), x.variance())
	if x.Order == budget.SecondOrder {
		sum = x.formula("SUM(%s)", terms)
	}
	x.put(x.second, sum.Format(scientific))
}
