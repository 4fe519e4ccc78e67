package audit

import (
	"math"

	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/lang"
)

var (
	raisedTwice = lang.Text{
		EN: "By Kragten's method each column raises one input. This column raises {0} as well, which has its own in {1}.",
		DE: "Nach Kragten erhöht jede Spalte genau eine Eingangsgröße. Diese Spalte erhöht auch {0}, wofür es schon {1} gibt.",
	}
	raisedByStranger = lang.Text{
		EN: "This column raises {0} by {1}, the uncertainty of another input. Its own stands in {2}.",
		DE: "Diese Spalte erhöht {0} um {1}, die Unsicherheit einer anderen Eingangsgröße. Die eigene steht in {2}.",
	}
	notRaised = lang.Text{
		EN: "This column should raise {0} by its uncertainty in {1}, but leaves it as it is, so that the input counts as exact.",
		DE: "Diese Spalte soll {0} um die Unsicherheit in {1} erhöhen, lässt den Wert aber unverändert; die Eingangsgröße zählt so als exakt.",
	}
)

// checkKragten checks the steps of a sheet that finds its contributions as
// differences. They are its sensitivity coefficients, and belong to that rule.
func checkKragten(c *checker, a *account) {
	columns := c.finder().Columns(rowsOf(a.inputs))
	own := map[grid.Ref]equation.Raise{}
	// offsets counts how the uncertainty lies to its value in the sound columns.
	offsets := map[[2]int]int{}
	for _, column := range columns {
		if len(column.Raised) == 1 {
			r := column.Raised[0]
			if own[r.Plain] = r; r.By.Valid() {
				offsets[[2]int{r.By.Row - r.Plain.Row, r.By.Col - r.Plain.Col}]++
			}
		}
	}
	uncertaintyOf := func(value grid.Ref) grid.Ref {
		for offset, n := range offsets {
			if cell := value.Offset(offset[0], offset[1]); n > 1 && 2*n > len(own) && c.e.Value(cell).Kind == grid.Number {
				return cell
			}
		}
		return grid.Ref{}
	}
	for i, column := range columns {
		k := kragtenColumn{c, a.inputs[i], column}
		for _, r := range column.Raised {
			first, u := own[r.Plain], uncertaintyOf(r.Plain)
			if len(column.Raised) > 1 && first.Cell.Valid() {
				k.report(r, grid.Ref{}, raisedTwice, r.Plain, first.Cell)
			} else if r.By.Valid() && u.Valid() && c.e.Value(r.By) != c.e.Value(u) {
				k.report(r, u, raisedByStranger, r.Plain, r.By, u)
			}
		}
		if len(column.Raised) == 0 {
			k.checkIdle(own, uncertaintyOf)
		}
	}
}

type kragtenColumn struct {
	*checker
	in *input
	equation.Column
}

// checkIdle looks, for a column that raises nothing, for the one uncertain input that no column raises.
func (k kragtenColumn) checkIdle(own map[grid.Ref]equation.Raise, uncertaintyOf func(grid.Ref) grid.Ref) {
	var forgotten []equation.Raise
	for _, r := range k.Unchanged {
		if u := uncertaintyOf(r.Plain); !own[r.Plain].Cell.Valid() && r.Cell != r.Plain && u.Valid() && k.e.Value(u).Num != 0 {
			forgotten = append(forgotten, r)
		}
	}
	if len(forgotten) == 1 {
		u := uncertaintyOf(forgotten[0].Plain)
		k.report(forgotten[0], u, notRaised, forgotten[0].Plain, u)
	}
}

// report mends a column's input to its plain value plus the cell by, if there is one.
func (k kragtenColumn) report(r equation.Raise, by grid.Ref, message lang.Text, cells ...grid.Ref) {
	right, fix := k.e.Value(r.Plain).Num, "="+k.address(r.Plain, r.Cell)
	if by.Valid() {
		right, fix = right+k.e.Value(by).Num, fix+"+"+k.address(by, r.Cell)
	}
	f := finding{rule: &sensitivity, cell: r.Cell, message: message, fix: fix, expected: right, effect: k.effectOfValue(r.Cell, right)}
	for _, cell := range cells {
		f.args = append(f.args, lang.Plain(k.address(cell, r.Cell)))
	}
	k.raise(f)
	stepped := k.e.Suppose(map[grid.Ref]grid.Value{r.Cell: grid.Num(right)}).Value(k.Stepped).Num
	k.in.width = math.Abs((stepped - k.e.Value(k.Result).Num) * k.in.divisor / k.in.sensitivity)
}
