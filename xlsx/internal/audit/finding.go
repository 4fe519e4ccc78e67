package audit

import (
	"cmp"
	"hash/crc32"
	"math"
	"slices"
	"strconv"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// A mistake that moves u or U by more than this is an error.
const errorEffect = 0.01

// finding is a mistake as a rule reports it.
type finding struct {
	rule    *Rule
	cell    grid.Ref
	message lang.Text
	// args fill the message.
	args []lang.Text
	fix  string
	// expected is the cell's right value, or 0 if there is none to give.
	expected float64
	effect   effect
	// severity, if empty, follows from the effect.
	severity report.Severity
	// subject tells repeats of this mistake in sibling budgets from others with the same message.
	subject string
}

// raise records a finding, unless its cell has one already that says as much.
func (c *checker) raise(f finding) {
	if f.severity == "" {
		f.severity = report.Warning
		if f.effect.size() > errorEffect {
			f.severity = report.Error
		}
	}
	var budgets []int
	for _, a := range f.effect.accounts {
		budgets = append(budgets, a.index)
		a.explained = a.explained || f.severity != report.Note && f.rule != &notRecalculated
	}
	for _, i := range c.raised[f.cell] {
		if have := &c.findings[i]; have.Rule == f.rule.ID || f.rule.sameCause(have.Rule) {
			if !slices.Equal(have.Budgets, budgets) {
				have.Budgets = slices.Compact(slices.Sorted(slices.Values(append(have.Budgets, budgets...))))
			}
			if have.Rule == f.rule.ID && math.Abs(f.effect.expanded) > math.Abs(have.EffectOnU) {
				have.EffectOnU, have.Severity = f.effect.expanded, f.severity
			}
			return
		}
	}
	c.raised[f.cell] = append(c.raised[f.cell], len(c.findings))
	c.findings = append(c.findings, report.Finding{
		Rule: f.rule.ID, Severity: f.severity, Sheet: c.book.Sheets[f.cell.Sheet].Name, Cell: f.cell.A1(),
		Message: f.message.With(f.args...), Fix: f.fix, Holds: c.holds(f.cell),
		Expected: cmp.Or(f.expected, math.NaN()), EffectOnU: f.effect.expanded,
		Budgets: budgets, Group: groupKey(f),
	})
}

// sameCause reports whether a finding of this rule would only repeat one of another at the same cell.
func (r *Rule) sameCause(other string) bool {
	rowRules := []string{textNumber.ID, typedOver.ID, contribution.ID, divisor.ID, inconsistentFormula.ID, carryOver.ID}
	return slices.Contains(rowRules, r.ID) && slices.Contains(rowRules, other)
}

func groupKey(f finding) string {
	sum := crc32.ChecksumIEEE([]byte(f.message.EN + vocabulary.Fold(f.subject)))
	return f.rule.ID + "-" + strconv.FormatUint(uint64(sum), 36)
}

// holds is a cell's formula or, failing that, its value.
func (c *checker) holds(cell grid.Ref) string {
	if text := c.e.Text(cell); text != "" {
		return text
	}
	return show(c.book.Value(cell)).EN
}

func show(v grid.Value) lang.Text {
	switch v.Kind {
	case grid.Number:
		return lang.Number(v.Num, 6)
	case grid.Bool:
		return []lang.Text{{EN: "FALSE", DE: "FALSCH"}, {EN: "TRUE", DE: "WAHR"}}[int(v.Num)]
	}
	return lang.Plain(v.Str)
}

// figure writes a number with the digits that a budget needs.
func figure(x float64) lang.Text { return number(x, 4) }

func number(x float64, digits int) lang.Text {
	if math.IsNaN(x) {
		return lang.Plain("?") // an error in the sheet hides it
	}
	return lang.Number(x, digits)
}

// quoted sets a user's words apart from ours, and keeps them short.
func quoted(s string) lang.Text {
	if runes := []rune(s); len(runes) > 60 {
		s = string(runes[:59]) + "…"
	}
	return lang.Text{EN: "“" + s + "”", DE: "„" + s + "“"}
}

// address names a cell as seen from another: with its sheet only where that differs.
func (c *checker) address(cell, from grid.Ref) string {
	if cell.Sheet == from.Sheet {
		return cell.A1()
	}
	return c.book.Address(cell)
}

// operand writes a figure for a formula: its cell, or else its value.
func (c *checker) operand(f layout.Figure, at grid.Ref) string {
	if f.Cell.Valid() {
		return c.address(f.Cell, at)
	}
	return strconv.FormatFloat(f.Value, 'G', 6, 64)
}
