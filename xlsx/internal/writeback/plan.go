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
	maxFeatured     = 2   // results in full on the first page
	maxListed       = 12  // results in a line each on the first page
	maxLeading      = 5   // a longer list of results follows the findings
	overviewFrom    = 4   // budgets from which there is an overview
	maxDetailed     = 12  // budgets with their table
	maxCharted      = 4   // of those, with the standard charts
	maxMethodCharts = 8   // of one budget
	maxInputs       = 200 // rows of one table
	maxFindings     = 200 // a repeated mistake counting once
	maxPlaces       = 120 // cells listed for a repeated mistake
	maxFigures      = 120
	maxParagraphs   = 20 // of the lab's description
	maxShares       = 8
	maxPoints       = 2000 // of a chart's series
)

// plan says which budgets are shown where, by their index in the report.
type plan struct {
	featured, listed, detailed, charted []int
	overview                            bool
}

func planFor(r *report.Report) plan {
	p := plan{overview: len(r.Budgets) >= overviewFrom}
	var main, rest, recomputed []int
	for _, i := range byNeed(r) {
		if b := &r.Budgets[i]; known(b.Combined) || len(b.Inputs)+len(b.Figures)+len(b.Charts) > 0 {
			recomputed = append(recomputed, i)
		}
		if !r.Budgets[i].Sub {
			main = append(main, i)
		}
	}
	if len(main) <= maxFeatured {
		p.featured = firstInOrder(main, maxFeatured)
	}
	for _, i := range byNeed(r) {
		if !slices.Contains(p.featured, i) {
			rest = append(rest, i)
		}
	}
	// A few sub-budgets need no room on the first page: they are all shown in detail.
	if p.overview || len(p.featured) == 0 || len(recomputed) < len(r.Budgets) {
		if p.listed = rest[:min(len(rest), maxListed)]; len(rest) <= maxListed {
			slices.Sort(p.listed)
		}
	}
	p.detailed = firstInOrder(recomputed, maxDetailed)
	p.charted = firstInOrder(slices.DeleteFunc(recomputed, func(i int) bool { return r.Budgets[i].Sub }), maxCharted)
	return p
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
