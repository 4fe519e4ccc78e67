package formula

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// Shape returns a cell's formula in R1C1 notation, which is equal for
// formulas that were filled down or across. It is empty for a constant.
func (e *Engine) Shape(r grid.Ref) string {
	if t, _ := e.templateAt(r); t != nil {
		return t.shape
	}
	return ""
}

// Text returns a cell's formula as it reads there, with its "="; empty for a constant.
func (e *Engine) Text(r grid.Ref) string { return e.Moved(r, r) }

// Moved returns the formula of one cell as it would read when copied to another.
func (e *Engine) Moved(from, to grid.Ref) string {
	c := e.cell(from)
	if c == nil || c.Formula == nil {
		return ""
	}
	written, at := origin(c.Formula, from), home(c.Formula, from)
	rows, cols := at.Row-written.Row+to.Row-from.Row, at.Col-written.Col+to.Col-from.Col
	return "=" + respell(strings.TrimPrefix(c.Formula.Text, "="), func(t token) string {
		switch t.kind {
		case tokenCells:
			if rows == 0 && cols == 0 {
				break
			}
			if a := shift(t.area, t.fixed, rows, cols); onSheet(a) {
				return spellArea(a, t.fixed, strings.Contains(t.text, ":"))
			}
			return errRef.Str
		case tokenFunction:
			return strings.TrimPrefix(strings.TrimPrefix(t.text, "_xlfn."), "_xlws.")
		case tokenName:
			return strings.TrimPrefix(t.text, "_xlpm.")
		}
		return t.text
	})
}

// respell rewrites a formula token by token, and keeps its spacing.
func respell(formula string, spell func(token) string) string {
	var b strings.Builder
	for _, t := range lex(nil, formula) {
		b.WriteString(t.space)
		b.WriteString(t.prefix)
		b.WriteString(spell(t))
	}
	return b.String()
}

func spellArea(a grid.Area, fixed anchors, paired bool) string {
	dollar := func(edge anchors) string {
		if fixed&edge != 0 {
			return "$"
		}
		return ""
	}
	top, bottom := dollar(fixTop)+strconv.Itoa(a.Top), dollar(fixBottom)+strconv.Itoa(a.Bottom)
	left, right := dollar(fixLeft)+grid.ColumnName(a.Left), dollar(fixRight)+grid.ColumnName(a.Right)
	switch {
	case height(a) == lastRow:
		return left + ":" + right
	case width(a) == lastCol:
		return top + ":" + bottom
	case paired:
		return left + top + ":" + right + bottom
	}
	return left + top
}
