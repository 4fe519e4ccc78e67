package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gumsheet/budget"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var inconsistentFormula = Rule{
	ID:    "inconsistent-formula",
	Title: lang.Text{EN: "A formula breaks the pattern", DE: "Eine Formel fällt aus dem Muster"},
	Explanation: lang.Text{
		EN: "A formula differs from those of the other rows, or from the same cell in sibling budgets, and gives another value than theirs would. That is often a slip in copying, but it may be meant, so the finding is a warning.",
		DE: "Eine Formel weicht von denen der anderen Zeilen oder von derselben Zelle in gleichartigen Budgets ab und ergibt einen anderen Wert als diese. Oft ist das ein Kopierfehler; es kann aber gewollt sein, deshalb ist der Befund eine Warnung.",
	},
}

var (
	ownWay = lang.Text{
		EN: "{0} of {1} is not worked out like those of the other rows. It is {2}; their formula would give {3}.",
		DE: "{0} von {1} wird anders berechnet als in den übrigen Zeilen. Das ergibt {2}; deren Formel ergäbe {3}.",
	}
	unlikeSiblings = lang.Text{
		EN: "This formula gives {0}. The sibling budgets have another in this place, such as {2}, which gives {1} here.",
		DE: "Diese Formel ergibt {0}. Die gleichartigen Budgets haben an dieser Stelle eine andere, etwa {2}; sie ergibt hier {1}.",
	}
)

// checkOddFactor marks a row whose formula alone has a factor, though it has a
// divisor of its own, unless a change of unit explains it.
func (s *step) checkOddFactor(peers []*step) {
	if s.factor == 1 {
		return
	}
	plain := 0
	for _, p := range peers {
		if p.isFormula() && p.factor == 1 {
			plain++
		}
	}
	dividedElsewhere := s.in.divides || s.stage != standardStage && s.in.Standard.Known
	if plain < patternSiblings || plain < len(peers)-1 || !dividedElsewhere || layout.PowerOfTen(s.factor) || layout.Near(s.factor, 1, 0.005) {
		return
	}
	square := math.Max(s.factor*s.factor, 1/(s.factor*s.factor))
	isRoot := square <= 100 && layout.Near(square, math.Round(square), 0.005)
	converts := !isRoot && s.in.Unit != "" && slices.ContainsFunc(peers, func(p *step) bool { return p.in.Unit != s.in.Unit })
	literal := !slices.ContainsFunc(s.product.Factors, func(f layout.Factor) bool { return !f.Literal && !slices.Contains(s.in.Cells(), f.Cell) })
	ofMean := isRoot && s.factor < 1 && (s.in.shape == budget.Normal || s.in.shape == budget.StudentT)
	switch {
	case converts:
	case ofMean || s.factor == 0.5:
		s.slip(&inconsistentFormula, ownWay, report.Note) // the mean of n readings, or half of a full width
	case literal:
		s.in.scale /= s.factor
		s.slip(&contribution, doesNotFollow, "")
	default:
		s.slip(&inconsistentFormula, ownWay, report.Warning)
	}
	if s.rule != nil {
		s.factor = 1
	}
}

// A pattern needs this many siblings that keep to it.
const patternSiblings = 3

// checkSiblings holds budgets of the same build against each other, cell by cell.
func checkSiblings(c *checker) {
	families := map[string][]*account{}
	var order []string
	for _, a := range c.accounts {
		if a.Root != nil && !a.stopped() {
			build := a.build()
			if families[build] == nil {
				order = append(order, build)
			}
			families[build] = append(families[build], a)
		}
	}
	for _, build := range order {
		family := families[build]
		if len(family) <= patternSiblings {
			continue
		}
		cells := make([][]grid.Ref, len(family))
		for i, a := range family {
			cells[i] = a.workedCells()
		}
		for place := range cells[0] {
			var same []grid.Ref
			for _, own := range cells {
				same = append(same, own[place])
			}
			c.compareSiblings(same)
		}
	}
}

// workedCells lists the cells that a budget works out, as opposed to those it is given.
func (a *account) workedCells() []grid.Ref {
	cells := []grid.Ref{a.Combined.Cell, a.Root.Variance, a.DOF.Cell, a.K.Cell, a.Expanded.Cell}
	for _, in := range a.inputs {
		cells = append(cells, in.Standard.Cell, in.Contribution.Cell, in.Square.Cell)
	}
	return cells
}

// build is the same for budgets that were copied from each other.
func (a *account) build() string {
	var build strings.Builder
	fmt.Fprint(&build, a.Sheet)
	for _, in := range a.inputs {
		fmt.Fprint(&build, "|", in.Name, in.Term.Row-a.Root.Cell.Row, in.Term.Col-a.Root.Cell.Col)
	}
	return build.String()
}

func (c *checker) compareSiblings(cells []grid.Ref) {
	votes := map[string]int{}
	var model grid.Ref
	for _, cell := range cells {
		if shape := c.e.Shape(cell); shape != "" && len(c.e.Precedents(cell)) > 0 {
			if votes[shape]++; !model.Valid() || votes[shape] > votes[c.e.Shape(model)] {
				model = cell
			}
		}
	}
	if !model.Valid() {
		return
	}
	pattern := c.e.Shape(model)
	if votes[pattern] < patternSiblings || 4*votes[pattern] < 3*len(cells) || len(c.raised[model]) > 0 {
		return
	}
	for _, cell := range cells {
		if cell.Valid() && c.e.Shape(cell) != pattern && len(c.raised[cell]) == 0 {
			c.reportSibling(cell, model)
		}
	}
}

func (c *checker) reportSibling(cell, model grid.Ref) {
	fix := c.e.Moved(model, cell)
	mended, err := c.e.SupposeFormula(cell, fix)
	own := layout.Read(c.e, cell)
	if err != nil || !own.Known {
		return
	}
	right := mended.Value(cell)
	if right.Kind != grid.Number || math.Abs(own.Value-right.Num) <= own.Slack+0.002*math.Abs(right.Num) {
		return
	}
	f := finding{
		rule: &inconsistentFormula, cell: cell, message: unlikeSiblings, fix: fix, expected: right.Num,
		args:   []lang.Text{figure(own.Value), figure(right.Num), lang.Plain(model.A1())},
		effect: c.effectOfEngine(cell, mended), severity: report.Warning,
	}
	if own.Typed {
		f.rule, f.message = &typedOver, typedOverSibling
	}
	c.raise(f)
}
