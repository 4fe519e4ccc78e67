package model

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxFormulaLength is Excel's limit, less the equals sign.
const maxFormulaLength = 8191

// Excel writes the model as a formula of Excel 2010, without the leading "=".
// reference gives the cell, name or bracketed expression that holds an input.
func (m *Model) Excel(reference func(symbol string) string) (string, error) {
	texts := make([]printed, len(m.nodes))
	var args []printed
	for i, n := range m.nodes {
		args = args[:0]
		for _, arg := range n.args {
			args = append(args, texts[arg])
		}
		if n.op == input {
			texts[i] = printed{text: reference(m.symbols[n.index]), rank: atom}
		} else {
			texts[i] = printNode(n, args)
		}
		if utf8.RuneCountInString(texts[i].text) > maxFormulaLength {
			return "", ErrTooLong
		}
	}
	return texts[len(texts)-1].text, nil
}

// String writes the model as an equation.
func (m *Model) String() string { return m.name + " = " + m.expression() }

func (m *Model) expression() string {
	text, err := m.Excel(func(symbol string) string { return symbol })
	if err != nil {
		return "…"
	}
	return text
}

// rank is how tightly an expression binds. A leading minus ranks with sums, so
// that it gets brackets wherever Excel and mathematics could disagree.
type rank uint8

const (
	sumRank rank = iota
	productRank
	powerRank
	atom
)

type printed struct {
	text     string
	rank     rank
	constant bool
	// test is a comparison as the condition of IF; text is then its value as a number.
	test string
}

func (p printed) at(least rank) string {
	if p.rank < least {
		return "(" + p.text + ")"
	}
	return p.text
}

var excelNames = [...]string{
	Abs: "ABS", Sign: "SIGN", Sqrt: "SQRT", Exp: "EXP", Ln: "LN", Log10: "LOG10", Sin: "SIN", Cos: "COS", Tan: "TAN",
	Asin: "ASIN", Acos: "ACOS", Atan: "ATAN", Sinh: "SINH", Cosh: "COSH", Tanh: "TANH", Floor: "INT",
	Add: "+", Sub: "-", Mul: "*", Div: "/", Pow: "^", Atan2: "ATAN2", Mod: "MOD", Min: "MIN", Max: "MAX",
	Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=", Equal: "=", NotEqual: "<>",
	Round: "ROUND", RoundUp: "ROUNDUP", RoundDown: "ROUNDDOWN", IfError: "IFERROR", If: "IF", Choose: "CHOOSE",
	MatchExact: "0", MatchBelow: "1", MatchAbove: "-1",
}

func printNode(n node, args []printed) printed {
	name := excelNames[n.op]
	switch n.op {
	case constant:
		return printNumber(n.value)
	case Neg:
		// Excel reads -x^2*y as (-x)^2*y.
		if strings.Contains(args[0].text, "^") {
			return printed{text: "-" + args[0].at(atom)}
		}
		return printed{text: "-" + args[0].at(productRank)}
	case Add, Sub:
		return printed{text: args[0].text + name + args[1].at(productRank)}
	case Mul, Div:
		return printed{text: args[0].at(productRank) + name + args[1].at(powerRank), rank: productRank}
	case Pow:
		return printed{text: args[0].at(atom) + name + args[1].at(atom), rank: powerRank}
	case Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual:
		test := args[0].text + name + args[1].text
		return printed{text: "IF(" + test + ",1,0)", rank: atom, test: test}
	case If:
		if args[0].test != "" {
			args[0].text = args[0].test
		}
	case MatchExact, MatchBelow, MatchAbove:
		return printed{text: "MATCH(" + args[0].text + "," + printArray(args[1:]) + "," + name + ")", rank: atom}
	case call:
		name = n.function.name
		if base := n.function.base; base != nil {
			name = base.name + strings.Repeat("′", len(n.function.by))
		}
	}
	return printed{text: name + "(" + join(args) + ")", rank: atom}
}

func join(args []printed) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return strings.Join(texts, ",")
}

// printArray writes an array constant where it can, since that may hold only numbers.
func printArray(elements []printed) string {
	positions := make([]string, len(elements))
	constant := true
	for i, element := range elements {
		positions[i] = strconv.Itoa(i + 1)
		constant = constant && element.constant
	}
	if constant {
		return "{" + join(elements) + "}"
	}
	return "CHOOSE({" + strings.Join(positions, ",") + "}," + join(elements) + ")"
}

func printNumber(x float64) printed {
	switch {
	case !finite(x):
		return printed{text: "NA()", rank: atom}
	case x == math.Pi:
		return printed{text: "PI()", rank: atom}
	case x == math.Ln10:
		return printed{text: "LN(10)", rank: atom}
	}
	format := byte('G')
	if size := math.Abs(x); size >= 1e-4 && size < 1e15 {
		format = 'f'
	}
	p := printed{text: strconv.FormatFloat(x, format, -1, 64), rank: atom, constant: true}
	if x < 0 {
		p.rank = sumRank
	}
	return p
}
