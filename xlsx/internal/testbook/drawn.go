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

// PlainBudget is a sound table in A1:I8, with u = √(0.16 + 1/3 + 0.03 + 0.06) µm in H6.
func PlainBudget() Cells {
	return Drawn(`
Source of uncertainty         | Half-width | Unit | Distribution | Divisor  | Standard uncertainty | Sensitivity | Contribution
Reference                     | 0.8        | µm   | normal       | 2        | =B2/E2               | 1           | =F2*G2
Resolution                    | 0.5        | µm   | rectangular  | =SQRT(3) | =B3/E3               | -2          | =F3*G3
Play                          | 0.3        | µm   | rectangular  | =SQRT(3) | =B4/E4               | 1           | =F4*G4
Drift                         | 0.6        | µm   | triangular   | =SQRT(6) | =B5/E5               | 1           | =F5*G5
Combined standard uncertainty |            |      |              |          |                      |             | =SQRT(SUMSQ(H2:H5)) | µm
Coverage factor               |            |      |              |          |                      |             | 2
Expanded uncertainty          |            |      |              |          |                      |             | =H7*H6 | µm`)
}
