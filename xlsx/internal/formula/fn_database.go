package formula

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

func addDatabase(l library) {
	for name := range strings.FieldsSeq("SUM AVERAGE COUNT COUNTA MIN MAX PRODUCT STDEV STDEVP VAR VARP") {
		l.add("D"+name, "rvr", func(s *scope, a []operand) operand {
			if a[1].form == formMissing {
				return s.unsupported("D" + name)
			}
			records := s.records(a[0], a[1].Value, a[2])
			if records.failed() {
				return records
			}
			return s.apply(findFunction(name), []operand{records})
		})
	}
}

// column finds a field of a list by its heading or its number, or returns -1.
func column(list *matrix, field grid.Value) int {
	if field.Kind != grid.Text {
		if i := whole(field.Num); i >= 1 && i <= list.cols {
			return i - 1
		}
		return -1
	}
	return slices.IndexFunc(list.values[:list.cols], func(v grid.Value) bool { return strings.EqualFold(v.Str, field.Str) })
}

// records returns one field of the records that meet all conditions in any row of the criteria.
func (s *scope) records(database operand, field grid.Value, criteria operand) operand {
	list, conditions := s.matrix(database), s.matrix(criteria)
	wanted := column(list, field)
	if wanted < 0 || list.rows < 2 || conditions.rows < 2 || !s.spend(list.kept()*len(conditions.values)) {
		return scalar(errValue)
	}
	type test struct {
		column int
		holds  func(grid.Value) bool
	}
	alternatives := make([][]test, max(conditions.kept()-1, 1))
	for i, c := range conditions.values[conditions.cols:] {
		if c.Kind == grid.Empty {
			continue
		}
		heading := conditions.values[i%conditions.cols]
		if heading.Kind != grid.Text || column(list, heading) < 0 || c == grid.Str("") {
			// A formula under a heading of its own is worked out anew for each record.
			return s.unsupported("DSUM")
		}
		// Here a plain text also finds the texts that begin with it.
		if op, v := s.splitCriterion(c.Str); c.Kind == grid.Text && op == "" && v.Kind == grid.Text {
			c.Str += "*"
		}
		row := i / conditions.cols
		alternatives[row] = append(alternatives[row], test{column(list, heading), s.criterion(c)})
	}
	values := []grid.Value{{}}
	for row := 1; row < list.kept(); row++ {
		fails := func(t test) bool { return !t.holds(list.at(row, t.column)) }
		if slices.ContainsFunc(alternatives, func(tests []test) bool { return !slices.ContainsFunc(tests, fails) }) {
			values = append(values, list.at(row, wanted))
		}
	}
	return arrayOf(&matrix{rows: len(values), cols: 1, values: values})
}
