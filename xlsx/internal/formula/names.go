package formula

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// sheets returns the first and last sheet of a prefix.
func (p *parser) sheets(prefix string) (first, last int, ok bool) {
	name := strings.TrimPrefix(strings.TrimSuffix(prefix, "!"), "[0]")
	if name == "" {
		return p.origin.Sheet, p.origin.Sheet, true
	}
	if name[0] == '\'' {
		name = unquote(name)
	}
	from, to, spans := strings.Cut(name, ":")
	a := p.source.book.Sheet(from)
	b := a
	if spans {
		b = p.source.book.Sheet(to)
	}
	if a == nil || b == nil {
		return 0, 0, false
	}
	first, last = ordered(a.Index, b.Index)
	return first, last, true
}

func (p *parser) cells(t token) *Node {
	first, last, ok := p.sheets(t.prefix)
	if !ok {
		return &Node{Value: errRef}
	}
	n := p.onSheets(t, first, last)
	n.spansSheets = first != last
	return n
}

// onSheets returns the union of the same cells on several sheets.
func (p *parser) onSheets(t token, first, last int) *Node {
	if first < last {
		middle := (first + last) / 2
		return p.node(Binary, ",", p.onSheets(t, first, middle), p.onSheets(t, middle+1, last))
	}
	area := shift(t.area, t.fixed, -p.origin.Row, -p.origin.Col)
	area.Sheet = first
	return &Node{Kind: Reference, Area: area, anchors: t.fixed, moves: true}
}

// grow adds to the size, and stops short of overflow where names double each other.
func (p *parser) grow(nodes int) { p.size = min(p.size+nodes, 2*MaxNodes) }

func (p *parser) name(t token) *Node {
	for _, l := range slices.Backward(p.locals) {
		if strings.EqualFold(l.name, t.text) {
			p.grow(max(l.size, 1))
			return l.body
		}
	}
	written := t.prefix + t.text
	sheet, _, ok := p.sheets(t.prefix)
	if !ok {
		return &Node{Kind: Opaque, Name: written, external: true}
	}
	if strings.HasPrefix(t.prefix, "[0]!") {
		sheet = -1
	}
	name := p.source.findName(t.text, sheet)
	if name == nil {
		if p.findTable(t.text) != nil {
			return p.table(t.text)
		}
		return &Node{Value: errName, Name: written}
	}
	body := p.source.nameTemplate(name, p.origin.Sheet)
	if body.refused {
		return p.refuse(body.err)
	} else if body.root == nil {
		return &Node{Kind: Opaque, Name: written}
	}
	p.grow(body.size)
	n := *body.root
	n.Name, n.defined, n.bracketed = written, true, false
	return &n
}

// findTable takes the empty name for the table that the formula stands in.
func (p *parser) findTable(name string) *grid.Table {
	for i := range p.source.book.Tables {
		t := &p.source.book.Tables[i]
		if strings.EqualFold(t.Name, name) || name == "" && t.Area.Contains(p.origin) {
			return t
		}
	}
	return nil
}

// table resolves a structured reference such as Budget[[#This Row],[u]].
func (p *parser) table(text string) *Node {
	name, _, _ := strings.Cut(text, "[")
	table := p.findTable(name)
	if table == nil {
		return &Node{Kind: Opaque, Name: text}
	}
	parts, columns := tableItems(text[len(name):])
	n := &Node{Kind: Reference, Name: text, anchors: fixAll}
	var ok bool
	if n.Area, ok = tableRows(table, parts); !ok {
		return &Node{Value: errRef, Name: text}
	}
	for i, column := range columns {
		col := slices.IndexFunc(table.Columns, func(c string) bool { return strings.EqualFold(c, column) })
		if col < 0 {
			return &Node{Kind: Opaque, Name: text}
		}
		if col += table.Area.Left; i == 0 {
			n.Area.Left, n.Area.Right = col, col
		}
		n.Area.Left, n.Area.Right = min(n.Area.Left, col), max(n.Area.Right, col)
	}
	if slices.Contains(parts, "#this row") {
		n.thisRow = [2]int32{int32(n.Area.Top), int32(n.Area.Bottom)}
		n.Area.Top, n.Area.Bottom, n.anchors, n.moves = 0, 0, fixLeft|fixRight, true
	}
	return n
}

// tableRows returns the rows of parts such as #headers and #data; with none, the data.
func tableRows(t *grid.Table, parts []string) (grid.Area, bool) {
	a := t.Area
	dataTop, dataBottom := a.Top+t.HeaderRows, a.Bottom-t.TotalsRows
	data := len(parts) == 0 || slices.Contains(parts, "#data") || slices.Contains(parts, "#this row")
	switch {
	case slices.Contains(parts, "#all"):
	case slices.Contains(parts, "#headers") && data:
		a.Bottom = dataBottom
	case slices.Contains(parts, "#headers"):
		a.Bottom = dataTop - 1
	case slices.Contains(parts, "#totals") && data:
		a.Top = dataTop
	case slices.Contains(parts, "#totals"):
		a.Top = dataBottom + 1
	case data:
		a.Top, a.Bottom = dataTop, dataBottom
	default:
		return a, false
	}
	return a, a.Top <= a.Bottom && onSheet(a)
}

// tableItems splits the brackets of a structured reference into #parts and column names.
func tableItems(s string) (parts, columns []string) {
	var item []byte
	special, innermost := false, false
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\'' && i+1 < len(s):
			i++
			item = append(item, s[i])
		case c == '@' && i == 1:
			parts = append(parts, "#this row")
		case c == '[':
			item, special, innermost = item[:0], strings.HasPrefix(s[i+1:], "#"), true
		case c != ']':
			item = append(item, c)
		case innermost && special:
			parts, innermost = append(parts, strings.ToLower(string(item))), false
		case innermost && len(item) > 0:
			columns, innermost = append(columns, string(item)), false
		}
	}
	return parts, columns
}
