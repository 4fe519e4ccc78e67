package audit

import (
	"math"
	"slices"
	"strings"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/seal"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// A budget's rules take its widths and estimates as raw, and end at U. In our
// own templates, seals cover what comes before and after: the readings' mean
// and scatter, the links between sheets, the certificate's line, the decision.

var (
	typedOverSealed = lang.Text{
		EN: "This cell is typed as {0} where the template has a formula. That formula gives {1}.",
		DE: "Diese Zelle ist als {0} eingetippt, wo die Vorlage eine Formel hat. Diese Formel ergibt {1}.",
	}
	changedSealed = lang.Text{
		EN: "The template's formula was changed. The cell gives {0}; the template's formula gives {1}.",
		DE: "Die Formel der Vorlage wurde geändert. Die Zelle ergibt {0}, die Formel der Vorlage {1}.",
	}
	emptiedSealed = lang.Text{
		EN: "The template's formula was deleted. It gives {1}.",
		DE: "Die Formel der Vorlage wurde gelöscht. Sie ergibt {1}.",
	}
	noValue = lang.Text{EN: "nothing", DE: "nichts"}
)

// brokenSeals are the sealed cells whose values are not those of their seals.
type brokenSeals struct {
	// sealed holds all sealed cells, broken or not.
	sealed map[grid.Ref]bool
	seals  []seal.Seal
	right  map[grid.Ref]grid.Value
	// mended has the right values in place of those that were typed or deleted.
	mended *formula.Engine
	// stale is a sealed cell that was saved with another value than its formula gives.
	stale grid.Ref
}

func (c *checker) findBrokenSeals() brokenSeals {
	b := brokenSeals{sealed: map[grid.Ref]bool{}, right: map[grid.Ref]grid.Value{}}
	typed := map[grid.Ref]grid.Value{}
	for _, s := range seal.Read(c.e) {
		if b.sealed[s.Cell] {
			continue
		}
		b.sealed[s.Cell] = true
		right := c.e.Eval(s.Formula, s.Cell)
		if right.Kind == grid.Error || c.agrees(s.Cell, right) {
			if !b.stale.Valid() && c.e.Status(s.Cell) == formula.Differs {
				b.stale = s.Cell
			}
			continue
		}
		b.seals, b.right[s.Cell] = append(b.seals, s), right
		if c.e.Tree(s.Cell) == nil {
			typed[s.Cell] = right
		}
	}
	if b.mended = c.e; len(typed) > 0 {
		b.mended = c.e.Suppose(typed)
	}
	return b
}

// agrees reports whether a cell has the right value or, if it is typed, has it to the digits typed.
func (c *checker) agrees(cell grid.Ref, right grid.Value) bool {
	have := layout.Read(c.e, cell)
	if right.Kind != grid.Number {
		words := func(v grid.Value) string { return strings.Join(strings.Fields(show(v).EN), "") }
		return strings.EqualFold(words(c.e.Value(cell)), words(right)) || right.Str == "∞" && have.Known && have.Value >= 50
	}
	off := math.Abs(have.Value - right.Num)
	if c.book.Cell(cell) == nil || !have.Known {
		return right.Num == 0 && c.e.Value(cell).Str == ""
	}
	if off <= convention.Noise*math.Abs(right.Num) {
		return true
	}
	// 0.01 is 0.0149 to its digits, and 30 is 30.02, but neither will do.
	e := c.effectOfValue(cell, right.Num)
	return off <= have.Slack*(1+convention.Noise) && !(e.Size() > convention.Shortfall) && !c.movesResult(cell, right, 0.5)
}

// movesResult reports whether a cell's right value moves a result by more than a part of its u.
func (c *checker) movesResult(cell grid.Ref, right grid.Value, part float64) bool {
	mended := c.e.Suppose(map[grid.Ref]grid.Value{cell: right})
	return slices.ContainsFunc(c.trace.resting(cell), func(a *audited) bool {
		return a.Value.Known && math.Abs(mended.Value(a.Value.Cell).Num-a.Value.Value) > part*math.Abs(a.Combined.Value)
	})
}

// inheritSealed recomputes with the figures that the template's formulas give, where no other rule has mended them.
func inheritSealed(c *checker, a *audited) {
	if c.broken.mended == c.e {
		return
	}
	change := func(f layout.Figure) float64 {
		if mended := c.broken.mended.Value(f.Cell); f.Known && f.Value != 0 && mended.Kind == grid.Number && len(c.findings.At(f.Cell)) == 0 {
			return mended.Num / f.Value
		}
		return 1
	}
	for _, in := range a.inputs {
		if in.sub == nil && in.width() == in.Width.Value {
			inherit(in.withWidth(in.width() * change(in.Width)))
		}
		if factor := change(in.Weight); factor != 0 && convention.Equal(in.divisor()*in.Weight.Value, 1) {
			inherit(in.withDivisor(in.divisor() / factor))
		}
	}
	if value := c.broken.mended.Value(a.Value.Cell); a.Value.Known && value.Kind == grid.Number {
		inherit(a.withValue(value.Num))
	}
}

func checkSeals(c *checker) {
	for _, s := range c.broken.seals {
		right, raised := c.broken.right[s.Cell], c.findings.At(s.Cell)
		if i := slices.IndexFunc(raised, func(f *rule.Finding) bool { return f.Rank() != report.Note }); i < 0 {
			c.raiseBroken(s, right)
		} else if c.movesResult(s.Cell, right, convention.ValueShift) { // the other rule has looked at U alone
			raised[i].Severity = report.Error
		}
	}
	// checkStale has covered the cells that a budget rests on.
	if cell := c.broken.stale; cell.Valid() && !c.isTrial && !slices.ContainsFunc(c.findings.All(), func(f *rule.Finding) bool { return f.Rule == rule.StaleValue }) {
		c.raise(rule.Finding{
			Rule: rule.StaleValue, Cell: cell, Message: isStale, Args: []lang.Text{show(c.book.Value(cell)), show(c.e.Value(cell))},
			Effect: unknownEffect(), Severity: report.Error,
		})
	}
}

func (c *checker) raiseBroken(s seal.Seal, right grid.Value) {
	have := c.e.Value(s.Cell)
	f := rule.Finding{
		Rule: rule.TypedOver, Cell: s.Cell, Message: typedOverSealed, Args: []lang.Text{showSealed(have), showSealed(right)},
		Fix: "=" + strings.TrimPrefix(c.e.Format(s.Formula, s.Cell), "="), Expected: right.Num,
		Effect: c.effectOfEngine(s.Cell, c.e.Suppose(map[grid.Ref]grid.Value{s.Cell: right})),
	}
	reported := c.reportedBy(s)
	switch {
	case c.e.Tree(s.Cell) != nil:
		if slices.ContainsFunc(c.budgets, func(a *audited) bool { return a.Value.Cell == s.Cell }) {
			return // the lab has added an input, and the model with it
		}
		f.Rule, f.Message, f.Severity = rule.InconsistentFormula, changedSealed, report.Warning
	case have.Kind == grid.Empty:
		f.Message = emptiedSealed
	}
	wrongFigure := len(reported) > 0 && (right.Kind != grid.Number || !convention.Near(have.Num, right.Num, convention.Material))
	if f.Effect.Material() || c.movesResult(s.Cell, right, convention.ValueShift) || wrongFigure && f.Rule == rule.TypedOver {
		f.Severity = report.Error
	}
	if len(f.Effect.Budgets) == 0 {
		f.Effect.Budgets = unknownEffect(reported...).Budgets
	}
	c.raise(f)
}

func showSealed(v grid.Value) lang.Text {
	switch {
	case v.Kind == grid.Number:
		return lang.Number(v.Num, 8)
	case show(v).EN == "":
		return noValue
	}
	return quoted(show(v).EN)
}

// reportedBy returns the budgets whose U or value a sealed cell hands on to the certificate.
func (c *checker) reportedBy(s seal.Seal) []*audited {
	reached := map[grid.Ref]bool{}
	for _, read := range c.e.ReadsOf(s.Formula, s.Cell) {
		for _, cell := range c.upstream(read, func(grid.Ref) bool { return true }) {
			reached[cell] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(c.budgets), func(a *audited) bool {
		return !a.final() || !reached[a.Value.Cell] && !reached[a.Expanded.Cell]
	})
}
