package terminal

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// column describes one column of a table.
type column struct {
	heading string
	right   bool
	// elastic text is cut short where the table would not fit.
	elastic bool
	// optional columns go where it still would not, the one with the highest number first.
	optional int
}

const (
	columnGap        = 2
	widestElastic    = 60
	readableElastic  = 24
	narrowestElastic = 12
)

// table prints rows in aligned columns. A column that is empty throughout is left out.
func (p *Printer) table(columns []column, rows [][]span) {
	widths := p.fit(columns, rows)
	headings := make([]span, len(columns))
	for i, c := range columns {
		headings[i] = span{c.heading, faint}
	}
	if slices.ContainsFunc(columns, func(c column) bool { return c.heading != "" }) {
		rows = append([][]span{headings}, rows...)
	}
	for _, row := range rows {
		var spans []span
		for i, cell := range row {
			if widths[i] == 0 {
				continue
			}
			cell.text = shorten(Clean(cell.text), widths[i])
			padding := widths[i] - textWidth(cell.text)
			if columns[i].right {
				spans = append(spans, indented(columnGap+padding), cell)
			} else {
				spans = append(spans, indented(columnGap), cell, indented(padding))
			}
		}
		p.line(spans...)
	}
}

// fit chooses the columns' widths; 0 leaves a column out.
func (p *Printer) fit(columns []column, rows [][]span) []int {
	widths := make([]int, len(columns))
	for i, c := range columns {
		for _, row := range rows {
			if row[i].text != "" {
				widths[i] = max(widths[i], textWidth(Clean(row[i].text)), textWidth(c.heading))
			}
		}
		if c.elastic && p.width == 0 {
			widths[i] = min(widths[i], widestElastic)
		}
	}
	if p.width == 0 {
		return widths
	}
	for rank := len(columns); rank > 0 && total(widths)-slack(columns, widths) > p.width; rank-- {
		if i := slices.IndexFunc(columns, func(c column) bool { return c.optional == rank }); i >= 0 {
			widths[i] = 0
		}
	}
	for limit := p.width; limit >= narrowestElastic && total(widths) > p.width; limit-- {
		for i, c := range columns {
			if c.elastic {
				widths[i] = min(widths[i], limit)
			}
		}
	}
	return widths
}

func total(widths []int) (sum int) {
	for _, w := range widths {
		if w > 0 {
			sum += columnGap + w
		}
	}
	return sum
}

// slack is how much the elastic columns can give up and still be worth reading.
func slack(columns []column, widths []int) (sum int) {
	for i, c := range columns {
		if c.elastic {
			sum += max(0, widths[i]-readableElastic)
		}
	}
	return sum
}

// textWidth is the number of terminal cells that s takes.
func textWidth(s string) (n int) {
	for _, r := range s {
		n += runeWidth(r)
	}
	return n
}

func runeWidth(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

func shorten(s string, limit int) string {
	if textWidth(s) <= limit {
		return s
	}
	used := 0
	for i, r := range s {
		if used += runeWidth(r); used >= limit {
			return s[:i] + "…"
		}
	}
	return s
}

// wrap breaks text at blanks. A long word, such as a formula or a path, stays whole so that it can be copied.
func wrap(text string, limit int) []string {
	if limit <= 0 || textWidth(text) <= limit {
		return []string{text}
	}
	var lines []string
	line := ""
	for _, word := range strings.Fields(text) {
		switch {
		case line == "":
			line = word
		case textWidth(line)+1+textWidth(word) > limit && word != "%":
			lines, line = append(lines, line), word
		default:
			line += " " + word
		}
	}
	return append(lines, line)
}
