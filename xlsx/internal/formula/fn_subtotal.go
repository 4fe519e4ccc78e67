package formula

import (
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// subtotals are the functions of SUBTOTAL and AGGREGATE, by their number less 1.
var subtotals = [...]string{
	"AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP",
	"MEDIAN", "MODE", "LARGE", "SMALL", "PERCENTILE", "QUARTILE", "PERCENTILE.EXC", "QUARTILE.EXC",
}

// skipping says what SUBTOTAL and AGGREGATE leave out.
type skipping struct{ hidden, filtered, errors, subtotals bool }

func subtotal(s *scope, args []operand) operand {
	code := whole(args[0].Num)
	if code < 1 || code > 111 || code%100 < 1 || code%100 > 11 {
		return scalar(errValue)
	}
	visible := s.visible(args[1:], skipping{hidden: code > 100, filtered: true, subtotals: true})
	return s.apply(findFunction(subtotals[code%100-1]), []operand{visible})
}

func aggregate(s *scope, args []operand) operand {
	const firstWithRank = 14
	code, option := whole(args[0].Num), whole(args[1].Num)
	if code < 1 || code > len(subtotals) || option < 0 || option > 7 || code >= firstWithRank && len(args) != 4 {
		return scalar(errValue)
	}
	f, skip := findFunction(subtotals[code-1]), skipping{hidden: option&1 != 0, errors: option&2 != 0, subtotals: option < 4}
	if code >= firstWithRank {
		return s.applyToAll(f, []operand{s.visible(args[2:3], skip), s.values(args[3])})
	}
	return s.apply(f, []operand{s.visible(args[2:], skip)})
}

// visible gathers the values that are not skipped into one column.
func (s *scope) visible(args []operand, skip skipping) operand {
	values := []grid.Value{{}}
	keep := func(v grid.Value) bool {
		if v.Kind != grid.Error || !skip.errors {
			values = append(values, v)
		}
		return s.fits(4 * len(values))
	}
	for _, arg := range args {
		if !arg.isReference() {
			s.each(arg, keep)
		}
		for _, a := range arg.areas() {
			s.engine.cells(a, func(r grid.Ref, c *grid.Cell) bool {
				return s.spend(4) && (s.skips(r, c, skip) || keep(s.readCell(r, c)))
			})
		}
	}
	return arrayOf(&matrix{rows: len(values), cols: 1, values: values})
}

func (s *scope) skips(r grid.Ref, c *grid.Cell, skip skipping) bool {
	if s.engine.source.book.HiddenRow(r) {
		// On a sheet with a filter, Excel takes every hidden row as filtered.
		if skip.hidden || skip.filtered && s.engine.source.book.Sheets[r.Sheet].Filtered {
			return true
		}
	}
	if !skip.subtotals || c.Formula == nil {
		return false
	}
	shape := s.engine.source.template(c.Formula, r).shape
	return strings.Contains(shape, "SUBTOTAL(") || strings.Contains(shape, "AGGREGATE(")
}
