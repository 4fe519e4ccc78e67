package formula

// steadyUse is a steady call in one column.
type steadyUse struct {
	call           *Node
	col            int
	array, swapped bool
}

// markSteady marks the calls that give the same result all the way down a
// column, such as the SLOPE(A:A,B:B) in each row's residual. It reports whether
// n keeps its rows when it is filled down, and whether it has a large range.
func markSteady(n *Node) (keepsRows, large bool) {
	if n.Kind == Reference {
		keepsRows, _ = n.Anchored()
		return keepsRows, keepsRows && height(n.Area) >= worthCaching
	}
	keepsRows = true
	for _, arg := range n.Args {
		keeps, hasLarge := markSteady(arg)
		keepsRows, large = keepsRows && keeps, large || hasLarge
	}
	if n.Kind == Call && keepsRows && large {
		n.steady = true
	}
	return keepsRows, large
}

// steadyCall evaluates a steady call once for each column, unless it turns out to look at its own row.
func (s *scope) steadyCall(n *Node) operand {
	if s.trace != nil {
		return s.call(n)
	}
	cache, use := &s.engine.ranges, steadyUse{n, s.at.Col, s.array, s.swapped}
	if o, ok := cache.calls[use]; ok {
		return o
	}
	positional := s.positional
	s.positional = false
	o := s.call(n)
	if o.isScalar() && s.sound() && !s.positional && !s.usedSeparator && s.doubt == nil {
		cache.reserve(5)
		cache.calls[use] = o
	}
	s.positional = s.positional || positional
	return o
}
