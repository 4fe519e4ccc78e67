package grid

import (
	"strings"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/xmlscan"
)

// maxChartEntries bounds the ranges, and the bytes of title, kept of one chart.
const maxChartEntries = 1_000

// Chart is one of the workbook's own charts.
type Chart struct {
	// Kind is "pie", "bar", "line", "scatter", "area" and so on, that of the
	// first plot. Doughnuts and 3-D pies are pies, and columns are bars.
	Kind  string
	Sheet int
	Title string
	// Values are the cells that its series plot.
	Values []Area
}

// Charts reads the charts when first asked. No result rests on a chart, so a
// damaged one is left out.
func (b *Book) Charts() []Chart {
	if b.charts == nil {
		return nil
	}
	return b.charts()
}

func readCharts(p *archive.Package, b *Book) []Chart {
	var charts []Chart
	seen := map[string]bool{}
	for _, sheet := range b.Sheets {
		if sheet.Skipped || sheet.Part == "" {
			continue
		}
		drawings, _ := linkedParts(p, sheet.Part, "drawing", seen)
		for _, drawing := range drawings {
			parts, _ := linkedParts(p, drawing, "chart", seen)
			for _, part := range parts {
				chart := Chart{Sheet: sheet.Index}
				if p.Scan(part, func(s *xmlscan.Scanner) error { chart.read(s, b); return nil }) == nil {
					charts = append(charts, chart)
				}
			}
		}
	}
	return charts
}

func (c *Chart) read(s *xmlscan.Scanner, b *Book) {
	const titleDepth, plotDepth = 3, 4 // chartSpace/chart/title and chartSpace/chart/plotArea/pieChart
	for s.Descendant(1) {
		switch {
		case s.Is("title") && s.Depth() == titleDepth:
			c.readTitle(s)
		case s.Is("val") || s.Is("yVal"):
			c.readValues(s, b)
		case c.Kind == "" && s.Depth() == plotDepth:
			if kind, ok := strings.CutSuffix(string(s.Name()), "Chart"); ok {
				if c.Kind = strings.TrimSuffix(kind, "3D"); c.Kind == "doughnut" || c.Kind == "ofPie" {
					c.Kind = "pie"
				}
			}
		}
	}
}

func (c *Chart) readTitle(s *xmlscan.Scanner) {
	for depth := s.Depth(); len(c.Title) < maxChartEntries && s.Descendant(depth); {
		if s.Is("t") || s.Is("v") {
			c.Title += decode(s.Text())
		} else if s.Is("p") && c.Title != "" {
			c.Title += " "
		}
	}
	c.Title = strings.TrimSpace(c.Title)
}

func (c *Chart) readValues(s *xmlscan.Scanner, b *Book) {
	for depth := s.Depth(); s.Descendant(depth); {
		if !s.Is("f") {
			continue
		}
		for _, reference := range splitUnion(string(s.Text())) {
			sheet, cells, err := b.cutSheet(reference, c.Sheet)
			if area, ok := ParseArea(cells, sheet); ok && err == nil && len(c.Values) < maxChartEntries {
				c.Values = append(c.Values, area)
			}
		}
	}
}

// splitUnion splits "(A!B1,'B, C'!B3:B5)" into its references.
func splitUnion(union string) []string {
	quoted := false
	var references []string
	from := 0
	for i, r := range union + "," {
		if r == '\'' {
			quoted = !quoted
		} else if !quoted && (r == ',' || r == '(' || r == ')') {
			if i > from {
				references = append(references, strings.TrimSpace(union[from:i]))
			}
			from = i + 1
		}
	}
	return references
}
