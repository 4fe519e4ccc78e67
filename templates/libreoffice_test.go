package templates_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"gumsheet/budget"
	"gumsheet/budget/bias"
	"gumsheet/budget/model"
	"gumsheet/templates"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// edit is a workbook that a lab has changed, and the budget that it should then hold.
type edit struct {
	name   string
	book   *book
	symbol string
	want   budget.Budget
	rule   budget.Rule
	// deviation is an uncorrected one, which U covers.
	deviation float64
}

func shaped(symbol string, value float64, shape budget.Shape, width float64) budget.Input {
	return budget.Input{Symbol: symbol, Value: value, Distribution: budget.Distribution{Shape: shape, Width: width}, Sensitivity: 1}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// caliper is the model of the instrument file, written out once more.
func caliper(length, certified, standard float64, readings []float64, mechanics budget.Input) budget.Budget {
	difference := shaped("dt", 0, budget.Rectangular, 0.5)
	products := budget.Budget{
		Model: must(model.Parse("e = da*dt + Da*theta")), Order: budget.SecondOrder,
		Inputs: []budget.Input{difference, shaped("da", 0, budget.Triangular, 1e-6), shaped("Da", 0, budget.Triangular, 2e-6), shaped("theta", 0, budget.Rectangular, 1)},
	}
	return budget.Budget{
		Model: must(model.Parse("f = li - lN + L*(11.5e-6*dt + e) + dX + dM")),
		Inputs: []budget.Input{
			must(budget.Readings("li", readings)), shaped("lN", certified, budget.Normal, standard), shaped("L", length, budget.Constant, 0),
			difference, {Symbol: "e", Sub: &products}, shaped("dX", 0, budget.Rectangular, 0.005), mechanics,
		},
	}
}

func caliperEdits(t *testing.T) []edit {
	readings := []float64{30, 30, 30.01, 30, 30}
	mechanics := shaped("dM", 0, budget.Rectangular, 0.02)
	example := func() *book { return build(t, templates.Request{Template: "caliper", Language: lang.German}) }

	scattered, triangle, block := example(), example(), example()
	scattered.set("Messwerte!B11", 30.12)
	triangle.set("Budget_1!G9", "Dreieck")
	for cell, value := range map[string]float64{"Normale!B9": 30.5, "Normale!C9": 30.4996, "Normale!E9": 0.3, "Normale!F9": 2e-6, "Normale!G9": 3, "Messwerte!B5": 30.5} {
		block.set(cell, value)
	}
	blank := build(t, templates.Request{Template: "caliper", Language: lang.English, Blank: true})
	for cell, value := range map[string]float64{
		"Standards!B6": 30, "Standards!C6": 30.0002, "Standards!E6": 0.1, "Standards!G6": 2, "Readings!C5": 30, "Readings!C6": 30.01, "Readings!C8": 30.012,
	} {
		blank.set(cell, value)
	}
	return []edit{
		{name: "a further reading", book: scattered, symbol: "f", rule: budget.ByT, want: caliper(30, 30.00028, 59e-6, append(readings[:5:5], 30.12), mechanics)},
		{name: "another distribution, at the third point", book: triangle, symbol: "f_3", rule: budget.ByNormal,
			want: caliper(131.4, 131.4002, 165.7e-6, []float64{131.42, 131.42, 131.42, 131.41, 131.42}, shaped("dM", 0, budget.Triangular, 0.02))},
		{name: "another gauge block", book: block, symbol: "f", rule: budget.ByTrapezoid, want: caliper(30.5, 30.4996, 0.361e-3/3, readings, mechanics)},
		{name: "a blank, filled at its second point", book: blank, symbol: "f_2", rule: budget.ByTrapezoid, want: caliper(30, 30.0002, 50e-6, []float64{30.01, 30.012}, mechanics)},
	}
}

func budgetEdits(t *testing.T) []edit {
	const data = "symbol,value,distribution,half_width,dof\na,2,rectangular,0.1,\nb,3,normal,0.01,5\nx,1,arcsine,0.02,\n"
	const equation = "y = a*exp(b/4) - x^3"
	changed := func(a, b budget.Input) budget.Budget {
		b.DOF = 5
		return budget.Budget{Model: must(model.Parse(equation)), Inputs: []budget.Input{a, b, shaped("x", 1, budget.Arcsine, 0.02)}}
	}
	rectangle, curved := build(t, request("budget", data, equation)), build(t, request("budget", data, equation))
	rectangle.set("Budget!F6", 0.5)
	curved.set("b", -1)
	curved.set("Budget!F7", 1.5)
	correlated := build(t, request("budget", data, "z = a*b", "y = a + 2*b - x", "a,b,r\na,b,0.2"))
	correlated.set("Budget_1!F7", 0.04)
	correlated.set(correlated.beside("Budget_1", "Other probability"), 0.99)
	correlatedWant := changed(shaped("a", 2, budget.Rectangular, 0.1), shaped("b", 3, budget.Normal, 0.04))
	correlatedWant.Model, correlatedWant.Coverage.Probability = must(model.Parse("y = a + 2*b - x")), 0.99
	correlatedWant.Correlations = []budget.Correlation{{A: "a", B: "b", R: 0.2}}

	deviation := build(t, request("budget", "symbol,value,u,distribution\nx,5,1,\nb,2,,uncorrected", "y = x"))
	deviation.set("Budget!F7", -0.4)
	blank := build(t, templates.Request{Template: "budget", Blank: true})
	for cell, value := range map[string]any{"D6": 4, "F6": 0.3, "G6": "triangular", "J6": -2, "D8": 1, "F8": 0.2, "G8": "normal (k = 2)"} {
		blank.set("Budget!"+cell, value)
	}
	doubled := shaped("a", 4, budget.Triangular, 0.3)
	doubled.Sensitivity = -2
	return []edit{
		{name: "one rectangle dominates", book: rectangle, symbol: "y", rule: budget.ByRectangle, want: changed(shaped("a", 2, budget.Rectangular, 0.5), shaped("b", 3, budget.Normal, 0.01))},
		{name: "second order comes to matter", book: curved, symbol: "y", rule: budget.ByT, want: changed(shaped("a", 2, budget.Rectangular, 0.1), shaped("b", -1, budget.Normal, 1.5))},
		{name: "a second result, correlated", book: correlated, symbol: "y", rule: budget.ByT, want: correlatedWant},
		{name: "an uncorrected deviation", book: deviation, symbol: "y", rule: budget.ByNormal, deviation: -0.4, want: budget.Budget{Inputs: []budget.Input{shaped("x", 5, budget.Normal, 1)}}},
		{name: "a blank without a model", book: blank, symbol: "y", rule: budget.ByNormal, want: budget.Budget{Inputs: []budget.Input{doubled, shaped("b", 1, budget.Normal, 0.1)}}},
	}
}

// recalculate has LibreOffice work out the workbooks, whose stored values are removed first.
func recalculate(t *testing.T, edits []edit) []*book {
	folder := t.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(folder) + "/profile", "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "out")}
	for i, e := range edits {
		args = append(args, filepath.Join(folder, strconv.Itoa(i)+".xlsx"))
		if err := e.book.UpdateLinkedValue(); err != nil {
			t.Fatal(err)
		}
		if err := e.book.SaveAs(args[len(args)-1]); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.CommandContext(t.Context(), "soffice", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	var books []*book
	for i := range edits {
		books = append(books, open(t, must(os.ReadFile(filepath.Join(folder, "out", strconv.Itoa(i)+".xlsx")))))
	}
	return books
}

func TestLibreOfficeFollowsChangedInputs(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("LibreOffice is not installed")
	}
	t.Parallel()
	edits := append(caliperEdits(t), budgetEdits(t)...)
	for i, b := range recalculate(t, edits) {
		e := edits[i]
		t.Run(e.name, func(t *testing.T) {
			b.t = t
			want := must(e.want.Evaluate())
			if want.Coverage.Rule != e.rule {
				t.Errorf("the case tries the rule %s, not %s", want.Coverage.Rule, e.rule)
			}
			if e.deviation != 0 {
				want.Expanded = must(bias.Deviation{Standard: want.Combined, B: e.deviation}.Evaluate()).Expanded
			}
			b.near(e.symbol, want.Value, 1e-9)
			b.near("uc_"+e.symbol, want.Combined, 1e-9)
			b.near("U_"+e.symbol, want.Expanded, 1e-9)
			if sheet, _ := b.find(e.symbol); !math.IsInf(want.DOF, 1) {
				b.near(b.beside(sheet, "Effe"), want.DOF, 1e-9)
			}
			if r := b.audit(0); r.Verdict != report.Pass {
				t.Errorf("the changed workbook gives %s: %+v", r.Verdict, r.Findings)
			}
		})
	}
}
