package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// In these messages {0} is what the cell holds, {1} what it should, {2} its name and {3} a detail.
var (
	doesNotFollow = lang.Text{EN: "{2} is {0}, but the figures of its row give {1}.", DE: "{2} ist {0}, aus den Werten der Zeile folgt aber {1}."}
	readsStranger = lang.Text{
		EN: "{2} is worked out from {3}, which belongs to another row. It is {0}; its own row gives {1}.",
		DE: "{2} wird aus {3} berechnet, das zu einer anderen Zeile gehört. Das ergibt {0}; aus der eigenen Zeile folgt {1}.",
	}
	readsEqualStranger = lang.Text{
		EN: "{2} is worked out from {3}, which belongs to another row. That does no harm only as long as the two rows are equal.",
		DE: "{2} wird aus {3} berechnet, das zu einer anderen Zeile gehört. Das schadet nur so lange nicht, wie beide Zeilen gleich sind.",
	}
	invertsFactor = lang.Text{
		EN: "{2} multiplies by {3} where it should divide, or the other way round. It is {0} and should be {1}.",
		DE: "{2} vertauscht bei {3} Multiplizieren und Dividieren. Das ergibt {0} statt {1}.",
	}
	typedOverRow = lang.Text{
		EN: "{2} is typed as {0} where the other rows have a formula. The figures of its row give {1}.",
		DE: "{2} ist als {0} eingetippt, wo die anderen Zeilen eine Formel haben. Aus den Werten der Zeile folgt {1}.",
	}
	ownWay = lang.Text{
		EN: "{2} is not worked out from the figures of its row. It is {0}; they give {1}.",
		DE: "{2} wird nicht aus den Werten der Zeile berechnet. Das ergibt {0}; aus ihnen folgt {1}.",
	}
	hasFactor = lang.Text{
		EN: "{2} has the further factor {3}, and no header, unit or model calls for it. It is {0} with that factor and {1} without.",
		DE: "{2} enthält den zusätzlichen Faktor {3}, den weder eine Überschrift noch eine Einheit oder das Modell verlangt. Mit ihm ergibt sich {0}, ohne ihn {1}.",
	}
	isCapped = lang.Text{EN: "{2} is limited by {3}. It is {0} with that limit and {1} without.", DE: "{2} wird durch {3} begrenzt. Mit der Grenze ergibt sich {0}, ohne sie {1}."}
	hasTerm  = lang.Text{
		EN: "{2} has a further term in {3} that nothing explains. It is {0} with that term and {1} without.",
		DE: "{2} enthält in {3} einen zusätzlichen Summanden, den nichts erklärt. Mit ihm ergibt sich {0}, ohne ihn {1}.",
	}
	hasNumber = lang.Text{
		EN: "The sum has a bare number under its root, the square of {0}, that is no row of the table. Give it a row of its own, or take it out.",
		DE: "Unter der Wurzel steht eine bloße Zahl, das Quadrat von {0}, die keine Zeile der Tabelle ist. Eine eigene Zeile dafür anlegen oder sie entfernen.",
	}
	switchedOff = lang.Text{
		EN: "{2} is switched off by the condition {3}, though its row gives {1}. No cell shows that this is meant.",
		DE: "{2} wird durch die Bedingung {3} ausgeschaltet, obwohl die Zeile {1} ergibt. Keine Zelle zeigt, dass das gewollt ist.",
	}
	swallowsError = lang.Text{
		EN: "{2} is 0 because its formula hides an error, though its row gives {1}.",
		DE: "{2} ist 0, weil die Formel einen Fehler unterdrückt, obwohl die Zeile {1} ergibt.",
	}
	emptyFactor = lang.Text{
		EN: "The cell is empty, so {3} is multiplied by 0 and drops out of the budget. Enter the factor, or 0 if that is meant.",
		DE: "Die Zelle ist leer; {3} wird deshalb mit 0 multipliziert und fällt aus dem Budget. Den Faktor eintragen, oder 0, wenn das gewollt ist.",
	}
	wrongUnit = lang.Text{
		EN: "{2} is {0}, but going from {3} it should be {1}. Either a factor is wrong, or one of the units.",
		DE: "{2} ist {0}, beim Übergang von {3} müsste sich aber {1} ergeben. Entweder stimmt ein Faktor nicht oder eine der Einheiten.",
	}
	sameUnit = lang.Text{
		EN: "{2} has a power of ten in it, though the unit is {3} before and after. It is {0} with that factor and {1} without.",
		DE: "{2} enthält eine Zehnerpotenz, obwohl die Einheit davor und danach {3} ist. Mit ihr ergibt sich {0}, ohne sie {1}.",
	}
	unitsBetween = lang.Text{EN: "{0} to {1}", DE: "{0} nach {1}"}
	needlessTen  = lang.Text{
		EN: "{2} has a power of ten in it that no written unit calls for. It is {0} with that factor and {1} without. If it changes the unit, write both units down.",
		DE: "{2} enthält eine Zehnerpotenz, die keine angegebene Einheit verlangt. Mit ihr ergibt sich {0}, ohne sie {1}. Soll sie die Einheit wechseln, beide Einheiten angeben.",
	}
	repeatsWrong = lang.Text{
		EN: "This is the cell that is summed, and it is typed from the wrong figure in {2}. It is {0} and should be {1}.",
		DE: "Diese Zelle wird aufsummiert, und sie ist vom falschen Wert in {2} abgetippt. Sie ist {0} statt {1}.",
	}
	lostRoot   = lang.Text{EN: "The root of the sum of squares is not taken. u is {0} and should be {1}.", DE: "Aus der Quadratsumme wird keine Wurzel gezogen. u ist {0} statt {1}."}
	passedBy   = lang.Text{EN: "{0} The sum does not use this cell, so u is right.", DE: "{0} Die Summe verwendet diese Zelle nicht; u stimmt deshalb."}
	unreadSize = lang.Text{
		EN: "{1} cannot be read as a number, so the contribution of {0} was taken unchecked.",
		DE: "{1} lässt sich nicht als Zahl lesen; der Beitrag von {0} wurde deshalb ungeprüft übernommen.",
	}

	stageNames = []lang.Text{
		derivation.StandardStage:     {EN: "The standard uncertainty of {0}", DE: "Die Standardunsicherheit von {0}"},
		derivation.ContributionStage: {EN: "The contribution of {0}", DE: "Der Beitrag von {0}"},
		derivation.EntryStage:        {EN: "The contribution of {0} in the sum", DE: "Der aufsummierte Beitrag von {0}"},
		derivation.CombinedStage:     {EN: "u", DE: "u"},
		derivation.ExpandedStage:     {EN: "U", DE: "U"},
	}
	varianceName = lang.Text{EN: "The variance of {0}", DE: "Die Varianz von {0}"}
)

