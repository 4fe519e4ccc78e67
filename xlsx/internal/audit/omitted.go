package audit

import (
	"fmt"
	"math"
	"slices"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var omittedInput = Rule{
	ID:    "omitted-input",
	Title: lang.Text{EN: "The sum leaves out a row", DE: "Die Summe lässt eine Zeile aus"},
	Explanation: lang.Text{
		EN: "A row of the budget does not reach the combined uncertainty, usually because it was added below the range that the sum covers. Hidden rows count. A row that enters by another way, such as the larger of two, is accepted; one whose contribution is 0 gets a note.",
		DE: "Eine Zeile des Budgets geht nicht in die kombinierte Unsicherheit ein, meist weil sie unterhalb des Summenbereichs angefügt wurde. Ausgeblendete Zeilen zählen mit. Eine Zeile, die auf anderem Weg eingeht, etwa als größere von zweien, ist zulässig; eine mit dem Beitrag 0 erhält einen Hinweis.",
	},
}

var (
	leavesOut     = lang.Text{EN: "The sum leaves out {0}. u is {1} and should be {2}.", DE: "Die Summe lässt {0} aus. u ist {1} statt {2}."}
	leavesOutZero = lang.Text{
		EN: "The sum leaves out {0}. That changes nothing as long as the contribution is 0.",
		DE: "Die Summe lässt {0} aus. Das ändert nichts, solange der Beitrag 0 ist.",
	}
	rowAt       = lang.Text{EN: "{0} in {1}", DE: "{0} in {1}"}
	hiddenRowAt = lang.Text{EN: "{0} in {1} (hidden)", DE: "{0} in {1} (ausgeblendet)"}
)

func checkOmitted(c *checker, a *account) {
	var omitted []*input
	for _, in := range a.inputs {
		if in.Times == 0 && !in.Indirect && !in.deviates() && !math.IsNaN(in.contribution()) && in.shapeCounts() {
			omitted = append(omitted, in)
		}
	}
	if len(omitted) > 0 {
		c.reportOmitted(a, omitted)
	}
}

// shapeCounts excludes the rows that a table lists only because its model needs their value.
func (in *input) shapeCounts() bool {
	return !math.IsInf(in.divisor, 0) && (in.width != 0 || !in.Estimate.Known)
}

func (c *checker) reportOmitted(a *account, omitted []*input) {
	stated := a.sheetCombined()
	variance := stated * stated
	var names []lang.Text
	for _, in := range omitted {
		in.joins = true
		variance += in.contribution() * in.contribution()
		place := rowAt
		if c.book.Hidden(in.Term) {
			place = hiddenRowAt
		}
		if names = append(names, place.With(in.label(), lang.Plain(in.Term.A1()))); in.Name == "" && in.Symbol == "" {
			names[len(names)-1] = in.label()
		}
	}
	right := math.Sqrt(variance)
	f := finding{
		rule: &omittedInput, cell: a.sumCell(), message: leavesOut, subject: omitted[0].Name, fix: c.sumFormula(a),
		args: []lang.Text{lang.Join(", ", names...), figure(stated), figure(right)}, effect: a.effect(right, 0),
	}
	if f.expected = right; f.cell != a.Anchor() {
		f.expected = variance
	}
	if right == stated {
		f.message, f.severity = leavesOutZero, report.Note
	}
	c.raise(f)
}

// sumCell is the cell whose formula lists the inputs.
func (a *account) sumCell() grid.Ref {
	if a.Root != nil {
		holder := a.Root.Summands[0].Holder
		if !slices.ContainsFunc(a.Root.Summands, func(s layout.Summand) bool { return s.Holder != holder }) {
			return holder
		}
	}
	return a.Anchor()
}

// sumFormula writes the formula that sums all rows, where one range does it and nothing else is lost.
func (c *checker) sumFormula(a *account) string {
	inputs := a.counted()
	if len(inputs) == 0 || a.Table == nil || a.Expanded.Cell == a.Combined.Cell {
		return ""
	}
	first, last := inputs[0].Term, inputs[len(inputs)-1].Term
	area := grid.Area{Sheet: first.Sheet, Top: first.Row, Left: first.Col, Bottom: last.Row, Right: last.Col}
	squares := first == inputs[0].Square.Cell
	numbers := 0
	for cell := range c.book.In(area) {
		if c.e.Value(cell).Num != 0 {
			numbers++
		}
	}
	for _, in := range inputs {
		size := layout.Read(c.e, in.Term).Value
		if size != 0 {
			numbers--
		}
		if squares {
			size = math.Sqrt(size)
		}
		if !area.Contains(in.Term) || !layout.Near(math.Abs(size), in.entered, 1e-9) {
			return ""
		}
	}
	if numbers != 0 || a.extra != 0 || first.Row != last.Row && first.Col != last.Col {
		return ""
	}
	function := "SUMSQ"
	if squares {
		function = "SUM"
	}
	sum := fmt.Sprintf("%s(%s:%s)", function, c.address(first, a.sumCell()), last.A1())
	if a.sumCell() == a.Anchor() {
		return "=SQRT(" + sum + ")"
	}
	return "=" + sum
}
