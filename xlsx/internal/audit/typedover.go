package audit

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
)

var (
	typedOverResult = lang.Text{
		EN: "The result is typed as {0}, but the equation in {2} gives {1}. The sensitivity coefficients are worked out from it.",
		DE: "Das Ergebnis ist als {0} eingetippt, die Gleichung in {2} ergibt aber {1}. Die Sensitivitätskoeffizienten werden daraus berechnet.",
	}
)

// checkTypedResult holds a typed result against its equation where u depends on it, as it does with c = y/x.
func checkTypedResult(c *checker, a *audited) {
	y := a.Value
	users := slices.DeleteFunc(slices.Clone(a.inputs), func(in *input) bool {
		return !y.Typed || y.Value == 0 || !in.Sensitivity.Known || !slices.Contains(c.e.Reads(in.Sensitivity.Cell), y.Cell)
	})
	if len(users) == 0 {
		return
	}
	written, right, ok := c.finder().Belies(a.Budget.Budget, rowsOf(a.inputs))
	if !ok {
		return
	}
	mended := c.e.Suppose(map[grid.Ref]grid.Value{y.Cell: grid.Num(right)})
	mends := []mend{a.withValue(right)}
	for _, in := range users {
		mends = append(mends, in.withSensitivity(mended.Value(in.Sensitivity.Cell).Num))
	}
	c.raise(rule.Finding{
		Rule: rule.TypedOver, Cell: y.Cell, Message: typedOverResult, Expected: right, Effect: c.effectOfEngine(y.Cell, mended),
		Args: apart(y.Value, right, lang.Plain(c.book.AddressFrom(written, y.Cell))),
	}, mends...)
}
