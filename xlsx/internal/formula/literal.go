package formula

import (
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

func literal(t token) (grid.Value, bool) {
	switch t.kind {
	case tokenNumber:
		x, err := strconv.ParseFloat(t.text, 64)
		return grid.Num(x), err == nil
	case tokenText:
		return grid.Str(unquote(t.text)), true
	case tokenError:
		if name := strings.ToUpper(t.text); !strings.HasPrefix(name, errRef.Str) {
			return grid.Value{Kind: grid.Error, Str: name}, true
		}
		return errRef, true
	case tokenName:
		return parseBool(t.text)
	}
	return grid.Value{}, false
}

func (p *parser) array() *Node {
	n := &Node{Kind: Array}
	for more := true; more; more = p.accept(";") {
		before := len(n.Args)
		for more := true; more; more = p.accept(",") {
			n.Args = append(n.Args, p.element())
		}
		if before == 0 {
			n.Columns = len(n.Args)
		} else if len(n.Args)-before != n.Columns {
			return p.unexpected(p.peek())
		}
	}
	p.expect("}")
	return n
}

func (p *parser) element() *Node {
	negative := p.accept("-")
	if !negative {
		p.accept("+")
	}
	t := p.next()
	v, ok := literal(t)
	if !ok || negative && v.Kind != grid.Number {
		return p.unexpected(t)
	}
	if negative {
		v.Num = -v.Num
	}
	p.count()
	return &Node{Value: v}
}
