package formula

import (
	"cmp"
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

func addReferences(l library) {
	l.add("OFFSET", "rnn|nn", offset)
	l.add("INDIRECT", "t|b", indirect)
	l.add("ADDRESS", "nn|nbt", address)
	l.add("ROW", "|r", coordinates(false))
	l.add("COLUMN", "|r", coordinates(true))
	l.add("ROWS", "a", extent(func(rows, _ int) int { return rows }))
	l.add("COLUMNS", "a", extent(func(_, cols int) int { return cols }))
	l.add("AREAS", "r", func(_ *scope, a []operand) operand { return integer(len(a[0].areas())) })
	l.add("SHEET", "|r", sheetNumber)
	l.add("SHEETS", "|r", sheetCount)
	l.add("SINGLE", "r", func(s *scope, a []operand) operand {
		if a[0].form == formRange {
			return s.intersect(a[0].area)
		}
		return scalar(s.single(a[0]))
	})
	l.add("CELL", "t|r", cellInformation)
	l.add("HYPERLINK", "v|v", func(_ *scope, a []operand) operand { return a[len(a)-1] })
	l.add("ANCHORARRAY", "r", ofCell(func(s *scope, r grid.Ref, f *grid.Formula) operand {
		if f == nil || !f.Array || r != f.Area.First() {
			return scalar(errRef)
		}
		return s.computedRange(f.Area)
	}))
	l.add("ISFORMULA", "r", ofCell(func(_ *scope, _ grid.Ref, f *grid.Formula) operand { return logical(f != nil) }))
	l.add("FORMULATEXT", "r", ofCell(func(s *scope, r grid.Ref, f *grid.Formula) operand {
		if f == nil {
			return scalar(errNA)
		}
		s.doubtIf(true, msgRegional)
		return s.newText(s.engine.Text(r))
	}))
}

// notARange returns the error for an argument that should have been a range.
func notARange(o operand) operand {
	if o.failed() {
		return o
	}
	return scalar(errValue)
}

func ofCell(f func(*scope, grid.Ref, *grid.Formula) operand) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		if a[0].form != formRange {
			return notARange(a[0])
		}
		r := a[0].area.First()
		if c := s.engine.source.book.Cell(r); c != nil {
			return f(s, r, c.Formula)
		}
		return f(s, r, nil)
	}
}

// cellInformation is CELL, for the questions that the file alone can answer.
func cellInformation(s *scope, a []operand) operand {
	if len(a) < 2 || a[1].form != formRange {
		return s.unsupported("CELL")
	}
	switch r := a[1].area.First(); strings.ToLower(a[0].Str) {
	case "row", "zeile":
		return integer(r.Row)
	case "col", "spalte":
		return integer(r.Col)
	case "contents", "inhalt":
		return s.pick(a[1], 0, 0)
	case "address", "adresse":
		// On another sheet it would hold the file's name.
		if r.Sheet == s.at.Sheet {
			return s.newText(spellArea(cellArea(r), fixAll, false))
		}
	}
	return s.unsupported("CELL")
}

func offset(s *scope, a []operand) operand {
	if a[0].form != formRange {
		return notARange(a[0])
	}
	first := a[0].area.First().Offset(whole(a[1].Num), whole(a[2].Num))
	rows, cols := a[0].size()
	if given(a, 3) {
		rows = extentOf(a[3].Num)
	}
	if given(a, 4) {
		cols = extentOf(a[4].Num)
	}
	if rows == 0 || cols == 0 {
		return scalar(errRef)
	}
	// A negative size reaches up or to the left.
	area := grid.Area{Sheet: first.Sheet}
	area.Top, area.Bottom = ordered(first.Row, first.Row+rows-rows/max(rows, -rows))
	area.Left, area.Right = ordered(first.Col, first.Col+cols-cols/max(cols, -cols))
	return s.computedRange(area)
}

// extentOf truncates a size, but not to nothing.
func extentOf(x float64) int { return cmp.Or(whole(x), cmp.Compare(x, 0)) }

func indirect(s *scope, a []operand) operand {
	const mostIndirections = 8
	text := strings.TrimSpace(a[0].Str)
	s.positional = true
	if optional(a, 1, 1) == 0 {
		text = fromR1C1(text, s.at)
	}
	if tooLong(text) || s.indirections > mostIndirections || !s.spend(len(text)+20) {
		return scalar(errRef)
	}
	tokens := lex(nil, text)
	for _, t := range tokens {
		if t.kind != tokenCells && t.kind != tokenName && t.kind != tokenTable && t.kind != tokenEnd && !t.is(":") {
			return scalar(errRef)
		}
	}
	// The tree is not kept, so it does not count against the workbook's.
	src := s.engine.source
	parsed := src.parsed
	root := src.parse(tokens, s.at).root
	src.parsed = parsed
	if root == nil {
		return scalar(errRef)
	}
	s.indirections++
	o := s.eval(root)
	s.indirections--
	if o.form != formRange {
		return scalar(errRef)
	}
	return s.computedRange(o.area)
}

