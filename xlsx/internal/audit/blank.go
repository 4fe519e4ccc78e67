package audit

import (
	"maps"
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/derivation"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/vocabulary"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var isBlank = lang.Text{EN: "This budget is not filled in, and was not checked.", DE: "Dieses Budget ist nicht ausgefüllt und wurde nicht geprüft."}

// splitBlank sets the budgets that nobody has filled in apart from the others.
// Filled sub-budgets alone, such as that of the lab's standard, do not make a form filled.
func (c *checker) splitBlank(budgets []*layout.Budget) (filled []*layout.Budget, blank []unusedBudget) {
	isSub, needed := layout.Subs(budgets), map[*layout.Budget]bool{}
	var need func(*layout.Budget)
	need = func(b *layout.Budget) {
		if b != nil && !needed[b] && c.isFilled(b) {
			needed[b] = true
			for _, row := range b.Rows {
				need(row.Sub)
			}
		}
	}
	for _, b := range budgets {
		// One with a U of its own is a result, whoever else uses it; and a circle has no outermost.
		if !isSub[b] || b.Expanded.Known || c.e.Status(b.Combined.Cell) == formula.Circular {
			need(b)
		}
	}
	inUse := len(needed) > 0
	for _, b := range budgets {
		if inUse {
			need(b)
		}
	}
	for _, b := range budgets {
		if needed[b] {
			filled = append(filled, b)
		} else if !isSub[b] {
			blank = append(blank, unusedBudget{Budget: b, reason: isBlank})
		}
	}
	return filled, blank
}

func (c *checker) isFilled(b *layout.Budget) bool {
	if c.brokenResult(b).Valid() {
		return !c.awaitsData(b)
	}
	return slices.ContainsFunc(b.Rows, hasSize) && (b.Root == nil || !b.Root.Scale.Idle)
}

func hasSize(r layout.Row) bool {
	if r.Summand != nil && r.Summand.Size > 0 {
		return true
	}
	return slices.ContainsFunc([]layout.Figure{r.Width, r.Standard, r.Contribution, r.Square}, func(f layout.Figure) bool {
		return f.Known && f.Value != 0
	})
}

func (c *checker) noteUnused(budgets []unusedBudget) {
	for _, b := range budgets {
		f := rule.Finding{Rule: rule.Blank, Cell: b.Anchor(), Message: b.reason, Args: b.args, Effect: unknownEffect(), Severity: report.Note}
		if b.reason == mayBeLeftover {
			f.Rule, f.Severity = rule.FormulaError, report.Warning
		}
		c.raise(f)
	}
}

func (c *checker) unusedReports(budgets []unusedBudget) []report.Budget {
	var reports []report.Budget
	for _, b := range budgets {
		a := &audited{Budget: &derivation.Budget{Budget: b.Budget}}
		a.out = c.newReport(a)
		a.stop(b.reason.With(b.args...))
		reports = append(reports, a.out)
	}
	return reports
}

// awaitsData reports whether a budget's errors all come from cells that nobody has filled in yet.
func (c *checker) awaitsData(b *layout.Budget) bool {
	origins := c.errorOrigins(c.brokenResult(b))
	return len(origins) > 0 && !slices.ContainsFunc(origins, func(origin grid.Ref) bool { return !c.lacksInput(b, origin) })
}

// lacksInput reports whether an error arises only because something is not filled in.
func (c *checker) lacksInput(b *layout.Budget, origin grid.Ref) bool {
	code := c.e.Value(origin).Str
	if c.e.Tree(origin) == nil {
		// Without formulas, #DIV/0! for a width is the scatter of no readings.
		first := c.firstError(b, origin)
		return code == "#DIV/0!" && slices.ContainsFunc(b.Rows, func(r layout.Row) bool { return r.Width.Cell == first })
	}
	reads := c.e.Reads(origin)
	isFigure := func(cell grid.Ref) bool { return c.e.Value(cell).Num != 0 || c.e.Tree(cell) == nil }
	if code == "#DIV/0!" && len(reads) > 0 && !slices.ContainsFunc(reads, isFigure) {
		return true // 0/0, from formulas that have nothing to work on
	}
	// A link's stored error tells only of the other file.
	return (code != "#REF!" || c.e.Status(origin) == formula.NotRecalculated) && code != "#NAME?" && slices.ContainsFunc(c.sources(origin), func(area grid.Area) bool {
		// A row that has its width but no divisor is a mistake, not a blank.
		halfDone := func(r layout.Row) bool {
			return r.Width.Value != 0 && slices.Contains([]grid.Ref{r.Divisor.Cell, r.Weight.Cell, r.Distribution}, area.First())
		}
		return !slices.ContainsFunc(b.Rows, halfDone) && c.unfilled(area, 0)
	})
}

// sources returns what a formula names, and the cells that its lookups hit.
func (c *checker) sources(cell grid.Ref) []grid.Area {
	areas := slices.Clone(c.e.Precedents(cell))
	for n := range algebra.Nodes(c.e.Tree(cell)) {
		if algebra.LooksUp(n) {
			if hit, ok := c.e.Resolve(n, cell); ok {
				areas = append(areas, hit)
			}
		}
	}
	return areas
}

// unfilled reports whether cells are empty, or formulas that make 0 out of empty cells.
func (c *checker) unfilled(area grid.Area, depth int) bool {
	if known, ok := c.empty[area]; ok || depth > 12 {
		return known
	}
	c.empty[area] = false
	for cell := range c.book.In(area) {
		v := c.e.Value(cell)
		if v.Kind == grid.Number && c.averagesNothing(cell) {
			continue
		}
		if v.Num != 0 || !vocabulary.Placeholder(v.Str) {
			return false
		}
		leadsOn := func(from grid.Area) bool { return c.unfilled(from, depth+1) }
		if v.Kind == grid.Number && !slices.ContainsFunc(c.sources(cell), leadsOn) {
			return false
		}
	}
	c.empty[area] = true
	return true
}

// averagesNothing reports whether a cell is a statistic of readings that are all 0, or all corrections of an empty cell.
func (c *checker) averagesNothing(cell grid.Ref) bool {
	factors := algebra.ProductOf(c.e, algebra.Reference(cell), cell).Expand(c.e, 3, func(grid.Ref) bool { return true }).Factors
	if len(factors) != 1 {
		return false
	}
	s, ok := c.statisticOf(factors[0].Node, factors[0].At)
	if !ok {
		return false
	}
	zeros := true
	// Each must have an empty cell of its own; one that all share is a switch.
	empty := map[grid.Area]int{}
	for reading := range c.book.In(s.readings) {
		zeros = zeros && c.e.Value(reading).Num == 0
		for _, from := range c.e.Precedents(reading) {
			if from.Single() && c.book.Cell(from.First()) == nil {
				empty[from] = reading.Row + reading.Col
			}
		}
	}
	return zeros || len(slices.Compact(slices.Sorted(maps.Values(empty)))) == s.n
}
