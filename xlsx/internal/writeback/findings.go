package writeback

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/internal/grid"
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
	if s := r.host.Sheet(f.Sheet); s != nil && s.Hidden {
		p.line(compose.Cell{}, compose.Cell{}, p.text(hiddenSheet).As(compose.Note).Span(10))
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
	shown := slices.SortedStableFunc(slices.Values(group[:min(len(group), maxPlaces)]), func(a, b report.Finding) int {
		rowA, colA, _ := grid.ParseA1(a.Cell)
		rowB, colB, _ := grid.ParseA1(b.Cell)
		return cmp.Or(r.sheetIndex(a.Sheet)-r.sheetIndex(b.Sheet), rowA-rowB, colA-colB)
	})
	p.Put(p.row, 1, p.text(cellCount.With(lang.Int(len(group)))).As(compose.Note).Center().Span(2))
	// A sheet's name leads its cells, unless all lie on the one named above.
	const left, middle = 3, 8
	nameSpan := 0
	if shown[0].Sheet != shown[len(shown)-1].Sheet {
		nameSpan = 3
	}
	col := left
	for i, f := range shown {
		if nameSpan > 0 && (i == 0 || f.Sheet != shown[i-1].Sheet) {
			if col > middle {
				p.row, col = p.row+1, left
			} else if i > 0 {
				col = middle
			}
			p.Put(p.row, col, compose.Text(f.Sheet).As(compose.Note).Span(nameSpan).Wrap())
			col += nameSpan
		}
		if col > p.columns {
			p.row, col = p.row+1, left+nameSpan
		}
		p.Put(p.row, col, r.place(f.Cell, f.Sheet, f.Cell).As(compose.Note))
		col++
	}
	p.row++
	if rest := len(group) - len(shown); rest > 0 {
		p.line(compose.Cell{}, compose.Cell{}, p.text(moreCells.With(lang.Int(rest))).As(compose.Note))
	}
}
