package budgetsheet

import (
	"fmt"
	"slices"
	"strings"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
)

// correlatedGroups returns the sets of inputs that correlations tie together in this result.
func correlatedGroups(b Budget) [][]int {
	var groups [][]int
	enters := func(i int) bool { return !b.Inputs[i].Exact && (b.Model == nil || b.Model.Uses(b.Inputs[i].Symbol)) }
	for _, c := range b.Correlations {
		if c.R == 0 || !enters(c.I) || !enters(c.J) {
			continue
		}
		joined := []int{c.I, c.J}
		groups = slices.DeleteFunc(groups, func(group []int) bool {
			touches := slices.Contains(group, c.I) || slices.Contains(group, c.J)
			if touches {
				joined = append(joined, group...)
			}
			return touches
		})
		slices.Sort(joined)
		groups = append(groups, slices.Compact(joined))
	}
	return groups
}

// correlations writes their table, and returns the denominator of the Welch-Satterthwaite formula.
func (x *writer) correlations() (welch string) {
	welch = fmt.Sprintf("SUM(%s)", x.column(colWelch).A1())
	if len(x.Correlations) == 0 {
		return welch
	}
	start := x.next + 1
	x.s.Put(start, colName, x.Text(TitleCorrelations).As(compose.Heading))
	x.Headers(x.s, start+1, colName, "rcrrr", lang.Plain("a"), lang.Plain("b"), lang.Plain("r"), lang.Text{}, headCrossTerm)
	top := start + 2
	for n, c := range x.Correlations {
		r := compose.Number(c.R).As(compose.Input)
		if x.Leader != nil {
			r = compose.Formula(x.Leader.Coefficients[n].String()).As(compose.Entry).Sealed()
		}
		x.s.Put(top+n, colName, compose.Text(x.Inputs[c.I].Symbol).As(compose.Entry).Right(), compose.Text(x.Inputs[c.J].Symbol).As(compose.Entry).Center(), r,
			compose.Blank().As(compose.Entry),
			x.formula("2*%s*%s*%s", x.s.At(top+n, colValue).A1(), x.Contribution(c.I).Abs(), x.Contribution(c.J).Abs()).Format(scientific))
		x.Coefficients = append(x.Coefficients, x.s.At(top+n, colValue))
	}
	x.next = top + len(x.Correlations)
	if x.Leader == nil {
		x.s.Range(top, colValue, x.next-1, colValue).Validate(compose.Validation{
			Formula: fmt.Sprintf("ABS(%s)<=1", x.s.At(top, colValue).A1()), Refusal: x.Say(refuseCoefficient),
		})
	}
	x.put(x.Covariance, x.formula("SUM(%s)", x.s.Range(top, colWidth, x.next-1, colWidth).A1()).Format(scientific))
	if len(x.groups) > 0 {
		welch = fmt.Sprintf("SUM(%s,%s)", x.column(colWelch).A1(), x.groupTerms(top).A1())
	}
	x.s.KeepTogether(start, x.next-1)
	return welch
}

// groupTerms counts each correlated group as one contribution with its lowest degrees of freedom.
func (x *writer) groupTerms(firstCorrelation int) compose.Range {
	x.next = x.s.Paragraph(x.next, colName, colShare, x.Say(noteGroups), compose.Note)
	top := x.next
	for _, group := range x.groups {
		var symbols, contributions, dofs, cross []string
		for _, i := range group {
			symbols = append(symbols, x.Inputs[i].Symbol)
			contributions, dofs = append(contributions, x.Contribution(i).A1()), append(dofs, x.at(i, colDOF).A1())
		}
		for n, c := range x.Correlations {
			if slices.Contains(group, c.I) && slices.Contains(group, c.J) {
				cross = append(cross, x.s.At(firstCorrelation+n, colWidth).A1())
			}
		}
		blank := compose.Blank().As(compose.Entry)
		x.s.Put(x.next, colName, x.Text(labelGroup.With(lang.Plain(strings.Join(symbols, ", ")))).As(compose.Entry), blank, blank, blank,
			x.formula("IF(COUNT(%[1]s)>0,(SUMSQ(%[2]s)+%[3]s)^2/MIN(%[1]s),0)",
				strings.Join(dofs, ","), strings.Join(contributions, ","), strings.Join(cross, "+")).Format(scientific))
		x.next++
	}
	return x.s.Range(top, colWidth, x.next-1, colWidth)
}