// departureFinding words an unexplained factor. It is a sure mistake where the sheet contradicts it, and else a doubt.
func departureFinding(factor derivation.Factor, name lang.Text, holds, right float64) rule.Finding {
	d := factor.Departure
	f := rule.Finding{Rule: rule.Unexplained, Cell: factor.Cell, Expected: right, Doubtful: !d.Contradicts}
	detail := excerpt(d.Text)
	switch d.Cause {
	case derivation.Misses, derivation.Typed:
		f.Rule, f.Message = rule.Contribution, doesNotFollow
	case derivation.TypedOver:
		f.Rule, f.Message = rule.TypedOver, typedOverRow
	case derivation.Stranger:
		if f.Rule, f.Message, detail = rule.Contribution, readsStranger, lang.Plain(d.Other.A1()); convention.Equal(holds, right) {
			f.Message = readsEqualStranger
		}
	case derivation.Inverted:
		f.Rule, f.Message, detail = rule.Contribution, invertsFactor, lang.Plain(d.Other.A1())
	case derivation.OwnWay:
		f.Rule, f.Message = rule.InconsistentFormula, ownWay
	case derivation.Extra:
		if f.Message = hasFactor; d.Contradicts && d.Stage <= derivation.EntryStage {
			f.Rule = rule.Contribution
		}
	case derivation.Capped:
		f.Message = isCapped
	case derivation.Added:
		if f.Message = hasTerm; d.Text == "" {
			f.Message = hasNumber
		} else if d.Contradicts {
			f.Rule = rule.Contribution
		}
	case derivation.SwitchedOff:
		if f.Message = switchedOff; d.Text == "" {
			f.Message = swallowsError
		}
	case derivation.WrongUnit:
		if f.Message = needlessTen; d.From != "" && d.To != "" {
			f.Rule, f.Message, detail = rule.Unit, wrongUnit, unitsBetween.With(lang.Plain(d.From), lang.Plain(d.To))
		}
		if d.From != "" && d.From == d.To {
			f.Message, detail = sameUnit, lang.Plain(d.From)
		}
	case derivation.LostRoot:
		f.Rule, f.Message = rule.Combination, lostRoot
	}
	f.Args = apart(holds, right, name, detail)
	return f
}

