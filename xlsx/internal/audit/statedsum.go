package audit

import (
	"math"

	"gumsheet/xlsx/internal/layout"
)

// sums are the totals of a budget's contributions as the sheet has them.
type sums struct{ squares, linear, signed float64 }

func (a *account) sums() sums {
	s := sums{squares: a.extra}
	for _, in := range a.counted() {
		s.squares, s.linear, s.signed = s.squares+in.entered*in.entered, s.linear+in.entered, s.signed+math.Copysign(in.entered, in.sensitivity)
	}
	return s
}

// slack is how far, relatively, the rounding of its rows may have moved a budget's u.
func (a *account) slack() float64 {
	variance, moved := 0.0, 0.0
	for _, in := range a.counted() {
		square := in.entered * in.entered
		slack := in.slack
		if raw := in.restarted; raw.Value != 0 && !a.calculates() {
			slack += raw.Slack / math.Abs(raw.Value)
		}
		variance, moved = variance+square, moved+square*slack
	}
	if !(variance > 0) {
		return 0
	}
	return moved / variance
}

// calculates reports whether u is worked out from the figures that the sheet holds, not from unrounded ones.
func (a *account) calculates() bool { return a.Combined.Cell.Valid() && !a.Combined.Typed }

// checkStatedSum holds a u that is typed, or is no root of squares, against the rows.
func (c *checker) checkStatedSum(a *account) {
	stated, s := math.Abs(a.Combined.Value), a.sums()
	right := math.Sqrt(s.squares)
	fits := func(x float64) bool {
		return math.Abs(stated-x) <= a.Combined.Slack+x*(a.slack()+1e-6) || a.roundedUp(c, x)
	}
	if a.mixesUnits() && !fits(right) {
		if a.product = c.findProduct(a); a.product == nil {
			a.stop(noCoefficient)
		}
		return
	}
	if a.holdsSecondOrder(func(x float64) bool { return fits(x) && math.Abs(stated-x) < math.Abs(stated-right) }) {
		return
	}
	for _, unit := range []float64{1, 1e3, 1e-3, 1e6, 1e-6, 100, 0.01} {
		if fits(right*unit) || fits(a.recomputedRoot()*unit) {
			a.rescale(unit)
			return
		}
	}
	switch {
	case (fits(s.linear) || fits(math.Abs(s.signed))) && a.WorstCase:
		a.linear = true
		a.remark(worstCase)
	case fits(s.linear) || fits(math.Abs(s.signed)):
		c.reportCombination(a, addsLinearly, right, "", "")
	case fits(s.squares):
		c.reportCombination(a, lacksRoot, right, "", "")
	case fits(math.Sqrt(s.linear)) || fits(math.Sqrt(s.signed)):
		c.reportCombination(a, lacksSquares, right, "", "")
	case !c.explainByRows(a, fits):
		c.reportCombination(a, notTheRoot, right, "", "")
	}
}

// roundedUp reports whether u is x, rounded upwards or by the cell's own formula.
func (a *account) roundedUp(c *checker, x float64) bool {
	if a.Combined.Typed {
		return a.Combined.Value >= x && a.Combined.Value-x < 2*a.Combined.Slack && 20*a.Combined.Slack <= a.Combined.Value
	}
	p := layout.ProductIn(c.e, a.Combined.Cell)
	return p.Rounded && layout.Near(p.Value(), x, 1e-6)
}

func (a *account) recomputedRoot() float64 {
	variance := a.extra
	for _, in := range a.counted() {
		variance += in.contribution() * in.contribution()
	}
	return math.Sqrt(variance)
}

func (a *account) rescale(factor float64) {
	for _, in := range a.inputs {
		in.scale, in.entered = in.scale*factor, in.entered*factor
	}
	a.extra, a.accounted = a.extra*factor*factor, a.accounted*factor*factor
}

// explainByRows tries whether a typed u is the root without a run of rows, or with one row twice.
func (c *checker) explainByRows(a *account, fits func(float64) bool) bool {
	inputs, total := a.counted(), a.sums().squares
	if a.deviation != nil && fits(math.Sqrt(max(total-a.deviation.squares(), 0))) {
		a.deviation.setAside()
		return true
	}
	// A u of one digit fits some run by chance, and a maximum was never meant as a sum.
	if tree := c.e.Tree(a.Combined.Cell); 20*a.Combined.Slack > a.Combined.Value || tree != nil && tree.Op == "MAX" {
		return false
	}
	for length := 1; length < len(inputs); length++ {
		for first := 0; first+length <= len(inputs); first++ {
			run, rest := inputs[first:first+length], total
			if length > 1 && first > 0 && first+length < len(inputs) {
				continue
			}
			for _, in := range run {
				rest -= in.entered * in.entered
			}
			if fits(math.Sqrt(max(rest, 0))) {
				for _, in := range run {
					in.Times = 0
				}
				c.reportOmitted(a, run)
				return true
			}
			if length == 1 && fits(math.Sqrt(2*total-rest)) {
				c.reportRepeat(a, run[0], 1)
				return true
			}
		}
	}
	return false
}
