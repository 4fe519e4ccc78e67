package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/rule"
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
func checkKragten(c *checker, a *audited) {
	columns := c.finder().Columns(rowsOf(a.inputs))
	own := map[grid.Ref]equation.Raise{}
	var places uncertaintyPlaces
	for _, column := range columns {
		if len(column.Raised) == 1 {
			own[column.Raised[0].Plain] = column.Raised[0]
			places.count(column)
		}
	}
	for i, column := range columns {
		k := kragtenColumn{c, a.inputs[i], column, &places}
		for _, r := range column.Raised {
			first, u := own[r.Plain], k.uncertaintyOf(r.Plain)
			if len(column.Raised) > 1 && first.Cell.Valid() {
				k.report(r, grid.Ref{}, raisedTwice, r.Plain, first.Cell)
			} else if r.By.Valid() && u.Valid() && c.e.Value(r.By) != c.e.Value(u) {
				k.report(r, u, raisedByStranger, r.Plain, r.By, u)
			}
		}
		if len(column.Raised) == 0 {
			k.checkIdle(own)
		}
	}
}

// uncertaintyPlaces counts where the sound columns take their uncertainty from:
// some sheets keep it beside the input's value, others at the head of the column.
type uncertaintyPlaces struct {
	columns                int
	fromValue, fromStepped map[[2]int]int
}

func (p *uncertaintyPlaces) count(column equation.Column) {
	if p.columns++; p.fromValue == nil {
		p.fromValue, p.fromStepped = map[[2]int]int{}, map[[2]int]int{}
	}
	if r := column.Raised[0]; r.By.Valid() {
		p.fromValue[[2]int{r.By.Row - r.Plain.Row, r.By.Col - r.Plain.Col}]++
		p.fromStepped[[2]int{r.By.Row - column.Stepped.Row, r.By.Col - column.Stepped.Col}]++
	}
}

type kragtenColumn struct {
	*checker
	in *input
	equation.Column
	places *uncertaintyPlaces
}

// uncertaintyOf returns the cell that this column should raise a value by, if the others show where it is.
func (k kragtenColumn) uncertaintyOf(value grid.Ref) grid.Ref {
	usual := func(from grid.Ref, offsets map[[2]int]int) grid.Ref {
		for offset, n := range offsets {
			if cell := from.Offset(offset[0], offset[1]); n > 1 && 2*n > k.places.columns && k.e.Value(cell).Kind == grid.Number {
				return cell
			}
		}
		return grid.Ref{}
	}
	return cmp.Or(usual(value, k.places.fromValue), usual(k.Stepped, k.places.fromStepped))
}

// checkIdle looks, for a column that raises nothing, for the one uncertain input that no column raises.
func (k kragtenColumn) checkIdle(own map[grid.Ref]equation.Raise) {
	var forgotten []equation.Raise
	for _, r := range k.Unchanged {
		if u := k.uncertaintyOf(r.Plain); !own[r.Plain].Cell.Valid() && u.Valid() && k.e.Value(u).Num != 0 && !slices.Contains(forgotten, r) {
			forgotten = append(forgotten, r)
		}
	}
	if len(forgotten) > 1 {
		forgotten = slices.DeleteFunc(forgotten, func(r equation.Raise) bool { return r.Cell == r.Plain })
	}
	if len(forgotten) != 1 {
		return
	}
	r, u := forgotten[0], k.uncertaintyOf(forgotten[0].Plain)
	if r.Cell != r.Plain {
		k.report(r, u, notRaised, r.Plain, u)
		return
	}
	// The column's formula reads the plain value in place of its own.
	raised := k.e.Suppose(map[grid.Ref]grid.Value{r.Plain: grid.Num(k.e.Value(r.Plain).Num + k.e.Value(u).Num)}).Value(k.Result).Num
	k.raise(rule.Finding{
		Rule: rule.Sensitivity, Cell: k.Stepped, Message: notRaised, Expected: raised, Effect: k.effectOfValue(k.Stepped, raised),
		Args: []lang.Text{lang.Plain(k.book.AddressFrom(r.Plain, k.Stepped)), lang.Plain(k.book.AddressFrom(u, k.Stepped))},
	}, k.mend(raised))
}

// report mends a column's input to its plain value plus the cell by, if there is one.
func (k kragtenColumn) report(r equation.Raise, by grid.Ref, message lang.Text, cells ...grid.Ref) {
	right, fix := k.e.Value(r.Plain).Num, "="+k.book.AddressFrom(r.Plain, r.Cell)
	if by.Valid() {
		right, fix = right+k.e.Value(by).Num, fix+"+"+k.book.AddressFrom(by, r.Cell)
	}
	f := rule.Finding{Rule: rule.Sensitivity, Cell: r.Cell, Message: message, Fix: fix, Expected: right, Effect: k.effectOfValue(r.Cell, right)}
	for _, cell := range cells {
		f.Args = append(f.Args, lang.Plain(k.book.AddressFrom(cell, r.Cell)))
	}
	k.raise(f, k.mend(k.e.Suppose(map[grid.Ref]grid.Value{r.Cell: grid.Num(right)}).Value(k.Stepped).Num))
}

func (k kragtenColumn) mend(stepped float64) mend {
	return k.in.withWidth(math.Abs((stepped - k.e.Value(k.Result).Num) * k.in.divisor() / k.in.sensitivity()))
}
