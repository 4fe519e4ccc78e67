package model

import (
	"math"
	"slices"
)

// maxDerived bounds the derivatives of nodes that one graph keeps, and so memory, to about 200 MB.
const maxDerived = 600_000

// Gradient returns all first derivatives at x.
func (m *Model) Gradient(x []float64) []float64 {
	gradient := make([]float64, len(m.symbols))
	var pending []int
	for i := range m.symbols {
		var linear bool
		if gradient[i], linear = m.linearIn(i); !linear {
			pending = append(pending, i)
		}
	}
	for len(pending) > 0 {
		g, root := m.graph()
		firstDerived := len(g.nodes)
		var first []Node
		for len(first) < len(pending) && len(g.derivatives) < maxDerived {
			first = append(first, g.derive(root, pending[len(first)]))
		}
		for n, c := range pick(evaluate(g.nodes, x, firstDerived), first) {
			gradient[pending[n]] = c
		}
		pending = pending[len(first):]
	}
	return gradient
}

// Curvature holds the higher derivatives that the second-order law of
// propagation needs (JCGM 100, note to 5.1.2).
type Curvature struct {
	// Second[i][j] is ∂²f/∂xᵢ∂xⱼ. Rows of zeros share their memory.
	Second [][]float64
	// Third[i] is Σⱼ Σₖ ∂³f/∂xᵢ∂xⱼ∂xₖ · cov(xⱼ, xₖ).
	Third []float64
}

// Curvature returns the higher derivatives at x. Those by an input of no
// variance are left 0. Third is NaN for a model that is too large to derive thrice.
func (m *Model) Curvature(x []float64, covariance func(i, j int) float64) Curvature {
	n := len(m.symbols)
	c := Curvature{Second: slices.Repeat([][]float64{make([]float64, n)}, n), Third: make([]float64, n)}
	var curved []int
	for i := range n {
		if _, linear := m.linearIn(i); !linear && covariance(i, i) > 0 {
			curved = append(curved, i)
		}
	}
	if len(curved) == 0 {
		return c
	}
	key := slices.Clone(x)
	for a, i := range curved {
		key = append(key, float64(i))
		for _, j := range curved[:a+1] {
			key = append(key, covariance(i, j))
		}
	}
	last := m.curvature.Load()
	if last == nil || !slices.Equal(last.key, key) {
		last = &keptCurvature{key, m.deriveCurvature(c, x, curved, covariance)}
		m.curvature.Store(last)
	}
	c = Curvature{slices.Clone(last.Second), slices.Clone(last.Third)}
	for _, i := range curved {
		c.Second[i] = slices.Clone(c.Second[i])
	}
	return c
}

// keptCurvature spares a Monte Carlo run the derivatives that the law of propagation has just worked out.
type keptCurvature struct {
	// key holds the point and the covariances.
	key []float64
	Curvature
}

// deriveCurvature fills in c, which is all zeros.
func (m *Model) deriveCurvature(c Curvature, x []float64, curved []int, covariance func(i, j int) float64) Curvature {
	n := len(m.symbols)
	g, root := m.graph()
	firstDerived := len(g.nodes)
	second, third, ok := g.deriveHigher(root, curved, covariance)
	if !ok {
		c.Third = slices.Repeat([]float64{math.NaN()}, n)
		return c
	}
	values := evaluate(g.nodes, x, firstDerived)
	for a, i := range curved {
		c.Second[i], c.Third[i] = make([]float64, n), values[third[a]]
		for b, value := range pick(values, second[a]) {
			c.Second[i][curved[b]] = value
		}
	}
	return c
}

// deriveHigher returns the nodes of a Curvature, by place in curved.
func (g *Graph) deriveHigher(root Node, curved []int, covariance func(i, j int) float64) (second [][]Node, third []Node, ok bool) {
	trace := zero
	for a, i := range curved {
		first := g.derive(root, i)
		second = append(second, make([]Node, len(curved)))
		for b, j := range curved[:a+1] {
			if len(g.derivatives) > maxDerived {
				return nil, nil, false
			}
			second[a][b] = g.derive(first, j)
			second[b][a] = second[a][b]
			weight := covariance(i, j)
			if i != j {
				weight *= 2
			}
			trace = g.Apply(Add, trace, g.Apply(Mul, g.Const(weight), second[a][b]))
		}
	}
	for _, i := range curved {
		if len(g.derivatives) > maxDerived {
			return nil, nil, false
		}
		third = append(third, g.derive(trace, i))
	}
	return second, third, true
}

func pick(values []float64, nodes []Node) []float64 {
	picked := make([]float64, len(nodes))
	for i, n := range nodes {
		if values[n] != 0 { // not −0
			picked[i] = values[n]
		}
	}
	return picked
}
