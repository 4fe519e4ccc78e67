package xlsx_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// referenceCase is a worked example of a standard, with figures from other software.
type referenceCase struct {
	Name, Unit   string
	Model        json.RawMessage
	Inputs       []map[string]json.RawMessage
	Correlations []report.Correlation
	Recomputed   json.RawMessage
}

type referenceResult struct {
	Y float64
	U float64 `json:"u"`
	// These only keep encoding/json from taking U for u.
	Expanded            float64 `json:"U"`
	ExpandedSecondOrder float64 `json:"U_second_order"`

	SecondOrder   *float64 `json:"u_second_order"`
	DOF           *float64 `json:"dof_eff"`
	Sensitivities map[string]float64
	HalfWidth     float64 `json:"exact_half_width_95"`
	MC            *struct {
		P, Mean, U          float64
		Symmetric, Shortest [2]float64
	}
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func (c referenceCase) request(t *testing.T, language lang.Language) templates.Request {
	r := templates.Request{Template: "budget", Language: language, Settings: []templates.Setting{{Key: "unit", Value: c.Unit}}}
	if c.Model[0] == '[' {
		r.Models = decode[[]string](t, c.Model)
	} else {
		r.Models = []string{decode[string](t, c.Model)}
	}
	columns := []string{"symbol", "value", "unit", "distribution", "half_width", "u", "dof", "d"}
	table := strings.Join(columns, ",")
	for _, in := range c.Inputs {
		var cells []string
		for _, column := range columns {
			cells = append(cells, strings.TrimPrefix(string(in[column]), "null"))
		}
		table += "\n" + strings.Join(cells, ",")
	}
	r.Data = []templates.File{{Name: "inputs.csv", Content: []byte(table)}}
	if len(c.Correlations) > 0 {
		r.Correlations = &templates.File{Name: "correlations.csv", Content: []byte("a,b,r")}
		for _, pair := range c.Correlations {
			r.Correlations.Content = fmt.Appendf(r.Correlations.Content, "\n%s,%s,%v", pair.A, pair.B, pair.R)
		}
	}
	return r
}

// Each example that is a budget is written as a workbook, and read back as any lab's would be.
func TestReferenceCases(t *testing.T) {
	data, err := os.ReadFile("../budget/testdata/reference-cases.json")
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range decode[[]referenceCase](t, data) {
		if c.Inputs[0]["distribution"] == nil {
			continue // a line fit
		}
		t.Run(c.Name, func(t *testing.T) {
			request := c.request(t, []lang.Language{lang.English, lang.German}[i%2])
			wanted := map[string]referenceResult{}
			for _, equation := range request.Models {
				name, recomputed := strings.Fields(equation)[0], c.Recomputed
				if len(request.Models) > 1 {
					recomputed = decode[map[string]json.RawMessage](t, recomputed)[name]
				}
				wanted[name] = decode[referenceResult](t, recomputed)
				if mc := wanted[name].MC; mc != nil && mc.P != 0.95 {
					request.Settings = append(request.Settings, templates.Setting{Key: "level", Value: fmt.Sprint(100 * mc.P)})
				}
			}
			r := auditOf(t, request)
			if len(r.Budgets) != len(wanted) {
				t.Fatalf("%d budgets were found, want %d", len(r.Budgets), len(wanted))
			}
			for _, b := range r.Budgets {
				want, ok := wanted[b.Name]
				if !ok || b.Verdict == report.Unchecked {
					t.Fatalf("the budget %q is %s: %s", b.Name, b.Verdict, b.Reason.EN)
				}
				want.check(t, b, len(c.Correlations) > 0)
				want.checkMonteCarlo(t, b.MonteCarlo)
			}
		})
	}
}

func auditOf(t *testing.T, request templates.Request) *report.Report {
	workbook, err := templates.Build(request)
	if err != nil {
		t.Fatal(err)
	}
	r := xlsx.AuditBytes(t.Context(), workbook.Name, workbook.Content, xlsx.Options{Trials: xlsx.DefaultTrials, Seed: 1})
	for _, f := range r.Findings {
		// Some examples are there to show where the law of propagation fails.
		if f.Severity == report.Error || f.Severity == report.Warning && f.Rule != "monte-carlo" && f.Rule != "second-order" {
			t.Errorf("%s %s at %s: %s", f.Severity, f.Rule, f.Cell, f.Message.EN)
		}
	}
	return r
}

func within(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

func (want referenceResult) check(t *testing.T, b report.Budget, correlated bool) {
	within(t, "y", b.Value, want.Y, 1e-9*math.Abs(want.Y)+1e-6*want.U)
	within(t, "first-order u", b.FirstOrder, want.U, 1e-4*want.U)
	u := want.U
	if want.SecondOrder != nil {
		within(t, "second-order u", b.SecondOrder, *want.SecondOrder, 1e-3**want.SecondOrder)
		if *want.SecondOrder > 1.01*u {
			u = *want.SecondOrder
		}
	} else if math.IsNaN(b.SecondOrder) {
		t.Error("the second order is not given")
	}
	if want.SecondOrder != nil || correlated || b.SecondOrder <= 1.01*u {
		within(t, "u", b.Combined, u, 1e-4*u)
	}
	within(t, "the sheet's own u", b.Stated.Combined.Value, b.Combined, 1e-9*b.Combined)
	if want.DOF != nil {
		within(t, "dof", b.DOF, *want.DOF, 1e-4**want.DOF)
	}
	for symbol, c := range want.Sensitivities {
		i := slices.IndexFunc(b.Inputs, func(in report.Input) bool { return in.Symbol == symbol })
		if i < 0 {
			t.Fatalf("the input %s is missing", symbol)
		}
		within(t, "c of "+symbol, b.Inputs[i].Sensitivity, c, 1e-9*math.Abs(c))
	}
}

// The tolerances are about four standard errors of 10⁶ trials.
func (want referenceResult) checkMonteCarlo(t *testing.T, got *report.MonteCarlo) {
	if got == nil {
		t.Fatal("Monte Carlo was not run")
	}
	if want.HalfWidth > 0 {
		within(t, "half-width", (got.Symmetric[1]-got.Symmetric[0])/2, want.HalfWidth, 0.008*want.U)
	}
	mc := want.MC
	if mc == nil {
		return
	}
	within(t, "probability", got.Probability, mc.P, 1e-12)
	within(t, "mean", got.Mean, mc.Mean, 0.007*mc.U)
	within(t, "Monte Carlo u", got.Standard, mc.U, 0.007*mc.U)
	for end := range 2 {
		within(t, "symmetric interval", got.Symmetric[end], mc.Symmetric[end], 0.03*mc.U)
		within(t, "shortest interval", got.Shortest[end], mc.Shortest[end], 0.05*mc.U)
	}
}
