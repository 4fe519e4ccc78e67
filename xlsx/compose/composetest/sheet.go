package composetest

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// decimal is NaN for anything but a finite number.
func decimal(s string) float64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	if err != nil || math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

func (c *checker) checkSheet(p *part) {
	right := 0
	for _, col := range p.root.child("cols").all() {
		if col.number("min") <= right || col.number("max") < col.number("min") || decimal(col.attr("width")) > 255.8 {
			c.fault(p, "column %s is out of order or too wide", col.attr("min"))
		}
		right = col.number("max")
	}
	last := 0
	for _, row := range p.root.child("sheetData").all() {
		if row.attr("r") != "" && row.number("r") <= last || decimal(row.attr("ht")) > 409.6 {
			c.fault(p, "row %s is out of order or too high", row.attr("r"))
		}
		last = row.number("r")
		c.checkRow(p, row)
	}
	c.checkMerged(p)
	c.checkHyperlinks(p)
	p.root.walk(func(n *node) {
		switch {
		case n.name == "cfRule" && n.attr("dxfId") != "" && n.number("dxfId") >= c.dxfs:
			c.fault(p, "a conditional format has an unknown dxfId")
		case n.name == "dataValidation" && max(length(n.attr("error")), length(n.attr("prompt"))) > 255,
			n.name == "formula1" && strings.HasPrefix(n.text, `"`) && length(n.text) > 257,
			n.name == "oddFooter" && length(n.text) > 255,
			n.name == "rowBreaks" && len(n.children) > 1023,
			n.name == "t" && length(n.text) > 32767:
			c.fault(p, "a %s is too long", n.name)
		}
	})
}

var errorValues = strings.Fields("#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #SPILL! #CALC!")

func (c *checker) checkRow(p *part, row *node) {
	last := 0
	for _, cell := range row.children {
		at := cell.attr("r")
		if col, r, err := excelize.CellNameToCoordinates(at); at != "" && (err != nil || col <= last || r != row.number("r")) {
			c.fault(p, "cell %s is out of order", at)
		} else {
			last = col
		}
		if cell.number("s") >= max(c.cellFormats, 1) {
			c.fault(p, "cell %s has an unknown style", at)
		}
		if f := cell.child("f"); f != nil && !legalFormula(f.text) {
			c.fault(p, "cell %s has an illegal formula", at)
		}
		if v := cell.child("v"); v != nil && !c.legalValue(cell.attr("t"), v.text) {
			c.fault(p, "cell %s holds %q as type %q", at, v.text, cell.attr("t"))
		}
	}
}

func (c *checker) legalValue(kind, value string) bool {
	switch kind {
	case "", "n":
		return value == "" || !math.IsNaN(decimal(value))
	case "s":
		return decimal(value) < float64(c.sharedText)
	case "b":
		return value == "0" || value == "1"
	case "e":
		return slices.Contains(errorValues, value)
	}
	return kind == "str" || kind == "d"
}

func legalFormula(formula string) bool {
	const maxFormula, maxLiteral = 8192, 255
	for i, piece := range strings.Split(strings.ReplaceAll(formula, `""`, "_"), `"`) {
		if i%2 == 1 && length(piece) > maxLiteral {
			return false
		}
	}
	return length(formula) <= maxFormula && !strings.HasPrefix(formula, "=")
}

func (c *checker) checkMerged(p *part) {
	type area struct{ left, top, right, bottom int }
	var merged []area
	for _, m := range p.root.child("mergeCells").all() {
		var a area
		first, last, _ := strings.Cut(m.attr("ref"), ":")
		a.left, a.top, _ = excelize.CellNameToCoordinates(first)
		a.right, a.bottom, _ = excelize.CellNameToCoordinates(last)
		if slices.ContainsFunc(merged, func(b area) bool {
			return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom
		}) {
			c.fault(p, "the merged cells %s overlap others", m.attr("ref"))
		}
		merged = append(merged, a)
	}
}

func (c *checker) checkHyperlinks(p *part) {
	links := p.root.child("hyperlinks").all()
	if len(links) > 65530 {
		c.fault(p, "has too many links")
	}
	for _, l := range links {
		if sheet, _, ok := cutSheet(l.attr("location")); ok && l.attr("id") == "" && !c.sheetNames[strings.ToLower(sheet)] {
			c.fault(p, "the link in %s leads to no sheet", l.attr("ref"))
		}
	}
}

func (c *checker) checkDrawing(p *part) {
	id := c.unique(p, "shape id")
	for _, anchor := range p.root.children {
		if frame := anchor.child("graphicFrame"); frame != nil {
			id(frame.child("nvGraphicFramePr").child("cNvPr").attr("id"))
		}
	}
}

func (c *checker) checkChart(p *part) {
	series, axes := c.unique(p, "series index"), map[string]bool{}
	plot := p.root.child("chart").child("plotArea")
	for _, n := range plot.all() {
		if strings.HasSuffix(n.name, "Ax") {
			axes[n.child("axId").attr("val")] = true
		}
	}
	p.root.walk(func(n *node) {
		switch n.name {
		case "ser":
			series(n.child("idx").attr("val"))
		case "axId", "crossAx":
			if !axes[n.attr("val")] {
				c.fault(p, "axis %s is missing", n.attr("val"))
			}
		case "max", "min", "majorUnit":
			if x := decimal(n.attr("val")); math.IsNaN(x) || n.name == "majorUnit" && x <= 0 {
				c.fault(p, "an axis has %s as its %s", n.attr("val"), n.name)
			}
		case "numRef", "strRef":
			c.checkCache(p, n)
		}
	})
}

func (c *checker) checkCache(p *part, ref *node) {
	cache, formula := ref.child(strings.TrimSuffix(ref.name, "Ref")+"Cache"), ref.child("f")
	if cache == nil || formula == nil {
		c.fault(p, "a series has no cached data")
		return
	}
	if sheet, _, ok := cutSheet(formula.text); !ok || !c.sheetNames[strings.ToLower(sheet)] {
		c.fault(p, "%s refers to no sheet", formula.text)
	}
	for _, point := range cache.children {
		v := point.child("v")
		if v != nil && (point.number("idx") >= cache.child("ptCount").number("val") || ref.name == "numRef" && math.IsNaN(decimal(v.text))) {
			c.fault(p, "%s has the point %q", formula.text, v.text)
		}
	}
}
