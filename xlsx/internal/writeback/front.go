package writeback

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// writeFront writes the sheet that an assessor reads first, on a grid of twelve columns.
func (r *results) writeFront(p, overview *page) {
	p.widths(7.5, 7.5, 8, 8, 8, 8, 7.5, 7.5, 7.5, 9, 6, 10.5)
	p.line(p.text(reportTitle).As(compose.Title))
	p.paragraph(lang.Join("  ·  ", lang.Plain(r.fileName()), day(r.Date)), compose.Note)
	p.gap(6)
	r.writeVerdict(p)
	if lead := r.plan.lead; lead >= 0 {
		r.writeResult(p, &r.Budgets[lead])
		charts, _ := r.chartsOf(lead)
		r.drawCharts(p, charts, 6, 11)
	}
	r.writeFindings(p)
	r.writeListed(p, overview)
	r.writeDescription(p)
	r.writeRecord(p)
}

func (r *results) writeVerdict(p *page) {
	style := verdictStyle(r.Verdict)
	word := p.text(capital(r.Verdict.Text())).As(style).Large().Span(3)
	if r.Verdict == report.Unchecked { // the reason may be long
		p.line(word, p.text(r.Tally()).As(style).Span(9))
		p.paragraph(r.Summary(), compose.Body)
		return
	}
	tally := lang.Join("", capital(r.Tally()), lang.Plain("."))
	p.line(word, p.text(lang.Join("\n", r.Summary(), tally)).As(style).Span(9).Wrap())
}

// writeResult gives the certificate's line, and the stated figures beside the recomputed ones.
func (r *results) writeResult(p *page, b *report.Budget) {
	defer p.together()()
	p.heading(resultOf.With(lang.Plain(r.titleAndSheet(b))))
	if line := b.CertificateLine(); line != (lang.Text{}) {
		p.line(p.text(line).As(compose.Result).Large().Span(p.columns).Wrap())
	}
	p.paragraph(b.Reason, compose.Body)
	p.paragraph(resultNote(b), compose.Note)
	for _, remark := range b.Remarks[:min(len(b.Remarks), maxFrontRemarks)] {
		p.paragraph(remark, compose.Body)
	}
	pairs := comparison(b)
	shown := slices.DeleteFunc(pairs[:], func(f pair) bool { return f.stated.Cell == "" && math.IsNaN(f.recomputed) })
	if len(shown) == 0 {
		return
	}
	p.lineAs(compose.Header, compose.Blank().Span(4), p.text(cellHeader).Center(), p.text(statedHeader).Right().Span(2),
		p.text(recomputedHeader).Right().Span(2), p.text(unitHeader).Center().Span(2), p.text(differenceHeader).Right())
	for _, f := range shown {
		p.lineAs(compose.Entry, p.text(f.label).Span(4), r.statedCell(b, f.stated).Center(), f.show(f.stated.Comparable()).Span(2),
			f.show(f.recomputed).Bold().Span(2), compose.Text(label(f.unit, 30)).Center().Span(2).Wrap(), f.difference())
	}
}

func resultNote(b *report.Budget) lang.Text {
	var sentences []lang.Text
	if b.Verdict == report.Fail && known(b.Expanded) {
		sentences = append(sentences, mendedResult)
	}
	if b.Coverage != "" {
		sentences = append(sentences, coverageNote.With(b.CoverageText()))
	}
	if o := b.OverLength; o != nil {
		sentences = append(sentences, overLengthNote.With(o.Equation(b.Unit)))
	}
	return lang.Join(" ", append(sentences, monteCarloNote(b))...)
}

func monteCarloNote(b *report.Budget) lang.Text {
	m := b.MonteCarlo
	if m == nil || !known(m.Symmetric[1]-m.Symmetric[0]) {
		return lang.Text{}
	}
	note := monteCarloDiffers
	if m.Validated {
		note = monteCarloAgrees
	}
	return note.With(lang.Join(" ", lang.Number((m.Symmetric[1]-m.Symmetric[0])/2, 3), lang.Plain(b.Unit)))
}

