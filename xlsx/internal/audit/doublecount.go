package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var doubleCount = Rule{
	ID:    "double-count",
	Title: lang.Text{EN: "One influence enters twice", DE: "Ein Einfluss geht doppelt ein"},
	Explanation: lang.Text{
		EN: "The sum takes the same cell twice, takes a subtotal beside its parts, or has two rows that are the same in name and figures. Or a sub-budget for a product such as L·Δt·α holds the first-order term L·α·u(Δt), which the main budget has as a row of its own: the product term alone is L·u(Δt)·u(α) (EA-4/02, S4.13).",
		DE: "Die Summe nimmt dieselbe Zelle zweimal, eine Zwischensumme neben ihren Teilen oder zwei Zeilen, die in Name und Werten gleich sind. Oder ein Teilbudget für ein Produkt wie L·Δt·α enthält den Term erster Ordnung L·α·u(Δt), den das Hauptbudget als eigene Zeile führt: Der Produktterm allein ist L·u(Δt)·u(α) (EA-4/02, S4.13).",
	},
}

var (
	summedTwice = lang.Text{EN: "The sum takes {0} in {1} more than once. u is {2} and should be {3}.", DE: "Die Summe nimmt {0} in {1} mehrfach. u ist {2} statt {3}."}
	listedTwice = lang.Text{
		EN: "{0} is listed twice, here and in {1}, with the same figures. If both rows mean the same influence, delete one.",
		DE: "{0} steht zweimal mit denselben Werten im Budget, hier und in {1}. Meinen beide Zeilen denselben Einfluss, eine löschen.",
	}
	holdsParentsRow = lang.Text{
		EN: "This result, {0}, holds the contribution {1} of {2} again, which {3} counts already. The product term alone is {4}.",
		DE: "Dieses Ergebnis, {0}, enthält noch einmal den Beitrag {1} von {2}, den {3} schon zählt. Der Produktterm allein ist {4}.",
	}
)

func checkDoubleCount(c *checker, a *account) {
	for i, in := range a.inputs {
		if !in.joins || in.entered == 0 {
			continue
		}
		switch {
		case in.Times > 1:
			c.reportRepeat(a, in, in.Times-1)
		case in.sub != nil && a.holdsPartsOf(in.sub):
			in.joins = false
			c.reportRepeat(a, in, 1)
		case in.sub != nil && len(c.raised[in.Carrier]) == 0:
			c.checkOverlap(in)
		}
		if twin := slices.IndexFunc(a.inputs[:i], in.repeats); twin >= 0 && a.Labelled {
			c.raise(finding{
				rule: &doubleCount, cell: in.Term, message: listedTwice, subject: in.Name, severity: report.Warning,
				args: []lang.Text{in.label(), lang.Plain(a.inputs[twin].Term.A1())}, effect: in.effect(0, 0),
			})
		}
	}
}

func (in *input) repeats(other *input) bool {
	return other.joins && in.Name != "" && in.Line != other.Line && in.entered == other.entered && in.Symbol == other.Symbol &&
		vocabulary.Fold(in.Name) == vocabulary.Fold(other.Name) && in.sensitivity == other.sensitivity && in.Estimate.Value == other.Estimate.Value
}

func (a *account) holdsPartsOf(sub *account) bool {
	return !slices.ContainsFunc(sub.inputs, func(part *input) bool {
		return !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Times > 0 && in.Term == part.Term })
	})
}

func (c *checker) reportRepeat(a *account, in *input, surplus int) {
	stated := a.sheetCombined()
	right := math.Sqrt(max(stated*stated-float64(surplus)*in.entered*in.entered, 0))
	f := finding{
		rule: &doubleCount, cell: a.sumCell(), message: summedTwice, subject: in.Name, fix: c.sumFormula(a),
		args: []lang.Text{in.label(), lang.Plain(in.Term.A1()), figure(stated), figure(right)}, effect: a.effect(right, 0),
	}
	// Outside a table, a² + a² is a way to say that the influence acts twice.
	if a.Root != nil && !a.Labelled && len(a.inputs) < 3 {
		in.scale, in.entered, in.Times = in.scale*math.Sqrt(float64(in.Times)), in.entered*math.Sqrt(float64(in.Times)), 1
		return
	}
	c.raise(f)
}

// checkOverlap looks in a product sub-budget for a part that equals a row of its parent.
func (c *checker) checkOverlap(taker *input) {
	sub := taker.sub
	stated := sub.sheetCombined()
	for _, part := range sub.productParts() {
		for _, in := range taker.account.inputs {
			tolerance := 0.005 + in.slack + taker.slack + sub.slack()
			if c.listsSymbol(sub, in.Symbol) {
				tolerance += sameFactorTolerance
			}
			if in == taker || in.entered == 0 || !layout.Near(part*taker.entered/stated, in.entered, tolerance) {
				continue
			}
			right := math.Sqrt(max(stated*stated-part*part, 0))
			if sub.product != nil {
				right = sub.product.pure
			}
			c.raise(finding{
				rule: &doubleCount, cell: sub.Combined.Cell, message: holdsParentsRow, expected: right, effect: sub.effect(right, 0),
				args: []lang.Text{figure(stated), figure(in.entered), in.label(), lang.Plain(c.address(in.Term, sub.Combined.Cell)), figure(right)},
			})
			return
		}
	}
}

// Where a sub-budget lists the very input of a row, it may weight it by one part's coefficient and the row by their mean.
const sameFactorTolerance = 0.15

func (c *checker) listsSymbol(a *account, symbol string) bool {
	return symbol != "" && a.Table != nil && slices.ContainsFunc(a.Table.Lines, func(line int) bool {
		return vocabulary.SymbolKey(a.Table.Text(c.book, labels.Symbol, line)) == vocabulary.SymbolKey(symbol)
	})
}

// productParts returns the parts of u where they are products of several figures.
func (a *account) productParts() []float64 {
	if a.product != nil {
		return a.product.firstOrder
	}
	if a.Root == nil {
		return nil
	}
	cells := func(p layout.Product) (n int) {
		for _, f := range p.Factors {
			if !f.Literal && f.Power > 0 {
				n++
			}
		}
		return n
	}
	var parts []float64
	outer, scale := cells(a.Root.Scale), a.Root.Scale.Value()
	for _, in := range a.inputs {
		if in.Summand != nil && outer+cells(in.Summand.Base) > 2 {
			parts = append(parts, in.entered)
		}
	}
	for _, extra := range a.Root.Extras {
		if outer > 0 && extra.Value > 0 {
			parts = append(parts, scale*math.Sqrt(extra.Value))
		}
	}
	return parts
}
