package terminal

import (
	"cmp"
	"slices"

	"gumsheet/xlsx/report"
)

// overview prints a row for each budget. Where they are too many, those that pass give way.
func (p *Printer) overview(budgets []report.Budget) {
	columns := []column{
		{heading: p.say(headSheet), elastic: true},
		{heading: p.say(headCell)},
		{heading: "Budget", elastic: true},
		{heading: p.say(headResultValue), right: true, optional: 2},
		{heading: "u " + p.say(headStated), right: true, optional: 1},
		{heading: "u", right: true},
		{heading: "k", right: true},
		{heading: "U " + p.say(headStated), right: true},
		{heading: "U", right: true},
		{},
		{},
	}
	order := []report.Verdict{report.Fail, report.Unchecked, report.Warn, report.Pass}
	shown := p.mostImportant(len(budgets), budgetsListed, func(i, j int) int {
		return cmp.Compare(slices.Index(order, budgets[i].Verdict), slices.Index(order, budgets[j].Verdict))
	})
	var rows [][]span
	for _, i := range shown {
		b := &budgets[i]
		rows = append(rows, []span{
			{b.Sheet, faint},
			{cmp.Or(b.Stated.Combined.Cell, b.Stated.Expanded.Cell), faint},
			{text: p.say(b.TitleText())},
			{text: p.beside(b.Value, b.Combined)},
			{text: p.stated(b.Stated.Combined)},
			{text: p.number(b.Combined, 4)},
			{text: p.number(b.K, 3)},
			{text: p.stated(b.Stated.Expanded)},
			{text: p.number(b.Expanded, 4)},
			{text: shorten(b.Unit, narrowestElastic)},
			{p.say(b.Verdict.Text()), verdictStyles[b.Verdict]},
		})
	}
	p.Gap()
	p.line(span{p.say(count(len(budgets), wordBudgets)), bold}, span{"  " + p.say(msgOverview), faint})
	p.table(columns, rows)
	p.leftOut(len(budgets) - len(shown))
}

func (p *Printer) stated(s report.StatedCell) string {
	if s.Cell == "" {
		return ""
	}
	return p.number(s.Comparable(), 4)
}
