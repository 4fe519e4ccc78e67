package writeback

import (
	"math"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

func (r *results) writeFindings(p *page) {
	groups := report.Groups(r.Findings)
	if len(groups) == 0 {
		return
	}
	p.heading(findingsHeading)
	for i, group := range groups[:min(len(groups), maxFindings)] {
		if i > 0 {
			p.gap(4)
		}
		r.writeFinding(p, group)
	}
	if rest := len(groups) - maxFindings; rest > 0 {
		p.paragraph(moreFindings.With(lang.Int(rest)), compose.Note)
	}
}

// writeFinding writes one mistake in the words of its worst instance, and then all its cells.
func (r *results) writeFinding(p *page, group []report.Finding) {
	defer p.together()()
	f := &group[0]
	p.line(p.text(capital(f.Severity.Text())).As(severityStyle(f.Severity)).Center().Span(2),
		r.place(f.Address(), f.Sheet, f.Cell).As(compose.Entry).Bold().Span(4).Wrap(),
		compose.Text(f.Rule).As(compose.Entry).Span(3),
		p.text(effectOf(group)).As(compose.Entry).Bold().Right().Span(3).Wrap())
	p.line(compose.Cell{}, compose.Cell{}, p.text(f.Message).Span(10).Wrap())
	if f.Fix != "" {
		p.line(p.text(fixLabel).As(compose.Note).Center().Span(2), p.text(f.FixText()).As(compose.Code).Span(10).Wrap())
	}
	if len(group) > 1 {
		r.writePlaces(p, group)
	}
}

func effectOf(group []report.Finding) lang.Text {
	worst := &group[0]
	for i := range group {
		if differs := math.Abs(group[i].EffectOnU-worst.EffectOnU) > 0.005*math.Abs(worst.EffectOnU); differs && math.Abs(worst.EffectOnU) >= 5e-5 {
			return atWorst.With(worst.EffectText())
		}
	}
	return worst.EffectText()
}

func (r *results) writePlaces(p *page, group []report.Finding) {
	shown := group[:min(len(group), maxPlaces)]
	oneSheet := true
	for _, f := range shown {
		oneSheet = oneSheet && f.Sheet == group[0].Sheet
	}
	span := 1
	if !oneSheet {
		span = 3
	}
	cells := []compose.Cell{p.text(cellCount.With(lang.Int(len(group)))).As(compose.Note).Center().Span(2)}
	lead := 1
	for i, f := range shown {
		name := f.Cell
		if !oneSheet {
			name = f.Address()
		}
		cells = append(cells, r.place(name, f.Sheet, f.Cell).As(compose.Note).Span(span).Wrap())
		if len(cells)-lead == 10/span || i == len(shown)-1 {
			p.line(cells...)
			cells, lead = make([]compose.Cell, 2), 2
		}
	}
	if rest := len(group) - len(shown); rest > 0 {
		p.line(compose.Cell{}, compose.Cell{}, p.text(moreCells.With(lang.Int(rest))).As(compose.Note))
	}
}
