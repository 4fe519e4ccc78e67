package audit

import (
	"strconv"

	"gumsheet/xlsx/report"
)

// nameApart gives the budgets of one file different names: by their measuring point, else by their sheet, else by their cell.
func nameApart(budgets []*report.Budget, points []string) {
	for _, suffix := range []func(int) string{
		func(i int) string { return points[i] },
		func(i int) string { return budgets[i].Sheet },
		func(i int) string { return budgets[i].Stated.Combined.Cell },
		func(i int) string { return strconv.Itoa(i + 1) },
	} {
		suffixes := map[string]map[string]bool{}
		for i, b := range budgets {
			if suffixes[b.Name] == nil {
				suffixes[b.Name] = map[string]bool{}
			}
			suffixes[b.Name][suffix(i)] = true
		}
		for i, b := range budgets {
			if len(suffixes[b.Name]) > 1 && suffix(i) != "" && b.Name != suffix(i) {
				b.Name += " · " + suffix(i)
			}
		}
	}
}

// point is the measuring point of a budget: its length, or what its line begins with.
func (a *audited) point() string {
	if a.length.Value != 0 && a.final() {
		return strconv.FormatFloat(a.length.Value, 'g', 8, 64) + " " + a.length.Unit
	}
	return a.Title.Point
}
