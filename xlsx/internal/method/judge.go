package method

import (
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/report"
)

const (
	// mostFindings bounds the cells reported for one mistake, and mostWeighed the
	// mistakes whose effect is worked out one by one.
	mostFindings = 100
	mostWeighed  = 20
	// errorFrom is the move of u or U, or of a value against U, that makes a mistake an error.
	errorFrom = 0.01
)

// mistake is the name that the causes of one mistake share; it is empty for those that are none.
func (c cause) mistake() string {
	switch {
	case c.kind == inherited || c.kind == rounded:
		return ""
	case c.kind == stale:
		return "stale"
	case c.kind == shortRange || c.kind == missing && c.entry.Table != nil:
		return "rows"
	case c.kind == textNumber:
		return "text"
	}
	return c.entry.Key
}

// impact is what a mistake does to the results.
type impact struct {
	// onU is the stated U over the right one, less 1, where that is largest.
	onU float64
	// spread is the largest relative move of a u or U, and shift that of a value against its U.
	// They are infinite where a result is lost.
	spread, shift float64
	budgets       []int
}

// judge turns the causes into findings.
func (v *verification) judge() {
	var names []string
	mistakes := map[string][]cause{}
	for _, c := range v.causes {
		name := c.mistake()
		if name != "" && mistakes[name] == nil {
			names = append(names, name)
		}
		mistakes[name] = append(mistakes[name], c)
	}
	overall := v.weigh(v.engine)
	for i, name := range names {
		effect := overall
		// Constants do not pass a supposed mistake on, so a sheet of values has only its overall effect.
		if len(names) > 1 && i < mostWeighed && !v.pasted() {
			effect = v.weigh(v.allBut(name))
		}
		v.report(name, mistakes[name], effect)
	}
	// Rounding is no mistake, until it adds up to more than U may lose.
	if len(v.findings) == 0 && (overall.onU < -budget.MaxRoundingLoss || overall.shift > 0.5 || math.IsInf(overall.spread, 0)) {
		v.report("rounding", slices.DeleteFunc(mistakes[""], func(c cause) bool { return c.kind != rounded }), overall)
	}
}

// pasted reports whether the sheet's results are values without formulas.
func (v *verification) pasted() bool {
	return v.engine.Text(v.at(v.solution.Results[0].At.Combined)) == "" && v.engine.Text(v.counter()) == ""
}

// allBut is the sheet with every mistake mended but one.
func (v *verification) allBut(name string) *formula.Engine {
	var values, formulas []cause
	for _, c := range v.causes {
		switch {
		case c.mistake() == name:
		case c.formula != "" && c.entry.Table == nil:
			formulas = append(formulas, c)
		default:
			values = append(values, c)
		}
	}
	e := suppose(v.engine, values)
	for _, c := range formulas {
		if next, err := e.SupposeFormula(c.at, c.formula); err == nil {
			e = next
		}
	}
	return e
}

// weigh holds a sheet's results against the engine's.
func (v *verification) weigh(e *formula.Engine) (effect impact) {
	floor := max(1e3*v.noise, math.SmallestNonzeroFloat32)
	for i, r := range v.solution.Results {
		// The floor keeps a result without uncertainty from making noise look like a mistake.
		size := max(r.Expanded, floor)
		onU := (figure(e.Value(v.at(r.At.Expanded))) - r.Expanded) / size
		spread, shift := moved(onU), 0.0
		if at := v.at(r.At.Combined); at.Valid() {
			spread = max(spread, moved((figure(e.Value(at))-r.Combined)/max(r.Combined, floor)))
		}
		if at := v.at(r.At.Value); at.Valid() && !math.IsNaN(r.Value) {
			shift = moved((figure(e.Value(at)) - r.Value) / size)
		}
		if !(math.Abs(onU) <= math.Abs(effect.onU)) && !math.IsNaN(effect.onU) {
			effect.onU = onU
		}
		if effect.spread, effect.shift = max(effect.spread, spread), max(effect.shift, shift); spread+shift > 1e-6 {
			effect.budgets = append(effect.budgets, v.first+i)
		}
	}
	if math.Abs(effect.onU) < 1e-9 {
		effect.onU = 0
	}
	return effect
}

// moved is the size of a relative change; infinite where the figure is lost.
func moved(change float64) float64 {
	if math.IsNaN(change) {
		return math.Inf(1)
	}
	return math.Abs(change)
}

func (v *verification) report(name string, causes []cause, effect impact) {
	harmless := len(effect.budgets) == 0
	if harmless {
		effect.budgets = v.indexes(len(v.solution.Results))
		// An empty cell or a spelling that no result depends on is not worth a word.
		causes = slices.DeleteFunc(causes, func(c cause) bool {
			return c.kind == misspelt || c.kind == missing && (c.entry.Table != nil || c.entry.Format == blueprint.General)
		})
	}
	if name == "stale" { // in the order in which they are typed in
		slices.SortFunc(causes, func(a, b cause) int { return a.at.Row - b.at.Row })
	}
	severity := report.Warning
	if max(effect.spread, effect.shift) > errorFrom && !unsupplied(causes) {
		severity = report.Error
	}
	for _, c := range causes[:min(len(causes), mostFindings)] {
		rule, message := v.describe(c, causes)
		f := v.finding(c.at, rule, severity, message)
		f.Fix, f.Expected, f.EffectOnU, f.Budgets = c.formula, figure(c.want), effect.onU, effect.budgets
		if c.formula == "" {
			f.Fix = typed(c.want)
		}
		if len(causes) > 1 {
			f.Group = v.book.Sheets[v.sheet].Name + " " + v.plan.Method + " " + name
		}
		v.findings = append(v.findings, f)
	}
}

// unsupplied reports a sheet that has been filled in and is waiting for its first supplied values. It states nothing wrong.
func unsupplied(causes []cause) bool {
	return !slices.ContainsFunc(causes, func(c cause) bool { return c.kind != stale || !empty(c.have) })
}