// fromR1C1 rewrites R2C[-1], or the German Z2S(-1), in A1 notation. Anything else stays.
func fromR1C1(text string, at grid.Ref) string {
	cut := strings.LastIndexByte(text, '!') + 1
	corners := strings.Split(strings.ToUpper(text[cut:]), ":")
	for i, corner := range corners {
		row, rest, hasRow := cutAxis(corner, "RZ", at.Row)
		col, rest, hasCol := cutAxis(rest, "CS", at.Col)
		if rest != "" || !onSheet(cellArea(grid.Ref{Row: row, Col: col})) {
			if _, _, isA1 := grid.ParseA1(corner); isA1 {
				return ""
			}
			return text
		}
		if corners[i] = ""; hasCol {
			corners[i] = grid.ColumnName(col)
		}
		if hasRow {
			corners[i] += strconv.Itoa(row)
		}
	}
	return text[:cut] + corners[0] + ":" + corners[len(corners)-1]
}

func cutAxis(s, letters string, here int) (i int, rest string, found bool) {
	if s == "" || !strings.Contains(letters, s[:1]) {
		return here, s, false
	}
	s = s[1:]
	if end := strings.IndexAny(s, "])"); end > 0 && (s[0] == '[' || s[0] == '(') {
		if step, err := strconv.Atoi(s[1:end]); err == nil {
			return here + step, s[end+1:], true
		}
	}
	rest = strings.TrimLeft(s, "0123456789")
	if i, err := strconv.Atoi(s[:len(s)-len(rest)]); err == nil {
		return i, rest, true
	}
	return here, s, true
}

func address(s *scope, a []operand) operand {
	row, col, style := whole(a[0].Num), whole(a[1].Num), 1
	if given(a, 2) {
		style = whole(a[2].Num)
	}
	if style < 1 || style > 4 {
		return scalar(errValue)
	}
	fixed, prefix := [...]anchors{fixTop | fixLeft, fixTop, fixLeft, 0}[style-1], ""
	if given(a, 4) {
		prefix = grid.QuoteSheet(a[4].Str) + "!"
	}
	if given(a, 3) && a[3].Num == 0 {
		s.doubtIf(true, msgRegional)
		return s.newText(prefix + string(appendR1C1(nil, row, col, fixed, grid.Ref{})))
	}
	cell := cellArea(grid.Ref{Row: row, Col: col})
	if !onSheet(cell) {
		return scalar(errValue)
	}
	return s.newText(prefix + spellArea(cell, fixed, false))
}

// coordinates makes ROW and, with across, COLUMN.
func coordinates(across bool) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		area := cellArea(s.at)
		s.positional = s.positional || !given(a, 0)
		if given(a, 0) {
			if a[0].form != formRange {
				return notARange(a[0])
			}
			area = a[0].area
		} else if c := s.engine.cell(s.at); c != nil && c.Formula != nil && c.Formula.Array {
			area = c.Formula.Area
		}
		first, rows, cols := area.Top, height(area), 1
		if across {
			first, rows, cols = area.Left, 1, width(area)
		}
		if !s.array || rows*cols == 1 {
			return integer(first)
		}
		return s.tabulate(rows, cols, func(row, col int) grid.Value { return grid.Num(float64(first + row + col)) })
	}
}

func extent(choose func(rows, cols int) int) func(*scope, []operand) operand {
	return func(_ *scope, a []operand) operand {
		switch {
		case a[0].failed():
			return a[0]
		case a[0].form == formUnion:
			return scalar(errRef)
		}
		return integer(choose(a[0].size()))
	}
}

func sheetNumber(s *scope, a []operand) operand {
	switch {
	case len(a) == 0:
		return integer(s.at.Sheet + 1)
	case a[0].isReference():
		return integer(a[0].areas()[0].Sheet + 1)
	case a[0].failed():
		return a[0]
	}
	if sheet := s.engine.source.book.Sheet(s.toText(a[0].Value).Str); sheet != nil {
		return integer(sheet.Index + 1)
	}
	return scalar(errNA)
}

func sheetCount(s *scope, a []operand) operand {
	if len(a) == 0 {
		// Our own result sheets, added since, are not the lab's.
		n := 0
		for _, sheet := range s.engine.source.book.Sheets {
			if !sheet.Skipped {
				n++
			}
		}
		return integer(n)
	}
	areas := a[0].areas()
	if areas == nil {
		return notARange(a[0])
	}
	return integer(areas[len(areas)-1].Sheet - areas[0].Sheet + 1)
}
