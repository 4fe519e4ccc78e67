package chart

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"gumsheet/xlsx/lang"
)

// axis maps the values from low to high onto the picture's coordinates from start to end.
type axis struct{ low, high, start, end float64 }

func emptyAxis() axis { return axis{low: math.Inf(1), high: math.Inf(-1)} }

func (a *axis) include(x float64) { a.low, a.high = min(a.low, x), max(a.high, x) }

func (a *axis) span() float64 { return a.high - a.low }

func (a *axis) at(x float64) float64 { return a.start + (a.end-a.start)*((x-a.low)/a.span()) }

// pad leaves a margin around the data, and gives a single value some room. An axis that starts at zero stays there.
func (a *axis) pad() {
	size := max(math.Abs(a.low), math.Abs(a.high))
	margin := 0.05 * a.span()
	switch {
	case size < 1e-300:
		margin = 1
	case a.span() <= 1e-14*size:
		margin = 0.1 * size
	}
	if a.low != 0 {
		a.low -= margin
	}
	a.high += margin
}

// widen gives the axis another span about the same middle.
func (a *axis) widen(span float64) {
	middle := a.low + a.span()/2
	a.low, a.high = middle-span/2, middle+span/2
}

type tick struct {
	value float64
	text  string
}

// ticks returns at most about n round values, all with the same decimals.
func (a *axis) ticks(n int, l lang.Language) []tick {
	rough := a.span() / float64(n)
	power := math.Floor(math.Log10(rough))
	step := math.Pow(10, power)
	switch ratio := rough / step; {
	case ratio > 5:
		step, power = 10*step, power+1
	case ratio > 2:
		step *= 5
	case ratio > 1:
		step *= 2
	}
	size := max(math.Abs(a.low), math.Abs(a.high))
	var ticks []tick
	first := math.Ceil(a.low / step)
	for i := range n + 1 {
		value := (first + float64(i)) * step
		if value > a.high {
			break
		}
		text := strconv.FormatFloat(value, 'f', int(max(-power, 0)), 64)
		if value == 0 {
			text = "0"
		} else if size < 1e-4 || size >= 1e9 {
			text = strconv.FormatFloat(value, 'e', int(max(math.Floor(math.Log10(math.Abs(value))+1e-9)-power, 0)), 64)
			text = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(text)
		}
		ticks = append(ticks, tick{value, strings.ReplaceAll(lang.Decimal(text).In(l), "-", "−")})
	}
	return ticks
}

// widest is the width of the longest of the ticks' texts.
func widest(ticks []tick) float64 {
	longest := 0
	for _, t := range ticks {
		longest = max(longest, utf8.RuneCountInString(t.text))
	}
	return letter * float64(longest)
}
