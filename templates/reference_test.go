package templates_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"gumsheet/templates"
)

// referenceCase is a worked example of a publication, recomputed with SymPy and SciPy.
type referenceCase struct {
	Name, Unit   string
	Model        json.RawMessage
	Inputs       []map[string]any
	Correlations []struct {
		A, B string
		R    float64
	}
	Recomputed json.RawMessage
}

type recomputed struct {
	Y, U          float64
	Second        float64 `json:"u_second_order"`
	DOF           float64 `json:"dof_eff"`
	Sensitivities map[string]float64
}

// referenceBudgets are the cases that are budgets: all but the straight line.
func referenceBudgets(t *testing.T) []referenceCase {
	t.Helper()
	content, err := os.ReadFile("../budget/testdata/reference-cases.json")
	if err != nil {
		t.Fatal(err)
	}
	var all, budgets []referenceCase
	// Package json would take the key U for u.
	if err := json.Unmarshal([]byte(strings.ReplaceAll(string(content), `"U`, `"Expanded`)), &all); err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		if c.Inputs[0]["value"] != nil {
			budgets = append(budgets, c)
		}
	}
	return budgets
}

// request gives the case with all the columns that it has.
func (c referenceCase) request() templates.Request {
	columns := []string{"symbol", "value", "unit", "distribution", "half_width", "u", "Expanded", "k", "dof", "d", "observations", "pooled_s"}
	csv := strings.Replace(strings.Join(columns, ","), "Expanded", "U", 1)
	for _, in := range c.Inputs {
		csv += "\n"
		for _, column := range columns {
			if in[column] != nil {
				csv += fmt.Sprint(in[column])
			}
			csv += ","
		}
	}
	args := append(c.models(), "unit="+c.Unit)
	if len(c.Correlations) > 0 {
		table := "a,b,r"
		for _, r := range c.Correlations {
			table += fmt.Sprintf("\n%s,%s,%v", r.A, r.B, r.R)
		}
		args = append(args, table)
	}
	return request("budget", csv, args...)
}

func (c referenceCase) models() []string {
	var models []string
	if json.Unmarshal(c.Model, &models) != nil {
		return []string{strings.Trim(string(c.Model), `"`)}
	}
	return models
}

// results has an element for each model.
func (c referenceCase) results() []recomputed {
	var several map[string]json.RawMessage
	_ = json.Unmarshal(c.Recomputed, &several)
	var results []recomputed
	for _, equation := range c.models() {
		raw := c.Recomputed
		if len(c.models()) > 1 {
			raw = several[strings.Fields(equation)[0]]
		}
		var r recomputed
		_ = json.Unmarshal(raw, &r)
		results = append(results, r)
	}
	return results
}

func (r recomputed) combined() float64 {
	if r.Second > 1.01*r.U {
		return r.Second
	}
	return r.U
}

func TestReferenceCasesInTheSheets(t *testing.T) {
	for _, c := range referenceBudgets(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			r := c.request()
			if c.results()[0].Second == 0 {
				r.Settings = append(r.Settings, templates.Setting{Key: "second_order", Value: "no"})
			}
			b := build(t, r)
			for i, want := range c.results() {
				sheet := b.GetSheetName(i)
				b.near(b.beside(sheet, "Result"), want.Y, 1e-9)
				b.near(b.beside(sheet, "Combined standard"), want.combined(), 1e-9)
				if want.DOF > 0 {
					b.near(b.beside(sheet, "Effective degrees"), want.DOF, 1e-9)
				}
				for row, in := range c.Inputs {
					if sensitivity, ok := want.Sensitivities[in["symbol"].(string)]; ok {
						b.near(fmt.Sprintf("%s!J%d", sheet, 6+row), sensitivity, 1e-9)
					}
				}
			}
		})
	}
}

func referenceBook(t *testing.T, name string, settings ...templates.Setting) *book {
	t.Helper()
	for _, c := range referenceBudgets(t) {
		if strings.Contains(c.Name, name) {
			r := c.request()
			r.Settings = append(r.Settings, settings...)
			return build(t, r)
		}
	}
	t.Fatalf("no case %s", name)
	return nil
}

func TestCoverageFactorsOfThePublications(t *testing.T) {
	referenceBook(t, "H.1", templates.Setting{Key: "level", Value: "99 %"}).near("k_l", 2.9207816223499967, 1e-9)
	referenceBook(t, "S2").near("k_mX", 2, 0)
	referenceBook(t, "S9", templates.Setting{Key: "coverage", Value: "rectangle"}).near("k_EX", 1.6454482671904334, 1e-12)
	referenceBook(t, "S10").near("k_EX", 1.8338920591678145, 1e-12)
	referenceBook(t, "S12c").near("k_eXav", 2.28368161326801, 1e-9)
}

func TestCorrelatedResults(t *testing.T) {
	b := referenceBook(t, "H.2")
	for cell, want := range map[string]float64{"C10": -0.5884297844235162, "C11": -0.4852592242099277, "C12": 0.9925116489490168} {
		b.near("Results!"+cell, want, 1e-9)
	}
	b.near(b.beside("Budget_1", "Effective degrees"), 4, 1e-9)
}
