package formula

import (
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// separator is the decimal separator of the computer that saved a workbook.
// The file does not record it, but texts that formulas built from numbers show it.
type separator uint8

const (
	separatorUnknown separator = iota
	separatorPoint
	separatorComma
)

// decimalComma reports whether this formula turns numbers to text, and back, with a comma.
func (s *scope) decimalComma() bool {
	s.usedSeparator = true
	src := s.engine.source
	if src.separator == separatorUnknown {
		src.inferSeparator()
	}
	return (src.separator == separatorComma) != s.swapped
}

// DecimalComma reports whether the workbook's stored values show that it was saved with a decimal comma.
func (e *Engine) DecimalComma() bool { return (&scope{engine: e}).decimalComma() }

// inferSeparator tries both separators on the formulas that may tell them apart.
func (s *source) inferSeparator() {
	const enoughVotes, enoughTrials = 8, 500
	s.separator = separatorPoint
	probe := newEngine(s)
	probe.storedOnly = true
	votes, trials := 0, 0
	for _, sheet := range s.book.Sheets {
		for i := 0; i < len(sheet.Cells) && trials < enoughTrials && max(votes, -votes) < enoughVotes; i++ {
			if c := &sheet.Cells[i]; mayShowSeparator(c) {
				trials++
				r := grid.Ref{Sheet: sheet.Index, Row: c.Row, Col: c.Col}
				votes += probe.explains(r, c, true) - probe.explains(r, c, false)
			}
		}
	}
	if votes > 0 {
		s.separator = separatorComma
	}
}

func mayShowSeparator(c *grid.Cell) bool {
	if c.Formula == nil || c.Value.Kind == grid.Empty {
		return false
	}
	text := c.Value.Str
	for i := 1; i+1 < len(text); i++ {
		if (text[i] == ',' || text[i] == '.') && isDigit(text[i-1]) && isDigit(text[i+1]) {
			return true
		}
	}
	return strings.Contains(c.Formula.Text, "VALUE(")
}

// explains returns 1 if a cell's formula gives its stored value with that separator.
func (e *Engine) explains(r grid.Ref, c *grid.Cell, comma bool) int {
	s := e.newScope(r)
	s.swapped = comma
	if v := s.cellValue(r, c); s.reason == nil && closeTo(v, c.Value) {
		return 1
	}
	return 0
}

func (s *source) noteOtherSeparator(r grid.Ref) {
	if s.otherSeparator == nil {
		s.otherSeparator = map[grid.Ref]bool{}
	}
	s.otherSeparator[r] = true
}
