// Package chart lays out a report's charts as paths and labels. A template
// turns them into SVG, and a style sheet gives them their look by class.
package chart

import (
	"math"
	"strconv"
	"strings"
)

// width is that of every picture, so that text has the same size in all.
const width = 480

// Picture is a chart that is ready to be drawn.
type Picture struct {
	Title string
	// Summary stands in for the picture in a screen reader.
	Summary       string
	Width, Height int
	Paths         []Path
	Labels        []Label
	Legend        []Key
}

// Path is an SVG path.
type Path struct{ Class, Data string }

// Label is a text. Anchor is start, middle or end.
type Label struct {
	X, Y                float64
	Class, Anchor, Text string
	// Full is the whole text, where Text is cut short.
	Full    string
	Upright bool
}

// Key is an entry of the legend, with a sample of 20 by 10 units.
type Key struct {
	Sample Path
	Text   string
}

// The samples of a legend.
const (
	lineSample  = "M1 5H19"
	areaSample  = "M3 1H17V9H3Z"
	pointSample = "M10 5h0"
)

func (p *Picture) path(class string, d *pen) {
	if d.Len() > 0 {
		p.Paths = append(p.Paths, Path{class, d.String()})
	}
}

// label adds a text of at most room characters.
func (p *Picture) label(x, y float64, class, anchor, text string, room int) {
	l := Label{X: tenth(x), Y: tenth(y), Class: class, Anchor: anchor, Text: text}
	if runes := []rune(text); len(runes) > room {
		l.Text, l.Full = strings.TrimSpace(string(runes[:room-1]))+"…", text
	}
	p.Labels = append(p.Labels, l)
}

// pen writes the data of a path.
type pen struct{ strings.Builder }

func (p *pen) do(command string, numbers ...float64) *pen {
	p.WriteString(command)
	for i, n := range numbers {
		if i > 0 {
			p.WriteByte(' ')
		}
		p.WriteString(strconv.FormatFloat(tenth(n), 'f', -1, 64))
	}
	return p
}

func (p *pen) line(x0, y0, x1, y1 float64) { p.do("M", x0, y0).do("L", x1, y1) }

// dot is a line of no length, which a round cap makes a disc.
func (p *pen) dot(x, y float64) { p.do("M", x, y).do("h0") }

func (p *pen) box(x, y, w, h float64) { p.do("M", x, y).do("h", w).do("v", h).do("h", -w).do("Z") }

func tenth(x float64) float64 { return math.Round(10*x) / 10 }

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
