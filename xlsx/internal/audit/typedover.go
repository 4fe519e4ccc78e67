package audit

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// The check is part of reading each row (step.go) and of comparing sibling budgets.
var typedOver = Rule{
	ID:    "typed-over",
	Title: lang.Text{EN: "A constant stands in place of a formula", DE: "Eine feste Zahl steht anstelle einer Formel"},
	Explanation: lang.Text{
		EN: "The other cells of the column work their value out, but this one was typed over, and no longer agrees with the figures that it should follow from. It will not change with them either. A typed value that still agrees, to the digits typed, is accepted.",
		DE: "Die übrigen Zellen der Spalte berechnen ihren Wert, diese wurde überschrieben und passt nicht mehr zu den Werten, aus denen sie folgen sollte. Sie ändert sich auch nicht mit ihnen. Ein eingetippter Wert, der auf seine Stellen genau noch stimmt, ist zulässig.",
	},
}

var (
	typedOverRow = lang.Text{
		EN: "{0} of {1} is typed as {2} where the other rows have a formula. The figures of its row give {3}.",
		DE: "{0} von {1} ist als {2} eingetippt, wo die anderen Zeilen eine Formel haben. Aus den Werten der Zeile folgt {3}.",
	}
	typedOverResult = lang.Text{
		EN: "The result is typed as {0}, but the equation in {2} gives {1}. The sensitivity coefficients are worked out from it.",
		DE: "Das Ergebnis ist als {0} eingetippt, die Gleichung in {2} ergibt aber {1}. Die Sensitivitätskoeffizienten werden daraus berechnet.",
	}
	typedOverSibling = lang.Text{
		EN: "This cell is typed as {0} where the sibling budgets have a formula, such as {2}. That formula gives {1} here.",
		DE: "Diese Zelle ist als {0} eingetippt, wo die gleichartigen Budgets eine Formel haben, etwa {2}. Diese Formel ergibt hier {1}.",
	}
)

// checkTypedResult holds a typed result against its equation where u depends on it, as it does with c = y/x.
func (c *checker) checkTypedResult(a *account) {
	y := a.Value
	usesResult := func(in *input) bool {
		return in.Sensitivity.Known && slices.Contains(c.e.Reads(in.Sensitivity.Cell), y.Cell)
	}
	if !y.Typed || y.Value == 0 || !slices.ContainsFunc(a.inputs, usesResult) {
		return
	}
	written, right, ok := c.finder().Belies(a.Budget, rowsOf(a.inputs))
	if !ok {
		return
	}
	mended := c.e.Suppose(map[grid.Ref]grid.Value{y.Cell: grid.Num(right)})
	c.raise(finding{
		rule: &typedOver, cell: y.Cell, message: typedOverResult, expected: right, effect: c.effectOfEngine(y.Cell, mended),
		args: []lang.Text{figure(y.Value), figure(right), lang.Plain(c.address(written, y.Cell))},
	})
	a.out.Value = right
	for _, in := range a.inputs {
		if usesResult(in) {
			in.sensitivity = mended.Value(in.Sensitivity.Cell).Num
		}
	}
}
