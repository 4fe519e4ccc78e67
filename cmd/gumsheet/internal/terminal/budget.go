package terminal

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// widestLabel keeps one long label from pushing all texts of a list to the right.
const widestLabel = 50

func (p *Printer) budget(b *report.Budget) {
	p.Gap()
	heading := []span{{p.say(b.TitleText()), bold}}
	if b.Sheet != "" && b.Name != "" && !strings.HasPrefix(b.Name, b.Sheet) && !strings.HasSuffix(b.Name, b.Sheet) {
		heading = append(heading, span{"  " + p.say(msgOnSheet.With(lang.Plain(b.Sheet))), faint})
	}
	if b.Sub {
		heading = append(heading, span{"  " + p.say(msgSubBudget), faint})
	}
	p.line(heading...)
	if b.Model != "" {
		p.paragraph(indented(2), b.Model)
	}
	if b.Reason != (lang.Text{}) {
		p.paragraph(span{"  " + p.say(report.Unchecked.Text()) + ": ", magenta}, p.say(b.Reason))
	}
	if len(b.Inputs) > 0 {
		p.inputs(b)
		p.Gap()
	}
	p.comparison(b)
	p.results(b)
	for _, remark := range b.Remarks {
		p.paragraph(indented(2), p.say(remark))
	}
	if p.Verbose && len(b.Trusted) > 0 {
		p.Gap()
		p.list([][2]string{{p.say(report.TrustedHeading), p.say(lang.Join("\n", b.TrustedLines(len(b.Trusted))...))}}, faint)
	}
}

func (p *Printer) inputs(b *report.Budget) {
	columns := []column{
		{heading: p.say(headCell)},
		{heading: p.say(headQuantity), elastic: true},
		{heading: p.say(headDistribution)},
		{heading: p.say(headEstimate), right: true, optional: 1},
		{heading: "u(x)", right: true},
		{},
		{heading: "c", right: true},
		{heading: "c·u(x)", right: true},
		{heading: "ν", right: true, optional: 2},
		{heading: p.say(headShare), right: true},
		{optional: 3},
	}
	shown := p.mostImportant(len(b.Inputs), inputsListed, func(i, j int) int { return cmp.Compare(b.Inputs[j].Share, b.Inputs[i].Share) })
	var rows [][]span
	for _, i := range shown {
		in := &b.Inputs[i]
		rows = append(rows, []span{
			{in.Cell, faint},
			{text: strings.Join(slices.Compact(strings.Fields(in.Symbol+" "+in.Name)), " ")},
			{text: p.say(in.DistributionText())},
			{text: p.beside(in.Estimate, in.Standard)},
			{text: p.number(in.Standard, 3)},
			{text: shorten(in.Unit, narrowestElastic)},
			{text: p.number(in.Sensitivity, 4)},
			{text: p.number(in.Contribution, 3)},
			{text: p.number(in.DOF, 3)},
			{text: p.percent(in.Share)},
			{bar(in.Share), cyan},
		})
	}
	p.table(columns, rows)
	p.leftOut(len(b.Inputs) - len(shown))
}

// mostImportant returns the indexes of the first limit of n items by rank, in their own order.
func (p *Printer) mostImportant(n, limit int, rank func(i, j int) int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	if n > limit && !p.Verbose {
		slices.SortStableFunc(indexes, rank)
		indexes = indexes[:limit]
		slices.Sort(indexes)
	}
	return indexes
}

func (p *Printer) leftOut(n int) {
	if n > 0 {
		p.line(indented(2), span{p.say(msgMoreVerbose.With(lang.Int(n))), faint})
	}
}

// results prints the certificate line, Monte Carlo and a method's further figures.
func (p *Printer) results(b *report.Budget) {
	var entries [][2]string
	add := func(label lang.Text, text string) {
		if text != "" {
			entries = append(entries, [2]string{p.say(label), text})
		}
	}
	if !b.Sub {
		add(headResult, p.say(b.CertificateLine()))
	}
	if b.OverLength != nil {
		add(headOverLength, p.say(b.OverLength.Equation(b.Unit)))
	}
	if b.MonteCarlo != nil {
		add(lang.Plain("Monte Carlo"), p.monteCarlo(b.MonteCarlo, b.Unit))
	}
	var correlations []string
	for _, c := range b.Correlations {
		correlations = append(correlations, "r("+c.A+", "+c.B+") = "+p.number(c.R, 3))
	}
	add(headCorrelations, strings.Join(correlations, "; "))
	for _, f := range b.Figures {
		add(f.Label, cmp.Or(p.say(f.Text), withUnit(p.number(f.Value, 6), f.Unit)))
	}
	if len(entries) > 0 {
		p.Gap()
		p.list(entries, faint)
	}
}

// list prints labelled entries, their texts starting in one column.
func (p *Printer) list(entries [][2]string, labels style) {
	column := 0
	for _, entry := range entries {
		if w := textWidth(entry[0]); w <= widestLabel {
			column = max(column, w)
		}
	}
	for _, entry := range entries {
		padding := strings.Repeat(" ", max(0, column-textWidth(entry[0]))+columnGap)
		p.paragraph(span{"  " + entry[0] + padding, labels}, entry[1])
	}
}

func (p *Printer) monteCarlo(m *report.MonteCarlo, unit string) string {
	halfWidth := (m.Symmetric[1] - m.Symmetric[0]) / 2
	interval := func(ends [2]float64) lang.Text {
		return lang.Plain(withUnit(p.beside(ends[0], halfWidth)+" … "+p.beside(ends[1], halfWidth), unit))
	}
	lines := []lang.Text{msgInterval.With(lang.Number(100*m.Probability, 4), interval(m.Symmetric), lang.Plain(withUnit(p.number(halfWidth, 3), unit)))}
	// The shortest interval wanders with the sample; it is news only where the distribution is skew.
	if math.Abs(m.Shortest[0]-m.Symmetric[0]) > 0.05*halfWidth {
		lines = append(lines, msgShortest.With(interval(m.Shortest)))
	}
	outcome := msgNotValidated
	if m.Validated {
		outcome = msgValidated
	}
	var standard lang.Text
	if finite(m.Standard) {
		standard = lang.Plain("u = " + withUnit(p.number(m.Standard, 4), unit))
	}
	return p.say(lang.Join("\n", append(lines, lang.Join("; ", standard, msgTrials.With(lang.Int(m.Trials)), outcome))...))
}
