package model

import (
	"math"
	"math/rand/v2"
	"testing"
)

func numbers(g *Graph, values ...float64) []Node {
	nodes := make([]Node, len(values))
	for i, x := range values {
		nodes[i] = g.Const(x)
	}
	return nodes
}

func same(a, b float64) bool { return near(a, b, 1e-13) || math.IsNaN(a) && math.IsNaN(b) }

func TestOperationsFollowExcel(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		op   Op
		args []float64
		want float64
	}{
		{Round, []float64{2.675, 2}, 2.68}, {Round, []float64{-2.5, 0}, -3}, {Round, []float64{1250, -2}, 1300},
		{RoundUp, []float64{0.30000000000000004, 1}, 0.3}, {RoundUp, []float64{-0.31, 1}, -0.4}, {RoundDown, []float64{4.35, 2}, 4.35},
		{Mod, []float64{-3, 2}, 1}, {Atan2, []float64{-1, 0}, math.Pi}, {Equal, []float64{0.30000000000000004, 0.3}, 1},
		{Less, []float64{nan, 1}, nan}, {If, []float64{1, 2, nan}, 2}, {If, []float64{nan, 2, 3}, nan},
		{IfError, []float64{math.Inf(1), 7}, 7}, {Choose, []float64{2.9, 5, 6, 7}, 6}, {Choose, []float64{4, 5, 6, 7}, nan},
		{MatchExact, []float64{6, 7, 6, 6}, 2}, {MatchExact, []float64{5, 7, 6}, nan},
		{MatchBelow, []float64{6, 5, 6, 6, 7}, 3}, {MatchBelow, []float64{4, 5, 6}, nan}, {MatchAbove, []float64{5.5, 7, 6, 5}, 2},
	} {
		g := NewGraph()
		if got, _ := g.Constant(g.Apply(c.op, numbers(g, c.args...)...)); !same(got, c.want) {
			t.Errorf("%s%v = %v, want %v", excelNames[c.op], c.args, got, c.want)
		}
	}
}

func TestLookupKeepsTheSlopeOfItsBranch(t *testing.T) {
	g := NewGraph()
	x := g.Input("x")
	m := g.Model("y", g.Apply(Mul, x, g.Lookup(MatchBelow, x, numbers(g, 0, 10), numbers(g, 2, 3))))
	if y, c := m.Eval([]float64{12}), m.Gradient([]float64{12})[0]; y != 36 || c != 3 {
		t.Errorf("got y = %v and c = %v", y, c)
	}
}

func TestLongChainsNeedNoRecursion(t *testing.T) {
	g := NewGraph()
	x := g.Input("x")
	n := x
	for range 50_000 {
		n = g.Apply(Add, n, x)
	}
	if got := g.Model("y", n).Gradient([]float64{1})[0]; got != 50_001 {
		t.Errorf("got %v", got)
	}
}

// randomModel uses every operation, on shared and on constant arguments.
func randomModel(random *rand.Rand) *Model {
	g := NewGraph()
	nodes := append(numbers(g, 2, 0.5, -3), g.Input("a"), g.Input("b"))
	for range 1 + random.IntN(6) {
		op := Neg + Op(random.IntN(int(MatchAbove-Neg)+1))
		args := []Node{nodes[len(nodes)-1]}
		for !takes(op, len(args)) {
			args = append(args, nodes[random.IntN(len(nodes))])
		}
		random.Shuffle(len(args), func(i, j int) { args[i], args[j] = args[j], args[i] })
		nodes = append(nodes, g.Apply(op, args...))
	}
	return g.Model("y", nodes[len(nodes)-1])
}

func TestBlocksEqualSingleTrials(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	a, b, out := []float64{0.3, 2, -1.7, 1}, []float64{1.1, 2, 0.5, -3}, make([]float64, 4)
	for range 5000 {
		m := randomModel(random)
		m.Evaluator(8).Eval(out, [][]float64{a, b})
		for i, got := range out {
			if want := m.Eval([]float64{a[i], b[i]}); finite(want) && !same(got, want) {
				t.Fatalf("%s at %v, %v: the block gives %v, a single trial %v", m, a[i], b[i], got, want)
			}
		}
	}
}

func TestBlocksDoNotAllocate(t *testing.T) {
	g := NewGraph("a", "b")
	a, b := g.Input("a"), g.Input("b")
	twice := g.Call("TWICE", func(args []float64) float64 { return 2 * args[0] }, a)
	n := g.Apply(If, g.Apply(Less, a, b), g.Lookup(MatchBelow, a, numbers(g, 0, 1), []Node{b, twice}), g.Apply(Sin, b))
	e, out, inputs := g.Model("y", n).Evaluator(2), make([]float64, 2), [][]float64{{1, 5}, {3, 0}}
	if allocations := testing.AllocsPerRun(10, func() { e.Eval(out, inputs) }); allocations != 0 || out[0] != 2 || out[1] != 0 {
		t.Errorf("got %v with %v allocations", out, allocations)
	}
}
