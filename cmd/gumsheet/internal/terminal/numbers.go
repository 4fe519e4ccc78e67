package terminal

import (
	"math"
	"strconv"
	"strings"

	"gumsheet/xlsx/lang"
)

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// number gives x to some significant digits, and nothing for an unknown figure.
func (p *Printer) number(x float64, digits int) string {
	switch {
	case math.IsNaN(x):
		return ""
	case x == 0: // not -0
		return "0"
	}
	return p.say(lang.Number(x, digits))
}

// beside gives x with as many digits as it takes to show differences of the size of u.
func (p *Printer) beside(x, u float64) string {
	digits := 7
	if ratio := math.Abs(x / u); finite(ratio) && ratio > 0 {
		digits = int(math.Floor(math.Log10(math.Abs(x)))-math.Floor(math.Log10(math.Abs(u)))) + 3
	}
	return p.number(x, min(max(digits, 2), 15))
}

func (p *Printer) percent(fraction float64) string {
	if !finite(fraction) {
		return ""
	}
	return p.say(lang.Decimal(strconv.FormatFloat(100*fraction, 'f', 1, 64))) + " %"
}

// deviation says how far a stated figure is from the recomputed one, unless that is too little to matter.
func (p *Printer) deviation(stated, recomputed float64) span {
	d := stated/recomputed - 1
	switch {
	case !finite(d) || math.Abs(d) < 0.01:
		return span{}
	case d > 0:
		return span{"+" + p.percent(d), yellow}
	}
	return span{p.percent(d), yellow}
}

// bar draws a share in tenths, with blocks that every console font has.
func bar(share float64) string {
	if !finite(share) {
		return ""
	}
	halves := int(math.Round(20 * min(max(share, 0), 1)))
	return strings.Repeat("█", halves/2) + strings.Repeat("▌", halves%2)
}

// withUnit appends a unit to a figure that is known.
func withUnit(figure, unit string) string {
	if figure == "" || unit == "" {
		return figure
	}
	return figure + " " + unit
}
