package compose

import (
	"math"
	"strings"
	"unicode"

	"gumsheet/xlsx/internal/grid"
)

// Excel fits a row to its text only when somebody edits it, and never for
// merged cells, so heights are worked out here. Lengths are in points.
const (
	pointsPerPixel = 0.75
	pointsPerDigit = 7 * pointsPerPixel // the unit of a column's width
	defaultWidth   = 9.14
	rowHeight      = 16.5
	maxRowHeight   = 409
	cellPadding    = 4.5
	lineSpacing    = 1.28
	// Screens and printers set text up to a tenth wider than its nominal metrics.
	textSlack = 1.1
)

func (s *Sheet) width(left, right int) float64 {
	digits := 0.0
	for col := left; col <= right; col++ {
		if col <= len(s.widths) {
			digits += s.widths[col-1]
		} else {
			digits += defaultWidth
		}
	}
	return digits * pointsPerDigit
}

func (s *Sheet) height(r row) float64 {
	if r.height > 0 {
		return min(r.height, maxRowHeight)
	}
	height := rowHeight
	for i, c := range r.cells {
		if c.look.style == 0 {
			continue
		}
		d, lines := c.look.design(), 1
		if c.look.wraps() && c.value.Kind == grid.Text {
			width := s.width(i+1, i+c.columns())
			if c.look.large {
				width -= 2 * pointsPerDigit
			}
			lines = len(breakLines(c.value.Str, width, d))
		}
		height = max(height, float64(lines)*d.size*lineSpacing+d.padding())
	}
	return min(math.Ceil(height/pointsPerPixel)*pointsPerPixel, maxRowHeight)
}

func (d design) padding() float64 {
	if d.size == largeSize {
		return 12
	}
	return 3.5
}

// breakLines breaks at blanks, and inside a word only if it is longer than a line.
func breakLines(text string, width float64, d design) []string {
	room := (width - cellPadding) / textSlack
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		start, blank, used, word := 0, 0, 0.0, 0.0
		for i, r := range paragraph {
			w := d.advance(r)
			if r == ' ' {
				blank, used, word = i+1, used+w, 0
				continue
			}
			if used+w > room && i > start {
				if blank <= start {
					blank, word = i, 0
				}
				lines = append(lines, paragraph[start:blank])
				start, used = blank, word
			}
			used, word = used+w, word+w
		}
		lines = append(lines, paragraph[start:])
	}
	return lines
}

// advance is a character's width, by classes of Calibri's metrics.
func (d design) advance(r rune) float64 {
	em := 0.51
	switch {
	case r >= 0x2E80: // East Asian scripts and pictographs
		em = 1
	case d.fixedWidth:
		em = 0.6
	case strings.ContainsRune(" iljI.,:;'·", r):
		em = 0.24
	case strings.ContainsRune("ftrszc()[]-/!J", r):
		em = 0.36
	case strings.ContainsRune("mwMW%@…∞", r):
		em = 0.8
	case unicode.IsUpper(r):
		em = 0.59
	}
	if d.bold {
		em *= 1.03
	}
	return em * d.size
}
