package anymodel

import (
	"fmt"

	"gumsheet/templates/internal/budgetsheet"
	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
)

// summary lists several results, and their correlations (JCGM 100, H.2).
func (p *problem) summary(w *budgetsheet.Workbook, budgets []*budgetsheet.Cells) {
	s := w.Sheet(w.Say(sheetResults))
	s.Widths(14, 44, 14)
	s.Put(1, 1, w.Text(sheetResults).As(compose.Title))
	w.Headers(s, 3, 1, "lll", budgetsheet.HeadSymbol, headStatement, lang.Text{})
	row := 4
	for i, b := range budgets {
		s.Put(row, 1, compose.Text(p.results[i].symbol()).As(compose.Result),
			compose.Formula(b.Statement.String()).As(compose.Result).Sealed(), compose.Blank().As(compose.Result))
		row++
	}
	s.Put(row+1, 1, w.Text(titleResultCorrelations).As(compose.Heading))
	w.Headers(s, row+2, 1, "llr", lang.Plain("a"), lang.Plain("b"), lang.Plain("r"))
	row += 3
	for i, a := range budgets {
		for j := i + 1; j < len(budgets); j++ {
			s.Put(row, 1, compose.Text(p.results[i].symbol()).As(compose.Entry), compose.Text(p.results[j].symbol()).As(compose.Entry),
				compose.Formula(p.correlation(a, budgets[j])).As(compose.Entry).Format("0.000").Sealed())
			row++
		}
	}
}

func (p *problem) correlation(a, b *budgetsheet.Cells) string {
	covariance := fmt.Sprintf("SUMPRODUCT(%s,%s)", a.Contributions, b.Contributions)
	for n, c := range p.correlations {
		covariance += fmt.Sprintf("+%s*(%s*%s+%s*%s)", a.Coefficients[n], a.Contribution(c.I), b.Contribution(c.J), a.Contribution(c.J), b.Contribution(c.I))
	}
	variances := a.Variance() + "*" + b.Variance()
	return fmt.Sprintf(`IF(N(%s)*N(%s)=0,"",IF(%[3]s>0,(%[4]s)/SQRT(%[3]s),0))`, a.Combined, b.Combined, variances, covariance)
}
