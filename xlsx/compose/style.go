package compose

import (
	"cmp"

	"github.com/xuri/excelize/v2"
)

// Style is the part that a cell plays on its sheet.
type Style uint8

// The styles. Header, Entry, Input, Result and the four verdict colours have
// the ruled lines of a table.
const (
	Body    Style = iota + 1 // plain text
	Title                    // the sheet's title
	Heading                  // a section's title
	Note                     // small grey text
	Code                     // a formula or checksum, shown as text
	Header                   // a column's header; always wraps
	Entry                    // a cell of a table
	Input                    // coloured and unlocked: for the lab to fill in
	Result                   // a figure that the sheet is there to give
	Good                     // green
	Caution                  // amber
	Bad                      // red
	Neutral                  // grey
	Faint                    // barely visible: for highlighting cells that are not in use
)

const (
	ink    = "1F2933"
	accent = "1F4E79"
	grey   = "5F6B76"
	rule   = "CFD6DD"

	typeface  = "Calibri"
	monospace = "Consolas"
	bodySize  = 10
	largeSize = 14
)

type design struct {
	size       float64
	color      string
	fill       string
	line       string // the colour of the line below
	bold       bool
	boxed      bool
	fixedWidth bool
}

var designs = [...]design{
	Body:    {},
	Title:   {size: 18, color: accent, bold: true},
	Heading: {size: 12, color: accent, bold: true},
	Note:    {size: 9, color: grey},
	Code:    {size: 9, fixedWidth: true},
	Header:  {size: 9, color: accent, fill: "EDF2F7", line: accent, bold: true},
	Entry:   {line: rule},
	Input:   {fill: "FFF8DC", line: "D9CFA3", boxed: true},
	Result:  {color: accent, fill: "E3EDF7", line: rule, bold: true},
	Good:    {color: "1B6B3A", fill: "E2F2E7", line: rule, bold: true},
	Caution: {color: "8A5A00", fill: "FDF0D0", line: rule, bold: true},
	Bad:     {color: "A8231B", fill: "FBE4E1", line: rule, bold: true},
	Neutral: {color: "44505B", fill: "ECEFF2", line: rule, bold: true},
	Faint:   {color: "D5DAE0"},
}

// look is everything that decides a cell's format record.
type look struct {
	style                   Style
	format, align           string
	wrap, bold, large, link bool
}

func (l look) design() design {
	d := designs[l.style]
	d.size = cmp.Or(d.size, bodySize)
	d.color = cmp.Or(d.color, ink)
	d.bold = d.bold || l.bold
	if l.large {
		d.size = largeSize
	}
	return d
}

func (l look) wraps() bool { return l.wrap || l.style == Header }

func (l look) record() *excelize.Style {
	d := l.design()
	s := &excelize.Style{
		Font:      &excelize.Font{Family: typeface, Size: d.size, Color: d.color, Bold: d.bold},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wraps()},
		Fill:      d.pattern(),
	}
	// A number that is too wide would show as ###.
	s.Alignment.ShrinkToFit = l.format != "" && !l.wraps()
	if d.fixedWidth {
		s.Font.Family = monospace
	}
	if l.link {
		s.Font.Color, s.Font.Underline = "1A5FB4", "single"
	}
	if l.large && l.align != "center" {
		s.Alignment.Horizontal, s.Alignment.Indent = cmp.Or(l.align, "left"), 1
	}
	if d.line != "" {
		s.Border = []excelize.Border{{Type: "bottom", Color: d.line, Style: 1}}
	}
	if d.boxed {
		for _, side := range []string{"left", "right", "top"} {
			s.Border = append(s.Border, excelize.Border{Type: side, Color: d.line, Style: 1})
		}
	}
	if l.style == Input {
		s.Protection = &excelize.Protection{Locked: false}
	}
	if id, ok := builtInFormats[l.format]; ok {
		s.NumFmt = id
	} else {
		s.CustomNumFmt = &l.format
	}
	return s
}

var builtInFormats = map[string]int{"": 0, "General": 0, "0": 1, "0.00": 2, "0%": 9, "0.00%": 10, "0.00E+00": 11, "@": 49}

func (d design) pattern() excelize.Fill {
	if d.fill == "" {
		return excelize.Fill{}
	}
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{d.fill}}
}

// highlight is the style as a conditional format, which may not change typeface or size.
func (s Style) highlight() *excelize.Style {
	d := look{style: s}.design()
	return &excelize.Style{Font: &excelize.Font{Color: d.color, Bold: d.bold}, Fill: d.pattern()}
}
