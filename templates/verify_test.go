package templates_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/report"
)

func (b *book) audit(trials int) *report.Report {
	return xlsx.AuditBytes(b.t.Context(), "new.xlsx", b.content, xlsx.Options{Trials: trials, Seed: xlsx.DefaultSeed})
}

// passes checks that the auditor finds no mistake, and recomputes each sheet's own u and U.
func (b *book) passes(r *report.Report) {
	b.t.Helper()
	if r.Verdict != report.Pass {
		b.t.Fatalf("verdict %s: %+v", r.Verdict, r.Findings)
	}
	sheets := slices.DeleteFunc(b.GetSheetList(), func(name string) bool { return len(name) < 6 || name[:6] != "Budget" })
	if len(r.Budgets) != len(sheets) {
		b.t.Errorf("%d budgets were found on %v", len(r.Budgets), sheets)
	}
	for _, found := range r.Budgets {
		b.near(found.Sheet+"!"+found.Stated.Combined.Cell, found.Combined, 1e-9)
		if cell := found.Stated.Expanded.Cell; cell != "" {
			b.near(found.Sheet+"!"+cell, found.Expanded, 1e-5)
		}
	}
}

func TestExamplesPassAndBlanksAreBlank(t *testing.T) {
	eachExample(t, budgetTemplates, func(t *testing.T, request templates.Request) {
		b := build(t, request)
		r := b.audit(100_000)
		if !request.Blank {
			b.passes(r)
		} else if !r.Blank || len(r.Findings) > 0 {
			t.Errorf("verdict %s, blank %v: %+v", r.Verdict, r.Blank, r.Findings)
		}
	})
}

func TestOptionsPassTheAudit(t *testing.T) {
	const data = "symbol,value,unit,distribution,half_width,dof\nV,10,V,rectangular,0.1,\nI,20,mA,triangular,1 %,\nd,0,ohm,normal (k = 2.5),8,6\n"
	const equation = "R = V/I + d"
	for n, r := range []templates.Request{
		request("budget", data, equation, "worst_case=yes"),
		request("budget", data, equation, "level=99"),
		request("budget", data, equation, "k=3", "decimals=0", "unit=ohm"),
		request("budget", data+"b,7,ohm,uncorrected,,", equation),
		request("budget", data+"e,0,ohm,trapezoidal (β = 0.5),3,\nunused,1,K,U-shaped,1,", equation+" + e"),
		request("budget", "symbol,value,u,c\na,1,3,1\nb,2,2,-2"),
		request("caliper", "nominal,certified,U,readings,temperature,difference\n100,100,0.1,100.02,20,0\n200,200,0.1,200 200.1 200.05,26,2\n"),
	} {
		for _, language := range languages {
			t.Run(strconv.Itoa(n)+"/"+string(language), func(t *testing.T) {
				t.Parallel()
				r := r
				r.Language = language
				b := build(t, r)
				b.passes(b.audit(0))
			})
		}
	}
}

func TestPlantedMistakesAreFound(t *testing.T) {
	const data = "symbol,value,distribution,half_width,dof\nV,10,rectangular,0.1,\nI,2,normal,0.02,4\nd,0,triangular,0.08,\n"
	budget := build(t, request("budget", data, "R = V/I + d", "worst_case=yes"))
	caliper, block := build(t, request("caliper", "")), build(t, request("gauge-block", ""))
	for _, c := range []struct {
		book          *book
		cell, formula string
	}{
		{budget, "Budget!J7", "-1/I"},
		{budget, "Budget!K8", "F8*J8"},
		{budget, budget.beside("Budget", "Combined standard"), "SQRT(SUMSQ(K6:K7))"},
		{budget, budget.beside("Budget", "Coverage factor"), "1+1"},
		{caliper, "Budget_1_3!I9", "F8*H9"},
		{block, "Budget_1!J10", "-D14"},
	} {
		t.Run(c.cell, func(t *testing.T) {
			t.Parallel()
			sheet, cell, _ := strings.Cut(c.cell, "!")
			r := xlsx.AuditBytes(t.Context(), "planted.xlsx", c.book.plant(sheet, cell, c.formula), xlsx.Options{})
			if r.Verdict != report.Fail || r.Findings[0].Sheet != sheet || r.Findings[0].Cell != cell {
				t.Errorf("=%s gives %s: %+v", c.formula, r.Verdict, r.Findings)
			}
		})
	}
}
