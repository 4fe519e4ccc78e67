package formula

import (
	"math"
	"slices"
	"strings"

	"gumsheet/budget/model"
	"gumsheet/xlsx/internal/grid"
)

// present returns the terms of a block that are not empty cells.
func (l *lowering) present(b block) (terms []term) {
	for _, a := range b.areas {
		l.engine.cells(a, func(r grid.Ref, _ *grid.Cell) bool {
			terms = append(terms, l.cellTerm(r))
			return true
		})
	}
	return slices.DeleteFunc(append(terms, b.terms...), func(t term) bool { return !t.varies && t.value.Kind == grid.Empty && !b.missing })
}

// addends returns the numbers that SUM would add, unless the inputs decide which those are.
func (l *lowering) addends(args []*Node) (xs []model.Node, ok bool) {
	for _, arg := range args {
		b := l.lower(arg)
		for _, t := range l.present(b) {
			switch {
			case t.opaque || t.varies && !t.isNumber():
				return nil, false
			case t.isNumber() || t.value.Kind == grid.Error || b.areas == nil && !b.isArray:
				xs = append(xs, l.number(t))
			}
		}
	}
	return xs, len(xs) > 0
}

func (l *lowering) mean(xs []model.Node) model.Node {
	return l.graph.Apply(model.Div, l.graph.Apply(model.Add, xs...), l.graph.Const(float64(len(xs))))
}

// products is Σ(x − a)(y − b).
func (l *lowering) products(xs, ys []model.Node, a, b model.Node) (total model.Node) {
	g := l.graph
	for i := range xs {
		total = g.Apply(model.Add, total, g.Apply(model.Mul, g.Apply(model.Sub, xs[i], a), g.Apply(model.Sub, ys[i], b)))
	}
	return total
}

func (l *lowering) variance(xs []model.Node, lost int) model.Node {
	mean := l.mean(xs)
	return l.graph.Apply(model.Div, l.products(xs, xs, mean, mean), l.graph.Const(float64(len(xs)-lost)))
}

// extreme makes MIN and MAX, which bend where another value takes the lead.
func (l *lowering) extreme(name string, op model.Op, xs []model.Node) model.Node {
	best := l.graph.Apply(op, xs...)
	l.stepAt(name, l.graph.Apply(model.MatchExact, append([]model.Node{best}, xs...)...))
	return best
}

func (t lowererTable) addAggregates() {
	type nodes = []model.Node
	for names, f := range map[string]func(l *lowering, xs nodes) model.Node{
		"SUM":            func(l *lowering, xs nodes) model.Node { return l.graph.Apply(model.Add, xs...) },
		"PRODUCT":        func(l *lowering, xs nodes) model.Node { return l.graph.Apply(model.Mul, xs...) },
		"SUMSQ":          func(l *lowering, xs nodes) model.Node { return l.products(xs, xs, 0, 0) },
		"AVERAGE":        (*lowering).mean,
		"MIN":            func(l *lowering, xs nodes) model.Node { return l.extreme("MIN", model.Min, xs) },
		"MAX":            func(l *lowering, xs nodes) model.Node { return l.extreme("MAX", model.Max, xs) },
		"DEVSQ":          func(l *lowering, xs nodes) model.Node { return l.variance(xs, len(xs)-1) },
		"VAR VAR.S":      func(l *lowering, xs nodes) model.Node { return l.variance(xs, 1) },
		"VARP VAR.P":     func(l *lowering, xs nodes) model.Node { return l.variance(xs, 0) },
		"STDEV STDEV.S":  func(l *lowering, xs nodes) model.Node { return l.graph.Apply(model.Sqrt, l.variance(xs, 1)) },
		"STDEVP STDEV.P": func(l *lowering, xs nodes) model.Node { return l.graph.Apply(model.Sqrt, l.variance(xs, 0)) },
	} {
		for name := range strings.FieldsSeq(names) {
			t[name] = func(l *lowering, n *Node) block {
				xs, ok := l.addends(n.Args)
				if !ok {
					return opaqueBlock()
				}
				return single(varyingNumber(f(l, xs)))
			}
		}
	}
	t["COUNT"], t["COUNTA"] = lowerCount, lowerCount
	t["SUMPRODUCT"], t["MMULT"] = lowerSumProduct, lowerMatrixProduct
	t["TRANSPOSE"] = func(l *lowering, n *Node) block {
		b := l.whole(l.lower(n.Args[0]))
		return tabulateTerms(b.cols, b.rows, func(row, col int) term { return b.spread(col, row) })
	}
	t["SLOPE"], t["INTERCEPT"], t["FORECAST"], t["FORECAST.LINEAR"] = lowerLine, lowerLine, lowerLine, lowerLine
}