// checkRowFactors reports what is unexplained between each raw figure and the sum.
func checkRowFactors(c *checker, a *audited) {
	for _, in := range a.inputs {
		for _, factor := range in.Chain {
			// The carry-over rule has more to say of a row that takes over a budget.
			if factor.Kind == derivation.Unexplained && (in.sub == nil || factor.Cell != in.Carrier) && !in.deviates() {
				f := c.rowFinding(in, factor)
				if typed := in.Raw.Cell != f.Cell && factor.Departure.Cause <= derivation.TypedOver && layout.Read(c.e, f.Cell).Typed; typed && f.Effect.Size() < convention.Trifle {
					f.Doubtful = true
				}
				c.raise(f)
				c.checkRepeatedMistake(in, factor)
			}
		}
		for _, factor := range in.Aside {
			f := c.rowFinding(in, factor)
			f.Message, f.Args, f.Severity = passedBy, []lang.Text{f.Message.With(f.Args...)}, report.Warning
			f.Effect = rule.Effect{Budgets: []int{a.index}}
			c.raise(f)
		}
		c.checkUnreadWidth(in)
	}
}

func (c *checker) rowFinding(in *input, factor derivation.Factor) rule.Finding {
	d, cell := factor.Departure, factor.Cell
	name, holds, right, fix := stageNames[d.Stage], d.Holds, d.Right, d.Formula
	isVariance := d.Stage == derivation.EntryStage && cell == in.Square.Cell
	if isVariance {
		if name, holds, right = varianceName, holds*holds, right*right; strings.ContainsAny(fix, "*/") {
			fix = "(" + fix + ")"
		}
		fix += "^2"
	} else if c.e.Value(cell).Num < 0 || in.sensitivity() < 0 && d.Stage == derivation.ContributionStage && holds == 0 {
		holds, right = -holds, -right
	}
	f := departureFinding(factor, name.With(in.label()), holds, right)
	mended := in.Entered / factor.Value
	if !(factor.Value > 0) || math.IsInf(factor.Value, 0) {
		mended = math.Abs(in.contribution())
	}
	switch f.Subject = in.Name; {
	case d.Cause == derivation.EmptyFactor:
		f.Rule, f.Cell, f.Message, f.Expected, f.Severity = rule.Contribution, d.Other, emptyFactor, 0, report.Warning
		f.Args[3], f.Effect = in.label(), in.effect(mended)
	case d.Stage == derivation.EntryStage && !isVariance:
		f.Expected, f.Fix, f.Effect = 0, c.sumFormula(in.owner), in.effect(mended)
	default:
		if f.Effect = c.effectOfContribution(in, cell, right, mended); d.Formula != "" {
			f.Fix = "=" + fix
		} else if d.Cause == derivation.WrongUnit && d.Contradicts {
			f.Fix = c.scaledFormula(cell, right, right/holds)
		}
	}
	return f
}

// checkRepeatedMistake names the cell that is summed too, where that is typed from a wrong one before it and would not follow its fix.
func (c *checker) checkRepeatedMistake(in *input, wrong derivation.Factor) {
	summed := layout.Read(c.e, in.Term)
	if in.owner.Root == nil || !summed.Typed || in.Term == wrong.Cell || len(unexplainedIn(in.Chain)) > 1 || !(wrong.Value > 0) || math.IsInf(wrong.Value, 0) {
		return
	}
	right, fix := summed.Value/wrong.Value, "="+in.Standard.Cell.A1()
	switch {
	case in.Term == in.Square.Cell:
		right, fix = right/wrong.Value, "="+cmp.Or(in.Contribution.Cell, in.Standard.Cell).A1()+"^2"
	case in.Sensitivity.Cell.Valid():
		fix += "*" + in.Sensitivity.Cell.A1()
	}
	c.raise(rule.Finding{
		Rule: rule.Contribution, Cell: in.Term, Message: repeatsWrong, Subject: in.Name, Expected: right, Fix: fix, Doubtful: !wrong.Departure.Contradicts,
		Args: apart(summed.Value, right, lang.Plain(wrong.Cell.A1())), Effect: in.effect(in.Entered / wrong.Value),
	})
}

// checkUnreadWidth finds a row whose typed contribution has a divisor, but no figure that we can divide.
func (c *checker) checkUnreadWidth(in *input) {
	if in.Width.Known || !in.Width.Cell.Valid() || !in.Raw.Typed || in.Sub != nil || !in.Divisor.Known && !in.Weight.Known {
		return
	}
	if v := c.e.Value(in.Width.Cell); v.Kind == grid.Error || v.Kind == grid.Text && strings.ContainsFunc(v.Str, unicode.IsDigit) {
		c.raise(rule.Finding{
			Rule: rule.Contribution, Cell: in.Width.Cell, Message: unreadSize, Subject: in.Name, Severity: report.Warning,
			Args: []lang.Text{in.label(), quoted(v.Str)}, Effect: unknownEffect(in.owner),
		})
	}
}

// unexplainedIn returns the unexplained factors of a chain.
func unexplainedIn(chain derivation.Chain) derivation.Chain {
	return slices.DeleteFunc(slices.Clone(chain), func(f derivation.Factor) bool { return f.Kind != derivation.Unexplained })
}
