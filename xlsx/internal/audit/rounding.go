package audit

import (
	"math"
	"slices"
	"strings"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var rounding = Rule{
	ID:    "rounding",
	Title: lang.Text{EN: "The result is rounded wrongly", DE: "Das Ergebnis ist falsch gerundet"},
	Explanation: lang.Text{
		EN: "U is given to two significant digits at most, and is rounded up where rounding down would lose more than 5 % (EA-4/02, 6.3). The value ends at the same digit as U; where it does not, the finding is a note.",
		DE: "U wird mit höchstens zwei signifikanten Stellen angegeben und aufgerundet, wenn Abrunden mehr als 5 % verlöre (EA-4/02, 6.3). Der Messwert endet an derselben Stelle wie U; andernfalls ist der Befund ein Hinweis.",
	},
}

var (
	roundedDown = lang.Text{
		EN: "U = {1} is rounded down to {0}, which loses more than 5 %. It should read {2}.",
		DE: "U = {1} wird auf {0} abgerundet und verliert so mehr als 5 %. Richtig ist {2}.",
	}
	digitsDiffer = lang.Text{
		EN: "The value has {0} decimals and U has {1}. On a certificate both end at the same digit.",
		DE: "Der Messwert hat {0} Nachkommastellen, U hat {1}. Im Kalibrierschein enden beide an derselben Stelle.",
	}
)

// roundedU is a place where the sheet rounds U.
type roundedU struct {
	cell grid.Ref
	// exact is U before rounding, in the unit of value.
	value, exact float64
	// decimals is what the sheet asks for, or −1.
	decimals int
}

func checkRounding(c *checker, a *account) {
	for _, r := range c.roundings(a) {
		if r.value < r.exact*(1-budget.MaxRoundingLoss)*(1-1e-9) {
			_, right := budget.Round(0, r.exact).Text()
			c.raise(finding{
				rule: &rounding, cell: r.cell, message: roundedDown, effect: a.effectOnK(r.value, r.exact),
				args: []lang.Text{figure(r.value), figure(r.exact), lang.Decimal(right)}, expected: budget.Round(0, r.exact).Expanded,
			})
		}
		before, after, both := strings.Cut(strings.ReplaceAll(c.e.Value(r.cell).Str, "+/-", "±"), "±")
		words := strings.Fields(before)
		if !both || len(words) == 0 {
			continue
		}
		_, valueSlack, _, hasValue := vocabulary.LeadingNumber(strings.TrimLeft(words[len(words)-1], "(="))
		if _, slack, _, ok := vocabulary.LeadingNumber(after); ok && hasValue && !layout.Near(slack, valueSlack, 0.01) {
			c.raise(finding{
				rule: &rounding, cell: r.cell, message: digitsDiffer, effect: unknownEffect(a), severity: report.Note,
				args: []lang.Text{lang.Int(decimalsOf(valueSlack)), lang.Int(decimalsOf(slack))},
			})
		}
	}
}

func decimalsOf(slack float64) int { return max(0, int(math.Round(-math.Log10(2*slack)))) }

// roundings finds where U is rounded: in its own cell, in those that repeat it, and in typed figures.
func (c *checker) roundings(a *account) []roundedU {
	if !a.Expanded.Known {
		return nil
	}
	var found []roundedU
	var cells []grid.Ref
	for _, cell := range layout.Copies(c.e, a.Expanded.Cell) {
		cells = append(append(cells, cell), layout.Users(c.e, cell)...)
	}
	exact := math.Abs(a.Expanded.Value)
	if a.K.Known && a.Combined.Known && a.Expanded.Cell != a.Combined.Cell {
		exact = a.K.Value * math.Abs(a.Combined.Value) * a.expandedScale
	}
	for _, cell := range cells {
		if r, ok := c.roundingIn(cell, exact); ok && !slices.Contains(found, r) {
			found = append(found, r)
		}
	}
	if a.Expanded.Typed && a.K.Known && a.Combined.Known && exact-a.Expanded.Value <= 2*a.Expanded.Slack {
		lowest := exact * (1 - a.Combined.Slack/a.Combined.Value)
		found = append(found, roundedU{a.Expanded.Cell, a.Expanded.Value, lowest, -1})
	}
	if shown, slack, ok := c.shownU(a.Reported.Cell); ok && a.Reported.Typed && shown > exact/2 && shown < exact*2 {
		found = append(found, roundedU{a.Reported.Cell, shown, a.Expanded.Value - a.Expanded.Slack, decimalsOf(slack)})
	}
	return found
}

// shownU reads the U that a cell shows: its number, or the one after ± in its text.
func (c *checker) shownU(cell grid.Ref) (x, slack float64, ok bool) {
	v := c.e.Value(cell)
	if v.Kind == grid.Number {
		return math.Abs(v.Num), layout.LastDigit(v.Num) / 2, true
	}
	text := strings.ReplaceAll(v.Str, "+/-", "±")
	if i := strings.IndexAny(text, "±"); i >= 0 {
		text = text[i:]
	} else if i := strings.Index(text, "="); i >= 0 {
		text = text[i+1:]
	}
	x, slack, _, ok = vocabulary.LeadingNumber(text)
	return math.Abs(x), slack, ok && v.Kind == grid.Text
}

// roundingIn finds the call by which a formula rounds U to the figure that its cell shows.
func (c *checker) roundingIn(cell grid.Ref, exact float64) (roundedU, bool) {
	shown, _, ok := c.shownU(cell)
	if !ok || exact == 0 {
		return roundedU{}, false
	}
	for n := range layout.Nodes(c.e.Tree(cell)) {
		if !layout.Rounds(n) {
			continue
		}
		before := layout.ProductOf(c.e, n.Args[0], cell).Value()
		after := layout.ProductOf(c.e, &formula.Node{Value: c.e.Eval(n, cell)}, cell).Value()
		if layout.PowerOfTen(before/exact) && layout.Near(after, shown, 1e-9) {
			r := roundedU{cell, shown, before, -1}
			if len(n.Args) > 1 && n.Op != "TEXT" && layout.Near(before, exact, 1e-9) {
				r.decimals = int(c.e.Eval(n.Args[1], cell).Num)
			}
			return r, true
		}
	}
	return roundedU{}, false
}

// askedDecimals returns the decimals to which the sheet rounds U, if it does.
func (c *checker) askedDecimals(a *account) (int, bool) {
	for _, r := range c.roundings(a) {
		if r.decimals >= 0 && a.expandedScale == 1 && r.value > 0 && r.decimals <= budget.Decimals(a.result.Expanded, 3) {
			return r.decimals, true
		}
	}
	return 0, false
}
