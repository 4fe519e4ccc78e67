package formula

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// let writes the variables out, so that readers of the tree see plain arithmetic.
func (p *parser) let() *Node {
	outer := len(p.locals)
	for p.peek().kind == tokenName && p.tokens[1].is(",") {
		name, before := p.next().text, p.size
		p.next()
		body := p.binary(1)
		p.locals = append(p.locals, local{name, body, p.size - before})
		p.expect(",")
	}
	n := p.binary(1)
	p.expect(")")
	p.locals = p.locals[:outer]
	return n
}

// lambda writes out the call of a name that is defined as a LAMBDA. Any other
// call, and one that is recursive, stays as it is and so is not recalculated.
func (p *parser) lambda(call *Node, argumentSize int) *Node {
	name := p.source.findName(call.Op, p.origin.Sheet)
	if name == nil || tooLong(name.Formula) || slices.Contains(p.lambdas, name) || p.size > MaxNodes || p.source.nameDepth > 0 {
		return call
	}
	body := parser{
		source: p.source, tokens: lex(nil, strings.TrimPrefix(name.Formula, "=")), origin: grid.Ref{Sheet: p.origin.Sheet, Row: 1, Col: 1},
		depth: p.depth, lambdas: append(slices.Clip(p.lambdas), name),
	}
	// Reading a name counts even where it turns out useless, so that names which call each other twice stay cheap.
	p.grow(len(body.tokens))
	body.size = p.size
	if t := body.next(); t.kind != tokenFunction || functionName(t.text) != "LAMBDA" {
		return call
	}
	for _, arg := range call.Args {
		if body.peek().kind != tokenName {
			return call
		}
		body.locals = append(body.locals, local{body.next().text, arg, argumentSize})
		body.expect(",")
	}
	n := *body.binary(1)
	body.expect(")")
	if p.size = body.size; body.err != nil || body.peek().kind != tokenEnd {
		return call
	}
	n.defined = true
	return &n
}
