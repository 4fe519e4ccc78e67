package formula

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/grid"
)

func addLogical(l library) {
	l.add("TRUE", "", func(*scope, []operand) operand { return logical(true) })
	l.add("FALSE", "", func(*scope, []operand) operand { return logical(false) })
	l.add("NOT", "b", func(_ *scope, a []operand) operand { return logical(a[0].Num == 0) })
	l.add("AND", "r*", junction(func(truths, all int) bool { return truths == all }))
	l.add("OR", "r*", junction(func(truths, _ int) bool { return truths > 0 }))
	l.add("XOR", "r*", junction(func(truths, _ int) bool { return truths%2 == 1 }))
	l.addLazy("IF", "br|r", branching(chooseIf))
	l.addLazy("IFS", "br**", branching(chooseIfs))
	l.addLazy("CHOOSE", "nr*", branching(chooseByIndex))
	l.addLazy("SWITCH", "vvr*", branching(chooseSwitch))
	l.addLazy("IFERROR", "ee", fallback(func(v grid.Value) bool { return v.Kind == grid.Error }))
	l.addLazy("IFNA", "ee", fallback(func(v grid.Value) bool { return v == errNA }))
}

// junction makes AND, OR and XOR, which skip text and fail if nothing else is left.
func junction(decide func(truths, all int) bool) func(*scope, []operand) operand {
	return func(s *scope, args []operand) operand {
		truths, all := 0, 0
		var err grid.Value
		count := func(v grid.Value) bool {
			if v.Kind == grid.Error {
				err = v
			} else if v.Kind != grid.Text {
				if all++; v.Num != 0 {
					truths++
				}
			}
			return v.Kind != grid.Error
		}
		for _, arg := range args {
			if b, ok := parseBool(arg.Str); arg.form == formMissing || ok && arg.Kind == grid.Text {
				arg = scalar(b)
			}
			if !s.each(arg, count) {
				return scalar(err)
			}
		}
		if all == 0 {
			return scalar(errValue)
		}
		return logical(decide(truths, all))
	}
}

// chooser returns the index of the argument that a branching function hands
// on, or else -1 and its result. It asks for the values that it needs.
type chooser func(s *scope, count int, value func(i int) grid.Value) (int, grid.Value)

func chooseIf(s *scope, count int, value func(int) grid.Value) (int, grid.Value) {
	switch condition := s.toBool(value(0)); {
	case condition.Num != 0:
		return 1, condition
	case count == 3 && condition.Kind == grid.Bool:
		return 2, condition
	default:
		return -1, condition
	}
}

func chooseIfs(s *scope, count int, value func(int) grid.Value) (int, grid.Value) {
	for i := 0; i+1 < count; i += 2 {
		if condition := s.toBool(value(i)); condition.Kind == grid.Error {
			return -1, condition
		} else if condition.Num != 0 {
			return i + 1, condition
		}
	}
	return -1, errNA
}

func chooseByIndex(s *scope, count int, value func(int) grid.Value) (int, grid.Value) {
	index := s.toNumber(value(0))
	if index.Kind == grid.Error {
		return -1, index
	}
	if i := whole(index.Num); i >= 1 && i < count {
		return i, index
	}
	return -1, errValue
}

func chooseSwitch(_ *scope, count int, value func(int) grid.Value) (int, grid.Value) {
	key := value(0)
	if key.Kind == grid.Error {
		return -1, key
	}
	for i := 1; i+1 < count; i += 2 {
		if v := value(i); v.Kind == grid.Error {
			return -1, v
		} else if holds("=", key, v) {
			return i + 1, v
		}
	}
	if count%2 == 0 {
		return count - 1, key
	}
	return -1, errNA
}

// branching evaluates only the branch that is taken, unless a condition is an array.
func branching(choose chooser) func(*scope, []*Node) operand {
	return func(s *scope, args []*Node) operand {
		arrays := map[int]*matrix{}
		taken, v := choose(s, len(args), func(i int) grid.Value {
			o := s.values(s.eval(args[i]))
			if o.form != formMatrix {
				return o.Value
			}
			if o.rows*o.cols > 1 {
				arrays[i] = o.matrix
				return errNA
			}
			return o.values[0]
		})
		switch {
		case len(arrays) > 0:
			return s.branchEach(choose, args, arrays)
		case taken < 0:
			return scalar(v)
		case args[taken].Kind == Missing:
			return integer(0)
		}
		return s.eval(args[taken])
	}
}

