package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var divisor = Rule{
	ID:    "divisor",
	Title: lang.Text{EN: "The divisor does not fit the distribution", DE: "Der Divisor passt nicht zur Verteilung"},
	Explanation: lang.Text{
		EN: "A half-width is divided by √3 for a rectangular, √6 for a triangular and √2 for a U-shaped distribution (JCGM 100, 4.3); a weight is the reciprocal. Twice these, for a full width, is accepted, and so are 1, 2, k or √n on a normal row and rounded figures such as 1.73 or 0.6. A normal row is reported only where it contradicts itself: it names a k and does not divide by it, divides by n for √n, or divides twice. Where a table of weights is at fault, the finding names its cell.",
		DE: "Eine Halbweite wird bei Rechteckverteilung durch √3, bei Dreieckverteilung durch √6 und bei U-Verteilung durch √2 geteilt (JCGM 100, 4.3); eine Gewichtung ist der Kehrwert. Das Doppelte, für eine volle Breite, ist zulässig, ebenso 1, 2, k oder √n bei Normalverteilung und gerundete Werte wie 1,73 oder 0,6. Eine normalverteilte Zeile wird nur gemeldet, wenn sie sich widerspricht: Sie nennt ein k und teilt nicht dadurch, teilt durch n statt √n oder teilt zweimal. Liegt der Fehler in einer Tabelle der Gewichte, nennt der Befund deren Zelle.",
	},
}

var (
	wrongDivisor = lang.Text{
		EN: "{0} is divided by {2}, but its distribution is {1}, which needs √{3} = {4}.",
		DE: "{0} wird durch {2} geteilt, die Verteilung „{1}“ verlangt aber √{3} = {4}.",
	}
	wrongWeight = lang.Text{
		EN: "{0} has the weight {2}, but its distribution is {1}, which needs 1/√{3} = {4}.",
		DE: "{0} hat die Gewichtung {2}, die Verteilung „{1}“ verlangt aber 1/√{3} = {4}.",
	}
	dividedTwice = lang.Text{
		EN: "{0} is divided by {1} twice: here, and again in {2}. The cell should hold the half-width.",
		DE: "{0} wird zweimal durch {1} geteilt: hier und noch einmal in {2}. Die Zelle sollte die Halbweite enthalten.",
	}
)

// division is where and by what a row is divided.
type division struct {
	cell grid.Ref
	// inside is set where the divisor has no cell of its own; cell then holds the quotient.
	inside bool
	weight bool
	// holder is a cell before the variance, such as u², in whose formula the divisor stands.
	holder grid.Ref
	// slack is relative.
	slack float64
	// probable is set where the divisor may stand elsewhere, out of our sight.
	probable bool
}

func checkDivisors(c *checker, a *account) {
	divisions := make([]division, len(a.inputs))
	for i, in := range a.inputs {
		divisions[i] = c.findDivision(in)
	}
	// A table without divisors that divides no row holds standard uncertainties, whatever its header says.
	tableDivides := slices.ContainsFunc(a.inputs, func(in *input) bool { return in.divides || in.divisor != 1 })
	c.learnShapes(a)
	for i, in := range a.inputs {
		in.guessShape()
		if d := divisions[i]; in.named && d.cell.Valid() && tableDivides {
			c.checkDivision(in, d)
		}
	}
}

// fits returns the exact divisor that a row's own stands for, if that suits its shape.
func (in *input) fits(slack float64) (float64, bool) {
	switch in.shape {
	case budget.Normal, budget.StudentT, budget.Constant:
		return in.divisor, true
	case budget.Trapezoidal:
		return in.divisor, in.divisor*(1+slack) >= math.Sqrt(3) && in.divisor <= math.Sqrt(24)*(1+slack)
	}
	for _, exact := range []float64{in.shape.Divisor(), 2 * in.shape.Divisor()} {
		if layout.Near(in.divisor, exact, slack) || layout.Near(exact, in.divisor, slack) {
			return exact, true
		}
	}
	return 0, false
}

