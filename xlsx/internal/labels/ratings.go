package labels

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/vocabulary"
)

// A rating says how likely a spot is to hold one result: about 3.5 for the right
// label, and as much again or more for the right number. Zero rules it out.

func (h *hunt) rateCombined(s spot) float64 {
	if h.total.Valid() {
		return h.rateTotal(s)
	}
	agrees := 0.0
	switch {
	case h.sum == 0 || !known(s.value):
	case near(s.value, h.sum, roughly):
		agrees = 5 - 10*math.Abs(s.value/h.sum-1)
	case nearScaled(s.value, h.sum, roughly):
		agrees = 2
	}
	inColumn := h.under(s, h.termColumn()) && h.termColumn() != h.roles[Variance]
	if inColumn || h.under(s, h.roles[Variance]) {
		s.doubt, agrees = 0, agrees+min(s.doubt, 1)+0.5
	}
	if s.kind == vocabulary.Value && slices.ContainsFunc(h.spots, func(o spot) bool { return o.kind == vocabulary.Combined && h.under(o, h.termColumn()) }) {
		return 0 // y may equal the root sum of squares by chance
	}
	switch s.kind {
	case vocabulary.Combined:
		return 3.5 + agrees
	case vocabulary.Total, vocabulary.Unspecified, vocabulary.Value, vocabulary.None:
		if slices.ContainsFunc(h.spots, func(o spot) bool {
			return o.cell == s.cell && o.kind == vocabulary.Expanded && o.alone && o.doubt <= 0.5
		}) {
			return 0 // what is labelled as U stays U, even where it equals u
		}
		if agrees > 4 {
			return agrees - 2.5 + min(float64(s.kind), 1)
		}
		if (inColumn || s.kind == vocabulary.Unspecified && h.under(s, h.roles[Variance])) && h.distance(s) <= 3 && h.standsForU(s) {
			return 1.5
		}
	}
	return 0
}

// rateTotal prefers, of the spots at the known cell, one that comes with its label.
func (h *hunt) rateTotal(s spot) float64 {
	switch {
	case s.cell != h.total:
		return 0
	case s.kind == vocabulary.Combined:
		return 10
	}
	return 5
}

// standsForU reports whether a number right under the contributions is meant as
// u, although it is not their root sum of squares.
func (h *hunt) standsForU(s spot) bool {
	line, _ := h.place(s.cell)
	switch s.kind {
	case vocabulary.Total:
		return h.roles[Variance] == nil && !slices.ContainsFunc(h.spots, func(s spot) bool { return s.kind == vocabulary.Combined })
	case vocabulary.Unspecified:
		return !near(s.value, 2*h.sum, 0.05)
	}
	return line == h.closing && h.lineKind(&h.header, line) <= vocabulary.Value
}

// plausibleU reports whether a number could be k·u, or cannot be judged.
func (h *hunt) plausibleU(s spot) bool {
	ratio := math.Abs(s.value / h.u)
	return ratio > 1.4 && ratio < 15 || !known(s.value) || len(h.lines) > 1 && h.shaped()
}

func (h *hunt) rateExpanded(s spot) float64 {
	ratio, agrees := math.Abs(s.value/h.u), 0.0
	k, quoted := vocabulary.StatedK(s.text)
	switch {
	case quoted && near(s.value, k*h.u, roughly),
		slices.ContainsFunc(h.spots, func(k spot) bool {
			return k.kind == vocabulary.K && k.value > 1.1 && near(s.value, k.value*h.u, roughly)
		}):
		agrees = 3
	case ratio > 1.4 && ratio < 15:
		agrees = 2
	}
	if _, pos := h.place(s.cell); h.from != 0 && h.results.Combined.Valid() {
		if _, combined := h.place(h.results.Combined); pos == combined {
			agrees++
		}
	}
	switch {
	case s.kind == vocabulary.Expanded:
		return 3.5 + agrees
	case s.kind == vocabulary.K && quoted && s.quote == nil && agrees >= 2 && !near(s.value, k, 0.001):
		return agrees // "k = 2" as the label of U
	case (s.kind == vocabulary.Unspecified || s.kind == vocabulary.Reported) && agrees >= 2 && ratio < 3.5 && (s.alone || h.point || s.flank) && h.distance(s) <= 3:
		return agrees - 0.5
	}
	return 0
}

func (h *hunt) rateK(s spot) float64 {
	U, found := h.chosen[vocabulary.Expanded]
	agrees := 0.0
	if found && h.u != 0 && near(U.value, s.value*h.u, roughly) {
		agrees = 3 - 20*min(math.Abs(s.value*h.u/U.value-1), 0.05)
	}
	switch {
	case (s.value < 0.9 || s.value > 700) && (s.kind != vocabulary.K || agrees == 0 || s.quote != nil):
	case s.kind == vocabulary.K && s.quote != nil:
		return 2.5 + agrees
	case s.kind == vocabulary.K:
		return 3.5 + agrees
	case found && s.label == U.label && s.quote == nil && agrees > 0:
		return 2.5 // in the divisor's column, on the row of U
	}
	return 0
}

func (h *hunt) rateDOF(s spot) float64 {
	switch {
	case s.value < 0.5 && s.value != 0 && (s.kind != vocabulary.DOF || !s.alone || s.doubt > 0 || !vocabulary.Mentions(s.text, vocabulary.EffectiveWord)):
	case s.kind == vocabulary.DOF:
		return 4
	case (s.kind == vocabulary.Combined || s.kind == vocabulary.Expanded) && h.under(s, h.roles[DOF]):
		return 2.5
	}
	return 0
}
