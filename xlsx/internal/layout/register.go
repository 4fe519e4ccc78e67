package layout

import (
	"slices"

	"gumsheet/xlsx/internal/algebra"
	"gumsheet/xlsx/internal/convention"
	"gumsheet/xlsx/internal/grid"
)

// foldRegisters keeps, of a register of standards with an uncertainty in each line, only the entries that a budget looks up.
func (f *finder) foldRegisters(budgets []*Budget) []*Budget {
	taken, dropped := Subs(budgets), map[*Budget]bool{}
	searched := map[grid.Area]bool{}
	runs := slices.DeleteFunc(f.copiesAmong(budgets), func(run []*Budget) bool { return len(run) < convention.RegisterEntries })
	if len(runs) == 0 {
		return budgets
	}
	inRun := map[*Budget]bool{}
	for _, b := range slices.Concat(runs...) {
		inRun[b] = true
	}
	seen := map[grid.Ref]bool{}
	for _, b := range budgets {
		if !inRun[b] || b.Expanded.Cell.Valid() {
			f.collectLookups(b.Combined.Cell, searched, seen, maxLookupDepth)
		}
	}
	for _, run := range runs {
		first, last := run[0].Combined.Cell, run[len(run)-1].Combined.Cell
		for area := range searched {
			if area.Contains(first) || area.Contains(last) {
				for _, b := range run {
					dropped[b] = !taken[b] && !seen[b.Combined.Cell]
				}
				break
			}
		}
	}
	return slices.DeleteFunc(budgets, func(b *Budget) bool { return dropped[b] })
}

// maxLookupDepth bounds the formulas between a budget and its register.
const maxLookupDepth = 12

// collectLookups gathers the tables that the formulas behind a cell search.
func (f *finder) collectLookups(cell grid.Ref, searched map[grid.Area]bool, seen map[grid.Ref]bool, depth int) {
	if seen[cell] || depth == 0 || f.e.Tree(cell) == nil {
		return
	}
	seen[cell] = true
	for n := range algebra.Nodes(f.e.Tree(cell)) {
		if algebra.LooksUp(n) {
			for _, arg := range n.Args {
				if algebra.IsRange(arg) {
					searched[arg.Area] = true
				}
			}
		}
	}
	reads, _ := f.e.Feeds(cell)
	for _, read := range reads {
		f.collectLookups(read, searched, seen, depth-1)
	}
}
