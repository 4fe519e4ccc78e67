package formula

import (
	"context"
	"strconv"
	"strings"
	"unicode/utf8"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// source is what an engine shares with the engines that Suppose derives from it.
type source struct {
	book *grid.Book
	ctx  context.Context
	err  error

	templates map[*grid.Formula]*template
	// shapes lets filled-down formulas share a template even where the file does not share them.
	shapes    map[scoped]*template
	names     map[scoped]*grid.Name
	bodies    map[nameUse]*template
	nameDepth int
	parsed    int
	tokens    []token
	key       []byte

	separator separator
	// otherSeparator holds the cells whose stored value only the other decimal separator explains.
	otherSeparator map[grid.Ref]bool
}

type scoped struct {
	text  string
	sheet int
}

type nameUse struct {
	name  *grid.Name
	sheet int
}

// template is a parsed formula. root is nil, and err set, if it cannot be read.
type template struct {
	root  *Node
	shape string
	size  int
	err   lang.Text
	// refused marks an err that is a limit of ours, not a fault of the formula.
	refused bool
	// dynamic marks a formula whose precedents depend on values.
	dynamic bool
}

// weight is how much of the recursion allowed a formula may use up. A long sum is a deep tree.
func (t *template) weight() int { return min(1+t.size/16, maxRecursion/2) }

// template returns the parsed form of the formula in a cell.
func (s *source) template(f *grid.Formula, at grid.Ref) *template {
	t := s.templates[f]
	if t == nil {
		t = s.parseCell(f.Text, origin(f, at))
		s.templates[f] = t
		if t.refused && s.err == nil {
			s.err = msgAt.With(lang.Plain(s.book.Address(at)), t.err)
		}
	}
	return t
}

// origin returns the cell that a formula's text is written for.
func origin(f *grid.Formula, at grid.Ref) grid.Ref {
	if f.Row == 0 {
		return at
	}
	return grid.Ref{Sheet: at.Sheet, Row: f.Row, Col: f.Col}
}

// home returns the cell from which a formula's references count.
func home(f *grid.Formula, at grid.Ref) grid.Ref {
	if f.Array {
		return origin(f, at)
	}
	return at
}

func tooLong(text string) bool {
	return len(text) > MaxLength && utf8.RuneCountInString(text) > MaxLength
}

func (s *source) parseCell(text string, origin grid.Ref) *template {
	if tooLong(text) {
		return &template{err: msgTooLong.With(lang.Int(MaxLength)), refused: true}
	}
	s.tokens = lex(s.tokens[:0], strings.TrimPrefix(text, "="))
	s.key = appendShape(s.key[:0], s.tokens, origin)
	if t := s.shapes[scoped{string(s.key), origin.Sheet}]; t != nil {
		return t
	}
	shape := string(s.key)
	t := s.parse(s.tokens, origin)
	t.shape = shape
	// A table reference without the table's name depends on where it stands.
	if !hasUnnamedTable(s.tokens) {
		s.shapes[scoped{shape, origin.Sheet}] = t
	}
	return t
}

func hasUnnamedTable(tokens []token) bool {
	for i := range tokens {
		if tokens[i].kind == tokenTable && tokens[i].text[0] == '[' {
			return true
		}
	}
	return false
}

func (s *source) parse(tokens []token, origin grid.Ref) *template {
	p := parser{source: s, tokens: tokens, origin: origin}
	root := p.formula()
	if p.err != nil {
		return &template{err: *p.err, refused: p.refused}
	}
	markSteady(root)
	return &template{root: root, size: p.size, dynamic: hasDynamic(root)}
}

// findName prefers a name of the sheet to a global one.
func (s *source) findName(name string, sheet int) *grid.Name {
	if s.names == nil {
		s.names = make(map[scoped]*grid.Name, len(s.book.Names))
		for i := range s.book.Names {
			n := &s.book.Names[i]
			s.names[scoped{strings.ToLower(strings.TrimPrefix(n.Name, "_xlnm.")), n.Sheet}] = n
		}
	}
	name = strings.ToLower(strings.TrimPrefix(name, "_xlnm."))
	if n := s.names[scoped{name, sheet}]; n != nil {
		return n
	}
	return s.names[scoped{name, -1}]
}

// nameTemplate parses a name for use on a sheet. Its relative references count from A1.
func (s *source) nameTemplate(name *grid.Name, sheet int) *template {
	if name.Sheet >= 0 && name.Sheet < len(s.book.Sheets) {
		sheet = name.Sheet
	}
	use := nameUse{name, sheet}
	if t := s.bodies[use]; t != nil {
		return t
	}
	// A name that refers to itself meets this empty template.
	s.bodies[use] = &template{}
	if s.nameDepth < MaxNesting && !tooLong(name.Formula) {
		s.nameDepth++
		s.bodies[use] = s.parse(lex(nil, strings.TrimPrefix(name.Formula, "=")), grid.Ref{Sheet: sheet, Row: 1, Col: 1})
		s.nameDepth--
	}
	return s.bodies[use]
}

// appendShape writes a formula in R1C1 notation, without idle white space.
func appendShape(b []byte, tokens []token, origin grid.Ref) []byte {
	for i := range tokens {
		t := &tokens[i]
		if i > 0 && t.space != "" && separates(tokens[i-1], *t) {
			b = append(b, ' ')
		}
		b = append(b, t.prefix...)
		switch t.kind {
		case tokenCells:
			b = appendR1C1(b, t.area.Top, t.area.Left, t.fixed&3, origin)
			if !t.area.Single() || t.fixed&3 != t.fixed>>2 || strings.Contains(t.text, ":") {
				b = appendR1C1(append(b, ':'), t.area.Bottom, t.area.Right, t.fixed>>2, origin)
			}
		case tokenFunction:
			b = append(append(b, functionName(t.text)...), '(')
		case tokenName:
			// The backslash keeps a name such as RC apart from the reference.
			if len(t.text) > 1 && t.text[0] == 'R' && strings.Trim(t.text, "RC0123456789") == "" {
				b = append(b, '\\')
			}
			fallthrough
		default:
			b = append(b, t.text...)
		}
	}
	return b
}

// separates reports whether white space between two tokens has a meaning.
func separates(a, b token) bool {
	return (a.kind != tokenSign && a.kind != tokenFunction || a.is(")")) && (b.kind != tokenSign && b.kind != tokenEnd || b.is("("))
}

func appendR1C1(b []byte, row, col int, fixed anchors, origin grid.Ref) []byte {
	b = appendAxis(append(b, 'R'), row, origin.Row, fixed&fixTop != 0)
	return appendAxis(append(b, 'C'), col, origin.Col, fixed&fixLeft != 0)
}

func appendAxis(b []byte, i, origin int, fixed bool) []byte {
	switch {
	case fixed:
		return strconv.AppendInt(b, int64(i), 10)
	case i == origin:
		return b
	}
	return append(strconv.AppendInt(append(b, '['), int64(i-origin), 10), ']')
}
