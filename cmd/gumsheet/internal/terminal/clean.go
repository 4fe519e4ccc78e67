// Package terminal shows reports to a person at a terminal.
package terminal

import (
	"strings"
	"unicode"
)

// Clean makes text from a workbook or a file name safe to print on one line:
// it can neither move the cursor, nor set colours, nor turn the writing direction.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// CleanLines is Clean for a message of several lines.
func CleanLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = Clean(line)
	}
	return strings.Join(lines, "\n")
}
