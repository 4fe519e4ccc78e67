package terminal

import (
	"slices"
	"strings"
	"time"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// What is shown unless Verbose is set: about two screens for a file, a few lines for one of many.
const (
	budgetsInFull     = 4
	budgetsListed     = 25
	inputsListed      = 30
	findingsInFull    = 20
	findingsInBrief   = 3
	descriptionLength = 150
)

// Report prints one file in full. The verdict comes last, where a terminal leaves the eye.
func (p *Printer) Report(r *report.Report) {
	if r.Verdict == report.Unreadable {
		p.Brief(r)
		return
	}
	p.line(span{r.Path, bold})
	p.description(r.Description)
	if !p.Verbose && !few(r.Budgets) {
		p.overview(r.Budgets)
	} else {
		for i := range r.Budgets {
			p.budget(&r.Budgets[i])
		}
	}
	p.findings(r.Findings)
	p.Gap()
	p.verdict(r)
	p.paragraph(span{}, p.say(r.Summary()))
	if r.Output != "" {
		p.line(span{text: p.say(msgWritten.With(lang.Plain(r.Output)))})
	}
	p.backup(r, span{})
}

// few reports whether the budgets can all be shown in full. Sub-budgets and
// a method's results, whose further figures an overview would hide, count half.
func few(budgets []report.Budget) bool {
	halves := 0
	for _, b := range budgets {
		if halves++; !b.Sub && b.Method == "" {
			halves++
		}
	}
	return halves <= 2*budgetsInFull
}

func (p *Printer) description(paragraphs []string) {
	if len(paragraphs) > 0 && !p.Verbose {
		paragraphs = []string{shorten(Clean(paragraphs[0]), descriptionLength)}
	}
	for _, text := range paragraphs {
		p.paragraph(span{}, text)
	}
}

func (p *Printer) verdict(r *report.Report) {
	line := []span{{strings.ToUpper(p.say(r.Verdict.Text())), verdictStyles[r.Verdict]}, {text: "  " + r.Path}}
	if len(r.Budgets) > 0 || len(r.Findings) > 0 {
		line = append(line, span{text: ": " + p.say(r.Tally())})
	}
	p.line(line...)
}

func (p *Printer) backup(r *report.Report, indent span) {
	if r.Backup != "" {
		p.line(indent, span{text: p.say(msgBackup.With(lang.Plain(r.Backup)))})
	}
}

// Brief prints one file of many: its verdict, and its worst findings in a line each.
func (p *Printer) Brief(r *report.Report) { p.brief(r, "") }

// Timed is Brief with the date and time of the check, as for a log.
func (p *Printer) Timed(r *report.Report) { p.brief(r, r.Date.Format(time.DateTime)+"  ") }

func (p *Printer) brief(r *report.Report, lead string) {
	column := 0
	for verdict := range verdictStyles {
		column = max(column, textWidth(p.say(verdict.Text()))+columnGap)
	}
	word := p.say(r.Verdict.Text())
	line := []span{{lead, faint}, {word, verdictStyles[r.Verdict]}, indented(column - textWidth(word)), {text: r.Path}}
	if len(r.Budgets) > 0 {
		line = append(line, span{"  " + p.say(count(len(r.Budgets), wordBudgets)) + ", " + p.say(r.Tally()), faint})
	}
	p.line(line...)
	column += len(lead)
	if r.Verdict == report.Unreadable || r.Verdict == report.Unchecked {
		// The lines after the first give advice, which a list would repeat for every file.
		reason, _, _ := strings.Cut(p.say(r.Reason), "\n")
		p.paragraph(indented(column), reason)
	}
	p.backup(r, indented(column))
	groups := slices.DeleteFunc(report.Groups(r.Findings), func(g []report.Finding) bool { return g[0].Severity == report.Note })
	for _, group := range groups[:min(len(groups), findingsInBrief)] {
		p.line(append([]span{indented(column)}, p.headline(group, ruleTitle(group[0].Rule))...)...)
	}
	if more := len(groups) - findingsInBrief; more > 0 {
		p.line(indented(column), span{p.say(msgMore.With(lang.Int(more))), faint})
	}
}

func ruleTitle(id string) lang.Text {
	for _, rule := range xlsx.Rules() {
		if rule.ID == id {
			return rule.Title
		}
	}
	return lang.Text{}
}

// Totals prints how many files got each verdict.
func (p *Printer) Totals(files map[report.Verdict]int) {
	var parts []span
	sum := 0
	for _, verdict := range []report.Verdict{report.Pass, report.Warn, report.Fail, report.Unchecked, report.Unreadable} {
		if n := files[verdict]; n > 0 {
			sum += n
			parts = append(parts, span{text: ", "}, span{p.say(lang.Join(" ", lang.Int(n), verdict.Text())), verdictStyles[verdict]})
		}
	}
	if sum > 0 {
		parts[0] = span{p.say(count(sum, wordFiles)) + ": ", bold}
		p.line(parts...)
	}
}

// count puts a number before the singular or the plural.
func count(n int, forms [2]lang.Text) lang.Text {
	if n == 1 {
		return lang.Join(" ", lang.Int(n), forms[0])
	}
	return lang.Join(" ", lang.Int(n), forms[1])
}
