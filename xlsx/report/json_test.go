package report

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"gumsheet/xlsx/lang"
)

func encode(t *testing.T, r *Report) string {
	t.Helper()
	var out strings.Builder
	if err := r.WriteJSON(&out, lang.German); err != nil || !json.Valid([]byte(out.String())) || strings.Count(out.String(), "\n") != 1 {
		t.Fatalf("%v: %s", err, &out)
	}
	return out.String()
}

func expect(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %s", got, want)
		}
	}
}

func TestUnknownFiguresAreNullAndArraysNever(t *testing.T) {
	b, f := NewBudget(), NewFinding()
	b.DOF, b.Value, b.Stated.Combined = math.Inf(1), math.Copysign(0, -1), StatedCell{Cell: "M13", Value: 0.01193}
	expect(t, encode(t, &Report{Budgets: []Budget{b}, Findings: []Finding{f}}),
		`{"schema":1,`, `"value":0,"u":null,"u_first_order":null,"u_second_order":null,"dof":null`, `"u":{"cell":"M13","value":0.01193}`,
		`"inputs":[]`, `"remarks":[]`, `"figures":{}`, `"monte_carlo":null`, `"effect_on_U":null,"budgets":[]`, `"description":[]`)
}

func TestOnlyAnUnreadableFileHasAnError(t *testing.T) {
	r := Report{Path: "a\n\xff.xlsx", Verdict: Unreadable, Reason: lang.Text{EN: "empty", DE: "leer"}}
	expect(t, encode(t, &r), `"error":"leer"`, `"budgets":[],"findings":[]`)
	r.Verdict = Unchecked
	if got := encode(t, &r); strings.Contains(got, `"error"`) || !strings.Contains(got, `"reason":"leer"`) {
		t.Errorf("got %s", got)
	}
}

func TestMessageTellsTheEffectAndFixStaysEnglish(t *testing.T) {
	f := Finding{Message: lang.Plain("Falsch."), Fix: "=1/SQRT(3)", EffectOnU: -0.27}
	expect(t, encode(t, &Report{Findings: []Finding{f}}), `"message":"Falsch. U ist 27 % zu klein.","fix":"=1/SQRT(3)"`)
}

func TestUnfilledBudgetsAreListedButNotJudged(t *testing.T) {
	r := Report{Budgets: []Budget{checked()}, Unfilled: []Budget{NewBudget()}}
	r.Judge()
	expect(t, encode(t, &r), `"sha256":"","verdict":"pass"`, `"verdict":"pass","blank":false,"sub"`, `"verdict":"unchecked","blank":true,"sub"`)
}

func TestRepeatedFigureKeysAreNumbered(t *testing.T) {
	b := Budget{Figures: []Figure{{Key: "y", Value: 1}, {Key: "y", Value: 7, Text: lang.Plain("no")}}}
	expect(t, encode(t, &Report{Budgets: []Budget{b}}), `"y":{"label":"","value":1,`, `"y_2":{"label":"","value":null,"unit":"","text":"no"}`)
}

func TestEveryFieldIsDocumented(t *testing.T) {
	source, err := os.ReadFile("schema.go")
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile("../../docs/json.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, field := range regexp.MustCompile(`json:"(\w+)`).FindAllStringSubmatch(string(source), -1) {
		if !strings.Contains(string(page), "`"+field[1]+"`") {
			t.Errorf("docs/json.md does not describe %s", field[1])
		}
	}
}
