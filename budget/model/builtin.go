package model

import (
	"math"
	"strings"
	"sync"
)

// builtin is a function that an equation may call.
type builtin struct {
	least, most int
	build       func(g *Graph, args []Node) Node
}

func findBuiltin(name string) (builtin, bool) {
	f, ok := builtins()[strings.ToLower(name)]
	return f, ok
}

// builtins are known by Excel's English and German names and by those of mathematics.
var builtins = sync.OnceValue(func() map[string]builtin {
	const many = 255
	table := map[string]builtin{}
	add := func(names string, least, most int, build func(*Graph, []Node) Node) {
		for name := range strings.FieldsSeq(names) {
			table[name] = builtin{least, most, build}
		}
	}
	plain := func(op Op) func(*Graph, []Node) Node {
		return func(g *Graph, args []Node) Node { return g.Apply(op, args...) }
	}
	scaled := func(factor float64) func(*Graph, []Node) Node {
		return func(g *Graph, args []Node) Node { return g.Apply(Mul, args[0], g.Const(factor)) }
	}
	for names, op := range map[string]Op{
		"abs": Abs, "sign vorzeichen": Sign, "sqrt wurzel": Sqrt, "exp": Exp, "ln": Ln, "log10 lg": Log10,
		"sin": Sin, "cos": Cos, "tan": Tan, "asin arcsin": Asin, "acos arccos": Acos, "atan arctan": Atan,
		"sinh sinhyp": Sinh, "cosh coshyp": Cosh, "tanh tanhyp": Tanh, "int floor ganzzahl": Floor,
	} {
		add(names, 1, 1, plain(op))
	}
	for names, op := range map[string]Op{"power pow potenz": Pow, "atan2 arctan2": Atan2, "mod rest": Mod, "round runden": Round} {
		add(names, 2, 2, plain(op))
	}
	for names, op := range map[string]Op{"min": Min, "max": Max, "sum summe": Add, "product produkt": Mul} {
		add(names, 1, many, plain(op))
	}
	add("if wenn", 3, 3, plain(If))
	add("radians bogenmass", 1, 1, scaled(math.Pi/180))
	add("degrees", 1, 1, scaled(180/math.Pi))
	add("pi", 0, 0, func(g *Graph, _ []Node) Node { return g.Const(math.Pi) })
	add("cot", 1, 1, func(g *Graph, args []Node) Node { return g.Apply(Div, one, g.Apply(Tan, args[0])) })
	add("average mean mittelwert", 1, many, func(g *Graph, args []Node) Node {
		return g.Apply(Div, g.Apply(Add, args...), g.Const(float64(len(args))))
	})
	add("hypot", 2, 2, func(g *Graph, args []Node) Node {
		return g.Apply(Sqrt, g.Apply(Add, g.square(args[0]), g.square(args[1])))
	})
	add("log", 1, 2, func(g *Graph, args []Node) Node {
		if len(args) == 1 {
			return g.Apply(Log10, args[0])
		}
		return g.Apply(Div, g.Apply(Ln, args[0]), g.Apply(Ln, args[1]))
	})
	return table
})
