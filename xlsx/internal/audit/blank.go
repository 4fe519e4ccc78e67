package audit

import (
	"slices"

	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var blankBudget = Rule{
	ID:    "blank",
	Title: lang.Text{EN: "A budget is not filled in", DE: "Ein Budget ist nicht ausgefüllt"},
	Explanation: lang.Text{
		EN: "Forms often have room for more calibration points than were measured. A budget with no figures, or whose formulas wait for readings, is not checked and does not count towards the verdict. A workbook with no other budget is reported as a blank template.",
		DE: "Formblätter haben oft Platz für mehr Kalibrierpunkte, als gemessen wurden. Ein Budget ohne Werte oder dessen Formeln auf Messwerte warten, wird nicht geprüft und zählt nicht zum Urteil. Eine Arbeitsmappe ohne weiteres Budget gilt als leere Vorlage.",
	},
}

var isBlank = lang.Text{EN: "This budget is not filled in, and was not checked.", DE: "Dieses Budget ist nicht ausgefüllt und wurde nicht geprüft."}

// splitBlank sets the budgets that nobody has filled in apart from the others.
func (c *checker) splitBlank(budgets []*layout.Budget) (filled, blank []*layout.Budget) {
	isSub := map[*layout.Budget]bool{}
	for _, b := range budgets {
		for _, row := range b.Rows {
			isSub[row.Sub] = true
		}
	}
	for _, b := range budgets {
		switch {
		case slices.ContainsFunc(b.Rows, hasSize) && !c.awaitsData(b) && (b.Root == nil || !b.Root.Scale.Idle):
			filled = append(filled, b)
		case !b.Combined.Known && len(c.errorOrigins(b.Combined.Cell)) > 0 && !c.awaitsData(b):
			filled = append(filled, b)
		case !isSub[b]:
			blank = append(blank, b)
		}
	}
	return filled, blank
}

func hasSize(r layout.Row) bool {
	if r.Summand != nil && r.Summand.Size > 0 {
		return true
	}
	return slices.ContainsFunc([]layout.Figure{r.Width, r.Standard, r.Contribution, r.Square}, func(f layout.Figure) bool {
		return f.Known && f.Value != 0
	})
}

func (c *checker) noteBlank(budgets []*layout.Budget) {
	for _, b := range budgets {
		c.raise(finding{rule: &blankBudget, cell: b.Anchor(), message: isBlank, effect: unknownEffect(), severity: report.Note})
	}
}
