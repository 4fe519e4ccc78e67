package terminal

import (
	"cmp"
	"slices"
	"strings"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

func (p *Printer) findings(findings []report.Finding) {
	groups := report.Groups(findings)
	for i, group := range groups {
		p.Gap()
		if i == findingsInFull && !p.Verbose {
			p.line(span{p.say(msgMoreVerbose.With(lang.Int(len(groups) - i))), faint})
			return
		}
		p.finding(group)
	}
}

// finding prints one mistake, with all the cells that repeat it.
func (p *Printer) finding(group []report.Finding) {
	first := &group[0]
	p.line(p.headline(group, lang.Text{})...)
	p.paragraph(indented(2), p.say(first.Message))
	if first.Fix != "" {
		label := msgFix
		if len(group) > 1 {
			label = msgFixAt.With(lang.Plain(first.Address()))
		}
		p.line(indented(2), span{p.say(label) + " ", faint}, span{p.say(first.FixText()), bold})
	}
	if len(group) > 1 {
		p.paragraph(span{"  " + p.say(msgCells) + " ", faint}, cellList(group))
	}
}

// headline gives a mistake's severity, place, rule and effect. title stands in where no message follows.
func (p *Printer) headline(group []report.Finding, title lang.Text) []span {
	first := &group[0]
	place := first.Address()
	if len(group) > 1 {
		place += " " + p.say(msgAndOthers.With(lang.Int(len(group)-1)))
	}
	spans := []span{
		{p.say(first.Severity.Text()), severityStyles[first.Severity]},
		{"  " + place, bold},
		{"  [" + first.Rule + "]", faint},
	}
	if effect := p.say(lang.Join(": ", title, first.EffectText())); effect != "" {
		spans = append(spans, span{text: "  " + effect})
	}
	return spans
}

// cellList goes sheet by sheet and row by row, as one would to mend them, and names each sheet once.
func cellList(group []report.Finding) string {
	row := func(f report.Finding) string { return strings.TrimLeft(f.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") }
	group = slices.SortedFunc(slices.Values(group), func(a, b report.Finding) int {
		return cmp.Or(cmp.Compare(a.Sheet, b.Sheet), shorterFirst(row(a), row(b)), shorterFirst(a.Cell, b.Cell))
	})
	cells := make([]string, len(group))
	for i, f := range group {
		if cells[i] = f.Address(); i > 0 && f.Sheet == group[i-1].Sheet && f.Cell != "" {
			cells[i] = f.Cell
		}
	}
	return strings.Join(cells, ", ")
}

// shorterFirst orders row numbers, and column letters, by what they count.
func shorterFirst(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }
