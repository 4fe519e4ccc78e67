package compose

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"

	"gumsheet/xlsx/internal/grid"
)

const (
	xmlHeader   = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	drawingML   = "http://schemas.openxmlformats.org/drawingml/2006"
	noLine      = `<a:ln><a:noFill/></a:ln>`
	emuPerPoint = 12700
	axisIDs     = `<c:axId val="1"/><c:axId val="2"/>`
)

// markup gathers DrawingML. Its elements must stand in the schema's order, or Excel drops the chart.
type markup struct{ bytes.Buffer }

func (m *markup) add(format string, args ...any) { fmt.Fprintf(m, format, args...) }

func (c placedChart) xml() []byte {
	var m markup
	m.add(xmlHeader+`<c:chartSpace xmlns:c="%[1]s/chart" xmlns:a="%[1]s/main"><c:roundedCorners val="0"/><c:chart>`, drawingML)
	m.title(c.Title, font(10, accent, true), "")
	m.add(`<c:autoTitleDeleted val="%d"/><c:plotArea>`, flag(c.Title == ""))
	switch c.Kind {
	case Scatter:
		m.scatter(c)
	case Pie:
		m.pie(c)
	default:
		m.bars(c)
	}
	m.add(`<c:spPr><a:noFill/>` + noLine + `</c:spPr></c:plotArea>`)
	m.legend(c)
	m.add(`<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart>`)
	m.add(`<c:spPr>%s%s</c:spPr>%s</c:chartSpace>`, solid("FFFFFF"), noLine, labelText(grey))
	return m.Bytes()
}

func (m *markup) title(text, font, body string) {
	if text != "" {
		m.add(`<c:title><c:tx><c:rich><a:bodyPr%s/><a:p><a:pPr><a:defRPr %[2]s</a:defRPr></a:pPr><a:r><a:rPr %[2]s</a:rPr><a:t>%s</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`,
			body, font, escape(clip(text, 200)))
	}
}

func (m *markup) legend(c placedChart) {
	position, named := "r", map[string]bool{}
	var left markup
	if c.Kind != Pie {
		position = "b"
		for i, s := range c.Series {
			if s.Name == "" || named[s.Name] {
				left.add(`<c:legendEntry><c:idx val="%d"/><c:delete val="1"/></c:legendEntry>`, i)
			} else {
				named[s.Name] = true
			}
		}
		if len(named) == 0 || len(c.Series) == 1 {
			return
		}
	}
	m.add(`<c:legend><c:legendPos val="%s"/>%s<c:overlay val="0"/>%s</c:legend>`, position, left.Bytes(), labelText(ink))
}

func (m *markup) startSeries(i int, name string) {
	m.add(`<c:ser><c:idx val="%[1]d"/><c:order val="%[1]d"/>`, i)
	if name != "" {
		m.add(`<c:tx><c:v>%s</c:v></c:tx>`, escape(clip(name, 200)))
	}
}

// numbers writes a reference with its cached values, which viewers show without calculating.
func (m *markup) numbers(element string, r Range) {
	if r.Sheet == nil {
		return
	}
	cells := r.cells()
	m.add(`<c:%s><c:numRef><c:f>%s</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`, element, escape(r.String()), len(cells))
	for i, c := range cells {
		if c.value.Kind == grid.Number {
			m.add(`<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, decimal(c.value.Num))
		}
	}
	m.add(`</c:numCache></c:numRef></c:%s>`, element)
}

func (m *markup) labels(r Range) {
	if r.Sheet == nil {
		return
	}
	cells := r.cells()
	m.add(`<c:cat><c:strRef><c:f>%s</c:f><c:strCache><c:ptCount val="%d"/>`, escape(r.String()), len(cells))
	for i, c := range cells {
		label := c.value.Str
		if c.value.Kind == grid.Number {
			label = decimal(c.value.Num)
		}
		m.add(`<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, escape(label))
	}
	m.add(`</c:strCache></c:strRef></c:cat>`)
}

func numberFormat(code string) string {
	return `<c:numFmt formatCode="` + escape(cmp.Or(code, "General")) + `" sourceLinked="0"/>`
}

func solid(color string) string { return `<a:solidFill><a:srgbClr val="` + color + `"/></a:solidFill>` }

func stroke(color string, points float64, dash string) string {
	return fmt.Sprintf(`<a:ln w="%.0f">%s<a:prstDash val="%s"/><a:round/></a:ln>`, points*emuPerPoint, solid(color), cmp.Or(dash, "solid"))
}

// font is the attributes and children of a run's properties, without the element's name.
func font(size int, color string, bold bool) string {
	return fmt.Sprintf(`sz="%d00" b="%d">%s<a:latin typeface="%s"/>`, size, flag(bold), solid(color), typeface)
}

func labelText(color string) string {
	return `<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr ` + font(8, color, false) + `</a:defRPr></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>`
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func flag(set bool) int {
	if set {
		return 1
	}
	return 0
}
