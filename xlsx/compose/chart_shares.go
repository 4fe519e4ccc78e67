package compose

import (
	"strings"
)

// sliceColors differ in lightness too, so that a grey print keeps them apart.
var sliceColors = [...]string{"2F6DA8", "E9A23B", "5FB0A5", "B5564B", "9CC0E2", "7D6AA8", "C9D66B", "8A949E", "F0CFA0", "23465F"}

const (
	blue     = "2F6DA8"
	paleBlue = "93B8DD"
	orange   = "D9822B"
)

func (m *markup) bars(c placedChart) {
	direction := "col"
	category := axis{position: "b", title: c.XTitle, categories: true}
	value := axis{position: "l", title: c.YTitle, format: c.Format}
	if c.Kind == Bars {
		direction = "bar"
		category.position, category.reversed = "l", true
		value.position, value.hidden = "t", true
	}
	first := c.Series[0]
	m.add(`<c:layout/><c:barChart><c:barDir val="%s"/><c:grouping val="clustered"/><c:varyColors val="0"/>`, direction)
	m.startSeries(0, first.Name)
	m.add(`<c:spPr>%s</c:spPr><c:invertIfNegative val="0"/>`, solid(paleBlue))
	m.dataLabels(c.Format, false, len(c.Series) > 1)
	m.labels(first.X)
	m.numbers("val", first.Y)
	m.add(`</c:ser><c:gapWidth val="50"/>` + axisIDs + `</c:barChart>`)
	if c.Kind == Pareto && len(c.Series) > 1 {
		m.runningSum(c.Series[1], first.X)
	}
	if c.Kind == Pareto && strings.Contains(c.Format, "%") {
		value.format, value.scale = "0%", sharesScale(c)
	}
	m.axis(1, category)
	m.axis(2, value)
}

// sharesScale ends just above 100 %, unless correlations take the shares beyond.
func sharesScale(c placedChart) scale {
	for _, s := range c.Series {
		if _, high, _ := spread(s.Y); high > 1.05 {
			return scale{}
		}
	}
	return scale{low: 0, high: 1.1, step: 0.25}
}

func (m *markup) runningSum(s Series, labels Range) {
	m.add(`<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>`)
	m.startSeries(1, s.Name)
	m.add(`<c:spPr>%s</c:spPr>`, stroke(orange, 1.25, ""))
	m.marker("circle", 4, orange)
	m.labels(labels)
	m.numbers("val", s.Y)
	m.add(`<c:smooth val="0"/></c:ser><c:marker val="1"/>` + axisIDs + `</c:lineChart>`)
}

func (m *markup) pie(c placedChart) {
	s := c.Series[0]
	m.add(`<c:layout/><c:pieChart><c:varyColors val="1"/>`)
	m.startSeries(0, s.Name)
	for i := range s.Y.cells() {
		m.add(`<c:dPt><c:idx val="%d"/><c:bubble3D val="0"/><c:spPr>%s%s</c:spPr></c:dPt>`, i, solid(sliceColors[i%len(sliceColors)]), stroke("FFFFFF", 0.75, ""))
	}
	// The labels of thin slices would lie on top of each other.
	m.dataLabels(`[>=0.03]0%;""`, true, false)
	m.labels(s.X)
	m.numbers("val", s.Y)
	m.add(`</c:ser><c:firstSliceAng val="0"/></c:pieChart>`)
}

// dataLabels puts the first label inside its column where a running sum starts on top of it.
func (m *markup) dataLabels(format string, percent, firstInside bool) {
	settings := func(position string) {
		m.add(`%s<c:spPr><a:noFill/>%s</c:spPr>%s<c:dLblPos val="%s"/>`, numberFormat(format), noLine, labelText(ink), position)
		m.add(`<c:showLegendKey val="0"/><c:showVal val="%d"/><c:showCatName val="0"/><c:showSerName val="0"/><c:showPercent val="%d"/><c:showBubbleSize val="0"/>`,
			flag(!percent), flag(percent))
	}
	m.add(`<c:dLbls>`)
	if firstInside {
		m.add(`<c:dLbl><c:idx val="0"/>`)
		settings("ctr")
		m.add(`</c:dLbl>`)
	}
	settings("outEnd")
	m.add(`</c:dLbls>`)
}
