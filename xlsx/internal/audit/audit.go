// Package audit recomputes the budgets of a workbook and holds the sheet
// against them. Each rule has a file with its id, its explanation and its check.
package audit

import (
	"context"
	"slices"

	"gumsheet/xlsx/internal/equation"
	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/internal/layout"
	"gumsheet/xlsx/report"
)

// Options steer a check.
type Options struct {
	// Trials is the number of Monte Carlo trials; 0 runs none.
	Trials int
	// CutTrials allows fewer where the workbook is very large.
	CutTrials bool
	Adaptive  bool
	Seed      uint64
	Layout    *labels.Layout
	// Claimed are areas in which no budget is looked for.
	Claimed []grid.Area
	// Others are results that were recomputed elsewhere. The cells that they
	// rest on are checked here, and they come first in the outcome.
	Others []report.Budget
}

// Outcome is what a check found.
type Outcome struct {
	Budgets  []report.Budget
	Findings []report.Finding
	// Unfilled are the budgets that nobody has filled in; they have only their stated cells.
	Unfilled []report.Budget
	// Blank is set where the workbook has budgets, but none is filled in.
	Blank bool
}

// checker holds what the rules share while one workbook is checked.
type checker struct {
	ctx  context.Context
	e    *formula.Engine
	book *grid.Book
	opts Options
	// accounts are the budgets in the order of the outcome.
	accounts []*account
	trace    *trace
	lists    *lists
	models   *equation.Finder
	findings []report.Finding
	// raised finds a cell's finding, so that a cause is reported once.
	raised map[grid.Ref][]int
	// patterns are kept for the cells that depart from their sibling budgets.
	patterns map[grid.Ref]pattern
	// broken are the template cells that no longer give what their formulas did.
	broken brokenSeals
	// empty remembers which areas nobody has filled in.
	empty map[grid.Area]bool
	// origins remembers where each result's error arises, and effects what each mended value does.
	origins map[grid.Ref][]grid.Ref
	effects map[mendedValue]effect
	// searched holds the failing cells that a search for origins has passed.
	searched map[grid.Ref]bool
	// supposed is the work that has gone into recalculating with mended cells.
	supposed int
	// trials is the number of Monte Carlo trials for each budget.
	trials int
	// budgetSheets holds the sheets that have a budget.
	budgetSheets map[int]bool
}

// Check finds a workbook's budgets, recomputes them and applies every rule.
func Check(ctx context.Context, e *formula.Engine, opts Options) (Outcome, error) {
	c := &checker{
		ctx: ctx, e: e, book: e.Book(), opts: opts, lists: newLists(e), budgetSheets: map[int]bool{}, searched: map[grid.Ref]bool{},
		raised: map[grid.Ref][]int{}, empty: map[grid.Area]bool{}, origins: map[grid.Ref][]grid.Ref{}, effects: map[mendedValue]effect{},
	}
	found, err := c.find()
	if err != nil {
		return Outcome{}, err
	}
	filled, blank := c.splitBlank(found)
	if len(filled) == 0 && len(opts.Others) == 0 {
		return Outcome{Blank: len(blank) > 0, Unfilled: c.unfilledReports(blank)}, e.Err()
	}
	c.openAccounts(filled)
	c.trace, c.trials = c.newTrace(), c.trialsEach()
	for _, a := range c.accounts {
		c.budgetSheets[a.Sheet] = true
		readInputs(c, a)
	}
	for _, check := range workbookChecks {
		check(c)
	}
	for _, a := range c.subsFirst() {
		if err := ctx.Err(); err != nil {
			return Outcome{}, err
		}
		c.run(a, budgetChecks)
	}
	for _, check := range closingChecks {
		check(c)
	}
	c.noteBlank(blank)

	out := Outcome{Budgets: slices.Clone(opts.Others), Findings: c.findings, Unfilled: c.unfilledReports(blank)}
	for _, a := range c.accounts[len(opts.Others):] {
		out.Budgets = append(out.Budgets, a.out)
	}
	if err := ctx.Err(); err != nil {
		return Outcome{}, err
	}
	return out, e.Err()
}

func (c *checker) find() ([]*layout.Budget, error) {
	var declared []labels.Table
	if c.opts.Layout != nil {
		var err error
		if declared, err = c.opts.Layout.Tables(c.book); err != nil {
			return nil, err
		}
	}
	return layout.Find(c.ctx, c.e, declared, c.opts.Claimed)
}

// run takes a budget through the checks, until one finds that it cannot be recomputed.
func (c *checker) run(a *account, checks []func(*checker, *account)) {
	a.out = c.newReport(a)
	for _, check := range checks {
		if check(c, a); a.stopped() {
			return
		}
	}
}

// subsFirst orders the accounts so that each comes after those it takes over.
func (c *checker) subsFirst() []*account {
	var order []*account
	seen := map[*account]bool{}
	var visit func(*account)
	visit = func(a *account) {
		if a == nil || seen[a] {
			return
		}
		seen[a] = true
		for _, in := range a.inputs {
			visit(in.sub)
		}
		order = append(order, a)
	}
	for _, a := range c.accounts[len(c.opts.Others):] {
		visit(a)
	}
	return order
}
