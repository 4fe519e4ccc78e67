package htmlreport

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"gumsheet/xlsx/report"
)

// Widths are in pixels.
const (
	letterWidth, cellPadding = 7, 16
	narrowest, widest        = 44, 180
	rowHeadWidth             = 44
	// printWidth is the widest sheet that can still be read when shrunk to A4.
	printWidth = 1350
	// printRows are printed above and below a marked cell.
	printRows = 8
)

// sheetView is an excerpt as a table, without its empty rows and columns.
type sheetView struct {
	Name     string
	Number   int
	Marks    int
	Severity report.Severity
	Columns  []column
	Rows     []row
	Width    int
	// HeadPercent is the width of the row numbers.
	HeadPercent float64

	cells []*cellView
	at    map[position]*cellView
}

type column struct {
	Name    string
	Percent float64
	// Gap is set where columns or rows before this one are left out.
	Gap bool
}

type row struct {
	Number    int
	Cells     []*cellView
	Gap, Near bool
}

// Printed reports whether the sheet is worth its paper.
func (s *sheetView) Printed() bool { return serious(s.Severity) && s.Width <= printWidth }

func serious(s report.Severity) bool { return s == report.Error || s == report.Warning }

func (s *sheets) layOut() []*sheetView {
	for _, sheet := range s.list {
		// Text that is only white space would keep its neighbour from running on.
		sheet.cells = slices.DeleteFunc(sheet.cells, func(c *cellView) bool {
			return strings.TrimSpace(c.Text) == "" && c.Formula == "" && c.ID == "" && c.Findings == ""
		})
		var cols []int
		for _, c := range sheet.cells {
			cols = append(cols, c.Col)
		}
		slices.Sort(cols)
		cols = slices.Compact(cols)
		sheet.fillRows(cols)
		sheet.sizeColumns(cols)
	}
	return slices.DeleteFunc(s.list, func(sheet *sheetView) bool { return len(sheet.Rows) == 0 })
}

// fillRows lets a text run on over the empty cells to its right, as Excel does.
func (s *sheetView) fillRows(cols []int) {
	next := 0
	skipTo := func(index int) {
		r := &s.Rows[len(s.Rows)-1]
		if last := len(r.Cells) - 1; last >= 0 && !r.Cells[last].Number && r.Cells[last].Findings == "" {
			r.Cells[last].Span += index - next
		} else if index > next {
			r.Cells = append(r.Cells, &cellView{Span: index - next})
		}
		next = index + 1
	}
	var marked []int
	previous := 0
	for i, c := range s.cells {
		if c.Row != previous {
			s.Rows, next = append(s.Rows, row{Number: c.Row, Gap: i > 0 && c.Row > previous+1}), 0
			previous = c.Row
		}
		index, _ := slices.BinarySearch(cols, c.Col)
		skipTo(index)
		s.Rows[len(s.Rows)-1].Cells = append(s.Rows[len(s.Rows)-1].Cells, c)
		if i+1 == len(s.cells) || s.cells[i+1].Row != c.Row {
			skipTo(len(cols))
		}
		if serious(c.Severity) {
			marked = append(marked, c.Row)
		}
	}
	for i := range s.Rows {
		r := &s.Rows[i]
		at, _ := slices.BinarySearch(marked, r.Number-printRows)
		r.Near = at < len(marked) && marked[at] <= r.Number+printRows
	}
}

// sizeColumns makes room for each number, and for each text in about three lines.
func (s *sheetView) sizeColumns(cols []int) {
	widths := slices.Repeat([]int{narrowest}, len(cols))
	for _, c := range slices.SortedStableFunc(slices.Values(s.cells), func(a, b *cellView) int { return a.Span - b.Span }) {
		letters := utf8.RuneCountInString(c.Text)
		if !c.Number {
			letters = max(min(letters, 10), letters/3+2)
			for word := range strings.FieldsSeq(c.Text) {
				letters = max(letters, utf8.RuneCountInString(word))
			}
		}
		index, _ := slices.BinarySearch(cols, c.Col)
		need := letterWidth*letters + cellPadding
		if !c.Number {
			need = min(need, widest)
		}
		for _, w := range widths[index+1 : index+c.Span] {
			need -= w
		}
		widths[index] = max(widths[index], need)
	}
	s.Width = rowHeadWidth
	for _, w := range widths {
		s.Width += w
	}
	// Percentages let the table shrink to the paper.
	percent := func(w int) float64 { return math.Floor(1e5*float64(w)/float64(s.Width)) / 1e3 }
	s.HeadPercent = percent(rowHeadWidth)
	for i, col := range cols {
		s.Columns = append(s.Columns, column{columnName(col), percent(widths[i]), i > 0 && col > cols[i-1]+1})
	}
}
