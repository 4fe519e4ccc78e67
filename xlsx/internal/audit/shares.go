package audit

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	pieOfU = lang.Text{
		EN: "The pie chart on {0} shares out the contributions, not their squares. It gives {1} {2} %, but its share of u² is {3} %.{4}",
		DE: "Das Kreisdiagramm auf {0} verteilt die Beiträge statt ihrer Quadrate. Es gibt {1} {2} %, der Anteil an u² beträgt aber {3} %.{4}",
	}
	negativeSlice = lang.Text{EN: " One of its slices is negative.", DE: " Eines seiner Segmente ist negativ."}
	columnOfU     = lang.Text{
		EN: "This column shares out the contributions, not their squares. It gives {0} {1} %, but its share of u² is {2} %.",
		DE: "Diese Spalte verteilt die Beiträge statt ihrer Quadrate. Sie gibt {0} {1} %, der Anteil an u² beträgt aber {2} %.",
	}
)

func checkShares(c *checker, a *audited) {
	if a.Linear || a.Product != nil {
		return
	}
	var largest *input
	sum, squares := 0.0, 0.0
	for _, in := range a.counted() {
		if in.Entered > 0 {
			sum, squares = sum+in.Entered, squares+in.Entered*in.Entered
			if largest == nil || in.Entered > largest.Entered {
				largest = in
			}
		}
	}
	if largest == nil {
		return
	}
	share := largest.Entered * largest.Entered / squares
	if share-largest.Entered/sum < convention.Material {
		return
	}
	c.checkShareColumn(largest, sum, math.Sqrt(squares), share)
	for _, chart := range c.book.Charts() {
		if chart.Kind == "pie" && len(chart.Values) > 0 {
			c.checkPie(largest, chart, share)
		}
	}
}

// checkShareColumn knows a column of |c·u| over their sum, or over u.
func (c *checker) checkShareColumn(largest *input, sum, u, share float64) {
	a := largest.owner
	for _, whole := range []float64{sum, u} {
		for _, hundred := range []float64{1, 100} {
			misfit := slices.ContainsFunc(a.counted(), func(in *input) bool {
				return in.Part.Known && math.Abs(math.Abs(in.Part.Value)-hundred*in.Entered/whole) > in.Part.Slack+hundred*convention.Material/4
			})
			if misfit || !largest.Part.Known || math.Abs(largest.Entered/whole-share) < convention.Material {
				continue
			}
			f := rule.Finding{
				Rule: rule.Shares, Cell: largest.Part.Cell, Message: columnOfU, Severity: report.Note, Effect: unknownEffect(a),
				Args: []lang.Text{largest.label(), percent(largest.Entered / whole), percent(share)}, Expected: hundred * share,
			}
			if term := layout.Read(c.e, largest.Term); a.Combined.Known && convention.Near(math.Abs(term.Value/a.Combined.Value), math.Sqrt(share), convention.SameFormula) {
				if f.Fix = "=(" + term.Operand(c.book, f.Cell) + "/" + a.Combined.Operand(c.book, f.Cell) + ")^2"; hundred > 1 {
					f.Fix += "*100"
				}
			}
			c.raise(f)
			return
		}
	}
}

func percent(share float64) lang.Text { return lang.Number(100*share, 3) }

// checkPie knows a pie by its slices, which stand to each other as the
// contributions do, whether it plots them or a copy.
func (c *checker) checkPie(largest *input, chart grid.Chart, share float64) {
	a := largest.owner
	var slicesOfPie []float64
	top, total, negative, related := 0.0, 0.0, false, false
	for _, area := range chart.Values {
		for cell := range c.book.In(area) {
			if x := c.e.Value(cell).Num; x != 0 && len(slicesOfPie) <= len(a.inputs) {
				slicesOfPie, negative = append(slicesOfPie, math.Abs(x)), negative || x < 0
				top, total = max(top, math.Abs(x)), total+math.Abs(x)
				related = related || cell.Sheet == a.Sheet || c.e.Tree(cell) == nil || slices.ContainsFunc(c.e.Reads(cell), func(read grid.Ref) bool { return read.Sheet == a.Sheet })
			}
		}
	}
	foreign := func(slice float64) bool {
		return !slices.ContainsFunc(a.counted(), func(in *input) bool {
			return convention.Near(slice/top, in.Entered/largest.Entered, convention.Rounded)
		})
	}
	if !related || len(slicesOfPie) > len(a.inputs) || total <= top || slices.ContainsFunc(slicesOfPie, foreign) || share-top/total < convention.Material {
		return
	}
	var sign lang.Text
	if negative {
		sign = negativeSlice
	}
	c.raise(rule.Finding{
		Rule: rule.Shares, Cell: chart.Values[0].First(), Message: pieOfU, Severity: report.Note, Effect: unknownEffect(a),
		Args: []lang.Text{quoted(c.book.Sheets[chart.Sheet].Name), largest.label(), percent(top / total), percent(share), sign},
	})
}
