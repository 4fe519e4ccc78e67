package budget_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"gumsheet/budget"
	"gumsheet/budget/model"
	"gumsheet/budget/montecarlo"
	"gumsheet/budget/series"
)

// referenceCase is a worked example of a standard. Published holds its printed
// figures, and Recomputed those of SymPy, SciPy and GTC.
type referenceCase struct {
	Name, Unit            string
	Model                 json.RawMessage
	Inputs                []referenceInput
	Correlations          []budget.Correlation
	Published, Recomputed json.RawMessage
}

type referenceInput struct {
	Symbol, Distribution string
	Value, DOF, K, D     float64
	Standard             float64 `json:"u"`
	Expanded             float64 `json:"U"`
	HalfWidth            float64 `json:"half_width"`
	Pooled               float64 `json:"pooled_s"`
	Observations         []float64
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func referenceCases(t *testing.T) []referenceCase {
	var cases []referenceCase
	if err := json.Unmarshal(must(os.ReadFile("testdata/reference-cases.json")), &cases); err != nil {
		t.Fatal(err)
	}
	return cases
}

// input starts from the rawest figures that the case gives.
func (r referenceInput) input() budget.Input {
	in := budget.Input{Symbol: r.Symbol, Value: r.Value, DOF: r.DOF}
	switch {
	case r.Pooled > 0:
		return must(budget.PooledReadings(r.Symbol, r.Observations, r.Pooled, 0))
	case r.Observations != nil:
		return must(budget.Readings(r.Symbol, r.Observations))
	case r.Expanded > 0:
		in.Distribution = budget.Certificate(r.Expanded, r.K)
		return in
	}
	for in.Distribution.Shape.String() != r.Distribution && in.Distribution.Shape <= budget.Constant {
		in.Distribution.Shape++
	}
	in.Distribution.Width = cmp.Or(r.HalfWidth, r.Standard)
	if r.D > 0 {
		in.Distribution.Beta = r.D / r.HalfWidth
	}
	return in
}

// figures are results under the case file's keys; "a.b" is nested and "a.0" an element.
type figures map[string]float64

func (c referenceCase) compute(t *testing.T) figures {
	var equation string
	if json.Unmarshal(c.Model, &equation) != nil {
		return c.severalResults(t)
	}
	if c.Inputs[0].Distribution == "" {
		return c.line()
	}
	b := budget.Budget{Model: must(model.Parse(equation)), Correlations: c.Correlations, Order: budget.FirstOrder}
	for _, in := range c.Inputs {
		b.Inputs = append(b.Inputs, in.input())
	}
	r := must(b.Evaluate())
	f := figures{}
	f.addResult("", r)
	half := budget.NormalFactor(0.95) * r.Combined
	f["gum_half_width_95"], f["gum_interval_95.0"], f["gum_interval_95.1"] = half, r.Value-half, r.Value+half
	f["U_second_order"] = 2 * r.SecondOrder
	f["k_real_dof"] = budget.TFactor(budget.TwoSigma, r.DOF)

	// The examples find k by the automatic rule, but for one that takes a single rectangle.
	switch flatten(c.Recomputed)["k_rectangle"].(type) {
	case float64:
		b.Coverage.Rule = budget.ByRectangle
	default:
		b.Order = budget.AutomaticOrder
	}
	chosen := must(b.Evaluate())
	for _, key := range []string{"k", "k_rectangle", "k_trapezoid", "k_truncated_dof"} {
		f[key] = chosen.Coverage.K
	}
	f["U"], f["beta"], f["p"] = chosen.Expanded, chosen.Beta, chosen.Coverage.Probability
	b.Order, b.Coverage = budget.FirstOrder, budget.Coverage{Rule: budget.ByT, Probability: 0.99}
	wide := must(b.Evaluate())
	f["k99"], f["k99_truncated_dof"], f["U99"] = wide.Coverage.K, wide.Coverage.K, wide.Expanded
	f.addMonteCarlo(t, b, c)
	return f
}

func (f figures) addResult(prefix string, r budget.Result) {
	f[prefix+"y"], f[prefix+"u"], f[prefix+"dof_eff"], f[prefix+"u_second_order"] = r.Value, r.FirstOrder, r.DOF, r.SecondOrder
	for _, row := range r.Rows {
		f[prefix+"sensitivities."+row.Symbol] = row.Sensitivity
	}
}

func (f figures) addMonteCarlo(t *testing.T, b budget.Budget, c referenceCase) {
	recomputed, published := flatten(c.Recomputed), flatten(c.Published)
	if recomputed["mc.p"] == nil && recomputed["exact_half_width_95"] == nil {
		return
	}
	p, _ := recomputed["mc.p"].(float64)
	b.Coverage = budget.Coverage{Rule: budget.ByNormal}
	run := func(order budget.Order, digits int) montecarlo.Result {
		b.Order = order
		return must(montecarlo.Run(t.Context(), b, montecarlo.Options{Seed: 1, Probability: p, Digits: digits}))
	}
	r := run(budget.FirstOrder, 2)
	half := (r.Symmetric[1] - r.Symmetric[0]) / 2
	for _, prefix := range []string{"mc.", "mc_", "exact_"} {
		f[prefix+"mean"], f[prefix+"u"], f[prefix+"k"], f[prefix+"p"] = r.Mean, r.Standard, half/r.Standard, r.Probability
		for end := range 2 {
			f[fmt.Sprintf("%ssymmetric.%d", prefix, end)] = r.Symmetric[end]
			f[fmt.Sprintf("%sshortest.%d", prefix, end)] = r.Shortest[end]
			f[fmt.Sprintf("%sshortest_%.0f.%d", prefix, 100*r.Probability, end)] = r.Shortest[end]
		}
	}
	f["half_width_95"], f["exact_half_width_95"] = half, half
	f["gum_validated_ndig2"] = truth(r.Validated)
	if published["first_order_validated_ndig1"] != nil {
		f["first_order_validated_ndig1"] = truth(run(budget.FirstOrder, 1).Validated)
		f["second_order_validated_ndig1"] = truth(run(budget.SecondOrder, 1).Validated)
	}
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (c referenceCase) severalResults(t *testing.T) figures {
	var equations, symbols []string
	var readings [][]float64
	if err := json.Unmarshal(c.Model, &equations); err != nil {
		t.Fatal(err)
	}
	for _, in := range c.Inputs {
		symbols, readings = append(symbols, in.Symbol), append(readings, in.Observations)
	}
	inputs, correlations, err := budget.Simultaneous(symbols, readings)
	if err != nil {
		t.Fatal(err)
	}
	models := must(model.ParseAll(equations))
	results, between, err := budget.Budget{Inputs: inputs, Correlations: correlations}.EvaluateAll(models...)
	if err != nil {
		t.Fatal(err)
	}
	f := figures{"dof_willink": results[0].DOF}
	for i, r := range results {
		name := models[i].Name()
		f.addResult(name+".", r)
		f[name], f["u_"+name] = r.Value, r.FirstOrder
	}
	for _, r := range between {
		f["r_"+r.A+r.B] = r.R
	}
	return f
}

func (c referenceCase) line() figures {
	fit := must(series.Line{X: c.Inputs[0].Observations, Y: c.Inputs[1].Observations, Reference: 20}.Fit())
	return figures{
		"y1": fit.Intercept.Value, "u_y1": fit.Intercept.Standard, "y2": fit.Slope.Value, "u_y2": fit.Slope.Standard,
		"r": fit.Correlation, "s": fit.S, "dof": float64(fit.DOF), "b30": fit.At(30).Value, "u_b30": fit.At(30).Standard,
	}
}

// flatten lists the leaves of a JSON object; null, an infinite dof, becomes +Inf.
func flatten(raw json.RawMessage) map[string]any {
	leaves := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, child := range value {
				walk(path+"."+key, child)
			}
		case []any:
			for i, child := range value {
				walk(fmt.Sprint(path, ".", i), child)
			}
		case nil:
			leaves[path[1:]] = math.Inf(1)
		default:
			leaves[path[1:]] = value
		}
	}
	var root any
	if err := json.Unmarshal(raw, &root); err != nil {
		panic(err)
	}
	walk("", root)
	return leaves
}