func (c *checker) checkDivision(in *input, d division) {
	if in.shape == budget.Normal || in.shape == budget.StudentT {
		c.checkNormalDivision(in, d)
		return
	}
	if exact, ok := in.fits(d.slack); ok {
		if exact != in.divisor {
			in.slack, in.divisor = in.slack+d.slack, exact
		}
		c.checkDividedTwice(in, d)
		return
	}
	if inner, ok := c.rootInside(in.Width.Cell); ok && !d.inside && layout.Near(inner.value*in.divisor, in.shape.Divisor(), 0.004) ||
		ok && in.divisor == 1 || in.Sub != nil && in.divisor == 1 {
		return // the width is a standard uncertainty already
	}
	right := budget.Distribution{Shape: in.shape, Beta: in.beta}.Divisor()
	if in.divisor > 2.7 && layout.RootDivisor(in.divisor) || in.divisor == 12 {
		right *= 2 // the lab works with the full width
	}
	f := c.divisorFinding(in, d, right)
	if d.probable {
		f.severity = report.Warning
	} else {
		in.divisor = right
	}
	c.raise(f)
}

func (c *checker) divisorFinding(in *input, d division, right float64) finding {
	radicand := int(math.Round(right * right))
	holds, should, message, fix := in.divisor, right, wrongDivisor, fmt.Sprintf("=SQRT(%d)", radicand)
	if d.weight {
		holds, should, message, fix = 1/in.divisor, 1/right, wrongWeight, fmt.Sprintf("=1/SQRT(%d)", radicand)
	}
	shape := report.Input{Distribution: in.shape.String()}
	f := finding{
		rule: &divisor, cell: d.cell, message: message, subject: in.Name,
		args: []lang.Text{in.label(), shape.DistributionText(), figure(holds), lang.Int(radicand), figure(should)},
	}
	switch {
	case !d.inside:
		f.cell, f.fix, f.expected = c.tableEntry(in, d.cell), fix, should
	case d.holder.Valid(), in.Summand != nil && d.cell == in.Summand.Holder:
		f.cell, f.effect = cmp.Or(d.holder, d.cell), in.effect(in.entered*in.divisor/right, 0)
		return f
	case d.cell == in.Square.Cell:
		f.expected = in.Square.Value * in.divisor * in.divisor / (right * right)
	default:
		f.expected = layout.Read(c.e, d.cell).Value * in.divisor / right
		if in.Width.Known && d.cell == in.Standard.Cell && layout.Near(math.Abs(in.Width.Value)/right, math.Abs(f.expected), 0.05) {
			f.fix = fmt.Sprintf("=%s/SQRT(%d)", in.Width.Cell.A1(), radicand)
		}
	}
	f.effect = c.effectOfRow(in, f.cell, f.expected, in.divisor/right)
	return f
}

// tableEntry returns the cell of a table of weights that a row rightly looks up, or else the row's own cell.
func (c *checker) tableEntry(in *input, cell grid.Ref) grid.Ref {
	if tree := c.e.Tree(cell); tree != nil {
		if area, ok := c.e.Resolve(tree, cell); ok && area.Single() {
			caption, _ := labels.Caption(c.book, area.First())
			_, inBudget := in.account.lineOf(area.First())
			if shape, ok := vocabulary.Distribution(caption); ok && shape == in.shape && !inBudget {
				return area.First()
			}
		}
	}
	return cell
}

func (c *checker) checkDividedTwice(in *input, d division) {
	if d.inside || in.shape == budget.Constant {
		return
	}
	for _, factor := range layout.ProductIn(c.e, in.Width.Cell).Factors {
		by := math.Pow(factor.Value, -factor.Power)
		if factor.Literal && (layout.Near(by, in.shape.Divisor(), 0.004) || layout.Near(by, 2*in.shape.Divisor(), 0.004)) {
			by = in.shape.Divisor()
			c.raise(finding{
				rule: &divisor, cell: in.Width.Cell, message: dividedTwice, subject: in.Name, expected: in.Width.Value * by,
				args:   []lang.Text{in.label(), figure(by), lang.Plain(d.cell.A1())},
				effect: c.effectOfRow(in, in.Width.Cell, in.Width.Value*by, by),
			})
			in.width *= by
			return
		}
	}
}
