package audit

import (
	"slices"

	"gumsheet/xlsx/internal/grid"
)

// trace is the web of cells that the results rest on.
type trace struct {
	// cells holds each once, results before what they read.
	cells []grid.Ref
	reads map[grid.Ref][]grid.Ref
	users map[grid.Ref][]grid.Ref
	// owners are the accounts that have the cell as a result or in a row.
	owners map[grid.Ref][]*account
}

// results lists the cells of what a budget states.
func (a *account) results() []grid.Ref {
	cells := []grid.Ref{a.Combined.Cell, a.Expanded.Cell, a.K.Cell, a.DOF.Cell, a.Reported.Cell, a.Value.Cell}
	return slices.DeleteFunc(cells, func(cell grid.Ref) bool { return !cell.Valid() })
}

func (c *checker) newTrace() *trace {
	t := &trace{reads: map[grid.Ref][]grid.Ref{}, users: map[grid.Ref][]grid.Ref{}, owners: map[grid.Ref][]*account{}}
	add := func(cell grid.Ref) {
		if _, seen := t.reads[cell]; !seen {
			t.reads[cell], t.cells = c.e.Reads(cell), append(t.cells, cell)
		}
	}
	for _, a := range c.accounts {
		cells := a.results()
		for _, in := range a.inputs {
			cells = append(append(cells, in.Term), in.Cells()...)
		}
		for _, cell := range cells {
			add(cell)
			if !slices.Contains(t.owners[cell], a) {
				t.owners[cell] = append(t.owners[cell], a)
			}
		}
	}
	for i := 0; i < len(t.cells) && c.ctx.Err() == nil; i++ {
		for _, read := range t.reads[t.cells[i]] {
			add(read)
			t.users[read] = append(t.users[read], t.cells[i])
		}
	}
	return t
}

// resting returns the accounts that rest on a cell, in order.
func (t *trace) resting(cell grid.Ref) []*account {
	var accounts []*account
	seen := map[grid.Ref]bool{cell: true}
	for queue := []grid.Ref{cell}; len(queue) > 0; queue = queue[1:] {
		accounts = append(accounts, t.owners[queue[0]]...)
		for _, user := range t.users[queue[0]] {
			if !seen[user] {
				seen[user], queue = true, append(queue, user)
			}
		}
	}
	slices.SortFunc(accounts, func(a, b *account) int { return a.index - b.index })
	return slices.Compact(accounts)
}

// upstream returns the cells that a cell rests on, as far as follow lets the way lead.
func (c *checker) upstream(from grid.Ref, follow func(grid.Ref) bool) []grid.Ref {
	cells := []grid.Ref{from}
	seen := map[grid.Ref]bool{from: true}
	for i := 0; i < len(cells); i++ {
		for _, read := range c.e.Reads(cells[i]) {
			if !seen[read] && follow(read) {
				seen[read], cells = true, append(cells, read)
			}
		}
	}
	return cells
}
