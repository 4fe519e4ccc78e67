package audit

import (
	"cmp"
	"math"
	"strconv"

	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var sensitivity = Rule{
	ID:    "sensitivity",
	Title: lang.Text{EN: "A sensitivity coefficient is wrong", DE: "Ein Sensitivitätskoeffizient ist falsch"},
	Explanation: lang.Text{
		EN: "A sensitivity coefficient is the derivative of the model by its input (JCGM 100, 5.1.3). Where the sheet gives the model, as an equation in a cell or as the formula of the result, each coefficient is held against it. Rounding, unit factors, relative budgets and, without correlations, the sign are accepted. In a sheet by Kragten's method each column must raise one input by its own uncertainty. Without a model the units are checked: a coefficient of 1 cannot turn kelvins into millimetres.",
		DE: "Ein Sensitivitätskoeffizient ist die Ableitung des Modells nach seiner Eingangsgröße (JCGM 100, 5.1.3). Nennt das Blatt das Modell, als Gleichung in einer Zelle oder als Formel des Ergebnisses, wird jeder Koeffizient daran geprüft. Rundung, Einheitenfaktoren, relative Budgets und, ohne Korrelationen, das Vorzeichen sind zulässig. In einem Blatt nach Kragten muss jede Spalte genau eine Eingangsgröße um ihre eigene Unsicherheit erhöhen. Ohne Modell werden die Einheiten geprüft: Ein Koeffizient 1 macht aus Kelvin keine Millimeter.",
	},
}

var (
	notTheDerivative = lang.Text{
		EN: "The sensitivity coefficient of {0} is {1}, but the model in {3} has the derivative {2}.",
		DE: "Der Sensitivitätskoeffizient von {0} ist {1}, das Modell in {3} hat aber die Ableitung {2}.",
	}
	weightedWrongly = lang.Text{
		EN: "{0} enters with the factor {1}, but by the model in {3} its sensitivity coefficient is {2}.",
		DE: "{0} geht mit dem Faktor {1} ein; nach dem Modell in {3} ist der Sensitivitätskoeffizient aber {2}.",
	}
	unitlessCoefficient = lang.Text{
		EN: "{0} is in {1} and the result in {2}, so the sensitivity coefficient needs the unit {3}. A plain {4} is probably a placeholder, or one of the units is wrong.",
		DE: "{0} ist in {1} angegeben, das Ergebnis in {2}; der Sensitivitätskoeffizient braucht also die Einheit {3}. Eine bloße {4} ist vermutlich ein Platzhalter, oder eine der Einheiten stimmt nicht.",
	}
	misfitCoefficient = lang.Text{
		EN: "{0} is in {1} and the result in {2}, so the sensitivity coefficient needs the unit {3}. Its formula gives {4}: a factor is missing or too many.",
		DE: "{0} ist in {1} angegeben, das Ergebnis in {2}; der Sensitivitätskoeffizient braucht also die Einheit {3}. Seine Formel ergibt {4}: Ein Faktor fehlt oder ist zu viel.",
	}
	otherEquation = lang.Text{
		EN: "This equation is not what the sheet calculates: the result in {0} and its sensitivity coefficients follow another. One of the two is wrong.",
		DE: "Diese Gleichung ist nicht, was das Blatt rechnet: Das Ergebnis in {0} und seine Sensitivitätskoeffizienten folgen einer anderen. Eine von beiden ist falsch.",
	}
	equationUnread = lang.Text{
		EN: "The sensitivity coefficients were not held against the equation in {0}, because no value was found for {1}.",
		DE: "Die Sensitivitätskoeffizienten wurden nicht an der Gleichung in {0} geprüft, weil für {1} kein Wert zu finden war.",
	}
)

func checkSensitivities(c *checker, a *account) {
	c.checkTypedResult(a)
	rows := rowsOf(a.inputs)
	binding, unread := c.finder().Bind(a.Budget, rows)
	if a.binding = binding; binding != nil {
		c.adoptModel(a)
	} else if unread.Cell.Valid() {
		a.remark(equationUnread.With(lang.Plain(c.address(unread.Cell, a.Anchor())), quoted(unread.Symbol)))
	}
	for i, in := range a.inputs {
		verdict := equation.Outside
		if binding != nil {
			verdict = binding.Matches[i].Verdict
		}
		switch {
		case !(in.standard() > 0) || in.scale == 0:
		case verdict == equation.Differs:
			c.reportCoefficient(in, i, rows[i])
		case verdict == equation.Stands:
			a.straight = true
		case verdict != equation.Agrees && in.sub == nil:
			c.checkDimension(in, rows[i])
		}
	}
}

func (c *checker) adoptModel(a *account) {
	b := a.binding
	a.out.Model = b.Text
	if math.IsNaN(a.out.Value) && !a.Value.Cell.Valid() {
		a.out.Value = b.Value
	}
	if b.Contradicts.Valid() {
		c.raise(finding{
			rule: &sensitivity, cell: b.Contradicts, message: otherEquation, severity: report.Warning,
			args: []lang.Text{lang.Plain(c.address(b.Cell, b.Contradicts))}, effect: unknownEffect(a),
		})
	}
}

func (c *checker) reportCoefficient(in *input, i int, row equation.Row) {
	b := in.account.binding
	right := b.Matches[i].Right
	mended := math.Abs(in.standard() * right)
	if !row.Weighted || !in.Sensitivity.Cell.Valid() {
		// The factor stands inside a formula, and may hold a divisor as well.
		cell := cmp.Or(in.Contribution.Cell, in.Term)
		c.raise(finding{
			rule: &sensitivity, cell: cell, message: weightedWrongly, subject: in.Name, severity: report.Warning, effect: in.effect(mended, 0),
			args: []lang.Text{in.label(), figure(row.Coefficient), figure(right), lang.Plain(c.address(b.Cell, cell))},
		})
		return
	}
	cell := in.Sensitivity.Cell
	right /= in.scale
	fix := b.Derivative(i, right, func(input grid.Ref) string { return c.address(input, cell) })
	c.raise(finding{
		rule: &sensitivity, cell: cell, message: notTheDerivative, subject: in.Name,
		args: []lang.Text{in.label(), figure(in.sensitivity), figure(right), lang.Plain(c.address(b.Cell, cell))},
		fix:  cmp.Or(fix, strconv.FormatFloat(right, 'G', 6, 64)), expected: right, effect: c.effectOfContribution(in, cell, right, mended),
	})
	in.sensitivity = right
}

func (c *checker) checkDimension(in *input, row equation.Row) {
	a := in.account
	misfit, found := c.finder().CheckDimension(a.Budget, row)
	if !found || !in.Sensitivity.Cell.Valid() {
		return
	}
	message, has := misfitCoefficient, lang.Plain(misfit.Has.String())
	if math.Abs(in.sensitivity) == 1 && has.EN == "1" {
		message, has = unitlessCoefficient, figure(in.sensitivity)
	}
	// The right value is not known, so this explains nothing about u.
	explained := a.explained
	c.raise(finding{
		rule: &sensitivity, cell: in.Sensitivity.Cell, message: message, subject: in.Name, severity: report.Warning, effect: unknownEffect(a),
		args: []lang.Text{in.label(), lang.Plain(in.Unit), lang.Plain(a.Unit), lang.Plain(misfit.Needs.String()), has},
	})
	a.explained = explained
}
