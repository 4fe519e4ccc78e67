package templates_test

import (
	"math"
	"slices"
	"strconv"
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

func TestReferenceCasesThroughTheAudit(t *testing.T) {
	for _, c := range referenceBudgets(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			b := build(t, c.request())
			r := b.audit(0)
			// First order does fail for the correlated comparison loss, and the auditor is right to say so.
			if len(c.Correlations) == 1 && r.Verdict == report.Warn && r.Findings[0].Rule == "second-order" {
				r.Verdict = report.Pass
			}
			b.passes(r)
			for i, want := range c.results() {
				got := r.Budgets[i]
				for name, pair := range map[string][2]float64{"y": {got.Value, want.Y}, "u": {got.FirstOrder, want.U}, "second order": {got.SecondOrder, want.Second}} {
					if (name != "second order" || want.Second > 0) && !(math.Abs(pair[0]-pair[1]) <= 1e-8*math.Abs(pair[1])) {
						t.Errorf("result %d: %s is %v, want %v", i+1, name, pair[0], pair[1])
					}
				}
			}
		})
	}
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
