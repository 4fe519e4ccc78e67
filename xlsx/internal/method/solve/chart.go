package solve

import (
	"math"
	"slices"

	"gumsheet/xlsx/internal/method/blueprint"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// mostPoints is about what a printed chart can show.
const mostPoints = 1200

// chart starts a report's chart with the titles of the template's.
func (w *work) chart(plot int, xUnit, yUnit string, series ...report.Series) report.Chart {
	p := w.sheet.Plots[plot]
	return report.Chart{Title: p.Title, XTitle: axis(p.XTitle, xUnit), YTitle: axis(p.YTitle, yUnit), Square: p.Square, Series: series}
}

func axis(title lang.Text, unit string) lang.Text { return lang.Join(" in ", title, lang.Plain(unit)) }

// trace samples a curve at n values from 0 to 1.
func trace(name lang.Text, style report.SeriesStyle, n int, at func(float64) (x, y float64)) report.Series {
	s := report.Series{Name: name, Style: style, X: make([]float64, n), Y: make([]float64, n)}
	for i := range n {
		s.X[i], s.Y[i] = at(float64(i) / float64(n-1))
	}
	return s
}

func level(name lang.Text, style report.SeriesStyle, left, right, y float64) report.Series {
	return report.Series{Name: name, Style: style, X: []float64{left, right}, Y: []float64{y, y}}
}

// ring is a closed curve about a centre, its radius given for each direction.
func ring(name lang.Text, style report.SeriesStyle, x, y float64, radius func(phi float64) float64) report.Series {
	return trace(name, style, 121, func(along float64) (float64, float64) {
		sin, cos := math.Sincos(2 * math.Pi * along)
		r := radius(2 * math.Pi * along)
		return x + r*cos, y + r*sin
	})
}

// points makes a series of a long list's points. Thinning keeps the highest and
// the lowest of each stretch, so that no extreme is lost.
func points(name lang.Text, style report.SeriesStyle, heights []float64, at func(i int) (x, y float64)) report.Series {
	s := report.Series{Name: name, Style: style}
	for _, i := range thin(heights) {
		x, y := at(i)
		s.X, s.Y = append(s.X, x), append(s.Y, y)
	}
	return s
}

func thin(heights []float64) (kept []int) {
	stretch := 1
	if len(heights) > mostPoints {
		stretch = 2*len(heights)/mostPoints + 1
	}
	for start := 0; start < len(heights); start += stretch {
		part := heights[start:min(start+stretch, len(heights))]
		low, high := slices.Index(part, slices.Min(part)), slices.Index(part, slices.Max(part))
		kept = append(kept, start+min(low, high), start+max(low, high))
	}
	return slices.Compact(kept)
}

// fitChart shows points with error bars, a line, and its band.
func (w *work) fitChart(residuals []float64, bar func(i int) float64, line func(x float64) (y, band float64)) report.Chart {
	x, y := w.Columns["x"], w.Columns["y"]
	measured := points(blueprint.NamePoints, report.Points, residuals, func(i int) (float64, float64) { return x[i], y[i] })
	for _, i := range thin(residuals) {
		measured.ErrorY = append(measured.ErrorY, bar(i))
	}
	if slices.Max(measured.ErrorY) == 0 {
		measured.ErrorY = nil
	}
	left, right := slices.Min(x), slices.Max(x)
	for _, target := range w.Columns["predict"] {
		left, right = min(left, target), max(right, target)
	}
	edge := func(name lang.Text, style report.SeriesStyle, side float64) report.Series {
		return trace(name, style, 41, func(along float64) (float64, float64) {
			at := left + along*(right-left)
			height, band := line(at)
			return at, height + side*band
		})
	}
	return w.chart(0, w.Texts["x_unit"], w.Texts["unit"], measured,
		edge(blueprint.NameLine, report.Line, 0), edge(blueprint.NameBand, report.Limit, 1), edge(blueprint.NameBand, report.Limit, -1))
}