func (s *scope) branchEach(choose chooser, args []*Node, known map[int]*matrix) operand {
	arrays := make([]*matrix, len(args))
	for i, arg := range args {
		if arrays[i] = known[i]; arg.Kind == Missing {
			arrays[i] = matrixOf(grid.Num(0))
		} else if arrays[i] == nil {
			arrays[i] = s.matrix(s.eval(arg))
		}
	}
	return s.broadcast(arrays, func(row, col int) grid.Value {
		taken, v := choose(s, len(args), func(i int) grid.Value { return arrays[i].spread(row, col) })
		if taken < 0 {
			return v
		}
		return arrays[taken].spread(row, col)
	})
}

// fallback makes IFERROR and IFNA.
func fallback(failed func(grid.Value) bool) func(*scope, []*Node) operand {
	return func(s *scope, args []*Node) operand {
		o := s.values(s.eval(args[0]))
		switch {
		case o.form == formMatrix && slices.ContainsFunc(o.values, failed):
			return s.combine(o, s.eval(args[1]), func(v, otherwise grid.Value) grid.Value {
				if failed(v) {
					return otherwise
				}
				return v
			})
		case failed(o.Value):
			o = s.values(s.eval(args[1]))
		}
		if o.form == formMissing {
			return integer(0)
		}
		return o
	}
}

func addInformation(l library) {
	is := func(name string, test func(grid.Value) bool) {
		l.add(name, "e", func(_ *scope, a []operand) operand { return logical(test(a[0].Value)) })
	}
	is("ISBLANK", func(v grid.Value) bool { return v.Kind == grid.Empty })
	is("ISNUMBER", func(v grid.Value) bool { return v.Kind == grid.Number })
	is("ISTEXT", func(v grid.Value) bool { return v.Kind == grid.Text })
	is("ISNONTEXT", func(v grid.Value) bool { return v.Kind != grid.Text })
	is("ISLOGICAL", func(v grid.Value) bool { return v.Kind == grid.Bool })
	is("ISERROR", func(v grid.Value) bool { return v.Kind == grid.Error })
	is("ISERR", func(v grid.Value) bool { return v.Kind == grid.Error && v != errNA })
	is("ISNA", func(v grid.Value) bool { return v == errNA })
	l.add("ISEVEN", "N", func(_ *scope, a []operand) operand { return logical(math.Mod(math.Trunc(a[0].Num), 2) == 0) })
	l.add("ISODD", "N", func(_ *scope, a []operand) operand { return logical(math.Mod(math.Trunc(a[0].Num), 2) != 0) })
	l.add("ISREF", "r", func(_ *scope, a []operand) operand { return logical(a[0].isReference()) })
	l.add("NA", "", func(*scope, []operand) operand { return scalar(errNA) })
	l.add("N", "r", firstOfKind(grid.Num(0)))
	l.add("T", "r", firstOfKind(grid.Str("")))
	l.add("TYPE", "r", typeOf)
	l.add("ERROR.TYPE", "e", func(_ *scope, a []operand) operand {
		if i := slices.Index(errorNames[:], a[0].Str); a[0].failed() && i >= 0 {
			return integer(i + 1)
		}
		return scalar(errNA)
	})
}

// firstOfKind makes N and T, which look at a range's first cell.
func firstOfKind(zero grid.Value) func(*scope, []operand) operand {
	return func(s *scope, a []operand) operand {
		o := a[0]
		if o.form == formRange {
			o = s.pick(o, 0, 0)
		}
		if o.isScalar() && o.Kind == zero.Kind {
			return o
		}
		return s.combine(o, scalar(zero), func(v, zero grid.Value) grid.Value {
			switch {
			case v.Kind == zero.Kind || v.Kind == grid.Error:
				return v
			case v.Kind == grid.Bool && zero.Kind == grid.Number:
				return grid.Num(v.Num)
			}
			return zero
		})
	}
}

func typeOf(s *scope, a []operand) operand {
	o := s.values(a[0])
	if o.form == formMatrix {
		return integer(64)
	}
	return integer([...]int{grid.Empty: 1, grid.Number: 1, grid.Text: 2, grid.Bool: 4, grid.Error: 16}[o.Kind])
}
