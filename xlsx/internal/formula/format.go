package formula

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/formula/numfmt"
	"gumsheet/xlsx/internal/grid"
)

// The ranks above those of the binary operators.
const (
	rankPercent = iota + 6
	rankSign
	rankIntersection
	rankRange
	rankAtom
)

// Format writes an expression as it would be typed into a cell, without the "=".
func (e *Engine) Format(n *Node, at grid.Ref) string {
	if n == nil {
		return ""
	}
	p := printer{book: e.source.book, at: at}
	p.write(n, 0)
	return p.String()
}

type printer struct {
	strings.Builder
	book *grid.Book
	at   grid.Ref
}

func rank(n *Node) int {
	switch {
	case n.Name != "" || n.spansSheets:
		return rankAtom
	case n.Kind == Unary && n.Op == "%":
		return rankPercent
	case n.Kind == Unary, n.Kind == Literal && n.Value.Num < 0:
		return rankSign
	case n.Kind != Binary:
		return rankAtom
	case n.Op == ":":
		return rankRange
	case n.Op == " ":
		return rankIntersection
	}
	return precedence(n.Op)
}

// write puts n in brackets if it binds less tightly than least.
func (p *printer) write(n *Node, least int) {
	if rank(n) < least {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	switch {
	case n.Name != "":
		p.WriteString(n.Name)
	case n.spansSheets:
		p.sheetSpan(n)
	case n.Kind == Literal:
		p.WriteString(spellValue(n.Value))
	case n.Kind == Reference:
		if n.Area.Sheet != p.at.Sheet {
			p.WriteString(grid.QuoteSheet(p.book.Sheets[n.Area.Sheet].Name) + "!")
		}
		p.cells(n)
	case n.Kind == Unary && n.Op == "%":
		p.write(n.Args[0], rankPercent)
		p.WriteByte('%')
	case n.Kind == Unary:
		p.WriteString(n.Op)
		p.write(n.Args[0], rankSign)
	case n.Kind == Binary:
		p.write(n.Args[0], rank(n))
		p.WriteString(n.Op)
		p.write(n.Args[1], rank(n)+1)
	case n.Kind == Call:
		p.list(n.Op+"(", n.Args, len(n.Args), ")")
	case n.Kind == Array:
		p.list("{", n.Args, max(n.Columns, 1), "}")
	}
}

func (p *printer) list(open string, items []*Node, perRow int, end string) {
	p.WriteString(open)
	for i, item := range items {
		if i%perRow != 0 {
			p.WriteByte(',')
		} else if i > 0 {
			p.WriteByte(';')
		}
		p.write(item, 1)
	}
	p.WriteString(end)
}

func (p *printer) cells(n *Node) {
	a, _ := n.areaAt(p.at)
	p.WriteString(spellArea(a, n.anchors, !a.Single()))
}

func (p *printer) sheetSpan(n *Node) {
	first, last := n, n
	for first.Kind == Binary {
		first = first.Args[0]
	}
	for last.Kind == Binary {
		last = last.Args[1]
	}
	p.WriteString(quote(p.book.Sheets[first.Area.Sheet].Name+":"+p.book.Sheets[last.Area.Sheet].Name, "'") + "!")
	p.cells(first)
}

func quote(s, mark string) string { return mark + strings.ReplaceAll(s, mark, mark+mark) + mark }

func spellValue(v grid.Value) string {
	switch v.Kind {
	case grid.Number:
		if fifteenDigits(v.Num) != v.Num {
			return strconv.FormatFloat(v.Num, 'G', -1, 64)
		}
		return numfmt.Full(v.Num)
	case grid.Text:
		return quote(v.Str, `"`)
	case grid.Bool:
		return boolName(v)
	}
	return v.Str
}
