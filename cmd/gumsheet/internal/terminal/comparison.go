package terminal

import (
	"math"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// Above this many degrees of freedom k hardly moves, so a difference in them is not marked.
const ampleDOF = 50

// compared is one result, as the sheet states it and as it was recomputed.
type compared struct {
	name       string
	stated     report.StatedCell
	recomputed float64
	format     func(float64) string
	// relative is set where a difference in percent means something.
	relative bool
	remark   string
}

// comparison prints the sheet's own results beside the recomputed ones.
func (p *Printer) comparison(b *report.Budget) {
	value := func(x float64) string { return withUnit(p.beside(x, b.Combined), b.Unit) }
	measure := func(x float64) string { return withUnit(p.number(x, 5), b.Unit) }
	digits := func(n int) func(float64) string { return func(x float64) string { return p.number(x, n) } }
	results := []compared{
		{p.say(headResultValue), b.Stated.Value, b.Value, value, false, ""},
		{"u", b.Stated.Combined, b.Combined, measure, true, p.secondOrder(b)},
		{"ν_eff", b.Stated.DOF, b.DOF, digits(3), min(b.Stated.DOF.Value, b.DOF) < ampleDOF, ""},
	}
	// A sub-budget hands on u; a U that its sheet does not state would only distract.
	if !b.Sub || b.Stated.K.Cell != "" || b.Stated.Expanded.Cell != "" {
		results = append(results,
			compared{"k", b.Stated.K, b.K, digits(5), true, p.say(b.CoverageText())},
			compared{"U", b.Stated.Expanded, b.Expanded, measure, true, ""})
	}
	var rows [][]span
	for _, c := range results {
		if c.stated.Cell != "" || !math.IsNaN(c.recomputed) {
			rows = append(rows, p.comparedRow(c))
		}
	}
	if len(rows) > 0 {
		p.table([]column{
			{}, {heading: p.say(headCell)}, {heading: p.say(headStated)}, {heading: p.say(headRecomputed)}, {right: true}, {elastic: true},
		}, rows)
	}
}

func (p *Printer) comparedRow(c compared) []span {
	var cell, stated, deviation span
	if c.stated.Cell != "" {
		cell = span{lang.Join("!", lang.Plain(c.stated.Sheet), lang.Plain(c.stated.Cell)).EN, faint}
		if stated.text = c.format(c.stated.Comparable()); c.stated.Factor != 0 {
			stated.text = withUnit(p.number(c.stated.Value, 7), c.stated.Unit)
		}
		if c.relative {
			deviation = p.deviation(c.stated.Comparable(), c.recomputed)
		}
	}
	return []span{{text: c.name}, cell, stated, {text: c.format(c.recomputed)}, deviation, {c.remark, faint}}
}

func (p *Printer) secondOrder(b *report.Budget) string {
	if !finite(b.FirstOrder) || !(math.Abs(b.Combined-b.FirstOrder) > 1e-3*b.Combined) {
		return ""
	}
	return p.say(msgFirstOrder.With(lang.Number(b.FirstOrder, 5)))
}
