package labels

import (
	"slices"
	"strings"

	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/vocabulary"
)

const (
	// A sheet with more cells than this is no description, whatever its first lines say.
	maxDescriptionCells = 400
	// How many of a sheet's first cells may hold the label.
	descriptionLead     = 40
	maxDescriptionLines = 40
	maxDescriptionRunes = 600
)

// Description returns what the workbook says about the measuring task, a
// paragraph a string: the sheet headed or named "Messproblem", or the text beside such a label.
func Description(book *grid.Book) []string {
	for _, sheet := range book.Sheets {
		heading := descriptionLabel(sheet)
		if !heading.Valid() && !vocabulary.Mentions(sheet.Name, vocabulary.Problem) {
			continue
		}
		var lines []string
		if prose(sheet) {
			lines = describeSheet(book, sheet, heading)
		} else if heading.Valid() {
			lines = describeBeside(book, heading)
		}
		if len(lines) > 0 {
			return shortened(lines)
		}
	}
	return nil
}

func descriptionLabel(sheet *grid.Sheet) grid.Ref {
	for _, cell := range sheet.Cells[:min(len(sheet.Cells), descriptionLead)] {
		if text := cell.Value.Str; cell.Value.Kind == grid.Text && len(text) < 50 && vocabulary.Mentions(text, vocabulary.Problem) {
			return grid.Ref{Sheet: sheet.Index, Row: cell.Row, Col: cell.Col}
		}
	}
	return grid.Ref{}
}

// prose reports whether a sheet holds words, and hardly a figure.
func prose(sheet *grid.Sheet) bool {
	figures := 0
	for _, cell := range sheet.Cells[:min(len(sheet.Cells), maxDescriptionCells)] {
		if cell.Value.Kind == grid.Number && !smallInteger(cell.Value.Num) {
			figures++
		}
	}
	return len(sheet.Cells) <= maxDescriptionCells && 6*figures <= len(sheet.Cells)
}

func describeBeside(book *grid.Book, heading grid.Ref) []string {
	if texts := textsFrom(book, heading, 0, 1, 3); len(texts) > 0 {
		return []string{vocabulary.Tidy(texts[0])}
	}
	var lines []string
	for r := heading.Offset(1, 0); label(book, r) != "" && book.Cell(r.Offset(0, 1)) == nil && len(lines) < maxDescriptionLines; r = r.Offset(1, 0) {
		lines = append(lines, vocabulary.Tidy(label(book, r)))
	}
	return slices.Compact(lines)
}

// A phrase is a text and its column.
type phrase struct {
	col  int
	text string
}

// describeSheet reads a sheet top down. A row of several texts with more rows
// right under it heads columns, and each column becomes a paragraph.
func describeSheet(book *grid.Book, sheet *grid.Sheet, heading grid.Ref) (lines []string) {
	var block [][]phrase
	last := 0
	for _, cell := range sheet.Cells {
		r := grid.Ref{Sheet: sheet.Index, Row: cell.Row, Col: cell.Col}
		text := vocabulary.Tidy(label(book, r))
		if cell.Value.Kind == grid.Number && book.Value(r.Offset(0, -1)).Kind == grid.Text {
			text = formatNumber(cell.Value.Num)
		}
		if text == "" || r == heading {
			continue
		}
		if cell.Row != last {
			if len(block) > 0 && (len(block[0]) == 1 || cell.Row > last+2) {
				lines, block = append(lines, paragraphs(block)...), nil
			}
			block, last = append(block, nil), cell.Row
		}
		block[len(block)-1] = append(block[len(block)-1], phrase{cell.Col, text})
	}
	return append(lines, paragraphs(block)...)
}

func paragraphs(rows [][]phrase) (lines []string) {
	if len(rows) < 2 || !headsColumns(rows[0]) {
		for i, row := range rows {
			if i > 0 && i < len(rows)-1 && headsColumns(row) {
				return append(lines, paragraphs(rows[i:])...)
			}
			lines = append(lines, sentence(row))
		}
		return lines
	}
	heads := rows[0]
	items := make([][]string, len(heads))
	for _, row := range rows[1:] {
		previous := -1
		for _, p := range row {
			i := max(0, slices.IndexFunc(append(heads[1:len(heads):len(heads)], phrase{col: grid.LastCol + 1}), func(h phrase) bool { return h.col > p.col }))
			if previous >= 0 && vocabulary.Header(heads[i].text) == vocabulary.DistributionHeading {
				items[previous][len(items[previous])-1] += " (" + p.text + ")"
				continue
			}
			items[i], previous = append(items[i], p.text), i
		}
	}
	for i, head := range heads {
		if len(items[i]) > 0 {
			lines = append(lines, strings.TrimRight(head.text, ": ")+": "+strings.Join(items[i], "; "))
		}
	}
	return lines
}

// headsColumns tells a row of headings from a label and its text.
func headsColumns(row []phrase) bool {
	short := !slices.ContainsFunc(row, func(p phrase) bool { return len(p.text) > 60 })
	return short && len(row) > 1 && slices.ContainsFunc(row[1:], func(p phrase) bool {
		h := vocabulary.Header(p.text)
		return naming(h) || h == vocabulary.DistributionHeading
	})
}

func sentence(row []phrase) string {
	text := row[0].text
	for i, p := range row[1:] {
		if i == 0 && len(text) > 2 {
			text = strings.TrimRight(text, ": ") + ":"
		}
		text += " " + p.text
	}
	return text
}

func shortened(lines []string) []string {
	lines = lines[:min(len(lines), maxDescriptionLines)]
	for i, line := range lines {
		if runes := []rune(line); len(runes) > maxDescriptionRunes {
			lines[i] = string(runes[:maxDescriptionRunes-1]) + "…"
		}
	}
	return lines
}
