package audit

import (
	"flag"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

// forAll checks a property on the same cases in every run, unless -rapid.seed asks for others.
func forAll(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "17025", "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// audited wants the generated budget, recomputed as u, and returns the errors and warnings.
func (g generated) audited(t *testing.T, rt *rapid.T, cells testbook.Cells, u float64) []report.Finding {
	out := check(t, testbook.Sheet{Name: "S", Cells: cells})
	if len(out.Budgets) != 1 || out.Budgets[0].Stated.Combined.Cell != g.combinedCell() {
		rt.Fatalf("found %d budgets, want one at %s\n%v", len(out.Budgets), g.combinedCell(), cells)
	}
	if b := out.Budgets[0]; !(math.Abs(b.Combined/u-1) < 1e-9 && math.Abs(b.Expanded/u-2) < 1e-9) {
		rt.Fatalf("u = %v and U = %v, want u = %v: %s %v\n%v", b.Combined, b.Expanded, u, b.Reason.EN, out.Findings, cells)
	}
	return slices.DeleteFunc(out.Findings, func(f report.Finding) bool { return f.Severity == report.Note })
}

func TestSoundBudgetRaisesNothingWhereverItLies(t *testing.T) {
	forAll(t, func(rt *rapid.T) {
		inputs := drawInputs(rt)
		u, unit := combined(inputs), rapid.SampledFrom([]float64{1, 1e3, 1e-6}).Draw(rt, "unit")
		for i := range inputs {
			inputs[i].width *= unit
		}
		g := drawLayout(rt, inputs)
		if findings := g.audited(t, rt, g.cells(), u*unit); len(findings) > 0 {
			rt.Fatalf("false alarm: %v\n%v", findings, g.cells())
		}
	})
}

func TestPlantedMistakeIsFoundAtItsCell(t *testing.T) {
	forAll(t, func(rt *rapid.T) {
		g := drawLayout(rt, drawInputs(rt))
		n := len(g.inputs)
		rectangle := slices.IndexFunc(g.inputs, func(in generatedInput) bool { return in.shape == 1 })
		other := (rectangle + 1) % n
		firstStep := contributionColumn
		tail := "*" + g.at(coefficientColumn, rectangle)
		if slices.Contains(g.columns, standardColumn) {
			firstStep, tail = standardColumn, ""
		}
		width, divisorCell := g.at(widthColumn, rectangle), g.at(divisorColumn, rectangle)
		planted := rapid.SampledFrom([][3]string{
			{rule.Divisor.ID, divisorCell, "3"},
			{rule.Contribution.ID, g.at(firstStep, rectangle), "=" + width + "*" + divisorCell + tail},
			{rule.Contribution.ID, g.at(firstStep, rectangle), "=" + g.at(widthColumn, other) + "/" + divisorCell + tail},
			{rule.TypedOver.ID, g.at(contributionColumn, other), "0.1234"},
			{rule.OmittedInput.ID, g.combinedCell(), g.root(0, n-2)},
			{rule.OmittedInput.ID, g.combinedCell(), g.root(1, n-1)},
			{rule.Combination.ID, g.combinedCell(), "=" + g.root(0, n-1)[6:len(g.root(0, n-1))-1]},
		}).Draw(rt, "mistake")
		cells := g.cells()
		cells[planted[1]] = planted[2]
		findings := g.audited(t, rt, cells, combined(g.inputs))
		if len(findings) != 1 || findings[0].Rule != planted[0] || findings[0].Cell != planted[1] {
			rt.Fatalf("planted %v, found %v\n%v", planted, findings, cells)
		}
	})
}