// lowerCount uses that numbers stay numbers as the inputs move.
func lowerCount(l *lowering, n *Node) block {
	if _, ok := l.addends(n.Args); !ok {
		return opaqueBlock()
	}
	o, _ := l.estimate(n)
	return l.fixed(o)
}

// numberTable returns an array whose terms are numbers, or else fixed.
func (l *lowering) numberTable(n *Node) (block, bool) {
	b := l.whole(l.lowerArray(n))
	return b, !slices.ContainsFunc(b.terms, func(t term) bool { return t.varies && !t.isNumber() || t.value.Kind == grid.Error })
}

func lowerSumProduct(l *lowering, n *Node) block {
	var products []model.Node
	var first block
	for i, arg := range n.Args {
		b, ok := l.numberTable(arg)
		if i == 0 {
			first, products = b, slices.Repeat([]model.Node{l.graph.Const(1)}, len(b.terms))
		}
		if !ok || b.rows != first.rows || b.cols != first.cols {
			return opaqueBlock()
		}
		for j, t := range b.terms {
			if !t.isNumber() {
				t = term{}
			}
			products[j] = l.graph.Apply(model.Mul, products[j], l.number(t))
		}
	}
	return single(varyingNumber(l.graph.Apply(model.Add, products...)))
}

func lowerMatrixProduct(l *lowering, n *Node) block {
	p, q := l.whole(l.lowerArray(n.Args[0])), l.whole(l.lowerArray(n.Args[1]))
	notNumber := func(t term) bool { return !t.isNumber() }
	if p.cols != q.rows || p.rows*p.cols*q.cols > 4*largestBlock || slices.ContainsFunc(slices.Concat(p.terms, q.terms), notNumber) {
		return opaqueBlock()
	}
	return tabulateTerms(p.rows, q.cols, func(row, col int) term {
		var total model.Node
		for k := range p.cols {
			total = l.graph.Apply(model.Add, total, l.graph.Apply(model.Mul, l.number(p.spread(row, k)), l.number(q.spread(k, col))))
		}
		return varyingNumber(total)
	})
}

// coordinates is numberTable for a line. One through two points fails unless
// both are numbers, so there it does not matter what else they might be.
func (l *lowering) coordinates(n *Node) (block, bool) {
	b, ok := l.numberTable(n)
	if ok || len(b.terms) != 2 || b.opaque() {
		return b, ok
	}
	g := l.graph
	return tabulateTerms(2, 1, func(i, _ int) term {
		t := b.terms[i]
		return varyingNumber(g.Apply(model.If, g.Apply(model.Equal, l.tag(t), numberTag), l.number(t), g.Const(math.NaN())))
	}), true
}

// lowerLine makes SLOPE, INTERCEPT and FORECAST.
func lowerLine(l *lowering, n *Node) block {
	g, last := l.graph, len(n.Args)-1
	known, okY := l.coordinates(n.Args[last-1])
	points, okX := l.coordinates(n.Args[last])
	if !okY || !okX || len(known.terms) != len(points.terms) {
		return opaqueBlock()
	}
	var xs, ys []model.Node
	for i, y := range known.terms {
		if x := points.terms[i]; x.isNumber() && y.isNumber() {
			xs, ys = append(xs, l.number(x)), append(ys, l.number(y))
		}
	}
	if len(xs) < 2 {
		return opaqueBlock()
	}
	x, y := l.mean(xs), l.mean(ys)
	slope := g.Apply(model.Div, l.products(xs, ys, x, y), l.products(xs, xs, x, x))
	intercept := g.Apply(model.Sub, y, g.Apply(model.Mul, slope, x))
	switch n.Op {
	case "SLOPE":
		return single(varyingNumber(slope))
	case "INTERCEPT":
		return single(varyingNumber(intercept))
	}
	return elementwise(l.operands(n.Args[:1]), func(t []term) term {
		return varyingNumber(g.Apply(model.Add, intercept, g.Apply(model.Mul, slope, l.number(t[0]))))
	})
}
