package formula

import (
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

// parser turns tokens into a template: a tree whose relative references are
// offsets from origin, so that it serves every cell the formula is copied to.
type parser struct {
	source *source
	tokens []token
	origin grid.Ref
	depth  int
	// size counts the nodes, with names written out.
	size   int
	locals []local
	// lambdas are the names whose bodies are being written out.
	lambdas []*grid.Name
	err     *lang.Text
	refused bool
}

// local is a variable of LET or a parameter of LAMBDA.
type local struct {
	name string
	body *Node
	size int
}

// precedence ranks the binary operators; 0 is none. All associate to the left.
func precedence(op string) int {
	switch op {
	case "=", "<>", "<", ">", "<=", ">=":
		return 1
	case "&":
		return 2
	case "+", "-":
		return 3
	case "*", "/":
		return 4
	case "^":
		return 5
	}
	return 0
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.tokens[0]
	if t.kind != tokenEnd {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(sign string) bool {
	if !p.tokens[0].is(sign) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(sign string) {
	if !p.accept(sign) {
		p.unexpected(p.peek())
	}
}

func (p *parser) unexpected(t token) *Node {
	if t.kind == tokenEnd {
		return p.fail(msgEndsEarly)
	}
	return p.fail(msgSyntax.With(excerpt(t.prefix + t.text)))
}

// fail keeps the first error and skips to the end, which unwinds the parser.
func (p *parser) fail(why lang.Text) *Node {
	if p.err == nil {
		p.err = &why
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
	return &Node{Kind: Missing}
}

func (p *parser) refuse(limit lang.Text) *Node {
	p.refused = p.refused || p.err == nil
	return p.fail(limit)
}

func (p *parser) formula() *Node {
	n := p.union()
	if p.peek().kind != tokenEnd {
		p.unexpected(p.peek())
	}
	if p.size > MaxNodes {
		p.refuse(msgTooLarge.With(lang.Int(MaxNodes)))
	}
	return n
}

// count notes a new node, and refuses once there are too many.
func (p *parser) count() {
	if p.size++; p.size > MaxNodes {
		p.refuse(msgTooLarge.With(lang.Int(MaxNodes)))
	}
	if p.source.parsed++; p.source.parsed > MaxParsed {
		p.refuse(msgTooManyParts.With(lang.Int(MaxParsed)))
	}
}

func (p *parser) node(kind Kind, op string, args ...*Node) *Node {
	p.count()
	return &Node{Kind: kind, Op: op, Args: args}
}

func (p *parser) union() *Node {
	n := p.binary(1)
	for p.accept(",") {
		n = p.node(Binary, ",", n, p.binary(1))
	}
	return n
}

func (p *parser) binary(least int) *Node {
	n := p.signed()
	for p.accept("%") {
		n = p.node(Unary, "%", n)
	}
	for {
		t := p.peek()
		if t.kind != tokenSign || precedence(t.text) < least {
			return n
		}
		p.next()
		n = p.node(Binary, t.text, n, p.binary(precedence(t.text)+1))
	}
}

// signed binds tighter than "^": in Excel -2^2 is 4.
func (p *parser) signed() *Node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > MaxNesting {
		return p.refuse(msgTooDeep.With(lang.Int(MaxNesting)))
	}
	switch {
	case p.accept("-"):
		return p.node(Unary, "-", p.signed())
	case p.accept("+"):
		return p.node(Unary, "+", p.signed())
	case p.accept("@"):
		return p.node(Call, "SINGLE", p.signed())
	}
	n := p.span()
	for t := p.peek(); t.space != "" && startsReference(t); t = p.peek() {
		n = p.node(Binary, " ", n, p.span())
	}
	return n
}

func startsReference(t token) bool {
	return t.kind == tokenCells || t.kind == tokenName || t.kind == tokenTable || t.kind == tokenFunction || t.is("(")
}

func (p *parser) span() *Node {
	n := p.primary()
	if p.accept("#") {
		n = p.node(Call, "ANCHORARRAY", n)
	}
	for p.accept(":") {
		n = p.joinCorners(n, p.primary())
	}
	return n
}

// joinCorners makes one Reference of Sheet!A1:Sheet!B2.
func (p *parser) joinCorners(a, b *Node) *Node {
	isCell := func(n *Node) bool {
		return n.Kind == Reference && n.Name == "" && n.Area.Single() && n.anchors&3 == n.anchors>>2
	}
	if !isCell(a) || !isCell(b) || a.Area.Sheet != b.Area.Sheet {
		return p.node(Binary, ":", a, b)
	}
	n := *a
	n.Area.Bottom, n.Area.Right = b.Area.Bottom, b.Area.Right
	n.anchors = a.anchors&(fixTop|fixLeft) | b.anchors&(fixBottom|fixRight)
	return &n
}

func (p *parser) primary() *Node {
	t := p.next()
	p.count()
	switch {
	case t.kind == tokenFunction:
		return p.call(t)
	case strings.Contains(t.prefix, "[") && !strings.HasPrefix(t.prefix, "[0]"):
		return &Node{Kind: Opaque, Name: t.prefix + t.text, external: true}
	case t.kind == tokenCells:
		return p.cells(t)
	case t.kind == tokenTable:
		return p.table(t.text)
	case t.is("("):
		n := *p.union()
		p.expect(")")
		n.bracketed = true
		return &n
	case t.is("{"):
		return p.array()
	}
	if v, ok := literal(t); ok {
		return &Node{Value: v}
	}
	if t.kind == tokenName {
		return p.name(t)
	}
	return p.unexpected(t)
}

// functionName drops the bracket and the prefixes that mark newer functions in a file.
func functionName(text string) string {
	name := strings.ToUpper(strings.TrimSuffix(text, "("))
	return strings.TrimPrefix(strings.TrimPrefix(name, "_XLFN."), "_XLWS.")
}

func (p *parser) call(t token) *Node {
	n := &Node{Kind: Call, Op: t.prefix + functionName(t.text)}
	if n.Op == "LET" {
		return p.let()
	}
	before := p.size
	if !p.accept(")") {
		for more := true; more; more = p.accept(",") {
			if t := p.peek(); t.is(",") || t.is(")") {
				n.Args = append(n.Args, p.node(Missing, ""))
			} else {
				n.Args = append(n.Args, p.binary(1))
			}
		}
		p.expect(")")
	}
	if findFunction(n.Op) == nil {
		return p.lambda(n, p.size-before)
	}
	return n
}