// writeListed gives a line to each budget but the lead.
func (r *results) writeListed(p, overview *page) {
	if len(r.plan.listed) == 0 {
		return
	}
	top := p.row
	if r.plan.lead >= 0 {
		p.heading(otherResultsHeading)
	} else {
		p.heading(resultsHeading)
	}
	if overview != nil {
		sentence := allInOverview
		if len(r.plan.listed) == maxListed && len(r.Budgets) > maxListed {
			sentence = someListed
		}
		p.paragraph(lang.Join(" ", r.budgetTally(), sentence.With(lang.Plain(overview.Name()), lang.Int(len(r.plan.listed)))), compose.Note)
	}
	p.lineAs(compose.Header, p.text(budgetHeader).Span(4), p.text(cellHeader).Center(), p.text(recomputedHeader).Span(4),
		p.text(statedU).Right(), p.text(verdictHeader).Center().Span(2))
	for _, i := range r.plan.listed {
		b := &r.Budgets[i]
		p.line(compose.Text(r.titleAndSheet(b)).As(compose.Entry).Span(4).Wrap(), r.budgetCell(b).As(compose.Entry).Center(),
			p.text(briefResult(b)).As(compose.Entry).Span(4).Wrap(), significant(b.Stated.Expanded.Comparable(), 3).As(compose.Entry),
			p.verdict(b.Verdict).Center().Span(2))
	}
	p.KeepTogether(top, min(p.row-1, top+7)) // a long list may run on to the next page
}

// briefResult is u for a budget that has no U, and the reason for one that has neither.
func briefResult(b *report.Budget) lang.Text {
	if known(b.Combined) && (b.Sub || !known(b.Expanded)) {
		return lang.Join(" ", lang.Plain("u ="), lang.Number(b.Combined, 3), lang.Plain(b.Unit))
	}
	brief := *b
	brief.Probability = math.NaN()
	brief.Name, brief.Quantity = "", "" // it has a column of its own
	return cmp.Or(brief.CertificateLine(), b.Reason)
}

func (r *results) titleAndSheet(b *report.Budget) string {
	title := titleOf(b, r.Language, 70)
	oneSheet := !slices.ContainsFunc(r.Budgets, func(other report.Budget) bool { return !other.Sub && other.Sheet != b.Sheet })
	if oneSheet || b.Sheet == "" || strings.Contains(title, b.Sheet) {
		return title
	}
	return title + " (" + b.Sheet + ")"
}

func titleOf(b *report.Budget, l lang.Language, room int) string {
	return label(b.TitleText().In(l), room)
}

func (r *results) budgetTally() lang.Text {
	counts := map[report.Verdict]int{}
	for _, b := range r.Budgets {
		counts[b.Verdict]++
	}
	var parts []lang.Text
	for _, v := range verdicts {
		if counts[v] > 0 {
			parts = append(parts, lang.Join(" ", lang.Int(counts[v]), v.Text()))
		}
	}
	return budgetCount.With(lang.Int(len(r.Budgets)), lang.Join(", ", parts...))
}

// verdicts are in the order in which they ask for attention.
var verdicts = []report.Verdict{report.Fail, report.Warn, report.Unchecked, report.Unreadable, report.Pass}

func (r *results) writeDescription(p *page) {
	if len(r.Description) == 0 {
		return
	}
	p.heading(descriptionHeading)
	paragraphs := r.Description[:min(len(r.Description), maxParagraphs)]
	for len(paragraphs) > 0 {
		// Short lines share a cell, which sets them closer.
		n := 1
		for n < min(len(paragraphs), 8) && len(paragraphs[n-1])+len(paragraphs[n]) < 220 {
			n++
		}
		p.paragraph(lang.Plain(strings.Join(paragraphs[:n], "\n")), compose.Body)
		paragraphs = paragraphs[n:]
	}
	if len(r.Description) > maxParagraphs {
		p.paragraph(lang.Plain("…"), compose.Body)
	}
}

// writeRecord gives what is needed to repeat the check.
func (r *results) writeRecord(p *page) {
	defer p.together()()
	p.heading(recordHeading)
	seed := lang.Plain(strconv.FormatUint(r.Seed, 10))
	sampling := seedUnused.With(seed)
	for _, b := range r.Budgets {
		if b.MonteCarlo != nil {
			sampling = seedAndTrials.With(seed, thousands(b.MonteCarlo.Trials))
			break
		}
	}
	for _, entry := range [][2]lang.Text{
		{fileHeader, lang.Plain(r.fileName())},
		{checksumLabel, lang.Plain(r.SHA256)},
		{programLabel, lang.Plain("gumsheet " + r.Version)},
		{dateLabel, moment(r.Date)},
		{seedLabel, sampling},
	} {
		p.lineAs(compose.Entry, p.text(entry[0]).Span(3), p.text(entry[1]).Span(9).Wrap())
	}
	p.gap(4)
	p.paragraph(scopeNote, compose.Note)
}

// thousands groups digits with a blank, which reads alike in both languages.
func thousands(n int) lang.Text {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "\u00A0" + s[i:]
	}
	return lang.Plain(s)
}
