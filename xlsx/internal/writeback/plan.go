package writeback

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/xlsx/report"
)

// How much the sheets show. Past these a report stops being read; the overview
// still lists every budget, and the JSON holds everything.
const (
	maxWithLead     = 6   // results among which one is shown in full on the first page
	maxListed       = 12  // results in a line each on the first page
	overviewFrom    = 4   // budgets from which there is an overview
	maxDetailed     = 12  // budgets with their table
	maxCharted      = 4   // of those, with the standard charts
	maxMethodCharts = 8   // of one budget
	maxInputs       = 200 // rows of one table
	maxFindings     = 200 // a repeated mistake counting once
	maxPlaces       = 120 // cells listed for a repeated mistake
	maxFigures      = 120
	maxParagraphs   = 40 // of the lab's description
	maxFrontRemarks = 6
	maxShares       = 8
	maxPoints       = 2000 // of a chart's series
)

// plan says which budgets are shown where, by their index in the report.
type plan struct {
	// lead is the result that the first page gives in full, or -1.
	lead                      int
	listed, detailed, charted []int
	overview                  bool
}

func planFor(r *report.Report) plan {
	p := plan{lead: -1, overview: len(r.Budgets) >= overviewFrom}
	order := byNeed(r)
	those := func(keep func(*report.Budget) bool) []int {
		return slices.DeleteFunc(slices.Clone(order), func(i int) bool { return !keep(&r.Budgets[i]) })
	}
	if main := those(func(b *report.Budget) bool { return !b.Sub }); len(main) > 0 && len(main) <= maxWithLead {
		p.lead = leadOf(r, main)
		order = slices.Insert(slices.DeleteFunc(order, func(i int) bool { return i == p.lead }), 0, p.lead)
	}
	p.detailed = firstInOrder(those(hasDetail), maxDetailed)
	p.charted = firstInOrder(those(func(b *report.Budget) bool { return hasDetail(b) && !b.Sub }), maxCharted)
	p.charted = slices.DeleteFunc(p.charted, func(i int) bool { return !slices.Contains(p.detailed, i) })
	// A sub-budget needs no room on the first page if it is shown in detail.
	p.listed = slices.DeleteFunc(slices.Clone(order), func(i int) bool {
		return i == p.lead || p.lead >= 0 && r.Budgets[i].Sub && slices.Contains(p.detailed, i)
	})
	if len(p.listed) <= maxListed {
		slices.Sort(p.listed)
	}
	p.listed = p.listed[:min(len(p.listed), maxListed)]
	return p
}

func hasDetail(b *report.Budget) bool {
	return known(b.Combined) || len(b.Inputs)+len(b.Figures)+len(b.Charts) > 0
}

// leadOf takes, of the results with the worst verdict, the first with the most to show.
func leadOf(r *report.Report, byNeed []int) int {
	lead := byNeed[0]
	for _, i := range byNeed {
		if b, best := &r.Budgets[i], &r.Budgets[lead]; b.Verdict == best.Verdict && len(b.AllCharts()) > len(best.AllCharts()) {
			lead = i
		}
	}
	return lead
}

func firstInOrder(indexes []int, n int) []int {
	return slices.Sorted(slices.Values(indexes[:min(n, len(indexes))]))
}

// byNeed orders the budgets by how much they need a look: the worst verdicts,
// main results before sub-budgets, each sheet's first before its siblings.
func byNeed(r *report.Report) []int {
	type sibling struct {
		sheet   string
		verdict report.Verdict
	}
	order, turn, seen := make([]int, len(r.Budgets)), make([]int, len(r.Budgets)), map[sibling]int{}
	for i, b := range r.Budgets {
		key := sibling{b.Sheet, b.Verdict}
		order[i], turn[i] = i, seen[key]
		seen[key]++
	}
	rank := func(i int) int {
		b := &r.Budgets[i]
		rank := 2 * slices.Index([]report.Verdict{report.Fail, report.Warn, report.Unchecked, report.Pass}, b.Verdict)
		if b.Sub {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Or(rank(i)-rank(j), turn[i]-turn[j]) })
	return order
}

func known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
