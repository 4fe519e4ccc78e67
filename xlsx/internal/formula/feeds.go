package formula

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
)

// largeRange is the number of cells from which Feeds gives a range as a whole.
const largeRange = 512

// Feeds is Reads with large ranges kept whole. Listing their cells for each
// formula of a column, such as A1-AVERAGE(A:A), would cost the square of its rows.
func (e *Engine) Feeds(r grid.Ref) (cells []grid.Ref, ranges []grid.Area) {
	c := e.cell(r)
	if c == nil || c.Formula == nil {
		return nil, nil
	}
	t := trace{coarse: true}
	e.inspect(r, &t, func(s *scope) { s.cellValue(r, c) })
	return distinct(t.cells), distinct(t.ranges)
}

func (s *scope) feeding() bool { return s.trace != nil && s.trace.coarse && !s.trace.muted }

// tracesWhole notes a large range for Feeds. If it does, the trace is muted until unmute.
func (s *scope) tracesWhole(a grid.Area) bool {
	sheets := s.engine.source.book.Sheets
	if !s.feeding() || a.Sheet < 0 || a.Sheet >= len(sheets) || s.amongKeys {
		return false
	}
	rows, cols := min(a.Bottom, sheets[a.Sheet].MaxRow)-a.Top+1, min(a.Right, sheets[a.Sheet].MaxCol)-a.Left+1
	if rows <= 0 || rows*cols < largeRange {
		return false
	}
	s.trace.ranges, s.trace.muted = append(s.trace.ranges, a), true
	return true
}

func (s *scope) unmute() { s.trace.muted = false }

// fedCall is a steady call's result with what feeds it.
type fedCall struct {
	result operand
	cells  []grid.Ref
	ranges []grid.Area
}

// steadyFeeds is steadyCall for Feeds.
func (s *scope) steadyFeeds(n *Node, use steadyUse) operand {
	t, cache := s.trace, &s.engine.ranges
	if known, ok := cache.fed[use]; ok && s.spend(len(known.cells)) {
		t.cells, t.ranges = append(t.cells, known.cells...), append(t.ranges, known.ranges...)
		return known.result
	}
	cells, ranges := len(t.cells), len(t.ranges)
	o, steady := s.callIfSteady(n)
	if steady && len(t.ranges) > ranges {
		cache.reserve(5 + len(t.cells) - cells)
		cache.fed[use] = fedCall{o, slices.Clone(t.cells[cells:]), slices.Clone(t.ranges[ranges:])}
	}
	return o
}
