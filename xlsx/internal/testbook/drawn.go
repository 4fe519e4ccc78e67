package testbook

import (
	"maps"
	"strings"

	"gumsheet/xlsx/internal/grid"
)

// Drawn makes cells of a picture that begins with a line break: a line is a row, and bars part the columns.
func Drawn(picture string) Cells {
	cells := Cells{}
	for row, line := range strings.Split(picture, "\n") {
		for col, text := range strings.Split(line, "|") {
			if text = strings.TrimSpace(text); text != "" {
				cells[grid.Ref{Row: row, Col: col + 1}.A1()] = text
			}
		}
	}
	return cells
}

// With returns the cells, changed by pairs of address and content. "" empties a cell.
func (c Cells) With(changes ...string) Cells {
	c = maps.Clone(c)
	for i := 0; i < len(changes); i += 2 {
		if c[changes[i]] = changes[i+1]; changes[i+1] == "" {
			delete(c, changes[i])
		}
	}
	return c
}
