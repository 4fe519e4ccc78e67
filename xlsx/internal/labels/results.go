package labels

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/vocabulary"
)

// How far from a table its results may stand, in lines and positions.
const (
	linesBelow = 20
	linesAbove = 12
	beside     = 8
)

// A hunt looks for the results of one table among the labels around it.
type hunt struct {
	*draft
	spots []spot
	// sum is the root sum of squares of the inputs; u is the stated one, if any.
	sum, u float64
	// from is the line that distances are measured from, once u is found.
	from int
	// above is set where the sheet's previous table had its results above it.
	above  bool
	chosen map[vocabulary.ResultKind]spot
}

// findResults fills in the results, and reports whether they stand above the table.
func (d *draft) findResults(above bool) bool {
	h := &hunt{draft: d, sum: d.quadrature(len(d.lines)), above: above, chosen: map[vocabulary.ResultKind]spot{}}
	d.results, d.confirmed, d.announced, d.hunted = Results{}, false, false, true
	h.gather()
	h.u = h.sum
	if s, ok := h.choose(vocabulary.Combined, h.rateCombined); ok {
		d.results.Combined = s.own()
		d.confirmed = h.sum > 0 && near(s.value, h.sum, roughly)
		d.announced = s.kind == vocabulary.Combined && (!s.flank || d.confirmed)
		if h.from, _ = d.place(s.cell); known(s.value) {
			h.u = s.value
		}
	}
	if s, ok := h.choose(vocabulary.Expanded, h.rateExpanded); ok {
		d.results.Expanded = s.own()
		d.announced = d.announced || s.kind == vocabulary.Expanded && !s.flank && (s.doubt < 0.5 || s.alone) && h.distance(s) <= 4 && h.plausibleU(s)
		if h.from == 0 {
			h.from, _ = d.place(s.cell)
		}
	}
	if h.from == 0 {
		// With neither u nor U, only what stands under the table can be its own.
		h.spots = slices.DeleteFunc(h.spots, func(s spot) bool {
			line, pos := h.place(s.cell)
			return line < h.top() || h.outside(pos)
		})
	}
	if s, ok := h.choose(vocabulary.K, h.rateK); ok {
		d.results.K = s.own()
	}
	if s, ok := h.choose(vocabulary.DOF, h.rateDOF); ok {
		d.results.DOF = s.own()
	}
	h.findStatement()
	d.labels = d.labels[:0]
	for _, s := range h.chosen {
		d.labels = append(d.labels, s.label)
	}
	return h.from != 0 && h.from < d.header.top
}

// own returns the spot's cell, unless the number has none to itself.
func (s spot) own() grid.Ref {
	if s.quote != nil {
		return grid.Ref{}
	}
	return s.cell
}

// surroundings returns the lines and positions that the results may stand in.
// They end at the next table.
func (d *draft) surroundings() (top, left, bottom, right int) {
	left, right = d.header.left(), d.header.right()
	free := func(line, from, to int) bool {
		for pos := from; pos <= to; pos++ {
			if d.inTable(d.ref(line, pos)) {
				return false
			}
		}
		return true
	}
	top, bottom = d.top(), d.last()
	for limit := max(1, top-linesAbove); top > limit && free(top-1, left, right); {
		top--
	}
	for limit := bottom + linesBelow; bottom < limit && free(bottom+1, left, right); {
		bottom++
	}
	for limit := max(1, left-beside); left > limit && free(d.first(), left-1, left-1); {
		left--
	}
	if left > 1 && !free(d.first(), left-1, left-1) {
		left = d.header.left() // what lies between belongs to the table on the left
	}
	for limit := right + beside; right < limit && free(d.first(), right+1, right+1); {
		right++
	}
	return top, left, bottom, right
}

