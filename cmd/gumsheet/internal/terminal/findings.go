package terminal

import (
	"strings"

	"gumsheet/xlsx"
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
	p.line(p.headline(group)...)
	p.paragraph(indented(2), p.say(first.Message))
	if first.Fix != "" {
		label := msgFix
		if len(group) > 1 {
			label = msgFixAt.With(lang.Plain(first.Address()))
		}
		p.line(indented(2), span{p.say(label) + " ", faint}, span{xlsx.LocalFormula(first.Fix, p.language), bold})
	}
	if len(group) > 1 {
		p.paragraph(span{"  " + p.say(msgCells) + " ", faint}, cellList(group))
	}
}

func (p *Printer) headline(group []report.Finding) []span {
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
	if effect := p.say(first.EffectText()); effect != "" {
		spans = append(spans, span{text: "  " + effect})
	}
	return spans
}

// cellList names a sheet once for each run of cells on it.
func cellList(group []report.Finding) string {
	cells := make([]string, len(group))
	for i, f := range group {
		if cells[i] = f.Address(); i > 0 && f.Sheet == group[i-1].Sheet && f.Cell != "" {
			cells[i] = f.Cell
		}
	}
	return strings.Join(cells, ", ")
}
