package formula

import (
	"context"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// Limits. Excel itself stops at 8,192 characters and 64 nested functions.
const (
	MaxLength  = 16384        // characters in a formula, with the prefixes that a file adds
	MaxNesting = 256          // levels of brackets, functions and names
	MaxNodes   = 65536        // operands and operators in a formula, with its names written out
	MaxArray   = 1 << 21      // values in an array; empty rows below a sheet's data are free
	MaxHeld    = 4 * MaxArray // values in the arrays that one formula builds
	MaxParsed  = 3_000_000    // operands and operators in all formulas that are not copies of each other
	MaxWork    = 200_000_000  // cells read and values computed in one workbook
	MaxText    = 256 << 20    // bytes of text that a workbook's formulas build

	// maxCellText is the most characters that Excel keeps in a cell.
	maxCellText = 32767
	// pollEvery is the work between two looks at the context.
	pollEvery = 1 << 16
)

// SetContext makes the engine, and those derived from it, stop when ctx ends.
func (e *Engine) SetContext(ctx context.Context) { e.source.ctx = ctx }

// Err returns the limit that the workbook has passed, or the context's error.
// From then on formulas are NotRecalculated, so look at it before reporting.
func (e *Engine) Err() error { return e.source.err }

// spend counts work, and reports whether evaluation may go on.
func (s *scope) spend(work int) bool {
	e := s.engine
	if e.work += work; e.work >= e.nextPoll {
		e.nextPoll = e.work + pollEvery
		if e.work > MaxWork {
			s.refuse(msgTooMuchWork.With(lang.Int(MaxWork / 1_000_000)))
		} else if err := e.source.ctx.Err(); err != nil && e.source.err == nil {
			e.source.err = err
		}
	}
	return e.source.err == nil && !e.unwinding
}

// mayCompare counts the work of ordering two values, which is much more for texts.
func (s *scope) mayCompare(a, b grid.Value) bool {
	return a.Kind != grid.Text || b.Kind != grid.Text || s.spend(20+len(a.Str)+len(b.Str))
}

// spendText counts the memory of a text that a formula builds.
func (s *scope) spendText(bytes int) {
	if s.engine.text += bytes; s.engine.text > MaxText {
		s.refuse(msgTooMuchText.With(lang.Int(MaxText >> 20)))
	}
}

func (s *scope) refuse(why lang.Text) {
	if src := s.engine.source; src.err == nil {
		src.err = msgAt.With(lang.Plain(src.book.Address(s.at)), why)
	}
}
