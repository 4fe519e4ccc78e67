package formula

import (
	"math"
	"strings"
	"sync"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

// lowerer writes a call out in the graph, or returns an opaque block if it cannot.
type lowerer func(l *lowering, n *Node) block

type lowererTable map[string]lowerer

var (
	lowerersOnce sync.Once
	lowerers     lowererTable
)

// lowerings returns the functions that have exact derivatives and run in blocks.
func lowerings() lowererTable {
	lowerersOnce.Do(func() {
		lowerers = lowererTable{}
		lowerers.addMaths()
		lowerers.addSteps()
		lowerers.addLogical()
		lowerers.addAggregates()
		lowerers.addLookups()
	})
	return lowerers
}

// addTerms enters a function that works element by element.
func (t lowererTable) addTerms(names string, f func(l *lowering, args []term) term) {
	for name := range strings.FieldsSeq(names) {
		t[name] = func(l *lowering, n *Node) block {
			return elementwise(l.operands(n.Args), func(args []term) term { return f(l, args) })
		}
	}
}

// addNumbers enters a function of numbers; the defaults stand in for arguments left off the end.
func (t lowererTable) addNumbers(name string, f func(l *lowering, x []model.Node) model.Node, defaults ...float64) {
	t.addTerms(name, func(l *lowering, args []term) term {
		x := make([]model.Node, max(len(args), len(defaults)))
		for i := range x {
			if i < len(args) {
				x[i] = l.number(args[i])
			} else {
				x[i] = l.graph.Const(defaults[i])
			}
		}
		return varyingNumber(f(l, x))
	})
}

func (t lowererTable) addMaths() {
	for name, op := range map[string]model.Op{
		"SQRT": model.Sqrt, "EXP": model.Exp, "LN": model.Ln, "LOG10": model.Log10, "SIN": model.Sin, "COS": model.Cos,
		"TAN": model.Tan, "ASIN": model.Asin, "ACOS": model.Acos, "ATAN": model.Atan, "ATAN2": model.Atan2,
		"SINH": model.Sinh, "COSH": model.Cosh, "TANH": model.Tanh,
	} {
		t.addNumbers(name, func(l *lowering, x []model.Node) model.Node { return l.graph.Apply(op, x...) })
	}
	for name, op := range map[string]model.Op{"CSC": model.Sin, "SEC": model.Cos, "COT": model.Tan} {
		t.addNumbers(name, func(l *lowering, x []model.Node) model.Node {
			return l.graph.Apply(model.Div, l.graph.Const(1), l.graph.Apply(op, x[0]))
		})
	}
	for name, factor := range map[string]float64{"DEGREES": 180 / math.Pi, "RADIANS": math.Pi / 180} {
		t.addNumbers(name, func(l *lowering, x []model.Node) model.Node {
			return l.graph.Apply(model.Mul, x[0], l.graph.Const(factor))
		})
	}
	t.addNumbers("POWER", func(l *lowering, x []model.Node) model.Node { return l.arithmetic(model.Pow, x[0], x[1]).node })
	t.addNumbers("VALUE", func(_ *lowering, x []model.Node) model.Node { return x[0] })
	t.addNumbers("LOG", func(l *lowering, x []model.Node) model.Node {
		return l.graph.Apply(model.Div, l.graph.Apply(model.Log10, x[0]), l.graph.Apply(model.Log10, x[1]))
	}, 0, 10)
	t.addTerms("CONVERT", lowerConvert)
}

// lowerConvert uses that every conversion is a straight line.
func lowerConvert(l *lowering, args []term) term {
	from, knownFrom := findMeasure(args[1].value.Str)
	to, knownTo := findMeasure(args[2].value.Str)
	if !knownFrom || !knownTo || from.quantity != to.quantity {
		return term{varies: true, opaque: true}
	}
	g := l.graph
	base := g.Apply(model.Add, l.number(args[0]), g.Const(from.zero))
	return varyingNumber(g.Apply(model.Sub, g.Apply(model.Mul, base, g.Const(from.factor/to.factor)), g.Const(to.zero)))
}

func (t lowererTable) addSteps() {
	for name, op := range map[string]model.Op{
		"ROUND": model.Round, "ROUNDUP": model.RoundUp, "ROUNDDOWN": model.RoundDown, "TRUNC": model.RoundDown,
	} {
		t.addNumbers(name, func(l *lowering, x []model.Node) model.Node { return l.stepAt(name, l.graph.Apply(op, x...)) }, 0, 0)
	}
	// These round the quotient with one operation above zero and another below.
	for name, ops := range map[string][2]model.Op{
		"MROUND": {model.Round, model.Round}, "CEILING": {model.RoundUp, model.RoundDown}, "FLOOR": {model.RoundDown, model.RoundUp},
	} {
		t.addNumbers(name, func(l *lowering, x []model.Node) model.Node {
			g, zero := l.graph, l.graph.Const(0)
			q := g.Apply(model.Div, x[0], x[1])
			rounded := g.Apply(model.If, g.Apply(model.Less, q, zero), g.Apply(ops[1], q, zero), g.Apply(ops[0], q, zero))
			return g.Apply(model.Mul, l.stepAt(name, rounded), x[1])
		})
	}
	t.addNumbers("INT", func(l *lowering, x []model.Node) model.Node { return l.stepAt("INT", l.graph.Apply(model.Floor, x[0])) })
	t.addNumbers("SIGN", func(l *lowering, x []model.Node) model.Node { return l.stepAt("SIGN", l.graph.Apply(model.Sign, x[0])) })
	t.addNumbers("ABS", func(l *lowering, x []model.Node) model.Node {
		l.stepAt("ABS", l.graph.Apply(model.Less, x[0], l.graph.Const(0)))
		return l.graph.Apply(model.Abs, x[0])
	})
	t.addNumbers("MOD", func(l *lowering, x []model.Node) model.Node {
		l.stepAt("MOD", l.graph.Apply(model.Floor, l.graph.Apply(model.Div, x...)))
		return l.graph.Apply(model.Mod, x...)
	})
}

func (t lowererTable) addLogical() {
	t["IF"], t["IFS"], t["CHOOSE"] = lowerIf, lowerIfs, lowerChoose
	t.addTerms("NOT", func(l *lowering, args []term) term {
		return l.truth(l.graph.Apply(model.Equal, l.number(args[0]), l.graph.Const(0)))
	})
	t.addTerms("ISERROR", func(l *lowering, args []term) term { return l.truth(l.failed(args[0])) })
	t.addTerms("ISNUMBER", func(l *lowering, args []term) term {
		g := l.graph
		return l.truth(g.Apply(model.Equal, g.Apply(model.Add, l.tag(args[0]), l.failed(args[0])), numberTag))
	})
	t.addTerms("ISBLANK ISTEXT", func(l *lowering, args []term) term {
		if args[0].isNumber() {
			return term{value: boolean(false)}
		}
		return term{varies: true, opaque: true}
	})
	t.addTerms("IFERROR", func(l *lowering, args []term) term {
		t := l.choose(model.If, l.stepAt("IFERROR", l.failed(args[0])), []term{args[1], args[0]})
		if args[0].isNumber() {
			t.node = l.graph.Apply(model.IfError, l.number(args[0]), l.number(args[1]))
		}
		return t
	})
	t["AND"], t["OR"] = junctionOf(model.Min), junctionOf(model.Max)
}

// failed is 1 where a term is an error.
func (l *lowering) failed(t term) model.Node {
	g, x := l.graph, l.number(t)
	notFinite := g.Apply(model.IfError, g.Apply(model.NotEqual, x, x), g.Const(1))
	return g.Apply(model.Mul, g.Apply(model.LessEqual, l.tag(t), g.Const(1)), notFinite)
}

// isTrue is the condition that a term stands for.
func (l *lowering) isTrue(t term) model.Node {
	if !t.varies {
		return l.number(term{value: l.engine.newScope(l.at).toBool(t.value)})
	}
	if t.tag == l.graph.Const(1) {
		return t.node
	}
	return l.graph.Apply(model.NotEqual, t.node, l.graph.Const(0))
}

// branch lowers one argument of IF, where a blank one is 0 and an absent one FALSE.
func (l *lowering) branch(args []*Node, i int) block {
	switch {
	case i >= len(args):
		return single(term{value: boolean(false)})
	case args[i].Kind == Missing:
		return single(term{value: grid.Num(0)})
	}
	return l.lower(args[i])
}

// alternatives lowers branches of which a varying selector picks one.
func (l *lowering) alternatives(selector block, args []*Node, count int) []block {
	blocks := []block{selector}
	for i := 1; i <= count; i++ {
		b := l.branch(args, i)
		if b.areas != nil && b.rows*b.cols > 1 && !l.array || len(b.areas) > 1 {
			b = opaqueBlock()
		}
		// Arrays of several sizes have no one size to be written out in.
		if b = l.values(b); !selector.isArray && b.isArray {
			b = opaqueBlock()
		}
		blocks = append(blocks, b)
	}
	return blocks
}

func lowerIf(l *lowering, n *Node) block {
	condition := l.values(l.lower(n.Args[0]))
	if !condition.isArray && !condition.opaque() {
		if x, ok := l.graph.Constant(l.isTrue(condition.terms[0])); ok && !math.IsNaN(x) {
			return l.branch(n.Args, 2-int(x))
		}
	}
	return elementwise(l.alternatives(condition, n.Args, 2), func(t []term) term {
		return l.choose(model.If, l.isTrue(t[0]), t[1:])
	})
}

func lowerIfs(l *lowering, n *Node) block {
	nested := &Node{Value: errNA}
	for i := len(n.Args)/2*2 - 2; i >= 0; i -= 2 {
		nested = &Node{Kind: Call, Op: "IF", Args: []*Node{n.Args[i], n.Args[i+1], nested}}
	}
	return l.lower(nested)
}

func lowerChoose(l *lowering, n *Node) block {
	position := l.values(l.lower(n.Args[0]))
	if t := position.terms[0]; !position.isArray && !t.varies && t.value.Num >= 1 && t.value.Num < float64(len(n.Args)) {
		return l.branch(n.Args, int(t.value.Num))
	}
	return elementwise(l.alternatives(position, n.Args, len(n.Args)-1), func(t []term) term {
		return l.choose(model.Choose, l.stepAt("CHOOSE", l.graph.Apply(model.Floor, l.number(t[0]))), t[1:])
	})
}

// junctionOf makes AND and OR from the least and the greatest of their conditions.
func junctionOf(op model.Op) lowerer {
	return func(l *lowering, n *Node) block {
		var conditions []model.Node
		for _, arg := range n.Args {
			for _, t := range l.present(l.lower(arg)) {
				if _, steady := l.graph.Constant(t.tag); t.opaque || !steady || t.varies && t.tag != numberTag && t.tag != l.graph.Const(1) || t.value.Kind == grid.Text {
					return opaqueBlock()
				}
				conditions = append(conditions, l.isTrue(t))
			}
		}
		if conditions == nil {
			return opaqueBlock()
		}
		return single(l.truth(l.graph.Apply(op, conditions...)))
	}
}
