package formula

import (
	"slices"
	"strings"
	"sync"

	"gumsheet/xlsx/internal/grid"
)

// function is a worksheet function.
//
// Its signature has a letter for each parameter. Those after "|" are optional,
// and a "*" at the end repeats the last one, "**" the last two.
//
//	n t b  a number, a text, a truth value; converted, and an error is the result
//	N      a number that may not be TRUE or FALSE, as in the Analysis ToolPak
//	v      any value; an error is the result
//	e      any value, errors too
//	r      a reference, an array or a value, as it comes
//	a      the same, evaluated as in an array formula
//
// Given an array for a parameter of the first four lines, the function is applied to each element.
type function struct {
	params        string
	least, repeat int
	apply         func(s *scope, args []operand) operand
	// lazy evaluates the arguments itself, since it needs only some of them.
	lazy func(s *scope, args []*Node) operand
}

// library maps names to functions.
type library map[string]*function

func newFunction(signature string) *function {
	params := strings.TrimRight(signature, "*")
	required, optional, _ := strings.Cut(params, "|")
	return &function{params: required + optional, least: len(required), repeat: len(signature) - len(params)}
}

// add enters a function under each of its names, which spaces part.
func (l library) add(names, signature string, apply func(*scope, []operand) operand) {
	f := newFunction(signature)
	f.apply = apply
	for name := range strings.FieldsSeq(names) {
		l[name] = f
	}
}

func (l library) addLazy(name, signature string, lazy func(*scope, []*Node) operand) {
	l[name] = newFunction(signature)
	l[name].lazy = lazy
}

// The library cannot be a sync.OnceValue: its functions refer back to it.
var (
	libraryOnce sync.Once
	functions   library
)

func findFunction(name string) *function {
	libraryOnce.Do(func() {
		functions = make(library, 400)
		for _, add := range []func(library){
			addLogical, addInformation, addMaths, addRounding, addAggregates, addLookup, addReferences, addText,
			addDistributions, addOrderStatistics, addConditional, addRegression, addLeastSquares, addMatrices, addArrays,
			addDates, addComplex, addConvert, addTextSearch, addTextNumbers, addTests, addDatabase,
		} {
			add(functions)
		}
	})
	return functions[name]
}

func (f *function) accepts(n int) bool { return n >= f.least && (f.repeat > 0 || n <= len(f.params)) }

func (f *function) param(i int) byte {
	if n := len(f.params); i >= n {
		i = n - f.repeat + (i-n)%f.repeat
	}
	return f.params[i]
}

func takesRange(param byte) bool { return param == 'r' || param == 'a' }

func isVolatile(name string) bool {
	return slices.Contains([]string{"TODAY", "NOW", "RAND", "RANDBETWEEN", "RANDARRAY"}, name)
}

func (s *scope) call(n *Node) operand {
	f := findFunction(n.Op)
	switch {
	case f == nil:
		return s.unknown(n)
	case !f.accepts(len(n.Args)):
		return s.giveUp(msgArguments.With(FunctionName(n.Op)))
	case f.lazy != nil:
		return f.lazy(s, n.Args)
	}
	args := make([]operand, len(n.Args))
	for i, arg := range n.Args {
		switch f.param(i) {
		case 'a':
			args[i] = s.evalArray(arg)
		case 'r':
			args[i] = s.eval(arg)
		default:
			args[i] = s.values(s.eval(arg))
		}
	}
	return s.applyToAll(f, args)
}

// unknown gives up, but still reads the arguments: a trace must show what the call rests on.
func (s *scope) unknown(n *Node) operand {
	why := msgUnknown
	if isVolatile(n.Op) {
		why = msgVolatile
	}
	o := s.giveUp(why.With(FunctionName(n.Op)))
	if s.trace != nil {
		for _, arg := range n.Args {
			s.each(s.eval(arg), func(grid.Value) bool { return true })
		}
	}
	return o
}

// applyToAll applies f once, or to each element of the arrays that stand for its scalars.
func (s *scope) applyToAll(f *function, args []operand) operand {
	var arrays []*matrix
	for i := range args {
		if args[i].form == formMatrix && !takesRange(f.param(i)) {
			arrays = append(arrays, args[i].matrix)
		}
	}
	if arrays == nil {
		return s.apply(f, args)
	}
	one := make([]operand, len(args))
	element := func(row, col int) operand {
		for i, arg := range args {
			if one[i] = arg; arg.form == formMatrix && !takesRange(f.param(i)) {
				one[i] = scalar(arg.spread(row, col))
			}
		}
		return s.apply(f, one)
	}
	// ROW() and the like give arrays of one value, with which OFFSET still yields a range.
	if !slices.ContainsFunc(arrays, func(m *matrix) bool { return m.rows*m.cols > 1 }) {
		return element(0, 0)
	}
	return s.broadcast(arrays, func(row, col int) grid.Value {
		o := element(row, col)
		if o.form == formRange && !o.area.Single() {
			return s.unsupported("OFFSET").Value
		}
		return s.single(o)
	})
}

// apply converts the scalar arguments and calls f.
func (s *scope) apply(f *function, args []operand) operand {
	for i := range args {
		v := &args[i].Value
		switch f.param(i) {
		case 'N':
			if v.Kind == grid.Bool {
				return scalar(errValue)
			} else if args[i].form == formMissing && i < f.least {
				return scalar(errNA)
			}
			fallthrough
		case 'n':
			*v = s.toNumber(*v)
		case 't':
			*v = s.toText(*v)
			s.spend(4 + len(v.Str)/4)
		case 'b':
			*v = s.toBool(*v)
		case 'v':
		default:
			continue
		}
		if v.Kind == grid.Error {
			return scalar(*v)
		}
	}
	if !s.spend(4) {
		return scalar(errNA)
	}
	return f.apply(s, args)
}

// given reports whether an optional argument is there and not left blank.
func given(args []operand, i int) bool { return i < len(args) && args[i].form != formMissing }

// optional returns a number or truth value, or its default. A blank argument is 0, as in Excel.
func optional(args []operand, i int, otherwise float64) float64 {
	if i < len(args) {
		return args[i].Num
	}
	return otherwise
}

// whole truncates an argument to an int that is safe to compute with.
func whole(x float64) int { return int(max(min(x, 1<<30), -(1 << 30))) }
