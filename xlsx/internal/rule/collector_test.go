package rule

import (
	"slices"
	"testing"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

func TestSeverityFollowsFromEffectAndDoubt(t *testing.T) {
	small, large := Effect{Combined: 0.009, Expanded: -0.009}, Effect{Expanded: -0.011}
	for _, c := range []struct {
		finding Finding
		want    report.Severity
	}{
		{Finding{Effect: large}, report.Error},
		{Finding{Effect: small}, report.Warning},
		{Finding{Effect: Unknown()}, report.Warning},
		{Finding{Effect: large, Doubtful: true}, report.Warning},
		{Finding{Effect: small, Doubtful: true}, report.Note},
		{Finding{Effect: Unknown(), Doubtful: true}, report.Warning},
		{Finding{Effect: large, Severity: report.Note}, report.Note},
	} {
		if got := c.finding.Rank(); got != c.want {
			t.Errorf("%+v, doubtful %v, is a %s, want %s", c.finding.Effect, c.finding.Doubtful, got, c.want)
		}
	}
}

func TestOneCauseIsOneFinding(t *testing.T) {
	c := NewCollector(formula.New(testbook.Book(t, testbook.Sheet{Name: "S", Cells: testbook.Cells{"A1": "=1/3"}})))
	cell := grid.Ref{Row: 1, Col: 1}
	c.Raise(Finding{Rule: Unexplained, Cell: cell, Doubtful: true, Effect: Effect{Expanded: 0.2, Budgets: []int{1}}})
	c.Raise(Finding{Rule: Divisor, Cell: cell, Effect: Effect{Expanded: 0.2, Budgets: []int{0}}})
	c.Raise(Finding{Rule: StaleValue, Cell: cell})
	got := c.Report()
	if len(got) != 2 || got[0].Rule != "divisor" || got[0].Holds != "=1/3" || !slices.Equal(got[0].Budgets, []int{0, 1}) || got[1].Rule != "stale-value" {
		t.Errorf("got %+v", got)
	}
}
