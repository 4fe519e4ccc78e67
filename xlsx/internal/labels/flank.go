package labels

import (
	"slices"

	"gumsheet/xlsx/internal/vocabulary"
)

// Some tables keep their results in columns of their own beside the inputs, with
// one number for each budget. Several budgets may then share one header.

// flankKinds say which result a heading announces.
var flankKinds = map[vocabulary.Heading]vocabulary.ResultKind{
	vocabulary.CombinedHeading:    vocabulary.Combined,
	vocabulary.StandardHeading:    vocabulary.Unspecified,
	vocabulary.UncertaintyHeading: vocabulary.Unspecified,
	vocabulary.ExpandedHeading:    vocabulary.Expanded,
	vocabulary.CoverageHeading:    vocabulary.K,
	vocabulary.DOFHeading:         vocabulary.DOF,
}

// flankColumns returns the columns in and beside the table that may hold results.
func (d *draft) flankColumns() (columns []column) {
	for i := range d.columns {
		if c := &d.columns[i]; flankKinds[c.heading] != vocabulary.None && !d.used(c) {
			columns = append(columns, *c)
		}
	}
	for _, c := range d.header.flank {
		if flankKinds[c.heading] != vocabulary.None && c.pos > d.header.left()-2*beside && c.pos < d.header.right()+2*beside {
			columns = append(columns, c)
		}
	}
	return columns
}

// filledLines returns the indexes of the inputs that have a number at pos.
func (d *draft) filledLines(pos int) (filled []int) {
	for i, line := range d.lines {
		if d.at(line, pos).numeric {
			filled = append(filled, i)
		}
	}
	return filled
}

func (h *hunt) flankSpots() (spots []spot) {
	for _, c := range h.flankColumns() {
		if filled := h.filledLines(c.pos); len(filled) == 1 && len(h.lines) > 1 {
			r := h.ref(h.lines[filled[0]], c.pos)
			if own := c.pos >= h.header.left() && c.pos <= h.header.right(); own || !h.inTable(r) {
				spots = append(spots, spot{cell: r, label: h.ref(h.header.bottom, c.pos), kind: flankKinds[c.heading], text: c.text, value: h.read(r).number, flank: true})
			}
		}
	}
	return spots
}

// splitByFlank cuts the table into a budget for each number in a column of
// combined uncertainties. It returns nil if there is no such column.
func (d *draft) splitByFlank() []*draft {
	for _, c := range d.candidatesForFlank() {
		filled := d.filledLines(c.pos)
		if len(filled) < 2 || 2*len(filled) > len(d.lines) {
			continue
		}
		var parts []*draft
		agreeing := 0
		for i, span := range d.spansAround(filled) {
			part := d.withLines(d.lines[span[0]:span[1]], 0)
			if u := part.quadrature(len(part.lines)); u > 0 && len(part.lines) > 1 && near(d.at(d.lines[filled[i]], c.pos).number, u, roughly) {
				agreeing++
			}
			parts = append(parts, part)
		}
		if 2*agreeing >= len(parts) && agreeing > 0 {
			return parts
		}
	}
	return nil
}

func (d *draft) candidatesForFlank() []column {
	return slices.DeleteFunc(slices.Concat(d.columns, d.header.flank), func(c column) bool {
		kind := flankKinds[c.heading]
		return kind != vocabulary.Combined && kind != vocabulary.Unspecified
	})
}

// spansAround returns, as half-open ranges of inputs, the budget that each
// result belongs to. A result stands in its budget's first line or its last, or
// anywhere if empty lines part the budgets.
func (d *draft) spansAround(results []int) (spans [][2]int) {
	cuts := []int{0}
	switch {
	case results[0] == 0:
		cuts = slices.Clone(results)
	case results[len(results)-1] == len(d.lines)-1:
		for _, i := range results[:len(results)-1] {
			cuts = append(cuts, i+1)
		}
	default:
		for i := 1; i < len(d.lines); i++ {
			if d.lines[i] > d.lines[i-1]+1 {
				cuts = append(cuts, i)
			}
		}
	}
	if len(cuts) != len(results) {
		return nil
	}
	for i, cut := range cuts {
		spans = append(spans, [2]int{cut, len(d.lines)})
		if i > 0 {
			spans[i-1][1] = cut
		}
	}
	return spans
}
