package model

import (
	"math"
	"slices"
	"strings"
)

// These bounds are far above any real model.
const (
	maxEquationLength = 20000
	maxNesting        = 200
)

// Parse reads an equation such as "ρ = 6·m/(π·d³)". Without a left side the
// result is named y. As in mathematics, and unlike Excel, −x^2 is −(x²).
//
// The model's inputs are the symbols that occur, in their order. If symbols are
// given, any other is an error, and a(b+c) is a product where a is one of them.
// The error is a *ParseError.
func Parse(equation string, symbols ...string) (*Model, error) {
	models, err := ParseAll([]string{equation}, symbols...)
	if err != nil {
		return nil, err
	}
	return models[0], nil
}

// ParseAll reads equations that may use each other's results, in any order.
// Such a result is written out, so every model depends on true inputs alone.
func ParseAll(equations []string, symbols ...string) ([]*Model, error) {
	s := &system{symbols: symbols, results: map[string]*parser{}}
	for _, symbol := range symbols {
		s.spellings = append(s.spellings, []rune(symbol))
	}
	parsers := make([]*parser, len(equations))
	for i, equation := range equations {
		p := &parser{system: s, graph: NewGraph(), scanner: scanner{text: []rune(equation), equation: i}}
		if p.leftSide(); p.err != nil {
			return nil, p.err
		}
		parsers[i], s.results[p.name] = p, p
		s.spellings = append(s.spellings, []rune(p.name))
	}
	models := make([]*Model, len(equations))
	for i, p := range parsers {
		if p.rightSide(); p.err != nil {
			return nil, p.err
		}
		models[i] = p.model
	}
	return models, nil
}

// system is what a set of equations shares.
type system struct {
	symbols   []string
	spellings [][]rune
	results   map[string]*parser
	depth     int
}

type parser struct {
	scanner
	*system
	graph *Graph
	name  string
	// started is set while the right side is being read, and model once it has been.
	started bool
	model   *Model
	// inList is set among the arguments of a function that takes several.
	inList bool
}

func (p *parser) leftSide() {
	if len(p.text) > maxEquationLength {
		p.fail(maxEquationLength, "", ErrTooLarge)
		return
	}
	p.name = "y"
	start := 0
	if !p.take("=") && startsSymbol(p.peek()) {
		start = p.at
		if name := p.symbol(nil); p.take("=") || p.take(":=") {
			p.name = name
			if slices.Contains(p.symbols, name) {
				p.fail(start, name, ErrRedefined)
			}
		} else {
			p.at = start
		}
	}
	if p.results[p.name] != nil {
		p.fail(start, p.name, ErrRedefined)
	}
}

func (p *parser) rightSide() {
	if p.started {
		return
	}
	p.started = true
	root := p.comparison()
	if p.peek() != end {
		p.unexpected()
	}
	p.model = p.graph.Model(p.name, root)
}

var comparisons = []struct {
	token string
	op    Op
}{{"<=", LessEqual}, {"≤", LessEqual}, {">=", GreaterEqual}, {"≥", GreaterEqual}, {"<>", NotEqual}, {"≠", NotEqual}, {"<", Less}, {">", Greater}, {"=", Equal}}

func (p *parser) comparison() Node {
	n := p.sum()
	// Outside IF a second "=" is a slip, not a test.
	for _, c := range comparisons {
		if p.inList && p.take(c.token) {
			return p.graph.Apply(c.op, n, p.sum())
		}
	}
	return n
}

func (p *parser) sum() Node {
	n := p.product()
	for {
		switch {
		case p.take("+"):
			n = p.graph.Apply(Add, n, p.product())
		case p.take("-"):
			n = p.graph.Apply(Sub, n, p.product())
		default:
			return n
		}
	}
}

func (p *parser) product() Node {
	n := p.signed()
	divided := false
	for {
		switch next := p.peek(); {
		case p.take("*"):
			n, divided = p.graph.Apply(Mul, n, p.signed()), false
		case p.take("/"):
			n, divided = p.graph.Apply(Div, n, p.signed()), true
		case !startsSymbol(next) && !strings.ContainsRune("([{√", next):
			return n
		case divided:
			// a/2b is a/(2b) to some and (a/2)·b to others.
			return p.fail(p.at, string(next), ErrAmbiguous)
		default:
			n = p.graph.Apply(Mul, n, p.signed())
		}
	}
}

// signed is on every path of the recursion, so it bounds the nesting.
func (p *parser) signed() Node {
	if p.depth++; p.depth > maxNesting {
		return p.fail(p.at, "", ErrTooLarge)
	}
	defer func() { p.depth-- }()
	switch {
	case p.take("-"):
		return p.graph.Apply(Neg, p.signed())
	case p.take("+"):
		return p.signed()
	case p.take("√"):
		return p.graph.Apply(Sqrt, p.signed())
	}
	n := p.primary()
	if power, ok := p.superscript(); ok {
		n = p.graph.Apply(Pow, n, p.graph.Const(power))
	}
	if p.take("%") {
		n = p.graph.Apply(Div, n, p.graph.Const(100))
	}
	if p.take("^") || p.take("**") {
		return p.graph.Apply(Pow, n, p.signed())
	}
	return n
}

func (p *parser) primary() Node {
	next := p.peek()
	if i := strings.IndexRune("([{|", next); i >= 0 {
		p.at++
		n := p.comparison()
		if !p.take(")]}|"[i : i+1]) {
			return p.unexpected()
		}
		if next == '|' {
			return p.graph.Apply(Abs, n)
		}
		return n
	}
	switch {
	case isDigit(next) || next == '.':
		return p.graph.Const(p.number(!p.inList || slices.Contains(p.text, ';')))
	case startsSymbol(next):
		return p.named()
	}
	return p.unexpected()
}

func (p *parser) named() Node {
	start := p.at
	name := p.symbol(p.spellings)
	declared := slices.Contains(p.symbols, name)
	after := p.at
	if p.peek() == '(' {
		if f, ok := findBuiltin(name); ok {
			return p.call(start, name, f)
		}
		if !declared && p.results[name] == nil && name != "π" {
			return p.fail(start, name, ErrUnknownFunction)
		}
	}
	p.at = after
	switch {
	case declared:
	case p.results[name] != nil:
		return p.result(start, p.results[name])
	case name == "π" || strings.EqualFold(name, "pi"):
		return p.graph.Const(math.Pi)
	case len(p.symbols) > 0:
		return p.fail(start, name, ErrUnknownSymbol)
	}
	return p.graph.Input(name)
}

// result writes out another equation's right side.
func (p *parser) result(at int, other *parser) Node {
	if other.started && other.model == nil {
		return p.fail(at, other.name, ErrCircular)
	}
	if other.rightSide(); other.err != nil {
		p.err = other.err
		return p.fail(at, "", nil)
	}
	args := make([]Node, len(other.model.symbols))
	for i, symbol := range other.model.symbols {
		args[i] = p.graph.Input(symbol)
	}
	return p.graph.Embed(other.model, args)
}

func (p *parser) call(at int, name string, f builtin) Node {
	outer := p.inList
	p.inList = f.most > 1
	p.take("(")
	var args []Node
	for more := p.peek() != ')'; more; more = p.take(",") || p.take(";") {
		args = append(args, p.comparison())
	}
	p.inList = outer
	switch {
	case !p.take(")"):
		return p.unexpected()
	case len(args) < f.least || len(args) > f.most:
		return p.fail(at, name, ErrArguments)
	}
	return f.build(p.graph, args)
}
