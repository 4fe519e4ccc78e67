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
	cache, use := &s.engine.ranges, steadyUse{n, s.at.Col, s.array, s.swapped}
	if s.feeding() {
		return s.steadyFeeds(n, use)
	}
	if s.trace != nil {
		return s.call(n)
	}
	if o, ok := cache.calls[use]; ok {
		return o
	}
	o, steady := s.callIfSteady(n)
	if steady {
		cache.reserve(5)
		cache.calls[use] = o
	}
	return o
}

// callIfSteady evaluates a call, and reports whether its result holds for the rest of the column.
func (s *scope) callIfSteady(n *Node) (o operand, steady bool) {
	positional := s.positional
	s.positional = false
	o = s.call(n)
	steady = o.isScalar() && s.sound() && !s.positional && !s.usedSeparator && s.doubt == nil
	s.positional = s.positional || positional
	return o, steady
}
