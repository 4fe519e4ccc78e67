package instrument

import (
	"fmt"

	"gumsheet/templates/internal/budgetsheet"
	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// The columns of the table of results.
const (
	colNominal = iota + 1
	colDeviation
	colExpanded
	colStatement
	colLower
	colUpper
	colDecision

	firstResult = 5
	chartRows   = 13
)

// results writes the sheet that gathers the points.
type results struct {
	*writer
	s   *compose.Sheet
	row int
	// The line of U over the nominal value.
	intercept, slope compose.Range
}

func (x *writer) writeResults(s *compose.Sheet) {
	r := &results{writer: x, s: s, row: firstResult + len(x.points) + 1}
	s.Widths(10, 12, 10, 33, 9, 9, 15)
	s.Put(1, 1, x.w.Text(sheetResult).As(compose.Title))
	s.Put(2, 1, compose.Text(budgetsheet.Line(x.w.Book.Title, x.Text("id"))).As(compose.Note))
	head := func(label lang.Text, unit string) lang.Text {
		if !budgetsheet.ShowsUnit(unit) {
			return label
		}
		return lang.Join("\nin ", label, lang.Plain(unit))
	}
	x.w.Headers(s, firstResult-1, 1, "rrrcrrc", head(headNominal, x.NominalUnit), head(headDeviation, x.Unit), head(lang.Plain("U"), x.Unit),
		headStatement, head(labelLower, x.Unit), head(labelUpper, x.Unit), headDecision)
	for n := range x.points {
		r.point(n)
	}
	x.w.AnyNumber(s.Range(firstResult, colLower, r.column(colLower).Bottom, colUpper))
	r.colour(r.column(colDecision))
	r.summary()
	r.charts()
}

func (r *results) column(col int) compose.Range {
	return r.s.Range(firstResult, col, firstResult+len(r.points)-1, col)
}

func entry(format string, args ...any) compose.Cell {
	return budgetsheet.Formula(format, args...).As(compose.Entry).Right().Sealed()
}

func (r *results) point(n int) {
	b, row := r.budgets[n], firstResult+n
	at := func(col int) compose.Range { return r.s.At(row, col) }
	ready := func(formula string) compose.Cell {
		if b.Waiting != "" {
			return entry(`IF(%s,"",%s)`, b.Waiting, formula)
		}
		return entry("%s", formula)
	}
	deviation := b.Value.String()
	if r.Result == "value" {
		deviation += "-" + scaled(at(colNominal).A1(), r.NominalUnit, r.Unit)
	}
	r.s.Put(row, colNominal, ready(r.rows[n].nominal.String()))
	like := r.s.At(firstResult, colExpanded)
	r.w.FigureLike(at(colDeviation), ready(deviation), like, 3)
	r.w.FigureLike(at(colExpanded), ready(b.Expanded.String()), like, 3)
	lower, upper := r.limits(r.points[n])
	r.s.Put(row, colStatement, ready(b.Statement.String()).As(compose.Result).Center(),
		compose.Number(lower).As(compose.Input), compose.Number(upper).As(compose.Input), ready(r.decision(row)).Center())
}

// decision is that of ISO 14253-1, by how far the deviation lies inside the nearer limit.
func (r *results) decision(row int) string {
	cell := func(col int) string { return r.s.At(row, col).A1() }
	inside := fmt.Sprintf("MIN(IF(ISNUMBER(%[1]s),%[3]s-%[1]s,1E+300),IF(ISNUMBER(%[2]s),%[2]s-%[3]s,1E+300))", cell(colLower), cell(colUpper), cell(colDeviation))
	return fmt.Sprintf(`IF(COUNT(%s:%s)=0,"",IF(%[3]s>=%[4]s,%[5]s,IF(%[3]s<-%[4]s,%[6]s,%[7]s)))`, cell(colLower), cell(colUpper), inside, cell(colExpanded),
		r.w.Literal(wordConforming), r.w.Literal(wordNonConforming), r.w.Literal(wordUndecided))
}

func (r *results) colour(cells compose.Range) {
	first := r.s.At(cells.Top, cells.Left).A1()
	cells.Highlight(first+"="+r.w.Literal(wordConforming), compose.Good)
	cells.Highlight(first+"="+r.w.Literal(wordUndecided), compose.Caution)
	cells.Highlight(first+"="+r.w.Literal(wordNonConforming), compose.Bad)
}

// line writes a label, and returns the cell for its figure.
func (r *results) line(label lang.Text, unit string, cell compose.Cell) compose.Range {
	for col := colNominal; col <= colDecision; col++ {
		r.s.Put(r.row, col, compose.Blank().As(compose.Entry))
	}
	r.s.Put(r.row, colNominal, r.w.Text(label).As(compose.Entry))
	if budgetsheet.ShowsUnit(unit) {
		r.s.Put(r.row, colLower, compose.Text(" "+unit).As(compose.Entry))
	}
	r.row++
	return r.s.Put(r.row-1, colStatement, cell)
}

func (r *results) summary() {
	like := r.s.At(firstResult, colExpanded)
	decisions := r.column(colDecision).A1()
	some := func(word lang.Text) string {
		return fmt.Sprintf("IF(COUNTIF(%s,%[2]s)>0,%[2]s,", decisions, r.w.Literal(word))
	}
	largest := entry(`IF(COUNT(%[1]s)=0,"",IF(MAX(%[1]s)>=-MIN(%[1]s),MAX(%[1]s),MIN(%[1]s)))`, r.column(colDeviation).A1()).As(compose.Result)
	r.w.Name(r.w.FigureLike(r.line(labelLargest, r.Unit, largest), largest, like, 3), r.w.Say(nameLargest))
	verdict := r.line(labelDecision, "", entry(`%s%s%s"")))`, some(wordNonConforming), some(wordUndecided), some(wordConforming)).As(compose.Result))
	r.colour(verdict)
	r.w.Name(verdict, r.w.Say(headDecision))
	if len(r.points) > 1 {
		r.intercept, r.slope = r.line(labelLineA, r.Unit, compose.Blank()), r.line(labelLineB, r.Unit+"/"+r.NominalUnit, compose.Blank())
	}
	r.s.Put(r.row, colNominal, r.w.Text(noteDecision).As(compose.Note))
	r.row += 2
}

// The columns of the hidden sheet that feeds the charts.
const (
	plotNominal = iota + 1
	plotDeviation
	plotExpanded
	plotLower
	plotUpper
	plotLine
)

// plot writes the charts' data. A chart would draw an empty text as 0, so there a point that is not filled in repeats the first.
func (r *results) plot() func(col int) compose.Range {
	s := r.sheet(sheetPlot)
	s.Hidden = true
	column := func(col int) compose.Range { return s.Range(2, col, 1+len(r.points), col) }
	s.Put(1, 1, r.w.Text(notePlot))
	for n := range r.points {
		for i, col := range []int{colNominal, colDeviation, colExpanded, colLower, colUpper} {
			s.Put(2+n, plotNominal+i, budgetsheet.Formula("IF(ISNUMBER(%s),N(%s),N(%s))",
				r.s.At(firstResult+n, colExpanded), r.s.At(firstResult+n, col), r.s.At(firstResult, col)))
		}
		if len(r.points) > 1 {
			s.Put(2+n, plotLine, budgetsheet.Formula("N(%s)+N(%s)*%s", r.intercept, r.slope, s.At(2+n, plotNominal).A1()))
		}
	}
	if len(r.points) > 1 {
		nominals := r.column(colNominal).A1()
		r.w.Figure(r.slope, entry(`IF(MAX(%[1]s)>MIN(%[1]s),SLOPE(%[2]s,%[1]s),"")`, nominals, r.column(colExpanded).A1()), 3)
		// The fitted line is raised until it understates no point.
		r.w.Figure(r.intercept, entry(`IF(ISNUMBER(%[1]s),SUMPRODUCT(MAX(%[2]s-%[1]s*%[3]s)),"")`, r.slope.A1(), column(plotExpanded), column(plotNominal)), 3)
	}
	return column
}

// stretch writes two cells under a single point, since a line needs two.
func stretch(point compose.Range, first, second string) compose.Range {
	s, top := point.Sheet, point.Top+2
	s.Put(top, point.Left, compose.Formula(point.A1()+first))
	s.Put(top+1, point.Left, compose.Formula(point.A1()+second))
	return s.Range(top, point.Left, top+1, point.Left)
}

func (r *results) charts() {
	w, column := r.w, r.plot()
	across := w.Say(inUnit(headNominal, r.NominalUnit))
	place := func(left, right int, c compose.Chart) { r.s.Range(r.row, left, r.row+chartRows-1, right).Chart(c) }
	series := func(name lang.Text, style report.SeriesStyle, col int) compose.Series {
		return compose.Series{Name: w.Say(name), Style: style, X: column(plotNominal), Y: column(col)}
	}
	deviations := series(seriesDeviation, report.Points, plotDeviation)
	deviations.ErrorY = column(plotExpanded)
	limit := func(col int) compose.Series {
		line := series(seriesLimits, report.Limit, col)
		if len(r.points) == 1 {
			line.X, line.Y = stretch(line.X, "+1", "-1"), stretch(line.Y, "", "")
		}
		return line
	}
	place(colNominal, colDecision, compose.Chart{
		Title: w.Say(titleDeviations), XTitle: across, YTitle: w.Say(inUnit(headDeviation, r.Unit)),
		Series: []compose.Series{deviations, limit(plotLower), limit(plotUpper)},
	})
	r.row += chartRows + 1

	left := colNominal
	if len(r.points) > 1 {
		place(colNominal, colStatement, compose.Chart{
			Title: w.Say(titleOverLength), XTitle: across, YTitle: w.Say(inUnit(lang.Plain("U"), r.Unit)),
			Series: []compose.Series{series(lang.Plain("U"), report.Points, plotExpanded), series(lang.Plain("a + b·L"), report.Line, plotLine)},
		})
		left = colLower
	}
	place(left, colDecision, compose.Chart{
		Kind: compose.Pie, Title: w.Say(titleFirstShares), Format: "0%",
		Series: []compose.Series{{Name: w.Say(budgetsheet.TitleShares), X: r.budgets[0].Symbols, Y: r.budgets[0].Shares}},
	})
}
