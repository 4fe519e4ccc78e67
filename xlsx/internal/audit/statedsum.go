package audit

import (
	"math"
	"strings"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/lang"
)

var (
	addsLinearly = lang.Text{EN: "The contributions are added as they are, which gives {0}. The root of the sum of their squares is {1}.", DE: "Die Beiträge werden linear addiert; das ergibt {0}. Die Wurzel aus ihrer Quadratsumme ist {1}."}
	lacksSquares = lang.Text{EN: "The contributions under the root are not squared. u is {0} and should be {1}.", DE: "Die Beiträge unter der Wurzel sind nicht quadriert. u ist {0} statt {1}."}
	notTheRoot   = lang.Text{EN: "u is {0}, but the root of the sum of the squared contributions is {1}.", DE: "u ist {0}, die Wurzel aus der Quadratsumme der Beiträge aber {1}."}
)

// checkStatedSum holds a u that is typed, or is no root of squares, against the rows.
func (c *checker) checkStatedSum(a *audited) {
	variance := a.Variance() + a.typedCross
	right := math.Sqrt(variance)
	if a.States(right*a.Sum.Product(derivation.Rounding)) || a.States(a.mendedRoot()) || a.typesSecondOrder() {
		return
	}
	message := notTheRoot
	switch linear, signed := a.LinearSums(); {
	case a.States(linear) || a.States(math.Abs(signed)):
		message = addsLinearly
	case a.States(variance):
		message = lostRoot
	case a.States(math.Sqrt(linear)) || a.States(math.Sqrt(signed)):
		message = lacksSquares
	case c.explainByRows(a, variance):
		return
	}
	f := c.sumFinding(a, message, right, lang.Text{})
	// A root of one cell is right, and the sum in that cell is not.
	if p := algebra.ProductIn(c.e, f.Cell); len(p.Factors) == 1 && p.Factors[0].Cell.Valid() && p.Factors[0].Power == 0.5 && message == notTheRoot {
		f.Cell, f.Expected = p.Factors[0].Cell, variance
		f.Fix = strings.TrimSuffix(strings.Replace(f.Fix, "SQRT(", "", 1), ")")
	}
	c.raise(f)
}

// mendedRoot is the u of a sheet that has a wrong figure in a row, but did not sum that one.
func (a *audited) mendedRoot() float64 {
	variance := a.typedCross
	for _, in := range a.counted() {
		variance += in.contribution() * in.contribution()
	}
	return math.Sqrt(variance)
}

// explainByRows tries whether a typed u is the root without a run of rows, or with one row twice.
func (c *checker) explainByRows(a *audited, total float64) bool {
	if a.deviation != nil && a.deviation.aside {
		return true
	}
	// A u of one digit fits some run by chance, and a maximum was never meant as a sum.
	if tree := c.e.Tree(a.Combined.Cell); a.Combined.Slack > convention.OneDigit*a.Combined.Value || tree != nil && algebra.IsCall(tree, "MAX") {
		return false
	}
	inputs := a.counted()
	for length := 1; length < len(inputs); length++ {
		for first := 0; first+length <= len(inputs); first++ {
			run, rest := inputs[first:first+length], total
			if length > 1 && first > 0 && first+length < len(inputs) {
				continue
			}
			for _, in := range run {
				rest -= in.Entered * in.Entered
			}
			if a.States(math.Sqrt(max(rest, 0))) {
				c.reportOmitted(a, run)
				return true
			}
			if length == 1 && a.States(math.Sqrt(2*total-rest)) {
				c.reportRepeat(a, run[0], 1)
				return true
			}
		}
	}
	return false
}
