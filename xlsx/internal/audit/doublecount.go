package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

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

func checkDoubleCount(c *checker, a *audited) {
	for i, in := range a.inputs {
		if !in.joins() || in.Entered == 0 {
			continue
		}
		switch {
		case in.Times > 1:
			c.reportRepeat(a, in, in.Times-1)
		case in.sub != nil && a.holdsPartsOf(in.sub):
			inherit(in.leaving()) // first, so that the fix leaves it out
			c.reportRepeat(a, in, 1)
		case in.sub != nil && len(c.findings.At(in.Carrier)) == 0:
			c.checkOverlap(in)
		}
		if twin := slices.IndexFunc(a.inputs[:i], in.repeats); twin >= 0 && a.Labelled {
			c.raise(rule.Finding{
				Rule: rule.DoubleCount, Cell: in.Term, Message: listedTwice, Subject: in.Name, Severity: report.Warning,
				Args: []lang.Text{in.label(), lang.Plain(a.inputs[twin].Term.A1())}, Effect: in.effect(0),
			})
		}
	}
}

func (in *input) repeats(other *input) bool {
	return other.joins() && in.Name != "" && in.Line != other.Line && in.Entered == other.Entered && in.Symbol == other.Symbol &&
		vocabulary.Fold(in.Name) == vocabulary.Fold(other.Name) && in.sensitivity() == other.sensitivity() && in.Estimate.Value == other.Estimate.Value
}

func (a *audited) holdsPartsOf(sub *audited) bool {
	return !slices.ContainsFunc(sub.inputs, func(part *input) bool {
		return !slices.ContainsFunc(a.inputs, func(in *input) bool { return in.Times > 0 && in.Term == part.Term })
	})
}

func (c *checker) reportRepeat(a *audited, in *input, surplus int) {
	stated := a.Stated()
	right := math.Sqrt(max(stated*stated-float64(surplus)*in.Entered*in.Entered, 0))
	f := rule.Finding{
		Rule: rule.DoubleCount, Cell: a.sumCell(), Message: summedTwice, Subject: in.Name, Fix: c.sumFormula(a),
		Args: []lang.Text{in.label(), lang.Plain(in.Term.A1()), figure(stated), figure(right)}, Effect: a.effect(right),
	}
	c.raise(f)
}

// checkOverlap looks in a product sub-budget for a part that equals a row of its parent.
func (c *checker) checkOverlap(taker *input) {
	sub := taker.sub
	stated := sub.Stated()
	for _, part := range sub.productParts() {
		for _, in := range taker.owner.inputs {
			tolerance := convention.TwoDigits + in.slack() + taker.slack() + sub.slack()
			if c.listsSymbol(sub, in.Symbol) {
				tolerance += convention.SameTerm
			}
			if in == taker || in.Entered == 0 || !convention.Near(part*taker.Entered/stated, in.Entered, tolerance) {
				continue
			}
			right := math.Sqrt(max(stated*stated-part*part, 0))
			if sub.Product != nil {
				right, _ = sub.Product.Terms(derivation.AsEntered)
			}
			c.raise(rule.Finding{
				Rule: rule.DoubleCount, Cell: sub.Combined.Cell, Message: holdsParentsRow, Expected: right, Effect: sub.effect(right),
				Args: []lang.Text{figure(stated), figure(in.Entered), in.label(), lang.Plain(c.book.AddressFrom(in.Term, sub.Combined.Cell)), figure(right)},
			})
			return
		}
	}
}

func (c *checker) listsSymbol(a *audited, symbol string) bool {
	return symbol != "" && a.Table != nil && slices.ContainsFunc(a.Table.Lines, func(line int) bool {
		return vocabulary.SymbolKey(a.Table.Text(c.book, labels.Symbol, line)) == vocabulary.SymbolKey(symbol)
	})
}

// productParts returns the parts of u where they are products of several figures.
func (a *audited) productParts() []float64 {
	if a.Product != nil {
		_, firstOrder := a.Product.Terms(derivation.AsEntered)
		return firstOrder
	}
	if a.Root == nil {
		return nil
	}
	cells := func(p algebra.Product) (n int) {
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
			parts = append(parts, in.Entered)
		}
	}
	for _, extra := range a.Root.Extras {
		if outer > 0 && extra.Value > 0 {
			parts = append(parts, scale*math.Sqrt(extra.Value))
		}
	}
	return parts
}