func (h *hunt) gather() {
	top, left, bottom, right := h.surroundings()
	bounds, own := h.area(top, left, bottom, right), h.extent()
	for line := top; line <= bottom; line++ {
		for _, w := range h.wordsIn(line, left, right) {
			if r := h.ref(line, w.pos); w.kind != vocabulary.None && !h.inTable(r) && !own.Contains(r) {
				h.spots = append(h.spots, h.view.spots(r, w.kind, bounds)...)
			}
		}
	}
	h.spots = slices.DeleteFunc(h.spots, func(s spot) bool {
		shared := h.point && s.alone // one k may serve all points
		return (h.taken[s.cell] || h.taken[s.label] && !h.point) && !shared || h.otherPoint(s) || own.Contains(s.cell)
	})
	if h.total.Valid() {
		h.spots = append(h.spots, spot{cell: h.total, kind: vocabulary.Total, value: h.read(h.total).number})
	}
	h.spots = append(h.spots, h.flankSpots()...)
	h.spots = append(h.spots, h.bareSpots(bottom)...)
}

// otherPoint reports whether a spot belongs to another column of a table that has one for each point.
func (h *hunt) otherPoint(s spot) bool {
	_, pos := h.place(s.cell)
	return h.point && pos != h.termColumn().pos && (!s.alone || s.kind != vocabulary.K)
}

// bareSpots are the numbers under the inputs that no label announces.
func (h *hunt) bareSpots(bottom int) (spots []spot) {
	for _, c := range [...]*column{h.termColumn(), h.roles[Standard], h.roles[Variance]} {
		for line := h.last() + 1; c != nil && line <= min(bottom, h.last()+3); line++ {
			if cell := h.at(line, c.pos); cell.numeric && !h.taken[h.ref(line, c.pos)] {
				spots = append(spots, spot{cell: h.ref(line, c.pos), value: cell.number})
			}
		}
	}
	return spots
}

// distance counts the lines between a spot and the combined uncertainty, or else the table.
func (h *hunt) distance(s spot) int {
	line, _ := h.place(s.cell)
	if h.from != 0 {
		return max(line-h.from, h.from-line)
	}
	return max(line-h.last(), h.top()-line, 0)
}

// choose takes the spot that rate likes best, if it likes any.
func (h *hunt) choose(kind vocabulary.ResultKind, rate func(spot) float64) (best spot, ok bool) {
	top := 0.0
	for _, s := range h.spots {
		if h.spent(s) {
			continue
		}
		if score := rate(s); score > 0 {
			if score -= s.doubt + 0.15*float64(h.distance(s)) + h.wrongSide(s); score > top {
				best, top, ok = s, score, true
			}
		}
	}
	if ok {
		if h.chosen[kind] = best; best.quote != nil {
			put(&h.results.Quoted, kind, *best.quote)
		}
	}
	return best, ok
}

func (h *hunt) spent(s spot) bool {
	for _, c := range h.chosen {
		if c.cell == s.cell {
			return true
		}
	}
	return false
}

// wrongSide weighs against the side of the table where this sheet does not keep its results.
func (h *hunt) wrongSide(s spot) float64 {
	line, pos := h.place(s.cell)
	switch {
	case line > h.from && h.from > h.last() && h.headsNextTable(line):
		return 4
	case h.from != 0 && (line < h.top()) != (h.from < h.top()):
		return 4
	case h.from == 0 && line < h.top() && h.closing != 0 && !h.above:
		return 4
	case h.from == 0 && (line < h.top()) != h.above:
		return 1
	case !h.outside(pos):
		return 0
	case h.results.Combined.Valid() && !s.flank:
		if _, combined := h.place(h.results.Combined); !h.outside(combined) && (pos < h.header.left()-2 || pos > h.header.right()+3) {
			return 2.5
		}
	}
	return 0.3
}

// headsNextTable reports whether a line is the title of the next table, and is set off from this one's results.
func (h *hunt) headsNextTable(line int) bool {
	pos := h.termColumn().pos
	return !h.at(line, pos).numeric && !h.at(line-1, pos).numeric && (h.inTable(h.ref(line+1, pos)) || h.inTable(h.ref(line+2, pos)))
}

func (h *hunt) outside(pos int) bool { return pos < h.header.left() || pos > h.header.right() }

func (h *hunt) under(s spot, c *column) bool {
	line, pos := h.place(s.cell)
	return c != nil && pos == c.pos && line > h.last()
}
