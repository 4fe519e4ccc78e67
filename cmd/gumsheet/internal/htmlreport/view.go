package htmlreport

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

const (
	// maxWithLead is the most results among which one is shown in full at the top.
	maxWithLead = 6
	// maxOpen is the most budgets that start unfolded.
	maxOpen = 4
	// maxInputs is the most rows of a budget's table; a fit has one for each point.
	maxInputs = 1000
)

// view is a report, arranged for the templates.
type view struct {
	*report.Report
	FileName string
	Lead     *budgetView
	Results  []*budgetView
	Groups   []group
	Sheets   []*sheetView
	// Marked are the findings that have a cell in Sheets.
	Marked []*findingView
	// Trials is 0 if Monte Carlo was not run.
	Trials int
}

// findingView is a finding with the place of its cell in the view of the sheets.
type findingView struct {
	*report.Finding
	Number int
	Title  lang.Text
	Place  place
}

// group is one mistake in all its cells, the worst first.
type group struct {
	Worst *findingView
	All   []*findingView
	// Varies is set where the effect on U is not the same in all.
	Varies bool
}

// BySheet gives the group's cells sheet by sheet, from the top.
func (g group) BySheet() (sheets [][]place) {
	for _, f := range g.All {
		i := slices.IndexFunc(sheets, func(places []place) bool { return places[0].Sheet == f.Sheet })
		if i < 0 {
			i, sheets = len(sheets), append(sheets, nil)
		}
		sheets[i] = append(sheets[i], f.Place)
	}
	for _, places := range sheets {
		slices.SortStableFunc(places, func(a, b place) int {
			p, q := parsePosition(a.Cell), parsePosition(b.Cell)
			return cmp.Or(p.row-q.row, p.col-q.col)
		})
	}
	return sheets
}

func newView(r *report.Report, l lang.Language) *view {
	v := &view{Report: r, FileName: filepath.Base(r.Path)}
	sheets := newSheets(r.Excerpts, l)
	v.addFindings(sheets)
	for i := range r.Budgets {
		b := newBudgetView(&r.Budgets[i], i+1, sheets, l)
		v.Results = append(v.Results, b)
		if b.MonteCarlo != nil {
			v.Trials = max(v.Trials, b.MonteCarlo.Trials)
		}
	}
	v.arrange()
	v.Sheets = sheets.layOut()
	return v
}

func (v *view) addFindings(sheets *sheets) {
	titles := map[string]lang.Text{}
	for _, rule := range xlsx.Rules() {
		titles[rule.ID] = rule.Title
	}
	for _, findings := range report.Groups(v.Findings) {
		var g group
		for i := range findings {
			f := &findingView{Finding: &findings[i], Title: titles[findings[i].Rule], Place: sheets.place(findings[i].Sheet, findings[i].Cell)}
			if f.Place.ID != "" {
				v.Marked = append(v.Marked, f)
				f.Number = len(v.Marked)
				sheets.mark(f)
			}
			worst := findings[0].EffectOnU
			g.All = append(g.All, f)
			g.Varies = g.Varies || math.Abs(worst) >= 5e-5 && math.Abs(f.EffectOnU-worst) > 0.005*math.Abs(worst)
		}
		g.Worst = g.All[0]
		v.Groups = append(v.Groups, g)
	}
}

// arrange chooses the result that leads the report, and the budgets that start unfolded.
func (v *view) arrange() {
	rank := func(b *budgetView) int {
		rank := slices.Index([]report.Verdict{report.Fail, report.Warn, report.Unchecked, report.Pass}, b.Verdict)
		if b.Sub {
			rank += 4
		}
		return rank
	}
	byNeed := slices.SortedStableFunc(slices.Values(v.Results), func(a, b *budgetView) int { return rank(a) - rank(b) })
	open := len(byNeed)
	if open > maxOpen {
		open = 1
	}
	main := slices.DeleteFunc(slices.Clone(byNeed), func(b *budgetView) bool { return b.Sub })
	if len(main) > 0 && len(main) <= maxWithLead {
		v.Lead = main[0]
		for _, b := range main {
			if b.Verdict == v.Lead.Verdict && len(b.Pictures) > len(v.Lead.Pictures) {
				v.Lead = b
			}
		}
		v.Lead.lead()
		if open == 1 {
			return
		}
	}
	for _, b := range byNeed[:open] {
		b.Open = true
	}
}
