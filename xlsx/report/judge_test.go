package report

import (
	"math"
	"slices"
	"testing"

	"gumsheet/xlsx/lang"
)

func checked() Budget {
	b := NewBudget()
	b.Combined = 1
	return b
}

func finding(s Severity, effect float64, budgets ...int) Finding {
	return Finding{Severity: s, EffectOnU: effect, Budgets: budgets}
}

func TestJudge(t *testing.T) {
	excused := checked()
	excused.Reason = lang.Plain("no formula")
	for name, c := range map[string]struct {
		report  Report
		file    Verdict
		budgets []Verdict
	}{
		"no budget":            {Report{}, Unchecked, nil},
		"unreadable":           {Report{Verdict: Unreadable}, Unreadable, nil},
		"a note":               {Report{Budgets: []Budget{checked()}, Findings: []Finding{finding(Note, 0, 0)}}, Pass, []Verdict{Pass}},
		"no u":                 {Report{Budgets: []Budget{checked(), NewBudget()}}, Unchecked, []Verdict{Pass, Unchecked}},
		"unchecked over warn":  {Report{Budgets: []Budget{checked(), excused}, Findings: []Finding{finding(Warning, 0, 0)}}, Unchecked, []Verdict{Warn, Unchecked}},
		"fail over unchecked":  {Report{Budgets: []Budget{NewBudget(), checked()}, Findings: []Finding{finding(Error, 0, 0)}}, Fail, []Verdict{Fail, Pass}},
		"a finding of no home": {Report{Budgets: []Budget{checked()}, Findings: []Finding{finding(Warning, 0, 7)}}, Warn, []Verdict{Pass}},
	} {
		c.report.Judge()
		c.report.Judge()
		if got := convert(c.report.Budgets, func(b Budget) Verdict { return b.Verdict }); c.report.Verdict != c.file || !slices.Equal(got, c.budgets) {
			t.Errorf("%s: got %s with %v, want %s with %v", name, c.report.Verdict, got, c.file, c.budgets)
		}
		if c.file == Unchecked && c.report.Summary().DE == "" {
			t.Errorf("%s: no reason is given", name)
		}
	}
}

func TestFindingsAreOrderedBySeverityAndThenEffect(t *testing.T) {
	r := Report{Findings: []Finding{finding(Note, 0.9, 4), finding(Error, math.NaN(), 2), finding(Warning, 0.005, 3), finding(Error, 0.1, 1), finding(Error, -0.3, 0)}}
	r.Judge()
	if got := convert(r.Findings, func(f Finding) int { return f.Budgets[0] }); !slices.IsSorted(got) {
		t.Errorf("got the order %v", got)
	}
}

func TestARepeatedMistakeCountsOnce(t *testing.T) {
	r := Report{Findings: []Finding{
		{Rule: "divisor", Severity: Error, Group: "a"}, {Rule: "divisor", Severity: Error}, {Rule: "divisor", Severity: Error},
		{Rule: "unit", Severity: Warning, Group: "a"}, {Rule: "divisor", Severity: Warning, Group: "a"},
	}}
	if sizes := convert(Groups(r.Findings), func(g []Finding) int { return len(g) }); !slices.Equal(sizes, []int{2, 1, 1, 1}) {
		t.Errorf("got groups of %v", sizes)
	}
	if got, want := r.Tally(), (lang.Text{EN: "3 errors, 1 warning", DE: "3 Fehler, 1 Warnung"}); got != want {
		t.Errorf("got %q", got.DE)
	}
}
