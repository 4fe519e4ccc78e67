package writeback

import (
	"slices"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// writeDetails writes the recomputed budgets in the columns of DAkkS-DKD-3,
// each with its method's further results and its charts.
func (r *results) writeDetails(p *page) {
	p.widths(7, 23, 10, 6.5, 9, 11, 6.5, 10.5, 10.5, 12, 7, 7, 5.5)
	p.line(p.text(detailsTitle).As(compose.Title))
	switch shown := len(r.plan.detailed); {
	case shown == 0:
		p.paragraph(nothingRecomputed, compose.Note)
	case shown == maxDetailed && shown < len(r.Budgets):
		p.paragraph(lang.Join(" ", detailsNote, someDetailed.With(lang.Int(shown), lang.Int(len(r.Budgets)))), compose.Note)
	default:
		p.paragraph(detailsNote, compose.Note)
	}
	for _, i := range r.plan.detailed {
		b := &r.Budgets[i]
		p.gap(12)
		end := p.together()
		r.writeBudget(p, i)
		writeFigures(p, b)
		for _, remark := range b.Remarks[:min(len(b.Remarks), maxFigures)] {
			p.paragraph(remark, compose.Body)
		}
		if lines := b.TrustedLines(maxFigures); len(lines) > 0 {
			p.paragraph(lang.Join("\n", slices.Insert(lines, 0, lang.Join("", report.TrustedHeading, lang.Plain(":")))...), compose.Note)
		}
		_, charts := r.chartsOf(i)
		r.drawCharts(p, charts, 5, 13)
		end()
	}
}

func (r *results) writeBudget(p *page, index int) {
	b := &r.Budgets[index]
	defer p.together()()
	title := lang.Plain(titleOf(b, r.Language, 160))
	if r.plan.overview {
		title = lang.Join("   ", lang.Int(index+1), title)
	}
	p.line(p.text(title).As(compose.Heading).Span(7).Wrap(), r.budgetPlace(b).Right().Span(3).Wrap(), p.verdict(b.Verdict).Center().Span(3))
	if b.Model != "" {
		p.paragraph(modelLine.With(lang.Plain(b.Model)), compose.Body)
	}
	p.paragraph(b.Reason, compose.Body)
	p.gap(3)
	headers := []compose.Cell{p.text(quantityHeader).Span(2)}
	for _, h := range inputHeaders {
		headers = append(headers, p.text(h).Center())
	}
	p.Height(p.row, 39) // the headers bring their own line breaks
	p.lineAs(compose.Header, headers...)
	for i := range b.Inputs[:min(len(b.Inputs), maxInputs)] {
		r.writeInput(p, b, &b.Inputs[i])
	}
	if rest := len(b.Inputs) - maxInputs; rest > 0 {
		p.paragraph(moreInputs.With(lang.Int(rest)), compose.Note)
	}
	p.lineAs(compose.Result, p.text(combinedRow).Span(2), estimateOf(b, b.Value), compose.Text(label(b.Unit, 12)).Center().Wrap(),
		compose.Blank().Span(5), contribution(b, b.Combined), freedom(b.DOF), compose.Blank().Span(2))
	if s := b.Stated; s.Combined.Cell != "" {
		p.lineAs(compose.Entry, p.text(statedRow).Span(2), estimateOf(b, s.Value.Comparable()), compose.Blank().Span(6),
			contribution(b, s.Combined.Comparable()), freedom(s.DOF.Comparable()), compose.Blank(), r.statedCell(b, s.Combined).Center())
	}
	p.paragraph(expandedLine(b), compose.Body)
	p.paragraph(correlationsLine(b), compose.Note)
}

func contribution(b *report.Budget, x float64) compose.Cell { return alike(x, b.Combined, 4) }

func (r *results) writeInput(p *page, b *report.Budget, in *report.Input) {
	symbol, name := label(in.Symbol, 30), label(in.Name, 140)
	cells := []compose.Cell{compose.Text(symbol).Bold().Wrap(), compose.Text(name).Wrap()}
	if symbol == "" || name == "" || name == symbol {
		cells = []compose.Cell{compose.Text(label(in.Label(), 140)).Span(2).Wrap()}
	}
	at := compose.Text(in.Cell)
	if ref, err := r.host.Parse(in.Cell, r.sheetIndex(b.Sheet)); err == nil {
		at = r.place(ref.A1(), r.host.Sheets[ref.Sheet].Name, ref.A1())
	}
	p.lineAs(compose.Entry, append(cells,
		trimmed(in.Estimate, 9), compose.Text(label(in.Unit, 20)).Center().Wrap(), trimmed(in.Width, 3),
		p.text(in.DistributionText()).Center().Wrap(), trimmed(in.Divisor, 4), significant(in.Standard, 3), trimmed(in.Sensitivity, 4),
		contribution(b, in.Contribution), freedom(in.DOF), compose.Number(in.Share).Format(percent), at.Center())...)
}

func (r *results) sheetIndex(name string) int {
	if s := r.host.Sheet(name); s != nil {
		return s.Index
	}
	return -1
}

// expandedLine says how U follows from u, and what the sheet has instead.
func expandedLine(b *report.Budget) lang.Text {
	if !known(b.Expanded) || b.Sub && b.Stated.Expanded.Cell == "" {
		return lang.Text{}
	}
	unit := lang.Plain(b.Unit)
	var stated []lang.Text
	if k := b.Stated.K.Comparable(); known(k) {
		stated = append(stated, lang.Join(" ", lang.Plain("k ="), lang.Number(k, 4)))
	}
	if expanded := b.Stated.Expanded.Comparable(); known(expanded) {
		stated = append(stated, lang.Join(" ", lang.Plain("U ="), lang.Number(expanded, 4), unit))
	}
	sentences := []lang.Text{expandedSentence.With(lang.Join(" ", lang.Number(b.Expanded, 4), unit))}
	if known(b.K) && b.Coverage != "" {
		sentences[0] = expandedWithK.With(lang.Join(" ", lang.Number(b.Expanded, 4), unit), lang.Number(b.K, 4), b.CoverageText())
	}
	if len(stated) > 0 {
		sentences = append(sentences, sheetStates.With(lang.Join("; ", stated...)))
	}
	if known(b.SecondOrder) && b.SecondOrder > 1.001*b.FirstOrder {
		sentences = append(sentences, bothOrders.With(lang.Number(b.FirstOrder, 4), lang.Number(b.SecondOrder, 4)))
	}
	certificate := b.CertificateLine()
	if certificate != (lang.Text{}) {
		certificate = forCertificate.With(certificate)
	}
	return lang.Join("\n", lang.Join(" ", sentences...), certificate)
}

func correlationsLine(b *report.Budget) lang.Text {
	if len(b.Correlations) == 0 {
		return lang.Text{}
	}
	var pairs []lang.Text
	for _, c := range b.Correlations[:min(len(b.Correlations), maxFigures)] {
		pairs = append(pairs, lang.Plain("r({0}, {1}) = {2}").With(lang.Plain(c.A), lang.Plain(c.B), lang.Number(c.R, 3)))
	}
	return correlationsNote.With(lang.Join(";  ", pairs...))
}

// writeFigures writes a method's further results, and those of Monte Carlo.
func writeFigures(p *page, b *report.Budget) {
	if m := b.MonteCarlo; m != nil && !b.Sub {
		writeMonteCarlo(p, b, m)
	}
	if len(b.Figures) == 0 {
		return
	}
	p.gap(8)
	defer p.together()()
	p.lineAs(compose.Header, p.text(figuresHeader).Span(p.columns))
	for _, f := range b.Figures[:min(len(b.Figures), maxFigures)] {
		cells := []compose.Cell{trimmed(f.Value, 7).Span(2), compose.Text("  " + label(f.Unit, 30)).Span(6)}
		if words := f.Text.In(p.language); words != "" && len(words) < 16 {
			cells[0] = compose.Text(words).Right().Span(2)
		} else if words != "" {
			cells = []compose.Cell{p.text(f.Text).Span(8).Wrap()}
		}
		p.lineAs(compose.Entry, slices.Insert(cells, 0, p.text(f.Label).Span(5).Wrap())...)
	}
	if rest := len(b.Figures) - maxFigures; rest > 0 {
		p.paragraph(moreInputs.With(lang.Int(rest)), compose.Note)
	}
	p.gap(4)
}

func writeMonteCarlo(p *page, b *report.Budget, m *report.MonteCarlo) {
	p.gap(8)
	defer p.together()()
	p.lineAs(compose.Header, p.text(monteCarloHeader.With(lang.Number(100*m.Probability, 4), thousands(m.Trials))).Span(5),
		p.text(fromHeader).Right().Span(2), p.text(toHeader).Right().Span(2), p.text(halfWidthHeader).Right().Span(2), compose.Blank().Span(2))
	for i, ends := range [][2]float64{m.GUM, m.Symmetric, m.Shortest} {
		p.lineAs(compose.Entry, p.text(intervalLabels[i]).Span(5), estimateOf(b, ends[0]).Span(2), estimateOf(b, ends[1]).Span(2),
			contribution(b, (ends[1]-ends[0])/2).Span(2), compose.Text(label(b.Unit, 14)).Center().Span(2))
	}
	verdict := notValidated
	if m.Validated {
		verdict = validated
	}
	var sentences []lang.Text
	if known(m.Standard) {
		sentences = append(sentences, sampledU.With(lang.Join(" ", lang.Number(m.Standard, 4), lang.Plain(b.Unit))))
	}
	if known(m.Tolerance) {
		sentences = append(sentences, verdict.With(lang.Join(" ", lang.Number(m.Tolerance, 2), lang.Plain(b.Unit))))
	}
	p.paragraph(lang.Join(" ", sentences...), compose.Note)
}
